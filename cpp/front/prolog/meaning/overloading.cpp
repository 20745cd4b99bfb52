// The part of Inference that finds what a name may mean and chooses among the meanings by sort.
#include <algorithm>

#include "front/prolog/meaning/bit_vectors.h"
#include "front/prolog/meaning/inference.h"
#include "support/interrupt.h"

namespace catabs::syntax {

std::vector<Meaning> Inference::meanings_of(const Tree& tree) const {
  if (tree.inferred_type != 0)
    return {{.op = Op::Construct, .constructor = datatypes_.inferred_constructor(tree)}};
  std::vector<Meaning> meanings;
  for (const ConstructorRef& constructor : datatypes_.constructors_named(tree.name)) {
    if (constructor.scheme().fields.size() != tree.args.size()) continue;
    meanings.push_back({.op = Op::Construct, .constructor = constructor});
  }
  if (!meanings.empty() && bit_vector_meaning(tree)) return meanings;
  if (const auto builtin = builtin_meaning(tree)) meanings.push_back(*builtin);
  if (!meanings.empty()) return meanings;
  if (tree.is("is_constructor", 2) || tree.is("field", 3)) return accessor_meanings(tree);
  reject_name(tree);
}

std::vector<Meaning> Inference::accessor_meanings(const Tree& tree) const {
  const Tree& name = tree.args[0];
  const std::vector<ConstructorRef>& constructors = datatypes_.constructors_named(name.name);
  if (!name.is_atom() || constructors.empty()) {
    if (mistakes_.is_excused(name)) throw AlreadyReported();
    throw InputError(name.place, "the first argument of " + tree.name + " must be the name of a constructor");
  }
  std::vector<Meaning> meanings;
  for (const ConstructorRef& constructor : constructors) {
    if (tree.name != "field") {
      meanings.push_back({.op = Op::Is, .constructor = constructor});
    } else if (const auto n = small_number(tree.args[1]);
               n && *n >= 1 && *n <= constructor.scheme().fields.size()) {
      meanings.push_back({.op = Op::Field, .constructor = constructor, .field = *n - 1});
    }
  }
  if (meanings.empty()) {
    throw InputError(tree.args[1].place, name.name + " has no such field", "fields are numbered from 1");
  }
  return meanings;
}

void Inference::reject_name(const Tree& tree) const {
  const std::string name = indicator(tree);
  if (predicates_.find(tree) != nullptr) {
    throw InputError(
        tree.place, name + " is a predicate, and cannot stand inside a term or a constraint",
        "call it as a goal of its own; between goals, write a comma for \"and\" and ; for \"or\"");
  }
  if (const std::string_view advice = advice_on_prolog_builtin(tree); !advice.empty()) {
    throw InputError(tree.place, "'" + tree.name + "' is not part of the language", std::string(advice));
  }
  const bool is_arithmetic = tree.is("min", 2) || tree.is("max", 2) || tree.is("abs", 1);
  std::vector<std::string> known = datatypes_.constructor_indicators();
  known.insert(known.end(), {"true/0", "false/0", "ite/3"});
  mistakes_.undefined(tree, "unknown constructor or function " + name,
                      is_arithmetic ? "write it with ite, as in ite(X >= Y, X, Y)"
                                    : did_you_mean(name, known,
                                                   "declare a constructor with :- type; a variable starts "
                                                   "with a capital letter"));
  throw AlreadyReported();
}

/// Takes as many arguments into account as the expression has so far.
bool Inference::unify_with(const Expression& expression, const Meaning& meaning) {
  const std::vector<Type> types = instantiate(meaning, types_);
  bool fits = types_.unify(types.back(), expression.type);
  for (std::size_t i = 0; fits && i < expression.args.size(); ++i) {
    fits = types_.unify(types[i], expression.args[i]->type);
  }
  return fits;
}

void Inference::discard_misfits(const Expression& expression, std::vector<Meaning>& meanings) {
  const SortFamily* result = types_.family(expression.type);
  std::erase_if(meanings, [&](const Meaning& meaning) {
    if (meaning.op == Op::Construct && result != nullptr && result != meaning.constructor.family) return true;
    const std::size_t mark = types_.mark();
    const bool fits = unify_with(expression, meaning);
    types_.undo_to(mark);
    return !fits;
  });
}

bool Inference::decide(Overload& overload, bool prefer_constructor) {
  poll_interrupt();
  Expression& expression = *overload.expression;
  const Tree& tree = *expression.tree;
  std::vector<Meaning>& meanings = overload.meanings;
  if (computes_width(expression.meaning)) {
    const std::optional<std::size_t> width = result_width(expression, types_);
    if (width) expect(tree, types_.apply(bit_vector_family(*width)), expression.type, overload.position);
    return width.has_value();
  }
  discard_misfits(expression, meanings);
  if (meanings.empty()) {
    throw InputError(tree.place, "no meaning of " + indicator(tree) + " fits the sorts here");
  }
  // A built-in comes last, and may give way to the one constructor of its name.
  if (meanings.size() > 1 && !(prefer_constructor && meanings[1].constructor.family == nullptr)) return false;
  expression.meaning = meanings.front();
  if (expression.meaning.op != Op::Construct) require_one_reading(tree);
  return unify_with(expression, expression.meaning);
}

void Inference::resolve_overloads() {
  const auto sweep = [&](bool prefer_constructor) {
    return std::erase_if(undecided_, [&](Overload& overload) {
      bool done = true;
      mistakes_.attempt([&] { done = decide(overload, prefer_constructor); });
      return done;
    });
  };
  do {
    // Sorts flow both ways through a term, so the sweeps alternate in direction.
    std::reverse(undecided_.begin(), undecided_.end());
  } while (sweep(false) > 0 || sweep(true) > 0);

  std::unordered_set<std::string> told;
  for (const Overload& overload : std::exchange(undecided_, {})) {
    // Names that wait for each other have one cause, so one message for a pair of types is enough.
    const Tree& tree = *overload.expression->tree;
    if (computes_width(overload.expression->meaning)) {
      if (told.insert("width").second) {
        mistakes_.error(tree.place, "the width of an argument of " + indicator(tree) + " is not determined",
                        "give the predicate a signature, or write (Term : bv(Width))");
      }
      continue;
    }
    const std::string choice = overload.meanings[0].constructor.family->name + " or to " +
                               overload.meanings[1].constructor.family->name;
    if (!told.insert(choice).second) continue;
    mistakes_.error(tree.place, describe(tree) + " could belong to " + choice,
                    "give the predicate a signature, or write (Term : Sort)");
  }
}

}  // namespace catabs::syntax
