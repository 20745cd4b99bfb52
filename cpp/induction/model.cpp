#include "induction/model.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/normalize.h"
#include "induction/case_tree.h"
#include "induction/closed_forms.h"
#include "support/name_pool.h"

namespace catabs::induction {
namespace {

Terms violation(const Clause& clause, const std::function<Term(const Atom&)>& meaning) {
  Terms parts = clause.constraints;
  for (const Atom& atom : clause.body) parts.push_back(meaning(atom));
  if (clause.head) parts.push_back(negation(meaning(*clause.head)));
  return parts;
}

/// One way to read a predicate.
struct Candidate {
  Reading reading;
  std::vector<RecursiveFunction> functions;
  std::size_t coverage = 0;  ///< The number of tests whose inputs lie in the domain.
};

class Guesser {
 public:
  Guesser(const Problem& problem, Tester& tester) : problem_(problem), tester_(tester) {
    for (const Clause& clause : problem.clauses) {
      if (std::optional<Clause> normal = normalize(clause)) {
        (normal->head ? clauses_[normal->head->predicate] : queries_).push_back(std::move(*normal));
      }
    }
  }

  std::optional<Proof> run() {
    std::vector<Predicate> predicates;
    for (const Component& component : components_from(problem_, queried_predicates(problem_))) {
      read(component);
      predicates.insert(predicates.end(), component.predicates.begin(), component.predicates.end());
    }
    if (!pass_tests(queries_)) return {};
    // Domains burden every induction, so only those stay that the tests call for.
    Proof model;
    for (auto predicate = predicates.rbegin(); predicate != predicates.rend(); ++predicate) {
      Reading& reading = readings_.at(*predicate);
      const Term domain = std::exchange(reading.domain, boolean(true));
      if (!domain.is(Op::True) && !users_pass_tests(*predicate)) reading.domain = domain;
      model.lemmas.push_back({*predicate, {reading.arguments, {}, conjunction({reading.claim, reading.domain})}});
    }
    Terms formulas;
    for (const PredicateLemma& lemma : model.lemmas) formulas.push_back(lemma.lemma.formula);
    model.functions = functions_under(formulas, functions_);
    return model;
  }

 private:
  bool pass_tests(const std::vector<Clause>& clauses) {
    const auto meaning = [&](const Atom& atom) {
      const Reading& reading = readings_.at(atom.predicate);
      return substitute(conjunction({reading.domain, reading.claim}), bind(reading.arguments, atom.args));
    };
    return std::none_of(clauses.begin(), clauses.end(), [&](const Clause& clause) {
      // Equations must be solved first, since random values would seldom satisfy them.
      const std::optional<Clause> normal = normalize({.constraints = violation(clause, meaning)});
      return normal && tester_.can_hold(conjunction(eliminate_local_variables(*normal).constraints));
    });
  }

  bool users_pass_tests(const Predicate& predicate) {
    std::vector<Clause> users = problem_.clauses;
    std::erase_if(users, [&](const Clause& clause) {
      return std::none_of(clause.body.begin(), clause.body.end(),
                          [&](const Atom& atom) { return atom.predicate == predicate; });
    });
    return pass_tests(users);
  }

  /// A query that only says that the predicate has no atoms, as `ff` is often used.
  bool is_denied(const Predicate& predicate) const {
    return std::any_of(queries_.begin(), queries_.end(), [&](const Clause& query) {
      return query.constraints.empty() && query.body.size() == 1 && query.body[0].predicate == predicate &&
             variables_of(query.body[0].args) == query.body[0].args;
    });
  }

  void read(const Component& component) {
    for (const Predicate& predicate : component.predicates) {
      readings_[predicate] = {fresh_variables("X", predicate.sorts()), boolean(true), boolean(true)};
    }
    const Predicate& first = component.predicates[0];
    if (component.predicates.size() > 1) {
      read_as_disequalities(component.predicates);
    } else if (is_denied(first)) {
      readings_.at(first).claim = boolean(false);
      queries_.insert(queries_.end(), clauses_[first].begin(), clauses_[first].end());
    } else {
      read_as_function(first);
    }
  }

  void read_as_disequalities(const std::vector<Predicate>& predicates) {
    for (const Predicate& predicate : predicates) {
      Reading& reading = readings_.at(predicate);
      if (predicate.arity() == 2 && predicate.sorts()[0] == predicate.sorts()[1]) {
        reading.claim = negation(equal(reading.arguments[0], reading.arguments[1]));
      }
    }
    if (std::all_of(predicates.begin(), predicates.end(), [&](const auto& p) { return pass_tests(clauses_[p]); })) {
      return;
    }
    for (const Predicate& predicate : predicates) readings_.at(predicate).claim = boolean(true);
  }

