#include "front/prolog/negation/structural.h"

#include <algorithm>

namespace catabs::complement {
namespace {

constexpr std::size_t kMostChoices = 4'096;

struct InnerCall {
  std::size_t caller;
  std::size_t callee;
  const Atom* head;
  const Atom* atom;
};

/// Only under constructors, since X is no smaller than X + 0.
bool is_part_of_pattern(const Term& part, const Term& pattern) {
  return part == pattern ||
         (pattern.is(Op::Construct) && std::ranges::any_of(pattern.args(), [&](const Term& field) {
            return is_part_of_pattern(part, field);
          }));
}

bool descends_at(const std::vector<std::size_t>& positions, std::vector<InnerCall> calls) {
  const auto pattern = [&](const InnerCall& call) { return call.head->args[positions[call.caller]]; };
  const auto argument = [&](const InnerCall& call) { return call.atom->args[positions[call.callee]]; };
  if (!std::ranges::all_of(
          calls, [&](const InnerCall& call) { return is_part_of_pattern(argument(call), pattern(call)); }))
    return false;
  std::erase_if(calls, [&](const InnerCall& call) { return argument(call) != pattern(call); });
  // What is left keeps the size. Peeling off the calls that lead no further leaves its cycles.
  for (std::vector<InnerCall> before; before.size() != calls.size();) {
    before = calls;
    std::erase_if(calls, [&](const InnerCall& call) {
      return std::ranges::count(before, call.callee, &InnerCall::caller) == 0;
    });
  }
  return calls.empty();
}

}  // namespace

bool is_structural(const std::vector<Totality>& group, const Problem& problem) {
  const auto member = [&](const Atom& atom) {
    const auto found =
        std::ranges::find(group, atom.predicate, [](const Totality& each) { return each.mode.predicate; });
    return static_cast<std::size_t>(found - group.begin());
  };
  std::vector<InnerCall> calls;
  for (const Clause& clause : problem.clauses) {
    if (!clause.head || member(*clause.head) == group.size()) continue;
    for (const Atom& atom : clause.body) {
      if (member(atom) < group.size())
        calls.push_back({member(*clause.head), member(atom), &*clause.head, &atom});
    }
  }
  if (calls.empty()) return true;
  for (std::size_t choice = 0; choice < kMostChoices; ++choice) {
    std::vector<std::size_t> positions;
    std::size_t digits = choice;
    for (const Totality& each : group) {
      const auto inputs = static_cast<std::size_t>(std::ranges::count(each.mode.inputs, true));
      if (inputs == 0) return false;
      positions.push_back(digits % inputs);
      digits /= inputs;
    }
    if (digits > 0) return false;
    if (descends_at(positions, calls)) return true;
  }
  return false;
}

}  // namespace catabs::complement
