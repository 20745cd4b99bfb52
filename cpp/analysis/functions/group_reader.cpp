#include "analysis/functions/group_reader.h"

#include <algorithm>

#include "analysis/functions/case_tree.h"
#include "analysis/functions/closed_forms.h"
#include "analysis/functions/descent.h"
#include "analysis/functions/patterns.h"
#include "chc/build.h"
#include "support/components.h"
#include "support/interrupt.h"

// Many predicates can be run backwards, but only in part. So each likely mode is turned into functions and
// tested against the clauses, and the one with the largest domain wins.
namespace catabs {
namespace {

constexpr std::size_t kMostClausesInGroup = 200;
constexpr std::size_t kLargestClauseTree = 5'000;
/// A larger value keeps its name even if it doesn't recur.
constexpr std::size_t kLargestWrittenOut = 120;

/// The positions of the results, for each member of a group.
using GroupMode = std::vector<Positions>;

/// One way to read a group.
struct GroupCandidate {
  std::vector<Reading> readings;
  std::vector<RecursiveFunction> functions;
  std::size_t coverage = 0;  ///< The number of tests whose inputs lie in the smallest domain.
  bool descends = true;
};

bool recurs(const RecursiveFunction& function, const std::vector<RecursiveFunction>& functions) {
  return std::ranges::count(functions_under({function.body}, functions), function.symbol,
                            &RecursiveFunction::symbol) > 0;
}

class GroupReader {
 public:
  GroupReader(const Component& group, ReadingState& state) : group_(group), state_(state) {
    for (const Predicate& predicate : group) {
      state.program.readings[predicate] = {fresh_variables("X", predicate.sorts()), boolean(true),
                                           boolean(true)};
      const std::vector<Clause>& own = state.clauses[predicate];
      clauses_.insert(clauses_.end(), own.begin(), own.end());
    }
  }

  void run() {
    const auto is_large = [](const Clause& clause) {
      return tree_size(terms_of(clause)) > kLargestClauseTree;
    };
    if (clauses_.size() > kMostClausesInGroup || std::ranges::any_of(clauses_, is_large)) return;
    const GroupCandidate unknown = snapshot();
    std::optional<GroupCandidate> best = as_declared();
    if (!best) best = as_functions();
    if (!best) best = try_mode(GroupMode(group_.size()));
    if (!best || !best->descends) {
      if (std::optional<GroupCandidate> apart = as_disequalities(unknown); apart && group_.size() > 1)
        best = apart;
    }
    adopt(best.value_or(unknown));
  }

 private:
  Reading& reading(std::size_t member) { return state_.program.readings.at(group_[member]); }
  Terms inputs(std::size_t member) { return reading(member).inputs_of(reading(member).arguments); }

  GroupCandidate snapshot() {
    GroupCandidate candidate;
    for (std::size_t member = 0; member < group_.size(); ++member)
      candidate.readings.push_back(reading(member));
    return candidate;
  }

  bool passes() {
    return std::ranges::all_of(clauses_, [&](const Clause& clause) {
      return !state_.tester.can_hold_together(violation_of(clause, [&](const Atom& atom) {
        return state_.program.readings.at(atom.predicate).said_of(atom.args);
      }));
    });
  }

  std::optional<GroupCandidate> as_declared() {
    GroupMode mode;
    for (const Predicate& predicate : group_) {
      if (!state_.modes.is_declared(predicate)) return {};
      mode.push_back(state_.modes.results(predicate));
    }
    return try_mode(mode);
  }

  std::optional<GroupCandidate> as_functions() {
    std::optional<GroupCandidate> best;
    bool is_first = true;
    for (const GroupMode& mode : state_.modes.choices(group_)) {
      std::optional<GroupCandidate> candidate = try_mode(mode);
      // Tests may miss a narrow domain altogether, so the likeliest mode gets the benefit of the doubt.
      const bool is_plausible = std::exchange(is_first, false) && candidate && candidate->descends &&
                                mode[0].size() < group_[0].arity();
      if (is_plausible || (candidate && candidate->coverage > (best ? best->coverage : 0)))
        best = std::move(candidate);
      if (best && best->coverage == Tester::kTests) break;
    }
    return best;
  }

  /// The disequalities of mutually recursive datatypes need no function.
  std::optional<GroupCandidate> as_disequalities(GroupCandidate candidate) {
    for (std::size_t member = 0; member < group_.size(); ++member) {
      Reading& apart = candidate.readings[member];
      if (apart.arguments.size() != 2 || apart.arguments[0].sort() != apart.arguments[1].sort()) return {};
      apart.kind = Reading::Kind::Test;
      apart.claim = negation(equal(apart.arguments[0], apart.arguments[1]));
      reading(member) = apart;
    }
    return passes() ? std::optional(candidate) : std::nullopt;
  }

  Symbol symbol_for(std::size_t member, const std::string& suffix, Sort result) {
    std::string& name = names_[std::to_string(member) + suffix];
    if (name.empty()) name = state_.names.claim(group_[member].name() + suffix);
    symbols_.emplace_back(name, sorts_of(inputs(member)), result);
    owners_[symbols_.back()] = member;
    return symbols_.back();
  }

