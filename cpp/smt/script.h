#pragma once

#include <string>

namespace catabs::smt {

/// What the linked Z3 prints for an SMT-LIB script, up to its first error; nothing before Z3 4.12. No
/// deadline ends it, and the options that it sets last. So it is for a worker, once.
std::string run_script(const std::string& script);

}  // namespace catabs::smt
