#pragma once

#include "check/check_proof.h"

namespace catabs {

/// Has a cvc5 process decide each obligation of the checker. Throws InputError if there is no cvc5.
Decide decide_with_cvc5();

}  // namespace catabs