  void claim(std::size_t member, const Terms& values) {
    Reading& own = reading(member);
    Terms equations;
    for (std::size_t i = 0; i < own.results.size(); ++i)
      equations.push_back(equal(own.arguments[own.results[i]], values[i]));
    own.claim = own.results.empty() ? values[0] : conjunction(equations);
  }

  /// Lets the readings call functions that are yet to be defined. False if a result has no values.
  bool declare(const GroupMode& mode) {
    symbols_.clear();
    owners_.clear();
    calls_.assign(group_.size(), {});
    for (std::size_t member = 0; member < group_.size(); ++member) {
      Reading& own = reading(member);
      own.results = mode[member];
      own.kind = own.results.empty() ? Reading::Kind::Test : Reading::Kind::Function;
      for (const std::size_t position : own.results) {
        const Sort sort = own.arguments[position].sort();
        if (!default_value(sort)) return false;
        const std::string suffix = own.results.size() == 1 ? "_of" : "_of" + std::to_string(position + 1);
        calls_[member].push_back(call(symbol_for(member, suffix, sort), inputs(member)));
      }
      // The truth of a test, or the domain of a function, comes last.
      calls_[member].push_back(call(
          symbol_for(member, own.results.empty() ? "_of" : "_defined", Sort::boolean()), inputs(member)));
      claim(member, calls_[member]);
      own.domain = own.results.empty() ? boolean(true) : calls_[member].back();
    }
    return true;
  }

  std::optional<GroupCandidate> try_mode(const GroupMode& mode) {
    poll_interrupt();
    if (!declare(mode)) return {};
    std::vector<std::vector<CaseRule>> rules(group_.size());
    std::vector<Terms> all_inputs;
    std::vector<GroupCall> recursion;
    for (std::size_t member = 0; member < group_.size(); ++member) {
      all_inputs.push_back(inputs(member));
      for (const Clause& clause : state_.clauses[group_[member]]) {
        std::optional<CaseRule> rule = rule_of(clause, state_.program.readings);
        if (!rule) return {};
        for (const Term& found : rule->calls()) {
          if (owners_.contains(found.symbol()))
            recursion.push_back({member, owners_.at(found.symbol()), found.args()});
        }
        // A test fails where one of its calls has no result.
        if (mode[member].empty())
          rule->guards.insert(rule->guards.end(), rule->domains.begin(), rule->domains.end());
        rules[member].push_back(std::move(*rule));
      }
    }
    const std::optional<GroupDescent> descent = find_descent(all_inputs, recursion);
    if (std::optional<GroupCandidate> candidate = try_rules(rules, descent)) return candidate;
    // Which clause applies may depend on which calls have a result.
    bool has_domains = false;
    for (std::vector<CaseRule>& own : rules) {
      for (CaseRule& rule : own) {
        has_domains = has_domains || (!rule.values.empty() && !rule.domains.empty());
        rule.guards.insert(rule.guards.begin(), rule.domains.begin(), rule.domains.end());
      }
    }
    return has_domains ? try_rules(rules, descent) : std::nullopt;
  }

  std::optional<GroupCandidate> try_rules(const std::vector<std::vector<CaseRule>>& rules,
                                          const std::optional<GroupDescent>& descent) {
    std::vector<RecursiveFunction> failed;
    for (const auto counters : {CaseTree::Counters::AllStop, CaseTree::Counters::NeededStop}) {
      std::vector<RecursiveFunction> functions = define(rules, descent, counters);
      if (std::ranges::equal(functions, failed, {}, &RecursiveFunction::body, &RecursiveFunction::body))
        break;
      if (std::optional<GroupCandidate> candidate = test(functions, descent.has_value())) {
        candidate->descends = descent.has_value();
        return candidate;
      }
      failed = std::move(functions);
    }
    return {};
  }

  std::optional<Origin> origin(std::size_t member, std::size_t result) {
    const Reading& own = reading(member);
    if (result == own.results.size()) return {};
    Origin found{group_[member], {}, own.results[result]};
    for (std::size_t i = 0; i < own.arguments.size(); ++i) {
      if (!own.is_result(i)) found.inputs.push_back(i);
    }
    return found;
  }

