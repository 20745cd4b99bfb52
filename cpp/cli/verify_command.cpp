#include "cli/verify_command.h"

#include "cli/input.h"
#include "cli/output_file.h"
#include "cli/streams.h"
#include "cli/supervisor.h"
#include "report/certified.h"
#include "report/json_report.h"
#include "report/version.h"

namespace catabs::cli {
namespace {

ExitStatus status_of(Verdict verdict) {
  if (verdict == Verdict::Unknown) return ExitStatus::Unknown;
  return verdict == Verdict::Sat ? ExitStatus::Success : ExitStatus::Unsat;
}

class FileVerification {
 public:
  FileVerification(const Arguments& arguments, std::string path, std::string label)
      : arguments_(arguments), path_(std::move(path)), label_(std::move(label)) {}

  [[noreturn]] void run() const {
    Job job{[this](const Post& post) { work(post); },
            start_ + std::chrono::duration_cast<Clock::duration>(arguments_.verify.timeout),
            [this](const std::string& message) { return failure_output(message); }};
    run_and_exit(job, unread());
  }

 private:
  Seconds elapsed() const { return Clock::now() - start_; }
  Seconds remaining() const { return std::max(Seconds(0), arguments_.verify.timeout - elapsed()); }

  Problem read() const {
    const TimeLimit limit(remaining());
    return read_input(path_, arguments_.from);
  }

  void work(const Post& post) const {
    if (arguments_.certificate) check_output_path(*arguments_.certificate, path_);
    const Problem problem = read();
    post(undecided(problem));

    VerifyOptions options = arguments_.verify;
    options.timeout = remaining();
    Verification verification = verify(problem, options);
    verification.elapsed = elapsed();
    for (const std::string& notice : verification.notices) print_message(notice);

    // The verdict must not wait for what explains it.
    Outcome outcome = report(problem, verification, {.stats = arguments_.report.stats});
    if (arguments_.report.model || arguments_.report.derivation || arguments_.certificate) {
      Outcome bare = outcome;
      bare.errors = "catabs: the time limit was reached before the evidence was written out\n";
      post(std::move(bare));
      outcome = report(problem, verification, arguments_.report);
      if (arguments_.certificate) add_certificate(*arguments_.certificate, problem, verification, outcome);
    }
    post(std::move(outcome));
  }

  static void add_certificate(const std::string& path, const Problem& problem,
                              const Verification& verification, Outcome& outcome) {
    const std::vector<Evidence> evidence = evidence_of(verification);
    if (evidence.empty()) {
      outcome.errors += "catabs: no property was decided, so no certificate was written\n";
      return;
    }
    if (evidence.size() < verification.properties.size()) {
      outcome.errors += "catabs: the certificate covers only the properties that were decided\n";
    }
    outcome.file = {path, write_certificate(problem, evidence, version())};
  }

  Outcome report(const Problem& problem, const Verification& verification,
                 const ReportOptions& options) const {
    return {.status = status_of(verification.verdict),
            .output = arguments_.json ? json_report(path_, problem, verification, options)
                                      : label_ + text_report(problem, verification, options)};
  }

  Outcome undecided(const Problem& problem) const {
    Verification verification;
    verification.properties.assign(problem.properties.size(), {.reasons = {TimedOut().what()}});
    return report(problem, verification, {});
  }

  Outcome unread() const {
    const std::string reason = "The time limit was reached while the input was being read.";
    return {
        .status = ExitStatus::Unknown,
        .output = arguments_.json ? json_unread_report(path_, reason) : label_ + "unknown\n" + reason + '\n'};
  }

  std::string failure_output(const std::string& message) const {
    if (arguments_.json) return json_error_report(path_, message);
    return label_.empty() ? "" : label_ + "error\n";
  }

  const Arguments& arguments_;
  std::string path_;
  std::string label_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace

void verify_and_exit(const Arguments& arguments, const std::string& path, const std::string& label) {
  FileVerification(arguments, path, label).run();
}

}  // namespace catabs::cli
