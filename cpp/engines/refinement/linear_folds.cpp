#include "engines/refinement/linear_folds.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/normalize.h"
#include "engines/invariants/affine_hull.h"
#include "engines/refinement/shapes.h"
#include "smt/solver.h"

namespace catabs {
namespace {

constexpr std::size_t kMostFolds = 6;
constexpr std::size_t kMostTries = 24;
constexpr int kMostUnfoldings = 4;
constexpr std::size_t kMostClauses = 64;

/// An integer argument of a predicate, seen as a function of its container argument.
struct Observer {
  Predicate predicate;
  std::size_t subject;
  std::size_t result;

  Sort sort() const { return predicate.sorts()[subject]; }
};

/// One for each field of a constructor, then the constant. That of a container is for the fold's value on it.
using Coefficients = std::vector<mpq_class>;

std::vector<Observer> observers_of(const Predicate& predicate) {
  const std::vector<Sort>& sorts = predicate.sorts();
  const auto subject = std::ranges::find_if(sorts, &Sort::is_datatype);
  if (std::ranges::count_if(sorts, &Sort::is_datatype) != 1 || shape_of(*subject) != Shape::Container)
    return {};
  std::vector<Observer> observers;
  for (std::size_t i = 0; i < sorts.size(); ++i) {
    if (sorts[i].is_int())
      observers.push_back({predicate, static_cast<std::size_t>(subject - sorts.begin()), i});
  }
  return observers;
}

/// The clause with its body atom at `position` replaced by the body of `callee`.
std::optional<Clause> resolvent(Clause clause, std::size_t position, const Clause& callee) {
  const Clause inner = rename_apart(callee);
  for (std::size_t i = 0; i < inner.head->args.size(); ++i) {
    clause.constraints.push_back(equal(clause.body[position].args[i], inner.head->args[i]));
  }
  clause.body.erase(clause.body.begin() + static_cast<std::ptrdiff_t>(position));
  clause.body.insert(clause.body.end(), inner.body.begin(), inner.body.end());
  clause.constraints.insert(clause.constraints.end(), inner.constraints.begin(), inner.constraints.end());
  return normalize(clause);
}

/// The clauses of the predicate, with the first few calls of other predicates unfolded. None if they are
/// many.
std::vector<Clause> direct_clauses(const Predicate& predicate, const Problem& problem,
                                   const ClauseIndex& index) {
  const Atom general = fresh_atom(predicate);
  std::vector<Clause> clauses{{.head = general, .body = {general}}};
  for (int round = 0; round <= kMostUnfoldings; ++round) {
    for (Clause& clause : std::exchange(clauses, {})) {
      const auto call = std::ranges::find_if(
          clause.body, [&](const Atom& atom) { return round == 0 || atom.predicate != predicate; });
      if (call == clause.body.end()) {
        clauses.push_back(std::move(clause));
        continue;
      }
      for (const std::size_t callee : index.defining(call->predicate)) {
        if (clauses.size() >= kMostClauses) return {};
        if (auto next = resolvent(clause, call - clause.body.begin(), problem.clauses[callee]))
          clauses.push_back(std::move(*next));
      }
    }
  }
  return clauses;
}

/// What the clause says of `inputs`, one for each field of the constructor, and of `result`.
Term case_of(const Clause& clause, const Observer& observer, std::size_t constructor, const Terms& inputs,
             const Term& result) {
  const Term& pattern = clause.head->args[observer.subject];
  if (pattern.is(Op::Construct) && pattern.constructor() != constructor) return boolean(false);
  Terms parts = clause.constraints;
  parts.push_back(equal(result, clause.head->args[observer.result]));
  for (std::size_t i = 0; pattern.is(Op::Construct) && i < inputs.size(); ++i) {
    if (pattern[i].sort().is_int()) parts.push_back(equal(inputs[i], pattern[i]));
    for (const Atom& call : clause.body) {
      if (call.predicate == observer.predicate && call.args[observer.subject] == pattern[i]) {
        parts.push_back(equal(inputs[i], call.args[observer.result]));
      }
    }
  }
  return conjunction(parts);
}

/// The linear equations over integer `variables` that `formula` implies; none if the solver gives up.
Terms implied_equations(const Term& formula, const Terms& variables) {
  smt::Solver solver(smt::kBrief);
  solver.add(formula);
  AffineHull hull;
  Terms equations{equal(variables.back(), integer(0))};  // Where no clause applies, any value will do.
  for (smt::Answer answer = solver.check(); answer != smt::Answer::Unsat; answer = solver.check()) {
    AffineHull::Point point;
    for (const Term& variable : variables) {
      const Term value = answer == smt::Answer::Sat ? solver.value(variable) : Term();
      if (!value) return {};
      point.push_back(value.number().get_num());
    }
    hull.add(point);
    equations = hull.equations(variables);
    solver.add(negation(conjunction(equations)));
  }
  return equations;
}

std::optional<Coefficients> fit(const std::vector<Clause>& clauses, const Observer& observer,
                                std::size_t constructor) {
  const std::size_t arity = observer.sort().constructors()[constructor].fields.size();
  const Terms variables = fresh_variables("N", std::vector(arity + 1, Sort::integer()));
  const Terms inputs(variables.begin(), variables.end() - 1);
  Terms cases;
  for (const Clause& clause : clauses)
    cases.push_back(case_of(clause, observer, constructor, inputs, variables.back()));
  for (const Term& equation : implied_equations(disjunction(cases), variables)) {
    const Term value = solve_for(variables.back(), equation);
    if (!value) continue;
    const LinearSum total = linearize(value);
    Coefficients coefficients;
    for (const Term& input : inputs) coefficients.push_back(total.coefficient(input));
    coefficients.push_back(total.constant);
    return coefficients;
  }
  return {};
}

struct LinearFold {
  Sort sort;
  std::vector<Coefficients> cases;  ///< One for each constructor.

