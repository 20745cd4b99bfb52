#pragma once

#include <variant>

#include "cli/outcome.h"
#include "front/common/format.h"
#include "report/text_report.h"
#include "report/transformation_notes.h"
#include "transform/erasure.h"

namespace catabs::cli {

enum class Command { Verify, Transform, Convert, Check };

/// What the command line asks for. Each command reads its own part.
struct Arguments {
  Command command = Command::Verify;
  std::vector<std::string> inputs;
  std::optional<Format> from;

  VerifyOptions verify;
  ReportOptions report;
  bool json = false;
  std::optional<std::string> certificate;

  Variant variant = Variant::WithAndWithout;
  bool find_abstraction = false;
  NoteOptions notes;
  Format to = Format::Prolog;
  std::string output = "-";
};

/// An Outcome is help, the version or a usage error: all that remains is to deliver it.
std::variant<Arguments, Outcome> parse_arguments(int argc, const char* const* argv);

}  // namespace catabs::cli
