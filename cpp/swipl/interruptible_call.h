#pragma once

#include <functional>

#include "swipl/reply.h"

namespace catabs::swipl {

/// Has catabs_foreign:on_event/1 called with the term, soon and on the calling thread.
using Tell = std::function<void(Reply)>;
using Work = std::function<Reply(const Tell&)>;

/// The body of a foreign predicate. `prepare` reads the arguments; the work that it returns runs on the
/// core's thread while this one handles Prolog's signals, and is cancelled if one of them raises an
/// exception. Unifies `result` with its reply. Every C++ exception becomes a Prolog one.
foreign_t call_interruptibly(const std::function<Work()>& prepare, term_t result) noexcept;

/// For halt/0: cancels the calls in progress and waits until their solvers are gone.
void cancel_all_calls();

}  // namespace catabs::swipl
