#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "support/place.h"

namespace catabs {

enum class Severity { Error, Warning };

/// One mistake in the input, told in the user's terms.
struct Diagnostic {
  Severity severity = Severity::Error;
  Place place;
  std::string message;
  std::string hint;  ///< How to mend it; may be empty.
};

/// The place, the message, the source line with a caret, and the hint. Ends in a newline.
std::string render(const Diagnostic& diagnostic);
std::string render(const std::vector<Diagnostic>& diagnostics);

/// Bad input, or input past a limit. Holds every independent mistake that was found.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::vector<Diagnostic> diagnostics);
  InputError(Place place, std::string message, std::string hint = {});

  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

/// Input past a limit. Unlike other mistakes it ends the reading.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace catabs
