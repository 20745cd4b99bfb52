#include "front/prolog/plain/openness.h"

#include <algorithm>

#include "front/prolog/plain/arithmetic.h"
#include "front/prolog/plain/spreading.h"

namespace catabs::plain {
namespace {

using Kind = Goal::Kind;
using Shape = TermClasses::Shape;

/// Visits the goals of the untyped rules, with the indices of their procedure and rule.
void for_each_goal(const Program& program,
                   const std::function<void(const Goal&, std::size_t, std::size_t)>& visitor) {
  for (std::size_t index = 0; index < program.size(); ++index) {
    for (std::size_t rule = 0; !program[index].is_typed && rule < program[index].rules.size(); ++rule) {
      for (const Goal& goal : program[index].rules[rule].body.parts) visitor(goal, index, rule);
    }
  }
}

bool tests_for_number(const Goal& goal) {
  return goal.is(Kind::TypeTest) && (goal.term.name == "integer" || goal.term.name == "number");
}

/// Exempts the terms that cannot hold one of the class.
Quality about_class(ClassId id, const TermClasses& classes) {
  return {.is_exempt = [id, &classes, holders = std::map<ClassId, bool>()](const Tree& term) mutable {
    if (term.inferred_type == 0) return true;
    const auto [holds, is_new] = holders.try_emplace(classes.find(term.inferred_type));
    if (is_new) holds->second = holds->first == id || classes.within(holds->first).contains(id);
    return !holds->second;
  }};
}

class Openness {
 public:
  explicit Openness(const TypedProgram& typed) : program_(typed.program), classes_(typed.classes) {}

  std::set<ClassId> run() {
    std::set<ClassId> used;
    for (const Procedure& procedure : program_) used.merge(classes_in(procedure, true));
    for (const ClassId id : std::set(used)) used.merge(classes_.within(id));
    std::set<ClassId> open;
    for (const ClassId id : used) {
      const bool may_open =
          !classes_[id].declared && (classes_[id].is_tested || classes_.shape(id) == Shape::Mixed);
      if (may_open && (!has_value(id, {}) || shows_strangers(id))) open.insert(id);
    }
    return open;
  }

 private:
  /// Of its terms, or only of those that it takes apart or tests.
  std::set<ClassId> classes_in(const Procedure& procedure, bool with_variables) const {
    std::set<ClassId> found;
    const auto note = [&](const Tree& tree, bool variables) {
      visit(tree, [&](const Tree& term) {
        if (term.inferred_type != 0 && (variables || !term.is_variable()))
          found.insert(classes_.find(term.inferred_type));
      });
    };
    for (const Rule& rule : procedure.rules) {
      note(rule.head, with_variables);
      for (const Goal& goal : rule.body.parts) note(goal.term, with_variables || goal.is(Kind::TypeTest));
    }
    return found;
  }

  bool has_value(ClassId id, std::set<ClassId> path) const {
    if (!path.insert(classes_.find(id)).second) return false;
    const std::vector<Member>& members = classes_[id].members;
    const auto is_leaf = [](const Member& member) { return member.fields.empty() || member.is_number(); };
    return members.empty() || std::ranges::any_of(members, is_leaf) ||
           std::ranges::any_of(members, [&](const Member& member) {
             return std::ranges::all_of(member.fields, [&](ClassId field) { return has_value(field, path); });
           });
  }

  bool is_finite(ClassId id) const {
    std::set<ClassId> parts = classes_.within(id);
    parts.insert(id);
    return std::ranges::none_of(parts, [&](ClassId part) {
      const std::vector<Member>& members = classes_[part].members;
      return members.empty() || std::ranges::any_of(members, &Member::is_number) ||
             classes_.within(part).contains(part);
    });
  }

  bool inspects(std::size_t procedure, ClassId id) {
    const auto [inspected, is_new] = inspected_.try_emplace(procedure);
    for (const std::size_t reached : is_new ? reached_from(program_, procedure) : std::set<std::size_t>())
      inspected->second.merge(classes_in(program_[reached], false));
    return inspected->second.contains(id);
  }

  /// Whether a term that the class doesn't name may get to a goal that tells it from the named ones.
  bool shows_strangers(ClassId id) {
    Quality named = about_class(id, classes_);
    named.establish = [](const Goal& goal, Names& known) {
      if (!goal.is(Kind::Formula) && !tests_for_number(goal)) return;
      for (std::string& name : variables_in(goal.term)) known.insert(std::move(name));
    };
    Spreading spreading(program_, std::move(named));
    std::vector<std::vector<Names>> known;
    const bool finite = is_finite(id);
    bool shows = false;
    for_each_goal(program_, [&](const Goal& goal, std::size_t procedure, std::size_t rule) {
      const bool is_condition = goal.is(Kind::Negation) || goal.is(Kind::First);
      const bool tells = is_condition            ? finite || inspects(goal.callee, id)
                         : goal.is(Kind::Differ) ? finite
                                                 : goal.is(Kind::TypeTest) && goal.term.name != "$list";
      if (!tells || shows) return;
      const Trees& args = goal.term.is("\\+", 1) ? goal.term.args[0].args : goal.term.args;
      for (std::size_t i = 0; i < (goal.is(Kind::First) ? goal.inputs : args.size()); ++i) {
        if (spreading.has(args[i], {}) ||
            (goal.is(Kind::TypeTest) && classes_.find(args[i].inferred_type) != id))
          continue;
        if (known.empty()) known = spreading.in_all_uses([](const Rule&) { return Names(); });
        shows = shows || !spreading.has(args[i], known[procedure][rule]);
      }
    });
    return shows;
  }

