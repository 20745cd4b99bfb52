#include "cli/signals.h"

#include <unistd.h>

#include <array>
#include <csignal>
#include <string_view>
#include <tuple>

namespace catabs::cli {
namespace {

std::atomic<bool> stop_flag{false};
std::atomic<int> stop_signal{0};
std::atomic<pid_t> reporting_process{0};

using SignalAction = struct sigaction;

void set_handler(int signal, void (*handler)(int), int flags = 0) {
  SignalAction action{};
  action.sa_handler = handler;
  action.sa_flags = flags;
  sigaction(signal, &action, nullptr);
}

bool has_default_action(int signal) {
  SignalAction action{};
  return sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL;
}

void die_of(int signal) {
  set_handler(signal, SIG_DFL);
  raise(signal);
}

void on_stop(int signal) {
  stop_signal = signal;
  stop_flag = true;
}

void on_crash(int signal) {
  if (getpid() != reporting_process) return die_of(signal);
  constexpr std::string_view kMessage =
      "catabs: internal failure: the program crashed, from a bug or for lack of memory\n";
  std::ignore = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  _exit(static_cast<int>(ExitStatus::InternalFailure));
}

}  // namespace

void handle_signals() {
  set_handler(SIGINT, on_stop);
  set_handler(SIGTERM, on_stop);
  if (has_default_action(SIGHUP)) set_handler(SIGHUP, on_stop);  // Not under nohup.
  // A handler that does nothing, because SIG_IGN would pass on to the solvers.
  for (const int signal : {SIGPIPE, SIGXFSZ}) set_handler(signal, [](int) {});
  // An ignored SIGCHLD, which we may inherit, would hide how children ended.
  set_handler(SIGCHLD, SIG_DFL);
}

void report_crashes() {
  static std::array<char, 65536> spare_stack;
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && (stack.ss_flags & SS_DISABLE) != 0) {
    stack = {.ss_sp = spare_stack.data(), .ss_flags = 0, .ss_size = spare_stack.size()};
    sigaltstack(&stack, nullptr);
  }
  reporting_process = getpid();
  for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT}) {
    if (has_default_action(signal)) set_handler(signal, on_crash, SA_ONSTACK);  // Sanitizers keep theirs.
  }
}

const std::atomic<bool>& stop_requested() { return stop_flag; }

void exit_with(ExitStatus status) {
  if (stop_flag) die_of(stop_signal);
  _exit(static_cast<int>(status));
}

}  // namespace catabs::cli
