#pragma once

#include "front/prolog/meaning/mistakes.h"

namespace catabs::syntax {

/// A statement or the argument of a directive, with the statement's position in the source.
struct Numbered {
  std::size_t order;
  Tree tree;
};

struct Rule {
  std::size_t order;
  Place place;
  Statement head;
  std::optional<Tree> body;
};

/// The statements of a source by kind. Directives stand without their names, one item each.
struct Outline {
  std::vector<Statement> types;
  std::vector<Statement> signatures;
  std::vector<Statement> modes;
  std::vector<Statement> catas;
  std::vector<Numbered> abstractions;
  std::vector<Numbered> specs;
  std::vector<Numbered> queries;
  std::vector<Rule> rules;
  std::vector<Tree> sort_hints;  ///< The signatures in verimap(pred_smtvars_types([...])).
};

/// Reports unknown directives, and drops those that mean nothing to catabs.
Outline outline_of(std::vector<Statement> statements, Mistakes& mistakes);

bool is_directive(const std::string& name);
/// One that only a Prolog program has.
bool is_prolog_directive(const std::string& name);
/// Whether the argument of use_module is library(catabs), or a path to it.
bool names_the_library(const Tree& tree);
/// The error for `:- name ...` when that is no directive.
Diagnostic unknown_directive(const std::string& name, const Place& place);

}  // namespace catabs::syntax
