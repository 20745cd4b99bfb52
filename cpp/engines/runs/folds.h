#pragma once

#include "engines/runs/units.h"
#include "support/name_pool.h"

namespace catabs::runs {

/// One idea as a function for each recursive datatype that it applies to. On records it is written out.
struct Fold {
  /// The value at one constructor, which `subject` is known to have.
  using Case = std::function<Term(const Fold& self, const Term& subject, std::size_t constructor)>;

  std::function<bool(Sort)> applies;
  Case at;
  Terms parameters;
  std::unordered_map<Sort, Symbol> symbols;

  Term operator()(const Term& subject) const;
  Term by_cases(const Term& subject) const;
  /// Its values on those fields to which it applies.
  Terms below(const Term& subject, std::size_t constructor) const;
};

/// Defines folds over the recursive datatypes of a program.
class FoldFactory {
 protected:
  using Weight = std::function<Terms(const Term& subject, std::size_t constructor)>;

  FoldFactory(const Program& program, Units& units);

  Fold define(const std::string& name, Sort result, Fold fold);
  /// The sum or the conjunction of the weights of all constructors within a value.
  Fold define_total(const std::string& name, Sort result, std::function<bool(Sort)> applies, Weight weight,
                    Terms parameters = {});
  /// Adds an observer for each of its functions.
  void offer(const Fold& fold, std::vector<Observer>& observers,
             const std::function<Term(const Term&)>& guard = {}) const;

  std::function<bool(Sort)> holder_of(const Units::Unit* unit);
  /// The keys and the values that hold keys, from left to right.
  Terms items(const Term& subject, std::size_t constructor, const Units::Unit* unit);
  Weight each_key(const Units::Unit* unit, const std::function<Term(const Term&)>& weight);

  Units& units_;
  std::vector<Sort> containers_;
  std::vector<RecursiveFunction> functions_;

 private:
  NamePool names_;
};

/// The fields of a constructor from left to right, with a key between two subtrees wherever it is declared.
std::vector<std::size_t> fields_in_order(Sort sort, std::size_t constructor, const Units::Unit* keys,
                                         Units& units);

/// The units of the integers that a value of the sort can hold.
std::vector<const Units::Unit*> units_within(Sort sort, Units& units);

}  // namespace catabs::runs
