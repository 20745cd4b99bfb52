#include "report/theorem_text.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify.h"
#include "evidence/origins.h"
#include "front/prolog/writing/prolog_terms.h"

namespace catabs {
namespace {

std::string comment_line(const std::string& text) { return "%   " + text + '\n'; }

/// One equation for each case, with constructors on the left in place of testers and selectors.
std::string equations_for(const Term& application, const Term& body) {
  if (!body.is(Op::Ite) || !body[0].is(Op::Is) || !body[0][0].is_variable()) {
    PrologWriter writer;
    const std::string left = writer.term(application);
    return comment_line(left + " = " + writer.term(body));
  }
  const Term& subject = body[0][0];
  std::string text;
  for (std::size_t index = 0; index < subject.sort().constructors().size(); ++index) {
    const Substitution shape{{subject, construct_fresh(subject.sort(), index)}};
    text += equations_for(substitute(application, shape), simplify(substitute(body, shape)));
  }
  return text;
}

}  // namespace

std::string theorem_text(const Proof& proof) {
  const Origins origins(proof);
  const auto has_origin = [&](const RecursiveFunction& function) {
    return origins.of_function.contains(function.symbol);
  };
  const auto is_plain = [](const Theorem& theorem) { return !theorem.has_hints() && !theorem.clause; };
  if (proof.functions.empty() ||
      (std::ranges::all_of(proof.functions, has_origin) && std::ranges::all_of(proof.theorems, is_plain))) {
    return "";
  }
  std::string text = "% Functions:\n";
  for (const RecursiveFunction& function : proof.functions) {
    text += equations_for(call(function.symbol, function.parameters), function.body);
  }
  text += "% What holds of the predicates:\n";
  for (const auto& [predicate, lemma] : proof.lemmas) {
    if (lemma.formula.is(Op::True)) continue;
    PrologWriter writer;
    const std::string atom = writer.atom({predicate, lemma.arguments});
    text += comment_line(atom + " ==> " + writer.formula(simplify(lemma.formula)));
  }
  std::string theorems;
  for (const Theorem& theorem : proof.theorems) {
    if (!theorem.clause) theorems += comment_line(PrologWriter().formula(theorem.formula));
  }
  return theorems.empty() ? text : text + "% Theorems, each by induction:\n" + theorems;
}

}  // namespace catabs
