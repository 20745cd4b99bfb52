#pragma once

#include "chc/term.h"
#include "front/smtlib/smtlib_source.h"

// SMT-LIB's bit-vectors, with the spellings of Z3 and cvc5.
namespace catabs {

/// `(_ BitVec 8)`.
Sort read_bit_vector_sort(const SmtLibSource& source, const SExpr& expression);

/// Whether it has the form `#xff`, `#b101` or `(_ bv5 8)`.
bool is_bit_vector_literal(const SExpr& expression);
Term read_bit_vector_literal(const SmtLibSource& source, const SExpr& expression);

/// `function` is a name or `(_ NAME INDEX ...)`.
bool is_bit_vector_function(const SExpr& function);
/// `call` is the function with its arguments as written.
Term apply_bit_vector_function(const SmtLibSource& source, const SExpr& call, Terms args);

}  // namespace catabs
