#pragma once

#include <deque>
#include <set>

#include "engines/runs/program.h"

namespace catabs::runs {

/// Tells keys from heights. Two integers have one unit if the program passes one for the other, compares or
/// adds them; all that is counted has one unit. Lemmas relate only integers of one unit.
class Units {
 public:
  struct Unit {
    bool is_computed = false;        ///< By arithmetic, where a key is only copied.
    bool is_ordered = false;         ///< Compared by more than equality.
    std::set<std::int64_t> bounds;   ///< The numbers that it is compared with.
    std::set<std::int64_t> factors;  ///< The numbers that it is multiplied or divided by.
    std::set<std::int64_t> moduli;   ///< The numbers by which its remainders are taken.
  };

  explicit Units(const Program& program);

  void add(const RecursiveFunction& function);
  void add(const Atom& atom);
  /// Gives two terms one unit, if they are integers.
  void join(const Term& left, const Term& right) { link(node_of(left), right); }

  /// Of an integer term. Equal units have one address until more is added or joined.
  const Unit* of(const Term& term) { return &units_[root(node_of(term))]; }
  /// Whether one term could stand for the other.
  bool agree(const Term& left, const Term& right) {
    return left.sort() == right.sort() &&
           (!left.sort().is_int() || root(node_of(left)) == root(node_of(right)));
  }
  const Unit* of_field(Sort sort, std::size_t constructor, std::size_t field) {
    return &units_[root(slot(sort, constructor, field))];
  }

 private:
  using Node = std::size_t;

  Node fresh();
  Node root(Node node);
  void unite(Node left, Node right);
  Node slot(const Symbol& symbol, std::size_t position);
  Node slot(Sort sort, std::size_t constructor, std::size_t field);
  Node node_of(const Term& term);
  Node describe(const Term& term);
  void describe_arithmetic(const Term& term, Node node);
  void link(Node node, const Term& term);

  std::vector<Node> parents_;
  std::deque<Unit> units_;
  TermMap<Node> nodes_;
  std::unordered_map<Symbol, std::vector<Node>> arguments_;  ///< The result comes last.
  std::unordered_map<Sort, std::vector<std::vector<Node>>> fields_;
  Node counted_ = fresh();
};

}  // namespace catabs::runs
