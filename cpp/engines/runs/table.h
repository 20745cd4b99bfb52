#pragma once

#include "engines/runs/gauges.h"
#include "engines/runs/rows.h"

namespace catabs::runs {

/// Says that a gauge can be read, and shows one of some levels.
struct Literal {
  std::size_t gauge = 0;
  std::uint32_t levels = 0;  ///< A bit for each.

  bool admits(std::optional<std::size_t> level) const { return level && ((levels >> *level) & 1U) != 0; }
  auto operator<=>(const Literal&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A lemma, as the literals that never hold together.
using Cube = std::vector<Literal>;

/// All that was observed of one predicate or datatype.
class Table {
 public:
  /// At most Rows::kCapacity samples.
  Table(Vocabulary vocabulary, std::vector<Gauge> gauges, const std::vector<Observation>& samples);

  const Vocabulary& vocabulary() const { return vocabulary_; }
  const std::vector<Gauge>& gauges() const { return gauges_; }
  const Rows& all() const { return all_; }
  const Rows& rows_of(const Literal& literal);

  /// That the cube doesn't hold, where the features are as given.
  Term formula(const Cube& cube, const std::vector<Feature>& features) const;

  /// Notes that the clauses don't preserve a lemma: they may lead to `outcome`. The solver chose that freely
  /// in all but the `essential` features, so it counts only against lemmas on those, or on the gauges of this
  /// one.
  void give_up(const Cube& cube, Observation outcome, std::vector<bool> essential);
  /// An outcome that speaks against the lemma, or null.
  const Observation* objection_to(const Cube& cube) const;

 private:
  struct Objection {
    Cube cube;
    Observation outcome;
    std::vector<bool> essential;
  };

  Term formula(const Literal& literal, const std::vector<Feature>& features) const;

  Vocabulary vocabulary_;
  std::vector<Gauge> gauges_;
  Rows all_;
  std::vector<std::vector<Rows>> by_level_;                      ///< For each gauge.
  std::vector<std::unordered_map<std::uint32_t, Rows>> unions_;  ///< Likewise.
  std::vector<Objection> objections_;
};

}  // namespace catabs::runs
