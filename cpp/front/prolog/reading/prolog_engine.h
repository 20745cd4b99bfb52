#pragma once

#include <SWI-Prolog.h>

#include <mutex>

namespace catabs {

/// The module whose operators and flags the input language is read with. It holds no code.
inline constexpr const char* kSyntaxModule = "catabs_syntax";

/// The same for plain Prolog, with SWI-Prolog's own operators.
inline constexpr const char* kPlainSyntaxModule = "system";

/// While it lives, this thread may call Prolog. The first one starts SWI-Prolog, unless that is the host.
class PrologEngine {
 public:
  PrologEngine();
  ~PrologEngine();
  PrologEngine(const PrologEngine&) = delete;
  PrologEngine& operator=(const PrologEngine&) = delete;

 private:
  std::unique_lock<std::mutex> lock_;
};

/// Frees the terms and texts that were made while it lived.
class PrologFrame {
 public:
  PrologFrame() : frame_(PL_open_foreign_frame()) { PL_mark_string_buffers(&strings_); }
  ~PrologFrame() {
    PL_release_string_buffers_from_mark(strings_);
    PL_discard_foreign_frame(frame_);
  }
  PrologFrame(const PrologFrame&) = delete;
  PrologFrame& operator=(const PrologFrame&) = delete;

 private:
  fid_t frame_;
  buf_mark_t strings_{};
};

/// For a call into SWI-Prolog that fails only when memory runs out: throws std::bad_alloc then.
void require_memory(int succeeded);

}  // namespace catabs
