#include "smt/solver.h"

#include <optional>

#include "chc/build.h"
#include "smt/z3_bridge.h"
#include "support/interrupt.h"

namespace catabs::smt {

struct Solver::State {
  Z3Bridge bridge;
  z3::solver solver{bridge.z3(), z3::solver::simple()};
  std::optional<z3::model> model;
  /// Z3 could not take a formula, so only Unsat can be believed.
  bool incomplete = false;
};

Solver::Solver(Effort effort) : state_(std::make_unique<State>()) {
  z3::params parameters(state_->bridge.z3());
  parameters.set("rlimit", effort);
  parameters.set("ctrl_c", false);  // The hosts handle signals.
  state_->solver.set(parameters);
}

Solver::~Solver() = default;

void Solver::add(const Term& formula) {
  try {
    state_->solver.add(state_->bridge.to_z3(formula));
  } catch (const z3::exception&) {
    state_->incomplete = true;
  }
}

void Solver::push() {
  try {
    state_->solver.push();
  } catch (const z3::exception& error) {
    throw std::runtime_error(std::string("libz3 failed: ") + error.msg());
  }
}

void Solver::pop() { state_->solver.pop(); }

Answer Solver::check(const Terms& assumptions) {
  poll_interrupt();
  state_->model.reset();
  try {
    z3::expr_vector assumed(state_->bridge.z3());
    for (const Term& assumption : assumptions) assumed.push_back(state_->bridge.to_z3(assumption));
    if (!state_->bridge.is_faithful()) return Answer::Unknown;
    const z3::check_result result = state_->solver.check(assumed);
    if (result == z3::unsat) return Answer::Unsat;
    return result == z3::sat && !state_->incomplete ? Answer::Sat : Answer::Unknown;
  } catch (const z3::exception&) {
    return Answer::Unknown;
  }
}

namespace {

/// Z3 may give an array as the graph of a function.
z3::expr array_as_stores(const z3::model& model, const z3::expr& array) {
  if (!array.is_app() || !Z3_is_as_array(array.ctx(), array)) return array;
  const z3::func_interp graph =
      model.get_func_interp(z3::func_decl(array.ctx(), Z3_get_as_array_func_decl(array.ctx(), array)));
  z3::expr stores = z3::const_array(array.get_sort().array_domain(), graph.else_value());
  for (unsigned i = 0; i < graph.num_entries(); ++i) {
    stores = z3::store(stores, graph.entry(i).arg(0), graph.entry(i).value());
  }
  return stores;
}

}  // namespace

Term Solver::value(const Term& term) {
  try {
    if (!state_->model) state_->model = state_->solver.get_model();
    const z3::expr result = state_->model->eval(state_->bridge.to_z3(term), true);
    const Term read = state_->bridge.from_z3(array_as_stores(*state_->model, result));
    return read && read.is_value() ? read : Term();
  } catch (const z3::exception&) {
    return {};
  }
}

Terms Solver::core() {
  Terms assumptions;
  for (const z3::expr& assumed : state_->solver.unsat_core()) {
    assumptions.push_back(state_->bridge.from_z3(assumed));
  }
  return assumptions;
}

Term eliminate_quantifiers(const Term& formula) {
  if (!any_subterm(formula, &Term::is_quantifier)) return formula;
  Z3Bridge bridge;
  z3::context& z3 = bridge.z3();
  // The light pass solves equations at any sort; the other two are complete for linear arithmetic, and each
  // is far quicker than the other on some formulas.
  for (const char* method : {"skip", "qe2", "qe"}) {
    poll_interrupt();
    try {
      constexpr unsigned kMostMilliseconds = 1'000;
      z3::goal goal(z3);
      goal.add(bridge.to_z3(formula));
      if (!bridge.is_faithful()) return {};
      const z3::tactic tactic = z3::tactic(z3, "simplify") & z3::tactic(z3, "qe-light") &
                                z3::tactic(z3, method) & z3::tactic(z3, "simplify");
      const z3::apply_result result = z3::try_for(tactic, kMostMilliseconds)(goal);
      if (result.size() != 1) continue;
      if (Term eliminated = bridge.from_z3(result[0].as_expr())) return eliminated;
    } catch (const z3::exception&) {
      continue;
    }
  }
  return {};
}

}  // namespace catabs::smt
