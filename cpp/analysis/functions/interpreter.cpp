#include "analysis/functions/interpreter.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/evaluate.h"
#include "support/arithmetic.h"

namespace catabs {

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

namespace {

bool goes_slow_way(const Term& term) {
  const auto is_boxed = [](const Term& part) {
    return !part.sort().is_bool() && !part.sort().is_int() && !part.sort().is_datatype();
  };
  const std::array for_any_sort{Op::Variable, Op::Ite, Op::Eq, Op::Construct, Op::Field, Op::Apply};
  return std::ranges::count(for_any_sort, term.op()) == 0 &&
         (is_boxed(term) || std::ranges::any_of(term.args(), is_boxed));
}

}  // namespace

void Interpreter::define(const std::vector<RecursiveFunction>& functions) {
  for (std::size_t i = 0; i < functions.size(); ++i)
    indices_.insert_or_assign(functions[i].symbol, bodies_.size() + i);
  for (const RecursiveFunction& function : functions)
    bodies_.push_back(compile(function.body, function.parameters));
}

Interpreter::Program Interpreter::compile(const Term& term, const Terms& variables) {
  Program program;
  TermMap<std::size_t> places;
  for (const Term& part : subterms({term})) {
    Instruction instruction{part.op()};
    for (const Term& arg : part.args()) instruction.args.push_back(places.at(arg));
    if (part.is_variable()) {
      instruction.operand = std::find(variables.begin(), variables.end(), part) - variables.begin();
    } else if (part.is_quantifier() || (part.is(Op::Apply) && !indices_.contains(part.symbol()))) {
      instruction = {Op::Number, kUndefined};
    } else if (part.is(Op::Apply)) {
      instruction.operand = static_cast<Value>(indices_.at(part.symbol()));
    } else if (part.is_value()) {
      instruction = {Op::Number, heap_.encode(part)};
    } else if (goes_slow_way(part)) {
      instruction.exact = part;
    } else {
      instruction.operand = static_cast<Value>(part.constructor());
      instruction.field = part.field();
      if (part.is(Op::Field)) {
        const auto [entry, is_new] = defaults_.try_emplace(part.sort());
        if (is_new) entry->second = heap_.encode(default_value(part.sort()));
        instruction.elsewhere = entry->second;
      }
    }
    places.emplace(part, program.size());
    program.push_back(std::move(instruction));
  }
  return program;
}

Value Interpreter::run(const Program& program, std::span<const Value> values, int fuel) {
  stack_.assign(values.begin(), values.end());
  fuel_ = fuel;
  return evaluate(program, program.back(), 0);
}

Value Interpreter::evaluate(const Program& program, const Instruction& instruction, std::size_t frame) {
  const Op op = instruction.op;
  if (op == Op::Variable) return stack_[frame + instruction.operand];
  if (op == Op::Number) return instruction.operand;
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

Value Interpreter::apply(Value function, std::size_t first) {
  const Program& body = bodies_[function];
  Memo memo{{function}};
  if (stack_.size() - first >= memo.call.size()) return evaluate(body, body.back(), first);
  auto hash = static_cast<std::uint64_t>(function);
  for (std::size_t i = first; i < stack_.size(); ++i) {
    memo.call[1 + i - first] = stack_[i];
    hash = (hash * 31 + static_cast<std::uint64_t>(stack_[i]) + 1) * 0x9E3779B97F4A7C15ULL;
  }
  Memo& known = memos_[(hash >> 32U) % memos_.size()];
  if (known.call == memo.call) return known.result;
  memo.result = evaluate(body, body.back(), first);
  if (!is_exhausted()) known = memo;
  return memo.result;
}

Value Interpreter::operate_exactly(const Term& term, std::size_t first) {
  constexpr int kCost = 20;
  fuel_ -= kCost;
  Terms args;
  for (const Term& arg : term.args()) args.push_back(heap_.decode(stack_[first + args.size()], arg.sort()));
  return heap_.encode(evaluate_operator(term.with_args(std::move(args))));
}

Value Interpreter::operate(const Instruction& instruction, std::size_t first) {
  if (instruction.exact) return operate_exactly(instruction.exact, first);
  const auto constructor = static_cast<std::size_t>(instruction.operand);
  switch (instruction.op) {
    case Op::Apply:
      return apply(instruction.operand, first);
    case Op::Construct:
      return heap_.construct(constructor, std::span(stack_).subspan(first));
    case Op::Is:
      return heap_.constructor_of(stack_[first]) == constructor ? 1 : 0;
    case Op::Field:
      if (heap_.constructor_of(stack_[first]) != constructor) return instruction.elsewhere;
      return heap_.field_of(stack_[first], instruction.field);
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

}  // namespace catabs
