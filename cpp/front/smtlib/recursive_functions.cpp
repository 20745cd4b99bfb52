#include "front/smtlib/recursive_functions.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"
#include "chc/simplify.h"
#include "support/characters.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

/// No symbol of SMT-LIB holds this character.
constexpr char kFunctionMark = '|';

Predicate graph_of(const Symbol& function) {
  std::vector<Sort> sorts = function.sorts();
  sorts.push_back(function.result());
  return {function.name(), std::move(sorts)};
}

/// Whether the operator decides by its earlier arguments if it needs the later ones.
bool is_lazy(const Term& term) {
  return term.is(Op::Ite) || term.is(Op::And) || term.is(Op::Or) || term.is(Op::Implies);
}

Terms replaced(const Terms& terms, const Term& part, const Term& value) {
  Rewriter replace([&](const Term& term) { return term == part ? value : term; });
  return simplifier()(replace(terms));
}

/// The first variable of the patterns that a selector is applied to.
Term opened_variable(const Terms& terms, const Terms& patterns) {
  TermSet opened;
  for (const Term& term : subterms(terms))
    if (term.is(Op::Field)) opened.insert(term[0]);
  for (const Term& variable : variables_of(patterns))
    if (opened.contains(variable)) return variable;
  return {};
}

Clause with_calls_as_atoms(const Clause& clause) {
  if (calls_in(terms_of(clause)).empty()) return clause;
  const Terms free = variables_of(clause);
  TermSet known(free.begin(), free.end());
  std::vector<Atom> calls;
  Rewriter name_results([&](const Term& term) {
    if (!term.is(Op::Apply)) return term;
    if (!std::ranges::all_of(variables_of(term.args()),
                             [&](const Term& each) { return known.contains(each); })) {
      throw InputError(clause.place,
                       fmt::format("the recursive function {} is applied under a quantifier in a constraint",
                                   mention(plain_name(term.symbol()))),
                       "state the quantifier as a recursive function too");
    }
    Term result = fresh_variable("R", term.sort());
    known.insert(result);
    calls.push_back({graph_of(term.symbol()), term.args()});
    calls.back().args.push_back(result);
    return result;
  });
  Clause flat = rewrite(clause, name_results);
  flat.body.insert(flat.body.end(), calls.begin(), calls.end());
  return flat;
}

/// Takes a definition apart until selectors have become patterns, and no recursive call is made that the
/// function would not make, unless it is sure to end.
class CaseSplitter {
 public:
  explicit CaseSplitter(const std::vector<FunctionDefinition>& group) {
    for (const FunctionDefinition& definition : group) group_.insert(definition.function);
    for (const FunctionDefinition& definition : group) {
      definition_ = &definition;
      split({definition.parameters, {}, simplify(definition.body)});
    }
  }

  std::vector<Clause> clauses;

 private:
  struct Case {
    Terms patterns;
    Terms guards;
    Term value;
  };

  void split(const Case& whole) {
    poll_interrupt();
    constexpr std::size_t kMostCases = limits::kDerivedClauses / 20;
    if (++cases_ > kMostCases) {
      throw LimitError(definition_->place,
                       fmt::format("this definition has more cases than the limit of {}", kMostCases));
    }
    if (std::ranges::count(whole.guards, boolean(false)) > 0) return;
    Terms terms = whole.guards;
    terms.push_back(whole.value);
    if (const Term subject = opened_variable(terms, whole.patterns)) {
      for (std::size_t c = 0; c < subject.sort().constructors().size(); ++c) {
        const Term pattern = construct_fresh(subject.sort(), c);
        split({replaced(whole.patterns, subject, pattern), replaced(whole.guards, subject, pattern),
               replaced({whole.value}, subject, pattern).front()});
      }
    } else if (const Term condition = deciding_condition(whole)) {
      for (const bool holds : {true, false}) {
        Case part{whole.patterns, whole.guards, replaced({whole.value}, condition, boolean(holds)).front()};
        part.guards.push_back(holds ? condition : negation(condition));
        split(part);
      }
    } else {
      Atom head{graph_of(definition_->function), whole.patterns};
      head.args.push_back(whole.value);
      const Clause clause = with_calls_as_atoms({head, whole.guards, {}, definition_->place});
      if (std::optional<Clause> normal = normalize(clause)) clauses.push_back(std::move(*normal));
    }
  }

  /// Whether the call folds a field into a number or a truth value, as a catamorphism does in every case.
  static bool folds_a_field(const Term& call, const Terms& patterns) {
    const auto is_field = [&](const Term& arg) {
      const auto holds = [&](const Term& pattern) { return pattern != arg && occurs_in(arg, pattern); };
      return arg.is_variable() && arg.sort().is_datatype() && std::ranges::any_of(patterns, holds);
    };
    const auto is_datatype = [](const Term& arg) { return arg.sort().is_datatype(); };
    return call.sort().is_basic() && std::ranges::count_if(call.args(), is_datatype) == 1 &&
           std::ranges::any_of(call.args(), is_field);
  }

