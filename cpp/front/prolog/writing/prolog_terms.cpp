#include "front/prolog/writing/prolog_terms.h"

#include <algorithm>

#include "chc/operators.h"
#include "front/prolog/writing/sort_hints.h"

namespace catabs {
namespace {

/// How loosely an operator binds.
enum class Level { Primary, Prefix, Product, Sum, Comparison, Connective };

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) - 1); }

struct Infix {
  const char* text = nullptr;
  Level level = Level::Primary;
};

Infix infix_of(const Term& term) {
  switch (term.op()) {
    case Op::And:
      return {" & ", Level::Connective};
    case Op::Or:
      return {" v ", Level::Connective};
    case Op::Implies:
      return {" => ", Level::Connective};
    case Op::Not:
      if (!term[0].is(Op::Eq)) return {};
      return {term[0][0].sort().is_numeric() ? " =\\= " : " \\= ", Level::Comparison};
    case Op::Eq:
      return {" = ", Level::Comparison};
    case Op::Le:
      return {" =< ", Level::Comparison};
    case Op::Lt:
      return {" < ", Level::Comparison};
    case Op::Ge:
      return {" >= ", Level::Comparison};
    case Op::Gt:
      return {" > ", Level::Comparison};
    case Op::Add:
      return {" + ", Level::Sum};
    case Op::Sub:
      return {" - ", Level::Sum};
    case Op::Mul:
      return {"*", Level::Product};
    case Op::Div:
      return {" div ", Level::Product};
    case Op::Mod:
      return {" mod ", Level::Product};
    case Op::RealDiv:
      return {" / ", Level::Product};
    default:
      return {};
  }
}

Level level_of(const Term& term) {
  const Infix infix = infix_of(term);
  if (infix.text != nullptr) return infix.level;
  const bool negative = term.is(Op::Number) && term.number() < 0 && term.number().get_den() == 1;
  return negative || term.is(Op::Neg) || term.is(Op::Not) ? Level::Prefix : Level::Primary;
}

bool is_built_by(const Term& term, DatatypeKind kind) {
  return term.is(Op::Construct) && term.sort().datatype_kind() == kind;
}

std::string name_and_indices(const Term& term) {
  std::string text(operator_name(term.op()));
  const char* separator = "(";
  for (const std::size_t index : term.indices())
    text += std::exchange(separator, ", ") + std::to_string(index);
  return text;
}

/// The variables that are written exactly once if every subterm is written out.
Terms singletons(const Terms& scope) {
  TermMap<int> uses;
  for (const Term& root : scope) ++uses[root];
  const Terms nodes = subterms(scope);
  Terms once;
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
    const int count = std::min(uses[*node], 2);
    for (const Term& arg : node->args()) uses[arg] += count;
    if (count == 1 && node->is_variable()) once.push_back(*node);
  }
  return once;
}

}  // namespace

class PrologWriter::Printer {
 public:
  explicit Printer(PrologWriter& writer) : writer_(writer) {}

  std::string text_of(const Term& term, Level loosest) {
    print(term, loosest);
    if (is_cut()) text_.replace(text_.rfind(' ', kLongest) + 1, std::string::npos, "...");
    return std::move(text_);
  }

 private:
  static constexpr std::size_t kLongest = 200'000;

  bool is_cut() const { return !writer_.complete_ && text_.size() > kLongest; }

  void print(const Term& term, Level loosest) {
    if (is_cut()) return;
    const bool bracketed = level_of(term) > loosest;
    if (bracketed) text_ += '(';
    if (const Infix infix = infix_of(term); infix.text != nullptr) {
      print_infix(term.is(Op::Not) ? term[0] : term, infix);
    } else if (term.is(Op::Not) || term.is(Op::Neg)) {
      text_ += term.is(Op::Not) ? '~' : '-';
      print_bracketed_if(term[0].is(Op::Number) || level_of(term[0]) != Level::Primary, term[0]);
    } else if (is_built_by(term, DatatypeKind::List)) {
      print_list(term);
    } else if (term.is_quantifier()) {
      print_quantifier(term);
    } else {
      print_functor(term);
      for (std::size_t i = 0; i < term.args().size(); ++i) {
        text_ +=
            i > 0 || term.is(Op::Field) || term.is(Op::Is) || operator_of(term.op()).indices > 0 ? ", " : "(";
        print_argument(term, i, Level::Comparison);
      }
      if (!term.args().empty()) text_ += ')';
    }
    if (bracketed) text_ += ')';
  }

  void print_bracketed_if(bool bracketed, const Term& term) {
    if (bracketed) text_ += '(';
    print(term, Level::Connective);
    if (bracketed) text_ += ')';
  }

  void print_argument(const Term& term, std::size_t index, Level loosest) {
    if ((index > 0 && !term.is(Op::Concat)) || !writer_.annotated_.contains(term))
      return print(term[index], loosest);
    text_ += '(';
    print(term[index], Level::Primary);
    print_sort_hint(term[index].sort());
  }

