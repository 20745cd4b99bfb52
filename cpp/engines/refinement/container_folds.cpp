#include "engines/refinement/container_folds.h"

#include "chc/build.h"
#include "chc/simplify.h"

namespace catabs {

std::vector<Terms> Node::results(const CataPerSort& catas, const Terms& fields) const {
  std::vector<Terms> all;
  for (const Term& field : fields) {
    if (catas.contains(field.sort())) all.push_back(writer.call(catas.at(field.sort()), field));
  }
  return all;
}

namespace folds {
namespace {

Terms values(const Node& node, const CataPerSort& catas, const Terms& fields) {
  Terms all;
  for (const Terms& results : node.results(catas, fields)) all.push_back(results[0]);
  return all;
}

Terms plus(Terms parts, const Term& own) {
  parts.push_back(own);
  return {sum(parts)};
}

Term one_unless_leaf(const Node& node) { return integer(node.writer.value().args().empty() ? 0 : 1); }

}  // namespace

Terms size(const Node& node, const CataPerSort& self, const Terms& fields) {
  return plus(values(node, self, fields), one_unless_leaf(node));
}

Terms height(const Node& node, const CataPerSort& self) {
  Term highest;
  for (const Term& below : values(node, self, node.siblings)) {
    highest = highest ? ite(make(Op::Ge, {highest, below}), highest, below) : below;
  }
  return plus({highest ? highest : integer(0)}, one_unless_leaf(node));
}

Terms spine(const Node& node, const CataPerSort& self, bool leftmost) {
  if (node.siblings.empty()) return {integer(0)};
  return plus(values(node, self, {leftmost ? node.siblings.front() : node.siblings.back()}), integer(1));
}

Terms occurrences(const Node& node, const CataPerSort& self, std::size_t constructor) {
  return plus(values(node, self, node.siblings),
              integer(node.writer.value().constructor() == constructor ? 1 : 0));
}

Terms binary_value(const Node& node, const CataPerSort& self) {
  if (node.siblings.empty()) return {integer(1)};
  const Term& value = node.writer.value();
  long digit = 0;
  for (std::size_t earlier = 0; earlier < value.constructor(); ++earlier) {
    if (!value.sort().constructors()[earlier].fields.empty()) ++digit;
  }
  return plus({make(Op::Mul, {integer(2), sum(values(node, self, node.siblings))})}, integer(digit));
}

Terms even_size(const Node& node, const CataPerSort& self) {
  Term even = boolean(node.writer.value().args().empty());
  for (const Term& below : values(node, self, node.siblings)) even = equal(even, below);
  return {simplify(even)};
}

Terms total(const Node& node, const CataPerSort& self, bool alternating) {
  const Term key = node.key();
  const Term below = sum(values(node, self, node.children));
  return {simplify(make(alternating ? Op::Sub : Op::Add, {key ? key : integer(0), below}))};
}

Terms count(const Node& node, const CataPerSort& self) {
  const Term key = node.key();
  const Terms below = values(node, self, node.children);
  if (!key) return {sum(below)};
  return {ite(equal(node.writer.parameters()[0], key), plus(below, integer(1))[0], sum(below))};
}

Terms first(const Node& node) {
  const Term key = node.key();
  return {boolean(bool(key)), key ? key : integer(0)};
}

Terms last(const Node& node, const CataPerSort& self) {
  Terms own = first(node);
  if (node.children.empty()) return own;
  for (const Terms& below : node.results(self, {node.children.back()})) {
    own = {simplify(disjunction({own[0], below[0]})), ite(below[0], below[1], own[1])};
  }
  return own;
}

Terms extremum(const Node& node, const CataPerSort& self, Op better) {
  Terms best = first(node);
  for (const Terms& below : node.results(self, node.children)) {
    const Term wins = conjunction({below[0], implies(best[0], make(better, {below[1], best[1]}))});
    best = {simplify(disjunction({best[0], below[0]})), simplify(ite(wins, below[1], best[1]))};
  }
  return best;
}

Terms ordered_downwards(const Node& node, const CataPerSort& self, const CataPerSort& firsts, Op relation) {
  Terms parts = values(node, self, node.children);
  if (const Term key = node.key()) {
    for (const Terms& below : node.results(firsts, node.siblings)) {
      parts.push_back(implies(below[0], make(relation, {key, below[1]})));
    }
  }
  return {conjunction(parts)};
}

Terms ordered_across(const Node& node, const CataPerSort& self, const CataPerSort& least,
                     const CataPerSort& greatest, Op relation) {
  Terms parts = values(node, self, node.children);
  const Term key = node.siblings.empty() ? Term() : node.key();
  if (!key) return {conjunction(parts)};
  for (const Terms& left : node.results(greatest, {node.siblings.begin(), node.siblings.end() - 1})) {
    parts.push_back(implies(left[0], make(relation, {left[1], key})));
  }
  for (const Terms& right : node.results(least, {node.siblings.back()})) {
    parts.push_back(implies(right[0], make(relation, {key, right[1]})));
  }
  return {conjunction(parts)};
}

}  // namespace folds
}  // namespace catabs
