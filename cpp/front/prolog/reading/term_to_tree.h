#pragma once

#include <SWI-Prolog.h>

#include "front/prolog/meaning/tree.h"
#include "front/prolog/reading/source_text.h"

namespace catabs {

/// Joins a term with the subterm positions that read_term gave for it. Throws InputError if it is too deep.
syntax::Tree term_to_tree(term_t term, term_t positions, const SourceText& text);

/// Argument `index`, from 1, of a compound.
term_t argument_of(term_t compound, std::size_t index);
/// The same for an argument that is a small integer.
std::size_t offset_in(term_t compound, std::size_t index);
/// The name of an atom or a compound in UTF-8; empty for anything else.
std::string name_of(term_t term);

}  // namespace catabs
