#include "front/smtlib/smtlib_builtins.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "chc/operators.h"
#include "support/characters.h"
#include "support/words.h"

namespace catabs {
namespace {

Term widened(const Term& term) {
  if (!term.sort().is_int()) return term;
  return term.is(Op::Number) ? number(term.number(), Sort::real()) : make(Op::ToReal, {term});
}

[[noreturn]] void fail_sort(const SmtLibSource& source, const SExpr& at, const std::string& expected,
                            Sort found) {
  source.fail(at, fmt::format("expected {} here, but this is {}", expected, to_string(found)));
}

std::string_view standard_name(std::string_view name) {
  return name == "implies" ? "=>" : name == "iff" ? "=" : name == "if" ? "ite" : name;
}

class Application {
 public:
  Application(const SmtLibSource& source, const SExpr& call, Terms args)
      : source_(source), call_(call), args_(std::move(args)) {}

  Term result() {
    const std::string_view name = standard_name(call_[0].text);
    const std::optional<Op> op = find_operator(name);
    if (!op) return derived(name);
    widen(*op);
    switch (*op) {
      case Op::And:
        return args_.empty() ? boolean(true) : associative(Op::And);
      case Op::Or:
        return args_.empty() ? boolean(false) : associative(Op::Or);
      case Op::Add:
      case Op::Mul:
        return associative(*op);
      case Op::Implies:
        return implication();
      case Op::Eq:
      case Op::Le:
      case Op::Lt:
      case Op::Ge:
      case Op::Gt:
        return chain(*op);
      case Op::Sub:
        return args_.size() == 1 ? minus() : fold(Op::Sub);
      case Op::Div:
      case Op::RealDiv:
        return fold(*op);
      default:
        return checked(*op, args_);
    }
  }

 private:
  void widen(Op op) {
    const auto is_real = [](const Term& arg) { return arg.sort() == Sort::real(); };
    if (op == Op::Select || op == Op::Store) {
      if (args_.empty() || args_[0].sort().kind() != SortKind::Array) return;
      for (std::size_t i = 1; i < std::min<std::size_t>(args_.size(), 3); ++i)
        args_[i] = as_sort(source_, call_[i + 1], args_[i], args_[0].sort().arguments()[i - 1]);
    } else if (op == Op::RealDiv || op == Op::ToInt ||
               (op != Op::Div && op != Op::Mod && std::any_of(args_.begin(), args_.end(), is_real))) {
      for (Term& arg : args_) arg = widened(arg);
    }
  }

  [[noreturn]] void fail_count(const std::string& expected) const {
    source_.fail(call_, fmt::format("{} takes {}, not {}", mention(call_[0].text), expected, args_.size()));
  }

  /// `args` stand at the positions from `first` on.
  Term checked(Op op, Terms args, std::size_t first = 0) const {
    const std::optional<Misuse> misuse = find_misuse(op, args);
    if (!misuse) return make(op, std::move(args));
    if (!misuse->argument) fail_count(misuse->expected);
    const std::size_t position = std::min(first + *misuse->argument, args_.size() - 1);
    fail_sort(source_, call_[position + 1], misuse->expected, args[*misuse->argument].sort());
  }

  void need_two() const {
    if (args_.size() < 2) fail_count("at least 2 arguments");
  }

  Term associative(Op op) const {
    if (args_.size() != 1) return checked(op, args_);
    checked(op, {args_[0], args_[0]});
    return args_[0];
  }

  Term implication() const {
    need_two();
    checked(Op::And, args_);
    return make(Op::Implies, {conjunction({args_.begin(), args_.end() - 1}), args_.back()});
  }

  Term chain(Op op) const {
    need_two();
    Terms links;
    for (std::size_t i = 0; i + 1 < args_.size(); ++i)
      links.push_back(checked(op, {args_[i], args_[i + 1]}, i));
    return conjunction(links);
  }

  Term fold(Op op) const {
    need_two();
    Term value = args_[0];
    for (std::size_t i = 1; i < args_.size(); ++i) {
      value = checked(op, {value, args_[i]}, i - 1);
      if (op == Op::RealDiv && value[0].is(Op::Number) && value[1].is(Op::Number) && value[1].number() != 0)
        value = number(value[0].number() / value[1].number(), Sort::real());
    }
    return value;
  }

  Term minus() const {
    return args_[0].is(Op::Number) ? number(-args_[0].number(), args_[0].sort()) : checked(Op::Neg, args_);
  }

  Term distinct() {
    need_two();
    widen(Op::Eq);
    Terms differences;
    for (std::size_t right = 1; right < args_.size(); ++right)
      for (std::size_t left = 0; left < right; ++left)
        differences.push_back(make(Op::Not, {checked(Op::Eq, {args_[left], args_[right]}, right - 1)}));
    return conjunction(differences);
  }

  static Term with_sign_of(const Term& sign, const Term& value) {
    return make(Op::Ite, {make(Op::Ge, {sign, number(0, sign.sort())}), value, make(Op::Neg, {value})});
  }

  /// The functions that are no Op.
  Term derived(std::string_view name) {
    if (name == "distinct") return distinct();
    if (name == "rem") {
      const Term modulus = checked(Op::Mod, args_);
      return with_sign_of(args_[1], modulus);
    }
    if (name == "xor") {
      checked(Op::And, args_);
      Term value = args_[0];
      for (std::size_t i = 1; i < args_.size(); ++i) value = make(Op::Not, {make(Op::Eq, {value, args_[i]})});
      return value;
    }
    checked(Op::Neg, args_);
    if (name == "abs") return with_sign_of(args_[0], args_[0]);
    const Term real = widened(args_[0]);
    return make(Op::Eq, {make(Op::ToReal, {make(Op::ToInt, {real})}), real});
  }

  const SmtLibSource& source_;
  const SExpr& call_;
  Terms args_;
};

}  // namespace

bool is_builtin(const std::string& name) {
  static const auto derived = words_of("distinct xor abs rem is_int");
  const std::optional<Op> op = find_operator(standard_name(name));
  return derived.contains(name) || (op && theory_of(*op) != Theory::BitVectors);
}

Term apply_builtin(const SmtLibSource& source, const SExpr& call, Terms args) {
  return Application(source, call, std::move(args)).result();
}

Term as_sort(const SmtLibSource& source, const SExpr& at, const Term& term, Sort sort) {
  Term result = sort == Sort::real() ? widened(term) : term;
  if (result.sort() != sort) fail_sort(source, at, to_string(sort), term.sort());
  return result;
}

}  // namespace catabs