  /// A condition on which it depends whether a recursive call is made, and which is itself always evaluated.
  Term deciding_condition(const Case& whole) const {
    TermSet recursive;
    TermMap<Term> conditions;
    for (const Term& term : subterms({whole.value})) {
      const auto recurs = [&](const Term& arg) { return recursive.contains(arg); };
      const Terms& args = term.args();
      if (std::ranges::any_of(args, recurs) ||
          (term.is(Op::Apply) && group_.contains(term.symbol()) && !folds_a_field(term, whole.patterns)))
        recursive.insert(term);
      Term& condition = conditions[term];
      if (term.is_quantifier()) continue;
      for (std::size_t i = 0; i < (is_lazy(term) ? 1 : args.size()) && !condition; ++i)
        condition = conditions.at(args[i]);
      if (condition || !is_lazy(term) || std::none_of(args.begin() + 1, args.end(), recurs)) continue;
      // In a conjunction or a disjunction any part may be the guard, so those without recursion come first.
      const auto plain = term.is(Op::Ite) ? args.begin() : std::ranges::find_if_not(args, recurs);
      condition = plain != args.end() ? *plain : args.front();
    }
    return conditions.at(whole.value);
  }

  std::unordered_set<Symbol> group_;
  const FunctionDefinition* definition_ = nullptr;
  std::size_t cases_ = 0;
};

}  // namespace

Symbol recursive_function(const std::string& name, std::vector<Sort> sorts, Sort result) {
  return {name + kFunctionMark, std::move(sorts), result};
}

Symbol size_function(Sort datatype) {
  return {"size_" + datatype.name() + kFunctionMark + "_size", {datatype}, Sort::integer()};
}

bool is_size_function(const Symbol& symbol) {
  return symbol.arity() == 1 && symbol == size_function(symbol.sorts().front());
}

std::string plain_name(const Symbol& symbol) {
  return symbol.name().substr(0, symbol.name().find(kFunctionMark));
}

bool is_atom(const Term& term) {
  return term.is(Op::Apply) && term.symbol().name().find(kFunctionMark) == std::string::npos;
}

std::vector<FunctionDefinition> size_definitions(Sort datatype, const SmtLibSorts& sorts,
                                                 const Place& place) {
  const auto counts = [&](Sort sort) {
    return sort.is_datatype() && sorts.family_of(sort).group == sorts.family_of(datatype).group;
  };
  std::vector<FunctionDefinition> group;
  for (const Sort sort : datatypes_within({datatype})) {
    if (!counts(sort)) continue;
    const Term value = fresh_variable("X", sort);
    Term size;
    for (std::size_t c = sort.constructors().size(); c-- > 0;) {
      Terms parts{integer(1)};
      for (std::size_t f = 0; f < sort.constructors()[c].fields.size(); ++f) {
        const Term field = select_field(value, c, f);
        if (counts(field.sort())) parts.push_back(call(size_function(field.sort()), {field}));
      }
      size = size ? ite(is_constructor(value, c), sum(parts), size) : sum(parts);
    }
    group.push_back({size_function(sort), {value}, size, place});
  }
  return group;
}

std::vector<Clause> clauses_of_functions(const std::vector<FunctionDefinition>& group) {
  return CaseSplitter(group).clauses;
}

Totality totality_of(const FunctionDefinition& definition) {
  Mode mode{graph_of(definition.function), std::vector<bool>(definition.parameters.size(), true)};
  mode.inputs.push_back(false);
  return {std::move(mode), definition.place, "this recursive definition"};
}

/// An atom is there even where a guard skips the call. No counterexample may have a field of the wrong
/// constructor as an argument, so a few such selectors become patterns first.
std::vector<Clause> without_calls(const Clause& clause) {
  constexpr std::size_t kMostClauses = 16;
  std::vector<Clause> done;
  for (std::vector<Clause> pending{clause}; !pending.empty();) {
    const std::optional<Clause> next = normalize(pending.back());
    pending.pop_back();
    if (!next) continue;
    const Term subject = opened_variable(calls_in(terms_of(*next)), terms_of(*next));
    const std::size_t cases = subject ? subject.sort().constructors().size() : 0;
    if (cases == 0 || done.size() + pending.size() + cases > kMostClauses) {
      done.push_back(with_calls_as_atoms(*next));
      continue;
    }
    for (std::size_t c = cases; c-- > 0;)
      pending.push_back(substitute(*next, {{subject, construct_fresh(subject.sort(), c)}}));
  }
  return done;
}

}  // namespace catabs
