#include "front/prolog/plain/directives.h"

#include <algorithm>

#include "front/common/file_bytes.h"
#include "front/common/text_decoding.h"
#include "front/prolog/meaning/outline.h"
#include "front/prolog/reading/includes.h"

namespace catabs::plain {
namespace {

/// The members of a list or of a conjunction.
Trees items_of(const Tree& tree) {
  if (std::optional<Trees> elements = elements_of(tree)) return *elements;
  Trees items;
  for (const Tree* item : syntax::operands(tree, ",")) items.push_back(*item);
  return items;
}

/// Of Name/Arity or Name//Arity.
std::optional<std::pair<std::string, std::size_t>> indicated(const Tree& tree) {
  if (!tree.is("/", 2) && !tree.is("//", 2)) return {};
  const std::optional<std::size_t> arity = small_number(tree.args[1]);
  const Tree& name = is_qualified(tree.args[0]) ? tree.args[0].args[1] : tree.args[0];
  if (!arity || !name.is_atom()) return {};
  return {{name.name, *arity + (tree.name == "//" ? 2 : 0)}};
}

std::vector<OperatorDeclaration> operators_of(const Tree& declaration) {
  constexpr std::size_t kHighestPriority = 1200;
  const std::optional<std::size_t> priority = small_number(declaration.args[0]);
  std::vector<OperatorDeclaration> operators;
  for (const Tree& item : elements_of(declaration.args[2]).value_or(Trees{declaration.args[2]})) {
    const Tree& name = is_qualified(item) ? item.args[1] : item;
    if (!priority || *priority > kHighestPriority || !name.is_atom() ||
        !is_one_of(declaration.args[1].name, "xfx xfy yfx fy fx xf yf")) {
      throw InputError(declaration.place, "an operator is declared as op(Priority, Type, Name)",
                       "for example  :- op(700, xfx, likes).");
    }
    operators.push_back(
        {static_cast<int>(*priority), declaration.args[1].name, name.name, declaration.place});
  }
  return operators;
}

/// An installed library asks for its own shortcuts in C, and has clauses that mean the same otherwise.
std::optional<bool> truth_of(const Tree& condition, Module::Origin origin) {
  if (condition.is("true", 0)) return true;
  if (condition.is("false", 0) || condition.is("fail", 0)) return false;
  if (origin == Module::Origin::Installed && condition.is("current_predicate", 1) &&
      text_of(condition.args[0]).starts_with("'$"))
    return false;
  return {};
}

std::vector<bool> inputs_of(const Tree& mode) {
  std::vector<bool> inputs;
  inputs.reserve(mode.args.size());
  for (const Tree& arg : mode.args) inputs.push_back(arg.name != "out" && arg.name != "-");
  return inputs;
}

}  // namespace

std::vector<OperatorDeclaration> clpfd_operators() {
  std::vector<OperatorDeclaration> operators{
      {760, "yfx", "#<==>"}, {750, "xfy", "#==>"}, {750, "yfx", "#<=="}, {740, "yfx", "#\\/"},
      {730, "yfx", "#\\"},   {720, "yfx", "#/\\"}, {710, "fy", "#\\"},   {450, "xfx", ".."}};
  for (const char* name : {"#>", "#<", "#>=", "#=<", "#=", "#\\=", "in", "ins"})
    operators.push_back({700, "xfx", name});
  return operators;
}

bool Modules::OpenFile::is_skipping() const {
  return in_tests ||
         std::ranges::any_of(branches, [](const Branch& branch) { return branch.is_taken == false; });
}

void Modules::Directives::apply(const Tree& directive) {
  static const auto harmless = words_of(
      "initialization meta_predicate discontiguous public license style_check encoding set_prolog_flag "
      "create_prolog_flag det module_transparent volatile predicate_options use_foreign_library debug "
      "nodebug "
      "set_module noprofile require true ignore fun logic");
  const std::string& name = directive.name;
  const Trees& args = directive.args;
  if (name == "begin_tests" || name == "end_tests") file_.in_tests = name == "begin_tests";
  if (apply_conditional(directive) || file_.is_skipping() || name == "end_tests") return;
  if (directive.is(",", 2)) {
    for (const Tree& part : args) apply(part);
  } else if (directive.is("module", 2)) {
    start_module(args[0], args[1]);
  } else if (directive.is("op", 3)) {
    std::ranges::move(operators_of(directive), std::back_inserter(file_.syntax.operators));
  } else if (directive.is("include", 1)) {
    include(args[0]);
  } else if (directive.is("[|]", 2)) {
    use(directive, nullptr);
  } else if (is_one_of(name, "use_module ensure_loaded consult autoload reexport") && !args.empty()) {
    use(args[0], args.size() > 1 ? &args[1] : nullptr);
    for (const Import& import : name == "reexport" ? file_.module->imports : std::vector<Import>())
      std::ranges::copy(import.module->exports, std::back_inserter(file_.module->exports));
  } else if (directive.is("set_prolog_flag", 2) && args[0].is("double_quotes", 0)) {
    file_.double_quotes = args[1].name;
  } else if (is_one_of(name, "dynamic thread_local multifile table") && !args.empty()) {
    declare(name, args[0]);
  } else if (syntax::is_directive(name) && !harmless.contains(name)) {
    add_claim(directive);
  } else if (!harmless.contains(name) && file_.is_main) {
    modules_.mistakes_.warn(directive.place, "this directive is not run",
                            syntax::did_you_mean(name, {"spec", "query", "mode"}));
  }
}

bool Modules::Directives::apply_conditional(const Tree& directive) {
  std::vector<OpenFile::Branch>& branches = file_.branches;
  if (directive.is("if", 1)) {
    branches.push_back({truth_of(directive.args[0], file_.origin), false, directive.place});
    return true;
  }
  if (!directive.is("elif", 1) && !directive.is("else", 0) && !directive.is("endif", 0)) return false;
  if (branches.empty()) throw InputError(directive.place, "this has no :- if before it");
  OpenFile::Branch& branch = branches.back();
  branch.was_taken = branch.was_taken || branch.is_taken == true;
  if (directive.name == "endif") {
    branches.pop_back();
  } else if (branch.was_taken) {
    branch.is_taken = false;
  } else if (branch.is_taken) {
    branch.is_taken = directive.args.empty() ? true : truth_of(directive.args[0], file_.origin);
  }
  return true;
}

void Modules::Directives::start_module(const Tree& name, const Tree& exports) {
  if (file_.origin == Module::Origin::BuiltIn) return;
  Module& module = modules_.modules_.emplace_back(Module{name.name, file_.origin});
  modules_.loaded_[file_.identity] = file_.module = &module;
  if (file_.is_main) modules_.main_ = &module;
  for (const Tree& item : elements_of(exports).value_or(Trees())) {
    if (item.is("op", 3))
      std::ranges::move(operators_of(item), std::back_inserter(module.exported_operators));
    if (const auto predicate = indicated(item)) module.exports.push_back(*predicate);
  }
  std::ranges::copy(module.exported_operators, std::back_inserter(file_.syntax.operators));
}

void Modules::Directives::add_claim(const Tree& directive) {
  if (directive.args.size() != 1)
    throw InputError(directive.place, "the directive " + directive.name + " takes one argument");
  if (file_.origin == Module::Origin::Installed) return;
  const bool is_signature = directive.name == "pred";
  for (const Tree& item : is_signature || directive.name == "mode" ? items_of(directive.args[0]) : Trees()) {
    if (!item.is_compound() || item.is("false", 0)) continue;
    Definition& definition = definition_in(*file_.module, item.name, item.args.size());
    if (is_signature) definition.signature = item;
    if (is_signature) definition.is_typed = file_.syntax.is_typed;
    if (!is_signature) definition.declared_inputs = inputs_of(item);
  }
  if (file_.is_main) modules_.claims_.push_back({directive, file_.syntax.is_typed, file_.is_standard});
}

void Modules::Directives::include(const Tree& name) {
  const IncludedFile included = find_included(name, file_.file->name);
  if (!modules_.loaded_.emplace(included.identity, file_.module).second) return;
  const auto inner = std::make_shared<OpenFile>(file_);
  inner->file = included.read(name.place);
  inner->offset = 0;
  inner->is_standard = included.is_standard;
  if (included.is_standard) inner->syntax = {.is_typed = true};
  modules_.read_statements(inner, false);
  if (included.is_standard) return;
  file_.syntax = inner->syntax;
  file_.double_quotes = inner->double_quotes;
}

void Modules::Directives::use(const Tree& name, const Tree* list) {
  if (const std::optional<Trees> names = elements_of(name)) {
    for (const Tree& each : *names) use(each, nullptr);
    return;
  }
  if (syntax::names_the_library(name)) return;
  Module* module = open(name);
  if (module == nullptr || module == file_.module) return;
  std::ranges::copy(module->exported_operators, std::back_inserter(file_.syntax.operators));
  Import import{module};
  const bool has_exceptions = list != nullptr && list->is("except", 1);
  if (list == nullptr || has_exceptions) {
    for (const auto& [exported, arity] : module->exports)
      import.names.emplace(indicator(exported, arity), exported);
  }
  for (const Tree& item : list == nullptr ? Trees() : items_of(has_exceptions ? list->args[0] : *list)) {
    const bool is_renamed = item.is("as", 2);
    const auto predicate = indicated(is_renamed ? item.args[0] : item);
    if (!predicate) continue;
    if (has_exceptions) import.names.erase(indicator(predicate->first, predicate->second));
    if (is_renamed || !has_exceptions)
      import.names[indicator(is_renamed ? item.args[1].name : predicate->first, predicate->second)] =
          predicate->first;
  }
  file_.module->imports.push_back(std::move(import));
}

/// Null for a library that is not installed, whose predicates are then unknown.
Module* Modules::Directives::open(const Tree& name) {
  if (!name.is("library", 1)) {
    if (file_.origin != Module::Origin::User) return nullptr;
    const IncludedFile found = find_included(name, file_.file->name);
    const auto known = modules_.loaded_.find(found.identity);
    return known != modules_.loaded_.end()
               ? known->second
               : &modules_.load(found.read(name.place), *file_.module, file_.origin, &file_);
  }
  std::string library;
  for (const Tree* segment : syntax::operands(name.args[0], "/"))
    library += (library.empty() ? "" : "/") + segment->name;
  if (library.starts_with("clp/")) library.erase(0, library.find('/') + 1);
  if (library == "clpfd") std::ranges::move(clpfd_operators(), std::back_inserter(file_.syntax.operators));
  modules_.libraries_.insert(library);
  const bool is_built_in =
      is_one_of(library, "lists apply pairs clpfd clpq clpr dif yall error apply_macros debug");
  return is_built_in ? &modules_.built_in() : modules_.load_installed(library);
}

void Modules::Directives::declare(const std::string& kind, const Tree& items) {
  for (const Tree& declared : items_of(items.is("as", 2) ? items.args[0] : items)) {
    const Tree& item = declared.is("as", 2) ? declared.args[0] : declared;
    if (const auto predicate = indicated(item); predicate && !is_qualified(item.args[0])) {
      Definition& definition = definition_in(*file_.module, predicate->first, predicate->second);
      definition.is_dynamic = definition.is_dynamic || kind == "dynamic" || kind == "thread_local";
      definition.is_multifile = definition.is_multifile || kind == "multifile";
    } else if (kind == "table" && item.is_compound()) {
      definition_in(*file_.module, item.name, item.args.size()).obstacle = Diagnostic{
          Severity::Error, item.place, "a table with modes keeps only some answers of " + indicator(item),
          "table it as Name/Arity, and pick the answer in a predicate of its own"};
    }
  }
}

}  // namespace catabs::plain
