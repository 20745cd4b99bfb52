#pragma once

#include "portfolio/verify.h"
#include "report/contracts.h"

// What there is to say of a property that stays undecided.
namespace catabs {

/// The lemmas that were proved on the way about the predicates that the property reaches, as far as they can
/// be put into words in a moment.
std::vector<Contract> proved_on_the_way(const Problem& problem, const Verification& verification,
                                        std::size_t property);

/// "The clause of p/2 at f.pl:4:1 does not preserve the contract at f.pl:9:1."
std::string obstacle_sentence(const Problem& problem, const Obstacle& obstacle);

}  // namespace catabs
