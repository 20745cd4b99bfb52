#include "portfolio/finding_codec.h"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace catabs {
namespace {

// Each of these serves both directions. A member that is added to a struct stops its binding from compiling.
void members(auto& io, Atom& value) {
  auto& [predicate, args] = value;
  io(predicate, args);
}
void members(auto& io, Clause& value) {
  auto& [head, constraints, body, place, property] = value;
  io(head, constraints, body, place, property);
}
void members(auto& io, Place& value) {
  auto& [file, line, column, length] = value;
  io(file, line, column, length);
}
void members(auto& io, Property& value) {
  auto& [name, place] = value;
  io(name, place);
}
void members(auto& io, Mode& value) {
  auto& [predicate, inputs] = value;
  std::vector<int> flags(inputs.begin(), inputs.end());
  io(predicate, flags);
  inputs.assign(flags.begin(), flags.end());
}
void members(auto& io, Catamorphism& value) {
  auto& [predicate, subject, parameters, results, place] = value;
  io(predicate, subject, parameters, results, place);
}
void members(auto& io, SortAbstraction& value) {
  auto& [sort, catas, place] = value;
  io(sort, catas, place);
}
void members(auto& io, Specification& value) {
  auto& [atom, catas, place] = value;
  io(atom, catas, place);
}
void members(auto& io, Problem& value) {
  auto& [datatypes, predicates, clauses, properties, modes, catamorphisms, abstractions, specifications,
         totalities] = value;
  io(datatypes, predicates, clauses, properties, modes, catamorphisms, abstractions, specifications);
}
void members(auto& io, Measure::Case& value) {
  auto& [fields, term] = value;
  io(fields, term);
}
void members(auto& io, Measure& value) {
  auto& [function, parameters, cases, origin, result] = value;
  io(function, parameters, cases, origin, result);
}
void members(auto& io, Lemma& value) {
  auto& [arguments, parameters, formula] = value;
  io(arguments, parameters, formula);
}
void members(auto& io, PredicateLemma& value) {
  auto& [predicate, lemma] = value;
  io(predicate, lemma);
}
void members(auto& io, RecursiveFunction& value) {
  auto& [symbol, parameters, body, descent] = value;
  io(symbol, parameters, body, descent);
}
void members(auto& io, TheoremUse& value) {
  auto& [theorem, values] = value;
  io(theorem, values);
}
void members(auto& io, Theorem& value) {
  auto& [variables, formula, descent, unfoldings, instances, clause] = value;
  io(variables, formula, descent, unfoldings, instances, clause);
}
void members(auto& io, Proof& value) {
  auto& [measures, lemmas, facts, functions, theorems] = value;
  io(measures, lemmas, facts, functions, theorems);
}
void members(auto& io, Step& value) {
  auto& [clause, values, premises] = value;
  io(clause, values, premises);
}
void members(auto& io, Derivation& value) {
  auto& [steps] = value;
  io(steps);
}
void members(auto& io, Finding& value) {
  auto& [proof, counterexample, method, abstraction] = value;
  io(proof, counterexample, method, abstraction);
}

// Numbers take seven bits of each byte; the eighth says that more follow.
constexpr unsigned kDigitBits = 7;
constexpr unsigned kMore = 1U << kDigitBits;
constexpr int kHexadecimal = 16;

// A term starts with one of these, or with kFirstKnown plus the index of a term that was sent before.
constexpr std::size_t kNull = 0;
constexpr std::size_t kNew = 1;
constexpr std::size_t kFirstKnown = 2;

}  // namespace

class FindingCodec::Writer {
 public:
  explicit Writer(const FindingCodec& codec) : codec_(codec) {}
  void operator()(const auto&... values) { (write(values), ...); }
  std::string take() { return std::move(bytes_); }

 private:
  void number(std::size_t value) {
    for (; value >= kMore; value >>= kDigitBits) bytes_ += static_cast<char>(value % kMore + kMore);
    bytes_ += static_cast<char>(value);
  }

  void write(std::size_t value) { number(value); }
  void write(int value) { number(static_cast<unsigned>(value)); }
  void write(const std::string& text) {
    number(text.size());
    bytes_ += text;
  }
  void write(const std::shared_ptr<const SourceFile>& file) {
    const auto found = std::ranges::find(codec_.files_, file);
    number(found == codec_.files_.end() ? 0 : static_cast<std::size_t>(found - codec_.files_.begin()));
  }
  void write(Sort sort) {
    number(static_cast<std::size_t>(sort.kind()));
    if (sort.kind() == SortKind::Array) {
      for (const Sort argument : sort.arguments()) write(argument);
    } else if (sort.is_datatype()) {
      const auto found = std::ranges::find(codec_.datatypes_, sort);
      if (found == codec_.datatypes_.end())
        throw std::logic_error("a finding has the new sort " + to_string(sort));
      number(static_cast<std::size_t>(found - codec_.datatypes_.begin()));
    }
  }
  void write(const Symbol& symbol) {
    number(symbol == Symbol() ? kNull : kNew);
    if (symbol == Symbol()) return;
    write(symbol.name());
    write(symbol.sorts());
    write(symbol.result());
  }
  void write(const Term& term) {
    if (!term) return number(kNull);
    if (const auto known = indices_.find(term); known != indices_.end())
      return number(kFirstKnown + known->second);
    number(kNew);
    write(term.args());
    write_label(term);
    indices_.emplace(term, indices_.size());
  }
  // Not inlined, so that the frames of the recursion over terms stay small.
  [[gnu::noinline]] void write_label(const Term& term) {
    number(static_cast<std::size_t>(term.op()));
    write(term.sort());
    number(term.constructor());
    number(term.field());
    if (term.is_variable()) write(term.name());
    if (term.is(Op::Number)) write(term.number().get_str(kHexadecimal));
    if (term.is(Op::Apply)) write(term.symbol());
  }
  template <class Value>
  void write(const std::vector<Value>& values) {
    number(values.size());
    for (const Value& value : values) write(value);
  }
  template <class Value>
  void write(const std::optional<Value>& value) {
    number(value ? kNew : kNull);
    if (value) write(*value);
  }
  template <class Struct>
  requires std::is_aggregate_v<Struct>
  void write(const Struct& value) {
    members(*this, const_cast<Struct&>(value));  // It is part of encode's own copy.
  }

