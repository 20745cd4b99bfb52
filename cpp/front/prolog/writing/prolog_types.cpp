#include "front/prolog/writing/prolog_types.h"

#include <algorithm>

#include "support/words.h"

namespace catabs {
namespace {

bool same_head(Sort left, Sort right) {
  return left.kind() == right.kind() && left.name() == right.name() &&
         left.arguments().size() == right.arguments().size() &&
         (!left.is_datatype() || left.datatype_kind() == right.datatype_kind());
}

bool same_constructors(Sort left, Sort right) {
  return std::equal(left.constructors().begin(), left.constructors().end(), right.constructors().begin(),
                    right.constructors().end(), [](const Constructor& a, const Constructor& b) {
                      return a.name == b.name && a.fields.size() == b.fields.size();
                    });
}

class Generaliser {
 public:
  Generaliser(const std::vector<Sort>& instances, const PrologNames& names)
      : instances_(instances), names_(names) {
    const std::size_t count = instances.front().arguments().size();
    for (std::size_t i = 1; i <= count; ++i)
      parameters_.push_back(count == 1 ? "T" : "T" + std::to_string(i));
  }

  std::optional<std::string> directive() {
    const Sort first = instances_.front();
    for (const Sort instance : instances_)
      if (!same_head(first, instance) || !same_constructors(first, instance)) return std::nullopt;
    std::vector<std::string> constructors;
    for (std::size_t c = 0; c < first.constructors().size(); ++c) {
      std::vector<std::string> fields;
      for (std::size_t f = 0; f < first.constructors()[c].fields.size(); ++f) {
        std::vector<Sort> column;
        for (const Sort instance : instances_) column.push_back(instance.constructors()[c].fields[f].sort);
        const std::string& selector = first.constructors()[c].fields[f].name;
        fields.push_back((selector.empty() ? "" : prolog_operand(selector) + ": ") + pattern(column));
      }
      constructors.push_back(prolog_compound(names_.constructor(first, c), fields));
    }
    if (!fits_) return std::nullopt;
    const std::string head = ":- type " + prolog_compound(names_.type(first), parameters_) + " --->";
    const std::string line = head + " " + join(constructors, " ; ") + ".";
    return line.size() <= kPrologLineWidth ? line : head + "\n      " + join(constructors, "\n    ; ") + ".";
  }

 private:
  /// A sort with type variables that becomes column[i] in instance i.
  std::string pattern(const std::vector<Sort>& column) {
    if (column == instances_) return prolog_compound(names_.type(column.front()), parameters_);
    for (std::size_t p = 0; p < parameters_.size(); ++p)
      if (column == arguments_at(instances_, p)) return parameters_[p];
    const Sort first = column.front();
    fits_ =
        fits_ && std::all_of(column.begin(), column.end(), [&](Sort sort) { return same_head(first, sort); });
    if (first.is_bit_vector()) return first.name();
    std::vector<std::string> arguments;
    for (std::size_t a = 0; fits_ && a < first.arguments().size(); ++a)
      arguments.push_back(pattern(arguments_at(column, a)));
    return prolog_compound(names_.type(first), arguments);
  }

  static std::vector<Sort> arguments_at(const std::vector<Sort>& sorts, std::size_t index) {
    std::vector<Sort> arguments;
    arguments.reserve(sorts.size());
    for (const Sort sort : sorts) arguments.push_back(sort.arguments()[index]);
    return arguments;
  }

  const std::vector<Sort>& instances_;
  const PrologNames& names_;
  std::vector<std::string> parameters_;
  bool fits_ = true;
};

}  // namespace

std::optional<std::string> prolog_type_of(const std::vector<Sort>& instances, const PrologNames& names) {
  return Generaliser(instances, names).directive();
}

}  // namespace catabs
