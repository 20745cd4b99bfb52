#pragma once

#include "evidence/evidence.h"
#include "front/smtlib/smtlib_names.h"

namespace catabs {

/// One lemma for each predicate of the problem, from a solver's reply to (get-model). Quantifiers are
/// eliminated where that is quick. Throws InputError if the text is no model.
std::vector<PredicateLemma> read_model(std::string text, const Problem& problem, SmtLibNames& names);

}  // namespace catabs
