#pragma once

#include "cli/arguments.h"

namespace catabs::cli {

/// Runs a command that takes one file and gives no verdict. Throws InputError and UsageError.
Outcome run_file_command(const Arguments& arguments);

}  // namespace catabs::cli
