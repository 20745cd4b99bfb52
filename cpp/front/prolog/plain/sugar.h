#pragma once

#include "front/prolog/plain/trees.h"

// What SWI-Prolog turns into ordinary clauses as it loads them.
namespace catabs::plain {

struct SourceRule {
  Tree head;
  Tree body;
};

/// The goal that parses `body` from the list `before`, leaving `after`.
Tree grammar_goal(const Tree& body, const Tree& before, const Tree& after, FreshVariables& fresh);
/// The clause of `Head --> Body`.
SourceRule grammar_rule(const Tree& rule, FreshVariables& fresh);

/// The clause of `Head => Body`, which matches its arguments and then cuts.
SourceRule matching_rule(const Tree& rule, FreshVariables& fresh);

/// Writes strings as the flag double_quotes says.
void convert_strings(Tree& tree, const std::string& flag);

/// Replaces each `Parameters >> Goal` in the body by the closure of a new predicate, whose clause goes to
/// `lambdas`. It shares the variables in `known` and those that come before it.
void lift_lambdas(Tree& body, Names known, FreshVariables& fresh, std::vector<SourceRule>& lambdas);
/// The variables that a lifted lambda takes from its clause without listing them before a `/`.
const Trees& copied_by(const SourceRule& lambda);

/// `closure` with more arguments.
Tree extended(Tree closure, const Trees& arguments);

}  // namespace catabs::plain
