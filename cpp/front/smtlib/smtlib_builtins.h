#pragma once

#include "chc/term.h"
#include "front/smtlib/smtlib_source.h"

// The functions of SMT-LIB's core, arithmetic and array theories.
namespace catabs {

bool is_builtin(const std::string& name);

/// The term for `call`, which applies a built-in to `args`. As in Z3, an integer may stand for a real.
Term apply_builtin(const SmtLibSource& source, const SExpr& call, Terms args);

/// `term`, which was written as `at`, if it has the sort or is an integer where that is real.
Term as_sort(const SmtLibSource& source, const SExpr& at, const Term& term, Sort sort);

}  // namespace catabs
