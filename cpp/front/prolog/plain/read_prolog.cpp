// Plain Prolog is translated to the input language in these steps:
//   modules     the files, as data              translator   goals of a few kinds, without closures
//   quantifiers the inputs of each property     lowering     rules without control, for each mode
//   typing      classes of terms                openness     which classes need further values
//   statements  clauses, types and signatures
// What is left of negation is made exact by negation/, once the clauses have sorts.
#include "front/prolog/plain/read_prolog.h"

#include <algorithm>

#include "front/prolog/meaning/elaborate.h"
#include "front/prolog/plain/claims.h"
#include "front/prolog/plain/lowering.h"
#include "front/prolog/plain/openness.h"
#include "front/prolog/plain/quantifiers.h"
#include "front/prolog/plain/statements.h"
#include "front/prolog/plain/style.h"
#include "front/prolog/plain/variants.h"
#include "front/prolog/reading/includes.h"

namespace catabs::plain {
namespace {

Program lowered(Program program, syntax::Mistakes& mistakes) {
  const std::size_t written = program.size();
  for (std::size_t index = 0; index < written; ++index) {
    if (!program[index].property) continue;
    choose_inputs(program, index, mistakes);
    for (const Tree& input : program[index].rules[0].head.args)
      program[index].property->inputs.push_back(input.name);
  }
  Spreading ground(program, groundness(false));
  Lowering lowering(program, ground, mistakes);
  for (const bool roots : {true, false}) {
    for (std::size_t index = 0; index < written; ++index) {
      if (roots ? program[index].is_root : program[index].property.has_value())
        lowering.lower(index, std::vector(program[index].arity, Binding::Ground));
    }
  }
  mistakes.throw_errors();
  Program result = merge_variants(std::move(lowering.result()), lowering.origins());
  exclude_errors(result);
  drop_unused(result);
  return result;
}

/// compare/3 gives atoms that a typed file is unlikely to declare.
void declare_orders(const Program& program, Trees& directives) {
  std::optional<Place> use;
  bool is_declared = false;
  for (const Tree& directive : directives)
    visit(directive, [&](const Tree& part) { is_declared = is_declared || part.is("<", 0); });
  for (const Procedure& procedure : program) {
    for (const Rule& rule : procedure.rules) {
      visit(rule.body, [&](const Goal& goal) {
        if (goal.is(Goal::Kind::Equal) && goal.term.args[1].is("<", 0)) use = goal.term.place;
      });
    }
  }
  if (!use || is_declared) return;
  const auto op = [&](const char* name, Trees args = {}) { return applied(name, std::move(args), *use); };
  directives.push_back(op(
      ":-", {op("type", {op("--->", {op("comparison"), op(";", {op("<"), op(";", {op("="), op(">")})})})})}));
}

syntax::Source translated(const std::shared_ptr<const SourceFile>& file, bool is_typed,
                          bool checks_operands = false) {
  syntax::Source source{{file}};
  syntax::Mistakes mistakes(source);
  FreshVariables fresh;
  Modules modules(file, is_typed, fresh, mistakes);
  Program program;
  Translator translator(modules, checks_operands, fresh, mistakes, program);
  Trees directives = read_claims(modules, is_typed, translator, mistakes, program);
  translator.finish();
  mistakes.throw_errors();
  program = lowered(std::move(program), mistakes);

  if (is_typed) {
    declare_orders(program, directives);
    write_statements(program, nullptr, fresh, source);
  } else {
    Trees types;
    for (const Tree& directive : directives) {
      if (directive.args[0].is("type", 1)) types.push_back(directive.args[0].args[0]);
    }
    const TypedProgram typed = infer_classes(program, types);
    std::set<ClassId> open = open_classes(typed);
    check_operands(typed, mistakes);
    mistakes.throw_errors();
    if (!checks_operands && mixes_numbers(typed, open)) return translated(file, false, true);
    Sorts sorts(typed.classes, std::move(open), types, source.inferred_types);
    write_statements(typed.program, &sorts, fresh, source);
  }
  for (Tree& directive : directives) source.statements.push_back({std::move(directive)});
  source.diagnostics = mistakes.warnings();
  return source;
}

}  // namespace
}  // namespace catabs::plain

namespace catabs {

/// What the input language reads keeps that meaning, unless it calls a library.
Problem read_prolog_file(const std::shared_ptr<const SourceFile>& file, std::vector<Diagnostic>& warnings) {
  syntax::Source source = read_with_includes(file);
  const plain::Marks marks = plain::marks_of(source);
  const bool is_declared = marks.declares || marks.has_connectives;
  const bool is_typed = is_declared || (marks.evaluates_terms && !marks.uses_prolog);
  const bool needs_prolog = marks.uses_prolog || marks.negates || marks.claims_calls;
  if (!marks.calls_library && (is_typed || !needs_prolog || (!marks.has_property && !marks.uses_prolog))) {
    try {
      Problem problem = syntax::elaborate(std::move(source), warnings);
      if (!is_typed) std::ranges::copy(marks.doubts_as_typed, std::back_inserter(warnings));
      return problem;
    } catch (const LimitError&) {
      throw;
    } catch (const InputError&) {
      if (!marks.uses_prolog && (!marks.has_property || (is_typed && !marks.negates))) throw;
    }
  }
  Problem problem = syntax::elaborate(plain::translated(file, is_typed), warnings);
  if (!is_typed) std::ranges::copy(marks.doubts_as_plain, std::back_inserter(warnings));
  return problem;
}

}  // namespace catabs
