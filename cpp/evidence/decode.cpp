#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "chc/build.h"
#include "chc/operators.h"
#include "evidence/addresses.h"
#include "evidence/file.h"
#include "support/characters.h"
#include "support/diagnostic.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

/// A value of the document that knows the way to itself, for messages.
class Spot {
 public:
  explicit Spot(const nlohmann::json& value, const Spot* parent = nullptr, std::string step = {})
      : value_(value), parent_(parent), step_(std::move(step)) {}

  [[noreturn]] void fail(const std::string& message) const {
    std::string path;
    for (const Spot* spot = this; spot->parent_ != nullptr; spot = spot->parent_)
      path.insert(0, "/" + spot->step_);
    throw InputError({}, path.empty() ? message : fmt::format("{} (at {})", message, path));
  }

  bool has(const char* key) const { return value_.contains(key); }

  Spot operator[](const char* key) const {
    if (!has(key)) fail(fmt::format("the evidence is damaged: \"{}\" is missing", key));
    return Spot(value_[key], this, key);
  }

  void for_each(const std::function<void(const Spot&)>& visit) const {
    require(value_.is_array(), "a list");
    for (std::size_t index = 0; index < value_.size(); ++index) {
      poll_interrupt();
      visit(Spot(value_[index], this, std::to_string(index)));
    }
  }

  std::size_t natural() const {
    return require(value_.is_number_unsigned(), "a natural number").get<std::size_t>();
  }
  bool truth() const { return require(value_.is_boolean(), "true or false").get<bool>(); }
  std::string text() const { return require(value_.is_string(), "a string").get<std::string>(); }

  const nlohmann::json& require(bool holds, const char* expected) const {
    if (!holds) fail(fmt::format("the evidence is damaged: expected {}", expected));
    return value_;
  }

  template <class Item>
  const Item& in(const std::vector<Item>& table) const {
    require(natural() < table.size(), "the position of an earlier entry of its table");
    return table[natural()];
  }

 private:
  const nlohmann::json& value_;
  const Spot* parent_;
  std::string step_;
};

class Decoder {
 public:
  explicit Decoder(const Problem& problem) : problem_(problem) {}

  std::vector<EvidenceEntry> run(const Spot& document) {
    if (!document.has("format") || document["format"].text() != kEvidenceFormat) {
      document.fail(fmt::format(R"(this is no evidence: it lacks "format": "{}")", kEvidenceFormat));
    }
    if (const std::size_t version = document["version"].natural(); version != kEvidenceVersion) {
      document.fail(fmt::format("the evidence has version {}, and this catabs reads version {}", version,
                                kEvidenceVersion));
    }
    document["sorts"].for_each([&](const Spot& spot) { sorts_.push_back(new_sort(spot)); });
    document["symbols"].for_each([&](const Spot& spot) {
      symbols_.emplace_back(spot["name"].text(), list<Sort>(spot["args"]), spot["result"].in(sorts_));
    });
    document["terms"].for_each([&](const Spot& spot) { terms_.push_back(new_term(spot)); });
    return list<EvidenceEntry>(document["findings"]);
  }

 private:
  template <class Item>
  std::vector<Item> list(const Spot& spot) {
    std::vector<Item> items;
    spot.for_each([&](const Spot& each) {
      Item item{};
      get(each, item);
      items.push_back(std::move(item));
    });
    return items;
  }

  static std::size_t look_up(const Spot& spot, const AddressBook& book, const char* what) {
    const Address address{spot["name"].text(), spot["ordinal"].natural()};
    const std::optional<std::size_t> index = book.find(address);
    if (index) return *index;
    spot.fail(
        fmt::format("the evidence speaks of {} {}that the problem lacks{}", what,
                    address.name.empty() ? "" : mention(address.name) + " ",
                    address.ordinal == 0 ? "" : fmt::format(", number {} of its name", address.ordinal + 1)));
  }

  Sort new_sort(const Spot& spot) {
    if (spot.has("datatype")) return problem_.datatypes[look_up(spot["datatype"], datatypes_, "a datatype")];
    const std::vector<Sort> arguments = list<Sort>(spot["args"]);
    const std::optional<Sort> sort = find_builtin_sort(spot["builtin"].text(), arguments);
    spot.require(sort.has_value(), "a sort");
    std::size_t size = 1;
    for (const Sort argument : arguments) size += sizes_.try_emplace(argument, 1).first->second;
    spot.require(size <= limits::kSortSize, "a smaller sort");
    sizes_[*sort] = size;
    return *sort;
  }

