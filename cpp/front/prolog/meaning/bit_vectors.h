#pragma once

#include "front/prolog/meaning/inference.h"

// Bit-vectors in Prolog: the sort bv(8), the literal bv(5, 8), and SMT-LIB's operators with their indices as
// the first arguments.
namespace catabs::syntax {

const SortFamily& bit_vector_family(std::size_t width);
/// Throws InputError unless `tree` is a possible width.
std::size_t read_width(const Tree& tree);

std::optional<Meaning> bit_vector_meaning(const Tree& tree);
/// How many arguments of the operation are plain numerals and no terms.
std::size_t count_indices(const Meaning& meaning);

/// Whether the width of the result follows from the indices and the widths of the arguments.
bool computes_width(const Meaning& meaning);
/// That width, or nothing while it is open. Throws InputError if the operation is misused.
std::optional<std::size_t> result_width(const Expression& expression, const Types& types);

/// The operation, or bv(Value, Width), on the terms of its arguments.
Term bit_vector_operation(const Expression& expression, const Terms& args);
/// A number where a bit-vector is due. It must fit, with or without a sign.
Term bit_vector_literal(const Tree& number, std::size_t width);

}  // namespace catabs::syntax
