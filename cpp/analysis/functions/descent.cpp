#include "analysis/functions/descent.h"

#include <algorithm>
#include <numeric>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/simplify.h"
#include "support/components.h"

namespace catabs {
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

/// Ranks in which every call goes down; nothing if the calls form a cycle.
std::optional<std::vector<std::size_t>> ranks_under(std::size_t members,
                                                    const std::vector<GroupCall>& calls) {
  std::vector<std::size_t> ranks(members);
  std::iota(ranks.begin(), ranks.end(), 0);
  const auto components = strong_components(ranks, [&](std::size_t member) {
    std::vector<std::size_t> callees;
    for (const GroupCall& each : calls) {
      if (each.caller == member) callees.push_back(each.callee);
    }
    return callees;
  });
  const auto is_loop = [](const GroupCall& each) { return each.caller == each.callee; };
  if (components.size() < members || std::ranges::any_of(calls, is_loop)) return {};
  for (std::size_t rank = 0; rank < members; ++rank) ranks[components[rank][0]] = rank;
  return ranks;
}

/// Chooses one input of each member, so that no call makes it grow and some call makes it shrink.
class LevelSearch {
 public:
  LevelSearch(const std::vector<Terms>& inputs, const std::vector<GroupCall>& calls)
      : inputs_(inputs), calls_(calls) {}

  std::vector<std::size_t> chosen;

  bool shrinks(const GroupCall& each) const {
    return seems_smaller(each.args[chosen[each.callee]], inputs_[each.caller][chosen[each.caller]]);
  }

  bool complete() {
    if (--tries_left_ < 0 || !std::ranges::all_of(calls_, [&](const GroupCall& each) { return fits(each); }))
      return false;
    if (chosen.size() == inputs_.size())
      return std::ranges::any_of(calls_, [&](const GroupCall& each) { return shrinks(each); });
    const Terms& inputs = inputs_[chosen.size()];
    for (const bool on_datatype : {true, false}) {
      for (std::size_t i = 0; i < inputs.size(); ++i) {
        if (on_datatype ? !inputs[i].sort().is_datatype() : !inputs[i].sort().is_int()) continue;
        chosen.push_back(i);
        if (complete()) return true;
        chosen.pop_back();
      }
    }
    return false;
  }

 private:
  bool fits(const GroupCall& each) const {
    return std::max(each.caller, each.callee) + 1 != chosen.size() || shrinks(each) ||
           each.args[chosen[each.callee]] == inputs_[each.caller][chosen[each.caller]];
  }

  const std::vector<Terms>& inputs_;
  const std::vector<GroupCall>& calls_;
  int tries_left_ = 2'000;
};

}  // namespace

std::optional<GroupDescent> find_descent(const std::vector<Terms>& inputs, std::vector<GroupCall> calls) {
  GroupDescent descent{std::vector<std::vector<std::size_t>>(inputs.size())};
  for (;;) {
    if (std::optional<std::vector<std::size_t>> ranks = ranks_under(inputs.size(), calls)) {
      descent.ranks = std::move(*ranks);
      return descent;
    }
    LevelSearch level(inputs, calls);
    if (!level.complete()) return {};
    for (std::size_t member = 0; member < inputs.size(); ++member)
      descent.positions[member].push_back(level.chosen[member]);
    std::erase_if(calls, [&](const GroupCall& each) { return level.shrinks(each); });
  }
}

Terms refolded(const Terms& terms) { return Rewriter(refold)(simplifier()(terms)); }

bool is_part_of(const Term& term, const Term& root) {
  return term.is(Op::Field) && (term[0] == root || is_part_of(term[0], root));
}

bool is_shrunk(const Term& term, const Term& root) {
  if (!term.is(Op::Construct) || term.sort() != root.sort())
    return term.sort().is_datatype() && is_part_of(term, root);
  bool shrinks = false;
  for (std::size_t i = 0; i < term.args().size(); ++i) {
    const Term field = select_field(root, term.constructor(), i);
    if (term[i] != field && !is_shrunk(term[i], field)) return false;
    shrinks = shrinks || term[i] != field;
  }
  return shrinks;
}

bool counts_down(const Term& term, const Term& root) {
  if (!root.sort().is_int() || !term.sort().is_int()) return false;
  const LinearSum change = linearize_difference(term, root);
  return change.parts.empty() && change.constant < 0;
}

bool seems_smaller(const Term& term, const Term& root) {
  if (!root.sort().is_int()) return is_shrunk(term, root);
  if (term.is(Op::Mod)) return term[1] == root;
  if (!term.is(Op::Div)) return counts_down(term, root);
  return (term[0] == root || counts_down(term[0], root)) && term[1].is(Op::Number) && term[1].number() > 1;
}

}  // namespace catabs
