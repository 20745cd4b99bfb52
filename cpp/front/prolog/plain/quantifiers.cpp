#include "front/prolog/plain/quantifiers.h"

#include <algorithm>

#include "front/prolog/plain/lowering.h"

namespace catabs::plain {
namespace {

using Kind = Goal::Kind;

class InputChooser {
 public:
  InputChooser(Program& program, std::size_t query, syntax::Mistakes& mistakes)
      : program_(program), query_(query), mistakes_(mistakes), strict_(program, groundness(true)) {}

  void run() {
    const Goal& body = program_[query_].rules[0].body;
    note_scopes(body, {});
    for (const auto& [name, scopes] : scopes_) {
      // Two negations that each mention a variable once must mean the same value by it.
      const auto is_bare = [&, &name = name](const Goal* choice) { return occurrences(name, *choice) == 1; };
      if (name == user_name(name) && scopes.size() > 1 && std::ranges::any_of(scopes, is_bare))
        inputs_.insert(name);
    }
    Names known = inputs_;
    add_needed(body, nullptr, known);
    set_head();
    Names seen;
    drop_results(body, seen);
    warn_of_lone_variables(body);
  }

 private:
  /// A variable that occurs outside the conditions that may bind it is an input.
  void note_scopes(const Goal& goal, const Names& local) {
    for (const std::string& name : variables_in(goal.term)) {
      if (!local.contains(name) && name == user_name(name)) inputs_.insert(name);
    }
    if (!goal.is(Kind::If)) {
      for (const Goal& part : goal.parts) note_scopes(part, local);
      return;
    }
    Names inner = local;
    for (const std::string& name : variables_in(goal.parts[0])) {
      if (inner.insert(name).second) scopes_[name].push_back(&goal);
    }
    note_scopes(goal.parts[1], inner);
    note_scopes(goal.parts[2], local);
  }

  /// So is a named variable that its condition needs and cannot find.
  void add_needed(const Goal& goal, const Goal* condition, Names& known) {
    if (goal.is(Kind::If)) {
      Names inner = known;
      add_needed(goal.parts[0], goal.parts.data(), inner);
      add_needed(goal.parts[1], condition, inner);
      return add_needed(goal.parts[2], condition, known);
    }
    for (const Goal& part : goal.parts) add_needed(part, condition, known);
    if (condition == nullptr || goal.is(Kind::Differ) ||
        goal.arithmetic.timing == Arithmetic::Timing::Delayed)
      return;
    for (const std::string& name : variables_in(goal.term)) {
      known.insert(inputs_.begin(), inputs_.end());
      Names found = known;
      const bool has_answer = goal.is(Kind::Bound) || strict_.spread(*condition, found);
      if (has_answer && !found.contains(name) && is_named(name)) inputs_.insert(name);
      if (found.contains(name)) known.insert(name);
    }
  }

  void set_head() {
    Procedure& query = program_[query_];
    Rule& rule = query.rules[0];
    std::vector<std::string> names = variables_in(rule.body);
    std::erase_if(names, [&](const std::string& name) { return !inputs_.contains(name); });
    rule.head.args = variables_named(names, rule.head.place);
    query.arity = names.size();
  }

  /// Whether it matters to the procedure which of its arguments are bound.
  bool commits(std::size_t procedure) const {
    bool found = false;
    for (const std::size_t reached : reached_from(program_, procedure)) {
      for (const Rule& rule : program_[reached].rules) {
        visit(rule.body, [&](const Goal& goal) {
          const bool chooses = goal.is(Kind::If) && !goal.is_negation() && !goal.parts[0].is(Kind::Searching);
          found = found || goal.is(Kind::Cut) || chooses;
        });
      }
    }
    return found;
  }

  /// Whether the rules build a term in this argument, as for a list of results.
  bool builds(std::size_t procedure, std::size_t position) const {
    const std::vector<Rule>& rules = program_[procedure].rules;
    return std::ranges::any_of(rules,
                               [&](const Rule& rule) { return !rule.head.args[position].args.empty(); });
  }

