#pragma once

#include <map>
#include <string>

#include "chc/term.h"

namespace catabs::smt {

/// Strings have only literals and equality, so Z3 gets them as integers in a wrapper, and its theory of
/// strings stays out. Which integer is which string is settled when either is first met.
class Z3Labels {
 public:
  /// A datatype with one constructor around an integer.
  Sort wrapper() const { return wrapper_; }
  Term wrap(const std::string& text);
  /// The string for a term of the wrapper's constructor; null unless it is a value.
  Term unwrap(const Term& wrapped);

 private:
  static Sort make_wrapper();

  Sort wrapper_ = make_wrapper();
  std::map<std::string, mpz_class> numbers_;
  std::map<mpz_class, std::string> texts_;
};

}  // namespace catabs::smt
