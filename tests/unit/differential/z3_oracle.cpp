#include "z3_oracle.h"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <sstream>

#include "engines/solvers/locate.h"
#include "support/writing.h"

namespace catabs {

void Z3Oracle::start() {
  const std::string path = locate_z3().value().path;
  posix::Pipe commands;
  posix::Pipe replies;
  process_ = posix::fork_group(SIGKILL);
  if (process_ == 0) {
    dup2(commands.reader.number(), STDIN_FILENO);
    dup2(replies.writer.number(), STDOUT_FILENO);
    // Else each `reset` gives its memory back to the system.
    setenv("GLIBC_TUNABLES", "glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=1073741824",
           1);
    execl(path.c_str(), "z3", "-in", "-nw", "smt.mbqi.max_iterations=60", nullptr);
    _exit(1);
  }
  input_ = std::move(commands.writer);
  output_ = std::move(replies.reader);
  uses_ = 0;
}

void Z3Oracle::stop() {
  if (process_ != 0) posix::kill_group(std::exchange(process_, 0));
}

std::optional<std::string> Z3Oracle::run(const std::string& commands) {
  constexpr int kPatienceMilliseconds = 2'000;
  write_all(input_.number(), commands + "\n(echo \"done\")\n");
  std::string text;
  while (!text.ends_with("done\n")) {
    pollfd watched{output_.number(), POLLIN, 0};
    if (poll(&watched, 1, kPatienceMilliseconds) <= 0 || !output_.read_into(text)) return std::nullopt;
  }
  return text;
}

std::string Z3Oracle::answers(const RandomScript& script) {
  if (++uses_ > 300) stop();
  if (process_ == 0) start();
  // Only `reset` removes rules.
  const std::optional<std::string> output =
      run("(set-option :rlimit 40000) (push)" + script.text.substr(0, script.text.find("(exit)")) +
          (script.has_rules ? "(reset)" : fmt::format("(pop {})", script.open_scopes + 1)));
  std::istringstream lines(output.value_or(""));
  std::string found;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("(error")) {
      stop();
      const auto says = [&](const char* words) { return line.find(words) != std::string::npos; };
      if (says("resource limit") || says("canceled") || says("query failed")) break;
      if (uses_ > 0) return answers(script);  // It may stumble over a sort that it has popped.
      throw std::runtime_error(line);
    }
    if (line == "unknown") found += '?';
    if (line == "sat" || line == "unsat") found += (line == "sat") == script.has_rules ? 'v' : 'h';
  }
  if (!output) stop();
  found.resize(script.checks, '?');
  return found;
}

}  // namespace catabs
