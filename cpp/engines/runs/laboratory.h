#pragma once

#include "engines/runs/expander.h"
#include "engines/runs/invention.h"
#include "engines/runs/runner.h"
#include "engines/runs/table.h"

namespace catabs::runs {

/// Runs a program and tabulates what it sees, for every search on one property.
class Laboratory {
 public:
  explicit Laboratory(Program read);
  Laboratory(const Laboratory&) = delete;
  Laboratory& operator=(const Laboratory&) = delete;

  /// Gathers more atoms. False if it has seen the property fail.
  bool explore(std::size_t work, std::size_t rows);

  Table tabulate(const Predicate& predicate, const Language& language);
  Table tabulate(Sort datatype, const Language& language);

  const Program program;
  Units units{program};
  const Inventions inventions = invent_observers(program, units);
  const std::vector<RecursiveFunction> definitions;  ///< The program's functions, then the invented ones.
  Functions functions;

 private:
  std::size_t rows_ = 0;
  Table tabulate(Vocabulary vocabulary, const std::vector<Tuple>& arguments, const Language& language);

  Interpreter interpreter_;
  Stock stock_{program, units, interpreter_};
  Runner runner_{program, stock_, interpreter_};
};

}  // namespace catabs::runs
