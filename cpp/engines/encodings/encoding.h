#pragma once

#include "transform/abstraction.h"

namespace catabs {

/// Clauses to solve in place of one property of the source, with a name and the way back for evidence.
class Encoding {
 public:
  /// What a counterexample of the clauses is worth.
  enum class Fidelity { Exact, OverApproximation };

  Encoding(std::string name, Reduction reduction, Fidelity fidelity = Fidelity::Exact);
  /// The result of T_abs on the clauses that the property reaches.
  Encoding(const Problem& annotated, std::size_t property, const Catalog& catalog, Variant variant,
           const TransformOptions& options);

  const Problem& clauses() const { return reduction_.clauses; }
  /// "T_wo", or "the source clauses".
  const std::string& name() const { return name_; }
  bool is_exact() const { return fidelity_ == Fidelity::Exact; }
  /// Null unless T_abs made it.
  const std::shared_ptr<const Abstraction>& abstraction() const { return abstraction_; }

  /// Puts clauses with further constraints in place of its own. `justify` gets the proofs that come back.
  void strengthen(Problem stronger, const std::function<Proof(Proof)>& justify);

  /// What a model of clauses() says of the source. It is yet to be checked.
  Proof lift_model(std::vector<PredicateLemma> model) const {
    return reduction_.proof_back({.lemmas = std::move(model)});
  }
  Sketch lift_sketch(Sketch sketch) const { return reduction_.sketch_back(std::move(sketch)); }

 private:
  std::string name_;
  std::shared_ptr<const Abstraction> abstraction_;
  Reduction reduction_;
  Fidelity fidelity_;
};

}  // namespace catabs
