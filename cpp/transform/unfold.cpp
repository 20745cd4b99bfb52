#include "transform/unfold.h"

namespace catabs {
namespace {

OpenClause open(const Clause& clause, const Catalog& catalog, const TransformOptions& options) {
  OpenClause opened{clause, CataTable(clause, catalog, options.merge_cases)};
  std::erase_if(opened.clause.body,
                [&](const Atom& atom) { return catalog.find(atom.predicate) != nullptr; });
  return opened;
}

}  // namespace

std::vector<OpenClause> unfold(const Definition& definition, Program& program, const Catalog& catalog,
                               const TransformOptions& options) {
  std::vector<OpenClause> unfolded;
  for (const Clause& clause : program.clauses_of(definition.atom.predicate)) {
    OpenClause& next = unfolded.emplace_back(open(clause, catalog, options));
    const auto any_value = [&](const Scheme&, std::size_t, const Term& parameter) {
      return next.catas.variable(parameter.name(), parameter.sort());
    };
    // The program atom of a definition has distinct variables, so to unify it with a head is to bind them.
    next.clause.head = Instance(definition, *clause.head, catalog).head(next.catas, any_value);
  }
  return unfolded;
}

std::vector<OpenClause> unfold_queries(const Program& program, const Catalog& catalog,
                                       const TransformOptions& options) {
  std::vector<OpenClause> unfolded;
  for (const Clause& query : program.queries()) unfolded.push_back(open(query, catalog, options));
  return unfolded;
}

}  // namespace catabs
