#pragma once

#include "chc/term.h"
#include "front/smtlib/smtlib_source.h"

// Z3's at-most, at-least, pble, pbge and pbeq, which compare a weighted count of true flags with a bound.
namespace catabs {

bool is_pseudo_boolean(const SExpr& name);

/// The comparison, in integers, that "(_ NAME BOUND WEIGHT ...)" makes of the flags.
Term pseudo_boolean(const SmtLibSource& source, const SExpr& head, const Terms& flags);

}  // namespace catabs
