#pragma once

#include "front/prolog/plain/modules.h"

namespace catabs::plain {

/// What the directives of a file have set so far.
struct Modules::OpenFile {
  /// One `:- if` that is not closed yet.
  struct Branch {
    std::optional<bool> is_taken;  ///< Unknown unless its condition is plain to see.
    bool was_taken = false;
    Place place;
  };

  std::shared_ptr<const SourceFile> file;
  std::string identity;
  Module* module;
  Module::Origin origin;
  Syntax syntax;
  bool is_main = false;  ///< The file to verify, or one that it includes.
  bool is_standard = false;
  std::size_t offset = 0;
  std::string double_quotes = "string";
  std::vector<Branch> branches;
  bool in_tests = false;

  bool is_skipping() const;
};

/// Gives one directive its effect on how the rest is read.
class Modules::Directives {
 public:
  Directives(Modules& modules, OpenFile& file) : modules_(modules), file_(file) {}

  void apply(const Tree& directive);

 private:
  bool apply_conditional(const Tree& directive);
  void start_module(const Tree& name, const Tree& exports);
  void add_claim(const Tree& directive);
  void include(const Tree& name);
  void use(const Tree& name, const Tree* list);
  Module* open(const Tree& name);
  void declare(const std::string& kind, const Tree& items);

  Modules& modules_;
  OpenFile& file_;
};

std::vector<OperatorDeclaration> clpfd_operators();

}  // namespace catabs::plain
