#include "analysis/samples.h"

#include <algorithm>

#include "reading.h"

namespace catabs {
namespace {

struct TextBuilder {
  static std::string scalar(Sort /*sort*/, std::int64_t number) { return std::to_string(number); }
  static std::string open(Sort /*sort*/) { return "?"; }
  static std::string construct(std::size_t constructor, std::span<const std::string> fields) {
    std::string text = fields.empty() ? "." : "(" + std::string(constructor, 'c');
    for (const std::string& field : fields) text += " " + field;
    return fields.empty() ? text : text + ")";
  }
};

TEST_CASE("a sample has the size and the numbers that were asked for") {
  Sampler sampler;
  sampler.numbers = {.order = Sampler::Numbers::Order::Descending, .low = 3, .count = 5};
  CHECK(sampler.value(Sort::list(Sort::integer()), 3, TextBuilder{}) == "(c 2 (c 1 (c 0 .)))");
  CHECK(sampler.value(Sort::list(Sort::real()), 1, TextBuilder{}) == "(c ? .)");

  const Problem problem = reading::problem_of(":- type t ---> l ; n(t, t).\n:- pred p(t).\nfalse :- p(_).");
  for (std::size_t size = 0; size < 20; ++size)
    CHECK(std::ranges::count(sampler.value(problem.datatypes[0], size, TextBuilder{}), 'c') == size);
}

}  // namespace
}  // namespace catabs
