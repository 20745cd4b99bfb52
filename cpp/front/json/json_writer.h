#pragma once

#include <nlohmann/json_fwd.hpp>

#include "chc/problem.h"

// The trees of schema/problem.schema.json.
namespace catabs {

using Json = nlohmann::ordered_json;

/// "int", {"list": "int"}, {"datatype": "tree", "args": ["int"]} and so on.
Json json_sort(Sort sort);

/// A term on its own. Large subterms that are shared or lie deep stand in a table: {"let": [...], "in":
/// term}.
Json json_term(const Term& term);
/// {"pred": name, "args": [...]}, with a "let" table if it needs one.
Json json_atom(const Atom& atom);
Json json_clause(const Clause& clause);

/// The text of a file: indented, with one declaration or clause on each line.
std::string write_json(const Problem& problem, const std::vector<std::string>& comments = {});

}  // namespace catabs
