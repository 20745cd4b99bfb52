#include "api/catabs.h"

#include "front/files/load.h"
#include "front/files/write_problem.h"
#include "report/json_report.h"
#include "support/large_stack.h"
#include "transform/erasure.h"
#include "transform/t_abs.h"

namespace catabs::api {
namespace {

void with_loaded(const Source& source, const std::function<void(const Loaded&)>& work) {
  try {
    with_large_stack(
        [&] { work(source.is_file ? load_file(source.name) : load_text(source.name, source.content)); });
  } catch (const InputError& error) {
    throw BadInput(error.what());
  }
}

catabs::Format inner(Format format) {
  if (format == Format::Prolog) return catabs::Format::Prolog;
  return format == Format::Json ? catabs::Format::Json : catabs::Format::SmtLib;
}

catabs::Variant inner(Variant variant) {
  if (variant == Variant::WithAndWithout) return catabs::Variant::WithAndWithout;
  return variant == Variant::With ? catabs::Variant::With : catabs::Variant::Without;
}

Verdict outer(catabs::Verdict verdict) {
  if (verdict == catabs::Verdict::Unknown) return Verdict::Unknown;
  return verdict == catabs::Verdict::Sat ? Verdict::Sat : Verdict::Unsat;
}

}  // namespace

Result verify(const Source& source, const Options& options) {
  Result result;
  with_loaded(source, [&](const Loaded& loaded) {
    const Verification verification =
        catabs::verify(loaded.problem, {.timeout = Seconds(options.timeout_seconds),
                                        .jobs = options.jobs,
                                        .strict_abstraction = options.strict});
    const ReportOptions shown{.model = options.model, .derivation = options.derivation};
    result = {outer(verification.verdict), text_report(loaded.problem, verification, shown),
              json_report(source.name, loaded.problem, verification, shown), render(loaded.warnings)};
    for (const std::string& notice : verification.notices) result.warnings += notice + '\n';
  });
  return result;
}

std::string transform(const Source& source, Format format, Variant variant) {
  std::string text;
  with_loaded(source, [&](const Loaded& loaded) {
    const Transformation transformation = catabs::transform(loaded.problem, Catalog(loaded.problem));
    text = write_problem(add_erasure(transformation.clauses, inner(variant)).clauses, inner(format));
  });
  return text;
}

std::string convert(const Source& source, Format format) {
  std::string text;
  with_loaded(source, [&](const Loaded& loaded) { text = write_problem(loaded.problem, inner(format)); });
  return text;
}

}  // namespace catabs::api
