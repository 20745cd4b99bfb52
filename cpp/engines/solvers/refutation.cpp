#include "engines/solvers/refutation.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/evaluate.h"
#include "front/smtlib/smtlib_reply.h"
#include "support/diagnostic.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

class AtomCollector {
 public:
  AtomCollector(const Problem& problem, SmtLibNames& names)
      : reply_(names), predicates_(problem.predicates.begin(), problem.predicates.end()) {}

  /// Z3 names shared terms by `let`. Outside quantifiers it uses each name once.
  void walk_proof(const SExpr& proof) {
    if (proof.starts_with("asserted") || proof.starts_with("forall")) return;
    if (proof.starts_with("let") && proof.size() > 1) {
      for (const SExpr& binding : proof[1].items) {
        if (binding.size() == 2) unread_.emplace(binding[0].text, &binding[1]);
      }
    }
    for (const SExpr& item : proof.items) walk_proof(item);
    if (proof.size() > 1 && proof[0].size() > 1 && proof[0][1].is_word("hyper-res")) add(proof.items.back());
  }

  void add(const SExpr& conclusion) {
    poll_interrupt();
    const Term call = read(conclusion);
    if (!call || !call.is(Op::Apply) || !predicates_.contains(call.symbol()) || !seen_.insert(call).second)
      return;
    Atom atom{call.symbol(), {}};
    for (const Term& arg : call.args()) {
      atom.args.push_back(arg.is_value() ? arg : evaluate(arg));
      if (!atom.args.back()) return;
    }
    atoms_.push_back(std::move(atom));
  }

  std::vector<Atom> take() { return std::move(atoms_); }

 private:
  /// Null if it can't be read.
  Term read(const SExpr& expression) {
    Terms names;
    Terms values;
    find_named_terms(expression, names, values);
    try {
      return substitute(reply_.term(expression, names), bind(names, values));
    } catch (const InputError&) {
      return {};
    }
  }

  void find_named_terms(const SExpr& expression, Terms& names, Terms& values) {
    for (const SExpr& item : expression.items) find_named_terms(item, names, values);
    if (!expression.is_symbol()) return;
    if (const auto entry = unread_.extract(expression.text)) {
      if (Term value = read(*entry.mapped())) named_.emplace(expression.text, std::move(value));
    }
    if (const auto found = named_.find(expression.text); found != named_.end()) {
      names.push_back(fresh_variable(expression.text, found->second.sort()));
      values.push_back(found->second);
    }
  }

  SmtLibReply reply_;
  std::unordered_set<Predicate> predicates_;
  std::unordered_map<std::string, const SExpr*> unread_;
  std::unordered_map<std::string, Term> named_;
  TermSet seen_;
  std::vector<Atom> atoms_;
};

std::vector<SExpr> parse_if_possible(std::string text) {
  try {
    return parse_sexprs(std::move(text));
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

std::vector<Atom> read_z3_refutation(std::string text, const Problem& problem, SmtLibNames& names) {
  const std::vector<SExpr> items = parse_if_possible(std::move(text));
  AtomCollector collector(problem, names);
  for (const SExpr& item : items) collector.walk_proof(item);
  return collector.take();
}

std::vector<Atom> read_eldarica_refutation(std::string_view text, const Problem& problem,
                                           SmtLibNames& names) {
  AtomCollector collector(problem, names);
  while (!text.empty()) {
    const std::size_t newline = text.rfind('\n');
    std::string_view line = text.substr(newline + 1);
    text.remove_suffix(std::min(line.size() + 1, text.size()));
    const std::size_t colon = line.find(": ");
    if (colon == std::string_view::npos) continue;
    line.remove_prefix(colon + 2);
    const std::string_view unnumbered = line.substr(0, line.find_last_not_of("0123456789, ") + 1);
    if (unnumbered.ends_with(" ->")) line = unnumbered.substr(0, unnumbered.rfind(' '));
    for (const SExpr& atom : parse_if_possible(std::string(line))) collector.add(atom);
  }
  return collector.take();
}

}  // namespace catabs
