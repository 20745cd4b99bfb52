#include "front/smtlib/pseudo_booleans.h"

#include <algorithm>
#include <array>

#include "chc/build.h"
#include "support/characters.h"

namespace catabs {
namespace {

struct PseudoBoolean {
  std::string_view name;
  Op relation;
  bool has_weights;
};

constexpr std::array<PseudoBoolean, 5> kPseudoBooleans{{{"at-most", Op::Le, false},
                                                        {"at-least", Op::Ge, false},
                                                        {"pble", Op::Le, true},
                                                        {"pbge", Op::Ge, true},
                                                        {"pbeq", Op::Eq, true}}};

const PseudoBoolean* find_pseudo_boolean(const SExpr& name) {
  const auto* found = std::ranges::find(kPseudoBooleans, name.text, &PseudoBoolean::name);
  return name.is_symbol() && found != kPseudoBooleans.end() ? found : nullptr;
}

Term whole_index(const SmtLibSource& source, const SExpr& index) {
  const bool is_negative =
      index.is_symbol() && index.text.starts_with('-') && all_digits(index.text.substr(1));
  source.expect(index.kind == SExpr::Kind::Numeral || is_negative, index, "an integer");
  return integer(mpz_class(index.text, 10));
}

}  // namespace

bool is_pseudo_boolean(const SExpr& name) { return find_pseudo_boolean(name) != nullptr; }

Term pseudo_boolean(const SmtLibSource& source, const SExpr& head, const Terms& flags) {
  const PseudoBoolean& kind = *find_pseudo_boolean(head[1]);
  source.expect(head.size() == 3 + (kind.has_weights ? flags.size() : 0), head,
                kind.has_weights ? "a bound, and a weight for each argument" : "one bound");
  Terms counts;
  counts.reserve(flags.size());
  for (std::size_t i = 0; i < flags.size(); ++i)
    counts.push_back(
        ite(flags[i], kind.has_weights ? whole_index(source, head[3 + i]) : integer(1), integer(0)));
  return make(kind.relation, {sum(counts), whole_index(source, head[2])});
}

}  // namespace catabs
