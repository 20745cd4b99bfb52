#include "front/prolog/meaning/tree.h"

#include <cctype>

namespace catabs::syntax {
namespace {

void collect_operands(const Tree& tree, std::string_view functor, std::vector<const Tree*>& found) {
  if (!tree.is(functor, 2)) {
    found.push_back(&tree);
    return;
  }
  for (const Tree& arg : tree.args) collect_operands(arg, functor, found);
}

}  // namespace

Tree compound(std::string name, Tree left, Tree right, const Place& place) {
  Tree tree{.bracketed = true, .name = std::move(name), .place = place};
  tree.args.push_back(std::move(left));
  tree.args.push_back(std::move(right));
  return tree;
}

std::string indicator(const Tree& tree) { return indicator(tree.name, tree.args.size()); }

std::string describe(const Tree& tree) {
  if (tree.kind == Tree::Kind::Fraction) return "this number";
  if (tree.kind == Tree::Kind::String) return "this string";
  if (tree.args.empty()) return tree.name;
  if (tree.is("[|]", 2)) return "this list";
  if (tree.is(",", 2)) return "this pair";
  if (std::ispunct(static_cast<unsigned char>(tree.name[0])) != 0) return "the result of " + tree.name;
  return tree.name + "(...)";
}

std::vector<const Tree*> operands(const Tree& chain, std::string_view functor) {
  std::vector<const Tree*> found;
  collect_operands(chain, functor, found);
  return found;
}

std::optional<std::size_t> small_number(const Tree& tree) {
  constexpr std::size_t kDigits = 9;
  if (tree.kind != Tree::Kind::Integer || tree.name.size() > kDigits || tree.name[0] == '-') return {};
  return std::stoul(tree.name);
}

std::optional<mpq_class> number_value(const Tree& tree) {
  mpq_class value;
  if (tree.kind == Tree::Kind::Integer || tree.kind == Tree::Kind::Fraction) {
    value = mpq_class(tree.name, 10);
  } else if (tree.is("rat", 2) && tree.args[0].kind == Tree::Kind::Integer &&
             tree.args[1].kind == Tree::Kind::Integer && tree.args[1].name != "0") {
    value = mpq_class(mpz_class(tree.args[0].name, 10), mpz_class(tree.args[1].name, 10));
  } else {
    return {};
  }
  value.canonicalize();
  return value;
}

}  // namespace catabs::syntax
