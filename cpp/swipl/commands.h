#pragma once

#include "front/common/format.h"
#include "portfolio/verify.h"
#include "swipl/reply.h"
#include "transform/erasure.h"

// What library(catabs) asks of the core. Each reply is a list of Key(Value) terms; see
// prolog/catabs/foreign.pl.
namespace catabs::swipl {

struct Input {
  std::string name;
  std::optional<std::string> text;  ///< Without it, the file called `name` is read.
  std::optional<Format> format;
};

/// The parts of a result that cost time to make.
struct Wanted {
  bool lemmas = false;
  bool derivation = false;
  bool stats = false;
  bool report = false;
  bool json = false;
  bool certificate = false;
};

struct Rendering {
  Format format = Format::Prolog;
  std::optional<Variant> variant;       ///< Without it the problem is not transformed.
  std::optional<VerifyOptions> search;  ///< With it, the abstraction is the one that verify finds.
};

Reply verify_command(const Input& input, VerifyOptions options, const Wanted& wanted);
Reply render_command(const Input& input, const Rendering& rendering);
Reply check_command(const Input& input);

}  // namespace catabs::swipl
