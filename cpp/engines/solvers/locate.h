#pragma once

#include "process/child_process.h"

// Where the solvers are. An environment variable that names something unusable is an InputError.
namespace catabs {

struct Z3Location {
  std::string path;
  bool pinned = false;  ///< It came with catabs.
};

/// $CATABS_Z3, else the pinned Z3, else z3 on PATH.
std::optional<Z3Location> locate_z3();

/// $CATABS_ELDARICA, else the jars that came with catabs, else eld on PATH. Throws InputError without one.
Command locate_eldarica();

/// $CATABS_CVC5, else cvc5 on PATH. Throws InputError without one.
std::string locate_cvc5();

}  // namespace catabs
