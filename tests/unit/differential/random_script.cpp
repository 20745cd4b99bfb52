#include "random_script.h"

#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "random_terms.h"

namespace catabs {
namespace {

class ScriptWriter : RandomTerms {
 public:
  explicit ScriptWriter(unsigned seed) : RandomTerms(seed), seed_(seed) {}

  RandomScript write() {
    script_.has_rules = one_in(10);
    sorts = "BIC";
    for (const char extra : std::string("OPLASV"))
      if (one_in(script_.has_rules ? 10 : 5)) sorts += extra;
    quantifies = !script_.has_rules && one_in(3);
    declare_sorts();
    if (script_.has_rules) {
      for (const char* name : {"x", "y"})
        say("(declare-var {} {})", name, sort_name(bind(sort(), name).sort));
    }
    declare_predicate();
    for (std::size_t steps = 3 + below(6); steps > 0; --steps) step();
    check();
    if (one_in(4)) add_clause(one_in(2));
    if (one_in(4)) say("(exit) (assert false) (check-sat) and (so on");
    script_.open_scopes = scopes_.size();
    // Z3 fails on a parametric datatype whose name it has met before a `pop`.
    for (std::size_t at = 0; (at = script_.text.find("Option", at)) != std::string::npos;)
      script_.text.insert(at += std::strlen("Option"), std::to_string(seed_));
    return script_;
  }

 private:
  struct Scope {
    std::size_t predicates;
    std::size_t defined;
  };

  template <class... Args>
  void say(fmt::format_string<Args...> format, Args&&... args) {
    script_.text += fmt::format(format, std::forward<Args>(args)...) + "\n";
  }

  void declare_sorts() {
    say("{} (define-sort Count () Int)",
        one_of({"(declare-datatype Color ((red) (green) (blue)))",
                "(declare-datatypes () ((Color red green blue)))",
                "(declare-datatypes ((Color 0)) (((red) (green) (blue))))"}));
    if (sorts.find('O') != std::string::npos) {
      say("{} (define-sort Maybe (T) (Option T))",
          one_of({"(declare-datatypes ((Option 1)) ((par (T) ((none) (some (value T))))))",
                  "(declare-datatypes (T) ((Option none (some (value T)))))"}));
    }
    if (sorts.find_first_of("PL") != std::string::npos) {
      say("(declare-datatypes ((Pair 0) (Bits 0))"
          " (((pair (flag Bool) (color Color))) ((nil) (cons (first Bool) (rest Bits)))))");
    }
  }

  void step() {
    switch (below(16)) {
      case 0:
      case 1:
        return declare_predicate();
      case 2:
      case 3:
        return define_function();
      case 4:
        return push();
      case 5:
        return pop();
      case 6:
        return say("{}", one_of({"(set-info :source |a ; b|)", "; (assert false)", "(echo \"\"\")\")",
                                 "(get-info :name)"}));
      case 7:
        return script_.has_rules ? check() : oddity();
      case 8:
      case 9:
        if (script_.has_rules) return check();
        push();
        check();
        return pop();
      default:
        return add_clause(false);
    }
  }

  void oddity() {
    const std::string name = fmt::format("k{}", defined.size());
    switch (below(6)) {
      case 0:
        return say("(reset-assertions)");
      case 1:
        say("(assert (or true (= 0 (! {} :named {}))))", term('I', 2), name);
        return defined.push_back({'I', name});
      case 2:
        // A constant, which some value must fit.
        say("({} x{} Int)", one_of({"declare-var", "declare-const"}), name);
        defined.push_back({'-', name});
        for (int i = 0; i < 2; ++i) {
          const std::vector<Form> functions = std::exchange(defined, {});
          const std::string bounds = guard(bind('I', "x" + name));
          say("(assert (and {} {}))", bounds, term('B', 2));
          variables.clear();
          defined = functions;
        }
        return;
      default:
        return define_recursive();
    }
  }

  void push() {
    const std::size_t count = one_in(4) ? 2 : 1;
    say("(push{})", count == 1 && one_in(2) ? "" : fmt::format(" {}", count));
    scopes_.insert(scopes_.end(), count, {predicates_.size(), defined.size()});
  }

  void pop() {
    if (scopes_.empty()) return;
    const std::size_t count = 1 + below(scopes_.size());
    say("(pop {})", count);
    const Scope scope = scopes_[scopes_.size() - count];
    scopes_.resize(scopes_.size() - count);
    predicates_.resize(scope.predicates);
    defined.resize(scope.defined);
  }

  /// Names are used again after a `pop`, with other meanings.
  void declare_predicate() {
    const std::string name = fmt::format(fmt::runtime(one_of({"p{}", "|p {}|", "P.{}"})), predicates_.size());
    std::string sort_names;
    std::string form = name;
    for (std::size_t arity = below(3); arity > 0; --arity) {
      const char argument = sort();
      sort_names += sort_name(argument) + " ";
      form += fmt::format(" ${}", argument);
    }
    if (script_.has_rules) {
      say("(declare-rel {} ({}))", name, sort_names);
    } else if (sort_names.empty() && one_in(2)) {
      say("(declare-const {} Bool)", name);
    } else {
      say("(declare-fun {} ({}) Bool)", name, sort_names);
    }
    predicates_.push_back({name, sort_names.empty() ? name : "(" + form + ")"});
    for (std::size_t facts = below(4); facts > 0; --facts)
      say("({} {})", script_.has_rules ? "rule" : "assert", fill(predicates_.back().second, 0));
  }

