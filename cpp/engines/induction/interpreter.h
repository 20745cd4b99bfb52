#pragma once

#include <limits>
#include <span>

#include "evidence/evidence.h"

namespace catabs::induction {

/// An integer, a truth value, or the address of a datatype value. Equal values of a sort are equal numbers.
using Value = std::int64_t;
/// The result of a run that is too long, overflows, or depends on what SMT-LIB leaves open.
inline constexpr Value kUndefined = std::numeric_limits<Value>::min();

/// Runs terms over recursive functions on machine integers, for testing conjectures.
class Interpreter {
 public:
  struct Instruction {
    Op op;
    Value operand = 0;  ///< A constant, or the index of a variable, constructor or function.
    std::size_t field = 0;
    std::vector<std::size_t> args;
  };
  /// The last instruction gives the result.
  using Program = std::vector<Instruction>;

  /// Replaces an earlier definition of the symbol, for what is compiled from now on.
  void define(const RecursiveFunction& function);
  Program compile(const Term& term, const Terms& variables) const;
  Value run(const Program& program, std::span<const Value> values);
  Value construct(std::size_t constructor, std::span<const Value> fields);

 private:
  Value evaluate(const Program& program, const Instruction& instruction, std::size_t frame);
  Value operate(const Instruction& instruction, std::size_t first);
  std::size_t slot_for(std::span<const Value> cell) const;

  std::unordered_map<Symbol, std::size_t> indices_;
  std::vector<Program> bodies_;
  std::vector<Value> stack_;
  std::vector<Value> heap_;  ///< Cells: the number of fields, the constructor, the fields.
  std::vector<Value> table_ = std::vector<Value>(1024, kUndefined);  ///< The cells, by open addressing.
  std::size_t cells_ = 0;
  int fuel_ = 0;
};

}  // namespace catabs::induction
