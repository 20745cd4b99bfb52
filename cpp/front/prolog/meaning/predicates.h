#pragma once

#include "front/prolog/meaning/datatypes.h"

namespace catabs::syntax {

/// What the source says about one name and arity.
struct PredicateEntry {
  std::string name;
  std::size_t arity = 0;
  std::optional<std::vector<Scheme>> signature;
  std::size_t sort_parameters = 0;
  std::vector<Type> types;         ///< Of its arguments, unless it is polymorphic.
  const Statement* declaration{};  ///< Its signature.
  const Statement* definition{};   ///< The head of its first clause.
  bool called = false;
  bool disputed = false;  ///< Two definitions or signatures clash, and that has been reported.
  bool spread_over_files = false;

  bool is_polymorphic() const { return sort_parameters > 0; }
};

/// The predicates that have a signature or clauses, in that order, then those that are only called.
class Predicates {
 public:
  Predicates(const Datatypes& datatypes, Types& types, Mistakes& mistakes)
      : datatypes_(datatypes), types_(types), mistakes_(mistakes) {}

  /// Both throw InputError for a conflict, and keep a pointer to the statement.
  void declare(const Statement& signature);
  PredicateEntry& define(const Statement& head);

  /// Null if there is none.
  PredicateEntry* find(std::string_view name, std::size_t arity) const;
  PredicateEntry* find(const Tree& atom) const;

  /// The predicate that `use` names. An undefined one is an error if any predicate has a signature, and then
  /// the result is null; otherwise it is a warning, and the predicate is empty.
  PredicateEntry* resolve(const Tree& use, std::size_t arity);
  void report_undefined(const Tree& use, std::size_t arity);
  /// "did you mean ...?" for a warning about an unknown indicator, or nothing.
  std::string guess(const std::string& name);

  /// New types for one use of a polymorphic predicate; the same each time for any other.
  std::vector<Type> argument_types(const PredicateEntry& entry);

  /// Takes from VeriMAP's list of SMT-LIB sorts what fits the clauses.
  void apply_sort_hint(const Tree& signature);
  /// Warns of heads that look like a misspelling of a declared predicate.
  void warn_of_stray_heads();

  const std::deque<PredicateEntry>& entries() const { return entries_; }

 private:
  PredicateEntry& add(const std::string& name, std::size_t arity);
  std::vector<std::string> indicators(bool only_declared) const;

  const Datatypes& datatypes_;
  Types& types_;
  Mistakes& mistakes_;
  std::deque<PredicateEntry> entries_;
  std::unordered_map<std::string, PredicateEntry*> by_indicator_;
  std::unordered_set<std::string> undefined_;
  bool has_signatures_ = false;
  std::size_t guesses_ = 0;
};

}  // namespace catabs::syntax
