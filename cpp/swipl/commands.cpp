#include "swipl/commands.h"

#include "front/files/load.h"
#include "front/files/write_problem.h"
#include "front/prolog/writing/prolog_writer.h"
#include "portfolio/found_abstraction.h"
#include "report/abstraction_view.h"
#include "report/certified.h"
#include "report/contracts.h"
#include "report/counterexample_view.h"
#include "report/json_report.h"
#include "report/version.h"
#include "transform/t_abs.h"

namespace catabs::swipl {
namespace {

Loaded load(const Input& input) {
  return input.text ? load_text(input.name, *input.text, input.format) : load_file(input.name, input.format);
}

/// Builds a list of Key(Value).
class Fields {
 public:
  Fields& add(std::string key, Reply value) {
    std::vector<Reply> args;
    args.push_back(std::move(value));
    fields_.push_back(Reply::compound(std::move(key), std::move(args)));
    return *this;
  }
  Fields& add_text(std::string key, std::string text) {
    return add(std::move(key), Reply::string(std::move(text)));
  }
  Reply done() { return Reply::list(std::move(fields_)); }

 private:
  std::vector<Reply> fields_;
};

/// step(Atom, Place, Premises), where the premises are positions from 1 in the list of steps.
Reply step_reply(const Problem& problem, const Step& step) {
  Reply fact = Reply::atom("false");
  if (const std::optional<Atom> atom = derived_atom(problem, step)) {
    std::vector<Reply> args;
    for (const Term& arg : atom->args) args.push_back(Reply::value(arg));
    fact = Reply::compound(atom->predicate.name(), std::move(args));
  }
  return Reply::compound(
      "step", {fact, Reply::place(problem.clauses[step.clause].place),
               list_of(step.premises, [](std::size_t index) { return Reply::integer(index + 1); })});
}

void add_counterexample(const Problem& problem, const Derivation& derivation, const Wanted& wanted,
                        Fields& details) {
  const Violation violation = violation_of(problem, derivation);
  details.add("query", Reply::place(violation.place));
  details.add("counterexample", list_of(violation.values, [](const auto& binding) {
                return Reply::compound("=", {Reply::atom(binding.first), Reply::value(binding.second)});
              }));
  if (!wanted.derivation) return;
  details.add("steps",
              list_of(derivation.steps, [&](const Step& step) { return step_reply(problem, step); }));
}

Reply property_reply(const Problem& problem, const Property& property, const PropertyResult& result,
                     const Wanted& wanted) {
  const Finding& finding = result.finding;
  Fields details;
  if (result.verdict == Verdict::Unknown) {
    details.add("reasons", list_of(result.reasons, Reply::string));
  } else {
    details.add_text("method", finding.method);
  }
  if (finding.proof && wanted.lemmas) {
    std::string text;
    for (const Contract& contract : contracts_of(problem, *finding.proof)) text += contract.text + '\n';
    details.add_text("lemmas", std::move(text));
  }
  if (finding.abstraction)
    details.add_text("abstraction", abstraction_edit(problem, *finding.abstraction).text);
  if (finding.counterexample) add_counterexample(problem, *finding.counterexample, wanted, details);
  return Reply::compound(
      "property", {Reply::atom(property.name.empty() ? "false" : property.name), Reply::place(property.place),
                   Reply::atom(to_string(result.verdict)), details.done()});
}

Reply attempt_reply(const AttemptRecord& attempt) {
  const auto phase = [](const auto& each) {
    return Reply::compound("-", {Reply::atom(each.first), Reply::real(each.second.count())});
  };
  return Reply::compound("attempt", {Reply::atom(attempt.name), Reply::integer(attempt.property + 1),
                                     Reply::string(attempt.outcome), list_of(attempt.phases, phase)});
}

std::string abstraction_text(const Problem& problem, const std::optional<Problem>& found) {
  return found ? abstraction_edit(problem, *found).text : "";
}

}  // namespace

Reply verify_command(const Input& input, VerifyOptions options, const Wanted& wanted) {
  const Clock::time_point start = Clock::now();
  Loaded loaded;
  Verification verification;
  try {
    {
      const TimeLimit limit(options.timeout);
      loaded = load(input);
    }
    options.timeout = std::max(Seconds(0), options.timeout - Seconds(Clock::now() - start));
    verification = verify(loaded.problem, options);
  } catch (const TimedOut& timed_out) {
    verification.properties.assign(loaded.problem.properties.size(), {.reasons = {timed_out.what()}});
  }
  const Problem& problem = loaded.problem;

  std::vector<Reply> results;
  for (std::size_t i = 0; i < verification.properties.size(); ++i) {
    results.push_back(property_reply(problem, problem.properties[i], verification.properties[i], wanted));
  }
  Fields reply;
  reply.add("warnings", Reply::diagnostics(loaded.warnings))
      .add("notices", list_of(verification.notices, Reply::string))
      .add("verdict", Reply::atom(to_string(verification.verdict)))
      .add("results", Reply::list(std::move(results)))
      .add("attempts", list_of(verification.attempts, attempt_reply))
      .add_text("abstraction", abstraction_text(problem, found_abstraction(problem, verification)));
  const ReportOptions shown{wanted.lemmas, wanted.derivation, wanted.stats};
  if (wanted.report) reply.add_text("report", text_report(problem, verification, shown));
  if (wanted.json) reply.add_text("json", json_report(input.name, problem, verification, shown));
  if (const auto evidence = wanted.certificate ? evidence_of(verification) : std::vector<Evidence>();
      !evidence.empty()) {
    reply.add_text("certificate", write_certificate(problem, evidence, version()));
  }
  return reply.done();
}

Reply render_command(const Input& input, const Rendering& rendering) {
  auto [problem, warnings] = load(input);
  Fields reply;
  reply.add("warnings", Reply::diagnostics(warnings));
  if (!rendering.variant) return reply.add_text("text", write_problem(problem, rendering.format)).done();

  std::optional<Problem> found;
  if (rendering.search) {
    const Verification verification = search_abstraction(problem, *rendering.search);
    reply.add("notices", list_of(verification.notices, Reply::string));
    found = found_abstraction(problem, verification);
  }
  reply.add_text("abstraction", abstraction_text(problem, found));
  if (rendering.search) problem = as_verified(problem, found);

  const Transformation transformation = transform(problem, Catalog(problem));
  std::string specifications;
  for (const Specification& each : transformation.specifications)
    specifications += prolog_directive(each) + '\n';
  std::string definitions;
  for (const Definition& definition : transformation.definitions) {
    definitions += prolog_clause(definition.clause()) + '\n';
  }
  return reply.add_text("specifications", std::move(specifications))
      .add_text("definitions", std::move(definitions))
      .add_text("text", write_problem(add_erasure(transformation.clauses, *rendering.variant).clauses,
                                      rendering.format))
      .done();
}

Reply check_command(const Input& input) {
  const Loaded loaded = load(input);
  const Catalog checked(loaded.problem);
  return Fields().add("warnings", Reply::diagnostics(loaded.warnings)).done();
}

}  // namespace catabs::swipl
