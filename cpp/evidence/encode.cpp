#include <algorithm>
#include <nlohmann/json.hpp>

#include "chc/operators.h"
#include "evidence/addresses.h"
#include "evidence/file.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

using Tree = nlohmann::json;

/// Sorts, symbols and terms go into tables, and are referred to by their positions.
class Encoder {
 public:
  explicit Encoder(const Problem& problem) : problem_(problem) {}

  std::string run(const std::vector<EvidenceEntry>& entries) {
    Tree document{{"format", kEvidenceFormat}, {"version", kEvidenceVersion}, {"findings", put(entries)}};
    document["sorts"] = std::move(sorts_);
    document["symbols"] = std::move(symbols_);
    document["terms"] = std::move(terms_);
    // A solver's words in a method need not be UTF-8.
    return document.dump(-1, ' ', false, Tree::error_handler_t::replace) + '\n';
  }

 private:
  template <class Item>
  Tree put(const std::vector<Item>& items) {
    Tree list = Tree::array();
    for (const Item& item : items) list.push_back(put(item));
    return list;
  }

  static Tree put(const Address& address) { return {{"name", address.name}, {"ordinal", address.ordinal}}; }

  Tree put(Sort sort) {
    if (const auto known = sort_ids_.find(sort); known != sort_ids_.end()) return known->second;
    Tree entry;
    if (sort.is_datatype()) {
      const auto index = std::ranges::find(problem_.datatypes, sort) - problem_.datatypes.begin();
      entry["datatype"] = put(datatypes_.address(static_cast<std::size_t>(index)));
    } else {
      entry = {{"builtin", sort.name()}, {"args", put(sort.arguments())}};
    }
    sorts_.push_back(std::move(entry));
    return sort_ids_[sort] = sorts_.size() - 1;
  }

  Tree put(const Symbol& symbol) {
    const auto [known, is_new] = symbol_ids_.emplace(symbol, symbols_.size());
    if (is_new) {
      symbols_.push_back(
          {{"name", symbol.name()}, {"args", put(symbol.sorts())}, {"result", put(symbol.result())}});
    }
    return known->second;
  }

  Tree put(const Term& root) {
    for (Terms pending{root}; !term_ids_.contains(root);) {
      const Term term = pending.back();
      const std::size_t waiting = pending.size();
      for (const Term& arg : term.args()) {
        if (!term_ids_.contains(arg)) pending.push_back(arg);
      }
      if (pending.size() > waiting) continue;
      pending.pop_back();
      if (term_ids_.emplace(term, terms_.size()).second) terms_.push_back(node(term));
    }
    return term_ids_.at(root);
  }

  Tree node(const Term& term) {
    if (term.is_variable()) return {{"var", term.name()}, {"sort", put(term.sort())}};
    if (term.is_literal()) return {{"literal", literal_text(term)}, {"sort", put(term.sort())}};
    Tree entry = operation(term);
    entry["args"] = put(term.args());
    return entry;
  }

  Tree operation(const Term& term) {
    const auto constructor = [&](Sort datatype) {
      const Constructor& named = datatype.constructors()[term.constructor()];
      return named.name + "/" + std::to_string(named.fields.size());
    };
    switch (term.op()) {
      case Op::Construct:
        return {{"construct", constructor(term.sort())}, {"sort", put(term.sort())}};
      case Op::Field:
        return {{"field", term.field()}, {"of", constructor(term[0].sort())}};
      case Op::Is:
        return {{"is", constructor(term[0].sort())}};
      case Op::ConstArray:
        return {{"constant", put(term.sort())}};
      case Op::Apply:
        return {{"call", put(term.symbol())}};
      case Op::Exists:
      case Op::Forall:
        return {{"quantifier", term.is(Op::Exists) ? "exists" : "forall"}};
      default:
        Tree entry{{"op", operator_name(term.op())}};
        if (!term.indices().empty()) entry["indices"] = term.indices();
        return entry;
    }
  }

