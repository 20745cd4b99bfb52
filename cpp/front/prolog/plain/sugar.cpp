#include "front/prolog/plain/sugar.h"

#include <algorithm>

#include "support/characters.h"

namespace catabs::plain {
namespace {

Tree both(Tree first, Tree second) {
  const Place place = first.place;
  return syntax::compound(",", std::move(first), std::move(second), place);
}

Tree unification(const Tree& left, const Tree& right, const Place& place) {
  return applied("=", {left, right}, place);
}

Tree bound_goal(Trees terms, const Place& place) {
  return applied(":", {applied("system", {}, place), applied("$bound", std::move(terms), place)}, place);
}

bool is_lambda(const Tree& tree) {
  return tree.is(">>", 2) && elements_of(tree.args[0].is("/", 2) ? tree.args[0].args[1] : tree.args[0]);
}

void lift_within(Tree& tree, Names& known, FreshVariables& fresh, std::vector<SourceRule>& lambdas) {
  if (tree.is_variable()) known.insert(tree.name);
  if (!is_lambda(tree)) {
    for (Tree& arg : tree.args) lift_within(arg, known, fresh, lambdas);
    return;
  }
  const Place place = tree.place;
  const bool has_free = tree.args[0].is("/", 2);
  Trees shared;
  Trees copied;
  for (const std::string& name : variables_in(tree)) {
    const bool is_free = has_free && occurrences(name, tree.args[0].args[0]) > 0;
    if (is_free || known.contains(name)) shared.push_back(variable(name, place));
    if (!is_free && known.contains(name)) copied.push_back(shared.back());
  }
  // The lambda is copied for each call, so a shared variable must have its value by then.
  Tree closure = applied(fresh.next(place, "lambda").name, std::move(shared), place);
  SourceRule rule{
      extended(closure, elements_of(has_free ? tree.args[0].args[1] : tree.args[0]).value_or(Trees())),
      both(bound_goal(std::move(copied), place), std::move(tree.args[1]))};
  const std::vector<std::string> visible = variables_in(rule.head);
  lift_lambdas(rule.body, {visible.begin(), visible.end()}, fresh, lambdas);
  lambdas.push_back(std::move(rule));
  tree = std::move(closure);
}

}  // namespace

Tree extended(Tree closure, const Trees& arguments) {
  if (is_qualified(closure)) {
    closure.args[1] = extended(std::move(closure.args[1]), arguments);
    return closure;
  }
  const Place place = closure.place;
  if (!closure.is_compound() && !arguments.empty()) closure = applied("call", {std::move(closure)}, place);
  closure.args.insert(closure.args.end(), arguments.begin(), arguments.end());
  return closure;
}

Tree grammar_goal(const Tree& body, const Tree& before, const Tree& after, FreshVariables& fresh) {
  const Place& place = body.place;
  const auto parse = [&](std::size_t part, const Tree& from, const Tree& to) {
    return grammar_goal(body.args[part], from, to, fresh);
  };
  if (body.is_variable()) return applied("phrase", {body, before, after}, place);
  if (is_qualified(body)) return applied(":", {body.args[0], parse(1, before, after)}, place);
  if (body.is(",", 2) || body.is("->", 2) || body.is("*->", 2)) {
    const Tree middle = fresh.next(place, "S");
    return applied(body.name, {parse(0, before, middle), parse(1, middle, after)}, place);
  }
  if (body.is(";", 2) || body.is("|", 2))
    return applied(";", {parse(0, before, after), parse(1, before, after)}, place);
  const Tree nothing = unification(before, after, place);
  if (body.is("\\+", 1)) return both(applied("\\+", {parse(0, before, fresh.next(place))}, place), nothing);
  if (body.is("{}", 1)) return both(body.args[0], nothing);
  if (body.is("!", 0)) return both(body, nothing);
  Tree terminals = body;
  if (body.kind == Tree::Kind::String) convert_strings(terminals, "codes");
  if (std::optional<Trees> tokens = elements_of(terminals))
    return unification(before, list_of(std::move(*tokens), after), place);
  if (body.is("[|]", 2)) return applied("$terminals", {body, after, before}, place);
  return extended(body, {before, after});
}

SourceRule grammar_rule(const Tree& rule, FreshVariables& fresh) {
  const Tree& left = rule.args[0];
  const Tree before = fresh.next(rule.place, "S");
  const Tree after = fresh.next(rule.place, "S");
  if (!left.is(",", 2))
    return {extended(left, {before, after}), grammar_goal(rule.args[1], before, after, fresh)};
  const Tree middle = fresh.next(rule.place, "S");
  return {extended(left.args[0], {before, after}), both(grammar_goal(rule.args[1], before, middle, fresh),
                                                        grammar_goal(left.args[1], after, middle, fresh))};
}

SourceRule matching_rule(const Tree& rule, FreshVariables& fresh) {
  const Place& place = rule.place;
  const bool has_guard = rule.args[0].is(",", 2);
  const Tree& pattern = has_guard ? rule.args[0].args[0] : rule.args[0];
  SourceRule clause{pattern, both(applied("!", {}, place), rule.args[1])};
  if (has_guard) clause.body = both(rule.args[0].args[1], std::move(clause.body));
  for (std::size_t i = pattern.args.size(); i-- > 0;) {
    const Tree& arg = pattern.args[i];
    if (arg.is_variable() && occurrences(arg.name, pattern) == 1) continue;
    const Tree value = clause.head.args[i] = fresh.next(arg.place, "A");
    clause.body = both(bound_goal({value}, arg.place),
                       both(unification(value, arg, arg.place), std::move(clause.body)));
  }
  return clause;
}

void convert_strings(Tree& tree, const std::string& flag) {
  for (Tree& arg : tree.args) convert_strings(arg, flag);
  if (tree.kind != Tree::Kind::String || flag == "string") return;
  Trees characters;
  for (std::size_t offset = 0; offset < tree.name.size();) {
    const std::size_t start = offset;
    const auto code = static_cast<unsigned long>(next_character(tree.name, offset));
    characters.push_back(flag == "codes" ? numeral(code, tree.place)
                                         : applied(tree.name.substr(start, offset - start), {}, tree.place));
  }
  tree = flag == "atom" ? applied(tree.name, {}, tree.place)
                        : list_of(std::move(characters), applied("[]", {}, tree.place));
}

void lift_lambdas(Tree& body, Names known, FreshVariables& fresh, std::vector<SourceRule>& lambdas) {
  lift_within(body, known, fresh, lambdas);
}

const Trees& copied_by(const SourceRule& lambda) { return lambda.body.args[0].args[1].args; }

}  // namespace catabs::plain
