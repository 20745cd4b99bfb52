#include "front/prolog/plain/bindings.h"

#include <algorithm>

namespace catabs::plain {

Path::Path(const Tree& head, const std::vector<Binding>& mode, Spreading& groundness)
    : groundness_(&groundness) {
  for (std::size_t i = 0; i < mode.size(); ++i) {
    for (const std::string& name : variables_in(head.args[i])) {
      if (mode[i] != Binding::Free) (mode[i] == Binding::Ground ? ground_ : touched_).insert(name);
    }
  }
}

Binding Path::binding_of(const std::string& variable) const {
  if (ground_.contains(variable)) return Binding::Ground;
  return touched_.contains(variable) ? Binding::Unknown : Binding::Free;
}

bool Path::may_share(const Tree& term) const {
  return std::ranges::any_of(variables_in(term),
                             [&](const std::string& name) { return binding_of(name) == Binding::Unknown; });
}

std::vector<Binding> Path::mode_of(const Tree& call) const {
  const bool shares = may_share(call);
  std::vector<Binding> mode;
  for (const Tree& arg : call.args) {
    const bool is_free = arg.is_variable() && binding_of(arg.name) == Binding::Free &&
                         occurrences(arg.name, call) == 1 && !(shares && linked_.contains(arg.name));
    mode.push_back(is_ground(arg) ? Binding::Ground : is_free ? Binding::Free : Binding::Unknown);
  }
  return mode;
}

void Path::add(Goal goal, Goal lowered) {
  std::vector<std::string> bound = variables_in(goal.term);
  bool shares = may_share(goal.term);
  has_choices_ = has_choices_ || (goal.is(Goal::Kind::Call) && !is_ground(goal.term));
  // Binding a free variable to a term leaves the variables of the term as they were.
  for (std::size_t side = 0; side < 2 && goal.is(Goal::Kind::Equal); ++side) {
    const Tree& target = goal.term.args[side];
    if (!target.is_variable() || binding_of(target.name) != Binding::Free ||
        occurrences(target.name, goal.term) > 1)
      continue;
    linked_.insert(bound.begin(), bound.end());
    bound = {target.name};
    shares = false;
    break;
  }
  if (shares) touched_.merge(linked_);
  touched_.insert(bound.begin(), bound.end());
  passed_.parts.push_back(std::move(goal));
  lowered_.push_back(std::move(lowered));
  if (std::ranges::all_of(bound, [&](const std::string& name) { return ground_.contains(name); })) return;
  if (!groundness_->spread(passed_, ground_)) ground_.insert(touched_.begin(), touched_.end());
}

}  // namespace catabs::plain
