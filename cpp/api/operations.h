#pragma once

#include "api/options.h"
#include "support/diagnostic.h"

// What catabs does, for every host. Each operation reads its input, proves what the input's meaning rests on,
// and needs a large stack. Each throws InputError for bad input, and Cancelled.
namespace catabs {

struct Input {
  std::string name;
  std::optional<std::string> text;  ///< Without it the file called `name` is read, and "-" is standard input.
};

/// What a host hears while an operation runs.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void warnings(const std::vector<Diagnostic>& about_input) = 0;
  /// About the set-up, such as an old Z3.
  virtual void notice(const std::string& text) = 0;
  /// The input is read, and the work on it starts.
  virtual void read(const Problem& /*problem*/) {}
  /// With Settings::verbose, a line for each event of a search.
  virtual void log(const std::string& line) = 0;
  /// Several times a second once a search has taken one, a line on how far it is; an empty one at its end.
  virtual void progress(const std::string& line) = 0;
};

/// The verdicts on a file, in each of their forms.
struct Decision {
  std::string file;
  std::optional<Problem> problem;  ///< Nothing if time ran out while it was read.
  Verification verification;

  /// All is unknown, for lack of time.
  static Decision timed_out(std::string file, std::optional<Problem> problem);

  std::string text(const ReportOptions& shown) const;
  std::string json(const ReportOptions& shown) const;
  /// Nothing if no property was decided.
  std::optional<std::string> certificate() const;
  /// For recheck_input. Nothing if the problem was not read.
  std::optional<std::string> evidence() const;
};

// The time limit of these two includes the reading.

Decision verify_input(const Input& input, const Settings& settings, Listener& listener);
/// Runs only the checker. Evidence that is damaged, or doesn't establish its claim, is bad input.
Decision recheck_input(const Input& input, const Input& evidence, const Settings& settings,
                       Listener& listener);

struct Transformed {
  std::string text;  ///< The clauses, below the notes that were asked for.
  Transformation transformation;
  std::string abstraction;  ///< The directives and clauses of the one that was found, if any.
  std::string remark;       ///< Why the search found none, or no sufficient one.
};

Transformed transform_input(const Input& input, const Settings& settings, Listener& listener);
std::string convert_input(const Input& input, const Settings& settings, Listener& listener);
Problem check_input(const Input& input, const Settings& settings, Listener& listener);

}  // namespace catabs
