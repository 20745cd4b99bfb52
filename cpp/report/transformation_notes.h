#pragma once

#include "chc/problem.h"
#include "front/common/format.h"
#include "transform/t_abs.h"

namespace catabs {

struct NoteOptions {
  bool specifications = false;
  bool definitions = false;
  bool trace = false;
};

/// How a transformation came about, for people, in Prolog notation.
std::string transformation_notes(const Transformation& transformation, const NoteOptions& options);

/// Like write_problem, with the notes on top as comments of the format.
std::string write_with_notes(const Problem& problem, Format format, const std::string& notes);

}  // namespace catabs
