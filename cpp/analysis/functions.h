#pragma once

#include "analysis/modes.h"
#include "evidence/parts.h"

// What the predicates of a problem compute, once for all engines. Everything here passed tests on small
// values; nothing is proved. analysis/functions/interpreter.h runs the functions, and tester.h beside it
// tries formulas over them.
namespace catabs {

/// What seems to hold of the atoms of a predicate, as formulas over `arguments`.
struct Reading {
  enum class Kind {
    Unknown,   ///< The claim is `true`.
    Function,  ///< The claim is "result = f(inputs)" for each result. Simple values are written out.
    Test,      ///< All arguments are inputs, and the claim says when it succeeds: "f(inputs)", "X \= Y".
  };

  Terms arguments;
  Term claim;
  Term domain;  ///< For which inputs a function has results; `true` if for all, and for the other kinds.
  Kind kind = Kind::Unknown;
  std::vector<std::size_t> results;  ///< Positions, in order.
  /// If not, it rests on a recursion that the checker cannot see to end, as that of quicksort. It can be run,
  /// but no proof may mention it.
  bool descends = true;

  bool is_result(std::size_t position) const;
  /// Those of `args`, which are one for each argument, that are no results.
  Terms inputs_of(const Terms& args) const;
  /// The value of results[index], over the inputs among `arguments`.
  Term value(std::size_t index) const;
  /// The claim and the domain, said of the arguments of an atom.
  Term said_of(const Terms& args) const;
};

struct FunctionalProgram {
  PredicateMap<Reading> readings;  ///< Of every predicate.
  /// Total functions, each after those that it calls, but for mutual recursion. `p_of` is the result or truth
  /// of `p`, `p_of2` its result in the second of its arguments if it has several, and `p_defined` its domain.
  std::vector<RecursiveFunction> functions;
  /// Those that are only to be run. They call the others.
  std::vector<RecursiveFunction> unbounded;

  /// Both kinds, for Interpreter::define.
  std::vector<RecursiveFunction> runnable() const;
  /// The claim and domain of a predicate whose reading descends; else `true`.
  PredicateLemma lemma(const Predicate& predicate) const;
};

/// Reads each predicate as a function of some of its arguments, or else as a test. It keeps to a declared
/// mode where it can. The same problem always gives the same functions under the same names, so pass the
/// whole problem and no cone of it.
FunctionalProgram read_functions(const Problem& problem, const Modes& modes);

/// Formulas that hold together exactly where the clause fails, if each atom stands for its meaning.
Terms violation_of(const Clause& clause, const std::function<Term(const Atom&)>& meaning);

}  // namespace catabs
