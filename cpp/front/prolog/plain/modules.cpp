#include "front/prolog/plain/modules.h"

#include <algorithm>

#include "front/common/file_bytes.h"
#include "front/common/text_decoding.h"
#include "front/prolog/plain/directives.h"
#include "front/prolog/plain/libraries.h"
#include "front/prolog/reading/includes.h"

namespace catabs::plain {
namespace {

/// Imports may form a cycle.
constexpr std::size_t kLongestImportChain = 16;

void note_alterations(const Tree& statement, std::map<std::string, Place>& altered) {
  static const auto altering = words_of("assert asserta assertz retract retractall abolish");
  visit(statement, [&](const Tree& goal) {
    if (!goal.is_compound() || !altering.contains(goal.name)) return;
    const Tree* head = goal.args.data();
    while (!goal.args.empty() && (head->is(":-", 2) || head->is(":", 2)))
      head = &head->args[head->name == ":" ? 1 : 0];
    const bool is_known = !goal.args.empty() && head->is_compound() && !head->is("/", 2);
    altered.emplace(is_known ? indicator(*head) : "", goal.place);
  });
}

SourceRule rule_of(Tree clause, FreshVariables& fresh) {
  if (clause.is("-->", 2)) return grammar_rule(clause, fresh);
  if (clause.is("=>", 2)) return matching_rule(clause, fresh);
  if (clause.is(":-", 2)) return {std::move(clause.args[0]), std::move(clause.args[1])};
  Tree body = applied("true", {}, clause.place);
  return {std::move(clause), std::move(body)};
}

bool has_meaning(const Definition& definition) {
  return !definition.rules.empty() || definition.signature || definition.is_dynamic || definition.obstacle;
}

/// Trees call both "[]", but SWI-Prolog tells them apart.
void refuse_quoted_nil(const Tree& statement) {
  visit(statement, [](const Tree& part) {
    if (part.is_quoted_nil)
      throw InputError(part.place, "catabs cannot tell the atom '[]' from the empty list",
                       "write [] or another atom");
  });
}

}  // namespace

Definition& definition_in(Module& module, const std::string& name, std::size_t arity) {
  return module.definitions.try_emplace(indicator(name, arity), Definition{name, arity, &module})
      .first->second;
}

Modules::Modules(const std::shared_ptr<const SourceFile>& file, bool is_typed, FreshVariables& fresh,
                 syntax::Mistakes& mistakes)
    : fresh_(fresh), mistakes_(mistakes) {
  modules_.push_back({"system", Module::Origin::BuiltIn});
  load(decode_text("the built-in library", std::string(built_in_library())), built_in(),
       Module::Origin::BuiltIn);
  main_ = &modules_.emplace_back(Module{"user"});
  const auto open = std::make_shared<OpenFile>(
      OpenFile{file, identity_of(file->name), main_, Module::Origin::User, {.is_typed = is_typed}, true});
  loaded_[open->identity] = main_;
  read_statements(open, false);
}

Module& Modules::load(const std::shared_ptr<const SourceFile>& file, Module& into, Module::Origin origin,
                      OpenFile* includer) {
  const auto open = std::make_shared<OpenFile>(OpenFile{file, identity_of(file->name), &into, origin});
  if (origin == Module::Origin::BuiltIn) open->syntax.operators = clpfd_operators();
  if (includer != nullptr) open->syntax = includer->syntax;
  loaded_[open->identity] = &into;
  read_statements(open, origin == Module::Origin::Installed);
  if (origin == Module::Origin::Installed)
    open->module->read_rest = [this, open] { read_statements(open, false); };
  if (includer != nullptr && open->module == &into) includer->syntax = open->syntax;
  return *open->module;
}

Module* Modules::load_installed(const std::string& library) {
  const std::string path = installed_library_path(library);
  const std::string identity = identity_of(path);
  if (identity.empty()) return nullptr;
  if (const auto known = loaded_.find(identity); known != loaded_.end()) return known->second;
  Module& nameless = modules_.emplace_back(Module{"", Module::Origin::Installed});
  return &load(decode_text(path, read_bytes(path)), nameless, Module::Origin::Installed);
}

void Modules::read_statements(const std::shared_ptr<OpenFile>& file, bool only_header) {
  const SourceText text(file->file);
  text.check_limits();
  for (const Module* const first = file->module;
       file->offset != kEndOfText && !(only_header && file->module != first);) {
    syntax::Source unread;
    for (Tree& statement : read_up_to_directive(text, file->syntax, file->offset, unread)) {
      mistakes_.attempt([&] {
        if (file->origin == Module::Origin::User && !file->is_skipping())
          note_alterations(statement, altered_);
        if (file->origin == Module::Origin::User && !file->syntax.is_typed) refuse_quoted_nil(statement);
        if (statement.is(":-", 1) || statement.is("?-", 1)) {
          Directives(*this, *file).apply(statement.args[0]);
        } else if (!file->is_skipping()) {
          add_clause(std::move(statement), *file);
        }
      });
    }
    for (Diagnostic& each : unread.diagnostics) {
      if (each.severity == Severity::Error) mistakes_.error(each.place, each.message, each.hint);
      if (each.severity != Severity::Error) mistakes_.warn(each.place, each.message, each.hint);
    }
    for (const std::string& word : unread.unread_words) mistakes_.excuse_names_in({.name = word});
  }
}

void Modules::add_clause(Tree clause, OpenFile& file) {
  const Place place = clause.place;
  const bool is_typed = file.syntax.is_typed;
  const bool must_match = clause.is("=>", 2);
  if (!is_typed) convert_strings(clause, file.double_quotes);
  fresh_.name_anonymous(clause);
  SourceRule rule = rule_of(std::move(clause), fresh_);
  if (is_qualified(rule.head) && rule.head.args[0].name == file.module->name)
    rule.head = Tree(rule.head.args[1]);
  const Tree& head = is_qualified(rule.head) ? rule.head.args[1] : rule.head;
  if (!head.is_compound() || head.is(",", 2) || head.is(";", 2) || head.is("[|]", 2)) {
    throw InputError(head.place, describe(head) + " cannot be the head of a clause",
                     "is a full stop or :- missing?");
  }
  if ((head.name == "term_expansion" || head.name == "goal_expansion") &&
      file.origin == Module::Origin::User) {
    throw InputError(head.place, head.name + " changes how the program is read, and nothing in a file is run",
                     "write out the clauses that it makes");
  }
  if (is_qualified(rule.head)) {
    altered_.emplace(indicator(head), place);
    return;
  }
  const auto doubt =
      std::ranges::find_if(file.branches, [](const OpenFile::Branch& branch) { return !branch.is_taken; });
  if (head.is("false", 0) || (is_typed && head.is("verimap", 1))) {
    if (file.is_main) claims_.push_back({applied(":-", {head, rule.body}, place), is_typed});
    return;
  }
  const bool is_inline = file.origin == Module::Origin::BuiltIn && head.is("inline", 1);
  if (is_inline) rule.head = Tree(head.args[0]);
  rule.head.place = place;
  const std::vector<std::string> known = variables_in(rule.head);
  add_lambdas(rule.body, {known.begin(), known.end()}, *file.module, loads("yall"));

  Definition& definition = definition_in(*file.module, rule.head.name, rule.head.args.size());
  if (doubt != file.branches.end()) {
    definition.obstacle = Diagnostic{Severity::Error, doubt->place,
                                     indicator(rule.head) + " depends on this condition, which is not run",
                                     "keep the branch that holds"};
  } else if (!definition.rules.empty() && definition.is_typed != is_typed) {
    throw InputError(file.is_standard ? definition.rules[0].head.place : place,
                     indicator(rule.head) + " is already defined by a standard file",
                     "rename yours, or remove it and use the standard one");
  } else if (!definition.rules.empty() && definition.file != file.identity && !definition.is_multifile) {
    definition.obstacle =
        Diagnostic{Severity::Error, place,
                   indicator(rule.head) + " is defined in two files, so the later replaces the earlier",
                   "rename one, or declare it multifile"};
  }
  definition.file = file.identity;
  definition.is_typed = is_typed;
  definition.is_inline = is_inline;
  definition.must_match = must_match;
  definition.rules.push_back(std::move(rule));
}

void Modules::add_lambdas(Tree& body, const Names& known, Module& module, bool are_compiled) {
  std::vector<SourceRule> lambdas;
  lift_lambdas(body, known, fresh_, lambdas);
  for (SourceRule& lambda : lambdas) {
    Definition& definition = definition_in(module, lambda.head.name, lambda.head.args.size());
    if (are_compiled && !copied_by(lambda).empty()) {
      const std::string name = user_name(copied_by(lambda)[0].name);
      definition.obstacle = Diagnostic{
          Severity::Error, lambda.head.place,
          "once library(yall) is loaded, it compiles this lambda, which then does not see the clause's " +
              name,
          "write  " + name + "/[...]>>Goal  to share it"};
    }
    definition.rules.push_back(std::move(lambda));
  }
}

Module& Modules::named(const std::string& name) {
  const auto found = std::ranges::find(modules_, name, &Module::name);
  return found != modules_.end() ? *found : built_in();
}

Definition* Modules::find_within(Module& module, const std::string& name, std::size_t arity,
                                 std::size_t depth) {
  if (module.read_rest) std::exchange(module.read_rest, {})();
  const std::string key = indicator(name, arity);
  if (const auto own = module.definitions.find(key);
      own != module.definitions.end() && has_meaning(own->second))
    return &own->second;
  for (const Import& import : module.imports) {
    const auto imported = import.names.find(key);
    if (imported != import.names.end() && depth < kLongestImportChain)
      return find_within(*import.module, imported->second, arity, depth + 1);
  }
  return nullptr;
}

Definition* Modules::find(Module& module, const std::string& name, std::size_t arity) {
  Definition* found = find_within(module, name, arity, 0);
  const bool imports_library = std::ranges::count(module.imports, &built_in(), &Import::module) > 0;
  if (found != nullptr || module.origin != Module::Origin::User) return found;
  found = find_within(modules_[1], name, arity, 0);
  return imports_library && found != nullptr && built_in().definitions.contains(indicator(name, arity))
             ? nullptr
             : found;
}

Definition* Modules::find_in_libraries(const std::string& name, std::size_t arity) {
  if (Definition* found = find_within(built_in(), name, arity, 0)) return found;
  const std::optional<std::string> library = library_defining(indicator(name, arity));
  Module* module = library && !library->empty() ? load_installed(*library) : nullptr;
  return module != nullptr ? find_within(*module, name, arity, 0) : nullptr;
}

void Modules::require_static(const Definition& definition, const Place& call) const {
  if (definition.obstacle) throw InputError({*definition.obstacle});
  const std::string name = indicator(definition.name, definition.arity);
  auto altered = altered_.find(name);
  if (altered == altered_.end() && definition.is_dynamic) altered = altered_.find("");
  const bool is_open = definition.is_dynamic || definition.is_multifile;
  if (is_open && (altered != altered_.end() || definition.module->origin == Module::Origin::Installed)) {
    throw InputError(call,
                     "the clauses of " + name + " may change" +
                         (altered == altered_.end() ? "" : " at " + to_string(altered->second)),
                     "pass that state as an argument, such as a list of its facts");
  }
}

}  // namespace catabs::plain
