#pragma once

#include <functional>

#include "support/diagnostic.h"

// How the SMT-LIB and JSON readers report each independent mistake once.
namespace catabs {

/// A consequence of a mistake that has its message already.
class FollowUpError : public InputError {
 public:
  using InputError::InputError;
};

class MistakeList {
 public:
  /// Runs `work` and tells whether it succeeded. A mistake without a place gets `place`. Throws all mistakes
  /// so far after a LimitError, or when they are many.
  bool attempt(const Place& place, const std::function<void()>& work);
  void throw_if_any();

 private:
  std::vector<Diagnostic> mistakes_;
};

/// Throws LimitError unless a problem may have `count` instances of parametric sorts, one of `size` names.
void check_instance(std::size_t count, std::size_t size, const Place& place);

}  // namespace catabs
