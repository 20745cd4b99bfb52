#pragma once

#include <csignal>

#include "process/worker.h"

// The inside of a worker process.
namespace catabs {

/// On the channel, each message is this and then its text.
struct MessageHeader {
  std::size_t kind;
  std::size_t size;
};

/// What a worker gets when its parent dies. No other signal that can be handled wakes a suspended process.
inline constexpr int kOrphanSignal = SIGCONT;
/// Makes a worker end its solver and then itself.
inline constexpr int kDismissSignal = SIGTERM;

struct WorkerSetup {
  pid_t parent;
  int channel;
  Worker::Shared& shared;
  std::optional<std::size_t> memory_bytes;
};

/// Cuts a child of posix::fork_group loose from its host, does the work and reports on the channel.
[[noreturn]] void worker_main(const WorkerSetup& setup, const Worker::Work& work) noexcept;

}  // namespace catabs
