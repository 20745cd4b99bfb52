#include "portfolio/scheduler.h"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <system_error>

#include "check/check_derivation.h"
#include "portfolio/worker.h"

namespace catabs {
namespace {

constexpr Seconds kFirstSlice{0.02};
constexpr Seconds kLongestSlice{0.25};
/// Suspended workers keep their memory. Past this many, one is ended and later starts anew.
constexpr std::size_t kMostSuspended = 24;
constexpr std::size_t kMostReasons = 12;

unsigned available_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<unsigned>(CPU_COUNT(&cores)) : 1;
}

/// An attempt and how far it has come.
struct Task {
  const Attempt* attempt;
  std::unique_ptr<Worker> worker;
  bool done = false;
  Seconds earlier_runs{0};               ///< The time of its workers that have ended.
  Seconds turn_end{0};                   ///< In its own time.
  Seconds last_moment = Seconds::max();  ///< Likewise; set once its property has a proof.
  AttemptRecord record;
  std::string phase;
  Seconds phase_start{0};

  Seconds time_run() const { return earlier_runs + (worker ? worker->running_time() : Seconds(0)); }
  bool is_running() const { return worker && !worker->is_suspended(); }
  bool is_suspended() const { return worker && worker->is_suspended(); }

  void enter_phase(std::string next) {
    const Seconds now = time_run();
    // The moment before an attempt names its first phase counts towards that phase.
    if (!phase.empty() || next.empty()) {
      const std::string& name = phase.empty() ? attempt->name : phase;
      auto entry = std::ranges::find(record.phases, name, &std::pair<std::string, Seconds>::first);
      if (entry == record.phases.end()) entry = record.phases.emplace(entry, name, Seconds(0));
      entry->second += now - std::exchange(phase_start, now);
    }
    phase = std::move(next);
  }
};

class Scheduler {
 public:
  Scheduler(const Problem& problem, const std::vector<Attempt>& attempts, const VerifyOptions& options)
      : problem_(problem),
        codec_(problem),
        jobs_(options.jobs == 0 ? available_cores() : options.jobs),
        memory_bytes_(options.memory_bytes),
        results_(problem.properties.size()) {
    for (const Attempt& attempt : attempts) {
      tasks_.push_back({.attempt = &attempt, .record = {attempt.name, attempt.property}});
    }
  }
  ~Scheduler() {
    for (Task& task : tasks_) {
      if (task.worker) task.worker->dismiss();
    }
  }
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;

  Verification run() {
    try {
      while (!std::ranges::all_of(tasks_, &Task::done)) {
        poll_interrupt();
        assign_turns();
        dismissed_.clear();
        listen();
      }
    } catch (const TimedOut&) {
      for (Task& task : tasks_) {
        if (task.done) continue;
        add_reason(task, TimedOut().what(), /*essential=*/true);
        cut_short(task, "ran out of time");
      }
    }
    return summary();
  }

 private:
  /// Those in the middle of a turn keep their processors; the others go to those who have had least.
  void assign_turns() {
    std::size_t free = jobs_;
    std::vector<std::pair<Seconds, Task*>> queue;
    for (Task& task : tasks_) {
      if (task.done) continue;
      const Seconds time_run = task.time_run();
      if (time_run >= task.last_moment) {
        cut_short(task, "stopped");
      } else if (task.is_running() && time_run < task.turn_end) {
        --free;
      } else {
        queue.emplace_back((time_run + task.attempt->handicap) / task.attempt->weight, &task);
      }
    }
    const auto chosen = queue.begin() + static_cast<std::ptrdiff_t>(std::min(free, queue.size()));
    std::partial_sort(queue.begin(), chosen, queue.end());
    for (auto entry = chosen; entry != queue.end(); ++entry) {
      if (entry->second->worker) entry->second->worker->suspend();
    }
    for (auto entry = queue.begin(); entry != chosen; ++entry) begin_turn(*entry->second);
    limit_suspended();
  }

  void begin_turn(Task& task) {
    const Seconds time_run = task.time_run();
    task.turn_end = time_run + std::clamp(time_run / 4, kFirstSlice, kLongestSlice);
    if (task.worker) return task.worker->resume();
    task.turn_end += time_run;  // One that starts anew must get further than before.
    try {
      task.worker = std::make_unique<Worker>(*task.attempt, codec_, memory_bytes_);
    } catch (const std::system_error& error) {
      fail(task, fmt::format("failed: {}", error.what()));
    }
  }

