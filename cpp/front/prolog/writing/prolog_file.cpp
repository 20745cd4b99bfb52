#include "front/prolog/writing/prolog_file.h"

#include <unordered_set>
#include <utility>

#include "front/common/datatype_groups.h"
#include "front/prolog/writing/prolog_types.h"
#include "front/prolog/writing/prolog_writer.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// Lays out a file: the directives about a predicate stand before its first clause.
class FileWriter {
 public:
  explicit FileWriter(const Problem& problem)
      : problem_(problem), declared_(declarations_of(problem)), names_(declared_) {}

  std::string write() {
    for (const std::vector<Sort>& instances : instances_by_type(declared_.datatypes))
      text_ += prolog_type_of(instances, names_).value() + "\n";
    collect_directives();
    end_paragraph();
    const ClauseIndex index(problem_);
    for (const Predicate& predicate : declared_.predicates)
      if (index.defining(predicate).empty()) text_ += directives_.at(predicate);
    write_clauses();

    end_paragraph();
    for (const SortAbstraction& abstraction : problem_.abstractions)
      text_ += prolog_directive(abstraction, names_) + "\n";
    for (const Specification& specification : problem_.specifications)
      text_ += prolog_directive(specification, names_) + "\n";
    end_paragraph();
    for (const Predicate& query : queries_)
      text_ +=
          std::exchange(directives_.at(query), {}) + ":- query " + prolog_operand(query.name()) + "/0.\n";
    if (text_.ends_with("\n\n")) text_.pop_back();
    return std::move(text_);
  }

 private:
  void collect_directives() {
    for (const Predicate& predicate : declared_.predicates)
      directives_[predicate] = prolog_signature(predicate, names_) + "\n";
    std::unordered_set<Predicate> moded;
    for (const Mode& mode : problem_.modes)
      if (moded.insert(mode.predicate).second)
        directives_.at(mode.predicate) += prolog_directive(mode, names_) + "\n";
    for (const Catamorphism& catamorphism : problem_.catamorphisms) {
      std::string& text = directives_.at(catamorphism.predicate);
      if (moded.insert(catamorphism.predicate).second)
        text += prolog_directive(catamorphism.mode(), names_) + "\n";
      text += prolog_directive(catamorphism, names_) + "\n";
    }
    for (std::size_t p = 0; p < problem_.properties.size(); ++p) {
      queries_.emplace_back(names_.query(p), std::vector<Sort>{});
      directives_[queries_.back()] = prolog_signature(queries_.back()) + "\n";
    }
  }

  void write_clauses() {
    const Predicate* previous = nullptr;
    for (const Clause& clause : problem_.clauses) {
      poll_interrupt();
      const Predicate& head = clause.head ? clause.head->predicate : queries_.at(clause.property);
      if (previous == nullptr || *previous != head) end_paragraph();
      previous = &head;
      text_ += std::exchange(directives_.at(head), {}) + prolog_clause(clause, head.name(), names_) + "\n";
    }
  }

  void end_paragraph() {
    if (!text_.empty() && !text_.ends_with("\n\n")) text_ += '\n';
  }

  const Problem& problem_;
  Problem declared_;
  PrologNames names_;
  std::vector<Predicate> queries_;
  PredicateMap<std::string> directives_;  ///< Those that are yet to be written.
  std::string text_;
};

}  // namespace

std::string write_prolog(const Problem& problem) { return FileWriter(problem).write(); }

}  // namespace catabs
