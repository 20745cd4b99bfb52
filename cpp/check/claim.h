#pragma once

#include <limits>

#include "evidence/evidence.h"

namespace catabs {

/// In place of the number of a statement (Proof::statements), for what comes from the problem itself.
inline constexpr std::size_t kGiven = std::numeric_limits<std::size_t>::max();

/// A theorem or lemma said of particular terms.
struct LemmaUse {
  const Lemma* lemma;
  Terms arguments;
  std::size_t source = kGiven;
  Term guard;  ///< Of a premise: it may be assumed only where this holds. Null for everywhere.
};

/// How far the checker looks for instances. Each goes beyond the one before.
enum class Reach {
  Hints,         ///< Only what the claim names.
  Constructors,  ///< Functions are unfolded on constructors, and their arguments are tried as parameters.
  Calls,         ///< They are unfolded by cases on whatever is compared, tested or taken apart.
  Variables,     ///< The variables of the claim are tried as parameters, and unfolded on.
};

/// `constraints` and `premises` imply `conclusions`; with none, they are contradictory. Every step of every
/// proof is one of these.
struct Claim {
  std::string subject;  ///< What it is about, for people.
  Terms constraints;
  std::vector<LemmaUse> premises;
  std::vector<LemmaUse> conclusions;
  std::size_t theorems = 0;  ///< So many of the first theorems may be assumed of any values.
  Terms unfoldings;          ///< Applications whose definitions are needed.
  Terms offered;             ///< Further values to try for the parameters of a premise.
  Reach nearest = Reach::Constructors;
  Reach farthest = Reach::Variables;
  std::optional<Clause> clause;  ///< The case of a clause that it speaks of, to show to the user.
};

/// A claim without parameters: the equations and assumptions must imply the goal.
struct Obligation {
  std::string subject;
  Terms equations;                   ///< Instances of the functions' definitions.
  Terms assumptions;                 ///< The constraints, and instances of theorems and premises.
  std::vector<std::size_t> sources;  ///< For each assumption.
  Terms goals;                       ///< One for each conclusion.
  Term goal;                         ///< Their conjunction, or false if there is none.
};

}  // namespace catabs
