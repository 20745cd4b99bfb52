#include "report/contracts.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/simplify.h"
#include "chc/variable_pool.h"
#include "front/prolog/writing/prolog_writer.h"
#include "report/argument_names.h"
#include "report/tidy_formula.h"
#include "smt/solver.h"
#include "support/interrupt.h"
#include "support/name_pool.h"

namespace catabs {
namespace {

/// Of one fact on one value. More would hardly shorten a contract.
constexpr std::size_t kMostFactInstances = 16;

bool is_call(const Term& term) { return term.is(Op::Apply); }

/// Quantifier-free conjuncts that follow from the lemmas. One whose quantifiers can't be eliminated has no
/// form as a contract, and is left out.
Terms conjuncts_of(const std::vector<const Lemma*>& lemmas, const Terms& arguments) {
  // Lemmas share their parameters, since "for all" distributes over "and".
  VariablePool parameters;
  Terms result;
  for (const Lemma* lemma : lemmas) {
    const Term formula = simplify(lemma->said_of(arguments));
    for (Term part : split_conjuncts(formula)) {
      poll_interrupt();
      Terms universal = lemma->parameters;
      if (Term eliminated = smt::eliminate_quantifiers(part)) part = std::move(eliminated);
      for (; part.is(Op::Forall); part = Term(part.args().back())) {
        universal.insert(universal.end(), part.args().begin(), part.args().end() - 1);
      }
      if (any_subterm(part, &Term::is_quantifier)) continue;
      part = simplify(substitute(part, bind(universal, parameters.take(universal))));
      std::ranges::move(split_conjuncts(part), std::back_inserter(result));
    }
  }
  return result;
}

/// The facts about the values that `parts` measure, with the parameters that they are measured with.
Terms fact_instances(const std::vector<Lemma>& facts, const Terms& parts) {
  Terms subjects;
  Terms parameters;
  for (const Term& term : subterms(parts)) {
    if (!is_call(term)) continue;
    for (const Term& arg : term.args()) {
      Terms& known = &arg == &term.args().back() ? subjects : parameters;
      if (std::ranges::find(known, arg) == known.end()) known.push_back(arg);
    }
  }
  Terms result;
  for (const Lemma& fact : facts) {
    for (const Term& subject : subjects) {
      if (subject.sort() != fact.arguments.front().sort()) continue;
      Terms instances{fact.said_of({subject})};
      for (const Term& parameter : fact.parameters) {
        for (const Term& instance : Terms(instances)) {
          for (const Term& value : parameters) {
            if (value.sort() != parameter.sort() || instances.size() >= kMostFactInstances) continue;
            instances.push_back(substitute(instance, {{parameter, value}}));
          }
        }
      }
      std::ranges::move(instances, std::back_inserter(result));
    }
  }
  return result;
}

/// Shortens a conjunction, keeping its meaning where the facts hold.
class Pruner {
 public:
  explicit Pruner(const Terms& facts) {
    for (const Term& fact : facts) solver_.add(fact);
  }

  /// Short parts are preferred, and the order is kept.
  Terms prune(const Terms& parts) {
    std::vector<std::pair<std::size_t, std::size_t>> by_size;
    for (const Term& part : parts) {
      // An equation says more than a bound of the same size.
      by_size.emplace_back(2 * subterms({part}).size() - (part.is(Op::Eq) ? 1 : 0), by_size.size());
    }
    std::ranges::sort(by_size);
    kept_.assign(parts.size(), boolean(true));
    for (const auto& [size, index] : by_size) {
      if (!follows(parts[index])) kept_[index] = parts[index];
    }
    if (follows(boolean(false))) return {boolean(false)};
    for (Term& part : kept_) part = without_idle_disjuncts(part);
    for (auto entry = by_size.rbegin(); entry != by_size.rend(); ++entry) {
      const Term part = std::exchange(kept_[entry->second], boolean(true));
      if (!follows(part)) kept_[entry->second] = part;
    }
    return conjuncts(conjunction(kept_));
  }

 private:
  Term without_idle_disjuncts(const Term& part) {
    Terms needed = split_disjuncts(part);
    for (std::size_t i = needed.size(); i-- > 0 && needed.size() > 1;) {
      Terms fewer = needed;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (follows(disjunction(fewer))) needed = std::move(fewer);
    }
    return disjunction(needed);
  }

  bool follows(const Term& formula) {
    if (formula.is(Op::True)) return true;
    Terms assumptions{negation(switch_of(formula))};
    for (const Term& part : kept_) {
      if (!part.is(Op::True)) assumptions.push_back(switch_of(part));
    }
    return solver_.check(assumptions) == smt::Answer::Unsat;
  }

  const Term& switch_of(const Term& formula) {
    Term& variable = switches_[formula];
    if (!variable) {
      variable = fresh_variable("holds", Sort::boolean());
      solver_.add(equal(variable, formula));
    }
    return variable;
  }

  smt::Solver solver_{smt::kBrief};
  TermMap<Term> switches_;
  Terms kept_;  ///< True in the place of a part that was dropped.
};

/// Says with catamorphism atoms what a formula says with measures.
class ContractBuilder {
 public:
  ContractBuilder(const Predicate& predicate, const Proof& proof, const ArgumentNames& names)
      : proof_(proof), names_(names), atom_{predicate, {}} {
    const std::vector<std::string> wishes = names.of(predicate);
    for (std::size_t i = 0; i < wishes.size(); ++i) {
      atom_.args.push_back(fresh_variable(pool_.claim(wishes[i]), predicate.sorts()[i]));
    }
  }

