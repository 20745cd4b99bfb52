#pragma once

#include "chc/sort.h"

namespace catabs {

/// What a datatype is like, which decides what is worth measuring.
enum class Shape {
  Enumeration,  ///< No constructor has fields.
  Numeral,      ///< Zero and successor.
  Wrapper,      ///< Not recursive: a record, an option.
  Container,    ///< Any other recursive datatype.
};

Shape shape_of(Sort datatype);

}  // namespace catabs
