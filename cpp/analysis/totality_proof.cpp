#include "analysis/totality_proof.h"

#include <algorithm>
#include <numeric>

#include "analysis/functions/descent.h"
#include "chc/build.h"
#include "chc/normalize.h"
#include "check/check_proof.h"
#include "check/descent.h"
#include "smt/solver.h"

// Two inductions. On the height of derivations: every atom lies in the domain and meets the lemma, and two
// with equal inputs have equal results; `result_of` stands for those of the lower atoms. Then on the rank:
// for inputs in the domain some clause applies, since calls that lie in their domains and descend have
// results.
namespace catabs {
namespace {

constexpr int kUnfoldingRounds = 2;

Rank rank_from(const Terms& values) {
  std::vector<std::size_t> positions(values.size());
  std::iota(positions.begin(), positions.end(), 0);
  return {values, positions, 0};
}

Term all_equal(const Terms& left, const Terms& right) {
  Terms equations;
  for (std::size_t i = 0; i < left.size(); ++i) equations.push_back(equal(left[i], right[i]));
  return conjunction(equations);
}

/// A sketch said of the arguments of an atom.
struct SketchedAtom {
  SketchedAtom(const DomainSketch& sketch, const Atom& atom) {
    for (std::size_t i = 0; i < atom.args.size(); ++i)
      (sketch.is_input[i] ? inputs : results).push_back(atom.args[i]);
    Terms chosen;
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (!sketch.is_input[i]) chosen.push_back(result_of(atom.predicate, i, inputs));
    }
    const auto lemma_with = [&](const Terms& values) {
      Substitution both = bind(sketch.inputs, inputs);
      both.merge(bind(sketch.results, values));
      return substitute(sketch.lemma, both);
    };
    domain = substitute(sketch.domain, bind(sketch.inputs, inputs));
    rank = substitute(sketch.rank, bind(sketch.inputs, inputs));
    lemma = lemma_with(results);
    lemma_of_chosen = lemma_with(chosen);
    is_chosen = all_equal(results, chosen);
  }

  Terms inputs, results, rank;
  Term domain, lemma, lemma_of_chosen, is_chosen;
};

class DomainSteps {
 public:
  DomainSteps(const std::vector<DomainSketch>& group, const PredicateMap<DomainSketch>& proved,
              const std::vector<RecursiveFunction>& functions)
      : group_(group), proved_(proved), functions_(functions) {}

  bool is_well_formed(const DomainSketch& sketch, const std::vector<Clause>& clauses) const {
    const auto is_over = [&](const Terms& terms, Terms scope) {
      const Terms allowed = scope;
      scope.insert(scope.end(), terms.begin(), terms.end());
      return variables_of(scope) == allowed &&
             std::ranges::all_of(calls_in(terms), [&](const Term& application) {
               return definition_of(application) != nullptr;
             });
    };
    Terms arguments = sketch.inputs;
    arguments.insert(arguments.end(), sketch.results.begin(), sketch.results.end());
    const auto calls_known = [&](const Clause& clause) {
      return std::ranges::all_of(
          clause.body, [&](const Atom& atom) { return in_group(atom) || proved_.contains(atom.predicate); });
    };
    return !proved_.contains(sketch.predicate) && sketch.rank.size() == group_[0].rank.size() &&
           is_over({sketch.domain}, sketch.inputs) && is_over(sketch.rank, sketch.inputs) &&
           is_over({sketch.lemma}, arguments) && std::ranges::all_of(clauses, calls_known);
  }

  /// Some clause derives the atom with these arguments from lower ones.
  Term derives(const DomainSketch& sketch, const std::vector<Clause>& clauses, const Terms& results) const {
    Terms ways;
    for (const Clause& original : clauses) {
      const Clause clause = rename_apart(original);
      const SketchedAtom head(sketch, *clause.head);
      Terms parts = clause.constraints;
      parts.insert(parts.end(), {all_equal(head.inputs, sketch.inputs), all_equal(head.results, results)});
      for (const Atom& atom : clause.body) {
        const SketchedAtom called = said_of(atom);
        parts.insert(parts.end(), {called.domain, called.lemma, called.is_chosen});
      }
      ways.push_back(conjunction(parts));
    }
    return disjunction(ways);
  }

  /// No clause applies to the inputs, although all calls that may be made have results.
  Term is_stuck(const DomainSketch& sketch, const std::vector<Clause>& clauses) const {
    Terms parts;
    for (const Clause& original : clauses) {
      const Clause renamed = rename_apart(original);
      const Substitution witnesses = sketch.witnesses(renamed);
      const Clause clause = substitute(renamed, witnesses);
      Terms needs = clause.constraints;
      needs.push_back(all_equal(SketchedAtom(sketch, *clause.head).inputs, sketch.inputs));
      for (const Atom& atom : clause.body) {
        const SketchedAtom called = said_of(atom);
        // The order sees only what is spelt with selectors.
        const Terms spelt = refolded(called.rank);
        const Term is_lower = in_group(atom)
                                  ? conjunction({all_equal(spelt, called.rank),
                                                 descends(rank_from(spelt), rank_from(sketch.rank))})
                                  : boolean(true);
        const Term has_result = conjunction({called.domain, is_lower});
        needs.insert(needs.end(), {has_result, called.is_chosen});
        parts.push_back(implies(has_result, called.lemma_of_chosen));
      }
      Terms open = variables_of(renamed);
      std::erase_if(open, [&](const Term& variable) {
        return witnesses.contains(variable) || !occurs_in(variable, conjunction(needs));
      });
      parts.push_back(negation(quantify(Op::Exists, open, conjunction(needs))));
    }
    return conjunction(parts);
  }