  const Program& program_;
  const TermClasses& classes_;
  std::map<std::size_t, std::set<ClassId>> inspected_;
};

/// The inputs of a query that arithmetic meets first are numbers by assumption.
Names first_met_as_numbers(const Rule& query) {
  Names seen;
  Names numbers;
  for (const Goal& goal : query.body.parts) {
    for (const std::string& name : variables_in(goal.term)) {
      if (seen.insert(name).second && goal.is(Kind::Formula)) numbers.insert(name);
    }
  }
  return numbers;
}

/// Reports the operands of the class that may be terms such as 1 + 2, which Prolog would evaluate.
void check_unevaluated(const TypedProgram& typed, ClassId id, syntax::Mistakes& mistakes) {
  const TermClasses& classes = typed.classes;
  Quality evaluated = about_class(id, classes);
  evaluated.is_spoilt = [&](const Tree& term) {
    return term.is_compound() && classes.find(term.inferred_type) == id &&
           prolog_evaluates(term.name, term.args.size());
  };
  evaluated.establish = [](const Goal& goal, Names& known) {
    if (tests_for_number(goal)) known.insert(goal.term.args[0].name);
    if (goal.arithmetic.timing == Arithmetic::Timing::Evaluated)
      known.insert(goal.arithmetic.solvable.begin(), goal.arithmetic.solvable.end());
  };
  Spreading spreading(typed.program, std::move(evaluated));
  const std::vector<std::vector<Names>> known = spreading.in_all_uses(first_met_as_numbers);
  for_each_goal(typed.program, [&](const Goal& goal, std::size_t procedure, std::size_t rule) {
    visit(goal.term, [&](const Tree& operand) {
      if (!goal.is(Kind::Formula) || !operand.is_variable() || classes.find(operand.inferred_type) != id ||
          spreading.has(operand, known[procedure][rule]))
        return;
      mistakes.error(operand.place,
                     "this may be bound to a term such as A + B or inf, which catabs does not evaluate here",
                     "compute it with is or #= where it is made, since = and arguments only build terms; "
                     "for a missing bound use an atom such as none");
    });
  });
}

}  // namespace

std::set<ClassId> open_classes(const TypedProgram& typed) { return Openness(typed).run(); }

bool mixes_numbers(const TypedProgram& typed, const std::set<ClassId>& open) {
  bool mixes = false;
  for_each_goal(typed.program, [&](const Goal& goal, std::size_t, std::size_t) {
    visit(goal.term, [&](const Tree& operand) {
      if (!goal.is(Kind::Formula) || !operand.is_variable()) return;
      mixes = mixes || typed.classes.shape(operand.inferred_type) != Shape::Number ||
              open.contains(typed.classes.find(operand.inferred_type));
    });
  });
  return mixes;
}

void check_operands(const TypedProgram& typed, syntax::Mistakes& mistakes) {
  const TermClasses& classes = typed.classes;
  const auto is_operation = [](const Member& member) {
    return prolog_evaluates(member.name, member.fields.size());
  };
  std::set<ClassId> with_others;
  for_each_goal(typed.program, [&](const Goal& goal, std::size_t, std::size_t) {
    if (goal.is(Kind::TypeTest) && is_one_of(goal.term.name, "atom atomic compound callable string"))
      with_others.insert(classes.find(goal.term.args[0].inferred_type));
  });
  std::set<ClassId> with_expressions;
  for_each_goal(typed.program, [&](const Goal& goal, std::size_t, std::size_t) {
    visit(goal.term, [&](const Tree& term) {
      if (term.inferred_type == 0) return;
      const ClassId id = classes.find(term.inferred_type);
      if (term.kind == Tree::Kind::Fraction && !classes.is_rational(id))
        mistakes.error(term.place, "a floating-point number is not exact",
                       "use integers, or library(clpq) for rational numbers");
      if (!goal.is(Kind::Formula) || (classes.shape(id) == Shape::Number && !with_others.contains(id)))
        return;
      if (goal.arithmetic.timing == Arithmetic::Timing::Ordered) {
        mistakes.error(goal.term.place,
                       "catabs knows the standard order of numbers only, and other terms may get here",
                       "compare a number that stands for the term, or use == and \\==");
      } else if (std::ranges::any_of(classes[id].members, is_operation)) {
        with_expressions.insert(id);
      }
    });
  });
  for (const ClassId id : with_expressions) check_unevaluated(typed, id, mistakes);
}

}  // namespace catabs::plain
