#pragma once

#include <sys/types.h>

#include <atomic>
#include <optional>
#include <string>
#include <vector>

namespace catabs {

struct Command {
  std::vector<std::string> words;  ///< The path of the program, then its arguments.
  /// A JVM reserves far more address space than it uses, so its memory is capped by its heap size.
  bool uses_java = false;
};

struct ChildResult {
  std::string output;
  std::string errors;    ///< The start of its standard error.
  std::string ending;    ///< As posix::describe_ending has it.
  bool flooded = false;  ///< It was stopped for printing too much.
};

/// Runs a program on `input`, without a shell, in a process group of its own. The whole group is gone when
/// this returns or throws. Polls for interrupts.
ChildResult run_child(const Command& command, const std::string& input);

/// What a worker imposes on the programs that it runs.
struct ChildPolicy {
  std::optional<std::size_t> memory_bytes;
  /// Holds the group of the running child, or 0, so that others can suspend or kill it.
  std::atomic<pid_t>* group = nullptr;
};

/// Applies to this whole process from now on. Call it before the process caps its own memory.
void set_child_policy(const ChildPolicy& policy);

}  // namespace catabs
