#include "engines/runs/runner.h"

#include "support/interrupt.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kMostCallsInRun = 200;
/// So many actions cost as much as drawing the inputs of a run.
constexpr std::size_t kWorkOfRun = 10;

}  // namespace

Runner::Runner(const Program& program, Stock& stock, Interpreter& interpreter)
    : program_(program), stock_(stock), interpreter_(interpreter) {
  for (const Predicate& predicate : program.studied) {
    procedures_[predicate] = {program.results_of(predicate), program.is_function(predicate)};
  }
  for (const Clause& clause : program.cases) {
    (clause.head ? procedures_.at(clause.head->predicate).routines : queries_)
        .push_back(plan_routine(
            clause, [&](const Predicate& each) { return program.results_of(each); }, interpreter));
  }
}

bool Runner::explore(std::size_t work) {
  Random& random = stock_.random();
  for (const std::size_t end = work_ + work; work_ < end; work_ += kWorkOfRun) {
    poll_interrupt();
    stock_.vary();
    calls_left_ = kMostCallsInRun;
    // A lemma must hold of all atoms, also of those that no query leads to.
    if (!program_.studied.empty() && random.below(4) == 0) {
      run_alone(program_.studied[random.below(program_.studied.size())]);
    } else if (!queries_.empty() && run_query(queries_[random.below(queries_.size())])) {
      return false;
    }
  }
  return true;
}

void Runner::run_alone(const Predicate& predicate) {
  const std::vector<std::size_t>& results = procedures_.at(predicate).results;
  const bool takes_proven = stock_.random().below(3) == 0;
  Tuple inputs;
  for (const Sort sort : items_at(predicate.sorts(), results, false))
    inputs.push_back(takes_proven && sort.is_datatype() ? stock_.pick(sort) : stock_.draw(sort));
  const std::optional<Tuple> outputs = call(predicate, inputs);
  // A helper may make larger valid values where the query only makes smaller ones.
  for (std::size_t i = 0; takes_proven && outputs && i < results.size(); ++i)
    stock_.suggest((*outputs)[i], predicate.sorts()[results[i]]);
}

bool Runner::run_query(const Routine& query) {
  Tuple slots;
  std::size_t merit = 0;
  bool holds = true;
  for (const Routine::Action& action : query.actions) {
    const bool is_test = action.kind == Routine::Action::Kind::Test;
    const bool succeeds = perform(query, action, slots);
    holds = holds && succeeds;
    if (is_test && holds) ++merit;
    // Inputs that just miss a premise show which lemmas need it.
    if (!succeeds && (!is_test || stock_.random().below(4) != 0)) break;
  }
  for (std::size_t i = 0; i < slots.size(); ++i) stock_.keep(slots[i], query.slots[i], merit);
  return holds;
}

std::optional<Tuple> Runner::call(const Predicate& predicate, const Tuple& inputs) {
  Procedure& procedure = procedures_.at(predicate);
  Random& random = stock_.random();
  if (const auto known = procedure.answers.find(inputs); known != procedure.answers.end()) {
    if (procedure.is_function || random.below(2) == 0)
      return known->second[random.below(known->second.size())];
  }
  if (calls_left_ == 0 || procedure.routines.empty()) return {};
  --calls_left_;
  const std::size_t first = random.below(procedure.routines.size());
  for (std::size_t i = 0; i < procedure.routines.size(); ++i) {
    const Routine& routine = procedure.routines[(first + i) % procedure.routines.size()];
    Tuple slots = inputs;
    if (!std::ranges::all_of(routine.actions,
                             [&](const Routine::Action& action) { return perform(routine, action, slots); }))
      continue;
    std::optional<Tuple> outputs = evaluate(routine.results, slots);
    if (outputs) record(predicate, inputs, *outputs);
    return outputs;
  }
  return {};
}

void Runner::record(const Predicate& predicate, const Tuple& inputs, const Tuple& outputs) {
  Procedure& procedure = procedures_.at(predicate);
  std::vector<Tuple>& answers = procedure.answers[inputs];
  if (std::ranges::count(answers, outputs) > 0) return;
  answers.push_back(outputs);
  Tuple atom = inputs;
  for (std::size_t i = 0; i < outputs.size(); ++i)
    atom.insert(atom.begin() + static_cast<std::ptrdiff_t>(procedure.results[i]), outputs[i]);
  std::size_t size = 0;
  for (std::size_t i = 0; i < atom.size(); ++i) size += stock_.size_of(atom[i], predicate.sorts()[i]);
  if (size <= 3 * Stock::kLargest) procedure.atoms[size].push_back(std::move(atom));
}

bool Runner::perform(const Routine& routine, const Routine::Action& action, Tuple& slots) {
  using enum Routine::Action::Kind;
  ++work_;
  if (action.kind == Test) return interpreter_.run(action.operands[0], slots) == 1;
  if (action.kind == Call) {
    std::optional<Tuple> values = evaluate(action.operands, slots);
    if (values) values = call(action.callee, *values);
    if (values) slots.insert(slots.end(), values->begin(), values->end());
    return values.has_value();
  }
  const Sort sort = routine.slots[slots.size()];
  const Value value = action.kind == Assign ? interpreter_.run(action.operands[0], slots)
                      : sort.is_int()       ? stock_.draw_near(sort, slots, routine.slots)
                                            : stock_.draw(sort);
  if (value != kUndefined) slots.push_back(value);
  return value != kUndefined;
}

std::optional<Tuple> Runner::evaluate(const std::vector<Interpreter::Program>& terms, const Tuple& slots) {
  Tuple values;
  for (const Interpreter::Program& term : terms) {
    if (values.emplace_back(interpreter_.run(term, slots)) == kUndefined) return {};
  }
  return values;
}

std::vector<Tuple> Runner::atoms_of(const Predicate& predicate, std::size_t count) {
  std::vector<Tuple> chosen;
  for (std::size_t taken = 0, before = 1; chosen.size() != before && chosen.size() < count; ++taken) {
    before = chosen.size();
    for (auto& [size, atoms] : procedures_.at(predicate).atoms) {
      if (taken >= atoms.size() || chosen.size() == count) continue;
      std::swap(atoms[taken], atoms[taken + stock_.random().below(atoms.size() - taken)]);
      chosen.push_back(atoms[taken]);
    }
  }
  return chosen;
}

}  // namespace catabs::runs
