#pragma once

#include "analysis/functions.h"

// Reads the clauses of a predicate as the cases of a function.
namespace catabs {

/// One clause, over the inputs of its head.
struct CaseRule {
  Terms patterns;  ///< Testers on the inputs and their fields, outer ones first.
  Terms guards;
  Terms domains;  ///< Those of the calls.
  Terms values;   ///< One for each result.

  Terms calls() const;
};

/// `readings` has the predicate of the head too. Nothing if the inputs don't determine the results or the
/// calls.
std::optional<CaseRule> rule_of(const Clause& clause, const PredicateMap<Reading>& readings);

/// The variables of the clause that its inputs determine, over the arguments of the head's reading.
Substitution values_from_inputs(const Clause& clause, const PredicateMap<Reading>& readings);

}  // namespace catabs
