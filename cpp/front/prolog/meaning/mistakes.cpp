#include "front/prolog/meaning/mistakes.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "support/characters.h"
#include "support/interrupt.h"

namespace catabs::syntax {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string_view without_arity(std::string_view name) { return name.substr(0, name.rfind('/')); }

void sort_by_place(std::vector<Diagnostic>& diagnostics) {
  std::map<const SourceFile*, std::size_t> file_rank;
  for (const Diagnostic& each : diagnostics) file_rank.emplace(each.place.file.get(), file_rank.size());
  const auto key = [&](const Diagnostic& each) {
    return std::tuple(file_rank[each.place.file.get()], each.place.line, each.place.column);
  };
  std::stable_sort(diagnostics.begin(), diagnostics.end(),
                   [&](const Diagnostic& a, const Diagnostic& b) { return key(a) < key(b); });
}

}  // namespace

Mistakes::Mistakes(const Source& source) : excused_(source.unread_words), excuse_all_(source.lacks_a_file) {
  for (const Diagnostic& diagnostic : source.diagnostics) add(diagnostic);
}

void Mistakes::add(Diagnostic diagnostic) {
  if (!told_.insert(to_string(diagnostic.place) + diagnostic.message).second) return;
  (diagnostic.severity == Severity::Error ? errors_ : warnings_).push_back(std::move(diagnostic));
  if (errors_.size() < kMostErrors) return;
  sort_by_place(errors_);
  errors_.push_back({.place = {errors_.back().place.file}, .message = "too many errors; stopping here"});
  throw LimitError(errors_);
}

void Mistakes::error(const Place& place, std::string message, std::string hint) {
  add({Severity::Error, place, std::move(message), std::move(hint)});
}

void Mistakes::warn(const Place& place, std::string message, std::string hint) {
  add({Severity::Warning, place, std::move(message), std::move(hint)});
}

void Mistakes::undefined(const Tree& use, std::string message, std::string hint) {
  if (is_excused(use) || !told_.insert(message).second) return;
  error(use.place, std::move(message), std::move(hint));
}

void Mistakes::excuse_names_in(const Tree& tree) {
  excused_.insert(tree.name);
  for (const Tree& arg : tree.args) excuse_names_in(arg);
}

bool Mistakes::attempt(const std::function<void()>& work) {
  poll_interrupt();
  try {
    work();
    return true;
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& failure) {
    for (const Diagnostic& diagnostic : failure.diagnostics()) add(diagnostic);
    return false;
  } catch (const AlreadyReported&) {
    return false;
  }
}

void Mistakes::throw_errors() {
  if (errors_.empty()) return;
  sort_by_place(errors_);
  throw InputError(errors_);
}

std::vector<Diagnostic> Mistakes::warnings() const {
  std::vector<Diagnostic> sorted = warnings_;
  sort_by_place(sorted);
  return sorted;
}

std::string did_you_mean(const std::string& name, const std::vector<std::string>& candidates,
                         std::string otherwise) {
  constexpr std::size_t kLongestName = 100;
  const std::string_view stem = without_arity(name);
  if (stem.size() > kLongestName) return otherwise;
  const std::size_t tolerance = std::min<std::size_t>((stem.size() + 1) / 3, 3);
  const std::string* best = nullptr;
  std::size_t best_cost = 2 * tolerance + 2;
  for (const std::string& candidate : candidates) {
    const std::string_view other = without_arity(candidate);
    if (candidate == name || other.size() > stem.size() + tolerance) continue;
    const bool same_arity = name.substr(stem.size()) == candidate.substr(other.size());
    const std::size_t cost = 2 * edit_distance(stem, other) + (same_arity ? 0 : 1);
    if (cost < best_cost) {
      best = &candidate;
      best_cost = cost;
    }
  }
  return best != nullptr ? "did you mean " + *best + "?" : std::move(otherwise);
}

bool is_slip_of(std::string_view one, std::string_view other) {
  if (one.size() > other.size()) std::swap(one, other);
  const auto at = static_cast<std::size_t>(std::ranges::mismatch(one, other).in1 - one.begin());
  if (at == 0 || at == one.size() || !is_lower(one[at]) || !is_lower(other[at])) return false;
  if (one.size() < other.size()) return one.substr(at) == other.substr(at + 1);
  return at + 1 < one.size() && one[at] == other[at + 1] && one[at + 1] == other[at] &&
         one.substr(at + 2) == other.substr(at + 2);
}

}  // namespace catabs::syntax
