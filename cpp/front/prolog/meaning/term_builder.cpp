#include "front/prolog/meaning/term_builder.h"

#include <fmt/core.h>

#include "chc/build.h"
#include "chc/operators.h"
#include "front/prolog/meaning/bit_vectors.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs::syntax {
namespace {

bool is_associative(Op op) { return op == Op::And || op == Op::Or || op == Op::Add || op == Op::Mul; }

/// The arguments, with an unbracketed chain such as A + B + C taken as one application.
void collect_operands(const Expression& expression, std::vector<const Expression*>& found) {
  const Op op = expression.meaning.op;
  for (const Expression* arg : expression.args) {
    if (is_associative(op) && arg->meaning.op == op && !arg->tree->bracketed) {
      collect_operands(*arg, found);
    } else {
      found.push_back(arg);
    }
  }
}

std::vector<const Expression*> operands_of(const Expression& expression) {
  std::vector<const Expression*> found;
  collect_operands(expression, found);
  return found;
}

Term multiple(const mpz_class& factor, const Term& term) {
  if (factor == 1) return term;
  if (term.is(Op::Number)) return integer(factor * term.number().get_num());
  return make(Op::Mul, {integer(factor), term});
}

void append_names(Sort sort, std::string& name) {
  name += "_" + (sort.is_bit_vector() ? "bv" + std::to_string(sort.width()) : sort.name());
  for (const Sort argument : sort.arguments()) append_names(argument, name);
}

}  // namespace

TermBuilder::TermBuilder(const Predicates& predicates, SortInstances& sorts) : sorts_(sorts) {
  for (const PredicateEntry& entry : predicates.entries()) names_.reserve(entry.name);
}

Term TermBuilder::term(const Expression& expression) {
  Scaled value = scaled(expression);
  if (value.denominator != 1) {
    throw InputError(expression.tree->place, "an integer is needed here, but this is a fraction",
                     "among integers, rat(N,D) may stand only in the sums and products of a comparison");
  }
  return std::move(value.numerator);
}

Terms TermBuilder::terms(const std::vector<const Expression*>& expressions) {
  Terms result;
  result.reserve(expressions.size());
  for (const Expression* expression : expressions) result.push_back(term(*expression));
  return result;
}

TermBuilder::Scaled TermBuilder::scaled(const Expression& expression) {
  poll_interrupt();
  const Tree& tree = *expression.tree;
  const Sort sort = sorts_.sort_of(expression.type, tree.place);
  switch (expression.meaning.op) {
    case Op::Variable: {
      Term& variable = variables_[&expression];
      if (!variable) variable = fresh_variable(tree.name.substr(0, tree.name.find(kRenamed)), sort);
      return {variable};
    }
    case Op::Text:
      if (!is_string_value(tree.name))
        throw InputError(tree.place, "this string holds a surrogate, or a character past U+2FFFF");
      return {string_value(tree.name)};
    case Op::Number: {
      if (sort.is_bit_vector()) return {bit_vector_literal(tree, sort.width())};
      const mpq_class value = number_value(tree).value_or(0);
      if (sort.is_int()) return {integer(value.get_num()), value.get_den()};
      return {sort.is_bool() ? boolean(value != 0) : number(value, sort)};
    }
    case Op::Add:
    case Op::Sub:
    case Op::Neg:
    case Op::Mul:
      return scaled_operation(expression, sort);
    case Op::Eq:
    case Op::Le:
    case Op::Lt:
    case Op::Ge:
    case Op::Gt:
      return {comparison(expression)};
    default:
      return {other_operation(expression, sort)};
  }
}

std::pair<Terms, mpz_class> TermBuilder::over_common_denominator(
    const std::vector<const Expression*>& expressions) {
  std::vector<Scaled> parts;
  mpz_class common = 1;
  for (const Expression* expression : expressions) {
    parts.push_back(scaled(*expression));
    common = lcm(common, parts.back().denominator);
  }
  Terms numerators;
  for (const Scaled& part : parts) numerators.push_back(multiple(common / part.denominator, part.numerator));
  return {std::move(numerators), std::move(common)};
}

