#pragma once

#include "analysis/functions/group_reader.h"

namespace catabs {

/// The positions of the results, for each member of a group.
using GroupMode = std::vector<std::vector<std::size_t>>;

/// The modes that are worth a try, likely ones first. In each, some member has a result.
std::vector<GroupMode> candidate_modes(const Component& group, const ReadingState& state);

/// The positions that are no inputs.
std::vector<std::size_t> results_of(const Mode& mode);

}  // namespace catabs
