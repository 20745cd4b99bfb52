#include "engines/induction/term_order.h"

#include <algorithm>

#include "analysis/functions/descent.h"

namespace catabs::induction {
namespace {

int tier_of(const Term& term) {
  if (term.is(Op::Apply)) return 4;
  if (term.is_variable()) return 1;
  if (term.args().empty()) return 0;
  return term.is(Op::Construct) ? 2 : 3;
}

template <class Key>
int three_way(const Key& left, const Key& right) {
  return left < right ? -1 : (right < left ? 1 : 0);
}

bool accumulates(const RecursiveFunction& function, const Term& call) {
  for (std::size_t i = 0; i < call.args().size(); ++i) {
    const Term& parameter = function.parameters[i];
    if (parameter.sort().is_datatype() && call[i] != parameter && !is_shrunk(call[i], parameter)) return true;
  }
  return false;
}

}  // namespace

TermOrder::TermOrder(const std::vector<RecursiveFunction>& functions) {
  for (const RecursiveFunction& function : functions) {
    // A function lies above those it calls. One with an accumulator is best rewritten to one without.
    std::size_t height = 0;
    std::size_t bonus = 0;
    for (const Term& term : subterms({function.body})) {
      if (!term.is(Op::Apply)) continue;
      if (functions_.contains(term.symbol()))
        height = std::max(height, functions_.at(term.symbol()).rank.first + 1);
      else if (term.symbol() == function.symbol && accumulates(function, term))
        bonus = functions.size();
    }
    Entry entry{{height + bonus, functions_.size()}, function.descent};
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
      if (std::count(function.descent.begin(), function.descent.end(), i) == 0) entry.positions.push_back(i);
    }
    functions_.emplace(function.symbol, std::move(entry));
  }
}

std::size_t TermOrder::age(const Term& variable) {
  return ages_.try_emplace(variable, ages_.size()).first->second;
}

int TermOrder::compare_heads(const Term& left, const Term& right) {
  if (const int tiers = three_way(tier_of(left), tier_of(right))) return tiers;
  if (left.op() != right.op()) return three_way(left.op(), right.op());
  if (left.is(Op::Apply))
    return three_way(functions_.at(left.symbol()).rank, functions_.at(right.symbol()).rank);
  if (left.is(Op::Number)) return three_way(left.number(), right.number());
  if (left.is_variable()) {
    const std::size_t first = age(left);
    return three_way(first, age(right));
  }
  return three_way(std::tuple(left.args().size(), left.constructor(), left.field()),
                   std::tuple(right.args().size(), right.constructor(), right.field()));
}

bool TermOrder::greater(const Term& left, const Term& right) {
  if (left == right) return false;
  int heads = compare_heads(left, right);
  if (heads == 0) {
    const std::vector<std::size_t>* positions =
        left.is(Op::Apply) ? &functions_.at(left.symbol()).positions : nullptr;
    for (std::size_t step = 0; step < left.args().size() && heads == 0; ++step) {
      const std::size_t i = positions != nullptr ? (*positions)[step] : step;
      if (left[i] == right[i]) continue;
      heads = greater(left[i], right[i]) ? 1 : -1;
      if (left.args().size() == 1) return heads > 0;
    }
  }
  if (heads > 0) {
    return std::all_of(right.args().begin(), right.args().end(),
                       [&](const Term& arg) { return greater(left, arg); });
  }
  return std::any_of(left.args().begin(), left.args().end(),
                     [&](const Term& arg) { return arg == right || greater(arg, right); });
}

}  // namespace catabs::induction