  void define_function() {
    const std::string name = fmt::format("g{}", defined.size());
    const std::vector<Variable> outer = std::exchange(variables, {});
    const char result = sort();
    const Variable parameter = bind(sort());
    const std::string heading = binder(parameter) + ") " + sort_name(result);
    say("(define-fun {} ({} {})", name, heading, term(result, 2));
    defined.push_back({result, fmt::format("({} ${})", name, parameter.sort)});
    variables = outer;
  }

  /// Z3 remembers recursive functions by their names, so these are never used again.
  void define_recursive() {
    const std::string name = fmt::format("rec{}_{}", seed_, script_.text.size());
    const bool on_lists = sorts.find('L') != std::string::npos;
    const char subject = on_lists ? 'L' : 'I';
    const char result = sort();
    const std::string heading = fmt::format("((z {})) {}", sort_name(subject), sort_name(result));
    const bool was_quantifying = std::exchange(quantifies, false);
    const auto body = [&](const std::string& callee) {
      variables = {{subject, "z"}};
      const std::string base = term(result, 1);
      bind(result, "y");
      const std::string rest =
          fmt::format("(let ((y ({} {}))) {})", callee, on_lists ? "(rest z)" : "(- z 1)", term(result, 2));
      variables.clear();
      if (result == 'B' && one_in(2))
        return fmt::format("(and {} {})", on_lists ? "(is-cons z)" : "(> z 0)", rest);
      return fmt::format("(ite {} {} {})", on_lists ? "(= z nil)" : "(<= z 0)", base, rest);
    };
    if (one_in(2)) {
      say("(define-fun-rec {} {} {})", name, heading, body(name));
    } else {
      const std::string first = body(name + "b");
      say("(define-funs-rec (({0} {1}) ({0}b {1})) ({2} {3}))", name, heading, first, body(name));
    }
    quantifies = was_quantifying;
    // A counter must stay small.
    defined.push_back({result, fmt::format("({} {})", name, on_lists ? "$L" : "(mod $I 3)")});
    add_clause(false, fill(fmt::format("(= {} ${})", defined.back().text, result), 1));
  }

  std::string atom() { return fill(one_of(predicates_).second, 0 + static_cast<int>(one_in(4))); }

  /// A formula in which predicates occur only positively.
  std::string premise() {
    std::string first = atom();
    switch (below(script_.has_rules ? 14 : 10)) {
      case 0:
        return fmt::format("(or {} {})", first, atom());
      case 1:
        return fmt::format("(and {} {})", first, atom());
      case 2:
        return fmt::format("(=> {} {})", term('B', 1), first);
      case 3:
        return fill("(ite $B ", 1) + first + fill(" $B)", 1);
      case 4: {
        if (script_.has_rules) return first;
        const Variable bound = bind(sort());
        const std::string inner = atom();
        variables.pop_back();
        return fmt::format("(exists ({}) (and {} {}))", binder(bound), guard(bound), inner);
      }
      default:
        return first;
    }
  }

  void add_clause(bool is_query, const std::string& condition = "true") {
    std::string binders;
    std::string body = "(and " + condition;
    const std::vector<Variable> outer = variables;
    for (const char* name : {"x", "y"})
      if (!script_.has_rules && one_in(2)) binders += binder(bind(sort(), name));
    for (const Variable& variable : variables) body += " " + guard(variable);
    if (is_query || one_in(2)) body += " " + premise();
    if (is_query || one_in(2)) body += " " + term('B', 2);
    body += ")";
    const std::string head = script_.has_rules || !is_query ? atom() : one_in(2) ? "false" : term('B', 1);
    if (script_.has_rules) return say("(rule (=> {} {}){})", body, head, one_of({"", " label"}));
    variables = outer;
    std::string formula =
        fmt::format(fmt::runtime(one_of({"(=> {0} {1})", "(=> {0} {1})", "(or {1} (not {0}))",
                                         "(not (and {0} (not {1})))", "(ite {0} {1} true)",
                                         "(=> {0} true (and {1} true))"})),
                    body, head);
    if (!binders.empty()) {
      formula = fmt::format(fmt::runtime(one_of({"(forall ({}) {})", "(not (exists ({}) (not {})))",
                                                 "(forall ({}) (! {} :weight 1))"})),
                            binders, formula);
    }
    say("(assert {})", one_in(6) ? fmt::format("(! {} :named a{})", formula, script_.text.size()) : formula);
  }

  void check() {
    ++script_.checks;
    if (script_.has_rules) return say("(query {})", one_of(predicates_).first);
    add_clause(true);
    say("(check-sat)");
  }

  unsigned seed_;
  RandomScript script_;
  std::vector<std::pair<std::string, std::string>> predicates_;  ///< The name, and the form of an atom.
  std::vector<Scope> scopes_;
};

}  // namespace

RandomScript random_script(unsigned seed) { return ScriptWriter(seed).write(); }

}  // namespace catabs
