#include "engines/encodings/skeletons.h"

#include <map>

#include "chc/build.h"

namespace catabs {

Term Skeletons::of(const Term& term) {
  std::size_t room = 1000;  // As a tree, a term may be exponentially larger.
  return of_part(term, room);
}

Term Skeletons::hole(Sort sort) {
  const auto [found, is_new] = holes_.try_emplace(sort);
  if (is_new) found->second = fresh_variable("Hole", sort);
  return found->second;
}

Term Skeletons::of_part(const Term& term, std::size_t& room) {
  if (room == 0) return hole(term.sort());
  --room;
  if (term.is(Op::Construct)) {
    Terms fields;
    for (const Term& field : term.args()) fields.push_back(of_part(field, room));
    return term.with_args(std::move(fields));
  }
  if (!term.is(Op::Store)) return term.is_value() && term.args().empty() ? term : hole(term.sort());
  std::map<std::size_t, Term> stores;
  for (Term rest = term; rest.is(Op::Store) && rest[1].is_value() && rest[1].args().empty();
       rest = Term(rest[0])) {
    stores.emplace(ranks_.emplace(rest[1], ranks_.size()).first->second, rest);
  }
  Term array = hole(term.sort());
  for (const auto& [_, store] : stores) {
    const Term cell = of_part(store[2], room);
    if (!cell.is_variable()) array = store.with_args({array, store[1], cell});
  }
  return array;
}

Term Skeletons::instance(const Term& skeleton) {
  if (skeleton.is_ground()) return skeleton;
  if (skeleton.is_variable()) return fresh_copy(skeleton);
  Terms args;
  for (const Term& arg : skeleton.args()) args.push_back(instance(arg));
  return skeleton.with_args(std::move(args));
}

Term Skeletons::fits(const Term& subject, const Term& skeleton) {
  if (skeleton.is_variable()) return boolean(true);
  if (skeleton.is_ground()) return equal(subject, skeleton);
  if (skeleton.is(Op::Store)) {
    return conjunction(
        {fits(subject, skeleton[0]), fits(make(Op::Select, {subject, skeleton[1]}), skeleton[2])});
  }
  Terms parts{is_constructor(subject, skeleton.constructor())};
  for (std::size_t i = 0; i < skeleton.args().size(); ++i) {
    parts.push_back(fits(select_field(subject, skeleton.constructor(), i), skeleton[i]));
  }
  return conjunction(parts);
}

}  // namespace catabs