  /// The new variables that may be results, likeliest first. A goal that starts from written terms alone runs
  /// as it stands.
  std::vector<std::string> likely_results(const Goal& goal, const Names& seen) const {
    std::vector<std::string> names = variables_in(goal);
    const bool is_closed =
        std::ranges::none_of(names, [&](const std::string& name) { return seen.contains(name); });
    if (goal.is(Kind::If)) {
      names = variables_in(goal.parts[0]);
      if (!names.empty() && !(is_closed && has_constant(goal.parts[0]))) names.erase(names.begin());
      return {names.rbegin(), names.rend()};
    }
    const Trees& args = goal.term.args;
    const std::vector<bool>& declared = program_[goal.callee].declared_inputs;
    const bool is_written = is_closed && names.size() == 1 && args.size() > 1;
    names.clear();
    for (std::size_t i = args.size(); i-- > 0;) {
      const bool is_trailing =
          i > 0 && (i + 1 == args.size() || (names.size() + i + 1 == args.size() && builds(goal.callee, i)));
      if (args[i].is_variable() && (declared.empty() ? is_written || is_trailing : !declared[i]))
        names.push_back(args[i].name);
    }
    return names;
  }

  static bool has_constant(const Goal& condition) {
    bool found = false;
    visit(condition, [&](const Goal& part) {
      for (const Tree& arg : part.term.args) found = found || variables_in(arg).empty();
    });
    return found;
  }

  void drop_results(const Goal& goal, Names& seen) {
    if (goal.is(Kind::And)) {
      for (const Goal& part : goal.parts) drop_results(part, seen);
      return;
    }
    if (goal.is(Kind::Or)) {
      const Names before = seen;
      for (const Goal& part : goal.parts) {
        Names own = before;
        drop_results(part, own);
        seen.merge(own);
      }
      return;
    }
    const bool is_committed = goal.is(Kind::If) ? !goal.is_negation() && !goal.parts[0].is(Kind::Searching)
                                                : goal.is(Kind::Call) && commits(goal.callee);
    if (is_committed) {
      for (const std::string& name : likely_results(goal, seen)) {
        if (!seen.contains(name) && inputs_.contains(name))
          try_result(name, goal.is(Kind::If) ? goal.parts[0] : goal, seen);
      }
    }
    for (std::string& name : variables_in(goal)) seen.insert(std::move(name));
  }

  /// It is one if the goal gives it a ground value, and the query still has a meaning.
  void try_result(const std::string& name, const Goal& goal, Names known) {
    known.insert(inputs_.begin(), inputs_.end());
    known.erase(name);
    if (!strict_.spread(goal, known) || !known.contains(name)) return;
    inputs_.erase(name);
    set_head();
    Program trial = program_;
    Spreading ground(trial, groundness(false));
    syntax::Mistakes mistakes({});
    Lowering lowering(trial, ground, mistakes);
    lowering.lower(query_, std::vector(trial[query_].arity, Binding::Ground));
    if (mistakes.has_errors() || lowering.flounders()) inputs_.insert(name);
    set_head();
  }

  void warn_of_lone_variables(const Goal& body) {
    for (const auto& [name, scopes] : scopes_) {
      if (!is_named(name) || inputs_.contains(name) || occurrences(name, body) > 1 ||
          !scopes[0]->is_negation())
        continue;
      mistakes_.warn(
          scopes[0]->term.place,
          name + " occurs only here, so as in Prolog the goal is asked whether any value of it fits",
          "write _ if that is meant; to speak of each value, put  " + name + " = _  first");
    }
  }

  Program& program_;
  std::size_t query_;
  syntax::Mistakes& mistakes_;
  Spreading strict_;
  Names inputs_;
  std::map<std::string, std::vector<const Goal*>>
      scopes_;  ///< The outermost conditions that have each variable.
};

}  // namespace

void choose_inputs(Program& program, std::size_t query, syntax::Mistakes& mistakes) {
  InputChooser(program, query, mistakes).run();
}

}  // namespace catabs::plain
