#include "engines/induction/rules.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/simplify.h"
#include "smt/solver.h"

namespace catabs::induction {
namespace {

/// Turns a constructor on the fields of one value back into that value.
Term refold(const Term& term) {
  if (!term.is(Op::Construct) || term.args().empty() || !term[0].is(Op::Field)) return term;
  const Term& whole = term[0][0];
  if (whole.sort() != term.sort()) return term;
  for (std::size_t field = 0; field < term.args().size(); ++field) {
    if (term[field] != select_field(whole, term.constructor(), field)) return term;
  }
  return whole;
}

/// Follows the data from the inputs of a clause to its other variables.
class Dataflow {
 public:
  Rule rule;

  void take_apart(const Term& pattern, const Term& value, Terms& tests) {
    if (pattern.is_variable() && known_.emplace(pattern, value).second) return;
    if (!pattern.is(Op::Construct)) {
      const Term name = fresh_variable("V", value.sort());
      known_.emplace(name, value);
      pending_.push_back(equal(name, pattern));
      return;
    }
    if (pattern.sort().constructors().size() > 1)
      tests.push_back(is_constructor(value, pattern.constructor()));
    for (std::size_t field = 0; field < pattern.args().size(); ++field) {
      take_apart(pattern[field], select_field(value, pattern.constructor(), field), tests);
    }
  }

  void require(const Term& formula) {
    for (const Term& part : conjuncts(formula)) pending_.push_back(part);
  }

  /// False if a call is left without its inputs.
  bool solve() {
    for (std::size_t next = 0; next < pending_.size();) {
      if (!use(Term(pending_[next]))) {
        ++next;
        continue;
      }
      pending_.erase(pending_.begin() + static_cast<std::ptrdiff_t>(next));
      next = 0;
    }
    if (pending_.empty()) return true;
    const Term rest = conjunction(pending_);
    if (any_subterm(rest, [](const Term& part) { return !part.sort().is_basic(); })) return false;
    const Term guard = smt::eliminate_quantifiers(quantify(Op::Exists, unknowns(rest), rest));
    if (guard) rule.guards.push_back(over_inputs(guard));
    return static_cast<bool>(guard);
  }

  Terms unknowns(const Term& term) const {
    Terms variables = variables_of({term});
    std::erase_if(variables, [&](const Term& variable) { return known_.contains(variable); });
    return variables;
  }

  Term over_inputs(const Term& term) const { return Rewriter(refold)(simplify(substitute(term, known_))); }

 private:
  bool use(const Term& formula) {
    const Terms open = unknowns(formula);
    if (open.empty()) {
      for (const Term& guard : conjuncts(over_inputs(formula))) rule.guards.push_back(guard);
      return true;
    }
    for (std::size_t side = 0; side < 2 && formula.is(Op::Eq); ++side) {
      if ((formula[side].is(Op::Construct) || formula[side].is_variable()) &&
          unknowns(formula[1 - side]).empty()) {
        take_apart(formula[side], over_inputs(formula[1 - side]), rule.guards);
        return true;
      }
    }
    const Term value = open.size() == 1 ? solve_for(open[0], formula) : Term();
    if (value) known_.emplace(open[0], over_inputs(value));
    return static_cast<bool>(value);
  }

  Substitution known_;
  Terms pending_;
};

}  // namespace

std::optional<Rule> rule_of(const Clause& clause, std::optional<std::size_t> output,
                            const PredicateMap<Reading>& readings) {
  const Atom& head = *clause.head;
  const Terms& parameters = readings.at(head.predicate).arguments;
  Dataflow flow;
  Terms stand_ins = fresh_variables("X", head.predicate.sorts());
  for (std::size_t i = 0; i < head.args.size(); ++i) {
    if (i == output) continue;
    flow.take_apart(head.args[i], parameters[i], flow.rule.patterns);
    flow.take_apart(stand_ins[i], parameters[i], flow.rule.patterns);
  }
  for (const Term& constraint : clause.constraints) flow.require(constraint);
  Terms domains;
  for (Atom atom : clause.body) {
    // An input that is passed on as it came must look unchanged to the search for a descent.
    for (std::size_t i = 0; i < atom.args.size() && atom.predicate == head.predicate; ++i) {
      if (i != output && atom.args[i] == head.args[i] && atom.args[i].is_value()) atom.args[i] = stand_ins[i];
    }
    const Reading& reading = readings.at(atom.predicate);
    const Substitution values = bind(reading.arguments, atom.args);
    flow.require(substitute(reading.claim, values));
    domains.push_back(substitute(reading.domain, values));
  }
  if (!flow.solve() || !flow.unknowns(conjunction(domains)).empty()) return {};
  flow.rule.domains = conjuncts(flow.over_inputs(conjunction(domains)));
  if (output) {
    if (!flow.unknowns(head.args[*output]).empty()) return {};
    flow.rule.value = flow.over_inputs(head.args[*output]);
  }
  return flow.rule;
}

bool is_part_of(const Term& term, const Term& root) {
  return term.is(Op::Field) && (term[0] == root || is_part_of(term[0], root));
}

bool is_shrunk(const Term& term, const Term& root) {
  if (!term.is(Op::Construct) || term.sort() != root.sort())
    return root.sort().is_datatype() && is_part_of(term, root);
  bool shrinks = false;
  for (std::size_t i = 0; i < term.args().size(); ++i) {
    const Term field = select_field(root, term.constructor(), i);
    if (term[i] != field && !is_shrunk(term[i], field)) return false;
    shrinks = shrinks || term[i] != field;
  }
  return shrinks;
}

}  // namespace catabs::induction