  static std::size_t constructor_of(Sort datatype, const Spot& spot) {
    const std::string name = spot.text();
    for (std::size_t index = 0; datatype.is_datatype() && index < datatype.constructors().size(); ++index) {
      const Constructor& each = datatype.constructors()[index];
      if (fmt::format("{}/{}", each.name, each.fields.size()) == name) return index;
    }
    spot.fail(fmt::format("the evidence speaks of a constructor {} that {} lacks", mention(name),
                          mention(to_string(datatype))));
  }

  Term new_term(const Spot& spot) {
    if (spot.has("var")) return fresh_variable(spot["var"].text(), spot["sort"].in(sorts_));
    if (spot.has("literal")) {
      Term literal = find_literal(spot["literal"].text(), spot["sort"].in(sorts_));
      spot.require(static_cast<bool>(literal), "a literal of its sort");
      return literal;
    }
    Terms args = list<Term>(spot["args"]);
    if (!spot.has("op")) return new_special_term(spot, std::move(args));
    const std::string name = spot["op"].text();
    const Indices indices = spot.has("indices") ? list<std::size_t>(spot["indices"]) : Indices();
    try {
      return apply_operator(name, std::move(args), indices);
    } catch (const InputError& error) {
      spot.fail("the evidence is damaged: " + error.diagnostics().front().message);
    }
  }

  Term new_special_term(const Spot& spot, Terms args) {
    const auto require_sorts = [&](const std::vector<Sort>& sorts) {
      spot.require(sorts_of(args) == sorts, "arguments of other sorts");
    };
    if (spot.has("call")) {
      const Symbol& function = spot["call"].in(symbols_);
      require_sorts(function.sorts());
      return call(function, std::move(args));
    }
    if (spot.has("construct")) {
      const Sort datatype = spot["sort"].in(sorts_);
      const std::size_t constructor = constructor_of(datatype, spot["construct"]);
      require_sorts(sorts_of(construct_fresh(datatype, constructor).args()));
      return construct(datatype, constructor, std::move(args));
    }
    spot.require(!args.empty(), "an argument");
    Term last = std::move(args.back());
    args.pop_back();
    if (spot.has("quantifier")) {
      const std::string name = spot["quantifier"].text();
      spot.require(
          (name == "exists" || name == "forall") && last.sort().is_bool() && variables_of(args) == args,
          "a quantifier over distinct variables and a formula");
      return quantify(name == "exists" ? Op::Exists : Op::Forall, std::move(args), std::move(last));
    }
    spot.require(args.empty(), "one argument");
    if (spot.has("constant")) {
      const Sort array = spot["constant"].in(sorts_);
      spot.require(array.is_array() && array.arguments()[1] == last.sort(), "an array of such elements");
      return const_array(array, std::move(last));
    }
    if (spot.has("is")) return is_constructor(last, constructor_of(last.sort(), spot["is"]));
    const std::size_t field = spot["field"].natural();
    const std::size_t constructor = constructor_of(last.sort(), spot["of"]);
    spot.require(field < last.sort().constructors()[constructor].fields.size(), "a field of the constructor");
    return select_field(std::move(last), constructor, field);
  }

  static void get(const Spot& spot, std::size_t& natural) { natural = spot.natural(); }
  static void get(const Spot& spot, bool& truth) { truth = spot.truth(); }
  void get(const Spot& spot, Sort& sort) { sort = spot.in(sorts_); }
  void get(const Spot& spot, Symbol& symbol) { symbol = spot.in(symbols_); }
  void get(const Spot& spot, Term& term) { term = spot.in(terms_); }

  void get(const Spot& spot, RecursiveFunction& function) {
    function = {spot["symbol"].in(symbols_), list<Term>(spot["parameters"]), spot["body"].in(terms_),
                list<std::size_t>(spot["descent"])};
    if (!spot.has("origin")) return;
    const Spot origin = spot["origin"];
    function.origin = {origin["predicate"].in(symbols_), list<std::size_t>(origin["inputs"]),
                       origin["result"].natural()};
  }

  void get(const Spot& spot, TheoremUse& use) {
    use = {spot["theorem"].natural(), list<Term>(spot["values"])};
  }

