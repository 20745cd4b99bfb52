#include "engines/states/circuit.h"

#include <algorithm>
#include <array>

#include "chc/build.h"
#include "support/interrupt.h"

namespace catabs::states {
namespace {

/// The disjunction with what all its branches share in front of it. In straight-line code each branch
/// repeats all that came before, and a run could otherwise only work backwards from the end.
Term factored(const Terms& branches) {
  constexpr std::size_t kMostConjuncts = 3'000;
  std::vector<Terms> parts;
  TermMap<std::size_t> counts;
  for (const Term& branch : branches) {
    parts.push_back(conjuncts(branch));
    if (parts.back().size() > kMostConjuncts) return disjunction(branches);
    for (const Term& part : parts.back()) ++counts[part];
  }
  const auto is_shared = [&](const Term& part) { return counts.at(part) == branches.size(); };
  Terms shared;
  std::ranges::copy_if(parts.front(), std::back_inserter(shared), is_shared);
  if (shared.empty()) return disjunction(branches);
  Terms rests;
  for (Terms& rest : parts) {
    std::erase_if(rest, is_shared);
    rests.push_back(conjunction(rest));
  }
  shared.push_back(disjunction(rests));
  return conjunction(shared);
}

/// Makes each choice in a formula a disjunction, so that a run takes its cases one by one.
class NegationNormalizer {
 public:
  Term normal(const Term& formula, bool wanted) {
    TermMap<Term>& done = done_[wanted ? 1 : 0];
    if (const auto found = done.find(formula); found != done.end()) return found->second;
    poll_interrupt();
    return done.emplace(formula, rewritten(formula, wanted)).first->second;
  }

 private:
  Term rewritten(const Term& formula, bool wanted) {
    switch (formula.op()) {
      case Op::Not:
        return normal(formula[0], !wanted);
      case Op::And:
      case Op::Or: {
        Terms parts;
        for (const Term& arg : formula.args()) parts.push_back(normal(arg, wanted));
        return formula.is(Op::And) == wanted ? conjunction(parts) : factored(parts);
      }
      case Op::Implies:
        return normal(make(Op::Or, {negation(formula[0]), formula[1]}), wanted);
      case Op::Ite:
        return either(formula[0], formula[1], formula[2], wanted);
      case Op::Eq:
        if (formula[0].sort().is_bool() && !(wanted && formula[0].is_variable() && formula[1].is_variable()))
          return either(formula[0], formula[1], negation(formula[1]), wanted);
        for (std::size_t side = 0; side < 2; ++side) {
          const Term& choice = formula[side];
          const Term& other = formula[1 - side];
          if (choice.is(Op::Ite) && other.args().empty())
            return either(choice[0], equal(other, choice[1]), equal(other, choice[2]), wanted);
        }
        break;
      default:
        break;
    }
    return wanted ? formula : negation(formula);
  }

  Term either(const Term& condition, const Term& first, const Term& second, bool wanted) {
    return disjunction({conjunction({normal(condition, true), normal(first, wanted)}),
                        conjunction({normal(condition, false), normal(second, wanted)})});
  }

  std::array<TermMap<Term>, 2> done_;
};

}  // namespace

Circuit::Circuit(const Clause& clause, ValueTable& table) {
  Terms constraints = clause.constraints;
  const auto as_variables = [&](Terms args) {
    for (Term& arg : args) {
      if (arg.is_variable()) continue;
      const Term name = fresh_variable("Argument", arg.sort());
      constraints.push_back(equal(name, std::exchange(arg, name)));
    }
    return args;
  };
  const Terms outputs = as_variables(clause.head ? clause.head->args : Terms());
  const Terms inputs = as_variables(clause.body.empty() ? Terms() : clause.body.front().args);
  Terms roots{NegationNormalizer().normal(conjunction(constraints), true)};
  roots.insert(roots.end(), outputs.begin(), outputs.end());
  roots.insert(roots.end(), inputs.begin(), inputs.end());

  TermMap<Id> ids;
  for (const Term& term : subterms(roots)) {
    Node node{term.op(), static_cast<std::uint32_t>(term.sort().width()), table.of(term), {}, term};
    for (std::size_t i = 0; i < term.args().size() && !term.is_quantifier(); ++i)
      node.args.push_back(ids.at(term[i]));
    ids.emplace(term, static_cast<Id>(nodes.size()));
    nodes.push_back(std::move(node));
  }
  root = ids.at(roots.front());
  for (const Term& variable : outputs) head.push_back(ids.at(variable));
  for (const Term& variable : inputs) call.push_back(ids.at(variable));
}

}  // namespace catabs::states
