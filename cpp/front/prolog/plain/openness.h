#pragma once

#include "front/prolog/meaning/mistakes.h"
#include "front/prolog/plain/typing.h"

namespace catabs::plain {

/// The classes that need values for the terms that the program doesn't name. In the others, any such term in
/// an answer can be replaced by a named one: only a negation, a type test or a disequality between finitely
/// many values could tell, and the terms that reach those are built from the members of their class.
/// Lists and numbers are taken to be just that, unless a type test asks.
std::set<ClassId> open_classes(const TypedProgram& typed);

/// Whether arithmetic may meet a term that is no number.
bool mixes_numbers(const TypedProgram& typed, const std::set<ClassId>& open);

/// Reports arithmetic and comparisons whose meaning on such terms is not modelled.
void check_operands(const TypedProgram& typed, syntax::Mistakes& mistakes);

}  // namespace catabs::plain
