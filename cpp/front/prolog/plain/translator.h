#pragma once

#include "front/prolog/plain/closures.h"
#include "front/prolog/plain/program.h"

namespace catabs::plain {

/// Translates goals, and the predicates that they reach and no others, to a first-order Program. A predicate
/// that calls an argument is copied for each closure.
class Translator {
 public:
  /// `checks_operands` is as for arithmetic_goal.
  Translator(Modules& modules, bool checks_operands, FreshVariables& fresh, syntax::Mistakes& mistakes,
             Program& program);

  /// Where a goal stands.
  struct Scope {
    Module* module;
    bool is_typed = false;
  };

  /// Throws InputError for what is outside the fragment.
  Goal translate(const Tree& goal, const Scope& scope);
  /// The index in the program. Its rules come with `finish`.
  std::size_t procedure_of(const Definition& definition, const Place& call,
                           std::map<std::size_t, Tree> closures = {});
  /// Translates the predicates that are still to do, and reports their mistakes.
  void finish();

 private:
  struct Pending {
    std::size_t procedure;
    const Definition* definition;
    std::map<std::size_t, Tree> closures;  ///< By position; qualified.
    Place call;                            ///< The first in the user's code that leads to it.
  };

  std::optional<Goal> control(const Tree& goal, const Scope& scope);
  std::optional<Goal> primitive(const Tree& goal, const Scope& scope);
  Goal call(const Definition& definition, const Tree& goal, const Scope& scope);
  Goal expand(const Definition& definition, const Tree& goal, const Scope& scope);
  Tree closure_in(const Tree& closure, const Scope& scope) const;
  const Definition* resolve(Module& module, const std::string& name, std::size_t arity);
  [[noreturn]] void refuse(const Tree& goal, const Scope& scope) const;
  Rule translate(const SourceRule& rule, const Pending& pending);

  Modules& modules_;
  bool checks_operands_;
  FreshVariables& fresh_;
  syntax::Mistakes& mistakes_;
  Program& program_;
  Closures closures_;
  std::map<std::pair<const Definition*, std::string>, std::size_t> procedures_;
  std::deque<Pending> pending_;
  std::optional<Place> library_call_;  ///< While an installed library is translated.
};

}  // namespace catabs::plain
