#pragma once

#include "engines/induction/guess.h"

namespace catabs::induction {

enum class Recursion {
  Descending,  ///< Only functions that the checker accepts.
  Any,         ///< Functions that are only to be run.
};

/// Which argument is taken for the result where several would do.
enum class Habit { ResultLast, ResultFirst };

/// Reads each predicate as a function of all its arguments but one, or else as a boolean function, if the
/// tests allow. The functions become known to the tester.
void read_functions(Guess& guess, Recursion recursion, Habit habit);

}  // namespace catabs::induction
