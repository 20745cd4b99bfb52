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
  memos_.resize(kMemos);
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

inline Value Interpreter::evaluate(const Instruction* program, std::size_t place, std::size_t frame) {
  const Instruction& instruction = program[place];
  if (instruction.op == Op::Variable) return stack_[frame + instruction.operand];
  return instruction.op == Op::Number ? instruction.operand : operate(program, instruction, frame);
}

Value Interpreter::run(const Program& program, std::span<const Value> values, int fuel) {
  stack_.clear();
  for (const Value value : values) stack_.push_back(value);
  fuel_ = fuel;
  return evaluate(program.data(), program.size() - 1, 0);
}

Value Interpreter::operate(const Instruction* program, const Instruction& instruction, std::size_t frame) {
  if (--fuel_ < 0) return kUndefined;
  const Op op = instruction.op;
  const std::vector<std::size_t>& args = instruction.args;
  if (op == Op::Apply || op == Op::Construct || instruction.exact) {
    const std::size_t first = stack_.size();
    Value result = 0;
    for (std::size_t i = 0; i < args.size() && result != kUndefined; ++i) {
      result = evaluate(program, args[i], frame);
      stack_.push_back(result);
    }
    if (result != kUndefined) result = operate_on_stack(instruction, first);
    stack_.erase(stack_.begin() + static_cast<std::ptrdiff_t>(first), stack_.end());
    return result;
  }
  Value value = evaluate(program, args[0], frame);
  if (value == kUndefined) return kUndefined;
  switch (op) {
    case Op::Ite:
      return evaluate(program, args[value != 0 ? 1 : 2], frame);
    case Op::Is:
      return heap_.constructor_of(value) == static_cast<std::size_t>(instruction.operand) ? 1 : 0;
    case Op::Field:
      return heap_.constructor_of(value) == static_cast<std::size_t>(instruction.operand)
                 ? heap_.field_of(value, instruction.field)
                 : instruction.elsewhere;
    case Op::Not:
      return 1 - value;
    case Op::Neg:
      return -value;
    case Op::And:
    case Op::Or:
      for (std::size_t i = 1; i < args.size() && value == (op == Op::And ? 1 : 0); ++i)
        value = evaluate(program, args[i], frame);
      return value;
    default:
      for (std::size_t i = 1; i < args.size() && value != kUndefined; ++i) {
        const Value next = evaluate(program, args[i], frame);
        value = next == kUndefined ? kUndefined : calculate(op, value, next);
      }
      return args.size() < 2 ? kUndefined : value;
  }
}

Value Interpreter::operate_on_stack(const Instruction& instruction, std::size_t first) {
  if (instruction.exact) return operate_exactly(instruction.exact, first);
  if (instruction.op == Op::Apply) return apply(instruction.operand, first);
  return heap_.construct(static_cast<std::size_t>(instruction.operand), std::span(stack_).subspan(first));
}

Value Interpreter::apply(Value function, std::size_t first) {
  const Program& body = bodies_[function];
  const std::size_t arity = stack_.size() - first;
  if (arity >= std::tuple_size_v<decltype(Memo::call)>) return evaluate(body.data(), body.size() - 1, first);
  auto hash = static_cast<std::uint64_t>(function);
  for (std::size_t i = 0; i < arity; ++i)
    hash = (hash * 31 + static_cast<std::uint64_t>(stack_[first + i]) + 1) * 0x9E3779B97F4A7C15ULL;
  Memo& memo = memos_[(hash >> 32U) % kMemos];
  bool is_known = memo.call[0] == function;
  for (std::size_t i = 0; i < arity && is_known; ++i) is_known = memo.call[1 + i] == stack_[first + i];
  if (is_known) return memo.result;
  const Value result = evaluate(body.data(), body.size() - 1, first);
  if (is_exhausted()) return result;
  memo.call[0] = function;
  for (std::size_t i = 0; i < arity; ++i) memo.call[1 + i] = stack_[first + i];
  return memo.result = result;
}

Value Interpreter::operate_exactly(const Term& term, std::size_t first) {
  constexpr int kCost = 20;
  fuel_ -= kCost;
  Terms args;
  for (const Term& arg : term.args()) args.push_back(heap_.decode(stack_[first + args.size()], arg.sort()));
  return heap_.encode(evaluate_operator(term.with_args(std::move(args))));
}

}  // namespace catabs
