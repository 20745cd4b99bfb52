#pragma once

#include <doctest/doctest.h>

#include "front/files/load.h"
#include "front/prolog/writing/prolog_writer.h"

namespace catabs {

inline Problem smtlib(const std::string& text) { return load_text("t.smt2", text).problem; }
inline Problem prolog(const std::string& text) { return load_text("t.pl", text).problem; }

/// One line for each clause, with the name of its property as the head of a query.
inline std::string clauses_of(const Problem& problem) {
  std::string text;
  for (const Clause& clause : problem.clauses) {
    const std::string name = clause.is_query() ? problem.properties.at(clause.property).name : "";
    text += prolog_clause(clause, name.empty() ? "false" : name) + "\n";
  }
  return text;
}

/// One line "line:column message" for each mistake.
inline std::string mistakes_in(const std::string& name, const std::string& bytes) {
  std::string text;
  try {
    load_text(name, bytes);
  } catch (const InputError& error) {
    for (const Diagnostic& each : error.diagnostics())
      text += std::to_string(each.place.line) + ":" + std::to_string(each.place.column) + " " + each.message +
              "\n";
  }
  return text;
}

inline const std::string kLists =
    "(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))"
    "(declare-fun p (Int) Bool) (declare-fun q (Int) Bool) (declare-fun r (L) Bool)\n";

inline std::string read(const std::string& commands) { return clauses_of(smtlib(kLists + commands)); }
inline std::string refusal(const std::string& commands) { return mistakes_in("t.smt2", kLists + commands); }

inline std::string repeated(const std::string& part, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) text += part;
  return text;
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace catabs
