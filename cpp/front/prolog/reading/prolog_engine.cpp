#include "front/prolog/reading/prolog_engine.h"

#include <array>
#include <clocale>
#include <stdexcept>
#include <string>

#include "front/prolog/reading/boot_state.h"

namespace catabs {
namespace {

// VeriMAP puts &, v and => above the comma and so brackets them all. With the priorities of logic, its files
// mean the same and the chains in the papers can be read too; syntax/ refuses what the two would disagree on.
// <= and <=> are here only so that they get a better message than a syntax error. Prolog's own
// declarations are ordinary names.
constexpr const char* kOperators =
    "op(1140, xfx, M:(==>)), op(1130, xfx, M:(--->)), op(760, xfy, M:[(=>), (<=>)]), op(740, xfy, M:[v, or]),"
    "op(720, xfy, M:[(&), and]), op(705, fy, M:not), op(715, fy, M:(\\+)), op(710, xfx, M:[(=), (\\=), "
    "(=:=), (=\\=)]),"
    "op(700, xfx, M:(<=)), op(690, yfx, M:(#)), op(300, fy, M:(~)),"
    "op(0, fx, M:[(discontiguous), (dynamic), (initialization), (meta_predicate), (module_transparent),"
    "(multifile), (public), (table), (thread_initialization), (thread_local), (volatile)]), op(0, fy, "
    "M:(tnot))";

/// No user's init file, packs, signal handlers or threads. SWI-Prolog looks for a state to run beside the
/// program that it is told it is, so that is a path where none can be: a bare name would mean the working
/// directory.
void start_prolog() {
  static std::array arguments{"/dev/null/bin/catabs",
                              "-q",
                              "-f",
                              "none",
                              "-F",
                              "none",
                              "--no-packs",
                              "--no-signals",
                              "--sigalert=0",
                              "--no-threads",
                              "--no-tty",
                              "--no-debug",
                              "--no-pce"};
  if (const auto state = minimal_boot_state(); !state.empty())
    PL_set_resource_db_mem(state.data(), state.size());
  const std::string locale = std::setlocale(LC_ALL, nullptr);
  PL_action(PL_GMP_SET_ALLOC_FUNCTIONS, FALSE);
  const int started = PL_initialise(static_cast<int>(arguments.size()), const_cast<char**>(arguments.data()));
  static_cast<void>(std::setlocale(LC_ALL, locale.c_str()));
  if (started == 0) throw std::runtime_error("SWI-Prolog did not start");
}

/// Calls the goals one by one, since the minimal state has no ','/2.
void define_syntax() {
  const std::string text = std::string("M-[set_module(M:base(system)), ") + kOperators + "]";
  const PrologFrame frame;
  const term_t term = PL_new_term_ref();
  const term_t goals = PL_new_term_ref();
  const term_t goal = PL_new_term_ref();
  bool defined = PL_chars_to_term(text.c_str(), term) != 0 &&
                 PL_unify_term(term, PL_FUNCTOR_CHARS, "-", 2, PL_CHARS, kSyntaxModule, PL_TERM, goals) != 0;
  while (defined && PL_get_list(goals, goal, goals) != 0) defined = PL_call(goal, nullptr) != 0;
  if (!defined) throw std::runtime_error("SWI-Prolog did not accept the operators of the input language");
}

/// The engine of the SWI-Prolog that we start, or null inside swipl. It belongs to no thread, since callers
/// come on threads that do not last.
PL_engine_t embedded_engine() {
  static const PL_engine_t engine = [] {
    PL_engine_t main = nullptr;
    if (PL_is_initialised(nullptr, nullptr) != 0) return main;
    start_prolog();
    PL_set_engine(nullptr, &main);
    return main;
  }();
  return engine;
}

std::mutex& engine_mutex() {
  static std::mutex mutex;
  return mutex;
}

}  // namespace

PrologEngine::PrologEngine() : lock_(engine_mutex()) {
  const bool attached = embedded_engine() != nullptr
                            ? PL_set_engine(embedded_engine(), nullptr) == PL_ENGINE_SET
                            : PL_thread_attach_engine(nullptr) >= 0;
  if (!attached) throw std::runtime_error("no Prolog engine is available");
  static bool has_syntax = false;
  if (!has_syntax) define_syntax();
  has_syntax = true;
}

PrologEngine::~PrologEngine() {
  if (embedded_engine() != nullptr) {
    PL_set_engine(nullptr, nullptr);
  } else {
    PL_thread_destroy_engine();
  }
}

void require_memory(int succeeded) {
  if (succeeded != 0) return;
  PL_clear_exception();
  throw std::bad_alloc();
}

}  // namespace catabs
