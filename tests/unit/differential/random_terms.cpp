#include "random_terms.h"

#include <fmt/core.h>

#include <algorithm>

namespace catabs {
namespace {

struct FixedForm {
  char sort;  ///< '*' is any, and then "$*" is that one.
  std::string_view text;
};

// Selectors are guarded and divisors are not 0, so that no verdict rests on an unspecified value.
// clang-format off
constexpr FixedForm kForms[] = {
    {'B', "true"}, {'B', "false"}, {'B', "(not $B)"}, {'B', "(and $B $B)"}, {'B', "(or $B $B $B)"}, {'B', "(and $B)"},
    {'B', "(=> $B $B $B)"}, {'B', "(implies $B $B)"}, {'B', "(xor $B $B $B)"}, {'B', "(= $B $B $B)"},
    {'B', "(iff $B $B)"}, {'B', "(distinct $B $B)"}, {'B', "(= $I $I)"}, {'B', "(< $I $I $I)"}, {'B', "(<= $I $I)"},
    {'B', "(> $I $I)"}, {'B', "(>= $I $I $I)"}, {'B', "(distinct $I $I $I)"}, {'B', "(< $R $R)"}, {'B', "(= $R $I)"},
    {'B', "(>= $I $R)"}, {'B', "(is_int $R)"}, {'B', "(= $C $C)"}, {'B', "(distinct $C $C $C)"}, {'B', "(= $O $O)"},
    {'B', "(distinct $P $P)"}, {'B', "(= $L $L)"}, {'B', "(= $A $A)"}, {'B', "((_ is red) $C)"}, {'B', "(is-blue $C)"},
    {'B', "(flag $P)"}, {'B', "(select $A $B)"}, {'B', "((_ is cons) $L)"}, {'B', "(is-nil $L)"},
    {'B', "((_ at-most 1) $B $B $B)"}, {'B', "((_ at-least 2) $B $B $B)"}, {'B', "((_ pble 3 2 1 3) $B $B $B)"},
    {'B', "((_ pbge 1 2 -1) $B $B)"}, {'B', "((_ pbeq 3 1 2 3) $B $B $B)"},
    {'I', "0"}, {'I', "1"}, {'I', "2"}, {'I', "-1"}, {'I', "(- 3)"}, {'I', "(+ $I $I $I)"}, {'I', "(- $I $I $I)"},
    {'I', "(- $I)"}, {'I', "(* 2 $I)"}, {'I', "(* $I (- 1) 3)"}, {'I', "(div $I 2)"}, {'I', "(div $I (- 2))"},
    {'I', "(div $I 2 (- 1))"}, {'I', "(mod $I 3)"}, {'I', "(mod $I (- 2))"}, {'I', "(rem $I 3)"},
    {'I', "(rem $I (- 2))"}, {'I', "(abs $I)"}, {'I', "(to_int $R)"}, {'I', "(+ $I)"},
    {'R', "0.5"}, {'R', "1.0"}, {'R', "-1.50"}, {'R', "(/ 1 3)"}, {'R', "(to_real $I)"}, {'R', "(+ $R $I)"},
    {'R', "(- $R $R)"}, {'R', "(/ $R 2.0)"}, {'R', "(/ $R 2 (- 3))"}, {'R', "(* 1.5 $R)"}, {'R', "(abs $R)"},
    {'C', "red"}, {'C', "green"}, {'C', "|blue|"}, {'C', "(as red Color)"}, {'C', "(color $P)"},
    {'C', "(let ((o $O)) (ite (= o (as none (Option Color))) green (value o)))"},
    {'O', "(as none (Option Color))"}, {'O', "((as some (Option Color)) $C)"},
    {'P', "(pair true red)"}, {'P', "(pair $B $C)"},
    {'L', "nil"}, {'L', "(cons $B $L)"}, {'L', "(let ((l $L)) (ite ((_ is cons) l) (rest l) l))"},
    {'A', "((as const (Array Bool Bool)) false)"}, {'A', "((as const (Array Bool Bool)) true)"}, {'A', "(store $A $B $B)"},
    {'S', R"("")"}, {'S', R"("a")"}, {'S', R"("\u{61}")"}, {'S', R"("a""b'\")"}, {'B', "(= $S $S)"},
    {'B', "(distinct $S $S $S)"},
    {'V', "#b01"}, {'V', "#b10"}, {'V', "(_ bv3 2)"}, {'V', "(_ bv4 2)"}, {'V', "(bvadd $V $V $V)"}, {'V', "(bvsub $V $V)"},
    {'V', "(bvmul $V $V)"}, {'V', "(bvneg $V)"}, {'V', "(bvnand $V $V)"}, {'V', "(bvxor $V (bvnot $V))"},
    {'V', "(bvnor $V $V)"}, {'V', "(bvudiv $V $V)"}, {'V', "(bvsdiv $V $V)"}, {'V', "(bvurem $V $V)"},
    {'V', "(bvsrem $V $V)"}, {'V', "(bvsmod $V $V)"}, {'V', "(bvshl $V $V)"}, {'V', "(bvlshr $V $V)"},
    {'V', "(bvashr $V $V)"}, {'V', "((_ extract 2 1) (concat $V $V))"}, {'V', "((_ rotate_left 3) $V)"},
    {'V', "((_ sign_extend 1) (bvcomp $V $V))"}, {'V', "((_ extract 4 3) (bvor #xa5 ((_ repeat 4) $V)))"},
    {'V', "((_ int2bv 2) $I)"}, {'I', "(bv2nat $V)"}, {'B', "(= $V $V)"}, {'B', "(bvult $V $V)"}, {'B', "(bvsle $V $V)"},
    {'B', "(bvuge $V $V)"}, {'B', "(bvsgt $V $V)"},
    {'*', "(ite $B $* $*)"}, {'*', "(if $B $* $*)"}, {'*', "(match $C ((green $*) (other $*)))"},
    {'*', "(match $C ((blue $*) (red $*) (green $*)))"},
};
// clang-format on

}  // namespace

std::string RandomTerms::sort_name(char sort) {
  switch (sort) {
    case 'B':
      return "Bool";
    case 'I':
      return one_of({"Int", "Int", "Count"});
    case 'C':
      return "Color";
    case 'O':
      return one_of({"(Option Color)", "(Maybe Color)"});
    case 'P':
      return "Pair";
    case 'S':
      return "String";
    case 'V':
      return "(_ BitVec 2)";
    case 'L':
      return "Bits";
    default:
      return "(Array Bool Bool)";
  }
}

RandomTerms::Variable RandomTerms::bind(char sort, std::string name) {
  return variables.emplace_back(Variable{sort, name.empty() ? one_of({"x", "y", "z"}) : std::move(name)});
}

std::string RandomTerms::guard(const Variable& variable) {
  if (variable.sort == 'I') return fmt::format("(<= 0 {} 2)", variable.name);
  if (variable.sort == 'S') return fmt::format(R"((or (= {0} "") (= {0} "a")))", variable.name);
  if (variable.sort == 'L')
    return fmt::format("(or (= {0} nil) (= {0} (cons true nil)) (= {0} (cons false nil)))", variable.name);
  return "true";
}

bool RandomTerms::is_available(std::string_view text) const {
  for (std::size_t i = text.find('$'); i != std::string_view::npos; i = text.find('$', i + 1)) {
    const char sort = text[i + 1] == 'R' ? 'I' : text[i + 1];
    if (sort != '*' && sorts.find(sort) == std::string::npos) return false;
  }
  return true;
}

std::string RandomTerms::fill(std::string_view text, int depth) {
  std::string filled;
  for (std::size_t i = 0; i < text.size(); ++i)
    filled += text[i] == '$' ? term(text[++i], depth - static_cast<int>(below(2))) : std::string(1, text[i]);
  return filled;
}

std::string RandomTerms::term(char sort, int depth) {
  if (!variables.empty() && (depth <= 0 || one_in(4)) && !one_in(5)) {
    const std::size_t start = below(variables.size());
    for (std::size_t i = 0; i < variables.size(); ++i) {
      const Variable& variable = variables[(start + i) % variables.size()];
      const auto meant = std::find_if(variables.rbegin(), variables.rend(),
                                      [&](const Variable& each) { return each.name == variable.name; });
      if (meant->sort == sort) return one_in(9) ? "|" + variable.name + "|" : variable.name;
    }
  }
  if (depth > 0 && sort != 'R' && one_in(6)) return binding_term(sort, depth - 1);
  while (true) {
    const bool is_defined = !defined.empty() && one_in(12);
    const Form* own = is_defined ? &defined[below(defined.size())] : nullptr;
    const FixedForm form = is_defined ? FixedForm{own->sort, own->text} : one_of(kForms);
    const bool is_leaf = form.text.find('$') == std::string_view::npos;
    if ((form.sort != sort && form.sort != '*') || (depth <= 0 && !is_leaf) || !is_available(form.text))
      continue;
    std::string text(form.text);
    for (std::size_t i = text.find("$*"); i != std::string::npos; i = text.find("$*")) text[i + 1] = sort;
    return fill(text, depth - 1);
  }
}

std::string RandomTerms::binding_term(char sort, int depth) {
  const std::vector<Variable> outer = variables;
  const auto has = [&](char wanted) { return sorts.find(wanted) != std::string::npos; };
  std::string text;
  if (sort == 'B' && quantifies && one_in(2)) {
    const Variable bound = bind(one_of(sorts.substr(0, 3)));
    const bool is_forall = one_in(2);
    text = fmt::format("({} ({}) ({} {} ", is_forall ? "forall" : "exists", binder(bound),
                       is_forall ? "=>" : "and", guard(bound));
    if (bound.sort == 'I' && one_in(2))
      text += fill(fmt::format("(= $I (+ (* {} {}) $I)) ", one_of({"1", "2", "-2"}), bound.name), 0);
    text += term('B', depth + 1) + "))";
  } else if (has('L') && one_in(3)) {
    text = fill("(match $L ((nil ", depth);
    text += term(sort, depth) + ") ((cons x y) ";
    bind('B', "x");
    bind('L', "y");
    text += term(sort, depth) + ")))";
  } else if (has('P') && one_in(3)) {
    text = fill("(match $P (((pair z x) ", depth);
    bind('B', "z");
    bind('C', "x");
    text += term(sort, depth) + ")))";
  } else {
    const char first = this->sort();
    const char second = this->sort();
    text = fill(fmt::format("(let ((x ${}) (y ${})) ", first, second), depth);
    bind(first, "x");
    bind(second, "y");
    text += term(sort, depth) + ")";
  }
  variables = outer;
  return text;
}

}  // namespace catabs