TermBuilder::Scaled TermBuilder::scaled_operation(const Expression& expression, Sort sort) {
  const Op op = expression.meaning.op;
  const std::vector<const Expression*> operands = operands_of(expression);
  if (sort.is_bool()) return {make(op == Op::Add ? Op::Or : Op::And, terms(operands))};
  if (op != Op::Mul) {
    auto [numerators, denominator] = over_common_denominator(operands);
    return {make(op, std::move(numerators)), std::move(denominator)};
  }
  Terms factors;
  mpz_class denominator = 1;
  for (const Expression* operand : operands) {
    const Scaled factor = scaled(*operand);
    if (factor.denominator == 1 || factor.numerator != integer(1)) factors.push_back(factor.numerator);
    denominator *= factor.denominator;
  }
  if (factors.size() < 2) return {factors.empty() ? integer(1) : factors.front(), denominator};
  return {make(Op::Mul, std::move(factors)), denominator};
}

Term TermBuilder::comparison(const Expression& expression) {
  const Terms sides = over_common_denominator(expression.args).first;
  const bool negated = expression.meaning.negated;
  for (std::size_t side = 0; side < 2 && sides[0].sort().is_bool(); ++side) {
    // B =:= 1 is the old spelling of B.
    if (expression.args[side]->meaning.op != Op::Number) continue;
    return sides[side].is(Op::True) != negated ? sides[1 - side] : negation(sides[1 - side]);
  }
  const Term relation = make(expression.meaning.op, sides);
  return negated ? make(Op::Not, {relation}) : relation;
}

Term TermBuilder::other_operation(const Expression& expression, Sort sort) {
  const Meaning& meaning = expression.meaning;
  Terms args = terms(operands_of(expression));
  if (meaning.op == Op::Bits || theory_of(meaning.op) == Theory::BitVectors)
    return bit_vector_operation(expression, args);
  switch (meaning.op) {
    case Op::True:
    case Op::False:
      return boolean(meaning.op == Op::True);
    case Op::Construct:
      return construct(sort, meaning.constructor.index, std::move(args));
    case Op::Is:
      return is_constructor(args[0], meaning.constructor.index);
    case Op::Field:
      return select_field(args[0], meaning.constructor.index, meaning.field);
    case Op::Forall:
    case Op::Exists:
      return quantify(meaning.op, {args[0]}, args[1]);
    case Op::ConstArray:
      return const_array(sort, args[0]);
    default:
      return make(meaning.op, std::move(args));
  }
}

Atom TermBuilder::atom(const Call& call) {
  std::vector<Type> types;
  types.reserve(call.args.size());
  for (const Expression* arg : call.args) types.push_back(arg->type);
  return {instance(*call.entry, types, call.tree->place), terms(call.args)};
}

void TermBuilder::add(const TypedLiteral& literal, Clause& clause) {
  if (literal.condition != nullptr) {
    clause.body.push_back(condition_on(atom(literal.call), *literal.condition));
  } else if (literal.constraint == nullptr) {
    clause.body.push_back(atom(literal.call));
  } else if (Term constraint = term(*literal.constraint); !constraint.is(Op::True)) {
    clause.constraints.push_back(std::move(constraint));
  }
}

Atom TermBuilder::condition_on(Atom goal, complement::Condition condition) {
  condition.goal = std::exchange(goal.predicate, auxiliary("\\+", goal.predicate.sorts()));
  conditions_.emplace(goal.predicate, std::move(condition));
  return goal;
}

const Predicate& TermBuilder::instance(const PredicateEntry& entry, const std::vector<Type>& types,
                                       const Place& place) {
  std::vector<Predicate>& known = by_entry_[&entry];
  if (!entry.is_polymorphic() && !known.empty()) return known.front();
  std::vector<Sort> sorts;
  sorts.reserve(types.size());
  for (const Type type : types) sorts.push_back(sorts_.sort_of(type, place));
  for (const Predicate& predicate : known) {
    if (predicate.sorts() == sorts) return predicate;
  }
  if (known.size() >= limits::kDatatypeInstances) {
    throw LimitError(place, fmt::format("{} is used at more than {} sorts",
                                        indicator(entry.name, entry.arity), limits::kDatatypeInstances));
  }
  std::string name = entry.name;
  if (!known.empty()) {
    std::size_t differing = 0;
    while (sorts[differing] == known.front().sorts()[differing]) ++differing;
    append_names(sorts[differing], name);
    name = names_.claim(name);
  }
  known.emplace_back(name, std::move(sorts));
  instances_.push_back({&entry, types, known.back()});
  return known.back();
}

}  // namespace catabs::syntax
