#include "chc/sharing.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/traversal.h"

namespace catabs {
namespace {

struct Extent {
  std::size_t uses = 0;
  std::size_t size = 1;  ///< As written, where a named part counts as one.
  std::size_t depth = 1;
};

void count_uses(const Term& term, TermMap<Extent>& extents, Terms& order) {
  if (extents[term].uses++ > 0) return;
  if (!term.is_quantifier()) {
    for (const Term& arg : term.args()) count_uses(arg, extents, order);
  }
  order.push_back(term);
}

}  // namespace

Terms subterms_to_name(const Terms& roots, const SharingRule& rule) {
  TermMap<Extent> extents;
  Terms order;
  for (const Term& root : roots) count_uses(root, extents, order);

  Terms named;
  for (const Term& term : order) {
    Extent& extent = extents[term];
    if (term.is_quantifier()) {
      extent.size += rule.largest_repeated;
    } else if (term.is(Op::Number)) {
      extent.size = mpz_size(term.number().get_num_mpz_t()) + mpz_size(term.number().get_den_mpz_t());
    } else {
      const bool is_flat =
          rule.flat_lists && term.is(Op::Construct) && term.sort().datatype_kind() == DatatypeKind::List;
      for (const Term& arg : term.args()) {
        extent.size += extents[arg].size;
        const bool same_level = is_flat && arg.sort() == term.sort() && arg.is(Op::Construct);
        extent.depth = std::max(extent.depth, extents[arg].depth + (same_level ? 0 : 1));
      }
    }
    if ((extent.uses > 1 && extent.size > rule.largest_repeated) || extent.depth >= rule.deepest) {
      named.push_back(term);
      extent = {};
    }
  }
  return named;
}

Clause with_named_subterms(const Clause& clause, const SharingRule& rule) {
  const Terms roots = terms_of(clause);
  const Terms shared = subterms_to_name(roots, rule);
  if (shared.empty()) return clause;
  const TermSet to_name(shared.begin(), shared.end());
  TermMap<Term> replaced;
  Terms definitions;
  for (const Term& term : subterms(roots)) {
    Terms args;
    for (const Term& arg : term.args()) args.push_back(replaced.at(arg));
    Term result = args.empty() ? term : term.with_args(std::move(args));
    if (to_name.contains(term)) {
      definitions.push_back(make(Op::Eq, {fresh_variable("T", term.sort()), result}));
      result = definitions.back()[0];
    }
    replaced.emplace(term, std::move(result));
  }
  Clause named = clause;
  const auto replace = [&](Terms& terms) {
    for (Term& term : terms) term = replaced.at(term);
  };
  if (named.head) replace(named.head->args);
  replace(named.constraints);
  for (Atom& atom : named.body) replace(atom.args);
  named.constraints.insert(named.constraints.begin(), definitions.begin(), definitions.end());
  return named;
}

}  // namespace catabs
