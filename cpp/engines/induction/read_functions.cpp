#include "engines/induction/read_functions.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/induction/case_tree.h"
#include "engines/induction/closed_forms.h"
#include "support/name_pool.h"

namespace catabs::induction {
namespace {

/// One way to read a predicate.
struct Candidate {
  Reading reading;
  std::vector<RecursiveFunction> functions;
  std::size_t coverage = 0;  ///< The number of tests whose inputs lie in the domain.
};

class FunctionReader {
 public:
  FunctionReader(Guess& guess, Recursion recursion, const Predicate& predicate, NamePool& names)
      : guess_(guess),
        recursion_(recursion),
        predicate_(predicate),
        reading_(guess.readings.at(predicate)),
        name_(names.claim(predicate.name() + "_of")),
        domain_name_(names.claim(predicate.name() + "_defined")) {}

  /// Many predicates can be run backwards, but only in part: the result is the argument with the largest
  /// domain.
  void run(Habit habit) {
    Candidate best{reading_};
    for (std::size_t i = 0; i < predicate_.arity() && best.coverage < Tester::kTests; ++i) {
      std::optional<Candidate> candidate =
          try_mode(habit == Habit::ResultFirst ? i : predicate_.arity() - 1 - i);
      if (candidate && candidate->coverage > best.coverage) best = std::move(*candidate);
    }
    // As a relation, a function that recurs freely would descend on its result, which helps no proof.
    if (best.coverage == 0 && !recurs_freely_) best = try_mode({}).value_or(best);
    reading_ = best.reading;
    for (const RecursiveFunction& function : best.functions) {
      guess_.tester.interpreter().define(function);
      guess_.functions.push_back(function);
    }
  }

 private:
  void claim(const Term& value) {
    reading_.claim = output_ ? equal(reading_.arguments[*output_], value) : value;
  }

  std::optional<Candidate> try_mode(std::optional<std::size_t> output) {
    output_ = output;
    inputs_.clear();
    std::vector<Sort> sorts;
    for (std::size_t i = 0; i < predicate_.arity(); ++i) {
      if (i == output) continue;
      inputs_.push_back(reading_.arguments[i]);
      sorts.push_back(predicate_.sorts()[i]);
    }
    function_ = Symbol(name_, sorts, output ? predicate_.sorts()[*output] : Sort::boolean());
    domain_ = Symbol(domain_name_, sorts);
    claim(call(function_, inputs_));
    reading_.domain = output ? call(domain_, inputs_) : boolean(true);

    std::vector<Rule> rules;
    for (const Clause& clause : guess_.clauses[predicate_]) {
      std::optional<Rule> rule = rule_of(clause, output, guess_.readings);
      if (!rule) return {};
      rules.push_back(std::move(*rule));
    }
    CaseTree tree(std::move(rules), inputs_, {function_, domain_});
    if (!default_value(function_.result())) return {};
    if (!tree.descends() && recursion_ == Recursion::Descending) {
      recurs_freely_ = true;
      return {};
    }
    if (std::optional<Candidate> candidate = try_tree(tree)) return candidate;
    return tree.let_counters_pass_zero() ? try_tree(tree) : std::nullopt;
  }

  std::optional<Candidate> try_tree(const CaseTree& tree) {
    Tester& tester = guess_.tester;
    Candidate candidate;
    // What is not recursive needs no name.
    const auto define = [&](const Symbol& symbol, const Term& body) {
      if (!any_subterm(body,
                       [&](const Term& part) { return part.is(Op::Apply) && part.symbol() == symbol; })) {
        return body;
      }
      candidate.functions.push_back({symbol, inputs_, body, tree.descent()});
      tester.interpreter().define(candidate.functions.back());
      return call(symbol, inputs_);
    };
    const Term value = define(function_, output_ ? tree.value(function_.result()) : tree.applies(false));
    if (output_) {
      // The domain may call the function even where the function doesn't call itself.
      if (candidate.functions.empty()) {
        candidate.functions.push_back({function_, inputs_, value, {}});
        tester.interpreter().define(candidate.functions.back());
      }
      const Term defined = define(domain_, tree.applies(true));
      candidate.coverage = tester.count_true(defined);
      reading_.domain = closed_form(defined, inputs_, boolean(true), {}, tester);
    }
    const Term simple =
        value.is(Op::Apply) ? closed_form(value, inputs_, reading_.domain, guess_.functions, tester) : value;
    for (const Term& form : {simple, value}) {
      claim(form);
      candidate.reading = reading_;
      if (guess_.passes(guess_.clauses[predicate_])) return candidate;
    }
    return {};
  }

  Guess& guess_;
  Recursion recursion_;
  Predicate predicate_;
  Reading& reading_;
  std::string name_;
  std::string domain_name_;
  bool recurs_freely_ = false;
  // Of the mode that is being tried.
  std::optional<std::size_t> output_;
  Terms inputs_;
  Symbol function_;
  Symbol domain_;
};

/// Functions don't call each other, but the disequalities of mutually recursive datatypes need no function.
void read_disequalities(Guess& guess, const std::vector<Predicate>& predicates) {
  const PredicateMap<Reading> before = guess.readings;
  for (const Predicate& predicate : predicates) {
    Reading& reading = guess.readings.at(predicate);
    if (predicate.arity() == 2 && predicate.sorts()[0] == predicate.sorts()[1]) {
      reading.claim = negation(equal(reading.arguments[0], reading.arguments[1]));
    }
  }
  const auto passes = [&](const Predicate& predicate) { return guess.passes(guess.clauses[predicate]); };
  if (!std::all_of(predicates.begin(), predicates.end(), passes)) guess.readings = before;
}

}  // namespace

void read_functions(Guess& guess, Recursion recursion, Habit habit) {
  NamePool names;
  for (const Component& component : guess.components) {
    const Predicate& first = component[0];
    if (component.size() > 1) {
      read_disequalities(guess, component);
    } else if (guess.readings.at(first).claim.is(Op::True)) {
      FunctionReader(guess, recursion, first, names).run(habit);
    }
  }
}

}  // namespace catabs::induction
