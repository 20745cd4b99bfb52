#include "process/worker_main.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include "process/child_process.h"
#include "support/diagnostic.h"
#include "support/writing.h"

namespace catabs {
namespace {

constexpr int kChannel = STDERR_FILENO + 1;

const WorkerSetup* own_setup = nullptr;

/// Never exit(): the host's exit handlers and buffers are not ours.
[[noreturn]] void leave(int /*signal*/ = 0) {
  if (const pid_t solver = own_setup->shared.solver_group) posix::kill_group(solver);
  own_setup->shared.solver_group = 0;
  _exit(EXIT_SUCCESS);
}

void leave_if_orphaned(int /*signal*/) {
  if (getppid() != own_setup->parent) leave();
}

void handle_signals() {
  std::signal(kOrphanSignal, leave_if_orphaned);
  // The system sends SIGHUP to a suspended group that is orphaned.
  for (const int signal : {kDismissSignal, SIGHUP, SIGINT, SIGPIPE}) std::signal(signal, leave);
  // What a solver started falls to us when the solver dies, so that we can wait for it.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  posix::unblock_signals();
}

void keep_only_channel(int channel) {
  dup2(channel, kChannel);
  const int nowhere = open("/dev/null", O_RDWR);
  dup2(nowhere, STDIN_FILENO);
  dup2(nowhere, STDOUT_FILENO);
  posix::close_from(kChannel + 1);
}

rlim_t address_space_in_use() {
  std::string pages;
  posix::Descriptor(open("/proc/self/statm", O_RDONLY)).read_into(pages);
  constexpr int kDecimal = 10;
  return std::strtoull(pages.c_str(), nullptr, kDecimal) * static_cast<rlim_t>(getpagesize());
}

void limit_resources(std::optional<std::size_t> memory_bytes) {
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  rlimit memory{};
  if (!memory_bytes || getrlimit(RLIMIT_AS, &memory) != 0) return;
  // Most of what is in use is only reserved: the large stack, and a sanitizer's shadow memory.
  memory.rlim_cur = std::min(memory.rlim_cur, address_space_in_use() + *memory_bytes);
  setrlimit(RLIMIT_AS, &memory);
}

void send(char kind, std::string_view text) {
  const MessageHeader header{static_cast<std::size_t>(kind), text.size()};
  const std::string_view header_bytes(reinterpret_cast<const char*>(&header), sizeof header);
  if (write_all(kChannel, header_bytes) != 0 || write_all(kChannel, text) != 0) leave();
}

void run(const Worker::Work& work) {
  try {
    work(send);
    send(Message::kDone, "");
  } catch (const TimedOut&) {
    send(Message::kFailed, "ran out of time");
  } catch (const std::bad_alloc&) {
    send(Message::kFailed, "ran out of memory");
  } catch (const InputError& error) {
    send(Message::kFailed, "gave up: " + error.diagnostics().front().message);
  } catch (const std::exception& error) {
    send(Message::kFailed, std::string("failed: ") + error.what());
  }
}

}  // namespace

void worker_main(const WorkerSetup& setup, const Worker::Work& work) noexcept {
  try {
    own_setup = &setup;
    // The host's flag may lie on the stack of another thread, which is free memory here.
    static const std::atomic<bool> never = false;
    const CancelOn only_the_parent_cancels(never);
    keep_only_channel(setup.channel);
    handle_signals();
    discount_suspended_time(setup.shared.suspended_ticks);
    set_child_policy({setup.memory_bytes, &setup.shared.solver_group});
    limit_resources(setup.memory_bytes);
    run(work);
  } catch (...) {
    send(Message::kFailed, "failed");
  }
  leave();
}

}  // namespace catabs
