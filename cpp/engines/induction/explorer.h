#pragma once

#include <map>

#include "analysis/functions/tester.h"

namespace catabs::induction {

/// Conjectures equations: it enumerates terms over some functions by size, and compares their values in
/// tests.
class Explorer {
 public:
  Explorer(const std::vector<RecursiveFunction>& functions, Tester& tester);

  /// The equations whose larger side has one more symbol than in the last call, general ones first.
  Terms next_size();

 private:
  using Column = std::vector<Value>;
  struct Entry {
    Term term;
    Column values;  ///< One for each test.
  };
  struct Operator {
    Term shape;  ///< Its arguments are variables.
    Interpreter::Program program;
    std::optional<std::size_t> subject;  ///< The argument on whose constructor a function unfolds.
  };
  /// The terms of one sort that differ in some test.
  struct Family {
    std::vector<std::vector<Entry>> by_size;
    std::map<Column, Term> by_values;
  };

  void add_operator(const Term& shape);
  void combine(const Operator& op, std::vector<const Entry*>& args, std::size_t size_left);
  void classify(const Term& term, Column values);

  Tester& tester_;
  std::vector<Operator> operators_;
  std::unordered_map<Sort, Family> families_;
  std::size_t size_ = 1;
  std::size_t quota_ = 0;  ///< How many more terms the current operator may make.
  Terms equations_;
};

}  // namespace catabs::induction
