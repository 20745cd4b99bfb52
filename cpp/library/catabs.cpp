#include "library/catabs.h"

#include "api/operations.h"
#include "support/large_stack.h"

namespace catabs::api {
namespace {

class Collector : public Listener {
 public:
  explicit Collector(const Options& options) : options_(options) {}

  void warnings(const std::vector<Diagnostic>& about_input) override { text_ += render(about_input); }
  void notice(const std::string& notice) override { text_ += notice + '\n'; }
  void log(const std::string& line) override { options_.log(line); }
  void progress(const std::string& line) override {
    if (options_.progress) options_.progress(line);
  }

  const std::string& text() const { return text_; }

 private:
  const Options& options_;
  std::string text_;
};

Input input_of(const Source& source) {
  return {source.name, source.is_file ? std::nullopt : std::optional(source.content)};
}

/// The result of `work`, which gets a Collector.
template <class Work>
auto run(const Options& options, Work work) {
  Collector collector(options);
  decltype(work(collector)) result;
  try {
    with_large_stack([&] { result = work(collector); });
  } catch (const InputError& error) {
    throw BadInput(error.what());
  } catch (const BadOption& error) {
    throw BadInput(error.what());
  }
  return result;
}

Settings settings_of(Command command, const Options& options) {
  Settings settings{.verify = {.timeout = Seconds(options.timeout_seconds),
                               .jobs = options.jobs,
                               .strict_abstraction = options.strict,
                               .engines = options.engines},
                    .verbose = static_cast<bool>(options.log)};
  set_option(command, settings, "solver", options.solver);
  return settings;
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

Result result_of(const Decision& decision, const Options& options, const Collector& collector) {
  const ReportOptions shown{.model = options.model, .derivation = options.derivation};
  return {outer(decision.verification.verdict), decision.text(shown), decision.json(shown), collector.text(),
          options.evidence ? decision.evidence().value_or("") : ""};
}

}  // namespace

Result verify(const Source& source, const Options& options) {
  return run(options, [&](Collector& collector) {
    const Settings settings = settings_of(Command::Verify, options);
    return result_of(verify_input(input_of(source), settings, collector), options, collector);
  });
}

Result recheck(const Source& source, const Source& evidence, const Options& options) {
  return run(options, [&](Collector& collector) {
    const Settings settings = settings_of(Command::Recheck, options);
    return result_of(recheck_input(input_of(source), input_of(evidence), settings, collector), options,
                     collector);
  });
}

std::string transform(const Source& source, Format format, Variant variant) {
  return run({}, [&](Collector& collector) {
    return transform_input(input_of(source), {.variant = inner(variant), .to = inner(format)}, collector)
        .text;
  });
}

std::string convert(const Source& source, Format format) {
  return run({}, [&](Collector& collector) {
    return convert_input(input_of(source), {.to = inner(format)}, collector);
  });
}

}  // namespace catabs::api
