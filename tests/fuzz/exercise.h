#pragma once

#include <cstdint>
#include <stdexcept>

#include "front/common/format.h"
#include "front/common/text_decoding.h"
#include "front/files/write_problem.h"
#include "front/json/json_reader.h"
#include "front/smtlib/smtlib_reader.h"
#include "support/diagnostic.h"

namespace catabs {

/// Bytes are either refused with an InputError, or give a problem that every writer can write, that reads
/// back from SMT-LIB, and that JSON holds exactly. Anything else ends in an uncaught exception. A thread for
/// each input would be slow, so the large stack must come from `ulimit -s`.
inline void exercise(const std::uint8_t* data, std::size_t size,
                     Problem (&read)(const std::shared_ptr<const SourceFile>&)) {
  Problem problem;
  try {
    problem = read(decode_text("input", std::string(data, data + size)));
  } catch (const InputError& error) {
    if (error.diagnostics().empty()) throw std::logic_error("refused without a message");
    for (const Diagnostic& diagnostic : error.diagnostics()) render(diagnostic);
    return;
  }
  write_problem(problem, Format::Prolog);
  read_smtlib(decode_text("written", write_problem(problem, Format::SmtLib)));
  const std::string json = write_problem(problem, Format::Json);
  if (write_problem(read_json(decode_text("written", json)), Format::Json) != json)
    throw std::logic_error("JSON does not read back as it was written");
}

}  // namespace catabs
