#pragma once

#include "evidence/evidence.h"

namespace catabs::induction {

/// A lexicographic path order, total on terms because variables count as constants. Rewriting only ever
/// goes down in it, so laws such as commutativity are safe to use.
class TermOrder {
 public:
  explicit TermOrder(const std::vector<RecursiveFunction>& functions);

  bool greater(const Term& left, const Term& right);

 private:
  struct Entry {
    std::pair<std::size_t, std::size_t> rank;
    std::vector<std::size_t> positions;  ///< The order in which arguments are compared.
  };
  int compare_heads(const Term& left, const Term& right);
  std::size_t age(const Term& variable);

  std::unordered_map<Symbol, Entry> functions_;
  TermMap<std::size_t> ages_;
};

}  // namespace catabs::induction
