#include "engines/contracts/facts.h"

#include <algorithm>

#include "analysis/functions/tester.h"
#include "chc/build.h"

namespace catabs {
namespace {

constexpr std::size_t kMostObservations = 12;

/// What is observed of one datatype.
struct Observations {
  Term subject;
  Terms numbers;
  Terms truths;
  std::vector<std::pair<Term, Term>> bounded;  ///< A truth with its one integer parameter.
};

class FactFinder {
 public:
  FactFinder(const FunctionalProgram& program, Proof& candidates) : candidates_(candidates) {
    tester_.interpreter().define(program.functions);
  }

  void observe(const Reading& reading) {
    Terms parameters = reading.inputs_of(reading.arguments);
    const auto is_subject = [](const Term& input) {
      return input.sort().is_datatype() && is_recursive(input.sort());
    };
    const auto subject = std::ranges::find_if(parameters, is_subject);
    if (subject == parameters.end()) return;
    Observations& seen = observations_of(subject->sort());
    const Substitution common{{*subject, seen.subject}};
    parameters.erase(subject);
    Terms values = reading.kind == Reading::Kind::Test ? Terms{reading.claim} : Terms{reading.domain};
    for (std::size_t i = 0; i < reading.results.size(); ++i) values.push_back(reading.value(i));
    for (const Term& value : substitute(values, common)) {
      if (value.is_ground()) continue;
      if (value.sort().is_int())
        propose_first(seen.subject, {make(Op::Gt, {value, integer(0)}), make(Op::Ge, {value, integer(0)})});
      if (value.sort().is_int() && parameters.empty()) seen.numbers.push_back(value);
      if (value.sort().is_bool() && parameters.empty()) seen.truths.push_back(value);
      if (value.sort().is_bool() && sorts_of(parameters) == std::vector{Sort::integer()})
        seen.bounded.emplace_back(value, parameters[0]);
    }
  }

  void relate() {
    for (Observations& seen : observations_) {
      seen.numbers.resize(std::min(seen.numbers.size(), kMostObservations));
      seen.truths.resize(std::min(seen.truths.size(), kMostObservations));
      for (std::size_t second = 0; second < seen.numbers.size(); ++second) {
        for (std::size_t first = 0; first < second; ++first)
          compare(seen, seen.numbers[first], seen.numbers[second]);
      }
      for (const Term& premise : seen.truths) {
        for (const Term& truth : seen.truths) {
          if (truth != premise) propose_first(seen.subject, {implies(premise, truth)});
        }
      }
      for (const auto& [truth, parameter] : seen.bounded) {
        const Term other = fresh_copy(parameter);
        const auto loosening = [&, holds = truth, bound = parameter](Op relation) {
          return implies(conjunction({holds, make(relation, {bound, other})}),
                         substitute(holds, {{bound, other}}));
        };
        propose_first(seen.subject, {loosening(Op::Le), loosening(Op::Ge)});
      }
    }
  }

 private:
  Observations& observations_of(Sort sort) {
    const auto found =
        std::ranges::find(observations_, sort, [](const Observations& each) { return each.subject.sort(); });
    return found != observations_.end() ? *found
                                        : observations_.emplace_back(Observations{fresh_variable("X", sort)});
  }

  void compare(const Observations& seen, const Term& left, const Term& right) {
    const Terms relations{equal(left, right), make(Op::Le, {left, right}), make(Op::Ge, {left, right})};
    if (propose_first(seen.subject, relations)) return;
    // Few samples meet a premise, so the weaker relations are proposed as well.
    for (const Term& premise : seen.truths) {
      for (const Term& relation : {relations[1], relations[2]})
        propose_first(seen.subject, {implies(premise, relation)});
    }
  }

  /// The first of the formulas that passes the tests.
  bool propose_first(const Term& subject, const Terms& formulas) {
    const auto passed = std::ranges::find_if(
        formulas, [&](const Term& formula) { return !tester_.can_hold(negation(formula)); });
    if (passed != formulas.end()) candidates_.add_fact(subject, *passed);
    return passed != formulas.end();
  }

  Proof& candidates_;
  Tester tester_;
  std::vector<Observations> observations_;
};

}  // namespace

void propose_facts(const std::vector<Predicate>& observers, const FunctionalProgram& program,
                   Proof& candidates) {
  FactFinder finder(program, candidates);
  for (const Predicate& observer : observers) finder.observe(program.readings.at(observer));
  finder.relate();
}

void propose_bridges(Proof& proof) {
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(proof.lemmas);
  for (const RecursiveFunction& function : proof.functions) {
    if (!function.origin || function.descent.size() != 1) continue;
    for (const Lemma* lemma : lemmas[function.origin->predicate]) {
      Terms inputs;
      for (const std::size_t position : function.origin->inputs) inputs.push_back(lemma->arguments[position]);
      const Term own = call(function.symbol, inputs);
      for (const Term& tie : conjuncts(lemma->formula)) {
        if (!tie.is(Op::Eq) || tie[0] != lemma->arguments[function.origin->result] || tie[1] == own) continue;
        if (variables_of({own, tie[1]}) == inputs)
          proof.add_fact(inputs[function.descent[0]], equal(own, tie[1]));
      }
    }
  }
}

}  // namespace catabs
