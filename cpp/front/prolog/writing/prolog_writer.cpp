#include "front/prolog/writing/prolog_writer.h"

#include <fmt/core.h>

#include "chc/build.h"
#include "chc/sharing.h"
#include "front/prolog/writing/prolog_terms.h"
#include "support/limits.h"
#include "support/words.h"

namespace catabs {
namespace {

constexpr SharingRule kPrologSharing{24, limits::kNestingDepth / 2};

std::vector<std::string> goals(PrologWriter& writer, const std::vector<Atom>& atoms) {
  std::vector<std::string> texts;
  texts.reserve(atoms.size());
  for (const Atom& atom : atoms) texts.push_back(writer.atom(atom));
  return texts;
}

/// `start` and then the goals, on one line if they fit.
std::string with_goals(const std::string& start, const std::vector<std::string>& goals) {
  const std::string line = start + " " + (goals.empty() ? "true" : join(goals, ", ")) + ".";
  return line.size() <= kPrologLineWidth || goals.empty() ? line
                                                          : start + "\n    " + join(goals, ",\n    ") + ".";
}

/// The parts with `separator` between them, in as few lines as fit. The first starts at column `indent`.
std::string filled(const std::vector<std::string>& parts, const std::string& separator, std::size_t indent) {
  constexpr std::size_t kClosing = 2;
  std::string text;
  std::size_t column = indent;
  for (const std::string& part : parts) {
    if (!text.empty()) {
      const bool fits = column + separator.size() + 1 + part.size() + kClosing <= kPrologLineWidth;
      text += separator + (fits ? " " : "\n" + std::string(indent, ' '));
      column = fits ? column + separator.size() + 1 : indent;
    }
    text += part;
    column += part.size();
  }
  return text;
}

/// The operands of a conjunction or a disjunction, between which a line may break, or else the whole formula.
std::vector<std::string> operands(PrologWriter& writer, const Term& formula) {
  if (!formula.is(Op::And) && !formula.is(Op::Or)) return {writer.formula(formula)};
  std::vector<std::string> texts;
  for (const Term& part : formula.args()) {
    const bool is_loose = part.is(Op::And) || part.is(Op::Or) || part.is(Op::Implies);
    texts.push_back(is_loose ? writer.term(part) : writer.formula(part));
  }
  return texts;
}

}  // namespace

std::string prolog_clause(const Clause& clause, const std::string& query_head, const PrologNames& names) {
  const Clause named = with_named_subterms(clause, kPrologSharing);
  PrologWriter writer(named, names);
  const std::string head = named.head ? writer.atom(*named.head) : prolog_operand(query_head);
  std::vector<std::string> body;
  for (const Term& constraint : named.constraints) body.push_back(writer.goal(constraint));
  for (const Atom& atom : named.body) body.push_back(writer.atom(atom));
  return body.empty() ? head + "." : with_goals(head + " :-", body);
}

std::string prolog_signature(const Predicate& predicate, const PrologNames& names) {
  std::vector<std::string> sorts;
  for (const Sort sort : predicate.sorts()) sorts.push_back(names.sort(sort));
  return ":- pred " + prolog_compound(names.predicate(predicate), sorts) + ".";
}

std::string prolog_directive(const Mode& mode, const PrologNames& names) {
  std::vector<std::string> directions;
  for (const bool is_input : mode.inputs) directions.emplace_back(is_input ? "in" : "out");
  return ":- mode " + prolog_compound(names.predicate(mode.predicate), directions) + ".";
}

std::string prolog_directive(const Catamorphism& catamorphism, const PrologNames& names) {
  return fmt::format(":- cata {}/{}-{}.", prolog_operand(names.predicate(catamorphism.predicate)),
                     catamorphism.predicate.arity(), catamorphism.subject + 1);
}

std::string prolog_directive(const SortAbstraction& abstraction, const PrologNames& names) {
  // Each atom stands twice so that results keep their names, which say what they are.
  Clause scope{std::nullopt, {}, abstraction.catas};
  scope.body.insert(scope.body.end(), abstraction.catas.begin(), abstraction.catas.end());
  PrologWriter writer(scope, names);
  return with_goals(":- cata_abs " + names.sort(abstraction.sort) + " ==>", goals(writer, abstraction.catas));
}

std::string prolog_directive(const Specification& specification, const PrologNames& names) {
  Clause scope{specification.atom, {}, specification.catas};
  scope.body.insert(scope.body.end(), specification.catas.begin(), specification.catas.end());
  PrologWriter writer(scope, names);
  const std::string start = ":- spec " + writer.atom(specification.atom) + " ==>";
  return with_goals(start, goals(writer, specification.catas));
}

std::string prolog_contract(const Atom& atom, const std::vector<Atom>& pre_catas, const Term& pre,
                            const std::vector<Atom>& post_catas, const Term& post) {
  Clause scope{atom, {pre, post}, pre_catas};
  scope.body.insert(scope.body.end(), post_catas.begin(), post_catas.end());
  PrologWriter writer(scope, PrologNames::unchanged());
  const std::string start = ":- spec " + writer.atom(atom) + " ==>";
  std::vector<std::string> before = goals(writer, pre_catas);
  if (before.empty() || !pre.is(Op::True)) before.push_back("constr(" + writer.formula(pre) + ")");
  std::vector<std::string> after = goals(writer, post_catas);
  after.push_back("constr(" + writer.formula(post) + ")");
  std::string line = start + " " + join(before, ", ") + " => " + join(after, ", ") + ".";
  if (line.size() <= kPrologLineWidth) return line;
  constexpr std::size_t kAfterArrow = std::string_view("    => ").size();
  constexpr std::size_t kInsideConstr = kAfterArrow + std::string_view("constr(").size();
  const std::string claim = filled(operands(writer, post), post.is(Op::Or) ? " v" : " &", kInsideConstr);
  after.pop_back();
  const std::string calls = after.empty() ? "" : filled(after, ",", kAfterArrow) + ",\n       ";
  return start + "\n    " + filled(before, ",", 4) + "\n    => " + calls + "constr(" + claim + ").";
}

}  // namespace catabs
