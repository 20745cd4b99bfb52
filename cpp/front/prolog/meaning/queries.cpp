#include "front/prolog/meaning/queries.h"

namespace catabs::syntax {
namespace {

/// Null for `false`, whose clauses are queries anyway.
const PredicateEntry* declared_query(const Tree& query, Predicates& predicates) {
  const bool has_arity = query.is("/", 2);
  const Tree& name = has_arity ? query.args[0] : query;
  const std::optional<std::size_t> arity = has_arity ? small_number(query.args[1]) : 0;
  if (!name.is_atom() || !arity) {
    throw InputError(query.place, "a query is declared as Name/Arity", "for example  :- query ff1/0.");
  }
  if (name.name == "false" && *arity == 0) return nullptr;
  const PredicateEntry* entry = predicates.find(name.name, *arity);
  if (entry == nullptr) predicates.report_undefined(name, *arity);
  if (entry != nullptr && entry->is_polymorphic()) {
    throw InputError(query.place, "a query cannot have sort parameters");
  }
  return entry;
}

void warn_of_forgotten_queries(const std::unordered_set<const PredicateEntry*>& queries, Context& context) {
  for (const PredicateEntry& entry : context.predicates.entries()) {
    if (entry.arity > 0 || entry.called || entry.definition == nullptr || queries.contains(&entry)) continue;
    context.mistakes.warn(entry.definition->tree.place, entry.name + " is never called, and is no query",
                          "to have it checked, add  :- query " + entry.name + "/0.");
  }
}

}  // namespace

bool is_negated_query(const Rule& rule) {
  return rule.head.tree.is_atom() && rule.body && rule.body->is("\\+", 1) && rule.body->args[0].is_atom() &&
         !rule.head.tree.is("false", 0) && !rule.head.tree.is("ff", 0) && !rule.head.tree.is("incorrect", 0);
}

std::vector<QueryPredicate> find_query_predicates(const Outline& outline, Context& context) {
  std::vector<QueryPredicate> found;
  std::unordered_set<const PredicateEntry*> seen;
  const auto add = [&](const PredicateEntry* entry, std::size_t order, const Place& place) {
    if (entry == nullptr || !seen.insert(entry).second) return;
    found.push_back({entry, order, entry->definition != nullptr ? entry->definition->tree.place : place});
  };
  for (const Numbered& query : outline.queries) {
    context.mistakes.attempt(
        [&] { add(declared_query(query.tree, context.predicates), query.order, query.tree.place); });
  }
  std::vector<const Rule*> negations;
  for (const Rule& rule : outline.rules) {
    if (!rule.body || !is_negated_query(rule)) continue;
    const Tree& violation = rule.body->args[0];
    if (!violation.is("false", 0)) add(context.predicates.resolve(violation, 0), rule.order, violation.place);
    negations.push_back(&rule);
  }
  for (const Rule* rule : negations) {
    const PredicateEntry* head = context.predicates.find(rule->head.tree);
    if (head == nullptr || (!head->called && head->definition == nullptr && !seen.contains(head))) continue;
    context.mistakes.error(
        rule->place, "a predicate cannot be negated",
        "inv1 :- \\+ p.  only marks p as the violation, and its head must occur nowhere else");
  }

  const auto add_by_name = [&](const Tree& atom, std::size_t order) {
    const PredicateEntry* entry =
        atom.is("ff", 0) || atom.is("incorrect", 0) ? context.predicates.find(atom) : nullptr;
    add(entry, order, atom.place);
  };
  if (outline.queries.empty()) {
    for (const Rule& rule : outline.rules) add_by_name(rule.head.tree, rule.order);
    for (const Statement& signature : outline.signatures) add_by_name(signature.tree, 0);
  }
  warn_of_forgotten_queries(seen, context);
  return found;
}

}  // namespace catabs::syntax
