#pragma once

#include <exception>
#include <stdexcept>
#include <string>
#include <vector>

namespace catabs::cli {

enum class ExitStatus { Success = 0, Unsat = 1, BadInput = 2, Unknown = 3, InternalFailure = 4 };

/// A request that can't be met for a cause outside the input's text, such as an unwritable output.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// All that a command has to say. It is worked out before any of it is written, so that work that fails or
/// is stopped leaves nothing half done.
struct Outcome {
  struct File {
    std::string path;
    std::string text;
  };

  ExitStatus status = ExitStatus::Success;
  std::string output;
  std::string errors;
  std::vector<File> files;
};

/// The message and the status for an exception.
Outcome describe_failure(const std::exception_ptr& thrown);

/// Writes the outcome. Returns its status, or BadInput if it could not be written.
ExitStatus deliver(const Outcome& outcome);

}  // namespace catabs::cli
