// Random bytes rarely get past the brackets, so most mutations move whole words and bracketed groups.
#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace {

struct Span {
  std::size_t start;
  std::size_t length;
};

std::vector<Span> spans_of(const std::string& text) {
  std::vector<Span> spans;
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t end = std::min(text.find_first_of("()[]{}:, \n", i), text.size());
    if (end > i) {
      spans.push_back({i, end - i});
      i = end - 1;
    } else if (text[i] == '(' || text[i] == '[' || text[i] == '{') {
      open.push_back(i);
    } else if ((text[i] == ')' || text[i] == ']' || text[i] == '}') && !open.empty()) {
      spans.push_back({open.back(), i + 1 - open.back()});
      open.pop_back();
    }
  }
  return spans;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  std::uint64_t state = seed;
  const auto below = [&](std::size_t count) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (state >> 33U) % count;
  };
  std::string text(data, data + size);
  const std::vector<Span> spans = spans_of(text);
  if (spans.empty() || below(8) == 0) return LLVMFuzzerMutate(data, size, max_size);

  const Span target = spans[below(spans.size())];
  const Span source = spans[below(spans.size())];
  const std::string copy = text.substr(source.start, source.length);
  const std::size_t choice = below(8);
  if (choice == 0) {
    text.erase(target.start, target.length);
  } else if (choice == 1) {
    text.insert(target.start, copy + (text.front() == '{' ? "," : " "));
  } else {
    text.replace(target.start, target.length, copy);
  }
  text.resize(std::min(text.size(), max_size));
  std::copy(text.begin(), text.end(), data);
  return text.size();
}
