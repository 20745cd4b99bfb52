#include "check/instantiation.h"

#include <algorithm>
#include <set>

#include "chc/binders.h"
#include "chc/build.h"
#include "chc/simplify.h"
#include "chc/variable_pool.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// Instances lead to new parameter values, and unfoldings to new applications, possibly without end.
constexpr int kRounds = 3;
constexpr std::size_t kMostInstances = 256;
constexpr std::size_t kMostEquations = 50'000;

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
  Substitution values = bind(use.lemma->arguments, use.arguments);
  values.merge(bind(use.lemma->parameters, parameters));
  return substitute(with_fresh_binders(use.lemma->formula), values);
}

/// Gives values to the variables of `pattern` so that it resembles `term`.
bool resembles(const Term& pattern, const Term& term, Substitution& values) {
  if (pattern.sort() != term.sort()) return false;
  if (pattern.is_variable()) return values.emplace(pattern, term).first->second == term;
  return pattern.op() == term.op() && (!pattern.is(Op::Apply) || pattern.symbol() == term.symbol()) &&
         std::ranges::equal(pattern.args(), term.args(),
                            [&](const Term& part, const Term& arg) { return resembles(part, arg, values); });
}

/// The position of the datatype value on which a function recurs.
std::optional<std::size_t> subject_position(const RecursiveFunction& function) {
  if (function.descent.empty() || !function.parameters[function.descent[0]].sort().is_datatype()) return {};
  return function.descent[0];
}

class Instantiator {
 public:
  Instantiator(const Claim& claim, const Background& background, Reach reach)
      : claim_(claim), background_(background), reach_(reach), result_{claim.subject} {}

  Obligation run() {
    state_goal();
    for (const Term& value : claim_.offered) candidates_.add(value);
    for (const Term& application : claim_.unfoldings) equations_.add(definition_of(application));
    for (const Term& constraint : claim_.constraints) assume(constraint, kGiven);
    for (const LemmaUse& premise : claim_.premises) {
      if (premise.lemma->parameters.empty()) assume_instances(premise);
    }
    if (reach_ == Reach::Variables) offer_variables();
    for (int round = 0; round < kRounds; ++round) {
      const std::size_t before = seen_.size();
      for (const LemmaUse& premise : claim_.premises) {
        if (!premise.lemma->parameters.empty()) assume_instances(premise);
      }
      if (reach_ == Reach::Hints) break;
      unfold_on_compared_terms();
      // What a fact tests is no reason to unfold: each unfolding would bring new subjects for the fact.
      notes_comparisons_ = reach_ == Reach::Variables && round == 0;
      assume_facts();
      notes_comparisons_ = true;
      if (seen_.size() == before) break;
    }
    result_.equations = equations_.terms();
    return std::move(result_);
  }

 private:
  /// The conclusions share their arbitrary parameter values, as ∀ distributes over ∧.
  void state_goal() {
    VariablePool arbitrary;
    for (const LemmaUse& conclusion : claim_.conclusions) {
      const Terms values = arbitrary.take(conclusion.lemma->parameters);
      for (const Term& value : values) candidates_.add(value);
      result_.goals.push_back(resolved(instance_of(conclusion, values)));
    }
    result_.goal = result_.goals.empty() ? boolean(false) : conjunction(result_.goals);
    scan(result_.goals, true);
  }

  /// Selectors on constructors would hide from functions what they are applied to.
  Term resolved(const Term& formula) {
    return reach_ == Reach::Hints || background_.functions.empty() ? formula : simplifier_(formula);
  }

  void assume(const Term& formula, std::size_t source) {
    for (const Term& part : conjuncts(formula)) {
      if (!assumed_[part].insert(source).second) continue;
      result_.assumptions.push_back(part);
      result_.sources.push_back(source);
      scan({part}, true);
    }
  }

  void assume_instances(const LemmaUse& use) {
    std::vector<Terms> tuples{{}};
    for (const Term& parameter : use.lemma->parameters) {
      Terms values = candidates_.terms();
      std::erase_if(values, [&](const Term& value) { return value.sort() != parameter.sort(); });
      if (values.empty()) values.push_back(parameter);
      std::vector<Terms> longer;
      for (const Terms& tuple : tuples) {
        for (std::size_t i = 0; i < values.size() && longer.size() < kMostInstances; ++i) {
          longer.emplace_back(tuple).push_back(values[i]);
        }
      }
      tuples = std::move(longer);
    }
    for (const Terms& tuple : tuples) {
      const Term instance = resolved(instance_of(use, tuple));
      assume(use.guard ? implies(use.guard, instance) : instance, use.source);
    }
  }

