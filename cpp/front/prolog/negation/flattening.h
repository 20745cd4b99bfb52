#pragma once

#include "front/prolog/negation/searches.h"
#include "support/name_pool.h"

namespace catabs::complement {

/// Turns clauses whose terms apply searches and selectors into Horn clauses with patterns.
class Flattening {
 public:
  Flattening(const Searches& searches, const Problem& problem);

  /// Equivalent clauses. With `whole` there is one, which may keep selectors.
  std::vector<Clause> flatten(const Clause& clause, bool whole);
  /// Adds the predicates of the searches that the flattened clauses call, and what has to be proved of them.
  void define_searches(Problem& problem);
  /// An equivalent atom of a search that was defined, if there is one; else the atom itself.
  Atom decided(const Atom& atom) const;

 private:
  void expand(Clause clause);
  void split(const Clause& clause, const Term& variable);
  void decide(const Clause& clause, const Term& condition);
  void make_call(Clause clause, const Term& application);
  Term unfolded(const Term& application) const;
  Term base_case(const Term& application) const;
  Term followed(const Term& term, Terms& path);
  bool is_safe(const Term& application, const Clause& clause) const;
  const Predicate& predicate_of(const Search& search);

  const Searches& searches_;
  std::unordered_map<const Search*, std::size_t> groups_;  ///< Equal for those that apply each other.
  NamePool names_;
  std::vector<const Search*> called_;
  std::unordered_map<const Search*, Predicate> predicates_;

  // Of the clause that is being flattened.
  const Search* owner_ = nullptr;
  bool whole_ = false;
  std::size_t steps_ = 0;
  std::vector<Clause> done_;
};

}  // namespace catabs::complement
