#pragma once

#include "front/prolog/plain/program.h"
#include "front/prolog/plain/term_classes.h"

namespace catabs::plain {

/// A lowered program in which each term has its class as its inferred_type. A procedure is copied for each
/// use, unless the uses are alike.
struct TypedProgram {
  Program program;
  TermClasses classes;
};

/// `declarations` are the `:- type` directives that the signatures of typed procedures may name.
TypedProgram infer_classes(const Program& lowered, const Trees& declarations);

}  // namespace catabs::plain
