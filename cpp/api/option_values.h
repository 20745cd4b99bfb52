#pragma once

#include <algorithm>

#include "api/options.h"
#include "support/words.h"

// The kinds of value that options take. Each writes to a target that must outlive it. Numbers are capped far
// above any real use, so that no clock or counter overflows.
namespace catabs::takes {

OptionValue flag(bool& target);
OptionValue seconds(Seconds& target);
OptionValue count(unsigned& target);
/// In megabytes, or with a unit.
OptionValue size(std::optional<std::size_t>& target);
/// Some of `names`, with commas between them.
OptionValue several(std::vector<std::string>& target, const std::vector<std::string>& names);
OptionValue output(std::optional<std::string>& target);

/// The index of `word`. Throws BadOption.
std::size_t position_among(const std::vector<std::string>& words, const std::string& word);

template <class Value, class Target>
OptionValue choice(Target& target, const std::vector<std::pair<std::string, Value>>& choices) {
  std::vector<std::string> words(choices.size());
  std::ranges::transform(choices, words.begin(), [](const auto& each) { return each.first; });
  return {OptionValue::Kind::Choice, join(words, "|"), words,
          [=, &target](const std::string& word) { target = choices[position_among(words, word)].second; }};
}

}  // namespace catabs::takes
