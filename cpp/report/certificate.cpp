#include "report/certificate.h"

#include <algorithm>
#include <map>

#include "chc/build.h"
#include "check/check_proof.h"
#include "front/smtlib/smtlib_writer.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// One line, whatever the user's names hold.
std::string comment(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return "; " + text + "\n";
}

/// `op` applied to the parts, one to a line.
std::string junction(const std::string& op, const std::vector<std::string>& parts, std::size_t indent) {
  if (parts.empty()) return op == "and" ? "true" : "false";
  if (parts.size() == 1) return parts.front();
  std::string text = "(" + op + " " + parts.front();
  for (std::size_t i = 1; i < parts.size(); ++i) {
    text += "\n" + std::string(indent + op.size() + 2, ' ') + parts[i];
  }
  return text + ")";
}

std::string application(const std::string& function, const std::vector<std::string>& args) {
  std::string text = function;
  for (const std::string& arg : args) text += " " + arg;
  return args.empty() ? text : "(" + text + ")";
}

/// Whether the steps can be written as instances of clauses at all. Their truth is for the solver to judge.
bool has_instances(const Problem& problem, std::size_t property, const Derivation& derivation) {
  return std::ranges::all_of(derivation.steps, [&](const Step& step) {
    if (step.clause >= problem.clauses.size()) return false;
    const Clause& clause = problem.clauses[step.clause];
    const auto suits = [](const Term& variable, const Term& value) {
      return value && value.is_value() && value.sort() == variable.sort();
    };
    return (clause.head || clause.property == property) &&
           std::ranges::equal(variables_of(clause), step.values, suits);
  });
}

class CertificateWriter {
 public:
  explicit CertificateWriter(const Problem& problem) : problem_(problem), writer_(problem) {}

  std::string write(const std::vector<EvidenceEntry>& evidence, const std::string& version) {
    text_ = comment("Certificate written by catabs " + version + ".") +
            comment("It asserts that some piece of the evidence is invalid, so a solver must answer unsat.") +
            "(set-logic ALL)\n" + writer_.declare_datatypes(problem_.datatypes);
    for (const auto& [property, finding] : evidence) {
      if (finding.proof) add_proof(property.value(), *finding.proof);
      if (finding.counterexample) add_derivation(property.value(), *finding.counterexample);
    }
    return text_ + "\n(assert\n  " + junction("or", faults_, 2) + ")\n(check-sat)\n";
  }

 private:
  std::string describe(std::size_t property) const {
    const std::string& name = problem_.properties.at(property).name;
    const std::string where = to_string(problem_.properties.at(property).place);
    return (name.empty() ? "The query" : "The property " + name) + (where.empty() ? "" : " at " + where);
  }

  std::string fresh_name(const std::string& wish) { return smtlib_quote(writer_.names().fresh(wish)); }

  /// Declares the sorts and symbols that the terms are the first to use.
  void declare(const Terms& terms) {
    for (const Term& part : subterms(terms)) {
      if (sorts_.insert(part.sort()).second) text_ += writer_.declare_datatypes({part.sort()});
      if (part.is(Op::Apply) && symbols_.insert(part.symbol()).second) {
        text_ += writer_.declare_fun(part.symbol());
      }
    }
  }

  /// Defines "the premises imply the conclusion" as a function of the variables, and returns its name.
  std::string define_implication(const std::string& wish, const std::string& subject, const Terms& variables,
                                 const Terms& premises, const Term& conclusion) {
    poll_interrupt();
    declare(premises);
    declare({conclusion});
    std::string name = fresh_name(wish);
    text_ += comment(subject) + "(define-fun " + name + " " + writer_.binders(variables) + " Bool\n  (=> ";
    std::vector<std::string> parts;
    for (const Term& premise : premises) parts.push_back(writer_.term(premise));
    text_ += junction("and", parts, 6) + "\n      " + writer_.term(conclusion) + "))\n";
    writer_.names().forget_variables();
    return name;
  }

  void explain(const Term& formula) {
    declare({formula});
    explanation_ += comment("  " + writer_.term(formula));
    writer_.names().forget_variables();
  }

  void explain_model(const Proof& proof) {
    explanation_ = proof.functions.empty() ? "" : comment("Functions, whose recursion is shown to end:");
    for (const RecursiveFunction& function : proof.functions) {
      explain(equal(call(function.symbol, function.parameters), function.body));
    }
    if (!proof.theorems.empty()) explanation_ += comment("Theorems, in the order in which they are shown:");
    for (const Theorem& theorem : proof.theorems) explain(theorem.formula);
    if (!proof.lemmas.empty()) explanation_ += comment("Lemmas about the predicates:");
    for (const auto& [predicate, lemma] : proof.lemmas) {
      explain(make(Op::Implies, {call(predicate, lemma.arguments), lemma.formula}));
    }
    text_ += explanation_;
  }

