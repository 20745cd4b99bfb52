#pragma once

#include "chc/problem.h"

namespace catabs::complement {

/// Whether each of these predicates has an input such that, in the calls between them, that of the callee is
/// a part of the pattern in the head, and a proper part somewhere on every cycle. Their inputs come first.
bool is_structural(const std::vector<Totality>& group, const Problem& problem);

}  // namespace catabs::complement
