#include "check/instantiation.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/variable_pool.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// Instances lead to new parameter values, possibly without end.
constexpr int kRounds = 3;
constexpr std::size_t kMostInstances = 256;

/// Terms in the order of their first insertion.
class TermList {
 public:
  bool add(const Term& term) {
    const bool is_new = seen_.insert(term).second;
    if (is_new) terms_.push_back(term);
    return is_new;
  }
  const Terms& terms() const { return terms_; }

 private:
  TermSet seen_;
  Terms terms_;
};

/// Bound variables are renamed first, so that they capture none of the values.
Term instance_of(const LemmaUse& use, const Terms& parameters) {
  Rewriter rename_bound([](const Term& term) {
    if (!term.is_quantifier()) return term;
    return substitute(term, renaming({term.args().begin(), term.args().end() - 1}));
  });
  Substitution values = bind(use.lemma->arguments, use.arguments);
  values.merge(bind(use.lemma->parameters, parameters));
  return substitute(rename_bound(use.lemma->formula), values);
}

class Instantiator {
 public:
  Instantiator(const Claim& claim, const MeasureTable& measures) : claim_(claim), measures_(measures) {}

  Obligation run(Instances instances) {
    const Term goal = state_goal();
    for (const Term& value : claim_.offered) candidates_.add(value);
    for (const Term& constraint : claim_.constraints) assume(constraint);
    for (const LemmaUse& premise : claim_.premises) {
      if (premise.lemma->parameters.empty()) assume(instance_of(premise, {}));
    }
    if (instances == Instances::OfVariables) {
      offer_variables();
      split_unconstrained_subjects();
    }
    for (int round = 0; round < kRounds; ++round) {
      const std::size_t before = seen_.size();
      for (const LemmaUse& premise : claim_.premises) {
        if (!premise.lemma->parameters.empty()) assume_instances(premise);
      }
      unfold_on_compared_terms();
      assume_facts();
      if (seen_.size() == before) break;
    }
    return {claim_.subject, equations_.terms(), assumptions_.terms(), goal};
  }

 private:
  /// The conclusions share their arbitrary parameter values, as ∀ distributes over ∧.
  Term state_goal() {
    if (claim_.conclusions.empty()) return boolean(false);
    Terms parts;
    VariablePool arbitrary;
    for (const LemmaUse& conclusion : claim_.conclusions) {
      const Terms values = arbitrary.take(conclusion.lemma->parameters);
      for (const Term& value : values) candidates_.add(value);
      parts.push_back(instance_of(conclusion, values));
    }
    Term goal = conjunction(parts);
    scan(goal, true);
    return goal;
  }

  void assume(const Term& formula) {
    for (const Term& part : conjuncts(formula)) {
      if (assumptions_.add(part)) scan(part, true);
    }
  }

  void assume_instances(const LemmaUse& use) {
    std::vector<Terms> tuples{{}};
    for (const Term& parameter : use.lemma->parameters) {
      Terms values = candidates_.terms();
      std::erase_if(values, [&](const Term& value) { return value.sort() != parameter.sort(); });
      if (values.empty()) values.push_back(default_value(parameter.sort()));
      std::vector<Terms> longer;
      for (const Terms& tuple : tuples) {
        for (std::size_t i = 0; i < values.size() && longer.size() < kMostInstances; ++i) {
          longer.emplace_back(tuple).push_back(values[i]);
        }
      }
      tuples = std::move(longer);
    }
    for (const Terms& tuple : tuples) assume(instance_of(use, tuple));
  }

  void assume_facts() {
    if (claim_.facts == nullptr) return;
    for (const Term& subject : Terms(subjects_.terms())) {
      for (const Lemma& fact : *claim_.facts) {
        if (fact.arguments[0].sort() == subject.sort()) assume_instances({&fact, {subject}});
      }
    }
  }

  void offer_variables() {
    Terms mentioned = claim_.constraints;
    for (const auto* uses : {&claim_.premises, &claim_.conclusions}) {
      for (const LemmaUse& use : *uses)
        mentioned.insert(mentioned.end(), use.arguments.begin(), use.arguments.end());
    }
    for (const Term& variable : variables_of(mentioned)) {
      if (variable.sort().is_basic()) candidates_.add(variable);
      // The table's order is arbitrary, and the result must not be.
      std::vector<Symbol> keys;
      for (const auto& [function, measure] : measures_) {
        const bool is_element_key = function.arity() == 1 && measure->subject_sort() == variable.sort();
        if (is_element_key && is_held_by_another(variable.sort())) keys.push_back(function);
      }
      std::sort(keys.begin(), keys.end(),
                [](const Symbol& a, const Symbol& b) { return a.name() < b.name(); });
      for (const Symbol& key : keys) candidates_.add(call(key, {variable}));
    }
  }

