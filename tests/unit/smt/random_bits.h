#pragma once

#include "chc/bit_vectors.h"
#include "chc/build.h"
#include "chc/operators.h"
#include "support/random.h"

namespace catabs {

/// Mostly the values at which operators change their ways.
inline Term random_bits(Random& random, std::size_t width) {
  mpz_class value = 0;
  for (std::size_t bits = 0; bits < width; bits += 16) value = (value << 16U) + random.below(1U << 16U);
  const std::vector<mpz_class> edges{0,         1,     -1,   power_of_two(width - 1), width, width - 1,
                                     width + 1, value, value};
  return bit_vector(edges[random.below(edges.size())], width);
}

/// `count` terms of any sort, each an operator on bit-vectors applied to literals, `leaves` or earlier ones.
inline Terms random_bit_terms(Random& random, Terms leaves, std::size_t count) {
  Terms made;
  while (made.size() < count) {
    const Operator& entry = all_operators()[random.below(all_operators().size())];
    if (entry.theory != Theory::BitVectors && entry.op != Op::Ite && entry.op != Op::Eq) continue;
    Terms args;
    for (const char rule : entry.arguments) {
      args.push_back(leaves[random.below(leaves.size())]);
      const Sort wanted = args[args.size() - (rule == '=' ? 2 : 1)].sort();
      if (wanted.is_bit_vector() && random.below(3) == 0) args.back() = random_bits(random, wanted.width());
    }
    Indices indices(entry.indices);
    for (std::size_t& index : indices) index = random.below(9);
    if (find_misuse(entry.op, args, indices)) continue;
    made.push_back(make(entry.op, args, indices));
    if (made.back().sort().width() < 100) leaves.push_back(made.back());
  }
  return made;
}

}  // namespace catabs
