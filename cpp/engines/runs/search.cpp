#include "engines/runs/search.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/runs/diagnosis.h"
#include "evidence/parts.h"

namespace catabs::runs {
namespace {

/// A goal that needs more models than these for one case is given up.
constexpr std::size_t kMostModelsInStep = 40;
constexpr std::size_t kPriceOfFailure = 10;

bool has(const Conjectures& some, const Conjecture* one) {
  return std::ranges::find(some, one) != some.end();
}

}  // namespace

Search::Search(Laboratory& laboratory, Language language, Context& context, Given given)
    : laboratory_(laboratory), language_(std::move(language)), context_(context), given_(std::move(given)) {
  Topic& queries = topics_.emplace_back();
  std::ranges::copy_if(laboratory.program.cases, std::back_inserter(queries.cases), &Clause::is_query);
  by_table_.emplace(nullptr, &queries);
  add({});
}

Search::Topic& Search::topic_of(const Predicate& predicate) {
  const auto known =
      std::ranges::find_if(topics_, [&](const Topic& topic) { return topic.predicate == predicate; });
  if (known != topics_.end()) return *known;
  Topic& topic = topics_.emplace_back(
      Topic{.predicate = predicate, .table = laboratory_.tabulate(predicate, language_)});
  for (const Clause& clause : laboratory_.program.cases) {
    if (clause.head && clause.head->predicate == predicate) topic.cases.push_back(clause);
  }
  // A false lemma fails soonest where nothing else can be blamed.
  std::ranges::stable_sort(topic.cases, {}, [](const Clause& clause) { return clause.body.size(); });
  return *(by_table_[&*topic.table] = &topic);
}

Search::Topic& Search::topic_of(Sort datatype) {
  const auto known =
      std::ranges::find_if(topics_, [&](const Topic& topic) { return topic.datatype == datatype; });
  if (known != topics_.end()) return *known;
  Topic& topic =
      topics_.emplace_back(Topic{.datatype = datatype, .table = laboratory_.tabulate(datatype, language_)});
  for (std::size_t index = 0; index < datatype.constructors().size(); ++index)
    topic.cases.push_back({Atom{Predicate("is", {datatype}), {construct_fresh(datatype, index)}}});
  return *(by_table_[&*topic.table] = &topic);
}

Step& Search::step_of(Topic& topic, std::size_t index) {
  topic.steps.resize(topic.cases.size());
  if (topic.steps[index]) return *topic.steps[index];
  const Clause clause = with_definitions_applied(topic.cases[index]);
  Step::Statement statement{.constraints = clause.constraints};
  if (clause.head) statement.conclusion = {&*topic.table, clause.head->args};
  for (const Atom& atom : clause.body)
    statement.premises.push_back({&*topic_of(atom.predicate).table, atom.args});
  for (const Atom& atom : clause.body) {
    for (const auto& [predicate, lemma] : given_.lemmas) {
      if (predicate == atom.predicate)
        statement.given.push_back({{}, lemma.parameters, lemma.said_of(atom.args)});
    }
  }
  statement.facts_about = [&](const Term& value) -> Table* {
    if (topic.datatype) {
      // Facts that are proved together are known only of the fields.
      const bool is_field = std::ranges::count(clause.head->args[0].args(), value) > 0;
      if (!is_within(value.sort(), *topic.datatype) ||
          (is_within(*topic.datatype, value.sort()) && !is_field))
        return nullptr;
    }
    return &*topic_of(value.sort()).table;
  };
  topic.steps[index] = std::make_unique<Step>(statement, laboratory_.functions, laboratory_.units);
  return *topic.steps[index];
}

void Search::add(Conjecture conjecture) {
  const Conjecture& added = conjectures_.emplace_back(std::move(conjecture));
  standings_[&added].supports.resize(by_table_.at(added.table)->cases.size());
}

bool Search::is_supported(const Conjecture* conjecture, std::size_t index) const {
  const std::optional<Conjectures>& support = standings_.at(conjecture).supports[index];
  return support && std::ranges::none_of(
                        *support, [&](const Conjecture* lemma) { return standings_.at(lemma).is_given_up; });
}

/// What the queries rest on so far, the nearest first.
Conjectures Search::needed() const {
  Conjectures found{&conjectures_.front()};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const std::optional<Conjectures>& support : standings_.at(found[next]).supports) {
      for (const Conjecture* lemma : support.value_or(Conjectures())) {
        if (!standings_.at(lemma).is_given_up && !has(found, lemma)) found.push_back(lemma);
      }
    }
  }
  return found;
}

bool Search::pursue(const Conjectures& goals) {
  for (const Conjecture* goal : goals) {
    Standing& standing = standings_.at(goal);
    for (std::size_t index = 0; index < standing.supports.size() && !standing.is_given_up; ++index) {
      if (is_supported(goal, index)) continue;
      std::optional<Conjectures> support =
          find_support(*goal, step_of(*by_table_.at(goal->table), index), goals);
      standing.is_given_up = !support;
      given_up_ += support ? 0 : 1;
      context_.count("conjectures given up", support ? 0 : 1);
      if (support) standing.supports[index] = std::move(support);
      return true;
    }
  }
  return false;
}

