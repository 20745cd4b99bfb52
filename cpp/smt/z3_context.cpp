#include "smt/z3_bridge.h"

#include <algorithm>

namespace catabs::smt {

Z3Context& Z3Context::of_thread() {
  // Made on first use, since that takes milliseconds.
  thread_local Z3Context context;
  published() = &context;
  return context;
}

std::atomic<Z3Context*>& Z3Context::published() {
  thread_local std::atomic<Z3Context*> context = nullptr;
  return context;
}

z3::sort Z3Context::translate(Sort sort) {
  const auto remember = [&](const z3::sort& translated) {
    sorts.insert_or_assign(translated.id(), sort);
    Z3_inc_ref(z3, translated);  // Its id must not be given to another sort.
    return translated;
  };
  switch (sort.kind()) {
    case SortKind::Bool:
      return z3.bool_sort();
    case SortKind::Int:
      return z3.int_sort();
    case SortKind::Real:
      return z3.real_sort();
    case SortKind::Array:
      return remember(z3.array_sort(translate(sort.arguments()[0]), translate(sort.arguments()[1])));
    default:
      return datatype(sort).sort;
  }
}

namespace {

/// The datatypes that the values of `sort` can hold.
std::vector<Sort> held_by(Sort sort) {
  std::vector<Sort> held{sort};
  for (std::size_t next = 0; next < held.size(); ++next) {
    for (const Constructor& constructor : held[next].constructors()) {
      for (const Field& field : constructor.fields) {
        if (field.sort.is_datatype() && std::count(held.begin(), held.end(), field.sort) == 0) {
          held.push_back(field.sort);
        }
      }
    }
  }
  return held;
}

}  // namespace

const Z3Context::Datatype& Z3Context::datatype(Sort sort) {
  if (const auto found = datatypes_.find(sort); found != datatypes_.end()) return found->second;
  // Z3 wants mutually recursive datatypes together, after those that their array fields hold.
  std::vector<Sort> group = held_by(sort);
  for (const Sort member : group) {
    for (const Constructor& constructor : member.constructors()) {
      for (const Field& field : constructor.fields) {
        if (field.sort.kind() != SortKind::Array) continue;
        if (is_within(member, field.sort)) {
          throw z3::exception("a datatype is recursive through an array");
        }
        translate(field.sort);
      }
    }
  }
  std::erase_if(group, [&](Sort member) { return datatypes_.contains(member); });
  declare(group);
  return datatypes_.at(sort);
}

void Z3Context::declare(const std::vector<Sort>& group) {
  std::vector<Z3_symbol> names;
  std::vector<Z3_constructor_list> lists;
  std::vector<Z3_constructor> all_constructors;
  z3::sort_vector kept_alive(z3);
  for (const Sort sort : group) {
    const std::size_t first = all_constructors.size();
    for (const Constructor& constructor : sort.constructors()) {
      std::vector<Z3_symbol> field_names;
      std::vector<Z3_sort> field_sorts;
      std::vector<unsigned> group_indices;
      for (const Field& field : constructor.fields) {
        const auto in_group = std::find(group.begin(), group.end(), field.sort);
        if (in_group == group.end()) kept_alive.push_back(translate(field.sort));
        field_names.push_back(fresh_name());
        field_sorts.push_back(in_group == group.end() ? Z3_sort(kept_alive.back()) : nullptr);
        group_indices.push_back(static_cast<unsigned>(in_group - group.begin()));
      }
      all_constructors.push_back(Z3_mk_constructor(z3, fresh_name(), fresh_name(), field_names.size(),
                                                   field_names.data(), field_sorts.data(),
                                                   group_indices.data()));
    }
    names.push_back(fresh_name());
    lists.push_back(Z3_mk_constructor_list(z3, sort.constructors().size(), &all_constructors[first]));
  }
  std::vector<Z3_sort> declared(group.size());
  Z3_mk_datatypes(z3, group.size(), names.data(), declared.data(), lists.data());
  z3.check_error();
  for (Z3_sort sort : declared) kept_alive.push_back(z3::sort(z3, sort));
  for (Z3_constructor_list list : lists) Z3_del_constructor_list(z3, list);
  for (Z3_constructor constructor : all_constructors) Z3_del_constructor(z3, constructor);

  for (std::size_t i = 0; i < group.size(); ++i) {
    Datatype entry{z3::sort(z3, declared[i])};
    sorts.insert_or_assign(entry.sort.id(), group[i]);
    for (unsigned c = 0; c < group[i].constructors().size(); ++c) {
      const auto add = [&](std::vector<z3::func_decl>& to, Z3_func_decl declaration, Op op, unsigned field) {
        members.emplace(to.emplace_back(z3, declaration).id(), Member{op, group[i], c, field});
      };
      add(entry.constructors, Z3_get_datatype_sort_constructor(z3, declared[i], c), Op::Construct, 0);
      add(entry.testers, Z3_get_datatype_sort_recognizer(z3, declared[i], c), Op::Is, 0);
      entry.selectors.emplace_back();
      for (unsigned f = 0; f < group[i].constructors()[c].fields.size(); ++f) {
        add(entry.selectors.back(), Z3_get_datatype_sort_constructor_accessor(z3, declared[i], c, f),
            Op::Field, f);
      }
    }
    datatypes_.emplace(group[i], std::move(entry));
  }
}

}  // namespace catabs::smt
