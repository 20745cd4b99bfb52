#pragma once

#include "chc/clause.h"
#include "front/prolog/meaning/inference.h"
#include "front/prolog/meaning/sort_instances.h"
#include "support/name_pool.h"

namespace catabs::syntax {

/// A predicate at definite sorts. Only a polymorphic one has several instances.
struct Instance {
  const PredicateEntry* entry;
  std::vector<Type> types;
  Predicate predicate;
};

/// Turns expressions into terms once inference is over.
class TermBuilder {
 public:
  TermBuilder(const Predicates& predicates, SortInstances& sorts);

  Term term(const Expression& expression);
  Atom atom(const Call& call);
  /// Adds the literal to the body or the constraints of `clause`.
  void add(const TypedLiteral& literal, Clause& clause);

  /// The atom that stands for the condition until conditions() are resolved.
  Atom condition_on(Atom goal, complement::Condition condition);
  const complement::Conditions& conditions() const { return conditions_; }
  /// A predicate that differs from all others.
  Predicate auxiliary(const std::string& name, std::vector<Sort> sorts) {
    return {names_.claim(name), std::move(sorts)};
  }

  /// The first instance keeps the predicate's name; later ones are named after their sorts.
  const Predicate& instance(const PredicateEntry& entry, const std::vector<Type>& types, const Place& place);
  /// In the order in which they were first needed.
  const std::deque<Instance>& instances() const { return instances_; }
  const std::vector<Predicate>& instances_of(const PredicateEntry& entry) { return by_entry_[&entry]; }

 private:
  /// An integer expression with rat(N,D) in it is `numerator / denominator`.
  struct Scaled {
    Term numerator;
    mpz_class denominator = 1;
  };

  Scaled scaled(const Expression& expression);
  Scaled scaled_operation(const Expression& expression, Sort sort);
  Term comparison(const Expression& expression);
  Term other_operation(const Expression& expression, Sort sort);
  Terms terms(const std::vector<const Expression*>& expressions);
  /// The numerators over the denominator that they have in common.
  std::pair<Terms, mpz_class> over_common_denominator(const std::vector<const Expression*>& expressions);

  SortInstances& sorts_;
  NamePool names_;
  complement::Conditions conditions_;
  std::unordered_map<const Expression*, Term> variables_;
  std::deque<Instance> instances_;
  std::unordered_map<const PredicateEntry*, std::vector<Predicate>> by_entry_;
};

}  // namespace catabs::syntax
