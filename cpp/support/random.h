#pragma once

#include <cstdint>
#include <random>

namespace catabs {

/// Pseudo-random numbers that are the same in every run and with every standard library.
class Random {
 public:
  /// From 0 to `bound` - 1.
  std::size_t below(std::size_t bound) { return (engine_() >> kWeakBits) % bound; }

 private:
  /// Knuth's generator for MMIX. Its high bits are the good ones.
  static constexpr unsigned kWeakBits = 33;
  std::linear_congruential_engine<std::uint64_t, 6364136223846793005U, 1442695040888963407U, 0> engine_{
      0};  // NOLINT(cert-msc32-c,cert-msc51-cpp)
};

}  // namespace catabs
