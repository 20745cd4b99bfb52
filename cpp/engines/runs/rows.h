#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace catabs::runs {

/// A set of samples, by their numbers.
class Rows {
 public:
  static constexpr std::size_t kWords = 48;
  static constexpr std::size_t kCapacity = 64 * kWords;

  void insert(std::size_t row) { words_[row / 64] |= std::uint64_t{1} << (row % 64); }
  bool contains(std::size_t row) const { return ((words_[row / 64] >> (row % 64)) & 1U) != 0; }

  /// The first row that both have, or kCapacity.
  std::size_t first_shared(const Rows& other) const {
    for (std::size_t i = 0; i < kWords; ++i) {
      if (const std::uint64_t word = words_[i] & other.words_[i]; word != 0)
        return 64 * i + std::countr_zero(word);
    }
    return kCapacity;
  }
  bool meets(const Rows& other) const { return first_shared(other) < kCapacity; }
  bool empty() const { return !meets(*this); }

  std::size_t size() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += std::popcount(word);
    return count;
  }

  Rows& operator&=(const Rows& other) {
    for (std::size_t i = 0; i < kWords; ++i) words_[i] &= other.words_[i];
    return *this;
  }
  Rows& operator|=(const Rows& other) {
    for (std::size_t i = 0; i < kWords; ++i) words_[i] |= other.words_[i];
    return *this;
  }
  /// Keeps what is in `either` or in `other`.
  void keep_if_in(const Rows& either, const Rows& other) {
    for (std::size_t i = 0; i < kWords; ++i) words_[i] &= either.words_[i] | other.words_[i];
  }

 private:
  std::array<std::uint64_t, kWords> words_{};
};

}  // namespace catabs::runs
