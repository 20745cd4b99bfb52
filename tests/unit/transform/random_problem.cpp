#include "random_problem.h"

#include <array>
#include <random>
#include <vector>

namespace catabs::testing {
namespace {

enum Kind { Int, Bool, List, Tree };
const std::array<std::string, 4> kSortNames{"int", "bool", "list(int)", "tree"};

using Texts = std::vector<std::string>;

struct Cata {
  std::string name;
  bool has_parameter;
  Kind subject;
  std::vector<Kind> results;
};

struct Signature {
  std::string name;
  std::vector<Kind> arguments;
};

std::string joined(const Texts& parts) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : ", ") + part;
  return text;
}

std::string applied(const std::string& name, const Texts& arguments) {
  return name + "(" + joined(arguments) + ")";
}

std::string clause(const std::string& head, const Texts& body) {
  return head + (body.empty() ? "" : " :- " + joined(body)) + ".\n";
}

// Random choices are sequenced by statements and braced lists, so that a seed means the same to every
// compiler.
class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::string problem() {
    text_ =
        ":- type tree ---> leaf ; node(tree, int, tree) ; bag(list(int)).\n"
        "larger(A, B, A) :- A >= B.\nlarger(A, B, B) :- A < B.\n";
    for (const Kind subject : {List, datatype(), datatype()}) add_catamorphism(subject);
    for (const Kind sort : {List, Tree}) add_abstraction(sort);
    for (int i = 0; i < 3; ++i) declare_predicate();
    for (const Signature& predicate : predicates_) {
      for (std::size_t calls : {std::size_t{0}, std::size_t{1}, below(3)}) add_clause(&predicate, calls);
    }
    for (std::size_t calls : {std::size_t{1}, below(3)}) add_clause(nullptr, calls);
    return text_;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool one_in(std::size_t chances) { return below(chances) == 0; }
  template <class Value>
  Value any_of(const std::vector<Value>& values) {
    return values[below(values.size())];
  }
  Kind datatype() { return one_in(3) ? Tree : List; }

  std::string new_variable(Kind sort) {
    return scope_[sort].emplace_back("IBLT"[sort] + std::to_string(scope_[sort].size()));
  }
  std::string variable(Kind sort) {
    return scope_[sort].empty() || (may_introduce_ && one_in(3)) ? new_variable(sort) : any_of(scope_[sort]);
  }

  std::string simple_integer() {
    if ((scope_[Int].empty() && !may_introduce_) || one_in(6)) return std::to_string(below(2));
    return one_in(5) ? "(1 - " + variable(Int) + ")" : variable(Int);
  }

  std::string expression(Kind sort, int depth) {
    const auto infix = [](const Texts& parts) {
      return "(" + parts[0] + " " + parts[1] + " " + parts[2] + ")";
    };
    if (sort == Int) {
      if (depth == 0 || one_in(4)) return simple_integer();
      if (one_in(2)) return infix({infix({simple_integer(), "+", expression(Int, depth - 1)}), "mod", "2"});
      return applied("ite", {expression(Bool, depth - 1), simple_integer(), expression(Int, depth - 1)});
    }
    if (depth > 0 && one_in(2)) {
      return infix(
          {expression(Bool, depth - 1), any_of<std::string>({"&", "v", "=>"}), expression(Bool, depth - 1)});
    }
    if (!scope_[Bool].empty() && one_in(2)) return one_in(2) ? variable(Bool) : "(~" + variable(Bool) + ")";
    return infix({simple_integer(), any_of<std::string>({"=", "=<", "<", "=\\="}), simple_integer()});
  }

  /// A variable or one constructor, with at most one datatype variable in it if `narrow`.
  std::string term(Kind sort, bool narrow = false) {
    if (sort == Int) return simple_integer();
    if (!one_in(3)) return variable(sort);
    if (one_in(4)) return sort == List ? "[]" : "leaf";
    if (sort == Tree && one_in(3)) return applied("bag", {variable(List)});
    if (sort == Tree)
      return applied("node", {variable(Tree), simple_integer(), narrow ? "leaf" : variable(Tree)});
    const std::string head = simple_integer();
    return "[" + head + "|" + variable(List) + "]";
  }

  std::string cata_atom(const Cata& cata, const std::string& parameter, const std::string& subject) {
    Texts arguments = cata.has_parameter ? Texts{parameter, subject} : Texts{subject};
    for (Kind result : cata.results) arguments.push_back(new_variable(result));
    return applied(cata.name, arguments);
  }

  std::vector<Cata> catas_on(Kind sort) const {
    std::vector<Cata> found = catas_;
    std::erase_if(found, [&](const Cata& cata) { return cata.subject != sort; });
    return found;
  }

  void add_catamorphism(Kind subject) {
    Cata cata{"c" + std::to_string(catas_.size()), !one_in(3), subject, {one_in(2) ? Int : Bool}};
    if (one_in(6)) cata.results.push_back(Int);
    catas_.push_back(cata);
    Texts sorts(cata.has_parameter ? 1 : 0, "int");
    sorts.push_back(kSortNames[subject]);
    Texts modes(sorts.size(), "in");
    const std::string position = std::to_string(sorts.size());
    for (Kind result : cata.results) sorts.push_back(kSortNames[result]);
    modes.resize(sorts.size(), "out");
    text_ += ":- pred " + applied(cata.name, sorts) + ".\n:- mode " + applied(cata.name, modes) +
             ".\n:- cata " + cata.name + "/" + std::to_string(sorts.size()) + "-" + position + ".\n";
    if (subject == List) {
      add_rule(cata, "[]", {});
      add_rule(cata, "[V|Xs]", {{"V", Int}, {"Xs", List}});
    } else {
      add_rule(cata, "leaf", {});
      add_rule(cata, "node(A, V, B)", {{"V", Int}, {"A", Tree}, {"B", Tree}});
      add_rule(cata, "bag(Xs)", {{"Xs", List}});
    }
  }

