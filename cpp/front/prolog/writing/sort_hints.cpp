#include "front/prolog/writing/sort_hints.h"

#include <algorithm>

#include "chc/operators.h"

namespace catabs {
namespace {

/// Whether the sort of the term says nothing about that of its first argument.
bool hides_sort(const Term& term) {
  switch (term.op()) {
    case Op::Eq:
    case Op::Le:
    case Op::Lt:
    case Op::Ge:
    case Op::Gt:
    case Op::Select:
    case Op::Field:
    case Op::Is:
      return true;
    default:
      return theory_of(term.op()) == Theory::BitVectors && operator_of(term.op()).result != 'f';
  }
}

class Inference {
 public:
  TermSet run(const Clause& clause) {
    if (clause.head) fix(clause.head->args);
    for (const Atom& atom : clause.body) fix(atom.args);
    fix(clause.constraints);
    // A hint is the last resort: another constraint may yet fix the sort.
    TermSet hints;
    while (!open_.empty()) {
      const Terms round = std::exchange(open_, {});
      for (const Term& term : round)
        if (is_settled(term)) fix(term.args());
      for (const Term& term : round) {
        if (!is_settled(term)) hints.insert(term);
        fix(term.args());
      }
    }
    return hints;
  }

 private:
  /// Notes that the context gives these terms their sorts.
  void fix(const Terms& terms) {
    for (const Term& term : terms) {
      if (!fixed_.insert(term).second) continue;
      if (hides_sort(term)) {
        open_.push_back(term);
      } else {
        fix(term.args());
      }
    }
  }

  bool is_settled(const Term& term) const {
    if (term.is(Op::Concat)) return is_evident(term);
    const bool two_sides = term.args().size() == 2 && !term.is(Op::Select);
    return is_evident(term[0]) || (two_sides && is_evident(term[1]));
  }

  /// Whether the term shows its sort by itself. A few levels tell, in all but odd cases.
  bool is_evident(const Term& term, int levels = 4) const {
    const Sort sort = term.sort();
    if (sort.is_int()) return true;
    const auto evident = [&](const Term& arg) { return levels > 0 && is_evident(arg, levels - 1); };
    switch (term.op()) {
      case Op::Variable:
        return fixed_.contains(term);
      case Op::Ite:
        return evident(term[1]) || evident(term[2]);
      case Op::Construct:
        if (sort.datatype_kind() == DatatypeKind::List) return !term.args().empty() && evident(term[1]);
        return false;
      case Op::Field:
      case Op::Select:
      case Op::Store:
        return evident(term[0]);
      case Op::Add:
      case Op::Sub:
      case Op::Neg:
      case Op::Mul:
        return evident(term[0]) || evident(term.args().back());
      case Op::Concat:
        return evident(term[0]) && evident(term[1]);
      case Op::Bits:
      case Op::Text:
      case Op::Extract:
      case Op::IntToBv:
      case Op::ToReal:
      case Op::RealDiv:
        return true;
      default:
        return sort.is_bool() || (theory_of(term.op()) == Theory::BitVectors && evident(term[0]));
    }
  }

  TermSet fixed_;
  Terms open_;
};

}  // namespace

TermSet terms_needing_sort_hints(const Clause& clause) { return Inference().run(clause); }

}  // namespace catabs
