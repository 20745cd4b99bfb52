#include "front/prolog/plain/variants.h"

#include <algorithm>

#include "front/prolog/plain/lowering.h"
#include "support/interrupt.h"

namespace catabs::plain {
namespace {

bool ends_in_error(const Rule& rule) {
  return !rule.body.parts.empty() && rule.body.parts.back().is(Goal::Kind::Raise);
}

Procedure renumbered(Procedure procedure, const std::vector<std::size_t>& numbers) {
  for (Rule& rule : procedure.rules) {
    for (Goal& goal : rule.body.parts) goal.callee = goal.has_callee() ? numbers[goal.callee] : 0;
  }
  return procedure;
}

/// For the procedures that may raise an error, the index that the procedure of their errors will have.
std::map<std::size_t, std::size_t> number_raisers(const Program& program) {
  std::map<std::size_t, std::size_t> raisers;
  for (std::size_t before = SIZE_MAX; raisers.size() != before;) {
    before = raisers.size();
    for (std::size_t index = 0; index < program.size(); ++index) {
      const auto raises = [&](std::size_t callee) { return raisers.contains(callee); };
      if (std::ranges::any_of(program[index].rules, ends_in_error) ||
          std::ranges::any_of(callees_of(program[index]), raises))
        raisers.try_emplace(index, program.size() + raisers.size());
    }
  }
  return raisers;
}

}  // namespace

Program merge_variants(Program lowered, const std::vector<std::size_t>& origins) {
  std::vector<std::size_t> classes = origins;
  std::vector<std::size_t> firsts;
  for (std::size_t before = SIZE_MAX; firsts.size() != before;) {
    before = std::exchange(firsts, {}).size();
    std::map<std::string, std::size_t> numbers;
    std::vector<std::size_t> refined;
    for (std::size_t index = 0; index < lowered.size(); ++index) {
      poll_interrupt();
      std::string text = std::to_string(classes[index]);
      for (const Rule& rule : renumbered(lowered[index], classes).rules)
        text += text_of(rule.head) + fingerprint(rule.body);
      const auto [number, is_new] = numbers.try_emplace(std::move(text), firsts.size());
      if (is_new) firsts.push_back(index);
      refined.push_back(number->second);
    }
    classes = std::move(refined);
  }
  Program merged;
  for (const std::size_t index : firsts) merged.push_back(renumbered(std::move(lowered[index]), classes));
  return merged;
}

void exclude_errors(Program& program) {
  const std::map<std::size_t, std::size_t> raisers = number_raisers(program);
  program.resize(program.size() + raisers.size());
  for (const auto& [index, errors_index] : raisers) {
    Procedure& procedure = program[index];
    Procedure& errors =
        program[errors_index] = {procedure.name + "_raises", procedure.arity, {}, procedure.signature};
    errors.is_typed = procedure.is_typed;
    errors.is_library = procedure.is_library;
    for (Rule& rule : std::exchange(procedure.rules, {})) {
      std::vector<Goal> passed;
      for (const Goal& goal : rule.body.parts) {
        if (goal.is(Goal::Kind::Raise)) errors.rules.push_back({rule.head, all_of(passed)});
        if (goal.has_callee() && raisers.contains(goal.callee)) {
          Goal raises{.kind = Goal::Kind::Call, .term = goal.term, .callee = raisers.at(goal.callee)};
          // A condition that has an answer may not get as far as its error.
          const bool is_negation = goal.is(Goal::Kind::Negation);
          if (!goal.is_committed)
            errors.rules.push_back(
                {rule.head, all_of({all_of(passed), is_negation ? goal : Goal(), raises})});
          raises.kind = Goal::Kind::Negation;
          if (is_negation) passed.push_back(std::move(raises));
        }
        passed.push_back(goal);
      }
      if (!ends_in_error(rule)) procedure.rules.push_back({std::move(rule.head), all_of(std::move(passed))});
    }
  }
  for (Procedure& procedure : program) {
    std::erase_if(procedure.rules, [](const Rule& rule) {
      return !rule.body.parts.empty() && rule.body.parts.back().is_failure();
    });
  }
}

void drop_unused(Program& program) {
  std::set<std::size_t> used;
  for (std::size_t index = 0; index < program.size(); ++index) {
    if ((program[index].property || program[index].is_root) && !used.contains(index))
      used.merge(reached_from(program, index));
  }
  std::vector<std::size_t> numbers(program.size());
  std::size_t next = 0;
  for (const std::size_t index : used) numbers[index] = next++;
  Program kept;
  for (const std::size_t index : used) kept.push_back(renumbered(std::move(program[index]), numbers));
  program = std::move(kept);
}

}  // namespace catabs::plain