  const FindingCodec& codec_;
  std::string bytes_;
  TermMap<std::size_t> indices_;
};

class FindingCodec::Reader {
 public:
  Reader(const FindingCodec& codec, std::string_view bytes) : codec_(codec), bytes_(bytes) {}
  void operator()(auto&... values) { (read(values), ...); }

 private:
  std::size_t number() {
    std::size_t value = 0;
    for (unsigned shift = 0; shift < std::numeric_limits<std::size_t>::digits && !bytes_.empty();
         shift += kDigitBits) {
      const auto byte = static_cast<unsigned char>(bytes_.front());
      bytes_.remove_prefix(1);
      value |= static_cast<std::size_t>(byte % kMore) << shift;
      if (byte < kMore) return value;
    }
    throw std::runtime_error("a finding is cut short");
  }
  /// Of things that take at least a byte each.
  std::size_t count() {
    const std::size_t value = number();
    if (value > bytes_.size()) throw std::runtime_error("a finding is cut short");
    return value;
  }
  template <class Value>
  Value next() {
    Value value;
    read(value);
    return value;
  }

  void read(std::size_t& value) { value = number(); }
  void read(int& value) { value = static_cast<int>(number()); }
  void read(std::string& text) {
    const std::size_t size = count();
    text = bytes_.substr(0, size);
    bytes_.remove_prefix(size);
  }
  void read(std::shared_ptr<const SourceFile>& file) { file = codec_.files_.at(number()); }
  void read(Sort& sort) {
    const auto kind = static_cast<SortKind>(number());
    if (kind == SortKind::Array) {
      const auto index = next<Sort>();
      sort = Sort::array(index, next<Sort>());
    } else if (kind == SortKind::Datatype) {
      sort = codec_.datatypes_.at(number());
    } else if (kind != SortKind::Bool) {
      sort = kind == SortKind::Int ? Sort::integer() : Sort::real();
    }
  }
  void read(Symbol& symbol) {
    if (number() == kNull) return;
    auto name = next<std::string>();
    auto sorts = next<std::vector<Sort>>();
    symbol = Symbol(std::move(name), std::move(sorts), next<Sort>());
  }
  void read(Term& term) {
    const std::size_t tag = number();
    if (tag == kNew) term = terms_.emplace_back(read_label(next<Terms>()));
    if (tag >= kFirstKnown) term = terms_.at(tag - kFirstKnown);
  }
  [[gnu::noinline]] Term read_label(Terms args) {
    const auto op = static_cast<Op>(number());
    const auto sort = next<Sort>();
    Term::Payload payload{.constructor = number(), .field = number()};
    std::string name;
    mpq_class value;
    Symbol symbol;
    if (op == Op::Variable) payload.name = &(name = next<std::string>());
    if (op == Op::Number) payload.number = &(value = mpq_class(next<std::string>(), kHexadecimal));
    if (op == Op::Apply) payload.symbol = &(symbol = next<Symbol>());
    return Term::intern(op, sort, std::move(args), payload);
  }
  template <class Value>
  void read(std::vector<Value>& values) {
    values.resize(count());
    for (Value& value : values) read(value);
  }
  template <class Value>
  void read(std::optional<Value>& value) {
    if (number() != kNull) read(value.emplace());
  }
  template <class Struct>
  requires std::is_aggregate_v<Struct>
  void read(Struct& value) { members(*this, value); }

  const FindingCodec& codec_;
  std::string_view bytes_;
  Terms terms_;
};

FindingCodec::FindingCodec(const Problem& problem)
    : datatypes_(datatypes_within(problem.datatypes)), files_(1) {
  const auto add_files_of = [&](const auto& entries) {
    for (const auto& entry : entries) {
      if (std::ranges::find(files_, entry.place.file) == files_.end()) files_.push_back(entry.place.file);
    }
  };
  add_files_of(problem.clauses);
  add_files_of(problem.properties);
  add_files_of(problem.catamorphisms);
  add_files_of(problem.abstractions);
  add_files_of(problem.specifications);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): Writer shares Reader's mutable traversal.
std::string FindingCodec::encode(Finding finding) const {
  Writer writer(*this);
  writer(finding);
  return writer.take();
}

Finding FindingCodec::decode(std::string_view bytes) const {
  Finding finding;
  Reader(*this, bytes)(finding);
  return finding;
}

}  // namespace catabs
