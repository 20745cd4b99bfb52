#include "library/catabs.h"

#include "api/operations.h"
#include "support/large_stack.h"

namespace catabs::api {
namespace {

struct Collector : Listener {
  void warnings(const std::vector<Diagnostic>& about_input) override { text += render(about_input); }
  void notice(const std::string& notice) override { text += notice + '\n'; }

  std::string text;
};

/// The result of `work`, which gets the source as an Input and a Collector.
template <class Work>
auto run(const Source& source, Work work) {
  const Input input{source.name, source.is_file ? std::nullopt : std::optional(source.content)};
  Collector collector;
  decltype(work(input, collector)) result;
  try {
    with_large_stack([&] { result = work(input, collector); });
  } catch (const InputError& error) {
    throw BadInput(error.what());
  }
  return result;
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
  const Settings settings{.verify = {.timeout = Seconds(options.timeout_seconds),
                                     .jobs = options.jobs,
                                     .strict_abstraction = options.strict},
                          .report = {.model = options.model, .derivation = options.derivation}};
  return run(source, [&](const Input& input, Collector& collector) {
    const Decision decision = verify_input(input, settings, collector);
    return Result{outer(decision.verification.verdict), decision.text(settings.report),
                  decision.json(settings.report), collector.text};
  });
}

std::string transform(const Source& source, Format format, Variant variant) {
  return run(source, [&](const Input& input, Collector& collector) {
    return transform_input(input, {.variant = inner(variant), .to = inner(format)}, collector).text;
  });
}

std::string convert(const Source& source, Format format) {
  return run(source, [&](const Input& input, Collector& collector) {
    return convert_input(input, {.to = inner(format)}, collector);
  });
}

}  // namespace catabs::api
