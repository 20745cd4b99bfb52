#include "front/smtlib/smtlib_reader.h"

#include <fmt/core.h>

#include "chc/build.h"
#include "chc/normalize.h"
#include "front/smtlib/comp_form.h"
#include "front/smtlib/horn_splitter.h"
#include "front/smtlib/smtlib_terms.h"
#include "support/characters.h"
#include "support/words.h"

namespace catabs {
namespace {

/// What `:named` calls the formula, outside or just inside its quantifiers and negations.
std::string label_of(const SExpr& formula) {
  if (formula.starts_with("!")) {
    for (std::size_t i = 2; i + 1 < formula.size(); ++i)
      if (formula[i].kind == SExpr::Kind::Keyword && formula[i].text == ":named") return formula[i + 1].text;
    return label_of(formula[1]);
  }
  const bool wraps =
      formula.starts_with("forall") || formula.starts_with("exists") || formula.starts_with("not");
  return wraps ? label_of(formula.items.back()) : std::string();
}

class ScriptReader {
 public:
  explicit ScriptReader(const std::shared_ptr<const SourceFile>& file) : file_(file), source_(file) {}

  Problem read() {
    for (const SExpr& command : parse_sexprs(file_)) {
      if (command.starts_with("exit")) break;
      const bool declares = !command.starts_with("assert") && !command.starts_with("rule");
      if (!mistakes_.attempt(source_.place(command), [&] { run(command); }) && declares)
        source_.excuse_names_in(command);
    }
    mistakes_.throw_if_any();
    if (problem_.predicates.empty() && problem_.properties.empty() && sorts_.datatypes().empty() && !checked_)
      throw InputError(Place{file_}, "the file holds no declarations and no assertions");
    lift_queries(problem_);
    problem_.datatypes = sorts_.datatypes();
    return std::move(problem_);
  }

 private:
  void run(const SExpr& command) {
    static const auto ignored = words_of(
        "set-logic set-info set-option get-model get-proof get-info get-option get-value get-assertions "
        "get-assignment get-unsat-core echo");
    source_.expect(!command.items.empty() && command[0].is_symbol(), command,
                   "a command, such as (assert ...)");
    const std::string& name = command[0].text;
    if (ignored.contains(name)) return;
    if (name == "check-sat" || name == "check-sat-using") {
      checked_ = true;
      return;
    }
    if (name == "assert" || name == "rule") return add_assertion(command);
    if (name == "query") return add_query(command);
    if (name == "declare-fun" || name == "declare-const" || name == "declare-rel")
      return declare_predicate(command);
    if (name == "declare-datatype") return sorts_.declare_datatype(command);
    if (name == "declare-datatypes") return sorts_.declare_datatypes(command);
    if (name == "define-sort") return sorts_.define_sort(command);
    if (name == "define-fun" || name == "define-const") {
      SmtLibTerms::Function function = terms_.define_fun(command);
      return terms_.declare(command[1], std::move(function));
    }
    if (name != "declare-var") refuse(command[0]);
    source_.expect(command.size() == 3, command, "(declare-var NAME SORT)");
    terms_.declare_variable(command[1], sorts_.read(command[2]));
  }

  [[noreturn]] void refuse(const SExpr& word) {
    static const auto incremental = words_of("push pop reset reset-assertions check-sat-assuming");
    const std::string unsupported = fmt::format("the command {} is not supported", mention(word.text));
    if (incremental.contains(word.text)) fail_incremental(word, unsupported);
    if (word.text == "declare-sort")
      source_.fail(word, unsupported, "use Int or a datatype for an uninterpreted sort");
    if (word.text == "define-fun-rec" || word.text == "define-funs-rec")
      source_.fail(word, unsupported,
                   "write a recursive function as a predicate with one clause for each case");
    source_.fail(word, "unknown command " + mention(word.text));
  }

