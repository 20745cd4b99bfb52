// Instances of sorts. Their declarations are read in smtlib_declarations.cpp.
#include "front/smtlib/smtlib_sorts.h"

#include <fmt/core.h>

#include "support/characters.h"

namespace catabs {

std::size_t SortFamily::Hash::operator()(const std::vector<Sort>& sorts) const {
  std::size_t hash = 0;
  for (const Sort sort : sorts) hash = hash * 31 + sort.hash();
  return hash;
}

SmtLibSorts::SmtLibSorts(SmtLibSource& source) : source_(source), arrays_(&add_family("Array", 2)) {
  adopt(Sort::boolean(), {"Bool"});
  adopt(Sort::integer(), {"Int"});
  adopt(Sort::real(), {"Real"});
}

void SmtLibSorts::adopt(Sort datatype, SortFamily family) {
  SortFamily& added = add_family(std::move(family.name), 0);
  added.variants = std::move(family.variants);
  added.instances.emplace(std::vector<Sort>{}, datatype);
  instances_.insert_or_assign(datatype, Instance{&added, 1});
  add_members(added);
}

Sort SmtLibSorts::read(const SExpr& expression) {
  const Sort sort = create(read_pattern(expression, {}), {}, expression);
  define_pending(expression);
  return sort;
}

Sort SmtLibSorts::instance(SortFamily& family, const std::vector<Sort>& arguments, const SExpr& at) {
  const Sort sort = create(family, arguments, at);
  define_pending(at);
  return sort;
}

void SmtLibSorts::match(const SortPattern& pattern, Sort sort, SortBindings& bindings) const {
  if (pattern.family == nullptr) {
    if (!bindings[pattern.parameter]) bindings[pattern.parameter] = sort;
  } else if (is_instance(sort, *pattern.family)) {
    for (std::size_t i = 0; i < pattern.arguments.size(); ++i)
      match(pattern.arguments[i], sort.arguments()[i], bindings);
  }
}

const std::vector<SmtLibSorts::Member>& SmtLibSorts::members(const std::string& name) const {
  static const std::vector<Member> none;
  const auto found = members_.find(name);
  return found == members_.end() ? none : found->second;
}

bool SmtLibSorts::is_instance(Sort sort, const SortFamily& family) const {
  const auto found = instances_.find(sort);
  return found != instances_.end() && found->second.family == &family;
}

Sort SmtLibSorts::create(const SortPattern& pattern, const std::vector<Sort>& arguments, const SExpr& at) {
  if (pattern.family == nullptr) return arguments[pattern.parameter];
  std::vector<Sort> inner;
  inner.reserve(pattern.arguments.size());
  for (const SortPattern& argument : pattern.arguments) inner.push_back(create(argument, arguments, at));
  return create(*pattern.family, inner, at);
}

Sort SmtLibSorts::create(SortFamily& family, const std::vector<Sort>& arguments, const SExpr& at) {
  if (const auto found = family.instances.find(arguments); found != family.instances.end())
    return found->second;
  std::size_t size = 1;
  for (const Sort argument : arguments)
    size += instances_.contains(argument) ? instances_.at(argument).size : 1;
  if (!arguments.empty()) check_instance(++parametric_instances_, size, source_.place(at));
  if (family.alias) return family.instances[arguments] = create(*family.alias, arguments, at);

  const Sort sort = &family == arrays_ ? Sort::array(arguments[0], arguments[1])
                                       : Sort::datatype(family.unique_name, arguments);
  if (sort.is_datatype()) datatypes_.push_back(sort);
  instances_.emplace(sort, Instance{&family, size});
  return family.instances[arguments] = sort;
}

void SmtLibSorts::define_pending(const SExpr& at) {
  const std::size_t first = defined_;
  for (; defined_ < datatypes_.size(); ++defined_) {
    const Sort datatype = datatypes_[defined_];
    std::vector<Constructor> constructors;
    for (const SortFamily::Variant& variant : instances_.at(datatype).family->variants) {
      Constructor& constructor = constructors.emplace_back(Constructor{variant.name, {}});
      for (std::size_t f = 0; f < variant.fields.size(); ++f)
        constructor.fields.push_back(
            {variant.selectors[f], create(variant.fields[f], datatype.arguments(), at)});
    }
    datatype.define(std::move(constructors));
  }
  if (first == defined_) return;
  const std::vector<Sort> empty =
      datatypes_without_values({datatypes_.begin() + static_cast<std::ptrdiff_t>(first), datatypes_.end()});
  if (!empty.empty())
    source_.fail(at, fmt::format("the datatype {} has no values", mention(empty.front().name())),
                 "give it a constructor that does not need a value of it");
}

}  // namespace catabs
