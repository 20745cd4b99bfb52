#pragma once

#include "check/claims.h"
#include "smt/solver.h"

namespace catabs {

/// Finds the largest part of some candidate theorems and lemmas that is a proof, by dropping whatever fails a
/// claim of the checker's until none fails (the Houdini algorithm). Statements go by Proof's numbers.
class Sieve {
 public:
  struct Limits {
    Reach reach = Reach::Calls;  ///< Going farther keeps more, but makes each failure dearer.
    smt::Effort effort = 4 * smt::kBrief;
  };

  /// `known` has been checked, and is neither tested nor dropped. The functions must be total.
  Sieve(const Problem& problem, const Proof& known, const Proof& candidates, Limits limits);

  /// All that is left.
  Proof survivors() const;
  /// The survivors among the candidates with what they rest on, to publish.
  Proof news();
  /// The survivors that it takes to exclude the queries of the property; nothing if all of them don't.
  std::optional<Proof> proof_of(std::size_t property);

  std::size_t solver_calls() const { return solver_calls_; }

 private:
  void sift(const std::vector<Claim>& claims);
  /// Returns the conclusions that it dropped.
  std::vector<std::size_t> drop_failures(const Claim& claim);
  std::vector<std::size_t> failures(const Obligation& obligation, const Claim& claim);
  void drop(std::size_t statement);
  /// Marks the statements on which the claim's conclusions rest. False if they don't follow.
  bool mark_support(const Claim& claim, std::vector<bool>& needed);
  Proof closure(std::vector<bool> needed);
  /// The claim with the premises that are left, and with the conclusions that are `wanted`.
  Claim narrowed(const Claim& claim, const std::function<bool(std::size_t)>& wanted) const;
  smt::Answer check(const Terms& assumptions = {});

  const Problem& problem_;
  Limits limits_;
  Proof all_;  ///< The union of the two, in which what was dropped says `true`.
  std::vector<bool> is_known_;
  std::vector<bool> is_alive_;
  std::optional<Claims> claims_;
  std::vector<Claim> steps_;  ///< Of the theorems and the definite clauses.
  smt::Solver solver_{limits_.effort};
  std::size_t solver_calls_ = 0;
};

}  // namespace catabs
