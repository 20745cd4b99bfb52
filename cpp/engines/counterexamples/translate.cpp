#include "engines/counterexamples/translate.h"

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/normalize.h"
#include "chc/sharing.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

/// Shared terms larger than this get a slot, so that no walk over nodes takes exponential time.
constexpr SharingRule kMachineSharing{64};

bool is_small_integer(const mpq_class& number) { return abs(number) <= kLargestSmall; }

bool is_native(const Term& term) {
  const Sort sort = term.sort();
  if (term.is(Op::Number)) return sort.is_int() && is_small_integer(term.number());
  return sort.is_bool() || sort.is_int() || sort.is_datatype();
}

class Translator {
 public:
  Translator(Constants& constants, std::deque<Node>& nodes) : constants_(constants), nodes_(nodes) {}

  /// The last atom of the body holds what the source's `variables` have become.
  Rule translate(const Clause& clause, const Terms& variables,
                 const PredicateMap<std::size_t>& procedure_of) {
    for (const Term& formula : clause.constraints) {
      if (!absorb(formula)) formulas_.push_back(formula);
    }
    Rule rule;
    if (clause.head) rule.head = patterns(clause.head->args);
    for (std::size_t i = 0; i + 1 < clause.body.size(); ++i) {
      rule.body.push_back({procedure_of.at(clause.body[i].predicate), patterns(clause.body[i].args)});
    }
    const Nodes values = patterns(clause.body.back().args);
    for (std::size_t i = 0; i < values.size(); ++i) rule.variables.push_back({variables[i], values[i]});
    // Translating a formula may add another.
    while (rule.constraints.size() < formulas_.size()) {
      poll_interrupt();
      rule.constraints.push_back(constraint(Term(formulas_[rule.constraints.size()])));
    }
    rule.slots = slots_.size();
    return rule;
  }

 private:
  /// A variable plus an offset, or the offset alone.
  struct Alias {
    Term variable;
    std::int64_t offset = 0;
  };

  Alias resolve(const Term& variable) {
    const auto found = aliases_.find(variable);
    if (found == aliases_.end()) return {variable, 0};
    if (found->second.variable) {
      const Alias next = resolve(found->second.variable);
      found->second = {next.variable, next.offset + found->second.offset};
    }
    return found->second;
  }

  bool identify(const Term& variable, const Alias& target) {
    const Alias left = resolve(variable);
    Alias right = target.variable ? resolve(target.variable) : Alias{};
    right.offset += target.offset - left.offset;
    if (left.variable == right.variable || !is_small(right.offset)) return false;
    if (left.variable) {
      aliases_[left.variable] = right;
    } else {
      aliases_[right.variable] = {Term(), -right.offset};
    }
    return true;
  }

  /// Whether the formula could be turned into an alias.
  bool absorb(const Term& formula) {
    if (formula.is_variable()) return identify(formula, {Term(), 1});
    if (formula.is(Op::Not) && formula[0].is_variable()) return identify(formula[0], {Term(), 0});
    if (!formula.is(Op::Eq) || !formula[0].sort().is_int()) return false;
    const LinearSum sum = linearize_difference(formula[0], formula[1]);
    if (sum.parts.empty() || sum.parts.size() > 2 || !is_small_integer(sum.constant)) return false;
    const auto& [variable, factor] = sum.parts.front();
    if (!variable.is_variable() || abs(factor) != 1) return false;
    Alias target{Term(), -sgn(factor) * sum.constant.get_num().get_si()};
    if (sum.parts.size() == 2) {
      if (!sum.parts[1].first.is_variable() || sum.parts[1].second != -factor) return false;
      target.variable = sum.parts[1].first;
    }
    return identify(variable, target);
  }

  const Node* add(Op op, Sort sort, Value value, Nodes args = {}, std::size_t field = 0) {
    return &nodes_.emplace_back(Node{op, sort, value, field, std::move(args)});
  }

  static Value root(const Term& term, Sort datatype) {
    const auto arity = static_cast<std::uint32_t>(datatype.constructors()[term.constructor()].fields.size());
    if (arity == 0) return Value::atomic(static_cast<std::int64_t>(term.constructor()));
    return {Value::Kind::Compound, arity, static_cast<std::uint32_t>(term.constructor()), 0};
  }

  const Node* pattern(const Term& term) {
    if (term.is_variable()) {
      const Alias alias = resolve(term);
      if (!alias.variable) return add(Op::Number, term.sort(), Value::atomic(alias.offset));
      const auto slot = slots_.try_emplace(alias.variable, static_cast<std::uint32_t>(slots_.size())).first;
      return add(Op::Variable, term.sort(), Value::variable(slot->second, alias.offset));
    }
    if (term.is(Op::Construct) && !term.args().empty()) {
      return add(Op::Construct, term.sort(), root(term, term.sort()), patterns(term.args()));
    }
    if (term.is_value()) return add(Op::Number, term.sort(), constants_.encode(term));
    const Term name = fresh_variable("Argument", term.sort());
    const Term definition = equal(name, term);
    if (!absorb(definition)) formulas_.push_back(definition);
    return pattern(name);
  }

  Nodes patterns(const Terms& terms) {
    Nodes result;
    for (const Term& term : terms) result.push_back(pattern(term));
    return result;
  }

  const Node* expression(const Term& term) {
    if (term.args().empty() || term.is(Op::Construct)) return pattern(term);
    Nodes args;
    for (const Term& arg : term.args()) args.push_back(expression(arg));
    const bool inspects = term.is(Op::Field) || term.is(Op::Is);
    return add(term.op(), term.sort(), inspects ? root(term, term[0].sort()) : Value(), std::move(args),
               term.is(Op::Field) ? term.field() : 0);
  }

  Constraint constraint(const Term& formula) {
    Constraint result{formula};
    for (const Term& variable : variables_of({formula})) {
      result.variables.push_back({variable, pattern(variable)});
    }
    // A term under a constructor gets a slot that is not among `variables`, so nothing would watch it.
    const auto is_foreign = [](const Term& part) {
      if (!part.is(Op::Construct)) return !is_native(part) || part.is_quantifier();
      return !std::ranges::all_of(
          part.args(), [](const Term& arg) { return arg.args().empty() || arg.is(Op::Construct); });
    };
    if (!any_subterm(formula, is_foreign)) result.root = expression(formula);
    return result;
  }

  Constants& constants_;
  std::deque<Node>& nodes_;
  TermMap<Alias> aliases_;
  TermMap<std::uint32_t> slots_;
  Terms formulas_;
};

}  // namespace

std::optional<Rule> translate_clause(const Clause& clause, const PredicateMap<std::size_t>& procedure_of,
                                     Constants& constants, std::deque<Node>& nodes) {
  // An extra atom carries the variables through normalisation.
  const Terms variables = variables_of(clause);

  Clause tracked = clause;
  tracked.body.push_back({Predicate("variables", sorts_of(variables)), variables});
  const std::optional<Clause> normal = normalize(tracked);
  if (!normal) return std::nullopt;
  return Translator(constants, nodes)
      .translate(with_named_subterms(*normal, kMachineSharing), variables, procedure_of);
}

}  // namespace catabs::refute
