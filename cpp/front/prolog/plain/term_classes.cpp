#include "front/prolog/plain/term_classes.h"

#include <algorithm>

#include "support/interrupt.h"

namespace catabs::plain {
namespace {

const Member* namesake(const TermClass& within, const Member& member) {
  const auto found = std::ranges::find_if(within.members, [&](const Member& other) {
    return other.kind == member.kind && other.name == member.name &&
           other.fields.size() == member.fields.size();
  });
  return found == within.members.end() ? nullptr : &*found;
}

}  // namespace

ClassId TermClasses::fresh() {
  classes_.emplace_back();
  return parents_.emplace_back(static_cast<ClassId>(classes_.size()));
}

ClassId TermClasses::find(ClassId id) const {
  while (parents_[id - 1] != id) id = parents_[id - 1] = parents_[parents_[id - 1] - 1];
  return id;
}

void TermClasses::unify(ClassId one, ClassId other) {
  for (std::vector<std::pair<ClassId, ClassId>> pending{{one, other}}; !pending.empty();) {
    poll_interrupt();
    const ClassId kept = std::min(find(pending.back().first), find(pending.back().second));
    const ClassId joined = std::max(find(pending.back().first), find(pending.back().second));
    pending.pop_back();
    if (kept == joined) continue;
    TermClass old = std::move(classes_[joined - 1]);
    TermClass& merged = classes_[kept - 1];
    parents_[joined - 1] = kept;
    merged.is_rational = merged.is_rational || old.is_rational;
    merged.is_tested = merged.is_tested || old.is_tested;
    if (old.declared)
      std::tie(merged.declared, merged.declared_members) = std::pair(old.declared, old.declared_members);
    for (Member& member : old.members) {
      const Member* known = namesake(merged, member);
      for (std::size_t i = 0; known != nullptr && i < member.fields.size(); ++i)
        pending.emplace_back(known->fields[i], member.fields[i]);
      if (known == nullptr) merged.members.push_back(std::move(member));
    }
  }
}

std::vector<ClassId> TermClasses::fields(ClassId id, Tree::Kind kind, const std::string& name,
                                         std::size_t arity) {
  Member member{kind, name, std::vector<ClassId>(arity)};
  if (const Member* known = namesake((*this)[id], member)) return known->fields;
  if (member.is_list_cell()) {
    (*this)[id].members.insert((*this)[id].members.end(), {{kind, "[]"}, {kind, "[|]", {fresh(), id}}});
    return fields(id, kind, name, arity);
  }
  for (ClassId& field : member.fields) field = fresh();
  return (*this)[id].members.emplace_back(std::move(member)).fields;
}

TermClasses::Shape TermClasses::shape(ClassId id) const {
  const auto is_list = [&](ClassId each) {
    return (*this)[each].members.size() == 2 && (*this)[each].members[0].is_list_cell();
  };
  const std::vector<Member>& members = (*this)[id].members;
  if (members.empty()) return Shape::Unused;
  if (members.size() == 1 && members[0].is_number()) return Shape::Number;
  // A list of itself needs a type of its own.
  std::set<ClassId> elements;
  for (ClassId next = find(id); is_list(next) && elements.insert(next).second;) {
    next = find((*this)[next].members[1].fields[0]);
    if (next == find(id)) return Shape::Mixed;
  }
  return is_list(id) ? Shape::List : Shape::Mixed;
}

bool TermClasses::is_rational(ClassId id) const {
  const Member* number = namesake((*this)[id], {Tree::Kind::Integer, "", {0}});
  return number != nullptr && (*this)[number->fields[0]].is_rational;
}

std::set<ClassId> TermClasses::within(ClassId id) const {
  std::set<ClassId> found;
  for (std::vector<ClassId> pending{id}; !pending.empty();) {
    const TermClass& next = (*this)[pending.back()];
    pending.pop_back();
    for (const Member& member : next.members) {
      for (const ClassId field : member.is_number() ? std::vector<ClassId>() : member.fields) {
        if (found.insert(find(field)).second) pending.push_back(field);
      }
    }
  }
  return found;
}

bool TermClasses::are_alike(const std::vector<ClassId>& some, const std::vector<ClassId>& others,
                            bool fills_unused) const {
  std::set<std::pair<ClassId, ClassId>> seen;
  std::map<ClassId, ClassId> filled;
  const auto current = [&](ClassId id) {
    for (id = find(id); filled.contains(id);) id = filled.at(id);
    return id;
  };
  const std::function<bool(ClassId, ClassId)> fit = [&](ClassId a, ClassId b) {
    a = current(a);
    b = current(b);
    if (a == b || !seen.emplace(a, b).second) return true;
    if ((*this)[a].is_tested != (*this)[b].is_tested && (shape(a) != Shape::List || shape(b) != Shape::List))
      return false;
    if (shape(b) == Shape::Unused) std::swap(a, b);
    if (shape(a) == Shape::Unused) {
      const bool is_plain = shape(b) == Shape::Unused || (shape(b) == Shape::Number && !is_rational(b));
      filled.emplace(a, b);
      return is_plain || (fills_unused && !within(b).contains(a));
    }
    if (shape(a) != shape(b) || is_rational(a) != is_rational(b) ||
        (*this)[a].declared.has_value() != (*this)[b].declared.has_value())
      return false;
    bool overlap = false;
    for (const Member& member : (*this)[a].members) {
      const Member* other = namesake((*this)[b], member);
      overlap = overlap || other != nullptr;
      if (other != nullptr && !member.is_number() && !std::ranges::equal(member.fields, other->fields, fit))
        return false;
    }
    return overlap;
  };
  return std::ranges::equal(some, others, fit);
}

}  // namespace catabs::plain