  void assume_facts() {
    const Terms subjects = subjects_.terms();
    const Terms applications = applications_.terms();
    for (const std::size_t fact : std::set(relevant_facts_)) {
      const auto& [lemma, theorem, triggers] = background_.facts[fact];
      if (theorem >= claim_.theorems) break;
      if (lemma.arguments.empty()) assume_instances({&lemma, {}, theorem});
      for (const Term& subject : subjects) {
        if (sorts_of(lemma.arguments) == std::vector{subject.sort()})
          assume_instances({&lemma, {subject}, theorem});
      }
      for (const Term& trigger : triggers) {
        for (const Term& application : applications) {
          Substitution values;
          if (resembles(trigger, application, values))
            assume_instances({&lemma, substitute(lemma.arguments, values), theorem});
        }
      }
    }
  }

  void offer_variables() {
    Terms mentioned = claim_.constraints;
    TermSet given;
    for (const LemmaUse& premise : claim_.premises)
      given.insert(premise.arguments.begin(), premise.arguments.end());
    for (const auto* uses : {&claim_.premises, &claim_.conclusions}) {
      for (const LemmaUse& use : *uses) {
        for (const Term& argument : use.arguments) {
          mentioned.push_back(argument);
          // A clause may have a variable where a function looks at the constructor, and so stand for each.
          if (argument.is_variable() && argument.sort().is_datatype() && !given.contains(argument))
            compared_.add(argument);
        }
      }
    }
    for (const Term& variable : variables_of(mentioned)) {
      if (!variable.sort().is_datatype() || !is_recursive(variable.sort())) candidates_.add(variable);
      for (const Symbol& key : background_.keys) {
        if (key.sorts()[0] == variable.sort()) candidates_.add(call(key, {variable}));
      }
    }
  }

  /// Notes what the formulas apply and compare, and unfolds the functions that are applied to constructors.
  void scan(Terms pending, bool is_stated) {
    for (; !pending.empty() && reach_ != Reach::Hints; is_stated = false) {
      poll_interrupt();
      for (const Term& term : unseen_subterms(std::exchange(pending, {}), is_stated ? stated_ : seen_)) {
        seen_.insert(term);
        if (is_stated) note_operands(term);
        if (!term.is(Op::Apply) || !background_.functions.contains(term.symbol())) continue;
        if (note_application(term, is_stated)) unfold(term, pending);
      }
    }
  }

  static Terms unseen_subterms(Terms roots, TermSet& seen) {
    std::erase_if(roots, [&](const Term& root) { return seen.contains(root); });
    Terms found = subterms(roots);
    std::erase_if(found, [&](const Term& term) { return !seen.insert(term).second; });
    return found;
  }

  void note_operands(const Term& term) {
    if (term.is(Op::Construct)) shapes_.insert(term);
    if (term.is(Op::Select) || term.is(Op::Store)) candidates_.add(term[1]);
    if (!term.is(Op::Eq) && !term.is(Op::Is) && !term.is(Op::Field) && !term.is(Op::Ite)) return;
    for (const Term& arg : term.args()) {
      if (arg.sort().is_datatype() && (notes_comparisons_ || arg.is(Op::Construct))) compared_.add(arg);
    }
  }

