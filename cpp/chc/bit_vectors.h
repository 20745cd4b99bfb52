#pragma once

#include "chc/term.h"

namespace catabs {

mpz_class power_of_two(std::size_t exponent);

/// A bit-vector literal in two's complement.
mpz_class signed_value(const Term& literal);

/// The value of an operator of Theory::BitVectors on literals. Each is total, also division.
Term evaluate_bit_vector_operator(const Term& term);

}  // namespace catabs
