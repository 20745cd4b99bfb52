#include "transform/passes/unfolding_budget.h"

namespace catabs {
namespace {

/// The trees may hold this many copies for each clause of the source.
constexpr std::size_t kCopiesPerClause = 6;

}  // namespace

UnfoldingBudget::UnfoldingBudget(const Problem& source)
    : trees_(source.predicates.size() + 1), left_(kCopiesPerClause * source.clauses.size()) {
  for (const Predicate& predicate : source.predicates) numbers_.emplace(predicate, numbers_.size());
  for (const Clause& clause : source.clauses) {
    const std::size_t caller = clause.head ? numbers_.at(clause.head->predicate) : numbers_.size();
    ++trees_[caller].size;
    for (const Atom& atom : clause.body) {
      ++trees_[caller].calls[numbers_.at(atom.predicate)];
      trees_[numbers_.at(atom.predicate)].callers.insert(caller);
    }
  }
}

std::size_t UnfoldingBudget::growth(std::size_t tree) const {
  std::size_t uses = 0;
  for (const std::size_t caller : trees_[tree].callers) uses += trees_[caller].calls.at(tree);
  return uses == 0 ? 0 : (uses - 1) * trees_[tree].size;
}

bool UnfoldingBudget::allows(const Predicate& predicate) const {
  const std::size_t tree = numbers_.at(predicate);
  return !trees_[tree].calls.contains(tree) && growth(tree) <= left_;
}

void UnfoldingBudget::unfold(const Predicate& predicate) {
  const std::size_t number = numbers_.at(predicate);
  left_ -= growth(number);
  const Tree tree = std::exchange(trees_[number], {});
  for (const auto& [callee, _] : tree.calls) trees_[callee].callers.erase(number);
  for (const std::size_t caller : tree.callers) {
    const std::size_t copies = trees_[caller].calls.extract(number).mapped();
    trees_[caller].size += copies * tree.size;
    for (const auto& [callee, count] : tree.calls) {
      trees_[caller].calls[callee] += copies * count;
      trees_[callee].callers.insert(caller);
    }
  }
}

}  // namespace catabs
