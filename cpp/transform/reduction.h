#pragma once

#include <functional>

#include "evidence/evidence.h"

namespace catabs {

/// The outline of a counterexample, from which a Derivation is yet to be made.
struct Sketch {
  struct Step {
    std::optional<std::size_t> clause;  ///< Nothing if a solver named only the atom.
    std::vector<std::size_t> premises;  ///< With a clause: for each body atom, the earlier step.
    std::optional<Atom> atom;           ///< What it derives, if anything is known of that,
    Terms constraints;                  ///< for some values of the variables that satisfy these.
  };

  std::vector<Step> steps;
};

/// Clauses to solve in place of others, with the way back for evidence. What comes back is yet to be checked.
struct Reduction {
  Problem clauses;
  std::function<Proof(Proof)> proof_back = std::identity();
  std::function<Sketch(Sketch)> sketch_back = std::identity();
};

using Pass = std::function<Reduction(const Problem&)>;

/// `first`, and then `pass` on its clauses.
Reduction then(Reduction first, const Pass& pass);

/// The steps of a derivation with their ground atoms.
Sketch sketch_of(const Problem& problem, const Derivation& derivation);

}  // namespace catabs
