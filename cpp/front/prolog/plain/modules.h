#pragma once

#include <deque>

#include "front/prolog/meaning/mistakes.h"
#include "front/prolog/plain/sugar.h"
#include "front/prolog/reading/prolog_reader.h"

namespace catabs::plain {

struct Module;

/// A predicate as its source has it.
struct Definition {
  std::string name;
  std::size_t arity = 0;
  Module* module = nullptr;
  std::vector<SourceRule> rules;
  std::optional<Tree> signature;
  std::vector<bool> declared_inputs;
  std::optional<Diagnostic> obstacle;  ///< Why its clauses don't say what it means.
  bool is_typed = false;
  bool is_dynamic = false;
  bool is_multifile = false;
  bool is_inline =
      false;  ///< Of the built-in library: a call stands for the body of the first rule that fits.
  bool must_match = false;  ///< Written with =>, so that it raises an error where no rule applies.
  std::string file;         ///< The identity of the file that was loaded for it.
};

struct Import {
  Module* module;
  std::map<std::string, std::string> names;  ///< From "name/arity" here to the name there.
};

struct Module {
  enum class Origin { User, Installed, BuiltIn };

  std::string name;
  Origin origin = Origin::User;
  std::map<std::string, Definition> definitions;
  std::vector<Import> imports;
  std::vector<std::pair<std::string, std::size_t>> exports;
  std::vector<OperatorDeclaration> exported_operators;
  std::function<void()> read_rest;  ///< An installed library is read past its header only when it is called.
};

/// A statement of the file to verify that is meant for catabs.
struct Claim {
  Tree tree;  ///< A directive without its :-, or a clause for `false`.
  bool is_typed = false;
  bool is_standard = false;
};

/// A program and the modules that it loads. They are read as data; no directive is run.
class Modules {
 public:
  /// With `is_typed`, the file is written in the input language.
  Modules(const std::shared_ptr<const SourceFile>& file, bool is_typed, FreshVariables& fresh,
          syntax::Mistakes& mistakes);

  Module& main() const { return *main_; }
  Module& built_in() { return modules_.front(); }
  const std::vector<Claim>& claims() const { return claims_; }
  /// The built-in library stands for a module that was not loaded.
  Module& named(const std::string& name);

  /// What the module defines or imports, or else `user`; null if neither does.
  Definition* find(Module& module, const std::string& name, std::size_t arity);
  /// What the built-in library defines, or else the installed library that SWI-Prolog would load by itself.
  Definition* find_in_libraries(const std::string& name, std::size_t arity);
  /// Throws InputError if the clauses of the predicate are not all that there is to it.
  void require_static(const Definition& definition, const Place& call) const;
  /// Whether some file asks for a library that the built-in one stands for.
  bool loads(const std::string& library) const { return libraries_.contains(library); }

  /// Adds the predicates of the lambdas in `body` to the module.
  void add_lambdas(Tree& body, const Names& known, Module& module, bool are_compiled = false);

 private:
  struct OpenFile;
  class Directives;

  Module& load(const std::shared_ptr<const SourceFile>& file, Module& into, Module::Origin origin,
               OpenFile* includer = nullptr);
  Module* load_installed(const std::string& library);
  void read_statements(const std::shared_ptr<OpenFile>& file, bool only_header);
  void add_clause(Tree clause, OpenFile& file);
  Definition* find_within(Module& module, const std::string& name, std::size_t arity, std::size_t depth);

  FreshVariables& fresh_;
  syntax::Mistakes& mistakes_;
  std::deque<Module> modules_;  ///< The built-in library, `user`, then the others.
  Module* main_ = nullptr;
  std::map<std::string, Module*> loaded_;  ///< By the identities of files.
  std::vector<Claim> claims_;
  std::map<std::string, Place>
      altered_;  ///< What the program asserts, retracts or defines in other modules; "" for any.
  Names libraries_;
};

Definition& definition_in(Module& module, const std::string& name, std::size_t arity);

}  // namespace catabs::plain
