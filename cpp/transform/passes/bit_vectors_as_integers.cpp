#include "transform/passes/bit_vectors_as_integers.h"

#include <algorithm>

#include "chc/bit_vectors.h"
#include "chc/build.h"
#include "chc/integer_encoder.h"
#include "chc/linear.h"
#include "transform/passes/views.h"

namespace catabs {
namespace {

/// The bit-vector that as_integer made the term of, if any.
Term bits_under(const Term& term, bool is_signed) {
  const Term& natural = is_signed && term.is(Op::Ite) ? term[2] : term;
  return natural.is(Op::BvToNat) && term == as_integer(natural[0], is_signed) ? natural[0] : Term();
}

/// `total =< 0` or `total = 0` as a comparison of two bit-vectors, or null if it is none.
Term compared_as_bits(const LinearSum& total, bool is_equation, bool is_signed) {
  Term left;
  Term right;
  for (const auto& [part, factor] : total.parts) {
    Term& side = factor > 0 ? left : right;
    if (side || abs(factor) != 1) return {};
    side = bits_under(part, is_signed);
    if (!side) return {};
  }
  if (!left && !right) return {};
  if (left && right) {
    if (left.sort() != right.sort()) return {};
    if (total.constant == 1 && !is_equation) return make(is_signed ? Op::BvSlt : Op::BvUlt, {left, right});
    if (total.constant != 0) return {};
  } else {
    const mpz_class bound = total.constant.get_num() * (left ? -1 : 1);
    const Term literal = bit_vector(bound, (left ? left : right).sort().width());
    if (bound != (is_signed ? signed_value(literal) : literal.number().get_num())) return {};
    (left ? right : left) = literal;
  }
  return make(is_equation ? Op::Eq : is_signed ? Op::BvSle : Op::BvUle, {left, right});
}

/// Says on the bit-vectors themselves what needs no more than their order.
Rewriter comparisons_on_bits(bool is_signed) {
  return Rewriter([is_signed](const Term& term) {
    if ((!term.is_inequality() && !term.is(Op::Eq)) || !term[0].sort().is_int()) return term;
    const std::size_t lower = term.is(Op::Ge) || term.is(Op::Gt) ? 1 : 0;
    LinearSum total = linearize_difference(term[lower], term[1 - lower]);
    if (term.is(Op::Lt) || term.is(Op::Gt)) total.constant += 1;
    const Term plain = compared_as_bits(total, term.is(Op::Eq), is_signed);
    return plain ? plain : term;
  });
}

Clause with_integers(Clause clause, const Views& views, bool is_signed) {
  IntegerEncoder encoder(is_signed);
  const auto encode = [&](Atom& atom) {
    atom.predicate = views.seen(atom).predicate;
    for (Term& arg : atom.args) arg = encoder.encode(arg);
  };
  if (clause.head) encode(*clause.head);
  std::ranges::for_each(clause.body, encode);
  for (Term& constraint : clause.constraints) constraint = encoder.encode(constraint);
  std::ranges::copy(encoder.side_conditions(), std::back_inserter(clause.constraints));
  return clause;
}

}  // namespace

Reduction bit_vectors_as_integers(const Problem& problem) {
  Terms all;
  for (const Clause& clause : problem.clauses) std::ranges::copy(terms_of(clause), std::back_inserter(all));
  const bool is_signed = prefers_signs(all);
  Views views(problem);
  for (const Predicate& predicate : problem.predicates) {
    const Atom atom = fresh_atom(predicate);
    Terms args = atom.args;
    for (Term& arg : args)
      if (arg.sort().is_bit_vector()) arg = as_integer(arg, is_signed);
    if (args != atom.args) views.add(atom, std::move(args));
  }
  Reduction reduction =
      views.reduce([&](const Clause& clause) { return with_integers(clause, views, is_signed); });
  reduction.proof_back = [is_signed, back = std::move(reduction.proof_back)](Proof proof) {
    proof = back(std::move(proof));
    Rewriter plain = comparisons_on_bits(is_signed);
    for (PredicateLemma& each : proof.lemmas) each.lemma.formula = plain(each.lemma.formula);
    return proof;
  };
  reduction.sketch_back = [is_signed, back = std::move(reduction.sketch_back)](Sketch sketch) {
    sketch = back(std::move(sketch));
    Rewriter plain = comparisons_on_bits(is_signed);
    for (Sketch::Step& step : sketch.steps) step.constraints = plain(step.constraints);
    return sketch;
  };
  return reduction;
}

}  // namespace catabs
