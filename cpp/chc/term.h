#pragma once

#include <gmpxx.h>

#include <atomic>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "chc/symbol.h"

namespace catabs {

/// Operators mean what they do in SMT-LIB. Each takes two arguments unless noted. chc/operators.h has
/// their names and signatures.
enum class Op : std::uint8_t {
  Variable,
  True,
  False,
  Number,  ///< An integer or an exact real.
  Not,     ///< One argument.
  And,     ///< Two or more.
  Or,      ///< Two or more.
  Implies,
  Ite,  ///< Three, at any sort.
  Eq,   ///< At any sort.
  Le,
  Lt,
  Ge,
  Gt,
  Add,  ///< Two or more.
  Sub,
  Neg,  ///< One.
  Mul,  ///< Two or more.
  Div,
  Mod,
  RealDiv,
  ToReal,  ///< One.
  ToInt,   ///< One.
  Select,
  Store,       ///< Three.
  ConstArray,  ///< One.
  Construct,   ///< constructor() of sort(), applied to its fields.
  Field,       ///< A selector: field() of constructor() of the one argument.
  Is,          ///< A tester: the one argument is built by constructor().
  Apply,       ///< symbol() applied to arguments. In proofs, never in a problem.
  Exists,      ///< The bound variables, then the body. No predicate stands below it.
  Forall,
  Text,   ///< A string literal: text().
  Bits,   ///< A bit-vector literal; number() is its unsigned value.
  BvNot,  ///< One.
  BvAnd,
  BvOr,
  BvXor,
  BvNeg,  ///< One.
  BvAdd,
  BvSub,
  BvMul,
  BvUdiv,
  BvUrem,
  BvSdiv,
  BvSrem,
  BvSmod,
  BvShl,
  BvLshr,
  BvAshr,
  BvUle,
  BvUlt,
  BvUge,
  BvUgt,
  BvSle,
  BvSlt,
  BvSge,
  BvSgt,
  Concat,
  Extract,  ///< One, as are all that follow. indices() are the highest and the lowest bit.
  ZeroExtend,
  SignExtend,
  Repeat,
  RotateLeft,
  RotateRight,
  BvToNat,
  IntToBv,
};

class Term;
using Terms = std::vector<Term>;
/// The numerals of an indexed operator: 7 and 0 in `(_ extract 7 0)`.
using Indices = std::vector<std::size_t>;

/// A cheap handle to a shared, typed, immutable term; equal terms are one node, so == is constant time.
/// Terms are DAGs that may be exponentially larger as trees: visit a node once (chc/traversal.h).
/// chc/build.h makes them. A default-constructed handle is null.
class Term {
 public:
  Term() = default;
  Term(const Term& other) : node_(other.node_) {
    if (node_ != nullptr) node_->references.fetch_add(1, std::memory_order_relaxed);
  }
  Term(Term&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Term& operator=(Term other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Term() {
    if (node_ != nullptr) release();
  }

  explicit operator bool() const { return node_ != nullptr; }
  bool operator==(const Term&) const = default;
  std::size_t hash() const { return std::hash<const void*>{}(node_); }

  Op op() const { return node_->op; }
  bool is(Op other) const { return op() == other; }
  bool is_variable() const { return is(Op::Variable); }
  bool is_quantifier() const { return is(Op::Exists) || is(Op::Forall); }
  bool is_inequality() const { return is(Op::Le) || is(Op::Lt) || is(Op::Ge) || is(Op::Gt); }
  /// A truth value, number, bit-vector or string.
  bool is_literal() const;
  Sort sort() const { return node_->sort; }
  const Terms& args() const { return node_->args; }
  const Term& operator[](std::size_t index) const { return args()[index]; }
  /// No variable occurs in it.
  bool is_ground() const { return node_->ground; }
  /// Made of literals and constructors alone.
  bool is_value() const { return node_->value; }

  /// What the user called a variable. Different variables may share a name; writers tell them apart.
  const std::string& name() const;
  const mpq_class& number() const;
  /// The characters of a string literal, in UTF-8.
  const std::string& text() const;
  Indices indices() const;
  std::size_t constructor() const;
  std::size_t field() const;
  const Symbol& symbol() const;

  /// The same operator on other arguments of the same sorts.
  Term with_args(Terms args) const;

  /// What a node holds besides its operator, sort and arguments.
  struct Payload {
    std::size_t constructor = 0;  ///< Or the first index,
    std::size_t field = 0;        ///< and the second.
    const mpq_class* number = nullptr;
    const Symbol* symbol = nullptr;
    const std::string* name = nullptr;  ///< Or the text.
  };
  /// Checks no sorts; use chc/build.h. A variable is always a new node.
  static Term intern(Op op, Sort sort, Terms args, const Payload& payload);

 private:
  /// The part of a node that every walk reads.
  struct Core {
    Op op;
    bool ground;
    bool value;
    std::uint32_t depth;
    Sort sort;
    Terms args;
    std::atomic<std::size_t> references = 1;
  };
  struct Node;
  class Table;
  explicit Term(Core* node) : node_(node) {}
  Node& node() const;
  void release();
  Core* node_ = nullptr;
};

std::vector<Sort> sorts_of(const Terms& terms);

/// A rough S-expression for tests and internal errors, cut off when long.
std::string debug_string(const Term& term);

}  // namespace catabs

template <>
struct std::hash<catabs::Term> {
  std::size_t operator()(const catabs::Term& term) const { return term.hash(); }
};
