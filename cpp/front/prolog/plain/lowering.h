#pragma once

#include "front/prolog/meaning/mistakes.h"
#include "front/prolog/plain/bindings.h"

namespace catabs::plain {

/// Turns procedures into rules without control, whose bodies are plain conjunctions. What a condition or a
/// cut means depends on which variables are bound when Prolog gets there, so each procedure is lowered for
/// each mode in which it is called. A condition becomes a procedure of its own over its ground variables.
class Lowering {
 public:
  /// Adds the procedures of conditions to `source`.
  Lowering(Program& source, Spreading& groundness, syntax::Mistakes& mistakes)
      : source_(source), groundness_(groundness), mistakes_(mistakes) {}

  /// Lowers the procedure and all that it calls. A rule whose last goal is Raise or a failure has no answer.
  void lower(std::size_t procedure, std::vector<Binding> mode);
  /// Whether a negation met an argument that its caller left unbound, so that it asks about no value.
  bool flounders() const { return flounders_; }

  /// The variants, and for each the index of its procedure in the source.
  Program& result() { return result_; }
  const std::vector<std::size_t>& origins() const { return origins_; }

 private:
  struct Variant {
    std::size_t procedure;
    std::vector<Binding> mode;
    bool in_condition = false;
    bool is_ordered = false;                           ///< It matters which answer comes first.
    auto operator<=>(const Variant&) const = default;  // NOLINT(modernize-use-nullptr)
  };
  using Paths = std::vector<Path>;

  std::size_t variant_of(const Variant& variant);
  void lower_rules(std::size_t index);
  std::optional<std::size_t> cut_guard(const Rule& rule, const Goal& test, std::vector<std::size_t>& given);
  Paths follow(const Goal& goal, Paths paths);
  Paths follow(const Goal& goal, Path path);
  Paths follow_branches(const Goal& goal, Path path);
  Paths follow_choice(const Goal& choice, Path path);
  Paths require_bound(const Goal& goal, Path path);
  bool is_given(const std::string& variable, const Goal& choice, const Path& path);
  std::size_t auxiliary(Trees parameters, const Goal& body, const Place& place);

  Program& source_;
  Spreading& groundness_;
  syntax::Mistakes& mistakes_;
  Program result_;
  std::vector<std::size_t> origins_;
  std::vector<Variant> variants_;
  std::map<Variant, std::size_t> numbers_;
  std::map<std::string, std::size_t> auxiliaries_;
  std::size_t done_ = 0;
  bool flounders_ = false;

  // Of the rule that is being lowered.
  Variant current_{};
  const Rule* rule_ = nullptr;
  Paths raising_;
};

/// Equal for goals that are written alike and call the same procedures.
std::string fingerprint(const Goal& goal);

}  // namespace catabs::plain
