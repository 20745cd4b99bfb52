#pragma once

#include "api/operations.h"
#include "cli/streams.h"

namespace catabs::cli {

/// Passes on to standard error what an operation says while it runs.
class Speaker : public Listener {
 public:
  void warnings(const std::vector<Diagnostic>& about_input) override { print_error(render(about_input)); }
  void notice(const std::string& text) override { print_message(text); }
};

}  // namespace catabs::cli
