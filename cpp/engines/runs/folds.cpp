#include "engines/runs/folds.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify.h"

namespace catabs::runs {
namespace {

constexpr int kInventedCost = 1;

}  // namespace

Term Fold::operator()(const Term& subject) const {
  const auto symbol = symbols.find(subject.sort());
  if (symbol == symbols.end()) return by_cases(subject);
  Terms args = parameters;
  args.push_back(subject);
  return call(symbol->second, args);
}

Term Fold::by_cases(const Term& subject) const {
  Term value;
  for (std::size_t index = subject.sort().constructors().size(); index-- > 0;) {
    const Term here = at(*this, subject, index);
    value = value ? ite(is_constructor(subject, index), here, value) : here;
  }
  return simplify(value);
}

Terms Fold::below(const Term& subject, std::size_t constructor) const {
  Terms values;
  const std::vector<Field>& fields = subject.sort().constructors()[constructor].fields;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].sort.is_datatype() && applies(fields[i].sort))
      values.push_back((*this)(select_field(subject, constructor, i)));
  }
  return values;
}

FoldFactory::FoldFactory(const Program& program, Units& units) : units_(units) {
  std::vector<Sort> sorts;
  for (const Clause& clause : program.cases) {
    for (const Term& variable : variables_of(clause)) sorts.push_back(variable.sort());
  }
  containers_ = datatypes_within(sorts);
  std::erase_if(containers_, [](Sort sort) { return !is_recursive(sort); });
  for (const RecursiveFunction& function : program.functional.runnable())
    names_.reserve(function.symbol.name());
}

Fold FoldFactory::define(const std::string& name, Sort result, Fold fold) {
  std::vector<Sort> sorts = containers_;
  std::erase_if(sorts, std::not_fn(fold.applies));
  for (const Sort sort : sorts) {
    std::vector<Sort> inputs = sorts_of(fold.parameters);
    inputs.push_back(sort);
    fold.symbols.emplace(sort, Symbol(names_.claim(sort.name() + "_" + name), inputs, result));
  }
  for (const Sort sort : sorts) {
    const Term subject = fresh_variable("T", sort);
    functions_.push_back(
        {fold.symbols.at(sort), fold(subject).args(), fold.by_cases(subject), {fold.parameters.size()}});
  }
  return fold;
}

void FoldFactory::offer(const Fold& fold, std::vector<Observer>& observers,
                        const std::function<Term(const Term&)>& guard) const {
  for (const Sort sort : containers_) {
    if (!fold.symbols.contains(sort)) continue;
    const Term subject = fresh_variable("T", sort);
    const Term value = fold(subject);
    observers.push_back(
        {value.args(), value, guard ? guard(subject) : boolean(true), fold.parameters.size(), kInventedCost});
  }
}

Fold FoldFactory::define_total(const std::string& name, Sort result, std::function<bool(Sort)> applies,
                               Weight weight, Terms parameters) {
  const auto at = [result, weight = std::move(weight)](const Fold& self, const Term& subject,
                                                       std::size_t constructor) {
    Terms parts = weight(subject, constructor);
    for (const Term& value : self.below(subject, constructor)) parts.push_back(value);
    return result.is_bool() ? conjunction(parts) : sum(parts);
  };
  return define(name, result, {std::move(applies), at, std::move(parameters)});
}

std::function<bool(Sort)> FoldFactory::holder_of(const Units::Unit* unit) {
  return [this, unit](Sort sort) { return std::ranges::count(units_within(sort, units_), unit) > 0; };
}

Terms FoldFactory::items(const Term& subject, std::size_t constructor, const Units::Unit* unit) {
  Terms found;
  for (const std::size_t field : fields_in_order(subject.sort(), constructor, unit, units_))
    found.push_back(select_field(subject, constructor, field));
  return found;
}

FoldFactory::Weight FoldFactory::each_key(const Units::Unit* unit,
                                          const std::function<Term(const Term&)>& weight) {
  return [=, this](const Term& subject, std::size_t constructor) {
    Terms weights;
    for (const Term& item : items(subject, constructor, unit)) {
      if (item.sort().is_int()) weights.push_back(weight(item));
    }
    return weights;
  };
}

std::vector<const Units::Unit*> units_within(Sort sort, Units& units) {
  std::vector<const Units::Unit*> found;
  for (const Sort inner : datatypes_within({sort})) {
    for (std::size_t index = 0; index < inner.constructors().size(); ++index) {
      const std::vector<Field>& fields = inner.constructors()[index].fields;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        if (fields[i].sort.is_int() && std::ranges::count(found, units.of_field(inner, index, i)) == 0)
          found.push_back(units.of_field(inner, index, i));
      }
    }
  }
  return found;
}

std::vector<std::size_t> fields_in_order(Sort sort, std::size_t constructor, const Units::Unit* keys,
                                         Units& units) {
  const std::vector<Field>& fields = sort.constructors()[constructor].fields;
  std::vector<std::size_t> all;
  std::vector<std::size_t> own;
  std::vector<std::size_t> subtrees;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Sort inner = fields[i].sort;
    const bool counts = inner.is_int()
                            ? units.of_field(sort, constructor, i) == keys
                            : inner.is_datatype() && std::ranges::count(units_within(inner, units), keys) > 0;
    if (counts) (inner == sort ? subtrees : own).push_back(all.emplace_back(i));
  }
  if (subtrees.size() != own.size() + 1) return all;
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = (i % 2 == 0 ? subtrees : own)[i / 2];
  return all;
}

}  // namespace catabs::runs
