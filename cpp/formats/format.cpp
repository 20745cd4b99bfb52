#include "formats/format.h"

#include "formats/json_writer.h"
#include "formats/prolog_file.h"
#include "formats/smtlib_writer.h"

namespace catabs {

std::string write_problem(const Problem& problem, Format format) {
  if (format == Format::Prolog) return write_prolog(problem);
  return format == Format::Json ? write_json(problem) : SmtLibWriter(problem).script(problem);
}

std::optional<Format> format_of_extension(const std::string& path) {
  if (path.ends_with(".pl")) return Format::Prolog;
  if (path.ends_with(".json")) return Format::Json;
  if (path.ends_with(".smt2")) return Format::SmtLib;
  return std::nullopt;
}

}  // namespace catabs
