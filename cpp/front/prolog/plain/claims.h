#pragma once

#include "front/prolog/plain/translator.h"

namespace catabs::plain {

/// Adds a query to the program for each property, and marks the predicates that other directives name as
/// roots. Returns the directives that the input language takes as they stand.
Trees read_claims(Modules& modules, bool is_typed, Translator& translator, syntax::Mistakes& mistakes,
                  Program& program);

}  // namespace catabs::plain
