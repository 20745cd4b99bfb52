#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

/// The interface of the installed library: `find_package(catabs)`, then link `catabs::catabs`.
/// Call it from one thread at a time. `verify` forks child processes, which are gone when it returns.
namespace catabs::api {

/// Bad input. The message has the place and the cause of each mistake.
struct BadInput : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A problem in Prolog, SMT-LIB or JSON. The extension of its name decides which, else the content.
struct Source {
  static Source file(std::string path) { return {std::move(path), {}, true}; }
  static Source text(std::string name, std::string content) {
    return {std::move(name), std::move(content), false};
  }

  std::string name;
  std::string content;
  bool is_file;
};

enum class Verdict { Sat, Unsat, Unknown };
enum class Format { Prolog, Json, SmtLib };
/// T_w&wo, T_w and T_wo.
enum class Variant { WithAndWithout, With, Without };

/// As the options of `catabs verify`.
struct Options {
  double timeout_seconds = 60;
  unsigned jobs = 0;  ///< 0 for the number of cores.
  bool strict = false;
  bool model = false;
  bool derivation = false;
  bool evidence = false;             ///< Fill Result::evidence.
  std::vector<std::string> engines;  ///< Run only these.
  /// Of verify "z3" or "eldarica", and of recheck "z3" or "cvc5".
  std::string solver = "z3";
  /// Gets the lines of `--verbose`. Like the next, it is called on a thread of the library.
  std::function<void(const std::string&)> log;
  /// Gets the progress line several times a second once a run has taken one, and an empty line at the end.
  std::function<void(const std::string&)> progress;
};

struct Result {
  Verdict verdict = Verdict::Unknown;
  std::string report;    ///< What `catabs verify` prints.
  std::string json;      ///< What `catabs verify --json` prints.
  std::string warnings;  ///< About the input and the set-up.
  std::string evidence;  ///< What `catabs verify --evidence` writes.
};

// Each throws BadInput, also for an engine or a solver that doesn't exist.

Result verify(const Source& source, const Options& options = {});
/// Runs only the checker, on what Result::evidence held. Evidence that is damaged, or doesn't establish its
/// claim for this source, is bad input.
Result recheck(const Source& source, const Source& evidence, const Options& options = {});
std::string transform(const Source& source, Format format, Variant variant = Variant::WithAndWithout);
std::string convert(const Source& source, Format format);

}  // namespace catabs::api
