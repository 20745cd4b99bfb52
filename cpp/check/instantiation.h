#pragma once

#include "check/claim.h"

// Turns a claim into a formula without parameters. Whatever it chooses, it assumes only instances of what it
// was given, so a poor choice can fail a proof but never pass a wrong one.
namespace catabs {

/// The functions and theorems of a well-formed proof, to which it refers.
struct Background {
  explicit Background(const Proof& proof);

  /// A theorem with its datatype variables as the arguments.
  struct Fact {
    Lemma lemma;
    std::size_t theorem;
    Terms triggers;  ///< If there are several arguments: the applications that have them all.
  };

  std::unordered_map<Symbol, const RecursiveFunction*> functions;
  std::vector<Fact> facts;
  std::unordered_map<Symbol, std::vector<std::size_t>> facts_about;  ///< Positions in `facts`.
  /// Functions of one element of a container, whose values may be the parameters of others.
  std::vector<Symbol> keys;
};

Obligation instantiate(const Claim& claim, const Background& background, Reach reach);

}  // namespace catabs
