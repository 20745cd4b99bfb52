#pragma once

#include <limits>

#include "chc/clause.h"

namespace catabs {

struct SharingRule {
  std::size_t largest_repeated;  ///< A subterm of up to this many symbols is written out at each use.
  std::size_t deepest = std::numeric_limits<std::size_t>::max();  ///< Deeper terms are cut into named pieces.
  bool flat_lists = false;  ///< The length of a list does not count as depth.
};

/// The subterms that need a name for the text of `roots` to be linear in their number of nodes, each after
/// those inside it. It does not look inside quantifiers.
Terms subterms_to_name(const Terms& roots, const SharingRule& rule);

/// An equivalent clause in which new variables stand for those subterms.
Clause with_named_subterms(const Clause& clause, const SharingRule& rule);

}  // namespace catabs
