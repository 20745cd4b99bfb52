#pragma once

#include <variant>

#include "api/options.h"
#include "cli/outcome.h"

namespace catabs::cli {

/// What the command line asks for.
struct Arguments {
  Command command = Command::Verify;
  std::vector<std::string> inputs;
  std::string evidence;  ///< What recheck reads.
  Settings settings;
};

/// An Outcome is help, the version or a usage error: all that remains is to deliver it.
std::variant<Arguments, Outcome> parse_arguments(int argc, const char* const* argv);

}  // namespace catabs::cli
