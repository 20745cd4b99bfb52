#include "engines/runs/expander.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify_root.h"
#include "engines/runs/program.h"
#include "support/interrupt.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kDeepestUnfolding = 16;

std::optional<std::size_t> subject_position(const RecursiveFunction& function) {
  const auto found = std::ranges::find_if(
      function.descent, [&](std::size_t i) { return function.parameters[i].sort().is_datatype(); });
  return found == function.descent.end() ? std::nullopt : std::optional(*found);
}

}  // namespace

Term Expander::operator()(const Term& term) {
  if (term.args().empty() || term.is_quantifier()) return term;
  if (const auto known = done_.find(term); known != done_.end()) return known->second;
  Terms args;
  for (const Term& arg : term.args()) {
    args.push_back((*this)(arg));
    // A dead branch may select fields that are not there.
    if (term.is(Op::Ite) && args[0].is_value())
      return done_[term] = (*this)(term[args[0].is(Op::True) ? 1 : 2]);
    if (args.back().is(term.is(Op::Or) ? Op::True : Op::False) && (term.is(Op::Or) || term.is(Op::And)))
      return done_[term] = args.back();
  }
  const Term result = rebuild(term.with_args(std::move(args)));
  return done_[term] = result;
}

Term Expander::rebuild(const Term& term) {
  if (term.is(Op::Apply)) return apply(term);
  if ((term.is(Op::Is) || term.is(Op::Field)) && term[0].is(Op::Ite)) return distribute(term, 0);
  if (term.is(Op::Eq) && term[0].sort().is_datatype()) return equate(term[0], term[1]);
  return simplify_root(term);
}

Term Expander::distribute(const Term& term, std::size_t position) {
  const auto in_branch = [&](std::size_t branch) {
    Terms args = term.args();
    args[position] = term[position][branch];
    return rebuild(term.with_args(std::move(args)));
  };
  return simplify_root(ite(term[position][0], in_branch(1), in_branch(2)));
}

/// Equalities of datatypes are taken apart as far as that ends, so that lemmas on the parts bear on them.
Term Expander::equate(const Term& left, const Term& right) {
  if (left == right) return boolean(true);
  if (left.is(Op::Ite) || right.is(Op::Ite)) return distribute(equal(left, right), left.is(Op::Ite) ? 0 : 1);
  const Sort sort = left.sort();
  if (is_recursive(sort) && !left.is(Op::Construct) && !right.is(Op::Construct)) return equal(left, right);
  Terms cases;
  for (std::size_t index = 0; index < sort.constructors().size(); ++index) {
    Terms parts{rebuild(is_constructor(left, index)), rebuild(is_constructor(right, index))};
    if (parts[0].is(Op::False) || parts[1].is(Op::False)) continue;
    for (std::size_t i = 0; i < sort.constructors()[index].fields.size(); ++i)
      parts.push_back(
          rebuild(equal(rebuild(select_field(left, index, i)), rebuild(select_field(right, index, i)))));
    cases.push_back(simplify_root(conjunction(parts)));
  }
  return simplify_root(disjunction(cases));
}

Term Expander::apply(const Term& application) {
  poll_interrupt();
  if (const auto known = done_.find(application); known != done_.end()) return known->second;
  const RecursiveFunction& function = *functions_.at(application.symbol());
  const std::optional<std::size_t> position = subject_position(function);
  const Term subject = position ? application[*position] : Term();
  if (subject && subject.is(Op::Ite)) return distribute(application, *position);
  for (std::size_t i = 0; i < function.parameters.size() && !function.descent.empty(); ++i) {
    const std::pair entry(application[i], function.parameters[i]);
    if (i != position && std::ranges::count(parameter_values_, entry) == 0)
      parameter_values_.push_back(entry);
  }
  const bool repeats = std::ranges::any_of(unfolding_, [&](const Term& outer) {
    return outer.symbol() == application.symbol() && (!subject || outer[*position] == subject);
  });
  const bool is_in_sight = !subject || subject.is(Op::Construct) || opened_.contains(subject);
  if (repeats || !is_in_sight || unfolding_.size() == kDeepestUnfolding) {
    if (!is_in_sight && std::ranges::count(subjects_, subject) == 0) subjects_.push_back(subject);
    return application;
  }
  unfolding_.push_back(application);
  const Term value = (*this)(function.body_at(application.args()));
  unfolding_.pop_back();
  return done_[application] = value;
}

}  // namespace catabs::runs
