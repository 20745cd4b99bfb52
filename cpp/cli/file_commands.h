#pragma once

#include "cli/arguments.h"

// The commands that take one file and give no verdict. They throw InputError and UsageError.
namespace catabs::cli {

Outcome transform_file(const Arguments& arguments);
Outcome convert_file(const Arguments& arguments);
Outcome check_file(const Arguments& arguments);

}  // namespace catabs::cli
