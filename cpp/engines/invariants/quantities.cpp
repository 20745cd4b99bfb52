#include "engines/invariants/quantities.h"

#include <map>

namespace catabs {
namespace {

constexpr std::size_t kAllComputed = -1;
/// Union-find over argument positions and the integer terms of clauses.
class Connections {
 public:
  std::size_t add(bool computed = false) {
    parent_.push_back(parent_.size());
    computed_.push_back(computed);
    return parent_.size() - 1;
  }

  std::size_t root(std::size_t node) {
    while (parent_[node] != node) node = parent_[node] = parent_[parent_[node]];
    return node;
  }

  void join(std::size_t first, std::size_t second) {
    const std::size_t kept = root(first);
    const std::size_t merged = root(second);
    parent_[merged] = kept;
    if (computed_[merged]) computed_[kept] = true;
  }

  void mark_computed(std::size_t node) { computed_[root(node)] = true; }
  bool is_computed(std::size_t node) { return computed_[root(node)]; }

 private:
  std::vector<std::size_t> parent_;
  std::vector<bool> computed_;
};

bool is_arithmetic(const Term& term) {
  return term.sort().is_int() && !term.is_variable() && !term.is_ground() &&
         (!term.is(Op::Ite) || is_arithmetic(term[1]) || is_arithmetic(term[2]));
}

}  // namespace

PredicateMap<std::vector<Quantity>> find_quantities(const Problem& problem) {
  Connections connections;
  PredicateMap<std::vector<std::size_t>> position_nodes;
  for (const Predicate& predicate : problem.predicates) {
    std::vector<std::size_t>& nodes = position_nodes[predicate];
    while (nodes.size() < predicate.arity()) nodes.push_back(connections.add());
  }
  for (const Clause& clause : problem.clauses) {
    TermMap<std::size_t> nodes;
    const auto attach = [&](std::size_t node, const Term& term, bool defines) {
      if (!term.sort().is_int() || term.is_ground()) return;
      connections.join(node, nodes.at(term));
      if (defines && is_arithmetic(term)) connections.mark_computed(node);
    };
    for (const Term& term : subterms(terms_of(clause))) {
      const std::size_t node = nodes[term] = connections.add();
      for (const Term& arg : term.args()) attach(node, arg, term.is(Op::Eq));
    }
    std::vector<Atom> atoms = clause.body;
    if (clause.head) atoms.push_back(*clause.head);
    for (const Atom& atom : atoms) {
      for (std::size_t i = 0; i < atom.args.size(); ++i) {
        attach(position_nodes.at(atom.predicate)[i], atom.args[i], true);
      }
    }
  }

  PredicateMap<std::vector<Quantity>> quantities;
  for (const auto& [predicate, nodes] : position_nodes) {
    std::vector<Quantity>& own = quantities[predicate];
    std::map<std::size_t, std::size_t> index_of_root;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (!predicate.sorts()[i].is_int())
        continue;  // Counters that run in step, as the sizes of a list and a tree do, never meet in a
                   // constraint.
      const bool computed = connections.is_computed(nodes[i]);
      const auto [entry, is_new] =
          index_of_root.emplace(computed ? kAllComputed : connections.root(nodes[i]), own.size());
      if (is_new) own.push_back({{}, computed});
      own[entry->second].positions.push_back(i);
    }
  }
  return quantities;
}

}  // namespace catabs
