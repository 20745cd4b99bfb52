#include "check/descent.h"

#include "chc/build.h"

namespace catabs {
namespace {

/// Implies that `value` lies below `variable`, in an order without infinite descending chains: that of
/// the positive integers, or of the number of constructors in a datatype value.
Term lies_below(const Term& value, const Term& variable) {
  if (variable.sort().is_int() && value.sort().is_int()) {
    return conjunction({make(Op::Lt, {value, variable}), make(Op::Gt, {variable, integer(0)})});
  }
  if (!value.sort().is_datatype()) return boolean(false);
  if (value.is(Op::Ite)) return ite(value[0], lies_below(value[1], variable), lies_below(value[2], variable));
  if (value.is(Op::Construct) && value.sort() == variable.sort()) {
    // The same constructor on fields of which none is larger and some datatype value is smaller.
    Terms no_larger{is_constructor(variable, value.constructor())};
    Terms smaller;
    for (std::size_t i = 0; i < value.args().size(); ++i) {
      const Term field = select_field(variable, value.constructor(), i);
      smaller.push_back(field.sort().is_datatype() ? lies_below(value[i], field) : boolean(false));
      no_larger.push_back(disjunction({equal(value[i], field), smaller.back()}));
    }
    return conjunction({conjunction(no_larger), disjunction(smaller)});
  }
  // A selector gives a proper part only of a value that has its constructor.
  Terms tests;
  for (const Term* part = &value; part->is(Op::Field); part = &(*part)[0]) {
    tests.push_back(is_constructor((*part)[0], part->constructor()));
    if ((*part)[0] == variable) return conjunction(tests);
  }
  return boolean(false);
}

}  // namespace

Rank::Rank(const Terms& terms, const std::vector<std::size_t>& descent, std::size_t own_position)
    : position(own_position) {
  for (const std::size_t i : descent) values.push_back(terms[i]);
}

/// Lexicographic, with a missing value above all others and the position last.
Term descends(const Rank& lower, const Rank& upper) {
  Terms ways;
  Terms unchanged;
  for (std::size_t i = 0; i < upper.values.size(); ++i) {
    if (i == lower.values.size()) return disjunction(ways);
    ways.push_back(conjunction({conjunction(unchanged), lies_below(lower.values[i], upper.values[i])}));
    if (lower.values[i].sort() != upper.values[i].sort()) return disjunction(ways);
    unchanged.push_back(equal(lower.values[i], upper.values[i]));
  }
  if (lower.position < upper.position) ways.push_back(conjunction(unchanged));
  return disjunction(ways);
}

Term all_calls(const Term& body, const std::function<Term(const Term&)>& is_safe) {
  TermMap<Term> safe;
  for (const Term& term : subterms({body})) {
    Terms parts;
    Terms decided;  // Where one of these holds, the remaining arguments don't matter.
    for (const Term& arg : term.args()) {
      parts.push_back(safe.at(arg).is(Op::True) ? safe.at(arg)
                                                : disjunction({disjunction(decided), safe.at(arg)}));
      if (term.is(Op::And) || term.is(Op::Implies)) decided.push_back(negation(arg));
      if (term.is(Op::Or)) decided.push_back(arg);
    }
    if (term.is(Op::Ite) && parts[1] != parts[2]) parts = {parts[0], ite(term[0], parts[1], parts[2])};
    if (term.is(Op::Apply)) parts.push_back(is_safe(term));
    safe.emplace(term, conjunction(parts));
  }
  return safe.at(body);
}

}  // namespace catabs