  /// Nothing if the formulas cannot hold together.
  std::optional<DomainFlaw> refute(const Terms& formulas, DomainFlaw::Kind kind,
                                   const DomainSketch& sketch) const {
    smt::Solver solver;
    solver.add(conjunction(formulas));
    Terms latest = formulas;
    for (int round = 0; round < kUnfoldingRounds; ++round) {
      for (const Term& application : calls_in(std::exchange(latest, {}))) {
        if (const RecursiveFunction* function = definition_of(application))
          latest.push_back(equal(application, function->body_at(application.args())));
      }
      solver.add(conjunction(latest));
    }
    const smt::Answer answer = solver.check();
    if (answer == smt::Answer::Unsat) return {};
    DomainFlaw flaw{kind, sketch.predicate};
    for (const Term& input : answer == smt::Answer::Sat ? sketch.inputs : Terms())
      flaw.inputs.push_back(solver.value(input));
    return flaw;
  }

 private:
  bool in_group(const Atom& atom) const {
    return std::ranges::count(group_, atom.predicate, &DomainSketch::predicate) > 0;
  }

  SketchedAtom said_of(const Atom& atom) const {
    return {in_group(atom) ? *std::ranges::find(group_, atom.predicate, &DomainSketch::predicate)
                           : proved_.at(atom.predicate),
            atom};
  }

  const RecursiveFunction* definition_of(const Term& application) const {
    const auto found = std::ranges::find(functions_, application.symbol(), &RecursiveFunction::symbol);
    return found == functions_.end() ? nullptr : &*found;
  }

  const std::vector<DomainSketch>& group_;
  const PredicateMap<DomainSketch>& proved_;
  const std::vector<RecursiveFunction>& functions_;
};

const std::string kResultPrefix = "result ";

}  // namespace

Term result_of(const Predicate& predicate, std::size_t position, const Terms& inputs) {
  const std::string name = kResultPrefix + std::to_string(position) + " of " + to_string(predicate);
  return call(Symbol(name, sorts_of(inputs), predicate.sorts()[position]), inputs);
}

DomainProver::DomainProver(const Problem& problem, std::vector<RecursiveFunction> functions) {
  for (const Clause& clause : problem.clauses) {
    std::optional<Clause> normal = clause.head ? normalize(clause) : std::nullopt;
    if (normal) clauses_[clause.head->predicate].push_back(std::move(*normal));
  }
  const auto clashes = [](const RecursiveFunction& function) {
    return function.symbol.name().starts_with(kResultPrefix);
  };
  if (std::ranges::none_of(functions, clashes) && check_proof({}, 0, {.functions = functions}).fault.empty())
    functions_ = std::move(functions);
}

std::optional<DomainFlaw> DomainProver::prove(const std::vector<DomainSketch>& group) {
  using Kind = DomainFlaw::Kind;
  const DomainSteps steps(group, proved_, functions_);
  for (const DomainSketch& sketch : group) {
    if (!steps.is_well_formed(sketch, clauses_[sketch.predicate]))
      return DomainFlaw{Kind::Malformed, sketch.predicate};
  }
  for (const DomainSketch& sketch : group) {
    const std::vector<Clause>& clauses = clauses_[sketch.predicate];
    const Terms others = fresh_variables("Y", sorts_of(sketch.results));
    const Term derived = steps.derives(sketch, clauses, sketch.results);
    const std::vector<std::pair<Kind, Terms>> failures{
        {Kind::TooNarrow, {derived, negation(conjunction({sketch.domain, sketch.lemma}))}},
        {Kind::ManyResults,
         {derived, steps.derives(sketch, clauses, others), negation(all_equal(sketch.results, others))}},
        {Kind::NoResult, {sketch.domain, steps.is_stuck(sketch, clauses)}}};
    for (const auto& [kind, formulas] : failures) {
      if (std::optional<DomainFlaw> flaw = steps.refute(formulas, kind, sketch)) return flaw;
    }
  }
  for (const DomainSketch& sketch : group) proved_.emplace(sketch.predicate, sketch);
  return {};
}

bool DomainProver::is_total(const Mode& mode) const {
  const auto found = proved_.find(mode.predicate);
  return found != proved_.end() && found->second.is_input == mode.inputs &&
         smt::is_valid(found->second.domain);
}

}  // namespace catabs
