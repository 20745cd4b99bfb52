#pragma once

#include <poll.h>
#include <sys/types.h>

#include <optional>
#include <span>
#include <string>
#include <utility>

#include "support/interrupt.h"

// What workers and solver processes both need from the system. Failures throw std::system_error.
namespace catabs::posix {

[[noreturn]] void fail(const char* action);

/// Owns a file descriptor; -1 once closed.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }
  void close() { *this = Descriptor(); }

  void make_nonblocking() const;
  /// Appends a bounded amount of what has arrived, and closes at the end of the stream. False if there was
  /// nothing to append.
  bool read_into(std::string& text);

 private:
  int number_ = -1;
};

/// Both ends close on exec, and neither is a standard stream.
struct Pipe {
  Pipe();
  Descriptor reader;
  Descriptor writer;
};

/// Waits for an event, but no longer than `most`, the thread's deadline, or the time in which a
/// cancellation should be noticed.
void wait_for_events(std::span<pollfd> watched, Seconds most = Seconds::max());

/// Forks a child that leads a new process group, has default signal actions and gets `death_signal` when
/// this thread ends. Signals stay blocked in the child until it calls unblock_signals. Unless it is null,
/// `announce` gets the child's id before the parent can handle a signal.
pid_t fork_group(int death_signal, std::atomic<pid_t>* announce = nullptr);
void unblock_signals();

/// Closes all descriptors from `first` on.
void close_from(int first);

/// Kills the group of a child and waits for those in it that are children. Returns the wait status of the
/// leader, unless the host has taken it. Safe in a signal handler.
std::optional<int> kill_group(pid_t leader);

/// "crashed (Segmentation fault)", "ended with status 1"; empty for success.
std::string describe_ending(std::optional<int> status);

}  // namespace catabs::posix
