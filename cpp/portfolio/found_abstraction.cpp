#include "portfolio/found_abstraction.h"

#include <algorithm>

#include "engines/refinement/candidates.h"
#include "engines/refinement/parameters.h"

namespace catabs {
namespace {

template <class Entry, class Key>
void add_missing(std::vector<Entry>& entries, const std::vector<Entry>& more, Key key) {
  for (const Entry& entry : more) {
    if (std::ranges::find(entries, std::invoke(key, entry), key) == entries.end()) entries.push_back(entry);
  }
}

std::size_t subject_index(const Problem& abstraction, const Atom& cata) {
  return std::ranges::find(abstraction.catamorphisms, cata.predicate, &Catamorphism::predicate)->subject;
}

/// Adds those of `more` that observe something new, once `alignment` has given them the same subjects.
void add_catas(const Problem& joint, std::vector<Atom>& catas, const std::vector<Atom>& more,
               const Substitution& alignment) {
  const auto known = static_cast<std::ptrdiff_t>(catas.size());
  for (const Atom& original : more) {
    Atom cata = substitute(original, alignment);
    const std::size_t subject = subject_index(joint, cata);
    const auto observes_the_same = [&](const Atom& other) {
      return other.predicate == cata.predicate && other.args[subject] == cata.args[subject];
    };
    if (std::none_of(catas.begin(), catas.begin() + known, observes_the_same))
      catas.push_back(std::move(cata));
  }
}

void join_definitions(Problem& joint, const Problem& other) {
  for (const Clause& clause : other.clauses) {
    if (clause.head &&
        std::ranges::find(joint.predicates, clause.head->predicate) == joint.predicates.end()) {
      joint.clauses.push_back(clause);
    }
  }
  add_missing(joint.predicates, other.predicates, std::identity());
  add_missing(joint.datatypes, other.datatypes, std::identity());
}

void join_annotations(Problem& joint, const Problem& other) {
  add_missing(joint.modes, other.modes, &Mode::predicate);
  add_missing(joint.catamorphisms, other.catamorphisms, &Catamorphism::predicate);
  const auto subject_of = [&](const SortAbstraction& abstraction) {
    return abstraction.catas.front().args[subject_index(joint, abstraction.catas.front())];
  };
  for (const SortAbstraction& more : other.abstractions) {
    const auto known = std::ranges::find(joint.abstractions, more.sort, &SortAbstraction::sort);
    if (known == joint.abstractions.end()) {
      joint.abstractions.push_back(more);
    } else if (known->catas.empty()) {
      *known = more;
    } else if (!more.catas.empty()) {
      add_catas(joint, known->catas, more.catas, {{subject_of(more), subject_of(*known)}});
    }
  }
  for (const Specification& more : other.specifications) {
    const auto known = std::ranges::find(joint.specifications, more.atom.predicate,
                                         [](const Specification& each) { return each.atom.predicate; });
    if (known == joint.specifications.end()) {
      joint.specifications.push_back(more);
    } else {
      add_catas(joint, known->catas, more.catas, catabs::bind(more.atom.args, known->atom.args));
    }
  }
}

}  // namespace

Verification search_abstraction(const Problem& problem, VerifyOptions options) {
  options.wants_abstraction = true;
  return verify(problem, options);
}

std::optional<Problem> found_abstraction(const Problem& problem, const Verification& verification) {
  std::optional<Problem> joint;
  bool own_is_used = false;
  for (const PropertyResult& result : verification.properties) {
    const std::optional<Problem>& found = result.finding.abstraction;
    if (!found) {
      own_is_used = own_is_used || result.verdict == Verdict::Sat;
    } else if (!joint) {
      joint = found;
    } else {
      join_definitions(*joint, *found);
      add_missing(joint->catamorphisms, problem.catamorphisms, &Catamorphism::predicate);
      join_annotations(*joint, *found);
    }
  }
  if (joint && own_is_used) join_annotations(*joint, problem);
  return joint;
}

Problem as_verified(const Problem& problem, const std::optional<Problem>& found) {
  return bind_parameters(found ? with_abstraction(problem, *found) : problem);
}

}  // namespace catabs
