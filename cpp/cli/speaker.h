#pragma once

#include "api/operations.h"
#include "cli/streams.h"
#include "report/phrases.h"

namespace catabs::cli {

/// Passes on to standard error what an operation says while it runs.
class Speaker : public Listener {
 public:
  void warnings(const std::vector<Diagnostic>& about_input) override { print_error(render(about_input)); }
  void notice(const std::string& text) override { print_message(text); }
  void log(const std::string& line) override { print_error(printable(line) + '\n'); }
  void progress(const std::string& line) override { show_progress(line); }
};

}  // namespace catabs::cli
