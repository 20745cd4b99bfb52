#include "cli/file_commands.h"

#include <fmt/core.h>

#include "cli/output_file.h"
#include "cli/speaker.h"
#include "support/words.h"

namespace catabs::cli {
namespace {

std::string summary_of(const Problem& problem) {
  return fmt::format("ok: {}, {}, {}, {}\n", counted(problem.predicates.size(), "predicate", "predicates"),
                     counted(problem.clauses.size(), "clause", "clauses"),
                     counted(problem.catamorphisms.size(), "catamorphism", "catamorphisms"),
                     counted(problem.properties.size(), "property", "properties"));
}

}  // namespace

Outcome run_file_command(const Arguments& arguments) {
  const Input input{arguments.inputs.front(), {}};
  const Settings& settings = arguments.settings;
  Speaker speaker;
  if (arguments.command == Command::Check)
    return {.output = summary_of(check_input(input, settings, speaker))};

  const std::string output = settings.output.value_or("-");
  check_output_path(output, input.name);
  if (arguments.command == Command::Convert)
    return {.files = {{output, convert_input(input, settings, speaker)}}};
  Transformed transformed = transform_input(input, settings, speaker);
  if (!transformed.remark.empty()) print_message(transformed.remark);
  return {.files = {{output, std::move(transformed.text)}}};
}

}  // namespace catabs::cli
