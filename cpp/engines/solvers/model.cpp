#include "engines/solvers/model.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "front/smtlib/smtlib_reply.h"
#include "smt/solver.h"
#include "support/diagnostic.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// Reads definitions that may use each other in any order.
class DefinitionReader {
 public:
  DefinitionReader(const SExpr& model, SmtLibNames& names) : names_(names), reply_(names) {
    for (const SExpr& item : model.items) {
      if (item.starts_with("define-fun") && item.size() > 1) unread_.emplace(item[1].text, &item);
    }
  }

  /// Nothing if the model leaves the predicate out.
  std::optional<Lemma> lemma_of(const Predicate& predicate) {
    const std::string name = names_.symbol(predicate);
    read(name);
    const auto found = definitions_.find(name);
    if (found == definitions_.end()) return {};
    const auto& [_, parameters, body] = found->second;
    if (!std::ranges::equal(parameters, predicate.sorts(), {}, &Term::sort) || !body.sort().is_bool() ||
        any_subterm(body, [](const Term& part) { return part.is(Op::Apply); })) {
      throw InputError({},
                       fmt::format("the definition of {} is ill-sorted or circular", to_string(predicate)));
    }
    return Lemma{parameters, {}, body};
  }

 private:
  void read(const std::string& name) {
    const auto entry = unread_.extract(name);
    if (entry.empty()) return;
    poll_interrupt();
    read_those_in(entry.mapped()->items.back());
    definitions_.emplace(name, reply_.define_fun(*entry.mapped()));
  }

  void read_those_in(const SExpr& expression) {
    if (expression.is_symbol()) read(expression.text);
    for (const SExpr& item : expression.items) read_those_in(item);
  }

  SmtLibNames& names_;
  SmtLibReply reply_;
  std::unordered_map<std::string, const SExpr*> unread_;
  std::unordered_map<std::string, SmtLibReply::Definition> definitions_;
};

/// Those that hold of something if all constraints are ignored.
std::unordered_set<Predicate> productive_predicates(const Problem& problem) {
  const ClauseIndex index(problem);
  std::unordered_set<Predicate> productive;
  const auto fires = [&](std::size_t clause) {
    return std::ranges::all_of(problem.clauses[clause].body,
                               [&](const Atom& atom) { return productive.contains(atom.predicate); });
  };
  for (const Component& component : components_from(problem, problem.predicates)) {
    for (bool grew = true; grew;) {
      poll_interrupt();
      grew = false;
      for (const Predicate& predicate : component) {
        if (std::ranges::any_of(index.defining(predicate), fires) && productive.insert(predicate).second) {
          grew = true;
        }
      }
    }
  }
  return productive;
}

/// Gives up at the first failure, since each one takes long.
void eliminate_quantifiers(std::vector<PredicateLemma>& model) {
  for (PredicateLemma& entry : model) {
    Term eliminated = smt::eliminate_quantifiers(entry.lemma.formula);
    if (!eliminated) return;
    entry.lemma.formula = std::move(eliminated);
  }
}

}  // namespace

std::vector<PredicateLemma> read_model(std::string text, const Problem& problem, SmtLibNames& names) {
  const std::vector<SExpr> items = parse_sexprs(std::move(text));
  if (items.empty() || !items.front().is_list() || items.front().starts_with("error")) {
    throw InputError({}, "there is none");
  }
  DefinitionReader definitions(items.front(), names);
  // Solvers leave out what can never hold and what no query depends on.
  const std::unordered_set<Predicate> productive = productive_predicates(problem);
  std::vector<PredicateLemma> model;
  for (const Predicate& predicate : problem.predicates) {
    std::optional<Lemma> lemma = definitions.lemma_of(predicate);
    if (!lemma) lemma = Lemma{fresh_atom(predicate).args, {}, boolean(productive.contains(predicate))};
    model.push_back({predicate, std::move(*lemma)});
  }
  eliminate_quantifiers(model);
  return model;
}

}  // namespace catabs
