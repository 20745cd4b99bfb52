#pragma once

#include "chc/problem.h"
#include "front/prolog/meaning/tree.h"

namespace catabs::syntax {

/// The typed problem that the source states. Throws InputError with every independent mistake, including
/// those that the source came with.
Problem elaborate(Source source, std::vector<Diagnostic>& warnings);

}  // namespace catabs::syntax
