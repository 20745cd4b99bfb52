#include "front/prolog/meaning/types.h"

#include <algorithm>
#include <unordered_set>

#include "support/interrupt.h"

namespace catabs::syntax {
namespace {

bool admits(Range range, const SortFamily& family) {
  const bool is_number = family.kind == SortKind::Int || family.kind == SortKind::Real;
  const unsigned member = is_number                            ? 1
                          : family.kind == SortKind::Bool      ? 2
                          : family.kind == SortKind::BitVector ? 4
                                                               : 8;
  return (static_cast<unsigned>(range) & member) != 0;
}

Scheme parameter(std::size_t index) { return {.parameter = index}; }

}  // namespace

const SortFamily& bool_family() {
  static const SortFamily family{"bool", 0, SortKind::Bool};
  return family;
}

const SortFamily& int_family() {
  static const SortFamily family{"int", 0, SortKind::Int};
  return family;
}

const SortFamily& real_family() {
  static const SortFamily family{"real", 0, SortKind::Real};
  return family;
}

const SortFamily& string_family() {
  static const SortFamily family{"string", 0, SortKind::String};
  return family;
}

const SortFamily& array_family() {
  static const SortFamily family{"array", 2, SortKind::Array};
  return family;
}

const SortFamily& list_family() {
  static const SortFamily family{
      .name = "list",
      .arity = 1,
      .datatype_kind = DatatypeKind::List,
      .constructors = {{"[]"}, {"[|]", {parameter(0), Scheme{&family, {parameter(0)}}}}}};
  return family;
}

const SortFamily& pair_family() {
  static const SortFamily family{.name = "pair",
                                 .arity = 2,
                                 .datatype_kind = DatatypeKind::Pair,
                                 .constructors = {{",", {parameter(0), parameter(1)}}}};
  return family;
}

Type Types::unknown(Range range) {
  const auto type = static_cast<Type>(nodes_.size());
  nodes_.push_back({.parent = type, .range = range});
  return type;
}

std::vector<Type> Types::unknowns(std::size_t count) {
  std::vector<Type> types(count);
  for (Type& type : types) type = unknown();
  return types;
}

Type Types::apply(const SortFamily& family, const std::vector<Type>& args) {
  const Type type = unknown();
  nodes_.back().family = &family;
  nodes_.back().first_argument = static_cast<std::uint32_t>(arguments_.size());
  arguments_.insert(arguments_.end(), args.begin(), args.end());
  return type;
}

Type Types::instantiate(const Scheme& scheme, const std::vector<Type>& parameters) {
  if (scheme.family == nullptr) {
    return scheme.parameter == Scheme::kMistaken ? unknown() : parameters[scheme.parameter];
  }
  std::vector<Type> args;
  args.reserve(scheme.args.size());
  for (const Scheme& arg : scheme.args) args.push_back(instantiate(arg, parameters));
  return apply(*scheme.family, args);
}

Type Types::representative(Type type) const {
  while (node(type).parent != type) type = node(type).parent;
  return type;
}

void Types::overwrite(Type type, const Node& value) {
  trail_.emplace_back(type, node(type));
  nodes_[static_cast<std::size_t>(type)] = value;
}

void Types::undo_to(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    nodes_[static_cast<std::size_t>(trail_.back().first)] = trail_.back().second;
  }
}

bool Types::occurs(Type unknown, Type type) const {
  std::vector<Type> pending{type};
  std::unordered_set<Type> seen;
  while (!pending.empty()) {
    const Type next = representative(pending.back());
    pending.pop_back();
    if (next == unknown) return true;
    const SortFamily* head = family(next);
    if (head == nullptr || head->arity == 0 || !seen.insert(next).second) continue;
    poll_interrupt();
    for (std::size_t i = 0; i < head->arity; ++i) pending.push_back(argument(next, i));
  }
  return false;
}

bool Types::merge(Type a, Type b) {
  a = representative(a);
  b = representative(b);
  if (a == b) return true;
  if (family(a) == nullptr) std::swap(a, b);
  Node merged = node(a);
  if (merged.family == nullptr) {
    const unsigned common = static_cast<unsigned>(merged.range) & static_cast<unsigned>(node(b).range);
    if (common == 0) return false;
    merged.range = static_cast<Range>(common);
  } else if (family(b) == nullptr) {
    if (!admits(node(b).range, *merged.family) || (merged.family->arity > 0 && occurs(b, a))) return false;
  } else {
    if (family(b) != merged.family) return false;
    for (std::size_t i = 0; i < merged.family->arity; ++i) {
      if (!merge(argument(a, i), argument(b, i))) return false;
    }
  }
  // The larger class absorbs the smaller, which keeps paths short without compressing them.
  if (node(a).members < node(b).members) std::swap(a, b);
  merged.parent = a;
  merged.members = node(a).members + node(b).members;
  overwrite(a, merged);
  overwrite(b, {.parent = a});
  return true;
}

bool Types::unify(Type a, Type b) {
  const std::size_t before = mark();
  if (merge(a, b)) return true;
  undo_to(before);
  return false;
}

void Types::describe(Type type, std::string& text) const {
  constexpr std::size_t kLongest = 120;
  const SortFamily* head = family(type);
  if (text.size() > kLongest) {
    text += "...";
  } else if (head == nullptr) {
    text += root(type).range == Range::Any ? "_" : root(type).range == Range::Bits ? "bv(_)" : "int";
  } else {
    text += head->name;
    for (std::size_t i = 0; i < head->arity; ++i) {
      text += i == 0 ? "(" : ", ";
      describe(argument(type, i), text);
    }
    if (head->arity > 0) text += ")";
  }
}

std::string Types::describe(Type type) const {
  if (family(type) == nullptr && root(type).range != Range::Any)
    return root(type).range == Range::Bits ? "a bit-vector" : "a number";
  std::string text;
  describe(type, text);
  return text;
}

}  // namespace catabs::syntax
