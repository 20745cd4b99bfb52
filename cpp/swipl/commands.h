#pragma once

#include <set>

#include "api/operations.h"
#include "swipl/interruptible_call.h"

// What library(catabs) asks of the core. Each reply is a list of Key(Value) terms; see
// prolog/catabs/foreign.pl.
namespace catabs::swipl {

struct Request {
  Command command = Command::Verify;
  Input input;
  Input evidence;  ///< Of a recheck.
  Settings settings;
  std::set<std::string> wanted;  ///< Of the parts of a result that cost time to make.
};

Reply answer(const Request& request, const Tell& tell);

/// A list of Name-Type for the options of the command that a library has.
Reply option_types(Command command);

}  // namespace catabs::swipl
