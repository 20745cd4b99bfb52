#include "formats/format.h"

#include "formats/json_writer.h"
#include "formats/prolog_writer.h"
#include "formats/smtlib_writer.h"

namespace catabs {

std::string write_problem(const Problem& problem, Format format) {
  if (format == Format::Prolog) return write_prolog(problem);
  return format == Format::Json ? write_json(problem) : SmtLibWriter(problem).script(problem);
}

}  // namespace catabs
