#pragma once

#include "cli/arguments.h"

namespace catabs::cli {

/// Verifies the files and directories of the command line one after another, each file in a process of its
/// own, and prints a table. Returns the gravest status: a failure, bad input, unsat, unknown, sat.
ExitStatus verify_batch(const Arguments& arguments);

}  // namespace catabs::cli
