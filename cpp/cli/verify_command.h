#pragma once

#include "cli/arguments.h"

namespace catabs::cli {

/// Verifies or rechecks one file within the time limit, counted from now, and ends the process.
/// `label` goes before the verdict of a text report.
[[noreturn]] void verify_and_exit(const Arguments& arguments, const std::string& path,
                                  const std::string& label = {});

}  // namespace catabs::cli