  /// Says whether to unfold it. Only constructors that the claim has count, so that unfolding ends.
  bool note_application(const Term& application, bool is_stated) {
    const RecursiveFunction& function = *background_.functions.at(application.symbol());
    const std::optional<std::size_t> subject = subject_position(function);
    applications_.add(application);
    const auto facts = background_.facts_about.find(function.symbol);
    if (facts != background_.facts_about.end())
      relevant_facts_.insert(facts->second.begin(), facts->second.end());
    Terms pattern = application.args();
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (i != subject) candidates_.add(pattern[i]);
    }
    if (!subject) return is_stated || function.descent.empty();
    if (!pattern[*subject].is(Op::Construct)) subjects_.add(pattern[*subject]);
    const bool has_shape = shapes_.contains(std::exchange(pattern[*subject], function.parameters[*subject]));
    patterns_.add(application.with_args(pattern));
    return has_shape && (is_stated || std::ranges::all_of(function.descent, [&](std::size_t i) {
                           return shapes_.contains(application[i]) || !application[i].sort().is_datatype();
                         }));
  }

  /// Equalities, testers and selectors tell the shape of a term to which no function is applied as it stands.
  void unfold_on_compared_terms() {
    if (reach_ == Reach::Constructors) return;
    for (const Term& pattern : Terms(patterns_.terms())) {
      const std::size_t position = *subject_position(*background_.functions.at(pattern.symbol()));
      for (const Term& subject : Terms(compared_.terms())) {
        if (subject.sort() != pattern[position].sort()) continue;
        Terms args = pattern.args();
        args[position] = subject;
        Terms equations;
        unfold(pattern.with_args(args), equations);
        scan(equations, false);
      }
    }
  }

  void unfold(const Term& application, Terms& new_equations) {
    if (equations_.terms().size() >= kMostEquations || !unfolded_.insert(application).second) return;
    const Term value = simplifier_(definition_of(application)[1]);
    equations_.add(new_equations.emplace_back(equal(application, value)));
    if (background_.functions.at(application.symbol())->descent.empty()) {
      for (const Term& part : subterms({value})) note_operands(part);
    }
    // Other functions may be applied to whatever equals the result.
    TermSet visited;
    for (Terms results{value}; !results.empty();) {
      const Term result = results.back();
      results.pop_back();
      if (result.is(Op::Construct)) compared_.add(*shapes_.insert(result).first);
      if (!result.sort().is_datatype() || !visited.insert(result).second) continue;
      if (result.is(Op::Construct) || result.is(Op::Ite))
        results.insert(results.end(), result.args().begin(), result.args().end());
    }
  }

  Term definition_of(const Term& application) const {
    return equal(application, background_.functions.at(application.symbol())->body_at(application.args()));
  }

  const Claim& claim_;
  const Background& background_;
  Reach reach_;
  Obligation result_;
  Rewriter simplifier_ = simplifier();
  bool notes_comparisons_ = true;
  TermSet seen_;
  TermSet stated_;  ///< A term that an unfolding brought counts anew when a lemma states it.
  TermSet unfolded_;
  TermSet shapes_;  ///< The constructor terms on which functions are unfolded.
  TermMap<std::set<std::size_t>> assumed_;
  std::set<std::size_t> relevant_facts_;
  TermList equations_;
  TermList candidates_;  ///< Values for parameters.
  TermList applications_;
  TermList patterns_;  ///< The functions in use with their other arguments, on a placeholder.
  TermList subjects_;  ///< The terms on which functions stay folded.
  TermList compared_;
};

}  // namespace

Background::Background(const Proof& proof) {
  std::unordered_set<Sort> held;
  for (const RecursiveFunction& function : proof.functions) {
    functions.emplace(function.symbol, &function);
    const std::optional<std::size_t> subject = subject_position(function);
    if (!subject) continue;
    const Sort container = function.parameters[*subject].sort();
    for (const Sort inner : datatypes_within({container})) {
      if (inner != container) held.insert(inner);
    }
  }
  for (const RecursiveFunction& function : proof.functions) {
    if (function.symbol.arity() == 1 && held.contains(function.symbol.sorts()[0]))
      keys.push_back(function.symbol);
  }
  for (std::size_t index = 0; index < proof.theorems.size(); ++index) {
    const Theorem& theorem = proof.theorems[index];
    if (theorem.clause || theorem.formula.is(Op::True)) continue;
    for (const Term& application : calls_in({theorem.formula}))
      facts_about[application.symbol()].push_back(facts.size());
    Fact& fact = facts.emplace_back(Fact{{.formula = theorem.formula}, index});
    // A theorem without hints that inducts on one value is about that one, for all values of the others.
    const bool has_subject = !theorem.has_hints() && theorem.descent.size() == 1;
    for (std::size_t i = 0; i < theorem.variables.size(); ++i) {
      const Term& variable = theorem.variables[i];
      const bool is_argument = variable.sort().is_datatype() && (!has_subject || i == theorem.descent[0]);
      (is_argument ? fact.lemma.arguments : fact.lemma.parameters).push_back(variable);
    }
    if (fact.lemma.arguments.size() < 2) continue;
    fact.triggers = calls_in({theorem.formula});
    std::erase_if(fact.triggers, [&](const Term& trigger) {
      return !std::ranges::all_of(fact.lemma.arguments,
                                  [&](const Term& each) { return occurs_in(each, trigger); });
    });
  }
}

Obligation instantiate(const Claim& claim, const Background& background, Reach reach) {
  return Instantiator(claim, background, reach).run();
}

}  // namespace catabs
