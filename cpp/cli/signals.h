#pragma once

#include <atomic>

#include "cli/outcome.h"

namespace catabs::cli {

/// From now on Ctrl-C, SIGTERM and SIGHUP set stop_requested() and interrupt system calls, and a closed pipe
/// or a file size limit makes a write fail instead of ending the process.
void handle_signals();

/// From now on a crash of this process is reported as an internal failure. Call it on the thread that may
/// overflow its stack. Forked processes still die of their signal, for their parent to see.
void report_crashes();

const std::atomic<bool>& stop_requested();

/// Ends the process at once: by the signal that asked to stop, if any, so that a shell's loop stops too.
[[noreturn]] void exit_with(ExitStatus status);

}  // namespace catabs::cli
