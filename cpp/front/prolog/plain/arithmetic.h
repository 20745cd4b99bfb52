#pragma once

#include "front/prolog/plain/program.h"

namespace catabs::plain {

/// `is`, a comparison, or a constraint of library(clpfd) or library(clpq), as formulas with SWI-Prolog's
/// rounding. Nothing for any other goal. Throws InputError for a function that is not exact. With
/// `checks_operands`, a variable that is no number raises an error, and does not merely fail.
std::optional<Goal> arithmetic_goal(const Tree& goal, bool checks_operands, FreshVariables& fresh);

/// Whether arithmetic_goal knows the predicate.
bool is_arithmetic_goal(const Tree& goal);
/// Whether `is` would evaluate a term with this functor.
bool is_evaluable(const std::string& name, std::size_t arity);
/// Also those that catabs does not compute with, such as `inf` and gcd/2.
bool prolog_evaluates(const std::string& name, std::size_t arity);

}  // namespace catabs::plain
