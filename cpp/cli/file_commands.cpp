#include "cli/file_commands.h"

#include <fmt/core.h>

#include "cli/input.h"
#include "cli/output_file.h"
#include "cli/streams.h"
#include "front/files/write_problem.h"
#include "portfolio/found_abstraction.h"
#include "report/abstraction_view.h"
#include "report/phrases.h"
#include "support/words.h"

namespace catabs::cli {
namespace {

Problem read_for_output(const Arguments& arguments) {
  check_output_path(arguments.output, arguments.inputs.front());
  return read_input(arguments.inputs.front(), arguments.from);
}

Outcome output_of(const Arguments& arguments, std::string text) {
  return {.file = Outcome::File{arguments.output, std::move(text)}};
}

std::string why_none_was_found(Verdict verdict) {
  if (verdict == Verdict::Sat) return "the proof needs no other abstraction";
  return verdict == Verdict::Unsat ? "no abstraction was found, as a property is violated"
                                   : "no abstraction was found that gives a proof";
}

/// Puts the abstraction that verify finds into the problem. Returns a note that states it.
std::string adopt_found_abstraction(Problem& problem, const VerifyOptions& options) {
  const Verification verification = search_abstraction(problem, options);
  for (const std::string& notice : verification.notices) print_message(notice);
  const std::optional<Problem> found = found_abstraction(problem, verification);
  if (!found) {
    print_message(why_none_was_found(verification.verdict) + "; nothing is added to the file's annotations");
  } else if (verification.verdict != Verdict::Sat) {
    print_message("the abstraction that was found proves only some of the properties");
  }
  std::string note =
      found ? "The abstraction that catabs found:\n" + abstraction_edit(problem, *found).text + '\n' : "";
  problem = as_verified(problem, found);
  return note;
}

}  // namespace

Outcome transform_file(const Arguments& arguments) {
  Problem problem = read_for_output(arguments);
  std::string notes = arguments.find_abstraction ? adopt_found_abstraction(problem, arguments.verify) : "";
  const Catalog catalog(problem);
  const Transformation transformation = transform(problem, catalog);
  notes += transformation_notes(transformation, arguments.notes);
  const Problem clauses = add_erasure(transformation.clauses, arguments.variant).clauses;
  return output_of(arguments, write_with_notes(clauses, arguments.to, notes));
}

Outcome convert_file(const Arguments& arguments) {
  return output_of(arguments, write_problem(read_for_output(arguments), arguments.to));
}

Outcome check_file(const Arguments& arguments) {
  const Problem problem = read_input(arguments.inputs.front(), arguments.from);
  const Catalog checked(problem);
  return {.output = fmt::format("ok: {}, {}, {}, {}\n",
                                counted(problem.predicates.size(), "predicate", "predicates"),
                                counted(problem.clauses.size(), "clause", "clauses"),
                                counted(problem.catamorphisms.size(), "catamorphism", "catamorphisms"),
                                counted(problem.properties.size(), "property", "properties"))};
}

}  // namespace catabs::cli
