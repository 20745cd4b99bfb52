#pragma once

#include "front/smtlib/smtlib_script.h"
#include "portfolio/verify.h"

namespace catabs::solve {

/// A check of a script, decided.
struct Answer {
  Check check;
  /// The predicates that the script has declared, each with what `problem` calls it.
  std::vector<std::pair<Predicate, Predicate>> declared;
  Problem stated;   ///< With the queries as the script has them.
  Problem problem;  ///< As it was verified, with a property for each query that `stated` joins.
  Verification verification;
  std::string reason;  ///< Why it is unknown.

  Verdict verdict() const { return verification.verdict; }
};

/// Throws Cancelled.
Answer answer_check(const SmtLibScript& script, Check check, VerifyOptions options);

}  // namespace catabs::solve