  /// The functions of the group, each after those that it calls where that can be, and else by rank.
  std::vector<RecursiveFunction> define(const std::vector<std::vector<CaseRule>>& rules,
                                        const std::optional<GroupDescent>& descent,
                                        CaseTree::Counters counters) {
    std::unordered_map<Symbol, RecursiveFunction> defined;
    for (std::size_t member = 0; member < group_.size(); ++member) {
      const std::vector<std::size_t> positions =
          descent ? descent->positions[member] : std::vector<std::size_t>();
      const CaseTree tree(rules[member], inputs(member), symbols_, positions, counters);
      const Terms& calls = calls_[member];
      for (std::size_t i = 0; i < calls.size(); ++i) {
        const Term body =
            i + 1 < calls.size() ? tree.value(i, calls[i].sort()) : tree.applies(calls.size() > 1);
        defined[calls[i].symbol()] = {calls[i].symbol(), inputs(member), body, positions, origin(member, i)};
      }
    }
    const auto callees = [&](const Symbol& symbol) {
      std::vector<Symbol> found;
      for (const Term& application : calls_in({defined.at(symbol).body})) {
        if (defined.contains(application.symbol())) found.push_back(application.symbol());
      }
      return found;
    };
    std::vector<RecursiveFunction> functions;
    for (std::vector<Symbol>& knot : strong_components(symbols_, callees)) {
      if (descent)
        std::ranges::stable_sort(knot, {},
                                 [&](const Symbol& symbol) { return descent->ranks[owners_.at(symbol)]; });
      for (const Symbol& symbol : knot) functions.push_back(defined.at(symbol));
    }
    return functions;
  }

  std::optional<GroupCandidate> test(const std::vector<RecursiveFunction>& functions, bool descends) {
    Tester& tester = state_.tester;
    tester.interpreter().define(functions);
    // What is small and not recursive needs no name.
    const auto spelt = [&](const Term& application) {
      const RecursiveFunction& own =
          *std::ranges::find(functions, application.symbol(), &RecursiveFunction::symbol);
      return recurs(own, functions) || tree_size({own.body}) > kLargestWrittenOut ? application : own.body;
    };
    std::size_t coverage = Tester::kTests;
    std::vector<Terms> plain(group_.size());
    for (std::size_t member = 0; member < group_.size(); ++member) {
      for (const Term& application : calls_[member]) plain[member].push_back(spelt(application));
      claim(member, plain[member]);
      if (reading(member).results.empty()) continue;
      reading(member).domain = plain[member].back();
      // A run that does not end refutes nothing, so it must not count.
      const Term ends = descends ? boolean(true) : equal(plain[member][0], plain[member][0]);
      coverage = std::min(coverage, tester.count_true(conjunction({plain[member].back(), ends})));
    }
    if (!passes()) return {};
    // Simpler forms are taken for all members at once, since their clauses speak of each other.
    for (const bool of_domains : {true, false}) {
      const GroupCandidate before = snapshot();
      bool changed = false;
      for (std::size_t member = 0; member < group_.size(); ++member) {
        if (of_domains)
          simplify_domain(member);
        else
          simplify_values(member, plain[member]);
        changed = changed || reading(member).claim != before.readings[member].claim ||
                  reading(member).domain != before.readings[member].domain;
      }
      if (!changed || passes()) continue;
      for (std::size_t member = 0; member < group_.size(); ++member)
        reading(member) = before.readings[member];
    }
    GroupCandidate candidate = snapshot();
    candidate.functions = functions;
    candidate.coverage = coverage;
    return candidate;
  }

  void simplify_domain(std::size_t member) {
    Reading& own = reading(member);
    if (!own.domain.is_value())
      own.domain = closed_form(own.domain, inputs(member), boolean(true), {}, state_.tester);
  }

  void simplify_values(std::size_t member, Terms values) {
    const Reading& own = reading(member);
    for (std::size_t i = 0; i < std::max<std::size_t>(own.results.size(), 1); ++i) {
      if (values[i] == calls_[member][i])
        values[i] =
            closed_form(values[i], inputs(member), own.domain, state_.program.functions, state_.tester);
    }
    claim(member, values);
  }

  void adopt(const GroupCandidate& candidate) {
    FunctionalProgram& program = state_.program;
    const auto formula = [&](std::size_t member) {
      return conjunction({candidate.readings[member].claim, candidate.readings[member].domain});
    };
    Terms formulas;
    for (std::size_t member = 0; member < group_.size(); ++member) formulas.push_back(formula(member));
    std::vector<RecursiveFunction> used = functions_under(formulas, candidate.functions);
    for (RecursiveFunction& function : used) {
      // A function without a descent is unfolded on any value, by the checker too.
      if (!recurs(function, used)) function.descent.clear();
    }
    state_.tester.interpreter().define(used);
    Terms bodies;
    for (const RecursiveFunction& function : used) bodies.push_back(function.body);
    const bool descends = candidate.descends && functions_under(bodies, program.unbounded).empty();
    std::vector<RecursiveFunction>& list = descends ? program.functions : program.unbounded;
    list.insert(list.end(), used.begin(), used.end());
    for (std::size_t member = 0; member < group_.size(); ++member) {
      reading(member) = candidate.readings[member];
      reading(member).descends = functions_under({formula(member)}, program.unbounded).empty();
    }
  }

  const Component& group_;
  ReadingState& state_;
  std::vector<Clause> clauses_;
  std::unordered_map<std::string, std::string> names_;
  // Of the mode that is being tried.
  std::vector<Symbol> symbols_;
  std::unordered_map<Symbol, std::size_t> owners_;
  std::vector<Terms> calls_;  ///< For each member, its functions applied to its inputs.
};

}  // namespace

void read_group(const Component& group, ReadingState& state) { GroupReader(group, state).run(); }

}  // namespace catabs
