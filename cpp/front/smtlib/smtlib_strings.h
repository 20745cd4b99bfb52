#pragma once

#include "chc/term.h"
#include "front/smtlib/smtlib_source.h"

namespace catabs {

/// How a script has written its characters beyond ASCII so far.
struct WideCharacters {
  bool as_they_are = false;
  bool as_escapes = false;
};

/// A string literal, with its `\u` escapes resolved.
Term read_string_literal(const SmtLibSource& source, const SExpr& literal, WideCharacters& seen);

/// The literal in printable ASCII, with its quotes.
std::string smtlib_string(const std::string& text);

}  // namespace catabs
