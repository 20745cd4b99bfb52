// The foreign predicate of prolog/catabs/foreign.pl, which says what its arguments are. The library has
// checked these, so a malformed one is a bug.

#include <gmp.h>

#include <cstring>
#include <map>

#include "front/prolog/reading/term_to_tree.h"
#include "support/writing.h"
#include "swipl/commands.h"
#include "swipl/interruptible_call.h"

namespace catabs::swipl {
namespace {

void require(int well_formed) {
  if (well_formed == 0) throw std::invalid_argument("a malformed request reached the foreign library");
}

std::string text_of(term_t term, unsigned representation) {
  std::size_t length = 0;
  char* text = nullptr;
  require(PL_get_nchars(term, &length, &text, CVT_ATOM | CVT_STRING | BUF_STACK | representation));
  return {text, length};
}

std::vector<term_t> items_of(term_t list) {
  std::vector<term_t> items;
  for (term_t rest = list; PL_get_nil(rest) == 0; rest = argument_of(rest, 2)) {
    require(PL_is_pair(rest));
    items.push_back(argument_of(rest, 1));
  }
  return items;
}

Command command_of(term_t term) {
  static const std::map<std::string, Command> commands{{"verify", Command::Verify},
                                                       {"recheck", Command::Recheck},
                                                       {"transform", Command::Transform},
                                                       {"convert", Command::Convert},
                                                       {"check", Command::Check}};
  return commands.at(name_of(term));
}

Input input_of(term_t term) {
  if (name_of(term) == "file") return {text_of(argument_of(term, 1), REP_MB), {}};
  return {text_of(argument_of(term, 2), REP_UTF8), text_of(argument_of(term, 1), REP_UTF8)};
}

Request request_of(term_t term) {
  const std::vector<term_t> inputs = items_of(argument_of(term, 1));
  Request request{command_of(term), input_of(inputs.at(0))};
  if (request.command == Command::Recheck) request.evidence = input_of(inputs.at(1));
  for (const term_t pair : items_of(argument_of(term, 2))) {
    set_option(request.command, request.settings, name_of(argument_of(pair, 1)),
               text_of(argument_of(pair, 2), REP_UTF8));
  }
  for (const term_t key : items_of(argument_of(term, 3))) request.wanted.insert(name_of(key));
  return request;
}

Work work_of(term_t request) {
  const std::string command = name_of(request);
  if (command == "replace") {
    return [path = text_of(argument_of(request, 1), REP_MB),
            text = text_of(argument_of(request, 2), REP_UTF8)](const Tell&) {
      const int error = replace_file(path, text);
      if (error == 0) return Reply::list({});
      return Reply::list({Reply::compound("failure", {Reply::atom(std::strerror(error))})});
    };
  }
  if (command == "options")
    return [of = command_of(argument_of(request, 1))](const Tell&) { return option_types(of); };
  return [asked = request_of(request)](const Tell& tell) { return answer(asked, tell); };
}

foreign_t run_request(term_t request, term_t reply) {
  return call_interruptibly([request] { return work_of(request); }, reply);
}

int on_halt(int /*status*/, void* /*closure*/) {
  cancel_all_calls();
  return 0;
}

}  // namespace
}  // namespace catabs::swipl

extern "C" [[gnu::visibility("default")]] install_t install_catabs4pl() {
  PL_register_foreign_in_module("catabs_foreign", "run_request", 2,
                                reinterpret_cast<pl_function_t>(catabs::swipl::run_request), 0);
  PL_on_halt(catabs::swipl::on_halt, nullptr);
}
