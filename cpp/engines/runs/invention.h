#pragma once

#include "engines/runs/units.h"

// Observers that the problem lacks, from the shapes of its datatypes and from its own observers.
namespace catabs::runs {

struct Inventions {
  std::vector<RecursiveFunction> functions;
  std::vector<Observer> of_bounds;  ///< Whether all keys are below or above a parameter, and are in order.
  std::vector<Observer>
      of_extremes;  ///< The least and greatest keys, and whether the keys are in order by those.
  std::vector<Observer>
      of_amount;                 ///< How many there are of a constructor or a key, and the sum of the keys.
  std::vector<Observer> lifted;  ///< One of the program's observers, over all elements of a container.
};

/// Adds the new functions to `units`.
Inventions invent_observers(const Program& program, Units& units);

}  // namespace catabs::runs
