#pragma once

#include "front/prolog/meaning/tree.h"
#include "front/prolog/reading/source_text.h"

namespace catabs {

/// A statement that SWI-Prolog could not read, by offsets in characters.
struct SyntaxError {
  std::string kind;  ///< SWI-Prolog's name for it, such as "operator_expected".
  std::size_t statement;
  std::size_t at;
  std::size_t end;
};

/// Adds the error in the user's terms, and the words of the statement, to `source`.
void record_syntax_error(const SyntaxError& error, const SourceText& text, syntax::Source& source);

}  // namespace catabs
