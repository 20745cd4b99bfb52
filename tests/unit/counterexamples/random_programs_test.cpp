#include <set>

#include "analysis/samples.h"
#include "check/check_derivation.h"
#include "engines/counterexamples/counterexample.h"
#include "reading.h"

using namespace catabs;

namespace {

constexpr int kValues = 4;
using Relation = std::set<std::pair<int, int>>;

/// Layers of binary relations on a few integers. Each is also computed outright, to compare with.
class RandomProgram {
 public:
  explicit RandomProgram(Sampler& random) : random_(random) {
    relations_.emplace_back();
    for (int i = 0; i < 6; ++i) {
      const int x = number();
      const int y = number();
      relations_[0].emplace(x, y);
      text += "p0(" + std::to_string(x) + ", " + std::to_string(y) + ").\n";
    }
    for (int layer = 1; layer < 5; ++layer) {
      Relation relation;
      for (int i = 0; i < 3; ++i) add_clause(relation);
      relations_.push_back(relation);
    }
    const int x = number();
    const int y = number();
    text += "false :- p4(" + std::to_string(x) + ", " + std::to_string(y) + ").\n";
    is_violated = relations_.back().contains({x, y});
  }

  std::string text;
  bool is_violated = false;

 private:
  int number() { return static_cast<int>(random_.below(kValues)); }

  void add_clause(Relation& relation) {
    static const std::vector<std::pair<std::string, bool (*)(int, int, int)>> kConstraints{
        {"X < Z", [](int x, int, int z) { return x < z; }},
        {"X =\\= Y", [](int x, int y, int) { return x != y; }},
        {"Z = X + 1", [](int x, int, int z) { return z == x + 1; }},
        {"X + Y >= 2 * Z", [](int x, int y, int z) { return x + y >= 2 * z; }},
        {"X * Y =< Z", [](int x, int y, int z) { return x * y <= z; }},
        {"constr(Z = ite(X < Y, X, Y))", [](int x, int y, int z) { return z == std::min(x, y); }},
        {"constr((X > 1) => (Y = Z))", [](int x, int y, int z) { return x <= 1 || y == z; }},
        {"constr((X > Y) = (Z > 1))", [](int x, int y, int z) { return (x > y) == (z > 1); }}};
    const auto& [constraint, holds] = kConstraints[random_.below(kConstraints.size())];
    const std::size_t first = random_.below(relations_.size());
    const std::size_t second = random_.below(relations_.size());
    text += "p" + std::to_string(relations_.size()) + "(X, Z) :- p" + std::to_string(first) + "(X, Y), p" +
            std::to_string(second) + "(Z, Y), " + constraint + ".\n";
    for (const auto& [x, y] : relations_[first]) {
      for (const auto& [z, other] : relations_[second]) {
        if (y == other && holds(x, y, z)) relation.emplace(x, z);
      }
    }
  }

  Sampler& random_;
  std::vector<Relation> relations_;
};

}  // namespace

TEST_CASE("on finite programs, the search finds a counterexample exactly when there is one") {
  Sampler random;
  int violated = 0;
  for (int i = 0; i < 300; ++i) {
    const RandomProgram program(random);
    INFO(program.text);
    const Problem problem = reading::problem_of(program.text);
    const std::optional<Derivation> derivation = search_counterexample(problem, Modes(problem), 0);
    REQUIRE(derivation.has_value() == program.is_violated);
    if (!derivation) continue;
    CHECK(check_derivation(problem, 0, *derivation) == "");
    ++violated;
  }
  CHECK(violated > 30);
}
