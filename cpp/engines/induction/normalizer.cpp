#include "engines/induction/normalizer.h"

#include <algorithm>

#include "analysis/functions/closed_forms.h"
#include "chc/build.h"
#include "engines/induction/matching.h"

namespace catabs::induction {
namespace {

/// Assumed equations can make rewriting go round in circles.
constexpr std::size_t kDeepestRewriting = 120;

/// Whether the term branches on the shape of the arguments. Unfolding waits for such tests, and so it ends.
bool is_case_distinction(const Term& term, const RecursiveFunction& function) {
  if (!term.is(Op::Ite)) return false;
  // What is not recursive has a name only because it is large, and is better known by its lemmas.
  if (function.descent.empty()) return true;
  const Term& test = term[0];
  if (test.is(Op::Le)) {
    return test[1].is_value() &&
           std::any_of(function.descent.begin(), function.descent.end(),
                       [&](std::size_t i) { return function.parameters[i] == test[0]; });
  }
  if (!test.is(Op::Is)) return false;
  Term root = test[0];
  while (root.is(Op::Field)) root = Term(root[0]);
  return root.is_variable();
}

bool is_under_constructors(const Term& part, const Term& whole) {
  return whole.is(Op::Construct) &&
         std::any_of(whole.args().begin(), whole.args().end(), [&](const Term& arg) {
           return arg == part || (!arg.is_ground() && is_under_constructors(part, arg));
         });
}

/// What follows `prefix` in `whole`, if both are sequences made by constructors and `join`. Else null.
Term rest_after(const Term& prefix, const Term& whole, const Symbol& join) {
  const auto is_join = [&](const Term& term) { return term.is(Op::Apply) && term.symbol() == join; };
  if (prefix.is(Op::Construct) && prefix.args().empty()) return whole;
  if (is_join(whole) && whole[0] == prefix) return whole[1];
  const bool are_alike = is_join(prefix) ? is_join(whole)
                                         : prefix.is(Op::Construct) && whole.is(Op::Construct) &&
                                               prefix.constructor() == whole.constructor();
  if (!are_alike || prefix.args().back().sort() != prefix.sort() ||
      !std::equal(prefix.args().begin(), prefix.args().end() - 1, whole.args().begin()))
    return {};
  return rest_after(prefix.args().back(), whole.args().back(), join);
}

}  // namespace

void Normalizer::assume(const Term& literal) {
  normal_.clear();
  const bool holds = !literal.is(Op::Not);
  const Term& atom = holds ? literal : literal[0];
  assumed_.emplace(atom, boolean(holds));
  if (atom.is(Op::Le) && atom[0].sort().is_int() && atom[1].is(Op::Number)) {
    Bounds& bounds = bounds_[atom[0]];
    if (holds)
      bounds.upper = atom[1].number();
    else
      bounds.lower = atom[1].number() + 1;
    return;
  }
  const std::vector<std::pair<Term, Term>> options = replacements_by(literal);
  // A constructor lets functions unfold, so it is better than any smaller term.
  auto best = std::find_if(options.begin(), options.end(), [](const auto& option) {
    return option.second.is(Op::Construct) && !occurs_in(option.first, option.second);
  });
  if (best == options.end()) {
    best = std::find_if(options.begin(), options.end(), [&](const auto& option) {
      return theory_.order().greater(option.first, option.second);
    });
  }
  if (best == options.end()) return;
  assumed_.insert(*best);
  if (best->first.is(Op::Apply) && theory_.is_associative(best->first.symbol()))
    chains_.push_back(best->first);
}

/// Reduces a term whose arguments `visit` normalises, leaving out the branches that are not taken.
template <class Visit>
Term Normalizer::rebuild(const Term& term, const Visit& visit) {
  Terms args;
  args.reserve(term.args().size());
  for (const Term& arg : term.args()) {
    args.push_back(visit(arg));
    const Term& last = args.back();
    if (term.is(Op::Ite) && args.size() == 1 && last.is_value())
      return visit(term[last.is(Op::True) ? 1 : 2]);
    if ((term.is(Op::And) && last.is(Op::False)) || (term.is(Op::Or) && last.is(Op::True))) return last;
  }
  return reduce(term.with_args(std::move(args)));
}

Term Normalizer::operator()(const Term& term) {
  if (term.is_value()) return term;
  if (const auto found = normal_.find(term); found != normal_.end()) return found->second;
  Term result = rebuild(term, [&](const Term& arg) { return (*this)(arg); });
  normal_.emplace(term, result);
  return result;
}

Term Normalizer::instantiate(const Term& term, const RecursiveFunction& function, const Terms& args) {
  if (term.is_value()) return term;
  if (!term.is_variable())
    return rebuild(term, [&](const Term& arg) { return instantiate(arg, function, args); });
  return args[std::find(function.parameters.begin(), function.parameters.end(), term) -
              function.parameters.begin()];
}

/// The arguments of `term` are in normal form.
Term Normalizer::reduce(const Term& term) {
  theory_.spend(1);
  if (term.is_value() || depth_ > kDeepestRewriting) return term;
  if (const auto found = normal_.find(term); found != normal_.end()) return found->second;
  ++depth_;
  Term result = assumed_.contains(term) ? term : apply_rules(term);
  if (const auto found = assumed_.find(result); found != assumed_.end()) result = (*this)(found->second);
  --depth_;
  normal_.emplace(term, result);
  return result;
}

Term Normalizer::apply_rules(const Term& term) {
  switch (term.op()) {
    case Op::Variable:
    case Op::Construct:
      return term;
    case Op::Apply:
      return reduce_application(term);
    case Op::Not:
      return negation(term[0]);
    case Op::Implies:
      return reduce(make(Op::Or, {negation(term[0]), term[1]}));
    case Op::Field:
      return term[0].is(Op::Construct) && term[0].constructor() == term.constructor() ? term[0][term.field()]
                                                                                      : term;
    case Op::Is:
      if (term[0].is(Op::Construct)) return boolean(term[0].constructor() == term.constructor());
      if (!is_two_valued(term[0].sort())) break;
      return reduce(equal(term[0], construct(term[0].sort(), term.constructor())));
    case Op::Add:
    case Op::Sub:
    case Op::Neg:
    case Op::Mul:
      if (!term.sort().is_int()) break;
      return written_out(in_order(linearize(term)));
    case Op::Le:
    case Op::Lt:
    case Op::Ge:
    case Op::Gt:
      if (!term[0].sort().is_int()) break;
      return reduce_comparison(term);
    case Op::Select:
      if (!term[0].is(Op::Store)) break;
      return (*this)(ite(equal(term[0][1], term[1]), term[0][2], make(Op::Select, {term[0][0], term[1]})));
    case Op::Eq:
      return reduce_equality(term);
    default:
      break;
  }
  const Term tidy = theory_.tidy(term);
  return tidy == term ? term : (*this)(tidy);
}

/// The part of the body that the arguments select, as far as they do.
Term Normalizer::select_case(const Term& application) {
  const RecursiveFunction& function = theory_.function(application.symbol());
  Term body = function.body;
  while (is_case_distinction(body, function)) {
    const Term test = instantiate(body[0], function, application.args());
    if (!test.is_value()) break;
    body = Term(body[test.is(Op::True) ? 1 : 2]);
  }
  return body;
}

std::optional<Normalizer::Obstacle> Normalizer::obstacle_to(const Term& application) {
  const RecursiveFunction& function = theory_.function(application.symbol());
  const Term rest = select_case(application);
  if (!is_case_distinction(rest, function)) return {};
  const bool on_datatype = rest[0].is(Op::Is);
  const Term subject = instantiate(on_datatype ? rest[0][0] : rest[0], function, application.args());
  const auto has_shape = [](const Term& arg) {
    return arg.is(Op::Construct) || arg.is(Op::Add) || arg.is_value();
  };
  bool is_advanced = rest != function.body;
  for (std::size_t i = 0; i < function.parameters.size() && !is_advanced; ++i) {
    // An argument that a later test looks at counts too.
    is_advanced = has_shape(application[i]) && any_subterm(rest, [&](const Term& part) {
                    return (part.is(Op::Is) || (part.is(Op::Le) && part[1].is_value())) &&
                           part[0] == function.parameters[i];
                  });
  }
  return Obstacle{subject.is(Op::Not) ? subject[0] : subject, is_advanced};
}

Term Normalizer::reduce_application(const Term& application) {
  const RecursiveFunction& function = theory_.function(application.symbol());
  if (const Term body = select_case(application); !is_case_distinction(body, function)) {
    hints_.unfoldings.push_back(application);
    return instantiate(body, function, application.args());
  }
  for (const Rewrite& rewrite : theory_.rewrites(application.symbol())) {
    const Terms& variables = theory_.theorems()[rewrite.theorem].variables;
    Match match(variables);
    if (!match.extend(rewrite.left, application)) continue;
    theory_.spend(2);
    const Term result = substitute(rewrite.right, bind(variables, match.values()));
    if (!theory_.order().greater(application, result)) continue;
    hints_.instances.push_back({rewrite.theorem, match.values()});
    return (*this)(result);
  }
  return reduce_prefix(application);
}

/// An assumed equation about a sequence applies also where that begins a longer one.
Term Normalizer::reduce_prefix(const Term& application) {
  const Symbol& join = application.symbol();
  for (const Term& chain : chains_) {
    const Term rest =
        chain.symbol() == join && chain[0] == application[0] ? rest_after(chain, application, join) : Term();
    if (rest && Normalizer(theory_, hints_)(call(join, {chain, rest})) == application)
      return (*this)(call(join, {assumed_.at(chain), rest}));
  }
  return application;
}

Term Normalizer::reduce_equality(const Term& equality) {
  const Sort sort = equality[0].sort();
  for (std::size_t side = 0; side < 2; ++side) {
    const Term& one = equality[side];
    const Term& other = equality[1 - side];
    if (is_under_constructors(one, other)) return boolean(false);
    if (one.is(Op::Ite) && other.is_value())
      return (*this)(ite(one[0], equal(one[1], other), equal(one[2], other)));
  }
  if (sort.is_int()) return reduce_comparison(equality);
  if (const Term tidy = theory_.tidy(equality); tidy != equality) return (*this)(tidy);
  if (theory_.order().greater(equality[1], equality[0])) return reduce(equal(equality[1], equality[0]));
  if (is_two_valued(sort) && equality[1].is_value() && equality[1].constructor() == 0) {
    return negation(reduce(equal(equality[0], construct(sort, 1))));
  }
  return equality;
}

LinearSum Normalizer::in_order(LinearSum total) {
  // By insertion, which stays safe should the order ever be inconsistent.
  for (std::size_t next = 1; next < total.parts.size(); ++next) {
    for (std::size_t i = next;
         i > 0 && theory_.order().greater(total.parts[i].first, total.parts[i - 1].first); --i) {
      std::swap(total.parts[i], total.parts[i - 1]);
    }
  }
  return total;
}

Term Normalizer::reduce_comparison(const Term& comparison) {
  theory_.spend(3);
  const bool is_equation = comparison.is(Op::Eq);
  const std::size_t low = comparison.is(Op::Ge) || comparison.is(Op::Gt) ? 1 : 0;
  LinearSum total = in_order(linearize_difference(comparison[low], comparison[1 - low]));
  mpq_class limit = -std::exchange(total.constant, 0);
  if (comparison.is(Op::Lt) || comparison.is(Op::Gt)) limit -= 1;
  if (total.parts.empty()) return boolean(is_equation ? limit == 0 : limit >= 0);
  bool holds = true;
  if (total.parts[0].second < 0) {
    for (auto& part : total.parts) part.second = -part.second;
    limit = is_equation ? mpq_class(-limit) : mpq_class(-limit - 1);
    holds = is_equation;
  }
  const Term left = written_out(total);
  Term atom = make(is_equation ? Op::Eq : Op::Le, {left, integer(limit.get_num())});
  if (const auto found = assumed_.find(atom); found != assumed_.end()) atom = found->second;
  if (const auto found = bounds_.find(left); found != bounds_.end() && !atom.is_value()) {
    const auto& [lower, upper] = found->second;
    if (lower && *lower > limit)
      atom = boolean(false);
    else if (upper && *upper < limit + (is_equation ? 0 : 1))
      atom = boolean(!is_equation);
  }
  return holds ? atom : negation(atom);
}

}  // namespace catabs::induction