Search::Outcome Search::advance(std::size_t effort) {
  const Standing& queries = standings_.at(&conjectures_.front());
  for (const std::size_t end = effort_ + effort; !queries.is_given_up;) {
    if (effort_ >= end) return Outcome::Open;
    if (!pursue(needed())) return Outcome::Proved;
  }
  // What the queries last rested on may still be worth having.
  const std::size_t end = effort_ + kPriceOfFailure;
  while (effort_ < end && pursue(needed())) continue;
  return Outcome::Failed;
}

smt::Answer Search::check(Step& step, const Conjecture& goal, const Conjectures& lemmas) {
  context_.count("checks");
  return step.check(goal, lemmas);
}

std::optional<Conjectures> Search::find_support(const Conjecture& goal, Step& step,
                                                const Conjectures& needed) {
  Conjectures free = needed;
  std::erase_if(free, [&](const Conjecture* lemma) { return !step.can_use(*lemma); });
  smt::Answer answer = check(step, goal, free);
  if (answer == smt::Answer::Unsat) return step.core(free);
  Conjectures all;
  for (const Conjecture& lemma : conjectures_) {
    if (!standings_.at(&lemma).is_given_up && step.can_use(lemma)) all.push_back(&lemma);
  }
  if (all.size() > free.size()) answer = check(step, goal, all);
  for (std::size_t models = 1; answer == smt::Answer::Sat; ++models) {
    ++effort_;
    Diagnosis diagnosis(step, goal, all);
    const std::vector<Conjecture> remedies =
        models < kMostModelsInStep ? diagnosis.remedies(given_up_ > 0) : std::vector<Conjecture>();
    if (remedies.empty()) {
      effort_ += kPriceOfFailure + 2 * models;
      diagnosis.give_up_goal();
      return {};
    }
    for (const Conjecture& remedy : remedies) {
      context_.count("conjectures");
      add(remedy);
      all.push_back(&conjectures_.back());
    }
    answer = check(step, goal, all);
  }
  if (answer == smt::Answer::Unsat) return fewest(goal, step, free, step.core(all));
  effort_ += kMostModelsInStep;
  return {};
}

/// Each lemma that isn't needed already will have to be proved, so the core loses those that it can.
Conjectures Search::fewest(const Conjecture& goal, Step& step, const Conjectures& free, Conjectures core) {
  Conjectures doubtful = core;
  std::erase_if(doubtful, [&](const Conjecture* lemma) { return has(free, lemma); });
  std::ranges::stable_sort(doubtful, std::greater(), &Conjecture::cost);
  for (const Conjecture* lemma : doubtful) {
    Conjectures others = free;
    std::ranges::copy_if(core, std::back_inserter(others),
                         [&](const Conjecture* each) { return each != lemma && !has(free, each); });
    if (has(core, lemma) && others.size() > free.size() && check(step, goal, others) == smt::Answer::Unsat)
      core = step.core(others);
  }
  return core;
}

Conjectures Search::established() const {
  Conjectures kept;
  for (const Conjecture& conjecture : conjectures_) {
    if (!standings_.at(&conjecture).is_given_up) kept.push_back(&conjecture);
  }
  for (std::size_t before = 0; kept.size() != before;) {
    before = kept.size();
    std::erase_if(kept, [this, all = kept](const Conjecture* conjecture) {
      return std::ranges::any_of(
          standings_.at(conjecture).supports, [&](const std::optional<Conjectures>& support) {
            return !support ||
                   std::ranges::any_of(*support, [&](const Conjecture* lemma) { return !has(all, lemma); });
          });
    });
  }
  return has(kept, &conjectures_.front()) ? needed() : kept;
}

Proof Search::proof() const {
  const Program& program = laboratory_.program;
  Proof proof{.unfolded = program.unfolded};
  for (const Predicate& predicate : program.observed)
    proof.lemmas.push_back(program.functional.lemma(predicate));
  Conjectures lemmas = established();
  std::erase(lemmas, &conjectures_.front());
  // The facts about a datatype come after those about what it holds.
  std::ranges::stable_sort(lemmas, {}, [&](const Conjecture* lemma) {
    const std::optional<Sort>& datatype = by_table_.at(lemma->table)->datatype;
    return datatype ? datatypes_within({*datatype}).size() : 0;
  });
  Terms formulas;
  std::optional<Sort> previous;
  for (const Conjecture* lemma : lemmas) {
    const Topic& topic = *by_table_.at(lemma->table);
    const Vocabulary& vocabulary = lemma->table->vocabulary();
    const Term formula = formulas.emplace_back(lemma->table->formula(lemma->cube, vocabulary.features));
    Terms parameters = vocabulary.parameters;
    std::erase_if(parameters, [&](const Term& parameter) { return !occurs_in(parameter, formula); });
    if (topic.predicate) {
      proof.lemmas.push_back({*topic.predicate, {vocabulary.arguments, parameters, formula}});
      continue;
    }
    parameters.insert(parameters.begin(), vocabulary.arguments[0]);
    const bool joins =
        previous && datatypes_within({*previous}).size() == datatypes_within({*topic.datatype}).size();
    proof.theorems.push_back(
        {.variables = parameters, .formula = formula, .descent = {0}, .joins_previous = joins});
    previous = topic.datatype;
  }
  for (const PredicateLemma& lemma : proof.lemmas) formulas.push_back(lemma.lemma.formula);
  proof.functions = functions_under(formulas, laboratory_.definitions);
  return given_.lemmas.empty() ? proof : merge(given_.proof, proof);
}

}  // namespace catabs::runs
