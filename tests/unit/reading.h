#pragma once

#include <doctest/doctest.h>

#include "front/files/load.h"

// For tests of the Prolog front end.
namespace catabs::reading {

inline Problem problem_of(const std::string& text) { return load_text("t.pl", text).problem; }

/// The clauses as debug strings, one on each line.
inline std::string clauses_of(const Problem& problem) {
  std::string lines;
  for (const Clause& clause : problem.clauses) lines += (lines.empty() ? "" : "\n") + debug_string(clause);
  return lines;
}
inline std::string clauses_of(const std::string& text) { return clauses_of(problem_of(text)); }

template <class Load>
std::vector<Diagnostic> errors_from(Load load) {
  try {
    load();
  } catch (const InputError& error) {
    return error.diagnostics();
  }
  return {};
}

inline std::vector<Diagnostic> errors_of(const std::string& text) {
  return errors_from([&] { problem_of(text); });
}

/// The diagnostics must be one, whose rendering holds `part`.
inline void check_one(const std::vector<Diagnostic>& diagnostics, const std::string& part) {
  std::string all;
  for (const Diagnostic& diagnostic : diagnostics) all += render(diagnostic);
  INFO("expected: " << part << "\ngot: " << all);
  CHECK(diagnostics.size() == 1);
  CHECK(all.find(part) != std::string::npos);
}

inline void check_error(const std::string& text, const std::string& part) {
  check_one(errors_of(text), part);
}

inline std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

}  // namespace catabs::reading
