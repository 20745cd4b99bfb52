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
  catabs verify --evidence double.evidence double.pl
  catabs verify --engine induction --verbose double.pl
  catabs verify --json --timeout 10 problems/)";

constexpr const char* kRecheckExamples =
    R"(Reports as verify does. Evidence that is damaged, or doesn't establish its claim for
this file, gives exit status 2.

Examples:
  catabs recheck double.pl double.evidence
  catabs recheck --solver cvc5 double.pl double.evidence)";

constexpr const char* kTransformExamples = R"(Examples:
  catabs transform double.pl --specs --definitions
  catabs transform double.pl --variant wo --to smtlib | z3 -in
  catabs transform --auto task.smt2 -o abstracted.smt2)";

constexpr const char* kConvertExamples = R"(Examples:
  catabs convert task.smt2 -o task.pl
  cat double.pl | catabs convert - --to json)";

void add_option(CLI::App& command, const Option& option) {
  const std::string name = "--" + option.name;
  const std::string names = option.letter == 0 ? name : std::string{'-', option.letter, ','} + name;
  const auto set = [name, store = option.value.set](const std::string& text) {
    try {
      store(text);
    } catch (const BadOption& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  const auto raise = [set](std::int64_t count) { set(count > 0 ? "true" : "false"); };
  CLI::Option* added = option.value.kind == OptionValue::Kind::Flag
                           ? command.add_flag_function(names, raise, option.help)
                           : command.add_option_function<std::string>(names, set, option.help)
                                 ->type_name(option.value.placeholder);
  if (!option.needs.empty()) added->needs(command.get_option("--" + option.needs));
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
    add_command(Command::Verify, "verify", "Prove or refute the properties", kVerifyExamples);
    add_command(Command::Recheck, "recheck", "Check stored evidence against the problem", kRecheckExamples);
    add_command(Command::Transform, "transform", "Apply T_abs and write the resulting clauses",
                kTransformExamples);
    add_command(Command::Convert, "convert", "Translate a problem to another format", kConvertExamples);
    add_command(Command::Check, "check", "Check sorts and catamorphisms only",
                "Example:\n  catabs check double.pl");
    // It takes the flags of other solvers, so solve_command.cpp reads them.
    app_.add_subcommand("solve", "Answer SMT-LIB commands as Z3 or Eldarica would")->group("Commands");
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
  void add_command(Command id, const std::string& name, const std::string& help, const std::string& footer) {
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
    if (id == Command::Recheck) {
      command.add_option("EVIDENCE", arguments_.evidence, "What verify --evidence wrote")
          ->required()
          ->type_name("");
    }
    for (const Option& option : options_of(id, arguments_.settings)) add_option(command, option);
  }

  void complete() {
    Settings& settings = arguments_.settings;
    if (!settings.to && settings.output) settings.to = format_of_extension(*settings.output);
    if (!settings.to && arguments_.command == Command::Convert) {
      throw CLI::RequiredError("--to prolog|json|smtlib");
    }
    for (const auto& [name, path] :
         {std::pair("--certificate", settings.certificate), {"--evidence", settings.evidence}}) {
      if (path == "-") throw CLI::ValidationError(name, "name a file; standard output holds the verdict");
    }
    if (arguments_.evidence == "-" && arguments_.inputs.front() == "-") {
      throw CLI::ValidationError("only one of FILE and EVIDENCE can be standard input");
    }
  }

  Outcome usage_error(std::string message, const std::string& first_word) const {
    std::string help = "catabs";
    if (!app_.get_subcommands().empty()) {
      help += ' ' + app_.get_subcommands().front()->get_name();
    } else if (!first_word.starts_with('-')) {
      message =
          "'" + first_word + "' is not a command; use verify, recheck, solve, transform, convert or check";
    }
    return {.status = ExitStatus::BadInput,
            .errors = "catabs: " + printable(message) + "\nTry '" + help + " --help'.\n"};
  }

  CLI::App app_;
  Arguments arguments_;
};

}  // namespace

std::variant<Arguments, Outcome> parse_arguments(int argc, const char* const* argv) {
  return Parser().parse(argc, argv);
}

}  // namespace catabs::cli
