#include "front/prolog/plain/spreading.h"

#include <algorithm>

#include "support/interrupt.h"

namespace catabs::plain {
namespace {

void add_variables(const Tree& tree, Names& known) {
  for (std::string& name : variables_in(tree)) known.insert(std::move(name));
}

/// Says whether that changed `mask`.
bool narrow(std::vector<bool>& mask, const std::vector<bool>& other) {
  const std::vector<bool> before = mask;
  for (std::size_t i = 0; i < mask.size(); ++i) mask[i] = mask[i] && other[i];
  return mask != before;
}

}  // namespace

Quality groundness(bool strict) {
  return {[strict](const Goal& goal, Names& ground) {
    const Arithmetic& arithmetic = goal.arithmetic;
    const bool is_delayed = goal.is(Goal::Kind::Formula) && arithmetic.timing == Arithmetic::Timing::Delayed;
    if (goal.is(Goal::Kind::Constraint) || (!strict && !is_delayed)) return add_variables(goal.term, ground);
    std::vector<std::string> open = variables_in(goal.term);
    std::erase_if(open, [&](const std::string& name) { return ground.contains(name); });
    if (open.size() == 1 && arithmetic.solvable.contains(open[0])) ground.insert(open[0]);
  }};
}

bool Spreading::has(const Tree& term, const Names& known) const {
  if (quality_.is_exempt(term)) return true;
  if (term.is_variable()) return known.contains(term.name);
  return !quality_.is_spoilt(term) &&
         std::ranges::all_of(term.args, [&](const Tree& arg) { return has(arg, known); });
}

Spreading::Mask Spreading::mask_of(const Tree& atom, const Names& known) const {
  Mask mask;
  mask.reserve(atom.args.size());
  for (const Tree& arg : atom.args) mask.push_back(has(arg, known));
  return mask;
}

void Spreading::learn(const Tree& atom, const Mask& mask, Names& known) {
  for (std::size_t i = 0; i < mask.size(); ++i) {
    if (mask[i]) add_variables(atom.args[i], known);
  }
}

bool Spreading::spread(const Goal& goal, Names& known) {
  using Kind = Goal::Kind;
  poll_interrupt();
  switch (goal.kind) {
    case Kind::And:
      for (std::size_t before = SIZE_MAX; known.size() != before;) {
        before = known.size();
        if (!std::ranges::all_of(goal.parts, [&](const Goal& part) { return spread(part, known); }))
          return false;
      }
      return true;
    case Kind::If:
      if (goal.parts[0].is(Kind::Searching)) return spread(goal.parts[1], known);
      return spread(any_of({all_of({goal.parts[0], goal.parts[1]}), goal.parts[2]}), known);
    case Kind::Or: {
      std::optional<Names> common;
      for (const Goal& part : goal.parts) {
        Names own = known;
        if (!spread(part, own)) continue;
        if (common) std::erase_if(own, [&](const std::string& name) { return !common->contains(name); });
        common = std::move(own);
      }
      known = common.value_or(known);
      return common.has_value();
    }
    case Kind::Call:
    case Kind::First: {
      const std::optional<Mask>& mask = answers({goal.callee, mask_of(goal.term, known)});
      if (mask) learn(goal.term, *mask, known);
      return mask.has_value();
    }
    case Kind::Equal:
      if (has(goal.term.args[0], known) || has(goal.term.args[1], known)) add_variables(goal.term, known);
      return true;
    case Kind::Formula:
    case Kind::TypeTest:
    case Kind::Bound:
    case Kind::Constraint:
      quality_.establish(goal, known);
      return true;
    default:
      return goal.kind != Kind::Raise;
  }
}

std::optional<Spreading::Mask> Spreading::answers_of_rules(const Use& use) {
  std::optional<Mask> common;
  for (const Rule& rule : program_[use.first].rules) {
    Names known;
    learn(rule.head, use.second, known);
    if (!spread(rule.body, known)) continue;
    Mask mask = mask_of(rule.head, known);
    for (std::size_t i = 0; i < mask.size(); ++i) mask[i] = mask[i] || use.second[i];
    if (common) narrow(mask, *common);
    common = std::move(mask);
  }
  return common;
}

/// The outermost question iterates until all that were asked on its way are stable.
const std::optional<Spreading::Mask>& Spreading::answers(const Use& use) {
  const auto [entry, is_new] = answers_.try_emplace(use);
  if (!is_new) return entry->second;
  unsettled_.push_back(use);
  if (unsettled_.size() > 1) return entry->second;
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t i = 0; i < unsettled_.size(); ++i) {
      const Use next = unsettled_[i];
      const std::optional<Mask> found = answers_of_rules(next);
      std::optional<Mask>& known = answers_.at(next);
      if (found) changed = !known || narrow(*known, *found) || changed;
      if (!known) known = found;
    }
  }
  unsettled_.clear();
  return entry->second;
}

std::vector<std::vector<Names>> Spreading::in_all_uses(const std::function<Names(const Rule&)>& seeds) {
  std::vector<Mask> contexts;
  contexts.reserve(program_.size());
  for (const Procedure& procedure : program_)
    contexts.emplace_back(procedure.arity, !procedure.property && !procedure.is_root);
  std::vector<std::vector<Names>> all(program_.size());
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t index = 0; index < program_.size(); ++index) {
      all[index].clear();
      for (const Rule& rule : program_[index].rules) {
        Names& known = all[index].emplace_back(program_[index].property ? seeds(rule) : Names());
        learn(rule.head, contexts[index], known);
        if (!spread(rule.body, known)) {
          add_variables(rule.head, known);
          for (const Goal& goal : rule.body.parts) add_variables(goal.term, known);
        }
        for (const Goal& goal : rule.body.parts) {
          if (goal.has_callee())
            changed = narrow(contexts[goal.callee], mask_of(goal.term, known)) || changed;
        }
      }
    }
  }
  return all;
}

}  // namespace catabs::plain
