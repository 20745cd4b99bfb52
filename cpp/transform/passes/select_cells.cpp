// p(A, X) is seen as p(I, A[I], X) for all I, so an invariant of the new predicate is one of every cell.
// The arrays of a predicate share an index for each sort, which lets an invariant relate them. A head is
// derived at an arbitrary index, and a body atom is assumed at each index at which the clause reads its
// arrays.
#include <algorithm>

#include "chc/build.h"
#include "transform/passes/equations.h"
#include "transform/passes/observers.h"
#include "transform/passes/passes.h"
#include "transform/passes/views.h"

namespace catabs {
namespace {

/// Of one body atom.
constexpr std::size_t kMostCellsOfAtom = 8;

bool is_array(Sort sort) { return sort.kind() == SortKind::Array; }

std::vector<Sort> index_sorts(const Predicate& predicate) {
  std::vector<Sort> sorts;
  for (const Sort sort : predicate.sorts()) {
    if (is_array(sort) && std::ranges::count(sorts, sort.arguments()[0]) == 0)
      sorts.push_back(sort.arguments()[0]);
  }
  return sorts;
}

/// The indices of one sort at which the arrays of the atom are read, those for the head first.
Terms indices_read(const Atom& atom, Sort sort, const Terms& reads) {
  const Terms own = variables_of(atom.args);
  Terms indices;
  for (const Term& read : reads) {
    if (read[1].sort() == sort && std::ranges::count(own, read[0]) > 0 &&
        std::ranges::count(indices, read[1]) == 0) {
      indices.push_back(read[1]);
    }
  }
  if (indices.empty()) indices.push_back(fresh_variable("Index", sort));
  return indices;
}

std::vector<Atom> instances_of(const Atom& atom, const Views& views, const Terms& reads) {
  std::vector<Terms> indices;
  std::size_t count = 1;
  for (const Sort sort : index_sorts(atom.predicate)) {
    count = std::max(count, indices.emplace_back(indices_read(atom, sort, reads)).size());
  }
  std::vector<Atom> instances;
  for (std::size_t i = 0; i < std::min(count, kMostCellsOfAtom); ++i) {
    Terms values;
    values.reserve(indices.size());
    for (const Terms& of_sort : indices) values.push_back(of_sort[i % of_sort.size()]);
    instances.push_back(views.seen(atom, values));
  }
  return instances;
}

/// Gives each read of an array variable a variable of its own. Where an earlier read has an equal index, that
/// one's value is used: unlike a constraint between the two, this lets the unused parts of cells be sliced.
Clause without_reads(Clause clause) {
  TermMap<std::vector<std::pair<Term, Term>>> cells;  // For each array: index and variable.
  TermMap<Term> variable_of;
  Rewriter replace([&](const Term& term) {
    if (!term.is(Op::Select) || !term[0].is_variable()) return term;
    const Term cell = fresh_variable("Cell", term.sort());
    Term value = cell;
    const auto& earlier = cells[term[0]];
    for (auto each = earlier.rbegin(); each != earlier.rend(); ++each) {
      value = ite(equal(each->first, term[1]), each->second, value);
    }
    cells[term[0]].emplace_back(term[1], cell);
    variable_of.emplace(value, cell);
    return value;
  });
  clause = rewrite(clause, replace);
  for (Atom& atom : clause.body) {
    for (Term& argument : atom.args) {
      if (const auto found = variable_of.find(argument); found != variable_of.end()) argument = found->second;
    }
  }
  return clause;
}

std::optional<Clause> on_cells(const Clause& source, const Views& views) {
  Clause clause = source;
  if (clause.head) {
    clause.head = views.seen(*clause.head, fresh_variables("Index", index_sorts(clause.head->predicate)));
  }
  clause = push_observers(clause, true);
  Terms reads = subterms(terms_of(clause));
  std::erase_if(reads, [](const Term& term) { return !term.is(Op::Select); });
  for (const Atom& atom : std::exchange(clause.body, {})) {
    std::ranges::move(instances_of(atom, views, reads), std::back_inserter(clause.body));
  }
  return solve_equations(without_reads(push_observers(clause, true)));
}

}  // namespace

Reduction select_cells(const Problem& problem) {
  Views views(problem);
  for (const Predicate& predicate : problem.predicates) {
    const Terms indices = fresh_variables("Index", index_sorts(predicate));
    if (indices.empty()) continue;
    const Atom atom = fresh_atom(predicate);
    Terms args = indices;
    for (const Term& argument : atom.args) {
      const Sort sort = argument.sort();
      args.push_back(
          is_array(sort)
              ? make(Op::Select, {argument, *std::ranges::find(indices, sort.arguments()[0], &Term::sort)})
              : argument);
    }
    views.add(atom, std::move(args), indices);
  }
  if (views.empty()) return {problem};
  Reduction reduction = views.reduce([&](const Clause& clause) { return on_cells(clause, views); });
  reduction.sketch_back = [](const Sketch&) { return Sketch(); };
  return reduction;
}

}  // namespace catabs