  bool operator==(const LinearFold&) const = default;
};

/// Nothing unless the result is linear at every constructor, and somewhere depends on that of a field.
std::optional<LinearFold> fold_behind(const Observer& observer, const std::vector<Clause>& clauses) {
  LinearFold fold{observer.sort()};
  bool recurs = false;
  for (const Constructor& constructor : fold.sort.constructors()) {
    std::optional<Coefficients> coefficients = fit(clauses, observer, fold.cases.size());
    if (!coefficients) return {};
    for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
      recurs = recurs || (constructor.fields[i].sort == fold.sort && (*coefficients)[i] != 0);
    }
    fold.cases.push_back(std::move(*coefficients));
  }
  return recurs ? std::optional(fold) : std::nullopt;
}

Catamorphism define_fold(CataFactory& factory, const LinearFold& fold, const std::string& origin) {
  Catamorphism self = factory.declare(fold.sort, "linear " + origin, {}, {Sort::integer()});
  factory.define(self, [&](CaseWriter& writer) {
    const Coefficients& coefficients = fold.cases[writer.value().constructor()];
    LinearSum total{.constant = coefficients.back()};
    for (std::size_t i = 0; i + 1 < coefficients.size(); ++i) {
      if (coefficients[i] == 0) continue;
      const Term& field = writer.value()[i];
      total.parts.emplace_back(field.sort().is_int() ? field : writer.call(self, field)[0], coefficients[i]);
    }
    return Terms{to_term(total, Sort::integer())};
  });
  return self;
}

}  // namespace

std::vector<Catamorphism> define_linear_folds(CataFactory& factory, const Problem& problem,
                                              const std::vector<Catamorphism>& known) {
  const ClauseIndex index(problem);
  std::vector<LinearFold> folds;
  std::vector<Catamorphism> defined;
  std::size_t tries = 0;
  for (const Predicate& predicate : problem.predicates) {
    const std::vector<Observer> observers = observers_of(predicate);
    if (observers.empty() || std::ranges::count(known, predicate, &Catamorphism::predicate) > 0) continue;
    const std::vector<Clause> clauses = direct_clauses(predicate, problem, index);
    const auto recurs = [&](const Clause& clause) {
      return std::ranges::count(clause.body, predicate, &Atom::predicate) > 0;
    };
    if (std::ranges::none_of(clauses, recurs)) continue;
    for (const Observer& observer : observers) {
      if (defined.size() == kMostFolds || ++tries > kMostTries) return defined;
      const std::optional<LinearFold> fold = fold_behind(observer, clauses);
      if (!fold || std::ranges::count(folds, *fold) > 0) continue;
      defined.push_back(define_fold(factory, folds.emplace_back(*fold), predicate.name()));
    }
  }
  return defined;
}

}  // namespace catabs
