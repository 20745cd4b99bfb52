#include "report/contracts.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/simplify.h"
#include "chc/variable_pool.h"
#include "evidence/origins.h"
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
Terms fact_instances(const std::vector<Theorem>& theorems, const Terms& parts) {
  Terms subjects;
  Terms parameters;
  for (const Term& term : subterms(parts)) {
    if (!is_call(term)) continue;
    for (const Term& arg : term.args()) {
      Terms& known = arg.sort().is_datatype() ? subjects : parameters;
      if (std::ranges::find(known, arg) == known.end()) known.push_back(arg);
    }
  }
  Terms result;
  for (const Theorem& fact : theorems) {
    if (fact.clause || fact.descent.size() != 1) continue;
    const Term& about = fact.variables[fact.descent[0]];
    for (const Term& subject : subjects) {
      if (subject.sort() != about.sort()) continue;
      Terms instances{substitute(fact.formula, {{about, subject}})};
      for (const Term& parameter : fact.variables) {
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

/// Says with atoms what a formula says with functions.
class ContractBuilder {
 public:
  ContractBuilder(const Proof& proof, const Origins& origins, const ArgumentNames& names)
      : proof_(proof), origins_(origins), names_(names) {}

  /// Makes the contract one of this predicate.
  const Terms& arguments_of(const Predicate& predicate) {
    atom_ = {predicate};
    const std::vector<std::string> wishes = names_.of(predicate);
    for (std::size_t i = 0; i < wishes.size(); ++i) {
      atom_.args.push_back(fresh_variable(pool_.claim(wishes[i]), predicate.sorts()[i]));
    }
    return atom_.args;
  }

  Contract of_lemmas(const Terms& parts) {
    const Terms relational = replace_calls_(parts);
    // Uses whose inputs are results must stay behind those that give them.
    const bool is_flat = std::ranges::all_of(uses_, [](const Use& use) { return use.is_innermost; });
    if (is_flat) {
      std::ranges::stable_sort(uses_, {}, [&](const Use& use) {
        const auto subject =
            use.inputs.empty() ? atom_.args.end() : std::ranges::find(atom_.args, use.inputs.back());
        return std::pair(use.first_function, subject - atom_.args.begin());
      });
    }
    return build(relational);
  }

  /// It is the contract of its first application, if that is to distinct variables.
  std::optional<Contract> of_theorem(const Term& formula) {
    const Term relational = replace_calls_(formula);
    const auto subject = std::ranges::find_if(
        uses_, [](const Use& use) { return use.is_innermost && variables_of(use.inputs) == use.inputs; });
    if (subject == uses_.end()) return {};
    const Atom atom = subject->atom;
    uses_.erase(subject);
    const Substitution named = bind(atom.args, arguments_of(atom.predicate));
    for (Use& use : uses_) use.atom = substitute(use.atom, named);
    definitions_ = substitute(definitions_, named);
    return build(split_conjuncts(substitute(relational, named)));
  }

 private:
  /// A predicate on one choice of inputs.
  struct Use {
    std::ptrdiff_t first_function;
    Terms inputs;
    Atom atom;
    std::vector<std::size_t> results;
    bool is_innermost;
  };

  Contract build(const Terms& relational) {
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

  Term result_of(const Term& call) {
    const Origin& origin = origins_.of_function.at(call.symbol());
    auto use = std::ranges::find_if(uses_, [&](const Use& each) {
      return each.atom.predicate == origin.predicate && each.inputs == call.args();
    });
    if (use == uses_.end()) use = uses_.insert(use, new_use(origin, call.args()));
    return use->atom.args[origin.result];
  }

  Use new_use(const Origin& origin, const Terms& inputs) {
    const auto first = std::ranges::find_if(proof_.functions, [&](const RecursiveFunction& each) {
      const auto found = origins_.of_function.find(each.symbol);
      return found != origins_.of_function.end() && found->second.predicate == origin.predicate;
    });
    const bool is_innermost =
        std::ranges::none_of(variables_of(inputs), [&](const Term& each) { return results_.contains(each); });
    Use use{first - proof_.functions.begin(), inputs, fresh_atom(origin.predicate), {}, is_innermost};
    for (std::size_t i = 0; i < use.atom.args.size(); ++i) {
      const auto input = std::ranges::find(origin.inputs, i);
      if (input != origin.inputs.end()) {
        use.atom.args[i] = as_variable(inputs[static_cast<std::size_t>(input - origin.inputs.begin())]);
      } else {
        use.results.push_back(i);
        results_.insert(use.atom.args[i]);
      }
    }
    return use;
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
      for (const std::size_t i : use.results) name(use.atom.args[i], numbered(wishes[i]));
    }
    for (const Use& use : uses_) {
      const std::vector<std::string> wishes = names_.of(use.atom.predicate);
      for (std::size_t i = 0; i < wishes.size(); ++i) name(use.atom.args[i], wishes[i]);
    }
    for (const Term& variable : variables_of({conjunction(parts), conjunction(definitions_)}))
      name(variable, "X");
    return named;
  }

  std::string numbered(const std::string& wish) const {
    const std::string stem = wish.substr(0, wish.find_last_not_of("0123456789") + 1);
    std::size_t number = 1;
    while (pool_.contains(stem + std::to_string(number))) ++number;
    return stem + std::to_string(number);
  }

  const Proof& proof_;
  const Origins& origins_;
  const ArgumentNames& names_;
  Rewriter replace_calls_{[this](const Term& term) { return is_call(term) ? result_of(term) : term; }};
  TermSet results_;
  Atom atom_;
  NamePool pool_;
  std::vector<Use> uses_;
  Terms definitions_;  ///< Of the variables that stand for compound inputs.
};

/// The catamorphisms and what they call, whose lemmas only repeat their clauses.
std::unordered_set<Predicate> catamorphic_predicates(const Problem& problem, const Proof& proof) {
  std::vector<Predicate> roots;
  for (const RecursiveFunction& function : proof.functions) {
    if (function.origin) roots.push_back(function.origin->predicate);
  }
  for (const Catamorphism& catamorphism : problem.catamorphisms) roots.push_back(catamorphism.predicate);
  return reached_from(problem, roots);
}

}  // namespace

std::vector<Contract> contracts_of(const Problem& problem, const Proof& proof) {
  const Origins origins(proof);
  const std::unordered_set<Predicate> omitted = catamorphic_predicates(problem, proof);
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(proof.lemmas);
  const ArgumentNames names(problem);
  std::vector<Contract> contracts;
  for (const Predicate& predicate : problem.predicates) {
    if (omitted.contains(predicate)) continue;
    ContractBuilder builder(proof, origins, names);
    std::erase_if(lemmas[predicate], [&](const Lemma* lemma) { return origins.ties.contains(lemma); });
    Terms parts = conjuncts_of(lemmas[predicate], builder.arguments_of(predicate));
    std::erase_if(parts, [&](const Term& part) { return !origins.covers(part); });
    if (!parts.empty()) parts = Pruner(fact_instances(proof.theorems, parts)).prune(parts);
    if (!parts.empty()) contracts.push_back(builder.of_lemmas(parts));
  }
  for (const Theorem& theorem : proof.theorems) {
    const bool can_be_stated =
        origins.covers(theorem.formula) && !any_subterm(theorem.formula, &Term::is_quantifier);
    if (theorem.clause || !theorem.has_hints() || !can_be_stated) continue;
    std::optional<Contract> contract = ContractBuilder(proof, origins, names).of_theorem(theorem.formula);
    if (contract) contracts.push_back(std::move(*contract));
  }
  return contracts;
}

}  // namespace catabs