  void limit_suspended() {
    std::vector<std::pair<Seconds, Task*>> suspended;
    for (Task& task : tasks_) {
      if (task.is_suspended()) suspended.emplace_back(task.worker->running_time(), &task);
    }
    std::ranges::sort(suspended, std::greater());
    for (std::size_t i = kMostSuspended; i < suspended.size(); ++i) dismiss(*suspended[i].second);
  }

  void listen() {
    std::vector<pollfd> channels;
    std::vector<Task*> speakers;
    Seconds wait = Seconds::max();
    for (Task& task : tasks_) {
      if (!task.worker) continue;
      channels.push_back({task.worker->descriptor(), POLLIN, 0});
      speakers.push_back(&task);
      if (task.is_running())
        wait = std::min(wait, std::min(task.turn_end, task.last_moment) - task.time_run());
    }
    if (wait == Seconds::max()) wait = Seconds(0);
    posix::wait_for_events(channels, wait);
    for (std::size_t i = 0; i < channels.size(); ++i) {
      Task& task = *speakers[i];
      if (channels[i].revents == 0 || task.done) continue;
      for (Message& message : task.worker->receive()) {
        if (!task.done) handle(task, std::move(message));
      }
    }
  }

  void handle(Task& task, Message message) {
    switch (message.kind) {
      case Message::Kind::Phase:
        return task.enter_phase(std::move(message.text));
      case Message::Kind::Setback:
        return add_reason(task, message.text);
      case Message::Kind::Failure:
        return fail(task, message.text);
      case Message::Kind::Finding:
        return accept(task, codec_.decode(message.text));
    }
  }

  void accept(Task& task, Finding finding) {
    const std::size_t property = task.attempt->property;
    if (!finding.proof && !finding.counterexample) return finish(task, "found nothing");
    if (finding.counterexample) {
      const std::string fault = check_derivation(problem_, property, *finding.counterexample);
      if (!fault.empty()) return fail(task, "gave a counterexample that failed its check: " + fault);
      finding.proof.reset();
    }
    const Verdict verdict = finding.proof ? Verdict::Sat : Verdict::Unsat;
    results_[property] = {verdict, std::move(finding)};
    finish(task, to_string(verdict));
    for (Task& other : tasks_) {
      if (other.done || other.attempt->property != property) continue;
      other.last_moment = task.attempt->is_second_best ? other.attempt->fair_chance : Seconds(0);
      if (other.time_run() >= other.last_moment) cut_short(other, "stopped");
    }
  }

  void fail(Task& task, const std::string& what_happened) {
    add_reason(task, fmt::format("the attempt '{}' {}", task.attempt->name, what_happened));
    finish(task, what_happened);
  }

  void cut_short(Task& task, const char* outcome) {
    finish(task, task.time_run() > Seconds(0) ? outcome : "not started");
  }

  void finish(Task& task, std::string outcome) {
    if (task.worker) dismiss(task);
    task.record.outcome = std::move(outcome);
    task.done = true;
  }

  void dismiss(Task& task) {
    task.enter_phase("");
    task.earlier_runs = task.phase_start;
    task.worker->dismiss();
    dismissed_.push_back(std::move(task.worker));
  }

  void add_reason(const Task& task, const std::string& reason, bool essential = false) {
    std::vector<std::string>& reasons = results_[task.attempt->property].reasons;
    if (std::ranges::find(reasons, reason) == reasons.end() && (essential || reasons.size() < kMostReasons)) {
      reasons.push_back(reason);
    }
  }

  Verification summary() {
    Verification verification{.properties = std::move(results_)};
    for (PropertyResult& result : verification.properties) {
      if (result.verdict != Verdict::Unknown) {
        result.reasons.clear();
      } else if (result.reasons.empty()) {
        result.reasons.emplace_back("every attempt ended without a proof or a counterexample");
      }
    }
    for (Task& task : tasks_) verification.attempts.push_back(std::move(task.record));
    return verification;
  }

  const Problem& problem_;
  FindingCodec codec_;
  std::size_t jobs_;
  std::optional<std::size_t> memory_bytes_;
  std::vector<PropertyResult> results_;
  std::vector<Task> tasks_;
  /// They end side by side, and are waited for once the next turns have begun.
  std::vector<std::unique_ptr<Worker>> dismissed_;
};

}  // namespace

Verification run_attempts(const Problem& problem, const std::vector<Attempt>& attempts,
                          const VerifyOptions& options) {
  return Scheduler(problem, attempts, options).run();
}

}  // namespace catabs
