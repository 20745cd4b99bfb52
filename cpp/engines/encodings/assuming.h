#pragma once

#include "engines/encodings/encoding.h"
#include "engines/interface/context.h"

// How encodings use the store. Its lemmas become constraints on the calls, and the proofs that come back get
// those that they rest on.
namespace catabs {

/// The source with the known lemmas that apply no function and have no parameter.
Reduction source_with_lemmas(Context& context);

/// Adds to the result of T_abs the known lemmas that can be said with its catamorphisms.
void assume_known_lemmas(Context& context, Encoding& encoding);

/// Adds the invariants of an encoding to the store, unless checking them takes long.
void publish_invariants(Context& context, const Encoding& encoding,
                        const std::vector<PredicateLemma>& invariants);

}  // namespace catabs
