#include "refute/counterexample.h"

#include "refute/deepening.h"
#include "refute/diving.h"
#include "refute/shrink.h"

namespace catabs {

std::optional<Derivation> search_counterexample(const Problem& problem, std::size_t property) {
  using namespace refute;
  constexpr std::uint64_t kTurn = 100'000;

  Program program(problem, property);
  const Start start{program.queries(), program.procedures.back().rules};
  Deepening newest(program, start, Selection::NewestTest, Bound::InputSize);
  Deepening oldest(program, start, Selection::OldestTest, Bound::InputSize);
  Deepening eager(program, start, Selection::OldestCall, Bound::InputSize);
  Deepening fair(program, start, Selection::FewestRules, Bound::Choices);
  Diving diving(program, start);
  std::vector<Search*> searches{&newest, &oldest, &eager, &fair, &diving};
  while (!searches.empty()) {
    for (Search* search : searches) {
      if (std::optional<Derivation> derivation = search->run(kTurn)) {
        return shrink(program, std::move(*derivation));
      }
      if (search->is_exhausted()) return std::nullopt;
    }
    std::erase_if(searches, [](const Search* search) { return search->is_over(); });
  }
  return std::nullopt;
}

}  // namespace catabs
