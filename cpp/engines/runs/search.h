#pragma once

#include <deque>
#include <memory>

#include "engines/interface/context.h"
#include "engines/runs/given.h"
#include "engines/runs/laboratory.h"
#include "engines/runs/step.h"

namespace catabs::runs {

/// Works back from the queries in one language. Where a step fails, it assumes a lemma that the samples
/// support; those that the step then needs become goals themselves.
class Search {
 public:
  enum class Outcome : std::uint8_t { Proved, Failed, Open };

  Search(Laboratory& laboratory, Language language, Context& context, Given given = {});

  /// Goes on until it has spent about so much effort. A model costs one, and more if its goal is given up.
  Outcome advance(std::size_t effort);
  /// Whether some lemma is proved, though the queries may not be.
  bool has_lemmas() const { return !established().empty(); }
  const Language& language() const { return language_; }
  /// The lemmas that the queries need if they are proved, and else all that rest on no open one.
  Proof proof() const;

 private:
  /// A predicate, the facts about a datatype, or the queries.
  struct Topic {
    std::optional<Predicate> predicate;
    std::optional<Sort> datatype;
    std::optional<Table> table;
    std::vector<Clause> cases;
    std::vector<std::unique_ptr<Step>> steps;  ///< For each case, made when it is first needed.
  };
  struct Standing {
    bool is_given_up = false;
    std::vector<std::optional<Conjectures>> supports;  ///< For each case, what it follows from.
  };

  Topic& topic_of(const Predicate& predicate);
  Topic& topic_of(Sort datatype);
  Step& step_of(Topic& topic, std::size_t index);
  void add(Conjecture conjecture);
  Conjectures needed() const;
  /// Works on the first open case of the goals, or says that there is none.
  bool pursue(const Conjectures& goals);
  bool is_supported(const Conjecture* conjecture, std::size_t index) const;
  std::optional<Conjectures> find_support(const Conjecture& goal, Step& step, const Conjectures& needed);
  Conjectures fewest(const Conjecture& goal, Step& step, const Conjectures& free, Conjectures core);
  smt::Answer check(Step& step, const Conjecture& goal, const Conjectures& lemmas);
  Conjectures established() const;

  Laboratory& laboratory_;
  Language language_;
  Context& context_;
  Given given_;
  std::size_t effort_ = 0;
  std::size_t given_up_ = 0;
  std::deque<Topic> topics_;            ///< The queries come first,
  std::deque<Conjecture> conjectures_;  ///< and so does theirs.
  std::unordered_map<const Table*, Topic*> by_table_;
  std::unordered_map<const Conjecture*, Standing> standings_;
};

}  // namespace catabs::runs