  void add_proof(std::size_t property, const Proof& proof) {
    text_ += "\n" + comment(describe(property) + " holds.");
    ProofCheck check = check_proof(problem_, property, proof);
    if (check.unmet) {
      check.obligations.push_back(*check.unmet);
    } else if (!check.fault.empty()) {
      return reject(check.fault);
    }
    explain_model(proof);
    text_ +=
        comment("Each obligation assumes instances of the equations, the theorems and the lemmas above.");
    for (const Obligation& obligation : check.obligations) {
      Terms premises = obligation.equations;
      premises.insert(premises.end(), obligation.assumptions.begin(), obligation.assumptions.end());
      const Terms variables = variables_of({conjunction(premises), obligation.goal});
      const std::string wish = "obligation" + std::to_string(faults_.size() + 1);
      text_ += "\n";
      const std::string name =
          define_implication(wish, "For " + obligation.subject + ":", variables, premises, obligation.goal);
      std::vector<std::string> constants;
      for (const Term& variable : variables) {
        constants.push_back(fresh_name(wish + "_" + std::to_string(constants.size() + 1)));
        text_ += "(declare-const " + constants.back() + " " + writer_.sort(variable.sort()) + ")\n";
      }
      faults_.push_back("(not " + application(name, constants) + ")");
    }
  }

  const std::string& clause_name(std::size_t index) {
    std::string& name = clause_names_[index];
    if (!name.empty()) return name;
    const Clause& clause = problem_.clauses[index];
    Terms premises = clause.constraints;
    for (const Atom& atom : clause.body) premises.push_back(call(atom.predicate, atom.args));
    const std::string place = to_string(clause.place);
    name = define_implication("clause" + std::to_string(index + 1),
                              "The clause" + (place.empty() ? "" : " at " + place) + ":",
                              variables_of(clause), premises,
                              clause.head ? call(clause.head->predicate, clause.head->args) : boolean(false));
    return name;
  }

  /// Defines a name for every so many constructors, or the steps along a list would each repeat its tail.
  Term abbreviate(const Term& value) {
    constexpr std::size_t kLargestRepeated = 40;
    std::size_t size = 1;
    for (const Term& part : value.args()) size += sizes_.at(part);
    if (size <= kLargestRepeated || !value.is(Op::Construct)) return sizes_.emplace(value, size).first->first;
    const Symbol name("value" + std::to_string(++abbreviations_), {}, value.sort());
    text_ += "(define-fun " + writer_.symbol(name) + " () " + writer_.sort(value.sort()) + " " +
             writer_.term(value) + ")\n";
    writer_.names().forget_variables();
    return sizes_.emplace(call(name, {}), 1).first->first;
  }

  void add_derivation(std::size_t property, const Derivation& derivation) {
    text_ += "\n" + comment(describe(property) + " is violated.");
    if (!has_instances(problem_, property, derivation)) return reject("a step is no instance of a clause");
    Rewriter abbreviated([this](const Term& value) { return abbreviate(value); });
    std::vector<std::string> instances;
    for (const Step& step : derivation.steps) {
      poll_interrupt();
      const std::string& clause = clause_name(step.clause);
      std::vector<std::string> values;
      for (const Term& value : abbreviated(step.values)) values.push_back(writer_.term(value));
      writer_.names().forget_variables();
      instances.push_back(application(clause, values));
    }
    faults_.push_back(fresh_name("instances"));
    text_ += comment("These instances of the clauses contradict each other:") + "(define-fun " +
             faults_.back() + " () Bool\n  " + junction("and", instances, 2) + ")\n";
  }

  void reject(const std::string& fault) {
    text_ += comment("Its evidence is malformed: " + fault + ".");
    faults_.emplace_back("true");
  }

  const Problem& problem_;
  SmtLibWriter writer_;
  std::string text_;
  std::string explanation_;
  /// Each is satisfiable if a piece of evidence is invalid.
  std::vector<std::string> faults_;
  std::unordered_set<Sort> sorts_;
  std::unordered_set<Symbol> symbols_;
  std::map<std::size_t, std::string> clause_names_;
  TermMap<std::size_t> sizes_;
  std::size_t abbreviations_ = 0;
};

}  // namespace

std::string write_certificate(const Problem& problem, const std::vector<EvidenceEntry>& evidence,
                              const std::string& version) {
  return CertificateWriter(problem).write(evidence, version);
}

}  // namespace catabs
