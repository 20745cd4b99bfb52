#pragma once

#include "engines/counterexamples/store.h"

namespace catabs::refute {

/// Turns values of the machine into terms. Each unbound variable becomes one variable, an unknown.
class Reader {
 public:
  struct Unknown {
    std::uint32_t id;
    Term variable;
  };

  Reader(Store& store, const Constants& constants) : store_(store), constants_(constants) {}

  /// Null if the value is cyclic or too deep.
  Term read(Value value, Sort sort, std::size_t depth = 0);
  std::optional<Substitution> read(const std::vector<Binding>& variables, Frame frame);

  /// In order of discovery.
  const std::vector<Unknown>& unknowns() const { return unknowns_; }

 private:
  Store& store_;
  const Constants& constants_;
  std::vector<Unknown> unknowns_;
  std::unordered_map<std::uint32_t, Term> variables_;
  std::unordered_map<std::int64_t, std::pair<Term, Reasons>> compounds_;
};

}  // namespace catabs::refute
