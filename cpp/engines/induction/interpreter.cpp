#include "engines/induction/interpreter.h"

#include <algorithm>

#include "support/arithmetic.h"

namespace catabs::induction {
namespace {

constexpr int kFuel = 4'000;
/// The product of two numbers up to this size fits a Value.
constexpr Value kLargestNumber = Value{1} << 31U;

Value bounded(Value value) { return value < -kLargestNumber || value > kLargestNumber ? kUndefined : value; }

Value calculate(Op op, Value left, Value right) {
  switch (op) {
    case Op::Implies:
    case Op::Le:
      return left <= right ? 1 : 0;
    case Op::Lt:
      return left < right ? 1 : 0;
    case Op::Ge:
      return left >= right ? 1 : 0;
    case Op::Gt:
      return left > right ? 1 : 0;
    case Op::Eq:
      return left == right ? 1 : 0;
    case Op::Add:
      return bounded(left + right);
    case Op::Sub:
      return bounded(left - right);
    case Op::Mul:
      return bounded(left * right);
    case Op::Div:
      return right == 0 ? kUndefined : (left - euclidean_remainder(left, right)) / right;
    case Op::Mod:
      return right == 0 ? kUndefined : euclidean_remainder(left, right);
    default:
      return kUndefined;
  }
}

}  // namespace

void Interpreter::define(const RecursiveFunction& function) {
  indices_.insert_or_assign(function.symbol, bodies_.size());
  bodies_.push_back(compile(function.body, function.parameters));
}

Interpreter::Program Interpreter::compile(const Term& term, const Terms& variables) const {
  Program program;
  TermMap<std::size_t> places;
  for (const Term& part : subterms({term})) {
    Instruction instruction{part.op()};
    for (const Term& arg : part.args()) instruction.args.push_back(places.at(arg));
    if (part.is_variable()) {
      instruction.operand = std::find(variables.begin(), variables.end(), part) - variables.begin();
    } else if (part.is(Op::Apply)) {
      instruction.operand = static_cast<Value>(indices_.at(part.symbol()));
    } else if (part.is(Op::Number)) {
      const mpz_class& whole = part.number().get_num();
      instruction.operand =
          part.sort().is_int() && whole.fits_slong_p() ? bounded(whole.get_si()) : kUndefined;
    } else {
      instruction.operand = part.is(Op::True) ? 1 : static_cast<Value>(part.constructor());
      instruction.field = part.field();
    }
    places.emplace(part, program.size());
    program.push_back(std::move(instruction));
  }
  return program;
}

Value Interpreter::run(const Program& program, std::span<const Value> values) {
  stack_.assign(values.begin(), values.end());
  fuel_ = kFuel;
  return evaluate(program, program.back(), 0);
}

Value Interpreter::evaluate(const Program& program, const Instruction& instruction, std::size_t frame) {
  const Op op = instruction.op;
  if (op == Op::Variable) return stack_[frame + instruction.operand];
  if (op == Op::Number || op == Op::True || op == Op::False) return instruction.operand;
  if (--fuel_ < 0) return kUndefined;
  if (op == Op::Ite) {
    const Value condition = evaluate(program, program[instruction.args[0]], frame);
    if (condition == kUndefined) return kUndefined;
    return evaluate(program, program[instruction.args[condition != 0 ? 1 : 2]], frame);
  }
  if (op == Op::And || op == Op::Or) {
    const Value neutral = op == Op::And ? 1 : 0;
    for (const std::size_t arg : instruction.args) {
      if (const Value value = evaluate(program, program[arg], frame); value != neutral) return value;
    }
    return neutral;
  }
  const std::size_t first = stack_.size();
  Value result = 0;
  for (const std::size_t arg : instruction.args) {
    result = evaluate(program, program[arg], frame);
    if (result == kUndefined) break;
    stack_.push_back(result);
  }
  if (result != kUndefined) result = operate(instruction, first);
  stack_.resize(first);
  return result;
}

Value Interpreter::operate(const Instruction& instruction, std::size_t first) {
  switch (instruction.op) {
    case Op::Apply: {
      const Program& body = bodies_[instruction.operand];
      return evaluate(body, body.back(), first);
    }
    case Op::Construct:
      return construct(instruction.operand, std::span(stack_).subspan(first));
    case Op::Is:
      return heap_[stack_[first] + 1] == instruction.operand ? 1 : 0;
    case Op::Field:
      if (heap_[stack_[first] + 1] != instruction.operand) return kUndefined;
      return heap_[stack_[first] + 2 + instruction.field];
    case Op::Not:
      return 1 - stack_[first];
    case Op::Neg:
      return -stack_[first];
    default:
      break;
  }
  Value result = instruction.args.size() < 2 ? kUndefined : stack_[first];
  for (std::size_t next = first + 1; next < stack_.size() && result != kUndefined; ++next) {
    result = calculate(instruction.op, result, stack_[next]);
  }
  return result;
}

std::size_t Interpreter::slot_for(std::span<const Value> cell) const {
  std::uint64_t hash = 0;
  for (const Value word : cell) hash = (hash + static_cast<std::uint64_t>(word) + 1) * 0x9E3779B97F4A7C15ULL;
  for (std::size_t slot = hash >> 32U;; ++slot) {
    slot &= table_.size() - 1;
    if (table_[slot] == kUndefined || std::equal(cell.begin(), cell.end(), &heap_[table_[slot]])) return slot;
  }
}

Value Interpreter::construct(std::size_t constructor, std::span<const Value> fields) {
  const std::size_t address = heap_.size();
  heap_.push_back(std::ssize(fields));
  heap_.push_back(static_cast<Value>(constructor));
  for (const Value field : fields) heap_.push_back(field);
  Value& entry = table_[slot_for(std::span(heap_).subspan(address))];
  if (entry != kUndefined) {
    heap_.resize(address);
    return entry;
  }
  entry = static_cast<Value>(address);
  if (2 * ++cells_ > table_.size()) {
    for (const Value cell : std::exchange(table_, std::vector<Value>(2 * table_.size(), kUndefined))) {
      if (cell != kUndefined) table_[slot_for(std::span(heap_).subspan(cell, heap_[cell] + 2))] = cell;
    }
  }
  return static_cast<Value>(address);
}

}  // namespace catabs::induction
