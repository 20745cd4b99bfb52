#include "engines/refinement/exact_catas.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/refinement/shapes.h"

namespace catabs {
namespace {

/// Wrappers within wrappers multiply their fields.
constexpr std::size_t kMostLiftsPerSort = 24;

std::string field_name(Sort sort, std::size_t constructor, std::size_t field) {
  const Constructor& declared = sort.constructors()[constructor];
  return (sort.constructors().size() > 1 ? declared.name + " " : "") + std::to_string(field + 1);
}

/// What `inner` gives for one field, or the field itself without it; defaults for other constructors.
Catamorphism define_view(CataFactory& factory, Sort sort, std::size_t constructor, std::size_t field,
                         const Catamorphism* inner) {
  const std::vector<Sort> results = inner != nullptr
                                        ? inner->result_sorts()
                                        : std::vector{sort.constructors()[constructor].fields[field].sort};
  const std::string role =
      field_name(sort, constructor, field) + (inner != nullptr ? " " + inner->predicate.name() : "");
  Catamorphism view =
      factory.declare(sort, role, inner != nullptr ? inner->parameter_sorts() : std::vector<Sort>{}, results);
  factory.define(view, [&](CaseWriter& writer) {
    Terms values;
    if (writer.value().constructor() != constructor) {
      std::transform(results.begin(), results.end(), std::back_inserter(values), default_value);
      return values;
    }
    return inner != nullptr ? writer.call(*inner, writer.value()[field]) : Terms{writer.value()[field]};
  });
  return view;
}

template <class Visit>
void for_each_field(Sort sort, Visit visit) {
  for (std::size_t constructor = 0; constructor < sort.constructors().size(); ++constructor) {
    const std::vector<Field>& fields = sort.constructors()[constructor].fields;
    for (std::size_t field = 0; field < fields.size(); ++field) visit(constructor, field, fields[field].sort);
  }
}

void lift_to(CataFactory& factory, Sort sort, std::vector<Catamorphism>& catas,
             std::unordered_set<Sort>& done) {
  if (!sort.is_datatype() || !done.insert(sort).second || shape_of(sort) != Shape::Wrapper) return;
  std::size_t lifts = 0;
  for_each_field(sort, [&](std::size_t constructor, std::size_t field, Sort held) {
    lift_to(factory, held, catas, done);
    for (const Catamorphism& inner : std::vector(catas)) {
      if (inner.subject_sort() == held && ++lifts <= kMostLiftsPerSort) {
        catas.push_back(define_view(factory, sort, constructor, field, &inner));
      }
    }
  });
}

}  // namespace

Catamorphism define_root(CataFactory& factory, Sort sort) {
  const bool is_binary = sort.constructors().size() == 2;
  const std::string second =
      sort.datatype_kind() == DatatypeKind::List ? "nonempty" : "is " + sort.constructors().back().name;
  Catamorphism root = factory.declare(sort, is_binary ? second : "constructor", {},
                                      {is_binary ? Sort::boolean() : Sort::integer()});
  factory.define(root, [&](const CaseWriter& writer) {
    const std::size_t index = writer.value().constructor();
    return Terms{is_binary ? boolean(index == 1) : integer(index)};
  });
  return root;
}

std::vector<Catamorphism> define_exact(CataFactory& factory, const std::vector<Sort>& datatypes) {
  std::vector<Catamorphism> catas;
  for (const Sort sort : datatypes) {
    const Shape shape = shape_of(sort);
    if (shape == Shape::Container) continue;
    if (shape == Shape::Numeral) {
      const Catamorphism value = catas.emplace_back(factory.declare(sort, "value", {}, {Sort::integer()}));
      factory.define(value, [&](CaseWriter& writer) {
        if (writer.value().args().empty()) return Terms{integer(0)};
        return Terms{sum({writer.call(value, writer.value()[0])[0], integer(1)})};
      });
      continue;
    }
    if (sort.constructors().size() > 1) catas.push_back(define_root(factory, sort));
    for_each_field(sort, [&](std::size_t constructor, std::size_t field, Sort held) {
      if (held.is_basic()) catas.push_back(define_view(factory, sort, constructor, field, nullptr));
    });
  }
  return catas;
}

void lift_to_wrappers(CataFactory& factory, const std::vector<Sort>& datatypes,
                      std::vector<Catamorphism>& catas) {
  std::unordered_set<Sort> done;
  for (const Sort sort : datatypes) lift_to(factory, sort, catas, done);
}

}  // namespace catabs