  void get(const Spot& spot, Theorem& theorem) {
    theorem = {.variables = list<Term>(spot["variables"]),
               .formula = spot["formula"].in(terms_),
               .descent = list<std::size_t>(spot["descent"]),
               .unfoldings = list<Term>(spot["unfoldings"]),
               .instances = list<TheoremUse>(spot["instances"]),
               .joins_previous = spot["joins_previous"].truth()};
    if (spot.has("clause"))
      theorem.clause = {spot["clause"]["head"].text(), spot["clause"]["variables"].natural()};
  }

  void get(const Spot& spot, PredicateLemma& entry) {
    entry = {spot["predicate"].in(symbols_),
             {list<Term>(spot["arguments"]), list<Term>(spot["parameters"]), spot["formula"].in(terms_)}};
  }

  void get(const Spot& spot, Step& step) {
    if (!clauses_) clauses_ = AddressBook::of_clauses(problem_);
    step = {look_up(spot["clause"], *clauses_, "a clause"), list<Term>(spot["values"]),
            list<std::size_t>(spot["premises"])};
  }

  void get(const Spot& spot, Atom& atom) {
    atom = {spot["predicate"].in(symbols_), list<Term>(spot["args"])};
  }

  void get(const Spot& spot, Clause& clause) {
    clause = {Atom(), list<Term>(spot["constraints"]), list<Atom>(spot["body"])};
    get(spot["head"], *clause.head);
  }

  void get(const Spot& spot, Mode& mode) {
    mode = {spot["predicate"].in(symbols_), list<bool>(spot["inputs"])};
  }

  void get(const Spot& spot, Catamorphism& roles) {
    roles = {spot["predicate"].in(symbols_), spot["subject"].natural(), list<std::size_t>(spot["parameters"]),
             list<std::size_t>(spot["results"])};
  }

  void get(const Spot& spot, SortAbstraction& given) {
    given = {spot["sort"].in(sorts_), list<Atom>(spot["catas"])};
  }

  void get(const Spot& spot, Specification& given) {
    get(spot["atom"], given.atom);
    given.catas = list<Atom>(spot["catas"]);
  }

  void get(const Spot& spot, EvidenceEntry& entry) {
    if (spot.has("property")) entry.property = look_up(spot["property"], properties_, "a property");
    entry.finding.method = spot["method"].text();
    if (spot.has("proof")) {
      const Spot proof = spot["proof"];
      entry.finding.proof = {list<RecursiveFunction>(proof["functions"]), list<Theorem>(proof["theorems"]),
                             list<PredicateLemma>(proof["lemmas"]), list<Predicate>(proof["unfolded"])};
    }
    if (spot.has("counterexample")) entry.finding.counterexample = {list<Step>(spot["counterexample"])};
    if (!spot.has("abstraction")) return;
    const Spot given = spot["abstraction"];
    entry.finding.abstraction = Problem{.datatypes = list<Sort>(given["datatypes"]),
                                        .predicates = list<Predicate>(given["predicates"]),
                                        .clauses = list<Clause>(given["clauses"]),
                                        .modes = list<Mode>(given["modes"]),
                                        .catamorphisms = list<Catamorphism>(given["catamorphisms"]),
                                        .abstractions = list<SortAbstraction>(given["abstractions"]),
                                        .specifications = list<Specification>(given["specifications"])};
  }

  const Problem& problem_;
  AddressBook datatypes_ = AddressBook::of_datatypes(problem_);
  AddressBook properties_ = AddressBook::of_properties(problem_);
  std::optional<AddressBook> clauses_;
  std::vector<Sort> sorts_;
  std::unordered_map<Sort, std::size_t> sizes_;
  std::vector<Symbol> symbols_;
  Terms terms_;
};

}  // namespace

std::vector<EvidenceEntry> decode_evidence(const Problem& problem, std::string_view text,
                                           const Place& place) {
  try {
    const auto document = nlohmann::json::parse(text);
    return Decoder(problem).run(Spot(document));
  } catch (const nlohmann::json::exception& error) {
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find(' ') + 1);
    throw InputError(place,
                     "the evidence is damaged: " + std::string(cause.substr(0, cause.find("; last read"))));
  } catch (const InputError& error) {
    throw InputError(place, error.diagnostics().front().message);
  }
}

}  // namespace catabs
