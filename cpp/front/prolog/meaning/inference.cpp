#include "front/prolog/meaning/inference.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "front/prolog/meaning/bit_vectors.h"
#include "support/interrupt.h"

namespace catabs::syntax {
namespace {

/// Shorter names of variables are labels, not words that could be misspelt.
constexpr std::size_t kShortestWord = 3;
/// In a larger statement, names are not compared in pairs.
constexpr std::size_t kMostComparedVariables = 100;

bool is_before(const Place& one, const Place& other) {
  return std::pair(one.line, one.column) < std::pair(other.line, other.column);
}

std::string describe_position(const Tree* parent, std::size_t index) {
  if (parent == nullptr) return "a constraint";
  if (parent->is("[|]", 2)) return index == 0 ? "an element of this list" : "the tail of this list";
  if (parent->is(":", 2)) return "the annotated term";
  if (std::ispunct(static_cast<unsigned char>(parent->name[0])) == 0) {
    return fmt::format("argument {} of {}", index + 1, indicator(*parent));
  }
  if (parent->args.size() == 1) return "the operand of " + parent->name;
  return fmt::format("the {} side of {}", index == 0 ? "left" : "right", parent->name);
}

/// `~` binds so tightly that ~X < Y is read as (~X) < Y. On booleans it makes no difference to move the
/// negation out of a comparison, and on other sorts nothing else makes sense.
bool is_negated_comparison(const Tree& tree, const Meaning& meaning) {
  const Op op = meaning.op;
  return (op == Op::Eq || op == Op::Le || op == Op::Lt || op == Op::Ge || op == Op::Gt) &&
         (tree.args[0].is("~", 1) || tree.args[0].is("not", 1)) && !tree.args[0].bracketed;
}

}  // namespace

bool Inference::in_statement(const std::function<void()>& work) {
  variables_ = decltype(variables_)();
  singletons_ = decltype(singletons_)();
  const std::size_t mark = types_.mark();
  const std::size_t undecided = undecided_.size();
  if (mistakes_.attempt(work)) {
    warn_of_misspelt_variables();
    return true;
  }
  types_.undo_to(mark);
  undecided_.resize(undecided);
  return false;
}

/// Published clauses are full of variables that occur once, so only a likely slip is told.
void Inference::warn_of_misspelt_variables() {
  if (variables_.size() > kMostComparedVariables) return;
  for (const std::string& name : singletons_) {
    std::string meant;
    for (const auto& [other, expression] : variables_) {
      // Of two that occur once, the later is blamed.
      const bool is_earlier = !singletons_.contains(other) ||
                              is_before(expression->tree->place, variables_.at(name)->tree->place);
      if (is_earlier && is_slip_of(name, other)) meant = std::max(meant, other);
    }
    if (meant.empty()) continue;
    mistakes_.warn(variables_.at(name)->tree->place, name + " occurs only once, so it stands for any value",
                   "did you mean " + meant + "?");
  }
}

Call Inference::check_atom(const Tree& atom, const PredicateEntry& entry, const std::vector<Type>& types) {
  Call call{&atom, &entry};
  for (std::size_t i = 0; i < types.size(); ++i)
    call.args.push_back(check(atom.args[i], types[i], {&atom, i}));
  return call;
}

Call Inference::check_call(const Tree& atom) {
  PredicateEntry* entry = predicates_.resolve(atom, atom.args.size());
  if (entry == nullptr) throw AlreadyReported();
  return check_atom(atom, *entry, predicates_.argument_types(*entry));
}

std::vector<TypedLiteral> Inference::check_goals(const Goals& goals) {
  // Calls go first: their signatures fix the variables, so that a wrong use is the one that gets blamed.
  std::vector<TypedLiteral> typed(goals.literals.size());
  bool complete = true;
  for (std::size_t i = 0; i < typed.size(); ++i) {
    const Literal& literal = goals.literals[i];
    if (!literal.is_call) continue;
    if (predicates_.resolve(literal.tree, literal.tree.args.size()) == nullptr) {
      complete = false;
    } else {
      typed[i].call = check_call(literal.tree);
      if (literal.condition) typed[i].condition = &*literal.condition;
    }
  }
  for (std::size_t i = 0; i < typed.size(); ++i) {
    const Literal& literal = goals.literals[i];
    if (!literal.is_call) typed[i].constraint = check(literal.tree, types_.apply(bool_family()), {});
  }
  if (!complete) throw AlreadyReported();
  return typed;
}

/// A hint if the signature may be at fault. Misfits that it would explain as well are not told again.
std::string Inference::blame_signature(Type actual, Position position) {
  const PredicateEntry* entry = position.parent != nullptr ? predicates_.find(*position.parent) : nullptr;
  if (entry == nullptr || entry->declaration == nullptr || entry->definition == nullptr) return {};
  const std::pair argument(entry, position.index);
  if (position.parent == &entry->definition->tree) {
    disputes_.emplace(argument, types_.family(actual));
    return "the signature is at " + to_string(entry->declaration->tree.place);
  }
  const auto dispute = disputes_.find(argument);
  if (dispute != disputes_.end() && dispute->second == types_.family(actual)) throw AlreadyReported();
  return {};
}

void Inference::expect(const Tree& tree, Type actual, Type expected, Position position) {
  if (types_.unify(actual, expected)) return;
  const std::string wanted = types_.describe(expected);
  const std::string found = types_.describe(actual);
  if (wanted == "_" || found == "_") {
    throw InputError(tree.place, "the sort of " + describe(tree) + " would have to contain itself",
                     "in [H|T], H is an element and T is a list");
  }
  const std::string signature = blame_signature(actual, position);
  std::string hint;
  if (tree.is("/", 2)) hint = "/ divides reals; write div for integers";
  if (tree.is_variable()) {
    const Place& first = variables_.at(tree.name)->tree->place;
    hint = fmt::format("{} is also used at line {}, column {}", tree.name, first.line, first.column);
  }
  if (!signature.empty()) hint += (hint.empty() ? "" : "; ") + signature;
  throw InputError(
      tree.place,
      fmt::format("{} must be {}, but {} is {}", describe_position(position.parent, position.index), wanted,
                  describe(tree), found),
      hint);
}

const Expression* Inference::check(const Tree& tree, Type expected, Position position) {
  poll_interrupt();
  if (tree.is_variable()) return check_variable(tree, expected, position);
  if (tree.inferred_type != 0) return check_application(tree, expected, position);
  if (tree.kind == Tree::Kind::Foreign)
    throw InputError(tree.place, tree.name + " is not part of the language");
  if (tree.kind == Tree::Kind::String) {
    expect(tree, types_.apply(string_family()), expected, position);
    return &expressions_.emplace_back(Expression{&tree, expected, {Op::Text}});
  }
  if (!tree.is_compound() || (tree.is("rat", 2) && datatypes_.constructors_named("rat").empty())) {
    const std::optional<mpq_class> value = number_value(tree);
    if (!value) throw InputError(tree.place, "rat(N,D) needs two integers, and D must not be 0");
    return check_number(tree, *value, expected, position);
  }
  if (tree.is(":", 2) && datatypes_.constructors_named(":").empty()) {
    SortParameters parameters{.open = true};
    const Scheme scheme = datatypes_.read_sort(tree.args[1], parameters);
    expect(tree.args[0].is_variable() ? tree : tree.args[0],
           types_.instantiate(scheme, types_.unknowns(parameters.names.size())), expected, position);
    return check(tree.args[0], expected, {&tree});
  }
  if (tree.is("constr", 1) && datatypes_.constructors_named("constr").empty()) {
    expect(tree, types_.apply(bool_family()), expected, position);
    return check(tree.args[0], expected, {});
  }
  if (is_quantifier(tree)) return check_quantifier(tree, expected, position);
  return check_application(tree, expected, position);
}

bool Inference::is_quantifier(const Tree& tree) const {
  return (tree.is("forall", 2) || tree.is("exists", 2)) && predicates_.find(tree) == nullptr &&
         std::ranges::none_of(datatypes_.constructors_named(tree.name),
                              [](const ConstructorRef& each) { return each.scheme().fields.size() == 2; });
}

/// The variable is another than any of its name outside.
const Expression* Inference::check_quantifier(const Tree& tree, Type expected, Position position) {
  const Tree& variable = tree.args[0].is(":", 2) ? tree.args[0].args[0] : tree.args[0];
  if (!variable.is_variable()) {
    throw InputError(variable.place, "the first argument of " + tree.name + " must be a variable",
                     "in a constraint it is a quantifier, as in forall(I, select(A, I) >= 0)");
  }
  const Type truth = types_.apply(bool_family());
  expect(tree, truth, expected, position);
  auto outer = variables_.extract(variable.name);
  const Expression* bound = check(tree.args[0], types_.unknown(), {&tree});
  const Expression* body = check(tree.args[1], truth, {&tree, 1});
  variables_.erase(variable.name);
  singletons_.erase(variable.name);
  variables_.insert(std::move(outer));
  Expression& expression = expressions_.emplace_back(
      Expression{&tree, expected, {tree.name == "forall" ? Op::Forall : Op::Exists}});
  expression.args = {bound, body};
  return &expression;
}

const Expression* Inference::check_variable(const Tree& tree, Type expected, Position position) {
  if (const auto found = variables_.find(tree.name); found != variables_.end()) {
    singletons_.erase(tree.name);
    expect(tree, found->second->type, expected, position);
    return found->second;
  }
  const Expression* variable = &expressions_.emplace_back(Expression{&tree, expected});
  if (tree.name != "_") variables_.emplace(tree.name, variable);
  if (tree.name.size() >= kShortestWord && tree.name[0] != '_' &&
      tree.name.find(kRenamed) == std::string::npos)
    singletons_.insert(tree.name);
  return variable;
}

const Expression* Inference::check_number(const Tree& tree, const mpq_class& value, Type expected,
                                          Position position) {
  const Type type = tree.kind == Tree::Kind::Fraction
                        ? types_.apply(real_family())
                        : types_.unknown(value.get_den() == 1 && value >= 0 && value <= 1 ? Range::ZeroOrOne
                                                                                          : Range::Numeral);
  expect(tree, type, expected, position);
  return &expressions_.emplace_back(Expression{&tree, expected, {Op::Number}});
}

const Expression* Inference::check_application(const Tree& tree, Type expected, Position position) {
  const bool is_pair = tree.is("-", 2) && types_.family(expected) == &pair_family();
  std::vector<Meaning> meanings =
      is_pair ? std::vector<Meaning>{{.op = Op::Construct, .constructor = {&pair_family(), 0}}}
              : meanings_of(tree);
  Expression& expression = expressions_.emplace_back(Expression{&tree, expected, meanings.front()});
  if (meanings.size() > 1) discard_misfits(expression, meanings);
  if (!meanings.empty()) expression.meaning = meanings.front();
  const bool is_accessor = expression.meaning.op == Op::Is || expression.meaning.op == Op::Field;
  const std::size_t first = is_accessor ? tree.args.size() - 1 : count_indices(expression.meaning);

  if (meanings.size() > 1) {
    for (std::size_t i = first; i < tree.args.size(); ++i) {
      expression.args.push_back(check(tree.args[i], types_.unknown(), {&tree, i}));
    }
    Overload overload{&expression, std::move(meanings)};
    if (!decide(overload, false)) undecided_.push_back(std::move(overload));
    return &expression;
  }

  const std::vector<Type> types = instantiate(expression.meaning, types_);
  expect(tree, types.back(), expected, position);
  if (expression.meaning.op != Op::Construct) require_one_reading(tree);
  const bool negated = is_negated_comparison(tree, expression.meaning);
  expression.meaning.negated = expression.meaning.negated != negated;
  for (std::size_t i = first; i < tree.args.size(); ++i) {
    const Tree& arg = negated && i == 0 ? tree.args[0].args[0] : tree.args[i];
    expression.args.push_back(check(arg, types[i - first], {&tree, i}));
  }
  if (Overload sizing{&expression, {}, position};
      computes_width(expression.meaning) && !decide(sizing, false))
    undecided_.push_back(std::move(sizing));
  return &expression;
}

}  // namespace catabs::syntax