  void print_infix(const Term& term, const Infix& infix) {
    const bool arithmetic = infix.level <= Level::Sum;
    for (std::size_t i = 0; i < term.args().size(); ++i) {
      if (i > 0) text_ += infix.text;
      // Prolog needs no brackets in "X - -1" or "~A = B", but a reader does.
      const bool signed_operand =
          level_of(term[i]) == Level::Prefix &&
          (i > 0 ? arithmetic : term[i].is(Op::Not) && infix.level == Level::Comparison);
      print_argument(term, i,
                     signed_operand         ? Level::Primary
                     : arithmetic && i == 0 ? infix.level
                                            : tighter(infix.level));
    }
  }

  void print_list(const Term& list) {
    text_ += '[';
    const Term* rest = &list;
    for (; rest->is(Op::Construct) && !rest->args().empty() && !is_cut(); rest = &(*rest)[1]) {
      if (rest != &list) text_ += ", ";
      print((*rest)[0], Level::Comparison);
    }
    if (!rest->is(Op::Construct)) {
      text_ += '|';
      print(*rest, Level::Comparison);
    }
    text_ += ']';
  }

  // These are kept out of line so that the frames of the recursion stay small.
  [[gnu::noinline]] void print_quantifier(const Term& term) {
    const std::size_t variables = term.args().size() - 1;
    for (std::size_t i = 0; i < variables; ++i) {
      text_ += (term.is(Op::Exists) ? "exists((" : "forall((") + writer_.variable(term[i]);
      print_sort_hint(term[i].sort());
      text_ += ", ";
    }
    print(term.args().back(), Level::Comparison);
    text_.append(variables, ')');
  }
  [[gnu::noinline]] void print_sort_hint(Sort sort) { text_ += " : " + writer_.names_->sort(sort) + ")"; }
  [[gnu::noinline]] void print_functor(const Term& term) { text_ += functor(term); }

  std::string constructor(Sort datatype, std::size_t index) const {
    if (datatype.datatype_kind() == DatatypeKind::List && index == 0) return "[]";
    return prolog_operand(writer_.names_->constructor(datatype, index));
  }

  /// All that comes before the arguments.
  std::string functor(const Term& term) {
    switch (term.op()) {
      case Op::Variable:
        return writer_.variable(term);
      case Op::True:
        return "true";
      case Op::False:
        return "false";
      case Op::Number:
        if (term.number().get_den() == 1) return term.number().get_str();
        return "rat(" + term.number().get_num().get_str() + ", " + term.number().get_den().get_str() + ")";
      case Op::Bits:
        return "bv(" + literal_text(term) + ", " + std::to_string(term.sort().width()) + ")";
      case Op::Text:
        return prolog_string(term.text());
      case Op::ConstArray:
        return "const_array";
      case Op::Construct:
        if (is_built_by(term, DatatypeKind::Pair)) return {};
        if (term.args().empty()) return constructor(term.sort(), term.constructor());
        return prolog_name(writer_.names_->constructor(term.sort(), term.constructor()));
      case Op::Field:
        return "field(" + constructor(term[0].sort(), term.constructor()) + ", " +
               std::to_string(term.field() + 1);
      case Op::Is:
        return "is_constructor(" + constructor(term[0].sort(), term.constructor());
      case Op::Apply:
        return prolog_name(term.symbol().name());
      default:
        return name_and_indices(term);
    }
  }

  PrologWriter& writer_;
  std::string text_;
};

PrologWriter::PrologWriter(const Terms& scope) {
  for (const Term& variable : singletons(scope)) variables_.emplace(variable, "_");
  // A name that is legal as it stands goes to a variable that has it, before any is changed into it.
  for (const Term& variable : variables_of(scope)) {
    if (!pool_.contains(variable.name()) && prolog_variable_name(variable.name()) == variable.name())
      this->variable(variable);
  }
}

PrologWriter::PrologWriter(const Clause& scope, const PrologNames& names) : PrologWriter(terms_of(scope)) {
  names_ = &names;
  complete_ = true;
  annotated_ = terms_needing_sort_hints(scope);
}

std::string PrologWriter::term(const Term& term) { return Printer(*this).text_of(term, Level::Sum); }

std::string PrologWriter::formula(const Term& formula) {
  return Printer(*this).text_of(formula, Level::Connective);
}

std::string PrologWriter::atom(const Atom& atom) {
  std::vector<std::string> arguments;
  arguments.reserve(atom.args.size());
  for (const Term& arg : atom.args) arguments.push_back(term(arg));
  return prolog_compound(names_->predicate(atom.predicate), arguments);
}

std::string PrologWriter::goal(const Term& constraint) {
  return level_of(constraint) == Level::Comparison ? formula(constraint)
                                                   : "constr(" + formula(constraint) + ")";
}

const std::string& PrologWriter::variable(const Term& variable) {
  const auto [entry, is_new] = variables_.try_emplace(variable);
  if (is_new) entry->second = pool_.claim(prolog_variable_name(variable.name()));
  return entry->second;
}

std::string prolog_sort(Sort sort) { return PrologNames::unchanged().sort(sort); }

std::string prolog_term(const Term& term) { return PrologWriter().formula(term); }

std::string prolog_atom(const Atom& atom) { return PrologWriter().atom(atom); }

}  // namespace catabs
