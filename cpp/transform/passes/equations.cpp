#include "transform/passes/equations.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// One round: takes a definition for as many variables as it can, and substitutes them all in one walk.
class Definer {
 public:
  explicit Definer(const Clause& clause) {
    Terms in_body;
    for (const Atom& atom : clause.body) in_body.insert(in_body.end(), atom.args.begin(), atom.args.end());
    for (const Term& variable : variables_of(in_body)) inputs_.insert(variable);
    for (const Term& constraint : clause.constraints) read(constraint);
    open_records(clause);
  }

  /// Nothing if no definition could be used. A used equation comes out as `t = t`.
  std::optional<Clause> apply(Clause clause) {
    if (definitions_.empty()) return {};
    const auto resolve_all = [&](Terms& terms) {
      for (Term& term : terms) term = resolve(term);
    };
    resolve_all(clause.constraints);
    if (clause.head) resolve_all(clause.head->args);
    for (Atom& atom : clause.body) resolve_all(atom.args);
    if (definitions_.empty()) return {};
    return clause;
  }

 private:
  void read(const Term& constraint) {
    if (constraint.is(Op::Eq)) {
      // A local variable goes first, as it can be replaced by anything.
      const std::size_t first = inputs_.contains(constraint[0]) ? 1 : 0;
      if (!define(constraint[first], constraint[1 - first])) define(constraint[1 - first], constraint[first]);
    } else if (constraint.is(Op::Not)) {
      define(constraint[0], boolean(false));
    } else {
      define(constraint, boolean(true));
    }
  }

  bool define(const Term& variable, const Term& value) {
    if (!variable.is_variable() || definitions_.contains(variable)) return false;
    if (inputs_.contains(variable) && !value.is_value() && !inputs_.contains(value)) {
      if (value.is(Op::Construct) && is_record(value.sort())) to_open_.push_back(variable);
      return false;
    }
    definitions_.emplace(variable, value);
    return true;
  }

  void open_records(const Clause& clause) {
    TermSet bound;
    for (const Term& term : subterms(terms_of(clause))) {
      if (term.is(Op::Field) && term[0].is_variable()) to_open_.push_back(term[0]);
      if (term.is_quantifier()) bound.insert(term.args().begin(), term.args().end() - 1);
    }
    for (const Term& variable : to_open_) {
      if (!definitions_.contains(variable) && !bound.contains(variable) && is_record(variable.sort())) {
        definitions_.emplace(variable, construct_fresh(variable.sort(), 0));
      }
    }
  }

  Term resolve(const Term& term) {
    if (term.is_ground()) return term;
    if (term.is_variable()) return resolve_variable(term);
    if (const auto found = resolved_.find(term); found != resolved_.end()) return found->second;
    Terms args;
    args.reserve(term.args().size());
    for (const Term& arg : term.args()) args.push_back(resolve(arg));
    return resolved_.emplace(term, term.with_args(std::move(args))).first->second;
  }

  /// A variable that is met within its own definition loses it, and the equation stays a constraint.
  Term resolve_variable(const Term& variable) {
    const auto definition = definitions_.find(variable);
    if (definition == definitions_.end()) return variable;
    if (const auto [found, is_new] = resolved_.try_emplace(variable); !is_new) {
      if (found->second) return found->second;
      definitions_.erase(definition);
      return variable;
    }
    const Term value = resolve(Term(definition->second));
    return definitions_.contains(variable) ? resolved_[variable] = value : variable;
  }

  TermSet inputs_;
  Substitution definitions_;
  Terms to_open_;
  TermMap<Term> resolved_;  ///< Null while a variable's definition is being resolved.
};

}  // namespace

bool is_record(Sort sort) {
  return sort.is_datatype() && sort.constructors().size() == 1 && !is_recursive(sort);
}

std::optional<Clause> solve_equations(const Clause& clause) {
  Rewriter rules = simplifier();
  for (Clause current = clause;;) {
    poll_interrupt();
    current = rewrite(current, rules);
    current.constraints = conjuncts(rules(conjunction(current.constraints)));
    if (std::ranges::count(current.constraints, boolean(false)) > 0) return {};
    std::optional<Clause> next = Definer(current).apply(current);
    if (!next) return current;
    current = std::move(*next);
  }
}

}  // namespace catabs
