#pragma once

#include <string>
#include <vector>

namespace catabs::cli {

/// If the command line is `catabs solve ...`, or starts the program under a solver's name: runs it and ends
/// the process.
void solve_if_asked(const std::vector<std::string>& words);

}  // namespace catabs::cli
