#pragma once

#include <string>

#include "chc/problem.h"
#include "front/common/format.h"

namespace catabs {

/// The whole problem as the text of a file that reads back in.
std::string write_problem(const Problem& problem, Format format);

}  // namespace catabs
