#pragma once

#include <random>
#include <string>
#include <vector>

namespace catabs {

/// Writes random SMT-LIB terms. A sort is a letter: Bool, Int, Real, Color, Option, Pair, List, Array, String
/// or bit-Vector.
class RandomTerms {
 public:
  /// A way to write a term, in which "$I" stands for any term of sort I.
  struct Form {
    char sort;
    std::string text;
  };
  struct Variable {
    char sort;
    std::string name;
  };

  explicit RandomTerms(unsigned seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <class Items>
  auto one_of(const Items& items) {
    return items[below(std::size(items))];
  }
  std::string one_of(std::initializer_list<const char*> items) { return items.begin()[below(items.size())]; }

  char sort() { return one_of(sorts); }
  std::string sort_name(char sort);
  std::string term(char sort, int depth);
  std::string fill(std::string_view text, int depth);

  /// Brings a variable into scope, which may hide another.
  Variable bind(char sort, std::string name = {});
  /// What keeps the variable among a few values.
  std::string guard(const Variable& variable);
  std::string binder(const Variable& variable) {
    return "(" + variable.name + " " + sort_name(variable.sort) + ")";
  }

  std::string sorts;  ///< Those that variables may have.
  bool quantifies = false;
  std::vector<Variable> variables;
  std::vector<Form> defined;  ///< By the script.

 private:
  bool is_available(std::string_view text) const;
  std::string binding_term(char sort, int depth);

  std::mt19937 engine_;
};

}  // namespace catabs
