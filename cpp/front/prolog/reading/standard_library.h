#pragma once

#include <string_view>
#include <vector>

namespace catabs {

struct StandardFile {
  std::string_view name;  ///< "lists", for catabs(lists).
  std::string_view text;
};

/// The files of prolog/catabs/std, which the build embeds.
const std::vector<StandardFile>& standard_files();

}  // namespace catabs
