#include "engines/refinement/shapes.h"

#include <algorithm>

namespace catabs {

Shape shape_of(Sort datatype) {
  const auto is_constant = [](const Constructor& constructor) { return constructor.fields.empty(); };
  if (std::ranges::all_of(datatype.constructors(), is_constant)) return Shape::Enumeration;
  if (is_numeral(datatype)) return Shape::Numeral;
  return is_recursive(datatype) ? Shape::Container : Shape::Wrapper;
}

}  // namespace catabs
