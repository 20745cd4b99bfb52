#include "chc/dependencies.h"

#include <algorithm>
#include <limits>

namespace catabs {
namespace {

/// Tarjan's algorithm, with an explicit stack since call chains may be very long.
class ComponentFinder {
 public:
  explicit ComponentFinder(const Problem& problem) : problem_(problem), index_(problem) {}

  void visit(const Predicate& root) {
    if (!position_.contains(root)) enter(root);
    while (!path_.empty()) {
      Visit& top = path_.back();
      if (top.next == top.callees.size()) {
        leave();
      } else if (const Predicate callee = top.callees[top.next++]; position_.contains(callee)) {
        top.lowest = std::min(top.lowest, position_.at(callee));
      } else {
        enter(callee);
      }
    }
  }

  std::vector<Component> components;

 private:
  static constexpr std::size_t kDone = std::numeric_limits<std::size_t>::max();

  struct Visit {
    std::size_t position;
    std::size_t lowest = kDone;  ///< The earliest open predicate that it reaches.
    std::vector<Predicate> callees;
    std::size_t next = 0;
  };

  void enter(const Predicate& predicate) {
    Visit visit{open_.size()};
    position_.emplace(predicate, open_.size());
    open_.push_back(predicate);
    for (const std::size_t clause : index_.defining(predicate)) {
      for (const Atom& atom : problem_.clauses[clause].body) visit.callees.push_back(atom.predicate);
    }
    path_.push_back(std::move(visit));
  }

  void leave() {
    const Visit visit = std::move(path_.back());
    path_.pop_back();
    if (visit.lowest < visit.position) {
      path_.back().lowest = std::min(path_.back().lowest, visit.lowest);
      return;
    }
    const auto first = open_.begin() + static_cast<std::ptrdiff_t>(visit.position);
    components.push_back({{first, open_.end()}, visit.lowest == visit.position});
    for (const Predicate& member : components.back().predicates) position_.at(member) = kDone;
    open_.erase(first, open_.end());
  }

  const Problem& problem_;
  ClauseIndex index_;
  PredicateMap<std::size_t> position_;  ///< In open_, or kDone.
  std::vector<Predicate> open_;
  std::vector<Visit> path_;
};

}  // namespace

std::vector<Component> components_from(const Problem& problem, const std::vector<Predicate>& roots) {
  ComponentFinder finder(problem);
  for (const Predicate& root : roots) finder.visit(root);
  return std::move(finder.components);
}

std::unordered_set<Predicate> reached_from(const Problem& problem, const std::vector<Predicate>& roots) {
  std::unordered_set<Predicate> reached;
  for (const Component& component : components_from(problem, roots)) {
    reached.insert(component.predicates.begin(), component.predicates.end());
  }
  return reached;
}

std::vector<Predicate> queried_predicates(const Problem& problem, std::optional<std::size_t> property) {
  std::vector<Predicate> queried;
  std::unordered_set<Predicate> seen;
  for (const Clause& clause : problem.clauses) {
    if (!clause.is_query() || (property && clause.property != *property)) continue;
    for (const Atom& atom : clause.body) {
      if (seen.insert(atom.predicate).second) queried.push_back(atom.predicate);
    }
  }
  return queried;
}

Problem cone_of(const Problem& problem, std::size_t property) {
  const std::unordered_set<Predicate> reached = reached_from(problem, queried_predicates(problem, property));
  Problem cone = problem;
  std::erase_if(cone.clauses, [&](const Clause& clause) {
    return clause.head ? !reached.contains(clause.head->predicate) : clause.property != property;
  });
  return cone;
}

}  // namespace catabs
