#pragma once

#include "analysis/functions/tester.h"

namespace catabs::induction {

/// Whether a law may bring in a function that builds containers, other than by joining two.
enum class LawScope { Plain, Any };

/// Formulas that pass the tests and say what `target` is, in simpler terms over its variables and
/// `functions`: one equation if there is one, else equations under conditions. A boolean may equal a
/// conjunction or a disjunction.
Terms laws_about(const Term& target, const std::vector<RecursiveFunction>& functions, LawScope scope,
                 Tester& tester);

}  // namespace catabs::induction
