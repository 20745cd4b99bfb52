#pragma once

#include <map>

#include "analysis/functions/tester.h"

namespace catabs::induction {

/// Enumerates terms by size, and keeps one of those that agree in all tests.
class TermBank {
 public:
  using Column = std::vector<Value>;
  struct Entry {
    Term term;
    Column values;  ///< One for each test.
    std::size_t size = 1;
    unsigned containers = 0;  ///< A bit for each variable in it that is a container.
  };
  struct Grammar {
    std::vector<RecursiveFunction> functions;
    Terms variables;
    std::vector<Column> tests;  ///< Values for the variables.
    std::size_t terms_per_size;
    /// A term uses a container once, and has no connectives.
    bool is_lean = false;
    /// Terms to leave out, with all that would contain them.
    std::function<bool(const Term&)> excludes;
  };

  TermBank(Grammar grammar, Interpreter& interpreter);

  /// Adds the terms of one more symbol. Returns the equations between those left out and those kept.
  Terms grow();
  /// Small ones first.
  std::vector<const Entry*> entries() const;
  Column values_of(const Term& term);

 private:
  struct Operator {
    Term shape;  ///< Its arguments are variables.
    Interpreter::Program program;
    std::optional<std::size_t> subject;  ///< The argument on whose constructor a function unfolds.
  };
  /// The terms of one sort.
  struct Family {
    std::vector<std::vector<Entry>> by_size;
    std::map<Column, Term> by_values;
  };

  void add_operator(const Term& shape);
  void combine(const Operator& op, std::vector<const Entry*>& args, std::size_t size_left);
  void apply(const Operator& op, const std::vector<const Entry*>& args);
  void classify(Entry entry);

  Grammar grammar_;
  Interpreter& interpreter_;
  std::vector<Sort> sorts_;
  std::vector<Operator> operators_;
  std::unordered_map<Sort, Family> families_;
  std::size_t size_ = 1;
  std::size_t quota_ = 0;  ///< How many more terms the current operator may make.
  Terms equations_;
};

/// The sorts of the functions and of all that is within them.
std::vector<Sort> sorts_around(const std::vector<RecursiveFunction>& functions);

/// Whether it is a recursive datatype other than the Peano numbers.
bool is_container(Sort sort);

}  // namespace catabs::induction
