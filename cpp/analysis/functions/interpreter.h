#pragma once

#include <array>

#include "analysis/functions/values.h"
#include "evidence/evidence.h"

namespace catabs {

/// A comparison or arithmetic operator on two defined integers or truth values.
Value calculate(Op op, Value left, Value right);

/// Runs terms over recursive functions, for testing conjectures. Integers are machine words; sorts other than
/// integers, booleans and datatypes go the slow way through chc/evaluate.h. A selector of another
/// constructor gives the default value, which is one of the meanings that it may have.
class Interpreter {
 public:
  struct Instruction {
    Op op;
    Value operand = 0;  ///< A constant, or the index of a variable, constructor or function.
    std::size_t field = 0;
    std::vector<std::size_t> args;
    Value elsewhere = kUndefined;  ///< What a selector gives for another constructor.
    Term exact;                    ///< The term, if it goes the slow way.
  };
  /// The last instruction gives the result.
  using Program = std::vector<Instruction>;

  /// They may call each other. Replaces earlier definitions of the symbols, for what is compiled from now on.
  void define(const std::vector<RecursiveFunction>& functions);
  /// A call of a function without a definition is undefined.
  Program compile(const Term& term, const Terms& variables);
  /// `values` are those of the variables. Undefined after `fuel` steps.
  Value run(const Program& program, std::span<const Value> values, int fuel = 4'000);
  /// Whether the last run ended for lack of fuel.
  bool is_exhausted() const { return fuel_ < 0; }

  ValueHeap& heap() { return heap_; }

 private:
  static constexpr std::size_t kMemos = 4096;
  /// The result of a recent call. A body may mention one call many times, at each level of a recursion.
  struct Memo {
    std::array<Value, 7> call{kUndefined};  ///< The function and its arguments.
    Value result = kUndefined;
  };

  Value evaluate(const Instruction* program, std::size_t place, std::size_t frame);
  Value operate(const Instruction* program, const Instruction& instruction, std::size_t frame);
  Value operate_on_stack(const Instruction& instruction, std::size_t first);
  Value apply(Value function, std::size_t first);
  Value operate_exactly(const Term& term, std::size_t first);

  std::unordered_map<Symbol, std::size_t> indices_;
  std::vector<Program> bodies_;
  std::vector<Value> stack_;
  std::vector<Memo> memos_;  ///< Empty until there is a function.
  ValueHeap heap_;
  std::unordered_map<Sort, Value> defaults_;
  int fuel_ = 0;
};

}  // namespace catabs
