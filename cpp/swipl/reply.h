#pragma once

#include <gmp.h>
// With gmp.h before it, this declares the functions for unbounded numbers.
#include <SWI-Prolog.h>

#include <variant>

#include "chc/term.h"
#include "support/diagnostic.h"

namespace catabs::swipl {

/// A Prolog term to be: the core's thread has no Prolog engine to build it on.
class Reply {
 public:
  static Reply atom(std::string name) { return compound(std::move(name), {}); }
  static Reply compound(std::string name, std::vector<Reply> args) {
    return Reply(Compound{std::move(name), std::move(args)});
  }
  static Reply list(std::vector<Reply> items) { return Reply(std::move(items)); }
  static Reply string(std::string text) { return Reply(std::move(text)); }
  static Reply integer(std::size_t value) { return Reply(value); }
  static Reply real(double value) { return Reply(value); }
  /// A value of the problem, written as in the input language.
  static Reply value(Term ground) { return Reply(std::move(ground)); }
  /// File:Line:Column.
  static Reply place(const Place& place);
  /// A list of diagnostic(Place, Message, Rendered).
  static Reply diagnostics(const std::vector<Diagnostic>& diagnostics);

  /// False, with a Prolog exception pending, if the stacks overflow.
  bool put(term_t target) const;

 private:
  struct Compound {
    std::string name;
    std::vector<Reply> args;
  };
  using Content = std::variant<Compound, std::vector<Reply>, std::string, std::size_t, double, Term>;

  explicit Reply(Content content) : content_(std::move(content)) {}

  Content content_;
};

/// The list of `convert(item)` for all items.
template <class Items, class Convert>
Reply list_of(const Items& items, Convert convert) {
  std::vector<Reply> replies;
  replies.reserve(items.size());
  for (const auto& item : items) replies.push_back(convert(item));
  return Reply::list(std::move(replies));
}

}  // namespace catabs::swipl
