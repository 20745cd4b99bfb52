#include "front/files/write_problem.h"

#include "front/json/json_writer.h"
#include "front/prolog/writing/prolog_file.h"
#include "front/smtlib/smtlib_writer.h"

namespace catabs {

std::string write_problem(const Problem& problem, Format format) {
  if (format == Format::Prolog) return write_prolog(problem);
  return format == Format::Json ? write_json(problem) : SmtLibWriter(problem).script(problem);
}

}  // namespace catabs
