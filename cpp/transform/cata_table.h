#pragma once

#include <deque>

#include "analysis/catalog.h"

namespace catabs {

/// The catamorphism atoms of one clause. There is one entry for each catamorphism, parameters and subject,
/// which is step 3 of rule R2 (functionality). Entries on constructor terms are unfolded, which is step 2.
class CataTable {
 public:
  struct Entry {
    const Scheme* scheme;
    Terms parameters;
    Term subject;
    Terms results;

    /// Its results follow from the entries on the parts of its subject.
    bool is_unfolded() const { return subject.is(Op::Construct) || subject.is(Op::Ite); }
  };

  /// Holds the catamorphism atoms of `clause`.
  CataTable(const Clause& clause, const Catalog& catalog, bool merge_cases);

  /// The results of the entry, which is added if it is missing.
  const Terms& results(const Scheme& scheme, const Terms& parameters, const Term& subject);

  const std::deque<Entry>& entries() const { return entries_; }
  std::vector<const Entry*> entries_on(const Term& subject) const;

  /// What functionality and unfolding gave: all constraints hold, and one formula of each choice.
  const Terms& constraints() const { return constraints_; }
  const std::vector<Terms>& choices() const { return choices_; }

  /// A variable whose name is new in the clause.
  Term variable(const std::string& name, Sort sort);

 private:
  const Entry& enter(const Scheme& scheme, const Terms& parameters, const Term& subject,
                     const Terms& results = {});
  void unfold_new_entries();
  void unfold_constructor(const Entry& entry);
  void unfold_conditional(const Entry& entry);
  Term equation(const Term& result, const Term& value) const;

  const Catalog* catalog_;
  bool merge_cases_;
  Place place_;
  NamePool names_;
  TermSet added_variables_;
  std::deque<Entry> entries_;
  std::size_t unfolded_ = 0;
  TermMap<std::size_t> by_inputs_;
  TermMap<std::vector<std::size_t>> by_subject_;
  Terms constraints_;
  std::vector<Terms> choices_;
};

/// A clause between Unfold and Fold. Its body has the program atoms, and the table has the others.
struct OpenClause {
  Clause clause;
  CataTable catas;
};

/// For the variable that holds a result: "Len_Xs".
std::string result_name(const Scheme& scheme, std::size_t result, const Term& subject);

}  // namespace catabs
