#pragma once

#include "front/prolog/meaning/mistakes.h"
#include "front/prolog/plain/program.h"

namespace catabs::plain {

/// Gives a query its head: the variables that stand for any ground term. The others are those that a negation
/// looks for, and the results of calls that cut, where Prolog would run them unbound.
void choose_inputs(Program& program, std::size_t query, syntax::Mistakes& mistakes);

}  // namespace catabs::plain
