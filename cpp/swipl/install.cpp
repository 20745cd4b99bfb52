// The foreign predicate of prolog/catabs/foreign.pl, which says what its arguments are. The library has
// checked these, so a malformed one is a bug.

#include <gmp.h>

#include <cstring>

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

double number_of(term_t term) {
  double number = 0;
  require(PL_get_float(term, &number));
  return number;
}

bool is_true(term_t compound, std::size_t index) { return name_of(argument_of(compound, index)) == "true"; }

std::optional<Format> format_of(term_t term) {
  const std::string name = name_of(term);
  if (name == "detect") return {};
  return name == "json" ? Format::Json : name == "smtlib" ? Format::SmtLib : Format::Prolog;
}

Input input_of(term_t term) {
  const std::optional<Format> format = format_of(argument_of(term, 2));
  if (name_of(term) == "file") return {text_of(argument_of(term, 1), REP_MB), {}, format};
  return {text_of(argument_of(term, 3), REP_UTF8), text_of(argument_of(term, 1), REP_UTF8), format};
}

VerifyOptions search_of(term_t term) {
  VerifyOptions options{
      .timeout = Seconds(number_of(argument_of(term, 1))),
      .jobs = static_cast<unsigned>(number_of(argument_of(term, 2))),
      .solver = name_of(argument_of(term, 4)) == "z3" ? SolverKind::Z3 : SolverKind::Eldarica,
      .strict_abstraction = is_true(term, 5)};
  if (const double bytes = number_of(argument_of(term, 3)); bytes > 0) {
    options.memory_bytes = static_cast<std::size_t>(bytes);
  }
  return options;
}

Wanted wanted_of(term_t term) {
  return {is_true(term, 1), is_true(term, 2), is_true(term, 3),
          is_true(term, 4), is_true(term, 5), is_true(term, 6)};
}

Rendering rendering_of(term_t term) {
  Rendering rendering{format_of(argument_of(term, 1)).value_or(Format::Prolog)};
  if (const std::string variant = name_of(argument_of(term, 2)); variant != "none") {
    rendering.variant = variant == "w"    ? Variant::With
                        : variant == "wo" ? Variant::Without
                                          : Variant::WithAndWithout;
  }
  if (const term_t search = argument_of(term, 3); name_of(search) != "none")
    rendering.search = search_of(search);
  return rendering;
}

Work work_of(term_t request) {
  const std::string command = name_of(request);
  if (command == "replace") {
    return
        [path = text_of(argument_of(request, 1), REP_MB), text = text_of(argument_of(request, 2), REP_UTF8)] {
          const int error = replace_file(path, text);
          if (error == 0) return Reply::list({});
          return Reply::list({Reply::compound("failure", {Reply::atom(std::strerror(error))})});
        };
  }
  Input input = input_of(argument_of(request, 1));
  if (command == "verify") {
    return [input = std::move(input), options = search_of(argument_of(request, 2)),
            wanted = wanted_of(argument_of(request, 3))] { return verify_command(input, options, wanted); };
  }
  if (command == "render") {
    return [input = std::move(input), rendering = rendering_of(argument_of(request, 2))] {
      return render_command(input, rendering);
    };
  }
  return [input = std::move(input)] { return check_command(input); };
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
