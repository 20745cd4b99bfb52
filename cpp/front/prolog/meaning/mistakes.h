#pragma once

#include <functional>

#include "front/prolog/meaning/tree.h"

namespace catabs::syntax {

/// Abandons a statement whose mistake has been told, or follows from one that has.
struct AlreadyReported : std::exception {};

/// More errors than this would bury the first ones.
inline constexpr std::size_t kMostErrors = 50;

/// Collects errors and warnings so that each mistake is told once.
class Mistakes {
 public:
  explicit Mistakes(const Source& source);

  void error(const Place& place, std::string message, std::string hint = {});
  void warn(const Place& place, std::string message, std::string hint = {});

  /// An error for a name that nothing defines, unless it has one or its definition may have been lost.
  void undefined(const Tree& use, std::string message, std::string hint);
  /// Notes that a statement which may define these names was abandoned.
  void excuse_names_in(const Tree& tree);
  bool is_excused(const Tree& use) const { return excuse_all_ || excused_.contains(use.name); }

  /// Runs `work` and records the InputError that it throws. Returns whether it ran to its end.
  bool attempt(const std::function<void()>& work);

  bool has_errors() const { return !errors_.empty(); }
  /// Throws InputError with all errors in the order of the source, if there are any.
  void throw_errors();
  std::vector<Diagnostic> warnings() const;

 private:
  void add(Diagnostic diagnostic);

  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
  std::unordered_set<std::string> told_;
  std::unordered_set<std::string> excused_;
  bool excuse_all_;
};

/// "did you mean X?" for the nearest candidate, or `otherwise` if none is near. Names may end in "/arity".
std::string did_you_mean(const std::string& name, const std::vector<std::string>& candidates,
                         std::string otherwise = {});

/// Whether the names differ by a small letter left out, or two swapped, other than at their ends. Names that
/// differ otherwise, as SizeL and SizeR or List and Lists, are meant to.
bool is_slip_of(std::string_view one, std::string_view other);

}  // namespace catabs::syntax
