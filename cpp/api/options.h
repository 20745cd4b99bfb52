#pragma once

#include "front/common/format.h"
#include "portfolio/recheck.h"
#include "report/text_report.h"
#include "report/transformation_notes.h"
#include "transform/erasure.h"

namespace catabs {

enum class Command { Verify, Recheck, Transform, Convert, Check };

/// All that options can set. Each command reads its own part.
struct Settings {
  std::optional<Format> from;

  VerifyOptions verify;
  bool verbose = false;
  CheckSolver check_solver = CheckSolver::Libz3;
  ReportOptions report;
  bool json = false;
  std::optional<std::string> certificate;
  std::optional<std::string> evidence;

  Variant variant = Variant::WithAndWithout;
  TransformOptions transform;
  bool find_abstraction = false;
  NoteOptions notes;
  std::optional<Format> to;
  std::optional<std::string> output;
};

/// A value that an option doesn't take, or an option that a command lacks.
struct BadOption : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// What an option takes.
struct OptionValue {
  enum class Kind { Flag, Number, Count, Choice, Choices, Output };

  Kind kind = Kind::Flag;
  std::string placeholder;  ///< For help texts: "SECONDS".
  std::vector<std::string> choices;
  /// Stores the value as it is written on a command line; a flag takes "true" or "false". Throws BadOption.
  std::function<void(const std::string&)> set;
};

struct Option {
  std::string name;
  OptionValue value;
  std::string help;
  char letter = 0;
  std::string needs;           ///< The flag without which it has no effect.
  bool shapes_output = false;  ///< Only the program has it: a library returns the parts of a result.
};

/// The one table of options. Those of a command, in the order of its help; they write to `settings`.
std::vector<Option> options_of(Command command, Settings& settings);

/// Throws BadOption.
void set_option(Command command, Settings& settings, const std::string& name, const std::string& value);

}  // namespace catabs
