#include "engines/counterexamples/agenda.h"

namespace catabs::refute {

void Agenda::undo(const Mark& mark) {
  for (; statuses_.size() > mark.statuses; statuses_.pop_back()) {
    const auto& [id, status] = statuses_.back();
    move_in_ring(id, goals_[id].status.state, status.state);
    goals_[id].status = status;
  }
  for (; watches_.size() > mark.watches; watches_.pop_back()) {
    links_[watches_.back().variable].watches = watches_.back().next;
  }
  for (; productions_.size() > mark.productions; productions_.pop_back()) {
    links_[productions_.back().first].producer = productions_.back().second;
  }
  goals_.resize(mark.goals);
}

GoalId Agenda::add(const Goal& goal) {
  goals_.push_back(goal);
  return end() - 1;
}

// A goal keeps its neighbours when it leaves the ring, so undoing puts it back in its place.
void Agenda::move_in_ring(GoalId id, Goal::State from, Goal::State to) {
  if ((from == Goal::State::Waiting) == (to == Goal::State::Waiting)) return;
  Goal& goal = goals_[id];
  if (from == Goal::State::New) {
    goal.older = goals_[kNoGoal].older;
    goal.newer = kNoGoal;
  }
  const bool joins = to == Goal::State::Waiting;
  goals_[goal.older].newer = joins ? id : goal.newer;
  goals_[goal.newer].older = joins ? id : goal.older;
}

void Agenda::set_status(GoalId id, const Goal::Status& status) {
  statuses_.emplace_back(id, goals_[id].status);
  move_in_ring(id, goals_[id].status.state, status.state);
  goals_[id].status = status;
}

void Agenda::enqueue(GoalId id) {
  Goal& goal = goals_[id];
  if (goal.queued || goal.status.state == Goal::State::Done) return;
  goal.queued = true;
  ++goal.wakings;
  queue_.push_back(id);
}

GoalId Agenda::dequeue() {
  if (dequeued_ == queue_.size()) return kNoGoal;
  const GoalId id = queue_[dequeued_++];
  goals_[id].queued = false;
  return id;
}

void Agenda::clear_queue() {
  for (const GoalId id : queue_) {
    goals_[id].queued = false;
    goals_[id].wakings = 0;
  }
  queue_.clear();
  dequeued_ = 0;
}

Agenda::Links& Agenda::links(std::uint32_t variable) {
  if (variable >= links_.size()) links_.resize(2 * (std::size_t{variable} + 1));
  return links_[variable];
}

void Agenda::watch(std::uint32_t variable, GoalId id) {
  std::uint32_t& newest = links(variable).watches;
  constexpr int kDuplicateSearch = 8;
  std::uint32_t at = newest;
  for (int i = 0; i < kDuplicateSearch && at != 0; ++i, at = watches_[at - 1].next) {
    if (watches_[at - 1].goal == id) return;
  }
  watches_.push_back({variable, id, newest});
  newest = static_cast<std::uint32_t>(watches_.size());
}

void Agenda::wake_watchers(std::uint32_t variable) {
  if (variable >= links_.size()) return;
  for (std::uint32_t at = links_[variable].watches; at != 0; at = watches_[at - 1].next) {
    enqueue(watches_[at - 1].goal);
  }
}

void Agenda::set_producer(std::uint32_t variable, GoalId id) {
  GoalId& producer = links(variable).producer;
  productions_.emplace_back(variable, producer);
  producer = id;
}

}  // namespace catabs::refute