  const Terms& arguments() const { return atom_.args; }

  Contract build(const Terms& parts) {
    Rewriter replace_calls([this](const Term& term) { return is_call(term) ? result_of(term) : term; });
    const Terms relational = replace_calls(parts);
    std::ranges::stable_sort(uses_, {}, [&](const Use& use) {
      const Term& subject = use.atom.args[use.origin->subject];
      return std::pair(use.first_measure, std::ranges::find(atom_.args, subject) - atom_.args.begin());
    });
    const Substitution named = name_variables(relational);
    Contract contract{atom_};
    Terms order = atom_.args;
    for (const Use& use : uses_) {
      const Atom& cata = contract.catas.emplace_back(substitute(use.atom, named));
      order.insert(order.end(), cata.args.begin(), cata.args.end());
    }
    contract.constraint = tidy_conjunction(substitute(relational, named), order);
    if (!definitions_.empty()) {
      contract.constraint = implies(substitute(conjunction(definitions_), named), contract.constraint);
    }
    contract.text = prolog_contract(atom_, contract.catas, boolean(true), {}, contract.constraint);
    return contract;
  }

 private:
  /// A catamorphism on one value with one choice of parameters.
  struct Use {
    const Catamorphism* origin;
    std::ptrdiff_t first_measure;
    Terms inputs;
    Atom atom;
  };

  Term result_of(const Term& call) {
    const auto& measures = proof_.measures;
    const Measure& measure = *std::ranges::find(measures, call.symbol(), &Measure::function);
    const Catamorphism& origin = measure.origin;
    auto use = std::ranges::find_if(uses_, [&](const Use& each) {
      return each.atom.predicate == origin.predicate && each.inputs == call.args();
    });
    if (use == uses_.end()) {
      Atom atom = fresh_atom(origin.predicate);
      atom.args[origin.subject] = as_variable(call.args().back());
      for (std::size_t i = 0; i < origin.parameters.size(); ++i)
        atom.args[origin.parameters[i]] = as_variable(call[i]);
      const auto first = std::ranges::find(measures, origin.predicate,
                                           [](const Measure& each) { return each.origin.predicate; });
      use = uses_.insert(use, {&origin, first - measures.begin(), call.args(), std::move(atom)});
    }
    return use->atom.args[origin.results[measure.result]];
  }

  Term as_variable(const Term& input) {
    if (input.is_variable()) return input;
    const auto known =
        std::ranges::find(definitions_, input, [](const Term& equation) { return equation[1]; });
    if (known != definitions_.end()) return (*known)[0];
    return definitions_.emplace_back(equal(fresh_variable("V", input.sort()), input))[0];
  }

  /// Results are numbered, as N1, N2 and N3.
  Substitution name_variables(const Terms& parts) {
    Substitution named = bind(atom_.args, atom_.args);
    const auto name = [&](const Term& variable, const std::string& wish) {
      if (!named.contains(variable))
        named.emplace(variable, fresh_variable(pool_.claim(wish), variable.sort()));
    };
    for (const Use& use : uses_) {
      const std::vector<std::string> wishes = names_.of(use.atom.predicate);
      for (const std::size_t i : use.origin->results) name(use.atom.args[i], numbered(wishes[i]));
    }
    for (const Use& use : uses_) {
      const std::vector<std::string> wishes = names_.of(use.atom.predicate);
      for (std::size_t i = 0; i < wishes.size(); ++i) name(use.atom.args[i], wishes[i]);
    }
    for (const Term& variable : variables_of(parts)) name(variable, "X");
    return named;
  }

  std::string numbered(const std::string& wish) const {
    const std::string stem = wish.substr(0, wish.find_last_not_of("0123456789") + 1);
    std::size_t number = 1;
    while (pool_.contains(stem + std::to_string(number))) ++number;
    return stem + std::to_string(number);
  }

  const Proof& proof_;
  const ArgumentNames& names_;
  Atom atom_;
  NamePool pool_;
  std::vector<Use> uses_;
  Terms definitions_;  ///< Of the variables that stand for compound inputs.
};

/// The catamorphisms and what they call, whose lemmas only repeat their clauses.
std::unordered_set<Predicate> catamorphic_predicates(const Problem& problem, const Proof& proof) {
  std::vector<Predicate> roots;
  for (const Measure& measure : proof.measures) roots.push_back(measure.origin.predicate);
  for (const Catamorphism& catamorphism : problem.catamorphisms) roots.push_back(catamorphism.predicate);
  return reached_from(problem, roots);
}

}  // namespace

std::vector<Contract> contracts_of(const Problem& problem, const Proof& proof) {
  if (!proof.functions.empty()) return {};
  const std::unordered_set<Predicate> omitted = catamorphic_predicates(problem, proof);
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(proof.lemmas);
  const ArgumentNames names(problem);
  std::vector<Contract> contracts;
  for (const Predicate& predicate : problem.predicates) {
    if (omitted.contains(predicate)) continue;
    ContractBuilder builder(predicate, proof, names);
    Terms parts = conjuncts_of(lemmas[predicate], builder.arguments());
    if (!parts.empty()) parts = Pruner(fact_instances(proof.facts, parts)).prune(parts);
    if (!parts.empty()) contracts.push_back(builder.build(parts));
  }
  return contracts;
}

}  // namespace catabs