  /// One clause, or two with opposite guards.
  void add_rule(const Cata& cata, const std::string& pattern,
                const std::vector<std::pair<std::string, Kind>>& fields) {
    scope_ = {};
    may_introduce_ = false;
    if (cata.has_parameter) scope_[Int].emplace_back("X");
    Texts calls;
    for (const auto& [name, sort] : fields) {
      if (sort == Int) scope_[Int].push_back(name);
      for (const Cata& callee : catas_on(sort)) {
        if (callee.name != cata.name && !one_in(3)) continue;
        calls.push_back(cata_atom(callee, cata.has_parameter && !one_in(4) ? "X" : simple_integer(), name));
      }
    }
    if (one_in(4))
      calls.push_back(applied("larger", {simple_integer(), simple_integer(), new_variable(Int)}));
    const std::string guard = expression(Bool, 0);
    for (const std::string& condition : one_in(2) ? Texts{"true"} : Texts{guard, "~" + guard}) {
      Texts head = cata.has_parameter ? Texts{"X", pattern} : Texts{pattern};
      Texts body = calls;
      body.push_back(applied("constr", {condition}));
      for (Kind result : cata.results) {
        head.push_back("R" + std::to_string(head.size()));
        body.push_back(applied("constr", {head.back() + " = " + expression(result, 2)}));
      }
      text_ += clause(applied(cata.name, head), body);
    }
  }

  void add_abstraction(Kind sort) {
    scope_ = {};
    Texts atoms;
    for (const Cata& cata : catas_on(sort)) {
      if (one_in(2)) atoms.push_back(cata_atom(cata, one_in(4) ? "Y" : "X", "S"));
    }
    if (!atoms.empty()) text_ += ":- cata_abs " + kSortNames[sort] + " ==> " + joined(atoms) + ".\n";
  }

  void declare_predicate() {
    Signature predicate{"p" + std::to_string(predicates_.size()), {one_in(8) ? Int : datatype()}};
    if (!one_in(4)) predicate.arguments.push_back(one_in(2) ? Int : List);
    predicates_.push_back(predicate);
    Texts sorts;
    for (Kind sort : predicate.arguments) sorts.push_back(kSortNames[sort]);
    text_ += ":- pred " + applied(predicate.name, sorts) + ".\n";

    const std::vector<Cata> catas = catas_on(predicate.arguments[0]);
    if (catas.empty() || sorts.size() < 2 || !one_in(3)) return;
    scope_ = {};
    const Cata cata = any_of(catas);
    const std::string atom = cata_atom(cata, predicate.arguments[1] == Int ? "A2" : "X", "A1");
    text_ += ":- spec " + applied(predicate.name, {"A1", "A2"}) + " ==> " + atom + ".\n";
  }

  std::string program_atom(const Signature& predicate, std::vector<std::pair<std::string, Kind>>& passed) {
    Texts arguments;
    for (Kind sort : predicate.arguments) {
      arguments.push_back(term(sort));
      if (sort != Int) passed.emplace_back(arguments.back(), sort);
    }
    return applied(predicate.name, arguments);
  }

  void add_clause(const Signature* predicate, std::size_t calls) {
    scope_ = {};
    may_introduce_ = true;
    std::vector<std::pair<std::string, Kind>> passed;
    const std::string head = predicate != nullptr ? program_atom(*predicate, passed) : "false";
    Texts body;
    for (std::size_t i = 0; i < calls; ++i) body.push_back(program_atom(any_of(predicates_), passed));
    const std::size_t catas = predicate == nullptr ? 1 + below(3) : one_in(4) ? 1 : 0;
    for (std::size_t i = 0; i < catas; ++i) {
      const Cata cata = any_of(catas_);
      const Texts inputs{simple_integer(), term(cata.subject, /*narrow=*/true)};
      body.push_back(cata_atom(cata, inputs[0], inputs[1]));
    }
    if (!passed.empty() && one_in(4)) {
      const auto [left, sort] = any_of(passed);
      const std::string equation = "(" + left + " = " + term(sort) + ")";
      body.push_back(applied("constr", {one_in(2) ? equation : "~" + equation}));
    }
    may_introduce_ = false;
    for (std::size_t i = predicate == nullptr ? 2 : catas + below(2); i > 0; --i) {
      body.push_back(applied("constr", {expression(Bool, 1)}));
    }
    text_ += predicate != nullptr ? clause(head, body) : query(body);
  }

  std::string query(const Texts& body) {
    const std::string name = "ff" + std::to_string(++queries_);
    return ":- pred " + name + ".\n:- query " + name + "/0.\n" + clause(name, body);
  }

  std::mt19937 random_;
  std::string text_;
  std::vector<Cata> catas_;
  std::vector<Signature> predicates_;
  int queries_ = 0;
  std::array<Texts, 4> scope_;  ///< The variables of the clause so far, by sort.
  bool may_introduce_ = false;
};

}  // namespace

std::string random_problem(unsigned seed) { return Generator(seed).problem(); }

}  // namespace catabs::testing
