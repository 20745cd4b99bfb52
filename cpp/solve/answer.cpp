#include "solve/answer.h"

#include "front/smtlib/comp_form.h"

namespace catabs::solve {

Answer answer_check(const SmtLibScript& script, Check check, VerifyOptions options) {
  Answer answer{std::move(check)};
  const Clock::time_point start = Clock::now();
  options.timeout = std::min(options.timeout, time_left());
  options.stops_at_violation = true;
  try {
    CheckMerger merger;
    merger.add(answer.check);
    answer.stated = merger.finish({}, script.predicates());
    declare_used_symbols(answer.stated);
    for (const Predicate& predicate : script.predicates())
      answer.declared.emplace_back(predicate, merger.first_copy(predicate));
    answer.problem = answer.stated;
    lift_queries(answer.problem);
    answer.verification = verify(answer.problem, options);
    if (answer.verdict() == Verdict::Unknown)
      answer.reason = Clock::now() - start >= options.timeout ? "timeout" : "incomplete";
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics().front();
    answer.reason = (first.place.line > 0 ? to_string(first.place) + ": " : "") + first.message;
    answer.verification.notices.push_back(answer.reason);
  }
  return answer;
}

}  // namespace catabs::solve