  /// A clause of a catamorphism may have a variable as its subject, and so stand for every constructor.
  void split_unconstrained_subjects() {
    TermSet given;
    for (const LemmaUse& premise : claim_.premises)
      given.insert(premise.arguments.begin(), premise.arguments.end());
    for (const LemmaUse& conclusion : claim_.conclusions) {
      for (const Term& argument : conclusion.arguments) {
        if (argument.is_variable() && argument.sort().is_datatype() && !given.contains(argument)) {
          compared_.add(argument);
        }
      }
    }
  }

  bool is_held_by_another(Sort sort) const {
    return std::any_of(measures_.begin(), measures_.end(), [&](const auto& entry) {
      const Sort outer = entry.second->subject_sort();
      return outer != sort && is_within(sort, outer);
    });
  }

  /// Notes the measures in a formula, and unfolds those that are applied to constructors.
  void scan(const Term& formula, bool is_stated) {
    for (Terms pending{formula}; !pending.empty(); is_stated = false) {
      poll_interrupt();
      const Terms roots = std::exchange(pending, {});
      for (const Term& term : subterms(roots)) {
        if (!seen_.insert(term).second) continue;
        if (is_stated) note_comparison(term);
        if (!term.is(Op::Apply) || !measures_.contains(term.symbol())) continue;
        const Terms parameters(term.args().begin(), term.args().end() - 1);
        for (const Term& value : parameters) candidates_.add(value);
        Terms pattern = parameters;
        pattern.push_back(default_value(term.args().back().sort()));
        patterns_.add(term.with_args(pattern));
        if (!term.args().back().is(Op::Construct)) {
          subjects_.add(term.args().back());
        } else if (const Term equation = unfolding(term); equations_.add(equation)) {
          pending.push_back(equation);
        }
      }
    }
  }

  void note_comparison(const Term& term) {
    if (!term.is(Op::Eq) && !term.is(Op::Is) && !term.is(Op::Field) && !term.is(Op::Ite)) return;
    for (const Term& arg : term.args()) {
      if (arg.sort().is_datatype()) compared_.add(arg);
    }
  }

  /// Equalities, testers and selectors tell the shape of a term to which no measure is applied as it stands.
  void unfold_on_compared_terms() {
    for (const Term& pattern : Terms(patterns_.terms())) {
      for (const Term& subject : compared_.terms()) {
        if (subject.sort() != pattern.args().back().sort()) continue;
        Terms args = pattern.args();
        args.back() = subject;
        if (const Term equation = unfolding(pattern.with_args(args)); equations_.add(equation)) {
          scan(equation, false);
        }
      }
    }
  }

  /// The defining equation of a measure, for this application.
  Term unfolding(const Term& application) const {
    const Measure& measure = *measures_.at(application.symbol());
    const Term& subject = application.args().back();
    const auto equation = [&](std::size_t constructor, const Terms& fields) {
      return equal(application, measure.value_at(application.args(), constructor, fields));
    };
    if (subject.is(Op::Construct)) return equation(subject.constructor(), subject.args());
    Terms cases;
    for (std::size_t constructor = 0; constructor < measure.cases.size(); ++constructor) {
      Terms fields;
      for (std::size_t field = 0; field < measure.cases[constructor].fields.size(); ++field) {
        fields.push_back(select_field(subject, constructor, field));
      }
      cases.push_back(implies(is_constructor(subject, constructor), equation(constructor, fields)));
    }
    return conjunction(cases);
  }

  const Claim& claim_;
  const MeasureTable& measures_;
  TermSet seen_;
  TermList assumptions_;
  TermList equations_;
  TermList candidates_;  ///< Values for parameters.
  TermList patterns_;    ///< The measures in use with their parameters, on a placeholder.
  TermList subjects_;    ///< The terms on which measures stay folded.
  TermList compared_;
};

}  // namespace

Obligation instantiate(const Claim& claim, const MeasureTable& measures, Instances instances) {
  return Instantiator(claim, measures).run(instances);
}

}  // namespace catabs
