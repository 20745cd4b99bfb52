#pragma once

#include "chc/problem.h"
#include "front/smtlib/smtlib_sorts.h"

// A recursive function becomes a predicate with the result as its last argument. That keeps the meaning if
// the predicate is total, which a Totality asks to have proved: every call then ends, so the equations have
// one solution.
namespace catabs {

/// The symbol of a recursive function. It differs from every predicate that a file can declare.
Symbol recursive_function(const std::string& name, std::vector<Sort> sorts, Sort result);
/// Eldarica's `_size`, which is such a function.
Symbol size_function(Sort datatype);
bool is_size_function(const Symbol& symbol);
/// The name that the user knows a predicate or a recursive function by.
std::string plain_name(const Symbol& symbol);

/// Whether the term applies a declared predicate.
bool is_atom(const Term& term);

struct FunctionDefinition {
  Symbol function;
  Terms parameters;
  Term body;  ///< Without atoms.
  Place place;
};

/// `_size` of the datatype and of those declared with it, whose constructors are all that Eldarica counts.
std::vector<FunctionDefinition> size_definitions(Sort datatype, const SmtLibSorts& sorts, const Place& place);

/// The clauses of functions that may call each other, with one for each case that matters to the recursion.
std::vector<Clause> clauses_of_functions(const std::vector<FunctionDefinition>& group);
Totality totality_of(const FunctionDefinition& definition);

/// The same as the clause, with an atom in the body for each call of a function. Throws InputError if a call
/// depends on a quantifier in a constraint.
std::vector<Clause> without_calls(const Clause& clause);

}  // namespace catabs
