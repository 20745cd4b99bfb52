#include "report/transformation_notes.h"

#include <fmt/core.h>

#include "front/files/write_problem.h"
#include "front/json/json_writer.h"
#include "front/prolog/writing/prolog_writer.h"
#include "report/phrases.h"

namespace catabs {
namespace {

std::string definitions_text(const std::string& label, const std::vector<Definition>& definitions) {
  std::string text;
  for (const Definition& definition : definitions) {
    text += label + prolog_clause(definition.clause()) + '\n';
  }
  return prefix_lines("  ", text);
}

}  // namespace

std::string transformation_notes(const Transformation& transformation, const NoteOptions& options) {
  std::string notes;
  if (options.specifications) {
    notes += "Specifications:\n";
    for (const Specification& specification : transformation.specifications) {
      notes += prefix_lines("  ", prolog_directive(specification));
    }
    notes += '\n';
  }
  if (options.trace) {
    std::size_t number = 0;
    for (const auto& [added, extended] : transformation.trace) {
      notes +=
          fmt::format("Iteration {}:{}\n", ++number, added.empty() && extended.empty() ? " no change" : "");
      notes += definitions_text("Add ", added) + definitions_text("Extend ", extended);
    }
    notes += "The fixpoint is reached.\n\n";
  }
  if (options.definitions)
    notes += "Definitions:\n" + definitions_text("", transformation.definitions) + '\n';
  return notes;
}

std::string write_with_notes(const Problem& problem, Format format, const std::string& notes) {
  if (format == Format::Json) return write_json(problem, lines_of(notes));
  return prefix_lines(format == Format::Prolog ? "% " : "; ", notes) + write_problem(problem, format);
}

}  // namespace catabs
