#pragma once

#include "chc/term.h"
#include "front/smtlib/smtlib_source.h"

namespace catabs {

/// A string literal, with its `\u` escapes resolved.
Term read_string_literal(const SmtLibSource& source, const SExpr& literal);

/// The literal in printable ASCII, with its quotes.
std::string smtlib_string(const std::string& text);

}  // namespace catabs
