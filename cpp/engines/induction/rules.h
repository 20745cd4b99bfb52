#pragma once

#include "evidence/evidence.h"

// Reads the clauses of a predicate as the cases of a function.
namespace catabs::induction {

/// What is guessed of the atoms of a predicate, as formulas over `arguments`.
struct Reading {
  Terms arguments;
  Term claim;   ///< "result = f(inputs)", or the relation itself.
  Term domain;  ///< For which inputs there is a result.
};

/// One clause, over the inputs of its head.
struct Rule {
  Terms patterns;  ///< Testers on the inputs and their fields, outer ones first.
  Terms guards;
  Terms domains;  ///< Those of the calls.
  Term value;     ///< Null in a relation.
};

/// The clause as a rule for the argument at `output`, or for a relation if there is none. `readings` has the
/// predicate of the head too. Nothing if the inputs don't determine the output or the calls.
std::optional<Rule> rule_of(const Clause& clause, std::optional<std::size_t> output,
                            const PredicateMap<Reading>& readings);

/// Whether `term` is reached from `root` by one or more selectors.
bool is_part_of(const Term& term, const Term& root);

/// Whether `term` is a part of `root`, or `root` with such smaller values in place of some of its fields.
bool is_shrunk(const Term& term, const Term& root);

}  // namespace catabs::induction
