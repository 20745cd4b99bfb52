#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// What a proof says about one predicate: where `atom` and `catas` hold, so does `constraint`.
struct Contract {
  Atom atom;                ///< Its arguments are distinct variables.
  std::vector<Atom> catas;  ///< Their results are distinct variables.
  Term constraint;
  /// The `:- spec` directive, with its full stop and without a final newline. It may span lines.
  std::string text;
};

/// The lemmas of a checked proof, simplified for people and in the user's names: at most one contract for
/// each predicate, in the order of the problem, then one for each theorem that was proved from hints. Left
/// out are catamorphisms, trivial lemmas, and parts with a quantifier or with a function that no predicate
/// computes; report/theorem_text.h has those.
std::vector<Contract> contracts_of(const Problem& problem, const Proof& proof);

}  // namespace catabs
