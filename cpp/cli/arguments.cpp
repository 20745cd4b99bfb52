#include "cli/arguments.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "front/common/format.h"
#include "report/phrases.h"
#include "report/version.h"

namespace catabs::cli {
namespace {

constexpr const char* kOverview = R"(Examples:
  catabs verify double.pl                     prove or refute the properties of a file
  catabs verify --timeout 10 problems/        the same for each file in a directory
  catabs transform double.pl -o double.smt2   write the transformed clauses for another solver
  catabs convert task.smt2 --to prolog        translate without transforming
  catabs verify --help                        the options of a command

Exit status: 0 sat or success, 1 unsat, 2 bad input or usage, 3 unknown, 4 internal failure.)";

constexpr const char* kVerifyExamples = R"(The first line of output is the verdict:
  sat      every property holds (exit status 0)
  unsat    a property is violated (1)
  unknown  neither was shown (3)

Examples:
  catabs verify --model double.pl
  catabs verify --derivation wrong.pl
  catabs verify --certificate proof.smt2 double.pl && cvc5 proof.smt2
  catabs verify --json --timeout 10 problems/)";

constexpr const char* kTransformExamples = R"(Examples:
  catabs transform double.pl --specs --definitions
  catabs transform double.pl --variant wo --to smtlib | z3 -in
  catabs transform --auto task.smt2 -o abstracted.smt2)";

constexpr const char* kConvertExamples = R"(Examples:
  catabs convert task.smt2 -o task.pl
  cat double.pl | catabs convert - --to json)";

/// Three years: as good as none, and far from overflowing a clock.
constexpr double kLongestTimeout = 1e8;
constexpr double kMostMegabytes = 1e9;
constexpr unsigned kMostJobs = 1024;

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

Choices<Format> format_choices() {
  return {{"prolog", Format::Prolog}, {"json", Format::Json}, {"smtlib", Format::SmtLib}};
}

template <class Target, class Value>
CLI::Option* add_choice(CLI::App& command, const std::string& name, Target& target,
                        const Choices<Value>& choices, const std::string& help) {
  std::string words;
  for (const auto& choice : choices) words += (words.empty() ? "" : "|") + choice.first;
  const auto choose = [=, &target](const std::string& word) {
    const auto chosen = std::ranges::find(choices, word, &Choices<Value>::value_type::first);
    if (chosen == choices.end()) throw CLI::ValidationError(name, "'" + word + "' is not one of " + words);
    target = chosen->second;
  };
  return command.add_option_function<std::string>(name, choose, help)->type_name(words);
}

/// Splits "1.5G" into the number and what follows it. The number is 0 unless it is positive.
std::pair<double, std::string> quantity_of(const std::string& text) {
  char* unit = nullptr;
  const double amount = std::strtod(text.c_str(), &unit);
  return {amount > 0 ? amount : 0, CLI::detail::to_lower(unit)};
}

Seconds parse_timeout(const std::string& text) {
  const auto [amount, unit] = quantity_of(text);
  if (amount == 0 || !(unit.empty() || unit == "s")) {
    throw CLI::ValidationError("--timeout", "'" + text + "' is not a positive number of seconds");
  }
  return Seconds(std::min(amount, kLongestTimeout));
}

std::size_t parse_memory(const std::string& text) {
  const auto [amount, unit] = quantity_of(text);
  const bool mega = unit.empty() || unit == "m" || unit == "mb" || unit == "mib";
  const bool giga = unit == "g" || unit == "gb" || unit == "gib";
  if (amount == 0 || !(mega || giga)) {
    throw CLI::ValidationError("--memory", "'" + text + "' is not a size such as 500, 500M or 2G");
  }
  return static_cast<std::size_t>(std::min(giga ? amount * 1024 : amount, kMostMegabytes) * 1024 * 1024);
}

unsigned parse_jobs(const std::string& text) {
  const auto [amount, unit] = quantity_of(text);
  if (amount == 0 || !unit.empty() || amount != std::floor(amount)) {
    throw CLI::ValidationError("--jobs", "'" + text + "' is not a positive whole number");
  }
  return static_cast<unsigned>(std::min<double>(amount, kMostJobs));
}

template <class Target, class Parse>
CLI::Option* add_parsed(CLI::App& command, const std::string& name, Target& target, Parse parse,
                        const std::string& value_name, const std::string& help) {
  const auto store = [parse, &target](const std::string& text) { target = parse(text); };
  return command.add_option_function<std::string>(name, store, help)->type_name(value_name);
}

class Parser {
 public:
  Parser()
      : app_("Verifies constrained Horn clauses over datatypes by catamorphic abstraction.\n", "catabs") {
    app_.get_formatter()->column_width(34);
    app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app_.set_help_flag("-h,--help", "Show this help");
    app_.set_version_flag("--version", "catabs " + version(), "Show the version");
    app_.require_subcommand(0, 1);
    app_.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    add_verify();
    add_transform();
    add_output(
        add_command(Command::Convert, "convert", "Translate a problem to another format", kConvertExamples));
    add_command(Command::Check, "check", "Check sorts and catamorphisms only",
                "Example:\n  catabs check double.pl");
    app_.footer(kOverview);
  }

