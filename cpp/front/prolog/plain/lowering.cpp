#include "front/prolog/plain/lowering.h"

#include <algorithm>

#include "support/interrupt.h"

namespace catabs::plain {
namespace {

using Kind = Goal::Kind;

constexpr std::size_t kMostPaths = 2'000;
constexpr const char* kCut = "this cut";

/// Whether, in each branch, the first goal that has the variable evaluates it. Were it unbound, that would be
/// an error.
bool is_evaluated_first(const std::string& variable, const Goal& goal) {
  const auto has_it = [&](const Goal& part) { return occurrences(variable, part) > 0; };
  if (!has_it(goal)) return false;
  if (goal.is(Kind::And)) return is_evaluated_first(variable, *std::ranges::find_if(goal.parts, has_it));
  if (goal.is(Kind::If))
    return is_evaluated_first(variable, any_of({all_of({goal.parts[0], goal.parts[1]}), goal.parts[2]}));
  if (goal.is(Kind::Or)) {
    return std::ranges::all_of(
        goal.parts, [&](const Goal& part) { return !has_it(part) || is_evaluated_first(variable, part); });
  }
  const Arithmetic& arithmetic = goal.arithmetic;
  return goal.is(Kind::Formula) && arithmetic.timing == Arithmetic::Timing::Evaluated &&
         !arithmetic.enumerates && !arithmetic.solvable.contains(variable);
}

/// The parts of a body between its cuts. An exception may count as one, since no later rule runs.
std::vector<Goal> segments_of(const Goal& body, bool raising_cuts) {
  std::vector<Goal> segments(1);
  for (const Goal& part : body.parts) {
    if (part.is(Kind::Cut) || (part.is(Kind::Raise) && raising_cuts && segments.size() == 1)) {
      segments.back().term = part.term;
      segments.emplace_back();
    }
    if (!part.is(Kind::Cut)) segments.back().parts.push_back(part);
  }
  return segments;
}

Goal condition_goal(Kind kind, const Tree& reliant, Trees args, std::size_t callee) {
  return {.kind = kind, .term = applied(reliant.name, std::move(args), reliant.place), .callee = callee};
}

[[noreturn]] void refuse_unbound(const std::string& variable, const std::string& reliant,
                                 const Place& place) {
  throw InputError(
      place,
      (is_named(variable) ? variable : "a term") + " may not be ground here, and then " + reliant +
          " has no logical meaning",
      "move the test after the goals that bind it, or use dif/2 or a constraint of library(clpfd)");
}

}  // namespace

std::string fingerprint(const Goal& goal) {
  std::string text;
  visit(goal, [&](const Goal& part) {
    for (const std::size_t number :
         {static_cast<std::size_t>(part.kind), part.parts.size(), part.callee, part.inputs})
      text += std::to_string(number) + " ";
    text += text_of(part.term) + (part.is_committed ? "! " : ". ");
  });
  return text;
}

std::size_t Lowering::variant_of(const Variant& variant) {
  const auto [known, is_new] = numbers_.try_emplace(variant, variants_.size());
  if (is_new) {
    variants_.push_back(variant);
    origins_.push_back(variant.procedure);
    result_.emplace_back(source_[variant.procedure]).rules.clear();
  }
  return known->second;
}

void Lowering::lower(std::size_t procedure, std::vector<Binding> mode) {
  variant_of({procedure, std::move(mode)});
  for (; done_ < variants_.size(); ++done_) mistakes_.attempt([&] { lower_rules(done_); });
}

/// A cut commits to the first answer of the goals before it, and later rules apply only if they have none.
void Lowering::lower_rules(std::size_t index) {
  current_ = variants_[index];
  const std::vector<Rule>& rules = source_[current_.procedure].rules;
  std::vector<std::pair<Goal, std::vector<std::size_t>>> guards;
  const bool can_cut = std::ranges::count(current_.mode, Binding::Unknown) == 0;
  for (const Rule& rule : rules) {
    rule_ = &rule;
    raising_.clear();
    Paths paths{Path(rule.head, current_.mode, groundness_)};
    for (auto [guard, given] : guards) {
      for (const std::size_t position : given) guard.term.args.push_back(rule.head.args[position]);
      paths[0].add_test(std::move(guard));
    }
    const std::vector<Goal> segments = segments_of(rule.body, can_cut && &rule != &rules.back());
    for (const Goal& segment : segments) {
      const bool commits = &segment != &segments.back();
      paths = follow(commits ? if_then_else(segment, {}, any_of({}), kCut, segment.term.place) : segment,
                     std::move(paths));
    }
    std::ranges::move(raising_, std::back_inserter(paths));
    for (const Path& path : paths) result_[index].rules.push_back({rule.head, all_of(path.lowered())});
    if (segments.size() == 1 || &rule == &rules.back()) continue;
    std::vector<std::size_t> given;
    const std::optional<std::size_t> guard = cut_guard(rule, segments[0], given);
    if (!guard) return;
    guards.emplace_back(condition_goal(Kind::Negation, applied(kCut, {}, segments[0].term.place), {}, *guard),
                        given);
  }
}

/// The procedure that says whether the rule gets to its cut, over the arguments at the positions that go to
/// `given`. Nothing if it always does.
std::optional<std::size_t> Lowering::cut_guard(const Rule& rule, const Goal& test,
                                               std::vector<std::size_t>& given) {
  Tree bound = applied("", {}, rule.head.place);
  for (std::size_t i = 0; i < current_.mode.size(); ++i) {
    if (current_.mode[i] != Binding::Free) bound.args.push_back(rule.head.args[i]);
  }
  Trees parameters;
  for (std::size_t i = 0; i < current_.mode.size(); ++i) {
    const Tree& arg = rule.head.args[i];
    const bool is_single = arg.is_variable() && occurrences(arg.name, bound) == 1;
    if (current_.mode[i] == Binding::Free || (is_single && occurrences(arg.name, test) == 0)) continue;
    if (current_.mode[i] == Binding::Unknown && !source_[current_.procedure].is_typed &&
        !(is_single && is_evaluated_first(arg.name, test))) {
      throw InputError(test.term.place,
                       "argument " + std::to_string(i + 1) +
                           " may be partly bound in a call, and then this cut has no logical meaning",
                       "pass a new variable or a ground term, or unify the argument after the cut");
    }
    given.push_back(i);
    parameters.push_back(arg);
  }
  if (given.empty() && test.parts.empty()) return {};
  return variant_of({auxiliary(std::move(parameters), test, rule.head.place),
                     std::vector(given.size(), Binding::Ground), true});
}

std::size_t Lowering::auxiliary(Trees parameters, const Goal& body, const Place& place) {
  const Procedure& owner = source_[current_.procedure];
  Rule rule{applied("", std::move(parameters), place), all_of({body})};
  const std::string key = std::to_string(current_.procedure) + text_of(rule.head) + fingerprint(rule.body);
  const auto [known, is_new] = auxiliaries_.try_emplace(key, source_.size());
  if (!is_new) return known->second;
  Procedure procedure{owner.name + "_test", rule.head.args.size()};
  procedure.is_typed = owner.is_typed;
  procedure.is_library = owner.is_library;
  // Each instance of a polymorphic predicate needs its own instance of the condition.
  if (owner.signature && !variables_in(*owner.signature).empty())
    procedure.signature = applied("", Trees(procedure.arity, variable("_", place)), place);
  procedure.rules.push_back(std::move(rule));
  source_.push_back(std::move(procedure));
  return known->second;
}

Lowering::Paths Lowering::follow(const Goal& goal, Paths paths) {
  Paths next;
  for (Path& path : paths) std::ranges::move(follow(goal, std::move(path)), std::back_inserter(next));
  if (next.size() + raising_.size() > kMostPaths)
    throw InputError(rule_->head.place, "this clause has too many branches",
                     "move some of them into predicates of their own");
  return next;
}

Lowering::Paths Lowering::follow(const Goal& goal, Path path) {
  poll_interrupt();
  Paths paths;
  Goal lowered = goal.parts.empty() ? goal : Goal();
  switch (goal.kind) {
    case Kind::And:
      paths.push_back(std::move(path));
      for (const Goal& part : goal.parts) paths = follow(part, std::move(paths));
      return paths;
    case Kind::Or:
    case Kind::If:
      return follow_branches(goal, std::move(path));
    case Kind::Bound:
      return require_bound(goal, std::move(path));
    case Kind::Cut:
      throw InputError(
          goal.term.place,
          "a cut within a disjunction, a condition or a closure is outside the Prolog that catabs reads",
          "write ( Test -> Then ; Else ), or give each branch a clause");
    case Kind::Raise:
      path.add_test(goal);
      raising_.push_back(std::move(path));
      return {};
    case Kind::Call:
      lowered.callee =
          variant_of({goal.callee, path.mode_of(goal.term), current_.in_condition, current_.is_ordered});
      break;
    default:
      break;
  }
  path.add(goal, std::move(lowered));
  paths.push_back(std::move(path));
  return paths;
}

/// Each branch gets a rule. After a call, that would put all its answers for one branch before any for the
/// next, so where the order matters the branches go into a procedure of their own.
Lowering::Paths Lowering::follow_branches(const Goal& goal, Path path) {
  const auto raised = std::ssize(raising_);
  Paths paths;
  if (goal.is(Kind::If)) {
    paths = follow_choice(goal, path);
  } else {
    for (const Goal& part : goal.parts) std::ranges::move(follow(part, path), std::back_inserter(paths));
  }
  if (paths.size() < 2 || !current_.is_ordered || !path.has_choices()) return paths;
  raising_.erase(raising_.begin() + raised, raising_.end());
  std::vector<std::string> shared = variables_in(goal);
  std::erase_if(shared, [&](const std::string& name) {
    return occurrences(name, rule_->head) + occurrences(name, rule_->body) == occurrences(name, goal);
  });
  const Place& place = rule_->head.place;
  Goal call{Kind::Call, applied("", variables_named(shared, place), place)};
  call.callee = auxiliary(call.term.args, goal, place);
  return follow(call, std::move(path));
}

Lowering::Paths Lowering::require_bound(const Goal& goal, Path path) {
  const Tree& test = goal.term;
  if (path.is_ground(test) || source_[current_.procedure].is_typed) return {std::move(path)};
  if (test.is("==", 2) && std::ranges::count(path.mode_of(test), Binding::Free) > 0) {
    flounders_ = true;
    return {};
  }
  const std::vector<std::string> names = variables_in(test);
  const auto unbound = std::ranges::find_if(
      names, [&](const std::string& name) { return path.binding_of(name) != Binding::Ground; });
  refuse_unbound(*unbound, test.name[0] == '$' ? "this goal" : indicator(test), test.place);
}

/// Whether the condition tests the value of the variable. Otherwise it looks for one.
bool Lowering::is_given(const std::string& variable, const Goal& choice, const Path& path) {
  const Binding binding = path.binding_of(variable);
  const Goal& condition = choice.parts[0];
  const bool is_argument = occurrences(variable, rule_->head) > 0;
  if (binding == Binding::Ground || is_evaluated_first(variable, condition)) return true;
  // The order of goals means nothing in a typed file, so there a variable that occurs elsewhere is given.
  if (source_[current_.procedure].is_typed) {
    const std::size_t own = occurrences(variable, condition) + occurrences(variable, choice.parts[1]);
    return binding == Binding::Unknown ||
           (choice.term.name != kCut && (is_argument || occurrences(variable, rule_->body) > own));
  }
  if (binding == Binding::Unknown) refuse_unbound(variable, choice.term.name, choice.term.place);
  flounders_ = flounders_ || (is_argument && choice.is_negation());
  return false;
}

Lowering::Paths Lowering::follow_choice(const Goal& choice, Path path) {
  const Goal& condition = choice.parts[0];
  if (condition.is(Kind::Searching)) {
    const bool searches = current_.in_condition && !path.is_ground(condition.term);
    return follow(choice.parts[searches ? 1 : 2], std::move(path));
  }
  const Place& place = choice.term.place;
  std::vector<std::string> given;
  std::vector<std::string> outputs;
  Names sought;
  for (const std::string& name : variables_in(condition)) {
    if (is_given(name, choice, path)) {
      given.push_back(name);
      continue;
    }
    sought.insert(name);
    if (occurrences(name, rule_->head) + occurrences(name, rule_->body) > occurrences(name, condition))
      outputs.push_back(name);
  }
  bool may_choose = false;
  visit(condition, [&](const Goal& part) {
    const auto is_sought = [&](const std::string& name) { return sought.contains(name); };
    const bool branches =
        part.is(Kind::Call) || part.arithmetic.enumerates || (part.is(Kind::Or) && part.parts.size() > 1);
    may_choose = may_choose || (branches && std::ranges::any_of(variables_in(part), is_sought));
  });
  for (const std::string& name : given) path.assume_ground(name);

  Paths paths;
  Trees args = variables_named(given, place);
  std::vector mode(given.size(), Binding::Ground);
  // The errors of the condition count on this path alone, so it is kept even where it fails.
  Path otherwise = path;
  otherwise.add_test(condition_goal(Kind::Negation, choice.term, args,
                                    variant_of({auxiliary(args, condition, place), mode, true})));
  if (!choice.parts[2].is_failure()) {
    paths = follow(choice.parts[2], std::move(otherwise));
  } else {
    otherwise.add_test(choice.parts[2]);
    raising_.push_back(std::move(otherwise));
  }
  if (choice.is_negation()) return paths;
  Paths taken;
  const std::size_t before = path.lowered().size();
  if (outputs.empty() || !may_choose) {
    const auto raised = std::ssize(raising_);
    taken = follow(condition, std::move(path));
    raising_.erase(raising_.begin() + raised, raising_.end());
  } else {
    std::ranges::move(variables_named(outputs, place), std::back_inserter(args));
    mode.resize(args.size(), Binding::Free);
    Goal first = condition_goal(Kind::First, choice.term, args, auxiliary(args, condition, place));
    first.inputs = given.size();
    Goal lowered = first;
    lowered.callee = variant_of({first.callee, mode, true, true});
    path.add(std::move(first), std::move(lowered));
    taken.push_back(std::move(path));
  }
  for (Path& each : taken) each.commit_after(before);
  taken = follow(choice.parts[1], std::move(taken));
  std::ranges::move(paths, std::back_inserter(taken));
  return taken;
}

}  // namespace catabs::plain
