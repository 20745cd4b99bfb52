#include "round_trip.h"

#include <algorithm>
#include <map>

#include "chc/normalize.h"
#include "front/files/load.h"
#include "front/files/write_problem.h"
#include "front/prolog/writing/prolog_names.h"
#include "front/smtlib/comp_form.h"
#include "front/smtlib/smtlib_names.h"

namespace catabs {
namespace {

using Hash = std::uint64_t;
using NameOf = std::function<std::string(const Predicate&)>;

Hash mix(Hash left, Hash right) {
  const Hash mixed = (left * 0x9E3779B97F4A7C15U + right + 1) * 0xBF58476D1CE4E5B9U;
  return mixed ^ (mixed >> 29U);
}

Hash hash_text(const std::string& text) { return std::hash<std::string>{}(text); }

Hash shape_of(Sort sort, int levels = 2) {
  Hash hash = static_cast<Hash>(sort.kind());
  if (levels == 0) return hash;
  if (!sort.is_datatype()) {
    for (const Sort argument : sort.arguments()) hash = mix(hash, shape_of(argument, levels - 1));
  }
  for (const Constructor& constructor : sort.constructors()) {
    hash = mix(hash, constructor.fields.size());
    for (const Field& field : constructor.fields) hash = mix(hash, shape_of(field.sort, levels - 1));
  }
  return hash;
}

/// The same for clauses that differ in the names of variables and the grouping of associative operators.
Hash fingerprint(const Clause& clause, const NameOf& name_of) {
  Terms roots = terms_of({clause.head, {}, clause.body});
  roots.insert(roots.end(), clause.constraints.begin(), clause.constraints.end());
  TermMap<Hash> hashes;
  TermMap<Hash> operands;
  Hash variables = 0;
  for (const Term& term : subterms(roots)) {
    const bool associative = term.is(Op::And) || term.is(Op::Or) || term.is(Op::Add) || term.is(Op::Mul);
    Hash parts = 0;
    for (const Term& arg : term.args()) {
      const Hash part = associative && arg.is(term.op()) ? operands[arg] : hashes[arg];
      parts = associative || term.is(Op::Eq) ? parts + part : mix(parts, part);
    }
    operands[term] = parts;
    if (term.is_variable()) parts = ++variables;
    if (term.is(Op::Number)) parts = hash_text(term.number().get_str());
    if (term.is(Op::Construct) || term.is(Op::Is) || term.is(Op::Field))
      parts = mix(parts, term.constructor());
    if (term.is(Op::Field)) parts = mix(parts, term.field());
    hashes[term] = mix(mix(static_cast<Hash>(term.op()), shape_of(term.sort())), parts);
  }
  Hash hash = clause.is_query() ? 0 : 1;
  for (const Term& constraint : clause.constraints) hash += hashes[constraint];
  std::vector<Atom> atoms = clause.body;
  if (clause.head) atoms.push_back(*clause.head);
  for (const Atom& atom : atoms) {
    hash = mix(hash, hash_text(name_of(atom.predicate)));
    for (const Term& arg : atom.args) hash = mix(hash, hashes[arg]);
  }
  return hash;
}

/// A description of each part of the problem that the format holds, by its fingerprint.
std::multimap<Hash, std::string> parts_of(Problem problem, Format format, const NameOf& name_of) {
  std::vector<Clause> clauses;
  for (const Clause& clause : problem.clauses) {
    const std::optional<Clause> normal =
        normalize(format == Format::SmtLib ? with_variable_arguments(clause) : clause);
    if (normal) clauses.push_back(*normal);
  }
  problem.clauses = clauses;
  if (format == Format::SmtLib) {
    for (int level = 0; level < 3; ++level) lift_queries(problem);
  }

  std::multimap<Hash, std::string> parts;
  const auto add = [&](const Clause& clause, Hash role) {
    parts.emplace(mix(fingerprint(clause, name_of), role), debug_string(clause));
  };
  for (const Clause& clause : problem.clauses)
    add(clause, clause.is_query() && format != Format::SmtLib ? clause.property : 0);
  if (format == Format::SmtLib) return parts;

  parts.emplace(problem.properties.size(), "the number of properties");
  for (const Predicate& predicate : problem.predicates) add({fresh_atom(predicate)}, hash_text("pred"));
  for (const Catamorphism& cata : problem.catamorphisms) {
    Hash roles = mix(hash_text("cata"), cata.subject);
    for (const std::size_t result : cata.results) roles = mix(roles, result);
    add({fresh_atom(cata.predicate)}, roles);
  }
  for (const Mode& mode : problem.modes) {
    // Prolog output spells out the mode of a catamorphism, which its roles repeat.
    const auto is_moded = [&](const Catamorphism& cata) { return cata.predicate == mode.predicate; };
    if (std::none_of(problem.catamorphisms.begin(), problem.catamorphisms.end(), is_moded))
      add({fresh_atom(mode.predicate)}, std::hash<std::vector<bool>>{}(mode.inputs));
  }
  for (const SortAbstraction& each : problem.abstractions)
    add({std::nullopt, {}, each.catas}, shape_of(each.sort));
  for (const Specification& each : problem.specifications)
    add({each.atom, {}, each.catas}, hash_text("spec"));
  return parts;
}

}  // namespace

std::string round_trip_difference(const Problem& problem, Format format) {
  const Problem back = load_text("written", write_problem(problem, format), format).problem;
  SmtLibNames smtlib(problem);
  const PrologNames prolog(problem);
  const auto written = parts_of(problem, format, [&](const Predicate& predicate) {
    if (format == Format::Json) return predicate.name();
    return format == Format::Prolog ? prolog.predicate(predicate) : smtlib.symbol(predicate);
  });
  const auto read = parts_of(back, format, [](const Predicate& predicate) { return predicate.name(); });
  std::string difference;
  for (const auto& [hash, text] : written)
    if (read.count(hash) < written.count(hash)) difference += "lost: " + text + "\n";
  for (const auto& [hash, text] : read)
    if (read.count(hash) > written.count(hash)) difference += "gained: " + text + "\n";
  return difference;
}

}  // namespace catabs
