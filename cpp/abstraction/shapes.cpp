#include "abstraction/shapes.h"

namespace catabs {

Shape shape_of(Sort datatype) {
  std::vector<Sort> fields;
  for (const Constructor& constructor : datatype.constructors()) {
    for (const Field& field : constructor.fields) fields.push_back(field.sort);
  }
  if (fields.empty()) return Shape::Enumeration;
  if (datatype.constructors().size() == 2 && fields == std::vector{datatype}) return Shape::Numeral;
  return is_recursive(datatype) ? Shape::Container : Shape::Wrapper;
}

}  // namespace catabs