  /// Many predicates can be run backwards, but only in part: the result is the argument with the largest domain.
  void read_as_function(const Predicate& predicate) {
    Candidate best{readings_.at(predicate)};
    const std::string name = names_.claim(predicate.name() + "_of");
    const std::string domain_name = names_.claim(predicate.name() + "_defined");
    for (std::size_t output = predicate.arity(); output-- > 0 && best.coverage < Tester::kTests;) {
      std::optional<Candidate> candidate = try_mode(predicate, output, name, domain_name);
      if (candidate && candidate->coverage > best.coverage) best = std::move(*candidate);
    }
    if (best.coverage == 0) best = try_mode(predicate, {}, name, domain_name).value_or(best);
    readings_.at(predicate) = best.reading;
    for (const RecursiveFunction& function : best.functions) {
      tester_.interpreter().define(function);
      functions_.push_back(function);
    }
  }

  std::optional<Candidate> try_mode(const Predicate& predicate, std::optional<std::size_t> output,
                                    const std::string& name, const std::string& domain_name) {
    Reading& reading = readings_.at(predicate);
    Terms inputs;
    std::vector<Sort> sorts;
    for (std::size_t i = 0; i < predicate.arity(); ++i) {
      if (i == output) continue;
      inputs.push_back(reading.arguments[i]);
      sorts.push_back(predicate.sorts()[i]);
    }
    const Symbol function(name, sorts, output ? predicate.sorts()[*output] : Sort::boolean());
    const Symbol domain(domain_name, sorts);
    const auto claim_for = [&](const Term& value) { return output ? equal(reading.arguments[*output], value) : value; };
    reading.claim = claim_for(call(function, inputs));
    reading.domain = output ? call(domain, inputs) : boolean(true);

    std::vector<Rule> rules;
    for (const Clause& clause : clauses_[predicate]) {
      std::optional<Rule> rule = rule_of(clause, output, readings_);
      if (!rule) return {};
      rules.push_back(std::move(*rule));
    }
    const CaseTree tree(std::move(rules), inputs, {function, domain});
    if (!tree.descent() || !default_value(function.result())) return {};

    Candidate candidate;
    const auto define = [&](const Symbol& symbol, const Term& body) {
      const bool recurs = any_subterm(body, [&](const Term& t) { return t.is(Op::Apply) && t.symbol() == symbol; });
      candidate.functions.push_back({symbol, inputs, body, *tree.descent()});
      tester_.interpreter().define(candidate.functions.back());
      return recurs ? call(symbol, inputs) : body;
    };
    const Term value = define(function, output ? tree.value(function.result()) : tree.applies(false));
    if (output) {
      const Term defined = define(domain, tree.applies(true));
      reading.domain = closed_form(defined, inputs, boolean(true), {}, tester_);
      candidate.coverage = tester_.count_true(reading.domain);
    }
    const Term simple = value.is(Op::Apply) ? closed_form(value, inputs, reading.domain, functions_, tester_) : value;
    for (const Term& guess : {simple, value}) {
      reading.claim = claim_for(guess);
      candidate.reading = reading;
      if (pass_tests(clauses_[predicate])) return candidate;
    }
    return {};
  }

  const Problem& problem_;
  Tester& tester_;
  PredicateMap<std::vector<Clause>> clauses_;
  std::vector<Clause> queries_;
  PredicateMap<Reading> readings_;
  std::vector<RecursiveFunction> functions_;
  NamePool names_;
};

}  // namespace

std::optional<Proof> guess_model(const Problem& problem, Tester& tester) { return Guesser(problem, tester).run(); }

Terms violation_of(const Clause& clause, const Proof& model) {
  return violation(clause, [&](const Atom& atom) {
    const auto found = std::find_if(model.lemmas.begin(), model.lemmas.end(),
                                    [&](const PredicateLemma& lemma) { return lemma.predicate == atom.predicate; });
    return substitute(found->lemma.formula, bind(found->lemma.arguments, atom.args));
  });
}

std::vector<RecursiveFunction> functions_under(const Terms& roots, const std::vector<RecursiveFunction>& functions) {
  std::unordered_set<Symbol> applied;
  const auto note = [&](const Terms& terms) {
    for (const Term& term : subterms(terms)) {
      if (term.is(Op::Apply)) applied.insert(term.symbol());
    }
  };
  note(roots);
  std::vector<RecursiveFunction> kept;
  for (auto function = functions.rbegin(); function != functions.rend(); ++function) {
    if (!applied.contains(function->symbol)) continue;
    note({function->body});
    kept.push_back(*function);
  }
  return {kept.rbegin(), kept.rend()};
}

}  // namespace catabs::induction