  [[noreturn]] void fail_incremental(const SExpr& at, const std::string& message) {
    if (std::exchange(refused_incremental_, true)) throw FollowUpError(source_.place(at), message);
    source_.fail(at, message, "a file holds one problem, with one (check-sat) at its end");
  }

  void declare_predicate(const SExpr& command) {
    const bool is_constant = command.starts_with("declare-const");
    const bool is_relation = command.starts_with("declare-rel");
    if (is_constant) {
      source_.expect(command.size() == 3, command, "(declare-const NAME Bool)");
    } else if (is_relation) {
      source_.expect(command.size() >= 3 && command[2].is_list(), command, "(declare-rel NAME (SORT ...))");
    } else {
      source_.expect(command.size() == 4 && command[2].is_list(), command,
                     "(declare-fun NAME (SORT ...) Bool)");
    }
    const std::string& name = source_.name(command[1]);
    std::vector<Sort> sorts;
    if (!is_constant) {
      for (const SExpr& sort : command[2].items) sorts.push_back(sorts_.read(sort));
    }
    if (!is_relation && !sorts_.read(command.items.back()).is_bool()) {
      source_.fail(command[1],
                   fmt::format("{} is an uninterpreted {}, which Horn clauses cannot have", mention(name),
                               sorts.empty() ? "constant" : "function"),
                   sorts.empty() ? "bind it with 'forall' in each clause, or give it a value with define-fun"
                                 : "make it a predicate, with the result as one more argument");
    }
    const Predicate predicate(name, std::move(sorts));
    terms_.declare(command[1], {predicate});
    problem_.predicates.push_back(predicate);
  }

  void add_assertion(const SExpr& command) {
    const bool is_rule = command.starts_with("rule");
    source_.expect(is_rule ? command.size() >= 2 : command.size() == 2, command,
                   "one formula in this command");
    if (checked_) fail_incremental(command[0], "an assertion after (check-sat) is not supported");
    const Term formula = terms_.read(command[1], {}, Sort::boolean());
    add_clauses(formula, command, command.size() > 2 ? command[2].text : label_of(command[1]));
  }

  /// Z3's (query p) asks whether p has any fact, and (query FORMULA) whether the formula can hold.
  void add_query(const SExpr& command) {
    source_.expect(command.size() >= 2, command, "(query PREDICATE)");
    const std::vector<SmtLibTerms::Function>& named = terms_.functions(command[1].text);
    if (!command[1].is_symbol() || named.empty() || named.front().body) {
      const Term formula = terms_.read(command[1], {}, Sort::boolean());
      return add_clauses(make(Op::Not, {formula}), command, label_of(command[1]));
    }
    const Place place = source_.place(command);
    problem_.clauses.push_back(
        {std::nullopt, {}, {fresh_atom(named.front().symbol)}, place, problem_.properties.size()});
    problem_.properties.push_back({command[1].text, place});
  }

  void add_clauses(const Term& formula, const SExpr& command, std::string label) {
    const Place place = source_.place(command);
    const auto locate = [&](const Term& part) {
      const SExpr* origin = terms_.origin(part);
      return origin != nullptr ? source_.place(*origin) : place;
    };
    bool has_query = false;
    for (Clause& clause : splitter_.split(formula, place, locate)) {
      has_query = has_query || clause.is_query();
      if (clause.is_query()) clause.property = problem_.properties.size();
      if (std::optional<Clause> normal = normalize(clause)) problem_.clauses.push_back(std::move(*normal));
    }
    if (has_query) problem_.properties.push_back({std::move(label), place});
  }

  std::shared_ptr<const SourceFile> file_;
  SmtLibSource source_;
  SmtLibSorts sorts_{source_};
  SmtLibTerms terms_{source_, sorts_};
  HornSplitter splitter_;
  Problem problem_;
  MistakeList mistakes_;
  bool checked_ = false;
  bool refused_incremental_ = false;
};

}  // namespace

Problem read_smtlib(const std::shared_ptr<const SourceFile>& file) { return ScriptReader(file).read(); }

}  // namespace catabs
