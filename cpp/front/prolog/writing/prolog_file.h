#pragma once

#include <string>

#include "chc/problem.h"

namespace catabs {

/// A whole file that reads back in as the same problem.
std::string write_prolog(const Problem& problem);

}  // namespace catabs