  std::variant<Arguments, Outcome> parse(int argc, const char* const* argv) {
    if (argc <= 1) return Outcome{.status = ExitStatus::BadInput, .errors = app_.help()};
    try {
      app_.parse(argc, argv);
      if (app_.get_subcommands().empty()) throw CLI::RequiredError("A command");
      complete();
      return arguments_;
    } catch (const CLI::CallForVersion& call) {
      return Outcome{.output = std::string(call.what()) + '\n'};
    } catch (const CLI::CallForHelp&) {
      return Outcome{.output = app_.help()};
    } catch (const CLI::ParseError& error) {
      return usage_error(error.what(), argv[1]);
    }
  }

 private:
  CLI::App& add_command(Command id, const std::string& name, const std::string& help,
                        const std::string& footer) {
    CLI::App& command = *app_.add_subcommand(name, help)->group("Commands")->footer(footer);
    command.callback([this, id] { arguments_.command = id; });
    if (id == Command::Verify) {
      command.add_option("FILE", arguments_.inputs, "Files or directories; - is standard input")
          ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    } else {
      command.add_option_function<std::string>(
          "FILE", [this](const std::string& path) { arguments_.inputs = {path}; },
          "The input; - is standard input");
    }
    command.get_option("FILE")->required()->type_name("");
    add_choice(command, "--from", arguments_.from, format_choices(),
               "Input format (default: by extension, else content)");
    return command;
  }

  std::vector<CLI::Option*> add_search(CLI::App& command) {
    VerifyOptions& options = arguments_.verify;
    const Choices<SolverKind> solvers{{"z3", SolverKind::Z3}, {"eldarica", SolverKind::Eldarica}};
    return {add_parsed(command, "-t,--timeout", options.timeout, parse_timeout, "SECONDS",
                       "Time limit for each file (default: 60)"),
            add_parsed(command, "-j,--jobs", options.jobs, parse_jobs, "N",
                       "Attempts that run at once (default: the cores)"),
            add_parsed(command, "--memory", options.memory_bytes, parse_memory, "SIZE",
                       "Memory for each attempt, in megabytes or as 2G (default: no limit)"),
            add_choice(command, "--solver", options.solver, solvers, "The CHC solver (default: z3)")};
  }

  void add_output(CLI::App& command) {
    add_choice(command, "--to", to_, format_choices(), "Output format (default: by the extension of OUT)");
    command.add_option("-o,--output", arguments_.output, "Write to this file instead of standard output")
        ->type_name("OUT");
  }

  void add_verify() {
    CLI::App& command =
        add_command(Command::Verify, "verify", "Prove or refute the properties", kVerifyExamples);
    add_search(command);
    command.add_flag("--strict", arguments_.verify.strict_abstraction,
                     "Keep to the abstraction that the file gives");
    command.add_flag("--model", arguments_.report.model, "Show the lemmas of a proof as contracts");
    command.add_flag("--derivation", arguments_.report.derivation,
                     "Show the derivation tree of a counterexample");
    command.add_flag("--stats", arguments_.report.stats, "Show where the time went");
    command.add_flag("--json", arguments_.json, "Write the result as JSON, one line for each file");
    command
        .add_option_function<std::string>(
            "--certificate", [this](const std::string& path) { arguments_.certificate = path; },
            "Write the evidence as SMT-LIB for another solver to check")
        ->type_name("OUT");
  }

  void add_transform() {
    CLI::App& command = add_command(Command::Transform, "transform",
                                    "Apply T_abs and write the resulting clauses", kTransformExamples);
    const Choices<Variant> variants{
        {"wwo", Variant::WithAndWithout}, {"w", Variant::With}, {"wo", Variant::Without}};
    add_choice(command, "--variant", arguments_.variant, variants,
               "Clauses with datatypes (w), without (wo) or both (default)");
    add_output(command);
    command.add_flag("--specs", arguments_.notes.specifications,
                     "Show the generated specifications, as comments");
    command.add_flag("--definitions", arguments_.notes.definitions, "Show the definitions of the fixpoint");
    command.add_flag("--trace", arguments_.notes.trace, "Show the iterations of the fixpoint");
    CLI::Option* automatic =
        command.add_flag("--auto", arguments_.find_abstraction, "Use the abstraction that verify finds");
    for (CLI::Option* option : add_search(command)) option->needs(automatic);
  }

  void complete() {
    if (!to_) to_ = format_of_extension(arguments_.output);
    if (!to_ && arguments_.command == Command::Convert) throw CLI::RequiredError("--to prolog|json|smtlib");
    arguments_.to = to_.value_or(Format::Prolog);
    if (arguments_.certificate == "-") {
      throw CLI::ValidationError("--certificate", "name a file; standard output holds the verdict");
    }
  }

  Outcome usage_error(std::string message, const std::string& first_word) const {
    std::string help = "catabs";
    if (!app_.get_subcommands().empty()) {
      help += ' ' + app_.get_subcommands().front()->get_name();
    } else if (!first_word.starts_with('-')) {
      message = "'" + first_word + "' is not a command; use verify, transform, convert or check";
    }
    return {.status = ExitStatus::BadInput,
            .errors = "catabs: " + printable(message) + "\nTry '" + help + " --help'.\n"};
  }

  CLI::App app_;
  Arguments arguments_;
  std::optional<Format> to_;
};

}  // namespace

std::variant<Arguments, Outcome> parse_arguments(int argc, const char* const* argv) {
  return Parser().parse(argc, argv);
}

}  // namespace catabs::cli
