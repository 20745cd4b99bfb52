#pragma once

#include "process/posix.h"
#include "random_script.h"

namespace catabs {

/// The Z3 program. Starting it costs more than a script, so one process serves many, each in a scope.
class Z3Oracle {
 public:
  Z3Oracle() = default;
  ~Z3Oracle() { stop(); }
  Z3Oracle(const Z3Oracle&) = delete;
  Z3Oracle& operator=(const Z3Oracle&) = delete;

  /// For each check: 'v' if it is violated, 'h' if it holds, and else '?'. Throws if Z3 finds a mistake.
  std::string answers(const RandomScript& script);

 private:
  void start();
  void stop();
  /// Nothing if Z3 crashes or hangs.
  std::optional<std::string> run(const std::string& commands);

  pid_t process_ = 0;
  posix::Descriptor input_;
  posix::Descriptor output_;
  unsigned uses_ = 0;
};

}  // namespace catabs
