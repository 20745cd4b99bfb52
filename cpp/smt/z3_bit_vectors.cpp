// The part of Z3Bridge for the operators on bit-vectors.
#include <algorithm>
#include <array>

#include "chc/build.h"
#include "chc/operators.h"
#include "smt/z3_bridge.h"

namespace catabs::smt {
namespace {

struct BinaryInZ3 {
  Op op;
  Z3_decl_kind kind;
  Z3_ast (*make)(Z3_context, Z3_ast, Z3_ast);
};

const auto kBinaryInZ3 = std::to_array<BinaryInZ3>({
    {Op::BvAnd, Z3_OP_BAND, Z3_mk_bvand},     {Op::BvOr, Z3_OP_BOR, Z3_mk_bvor},
    {Op::BvXor, Z3_OP_BXOR, Z3_mk_bvxor},     {Op::BvAdd, Z3_OP_BADD, Z3_mk_bvadd},
    {Op::BvSub, Z3_OP_BSUB, Z3_mk_bvsub},     {Op::BvMul, Z3_OP_BMUL, Z3_mk_bvmul},
    {Op::BvUdiv, Z3_OP_BUDIV, Z3_mk_bvudiv},  {Op::BvUrem, Z3_OP_BUREM, Z3_mk_bvurem},
    {Op::BvSdiv, Z3_OP_BSDIV, Z3_mk_bvsdiv},  {Op::BvSrem, Z3_OP_BSREM, Z3_mk_bvsrem},
    {Op::BvSmod, Z3_OP_BSMOD, Z3_mk_bvsmod},  {Op::BvShl, Z3_OP_BSHL, Z3_mk_bvshl},
    {Op::BvLshr, Z3_OP_BLSHR, Z3_mk_bvlshr},  {Op::BvAshr, Z3_OP_BASHR, Z3_mk_bvashr},
    {Op::BvUle, Z3_OP_ULEQ, Z3_mk_bvule},     {Op::BvUlt, Z3_OP_ULT, Z3_mk_bvult},
    {Op::BvUge, Z3_OP_UGEQ, Z3_mk_bvuge},     {Op::BvUgt, Z3_OP_UGT, Z3_mk_bvugt},
    {Op::BvSle, Z3_OP_SLEQ, Z3_mk_bvsle},     {Op::BvSlt, Z3_OP_SLT, Z3_mk_bvslt},
    {Op::BvSge, Z3_OP_SGEQ, Z3_mk_bvsge},     {Op::BvSgt, Z3_OP_SGT, Z3_mk_bvsgt},
    {Op::Concat, Z3_OP_CONCAT, Z3_mk_concat},
});

}  // namespace

Z3_ast Z3Bridge::translate_bit_vector_operator(const Term& term, const z3::expr_vector& args) {
  has_bit_vector_operators_ = true;
  has_conversions_ = has_conversions_ || term.is(Op::BvToNat) || term.is(Op::IntToBv);
  const auto* binary = std::ranges::find(kBinaryInZ3, term.op(), &BinaryInZ3::op);
  if (binary != kBinaryInZ3.end()) return binary->make(z3(), args[0], args[1]);
  const Indices indices = term.indices();
  switch (term.op()) {
    case Op::BvNot:
      return Z3_mk_bvnot(z3(), args[0]);
    case Op::BvNeg:
      return Z3_mk_bvneg(z3(), args[0]);
    case Op::Extract:
      return Z3_mk_extract(z3(), indices[0], indices[1], args[0]);
    case Op::ZeroExtend:
      return Z3_mk_zero_ext(z3(), indices[0], args[0]);
    case Op::SignExtend:
      return Z3_mk_sign_ext(z3(), indices[0], args[0]);
    case Op::Repeat:
      return Z3_mk_repeat(z3(), indices[0], args[0]);
    case Op::RotateLeft:
      return Z3_mk_rotate_left(z3(), indices[0], args[0]);
    case Op::RotateRight:
      return Z3_mk_rotate_right(z3(), indices[0], args[0]);
    case Op::BvToNat:
      return Z3_mk_bv2int(z3(), args[0], false);
    case Op::IntToBv:
      return Z3_mk_int2bv(z3(), indices[0], args[0]);
    default:
      throw std::logic_error("no translation for " + debug_string(term));
  }
}

Term Z3Bridge::read_bit_vector_operator(const z3::expr& expr, const Terms& args) {
  const Z3_decl_kind kind = expr.decl().decl_kind();
  const auto* binary = std::ranges::find(kBinaryInZ3, kind, &BinaryInZ3::kind);
  if (binary != kBinaryInZ3.end()) {
    Term folded = args[0];
    for (std::size_t i = 1; i < args.size(); ++i) folded = make(binary->op, {folded, args[i]});
    return folded;
  }
  // These are all that Z3's simplifier leaves.
  if (kind == Z3_OP_BNOT) return make(Op::BvNot, args);
  if (kind == Z3_OP_EXTRACT) return make(Op::Extract, args, {expr.hi(), expr.lo()});
  if (kind == Z3_OP_BV2INT) return make(Op::BvToNat, args);
  if (kind == Z3_OP_INT2BV) return make(Op::IntToBv, args, {expr.get_sort().bv_size()});
  return {};
}

}  // namespace catabs::smt
