#include "engines/runs/units.h"

#include <algorithm>

#include "evidence/parts.h"

namespace catabs::runs {
namespace {

std::optional<std::int64_t> small_number(const Term& term) {
  constexpr int kLargest = 1'000'000;
  if (!term.is(Op::Number) || !term.sort().is_int() || abs(term.number()) > kLargest) return {};
  return mpz_class(term.number()).get_si();
}

}  // namespace

Units::Units(const Program& program) {
  Terms roots;
  for (const Clause& clause : program.cases) {
    if (clause.head) add(*clause.head);
    for (const Atom& atom : clause.body) add(atom);
    for (const Term& term : terms_of(clause)) node_of(roots.emplace_back(term));
  }
  for (const Observer& observer : program.observers) {
    node_of(roots.emplace_back(observer.value));
    node_of(roots.emplace_back(observer.guard));
  }
  for (const RecursiveFunction& function : functions_under(roots, program.functional.functions))
    add(function);
}

void Units::add(const RecursiveFunction& function) {
  for (std::size_t i = 0; i < function.parameters.size(); ++i)
    link(slot(function.symbol, i), function.parameters[i]);
  link(slot(function.symbol, function.parameters.size()), function.body);
}

void Units::add(const Atom& atom) {
  for (std::size_t i = 0; i < atom.args.size(); ++i) link(slot(atom.predicate, i), atom.args[i]);
}

Units::Node Units::fresh() {
  units_.emplace_back();
  return parents_.emplace_back(parents_.size());
}

Units::Node Units::root(Node node) {
  while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
  return node;
}

void Units::unite(Node left, Node right) {
  // The older node stays the root, so a new term never changes the address of a unit.
  const Node kept = std::min(root(left), root(right));
  const Node merged = std::max(root(left), root(right));
  if (kept == merged) return;
  parents_[merged] = kept;
  Unit& unit = units_[kept];
  unit.is_computed = unit.is_computed || units_[merged].is_computed;
  unit.is_ordered = unit.is_ordered || units_[merged].is_ordered;
  unit.bounds.merge(units_[merged].bounds);
  unit.factors.merge(units_[merged].factors);
  unit.moduli.merge(units_[merged].moduli);
}

Units::Node Units::slot(const Symbol& symbol, std::size_t position) {
  std::vector<Node>& slots = arguments_[symbol];
  while (slots.size() <= position) slots.push_back(fresh());
  return slots[position];
}

Units::Node Units::slot(Sort sort, std::size_t constructor, std::size_t field) {
  std::vector<std::vector<Node>>& constructors = fields_[sort];
  constructors.resize(std::max(constructors.size(), constructor + 1));
  while (constructors[constructor].size() <= field) constructors[constructor].push_back(fresh());
  return constructors[constructor][field];
}

void Units::link(Node node, const Term& term) {
  const Node other = node_of(term);
  if (term.sort().is_int() && !term.is(Op::Number)) unite(node, other);
}

Units::Node Units::node_of(const Term& term) {
  if (const auto known = nodes_.find(term); known != nodes_.end()) return known->second;
  const Node node = describe(term);
  return nodes_[term] = node;
}

Units::Node Units::describe(const Term& term) {
  const Terms& args = term.args();
  for (const Term& arg : args) node_of(arg);
  if (term.is(Op::Field)) return slot(term[0].sort(), term.constructor(), term.field());
  if (term.is(Op::Apply)) {
    add(Atom{term.symbol(), args});
    return slot(term.symbol(), args.size());
  }
  const Node node = fresh();
  if (term.is(Op::Construct)) {
    for (std::size_t i = 0; i < args.size(); ++i) link(slot(term.sort(), term.constructor(), i), args[i]);
  } else if (term.is(Op::Select) || term.is(Op::Store)) {
    link(slot(term[0].sort(), 0, 0), term[1]);
    if (term.is(Op::Select)) return slot(term[0].sort(), 0, 1);
    link(slot(term[0].sort(), 0, 1), term[2]);
  } else if (term.is(Op::Ite)) {
    link(node, term[1]);
    link(node, term[2]);
  } else if (term.is(Op::Eq) || term.is_inequality()) {
    units_[node].is_ordered = term.is_inequality();
    for (const Term& side : args) {
      if (const auto bound = small_number(side)) units_[root(node)].bounds.insert(*bound);
      link(node, side);
    }
  } else if (term.sort().is_int() && !args.empty()) {
    describe_arithmetic(term, node);
  }
  return node;
}

void Units::describe_arithmetic(const Term& term, Node node) {
  units_[node].is_computed = true;
  // A remainder is an index or a digit, whatever it is taken of.
  if (term.is(Op::Mod)) {
    if (const auto modulus = small_number(term[1])) units_[root(node_of(term[0]))].moduli.insert(*modulus);
    return;
  }
  for (const Term& arg : term.args()) {
    link(node, arg);
    const std::optional<std::int64_t> number = small_number(arg.is(Op::Ite) ? arg[1] : arg);
    if (!number) continue;
    if (term.is(Op::Add) || term.is(Op::Sub)) {
      unite(node, counted_);
    } else {
      units_[root(node)].factors.insert(std::abs(*number));
    }
  }
}

}  // namespace catabs::runs
