#pragma once

#include "engines/induction/term_bank.h"

namespace catabs::induction {

/// Conjectures equations between any terms over some functions, by size.
class Explorer {
 public:
  Explorer(const std::vector<RecursiveFunction>& functions, Tester& tester);

  /// The equations whose larger side has one more symbol than in the last call, general ones first.
  Terms next_size();

 private:
  TermBank bank_;
};

}  // namespace catabs::induction
