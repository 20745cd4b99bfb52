#pragma once

#include <map>

#include "engines/runs/circuit.h"
#include "engines/runs/expander.h"
#include "engines/runs/table.h"

namespace catabs::runs {

/// A lemma on trial. Without a table it says that no query can be met.
struct Conjecture {
  Table* table = nullptr;
  Cube cube;
  int cost = 0;
};
using Conjectures = std::vector<const Conjecture*>;

/// A table's variables with particular terms for them.
struct Site {
  Table* table = nullptr;
  std::vector<Feature> features;
  std::vector<Circuit::Wire> values;
  std::vector<Circuit::Wire> guards;
};

/// One case of an induction, with its own solver: a clause, or a constructor for the facts about a datatype.
class Step {
 public:
  /// The arguments of a table.
  struct Use {
    Table* table = nullptr;
    Terms arguments;
  };
  struct Statement {
    Use conclusion;
    Terms constraints;
    std::vector<Use> premises;
    std::vector<Lemma> given;  ///< Without arguments, and with at most one parameter.
    /// The facts that may be assumed of a value, or null.
    std::function<Table*(const Term&)> facts_about;
  };

  Step(const Statement& statement, const Functions& functions, Units& units);

  /// Whether the lemmas, wherever they apply, give the goal: Unsat if so. After Sat the circuit has the
  /// model.
  smt::Answer check(const Conjecture& goal, const Conjectures& lemmas);
  /// After Unsat: those of the lemmas that suffice.
  Conjectures core(Conjectures lemmas);
  bool can_use(const Conjecture& lemma) const { return tables_.contains(lemma.table); }

  Circuit& circuit() { return circuit_; }
  const Site& conclusion() const { return conclusion_; }
  const std::vector<Site>& premises() const { return premises_; }
  Circuit::Wire constraint() const { return constraint_; }

 private:
  Site site_of(Table& table, Terms arguments, const Terms& parameters);
  void add_sites(const Use& use, const std::vector<std::pair<Term, Term>>& offered, Units& units);
  void open_values(const Statement& statement);
  Term switch_of(const Conjecture& conjecture, bool is_goal);

  smt::Solver solver_;
  Circuit circuit_{solver_};
  Expander expand_;
  Site conclusion_;
  std::vector<Site> premises_;
  std::unordered_set<const Table*> tables_;
  Circuit::Wire constraint_ = 0;
  std::map<std::pair<const Conjecture*, bool>, Term> switches_;
};

/// An equivalent clause in which the variables that equations define are replaced by their values.
Clause with_definitions_applied(Clause clause);

}  // namespace catabs::runs
