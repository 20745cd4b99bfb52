#pragma once

#include <vector>

#include "chc/sort.h"

namespace catabs {

/// The datatypes within `sorts` in groups of mutually recursive ones, each after those that its fields need.
std::vector<std::vector<Sort>> datatype_groups(const std::vector<Sort>& sorts);

/// The instances of each of the user's datatypes within `sorts`, in order of discovery.
std::vector<std::vector<Sort>> instances_by_type(const std::vector<Sort>& sorts);

}  // namespace catabs
