#pragma once

#include <string>

namespace catabs {

/// An SMT-LIB script whose quantifiers range over a few values: integers from 0 to 2, lists of at most one
/// element, the strings "" and "a", and all of a finite sort. Its variables are called x, y and z, and the
/// names of its recursive functions start with "rec".
struct RandomScript {
  std::string text;
  bool has_rules = false;  ///< It asks by `query`, and else by `check-sat`.
  std::size_t checks = 0;
  std::size_t open_scopes = 0;
};

RandomScript random_script(unsigned seed);

}  // namespace catabs
