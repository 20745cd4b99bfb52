#pragma once

#include "analysis/analysis.h"

namespace catabs {

/// The undeclared predicates within reach of the queries that prove to be catamorphisms with measures, for
/// some choice of roles. Those in queries come first. Names play no part.
std::vector<Catamorphism> recognize_catamorphisms(const Analysis& analysis);

}  // namespace catabs
