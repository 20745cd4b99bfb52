#include "front/prolog/plain/trees.h"

#include <algorithm>

#include "front/prolog/writing/prolog_names.h"
#include "support/characters.h"
#include "support/interrupt.h"

namespace catabs::plain {
namespace {

constexpr int kArgumentPriority = 999;
constexpr int kNegationPriority = 900;

struct InfixOperator {
  std::string_view names;
  int priority;
  std::string_view type;
};

const InfixOperator* infix_operator(const Tree& tree) {
  static constexpr InfixOperator kInfix[] = {
      {";", 1100, "xfy"},  {"-> *->", 1050, "xfy"},
      {",", 1000, "xfy"},  {"= \\= == \\== is < =< > >= =:= =\\= @< @=< @> @>=", 700, "xfx"},
      {"+ -", 500, "yfx"}, {"* / // mod rem div", 400, "yfx"},
      {":", 200, "xfy"}};
  if (!tree.is_compound() || tree.args.size() != 2) return nullptr;
  const auto* found = std::ranges::find_if(
      kInfix, [&](const InfixOperator& each) { return is_one_of(tree.name, each.names); });
  return found == std::end(kInfix) ? nullptr : found;
}

std::string text_within(const Tree& tree, int priority) {
  const auto bracketed = [&](int own, const std::string& text) {
    return own > priority ? "(" + text + ")" : text;
  };
  if (tree.is_variable()) return tree.name;
  if (tree.kind == Tree::Kind::String) return prolog_string(tree.name);
  if (is_number(tree)) {
    std::string text = number_value(tree).value_or(0).get_str();
    std::ranges::replace(text, '/', 'r');
    return text;
  }
  if (tree.is("[]", 0)) return "[]";
  if (tree.args.empty()) return prolog_operand(tree.name);
  if (tree.is("{}", 1)) return "{" + text_within(tree.args[0], 1200) + "}";
  if (tree.is("\\+", 1))
    return bracketed(kNegationPriority, "\\+ " + text_within(tree.args[0], kNegationPriority));
  if (const InfixOperator* infix = infix_operator(tree)) {
    const auto side = [&](std::size_t i) {
      return text_within(tree.args[i], infix->priority - (infix->type[2 * i] == 'x' ? 1 : 0));
    };
    return bracketed(infix->priority,
                     tree.name == ":" && side(1)[0] == '(' && is_lower(side(0)[0])
                         ? side(0) + ":" + side(1)
                         : side(0) + (tree.name == "," ? "" : " ") + tree.name + " " + side(1));
  }
  std::vector<std::string> parts;
  if (!tree.is("[|]", 2)) {
    for (const Tree& arg : tree.args) parts.push_back(text_within(arg, kArgumentPriority));
    return prolog_name(tree.name) + "(" + join(parts, ", ") + ")";
  }
  const Tree* rest = &tree;
  for (; rest->is("[|]", 2); rest = &rest->args[1])
    parts.push_back(text_within(rest->args[0], kArgumentPriority));
  return "[" + join(parts, ",") + (rest->is("[]", 0) ? "" : "|" + text_within(*rest, kArgumentPriority)) +
         "]";
}

}  // namespace

Tree applied(std::string name, Trees args, const Place& place) {
  return {.bracketed = true, .name = std::move(name), .args = std::move(args), .place = place};
}

Tree variable(std::string name, const Place& place) {
  return {.kind = Tree::Kind::Variable, .name = std::move(name), .place = place};
}

Tree numeral(const mpz_class& value, const Place& place) {
  return {.kind = Tree::Kind::Integer, .name = value.get_str(), .place = place};
}

Tree list_of(Trees elements, Tree tail) {
  for (; !elements.empty(); elements.pop_back()) {
    const Place place = elements.back().place;
    tail = syntax::compound("[|]", std::move(elements.back()), std::move(tail), place);
  }
  return tail;
}

std::optional<Trees> elements_of(const Tree& list) {
  Trees elements;
  const Tree* rest = &list;
  for (; rest->is("[|]", 2); rest = &rest->args[1]) elements.push_back(rest->args[0]);
  if (!rest->is("[]", 0)) return {};
  return elements;
}

Trees variables_named(const std::vector<std::string>& names, const Place& place) {
  Trees variables;
  variables.reserve(names.size());
  for (const std::string& name : names) variables.push_back(variable(name, place));
  return variables;
}

bool is_one_of(std::string_view word, std::string_view words) {
  for (std::size_t start = 0; start < words.size();) {
    const std::size_t end = std::min(words.find(' ', start), words.size());
    if (words.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

bool is_number(const Tree& tree) {
  return tree.kind == Tree::Kind::Integer || tree.kind == Tree::Kind::Fraction;
}

bool is_qualified(const Tree& tree) { return tree.is(":", 2) && tree.args[0].is_atom(); }

bool is_named(const std::string& variable) {
  return variable[0] != '_' && variable.find(syntax::kRenamed) == std::string::npos;
}

std::string user_name(const std::string& variable) {
  return variable.substr(0, variable.find(syntax::kRenamed));
}

void visit(const Tree& tree, const std::function<void(const Tree&)>& visitor) {
  visitor(tree);
  for (const Tree& arg : tree.args) visit(arg, visitor);
}

std::vector<std::string> variables_in(const Tree& tree) {
  std::vector<std::string> names;
  Names seen;
  visit(tree, [&](const Tree& part) {
    if (part.is_variable() && seen.insert(part.name).second) names.push_back(part.name);
  });
  return names;
}

std::size_t occurrences(const std::string& variable, const Tree& tree) {
  std::size_t count = 0;
  visit(tree, [&](const Tree& part) { count += part.is_variable() && part.name == variable ? 1 : 0; });
  return count;
}

Tree substituted(const Tree& tree, const Bindings& bindings) {
  poll_interrupt();
  if (const auto found = bindings.find(tree.name); tree.is_variable() && found != bindings.end())
    return found->second;
  Tree copy{tree.kind, tree.bracketed, tree.inferred_type, tree.name, {}, tree.place};
  for (const Tree& arg : tree.args) copy.args.push_back(substituted(arg, bindings));
  return copy;
}

void relocate(Tree& tree, const Place& place) {
  tree.place = place;
  for (Tree& arg : tree.args) relocate(arg, place);
}

std::string text_of(const Tree& tree) { return text_within(tree, 1000); }

Tree FreshVariables::next(const Place& place, const std::string& name) {
  return variable(user_name(name) + syntax::kRenamed + std::to_string(count_++), place);
}

void FreshVariables::name_anonymous(Tree& tree) {
  if (tree.is_variable() && tree.name == "_") tree = next(tree.place);
  for (Tree& arg : tree.args) name_anonymous(arg);
}

Bindings FreshVariables::renaming(const std::vector<std::string>& names, const Place& place) {
  Bindings bindings;
  for (const std::string& name : names) bindings.emplace(name, next(place, name));
  return bindings;
}

}  // namespace catabs::plain
