#include "engines/runs/program.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/normalize.h"
#include "check/unfolding.h"
#include "evidence/parts.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kMostCases = 600;

std::optional<std::size_t> subject_of(const Observer& observer,
                                      const std::vector<RecursiveFunction>& functions) {
  const Terms& inputs = observer.inputs;
  for (const Term& application : calls_in({observer.value})) {
    const RecursiveFunction& function =
        *std::ranges::find(functions, application.symbol(), &RecursiveFunction::symbol);
    for (const std::size_t position : function.descent) {
      const auto input = std::ranges::find(inputs, application[position]);
      if (input != inputs.end() && input->sort().is_datatype()) return input - inputs.begin();
    }
  }
  const auto first =
      std::ranges::find_if(inputs, [](const Term& input) { return is_unbounded(input.sort()); });
  return first == inputs.end() ? std::nullopt : std::optional<std::size_t>(first - inputs.begin());
}

bool counts_along(const Term& value, const std::vector<RecursiveFunction>& functions) {
  const auto is_stepped = [](const Term& arg) { return arg.is(Op::Add) && arg.args().back().is(Op::Number); };
  return std::ranges::any_of(functions_under({value}, functions), [&](const RecursiveFunction& function) {
    return std::ranges::any_of(calls_in({function.body}), [&](const Term& application) {
      return application.symbol() == function.symbol && std::ranges::any_of(application.args(), is_stepped);
    });
  });
}

/// What can only be read as a test of two structures, or as a partial function of both, is mostly a step from
/// one to the other.
bool relates_structures(const Reading& reading) {
  const Terms inputs = reading.inputs_of(reading.arguments);
  if (std::ranges::count_if(sorts_of(inputs), is_unbounded) < 2) return false;
  return reading.kind == Reading::Kind::Test ||
         (!reading.domain.is(Op::True) && inputs.back() == reading.arguments.back() &&
          is_unbounded(inputs.back().sort()));
}

class ProgramReader {
 public:
  ProgramReader(const Analysis& analysis, std::size_t property)
      : problem_(analysis.problem()), property_(property), program_{.functional = analysis.functions()} {}

  std::optional<Program> run() {
    for (const Component& group : components_from(problem_, queried_predicates(problem_, property_)))
      classify(group);
    for (const Predicate& predicate : program_.observed) add_observers(predicate);
    for (const Clause& clause : problem_.clauses) {
      const bool counts =
          clause.head ? studied_.contains(clause.head->predicate) : clause.property == property_;
      if (counts && !add_cases(clause)) return {};
    }
    return std::move(program_);
  }

 private:
  const Reading& reading(const Predicate& predicate) const {
    return program_.functional.readings.at(predicate);
  }

  /// Whether it only finds an element in a container, as a lookup does.
  bool selects(const Reading& own, std::size_t result) const {
    const Sort sort = own.value(result).sort();
    const auto holds_it = [&](const Term& input) {
      return is_within(sort, input.sort()) && !is_within(input.sort(), sort);
    };
    Terms bodies{own.value(result)};
    for (const RecursiveFunction& function : functions_under(bodies, program_.functional.functions))
      bodies.push_back(function.body);
    const auto builds = [&](const Term& part) {
      return part.is(Op::Construct) && is_recursive(part.sort()) && !part.is_value();
    };
    return std::ranges::any_of(own.inputs_of(own.arguments), holds_it) &&
           std::ranges::none_of(subterms(bodies), builds);
  }

  bool could_observe(const Predicate& predicate, bool recurs) const {
    const Reading& own = reading(predicate);
    if (own.kind == Reading::Kind::Unknown || !own.descends) return false;
    if (relates_structures(own) && !(recurs && calls_in({own.claim}).empty())) return false;
    for (std::size_t i = 0; i < own.results.size(); ++i) {
      if (is_unbounded(own.value(i).sort()) && !(recurs && selects(own, i))) return false;
    }
    return true;
  }

  void classify(const Component& group) {
    const bool recurs = catabs::recurs(group, problem_, index_);
    bool needs_lemmas = false;
    for (const Predicate& predicate : group) {
      for (const std::size_t clause : index_.defining(predicate)) {
        for (const Atom& atom : problem_.clauses[clause].body) {
          needs_lemmas = needs_lemmas || above_studied_.contains(atom.predicate);
        }
      }
    }
    if (recurs) recursive_.insert(group.begin(), group.end());
    const bool observes = !needs_lemmas && std::ranges::all_of(group, [&](const Predicate& each) {
      return could_observe(each, recurs);
    });
    std::vector<Predicate>& part = observes ? program_.observed
                                   : recurs ? program_.studied
                                            : program_.unfolded;
    part.insert(part.end(), group.begin(), group.end());
    if (observes) return;
    (recurs ? studied_ : unfolded_).insert(group.begin(), group.end());
    if (recurs || needs_lemmas) above_studied_.insert(group.begin(), group.end());
  }

  void add_observers(const Predicate& predicate) {
    const Reading& own = reading(predicate);
    const auto add = [&](const Term& value, const Term& guard) {
      Observer observer{own.inputs_of(own.arguments), value, guard};
      // With parameters, what doesn't recur says no more than the fields and the other observers do.
      if (!recursive_.contains(predicate) && observer.inputs.size() > 1) return;
      observer.subject = subject_of(observer, program_.functional.functions);
      observer.counts_along = counts_along(value, program_.functional.functions);
      const bool is_plain = observer.subject && observer.inputs.size() == 1 && !value.is_value();
      if (is_plain || !calls_in({value}).empty()) program_.observers.push_back(std::move(observer));
    };
    add(own.kind == Reading::Kind::Test ? own.claim : own.domain, boolean(true));
    for (std::size_t i = 0; i < own.results.size(); ++i) add(own.value(i), own.domain);
  }

  bool add_cases(const Clause& clause) {
    for (auto& [one, guards] : unfold_calls(clause, problem_, index_, unfolded_, kMostCases)) {
      if (std::ranges::any_of(guards, [](const Term& guard) { return static_cast<bool>(guard); }))
        return false;
      for (Atom& atom : std::exchange(one.body, {})) {
        if (studied_.contains(atom.predicate)) {
          one.body.push_back(std::move(atom));
        } else if (!unfolded_.contains(atom.predicate)) {
          one.constraints.push_back(reading(atom.predicate).said_of(atom.args));
        }
      }
      if (std::optional<Clause> normal = normalize(one)) program_.cases.push_back(std::move(*normal));
    }
    return program_.cases.size() <= kMostCases;
  }

  const Problem& problem_;
  std::size_t property_;
  Program program_;
  ClauseIndex index_{problem_};
  std::unordered_set<Predicate> recursive_;
  std::unordered_set<Predicate> studied_;
  std::unordered_set<Predicate> unfolded_;
  std::unordered_set<Predicate> above_studied_;  ///< They are studied, or call what is.
};

}  // namespace

bool Program::is_function(const Predicate& predicate) const {
  const Reading& reading = functional.readings.at(predicate);
  return reading.kind == Reading::Kind::Function && !relates_structures(reading);
}

std::vector<std::size_t> Program::results_of(const Predicate& predicate) const {
  const Reading& reading = functional.readings.at(predicate);
  if (is_function(predicate) || predicate.arity() == 0) return reading.results;
  return {predicate.arity() - 1};
}

std::optional<Program> read_program(const Analysis& analysis, std::size_t property) {
  return ProgramReader(analysis, property).run();
}

}  // namespace catabs::runs