  Tree put(const RecursiveFunction& function) {
    Tree tree{{"symbol", put(function.symbol)},
              {"parameters", put(function.parameters)},
              {"body", put(function.body)},
              {"descent", function.descent}};
    if (const auto& origin = function.origin) {
      tree["origin"] = {
          {"predicate", put(origin->predicate)}, {"inputs", origin->inputs}, {"result", origin->result}};
    }
    return tree;
  }

  Tree put(const TheoremUse& use) { return {{"theorem", use.theorem}, {"values", put(use.values)}}; }

  Tree put(const Theorem& theorem) {
    Tree tree{{"variables", put(theorem.variables)},
              {"formula", put(theorem.formula)},
              {"descent", theorem.descent},
              {"joins_previous", theorem.joins_previous},
              {"unfoldings", put(theorem.unfoldings)},
              {"instances", put(theorem.instances)}};
    if (theorem.clause)
      tree["clause"] = {{"head", theorem.clause->head}, {"variables", theorem.clause->variables}};
    return tree;
  }

  Tree put(const PredicateLemma& entry) {
    return {{"predicate", put(entry.predicate)},
            {"arguments", put(entry.lemma.arguments)},
            {"parameters", put(entry.lemma.parameters)},
            {"formula", put(entry.lemma.formula)}};
  }

  Tree put(const Step& step) {
    poll_interrupt();
    if (!clauses_) clauses_ = AddressBook::of_clauses(problem_);
    return {{"clause", put(clauses_->address(step.clause))},
            {"values", put(step.values)},
            {"premises", step.premises}};
  }

  Tree put(const Atom& atom) { return {{"predicate", put(atom.predicate)}, {"args", put(atom.args)}}; }

  Tree put(const Clause& clause) {
    return {{"head", put(clause.head.value())},
            {"constraints", put(clause.constraints)},
            {"body", put(clause.body)}};
  }

  Tree put(const Mode& mode) { return {{"predicate", put(mode.predicate)}, {"inputs", mode.inputs}}; }

  Tree put(const Catamorphism& roles) {
    return {{"predicate", put(roles.predicate)},
            {"subject", roles.subject},
            {"parameters", roles.parameters},
            {"results", roles.results}};
  }

  Tree put(const SortAbstraction& given) { return {{"sort", put(given.sort)}, {"catas", put(given.catas)}}; }
  Tree put(const Specification& given) { return {{"atom", put(given.atom)}, {"catas", put(given.catas)}}; }

  Tree put(const EvidenceEntry& entry) {
    const auto& [proof, counterexample, method, abstraction] = entry.finding;
    Tree tree = Tree::object();
    if (entry.property) tree["property"] = put(properties_.address(*entry.property));
    tree["method"] = method;
    if (proof) {
      tree["proof"] = {{"functions", put(proof->functions)},
                       {"theorems", put(proof->theorems)},
                       {"lemmas", put(proof->lemmas)},
                       {"unfolded", put(proof->unfolded)}};
    }
    if (counterexample) tree["counterexample"] = put(counterexample->steps);
    if (abstraction) {
      tree["abstraction"] = {{"datatypes", put(abstraction->datatypes)},
                             {"predicates", put(abstraction->predicates)},
                             {"clauses", put(abstraction->clauses)},
                             {"modes", put(abstraction->modes)},
                             {"catamorphisms", put(abstraction->catamorphisms)},
                             {"abstractions", put(abstraction->abstractions)},
                             {"specifications", put(abstraction->specifications)}};
    }
    return tree;
  }

  const Problem& problem_;
  AddressBook datatypes_ = AddressBook::of_datatypes(problem_);
  AddressBook properties_ = AddressBook::of_properties(problem_);
  std::optional<AddressBook> clauses_;
  Tree sorts_ = Tree::array();
  Tree symbols_ = Tree::array();
  Tree terms_ = Tree::array();
  std::unordered_map<Sort, std::size_t> sort_ids_;
  std::unordered_map<Symbol, std::size_t> symbol_ids_;
  TermMap<std::size_t> term_ids_;
};

}  // namespace

std::string encode_evidence(const Problem& problem, const std::vector<EvidenceEntry>& entries) {
  return Encoder(problem).run(entries);
}

}  // namespace catabs
