
#include "cli/arguments.h"
#include "cli/batch.h"
#include "cli/file_commands.h"
#include "cli/input.h"
#include "cli/signals.h"
#include "cli/solve_command.h"
#include "cli/streams.h"
#include "cli/supervisor.h"
#include "cli/verify_command.h"

namespace catabs::cli {
namespace {

ExitStatus run(int argc, const char* const* argv) {
  solve_if_asked({argv, argv + argc});
  const std::variant<Arguments, Outcome> parsed = parse_arguments(argc, argv);
  if (const auto* reply = std::get_if<Outcome>(&parsed)) return deliver(*reply);
  const auto& arguments = std::get<Arguments>(parsed);
  if (arguments.command == Command::Recheck) verify_and_exit(arguments, arguments.inputs.front());
  if (arguments.command != Command::Verify) {
    run_and_exit({.work = [&](const Post& post) { post(run_file_command(arguments)); }},
                 {.status = ExitStatus::Unknown, .errors = "catabs: the time limit was reached\n"});
  }
  if (arguments.inputs.size() > 1 || is_directory(arguments.inputs.front())) return verify_batch(arguments);
  verify_and_exit(arguments, arguments.inputs.front());
}

}  // namespace
}  // namespace catabs::cli

int main(int argc, char** argv) {
  using namespace catabs::cli;
  reserve_standard_streams();
  handle_signals();
  try {
    exit_with(run(argc, argv));
  } catch (...) {
    exit_with(deliver(describe_failure(std::current_exception())));
  }
}
