#include "front/prolog/writing/prolog_names.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/operators.h"
#include "chc/used_sorts.h"
#include "front/common/datatype_groups.h"
#include "support/characters.h"
#include "support/name_pool.h"
#include "support/words.h"

namespace catabs {
namespace {

bool is_name_character(char byte) { return is_alphanumeric(byte) || byte == '_'; }

bool is_capital(char32_t c) {
  return (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
         (c >= 0x391 && c <= 0x3A9 && c != 0x3A2) || (c >= 0x400 && c <= 0x42F);
}

/// Those of the Latin, Greek, Cyrillic and Chinese scripts; a variable does without the others.
bool is_letter(char32_t c) {
  return is_capital(c) || (c >= 0xDF && c <= 0x24F && c != 0xF7) || (c >= 0x3AC && c <= 0x3CE) ||
         (c >= 0x430 && c <= 0x45F) || (c >= 0x4E00 && c <= 0x9FA5);
}

bool is_symbolic(const std::string& name) {
  return name.find_first_not_of("+-*/\\^<>=~:.?@#&$,;|!") == std::string::npos;
}

bool is_operator(const std::string& name) {
  static const auto operators = words_of(
      "type pred mode cata cata_abs spec query ignore fun logic include discontiguous dynamic initialization "
      "meta_predicate module_transparent multifile public table thread_local thread_initialization volatile "
      "tnot "
      "v and or not is as div mod rem rdiv divmod tdiv xor");
  return operators.contains(name) || is_symbolic(name);
}

bool is_punctuation(const std::string& name) {
  return is_symbolic(name) || name == "[]" || name == "[|]" || name == "{}";
}

/// Whether a term with this functor means something to the dialect.
bool is_built_in(const std::string& name, std::size_t arity) {
  static const auto functors = words_of(
      "true/0 false/0 not/1 and/2 or/2 v/2 ite/3 div/2 mod/2 select/2 store/3 const_array/1 to_real/1 "
      "to_int/1 field/3 is_constructor/2 constr/1 forall/2 exists/2");
  return functors.contains(indicator(name, arity)) || is_punctuation(name);
}

bool is_built_in_goal(const std::string& name, std::size_t arity) {
  static const auto goals = words_of("verimap/1 end_of_file/0");
  return is_built_in(name, arity) || goals.contains(indicator(name, arity));
}

/// The dialect has these only where no constructor has taken them.
bool is_bit_vector_functor(const std::string& name, std::size_t arity) {
  const std::optional<Op> op = find_operator(name);
  if (!op || theory_of(*op) != Theory::BitVectors) return name == "bv" && arity == 2;
  return arity == operator_of(*op).indices + operator_of(*op).arguments.size();
}

std::string between_quotes(const std::string& name, char quote) {
  std::string text(1, quote);
  for (const char byte : name) {
    if (byte == quote || byte == '\\') text += '\\';
    text += is_control(byte) ? fmt::format("\\x{:x}\\", int{byte}) : std::string(1, byte);
  }
  return text + quote;
}

}  // namespace

std::string prolog_name(const std::string& name) {
  if (!name.empty() && is_lower(name.front()) && std::all_of(name.begin(), name.end(), is_name_character))
    return name;
  return between_quotes(name, '\'');
}

std::string prolog_string(const std::string& text) { return between_quotes(text, '"'); }

std::string prolog_operand(const std::string& name) {
  return is_operator(name) ? "(" + prolog_name(name) + ")" : prolog_name(name);
}

std::string prolog_variable_name(const std::string& name) {
  std::string legal;
  for (std::size_t offset = 0; offset < name.size();) {
    char32_t character = next_character(name, offset);
    const bool is_ascii = character < 0x80;
    if (is_ascii ? !is_name_character(static_cast<char>(character)) : !is_letter(character)) character = '_';
    if (legal.empty()) {
      if (character == '_') continue;
      if (character >= 'a' && character <= 'z') character -= 'a' - 'A';
      if (!is_capital(character)) legal = "V";
    }
    append_utf8(legal, character);
  }
  return legal.empty() ? "V" : legal;
}

PrologNames::PrologNames(const Problem& problem) {
  name_predicates(problem);
  name_datatypes(problem);
}

const PrologNames& PrologNames::unchanged() {
  static const PrologNames names;
  return names;
}

void PrologNames::name_predicates(const Problem& problem) {
  NamePool pool;
  for (const Predicate& predicate : problem.predicates) pool.reserve(predicate.name());
  for (const Predicate& predicate : problem.predicates) {
    const std::string& name = predicate.name();
    const bool implies_query =
        problem.properties.empty() && predicate.arity() == 0 && (name == "ff" || name == "incorrect");
    const bool hides_comparison = name.starts_with("bv") && is_bit_vector_functor(name, predicate.arity()) &&
                                  uses_sort(problem, SortKind::BitVector);
    if (implies_query || hides_comparison || is_built_in_goal(name, predicate.arity()))
      predicates_.emplace(predicate, pool.claim(name + "_"));
  }
  for (const Property& property : problem.properties)
    queries_.push_back(pool.claim(is_built_in_goal(property.name, 0) ? "ff" : property.name));
}

void PrologNames::name_datatypes(const Problem& problem) {
  static const auto built_in_types = words_of("int/0 bool/0 real/0 list/1 pair/2 array/1 array/2");
  const std::vector<std::vector<Sort>> types = instances_by_type(problem.datatypes);
  NamePool pool;
  for (const std::vector<Sort>& instances : types) {
    pool.reserve(instances.front().name());
    for (const Constructor& constructor : instances.front().constructors()) pool.reserve(constructor.name);
  }
  for (const std::vector<Sort>& instances : types) {
    TypeNames names{instances.front().name()};
    const std::string type = indicator(names.type, instances.front().arguments().size());
    if (built_in_types.contains(type) || (type == "string/0" && uses_sort(problem, SortKind::String)) ||
        (type == "bv/1" && uses_sort(problem, SortKind::BitVector)) || is_punctuation(names.type))
      names.type = pool.claim(names.type + "_");
    for (const auto& [name, fields] : instances.front().constructors())
      names.constructors.push_back(
          is_built_in(name, fields.size()) || name == "rat" || name == "constr" ||
                  (is_bit_vector_functor(name, fields.size()) && uses_sort(problem, SortKind::BitVector))
              ? pool.claim(name + "_")
              : name);
    for (const Sort instance : instances) datatypes_.emplace(instance, names);
  }
}

const std::string& PrologNames::predicate(const Predicate& predicate) const {
  const auto found = predicates_.find(predicate);
  return found == predicates_.end() ? predicate.name() : found->second;
}

const std::string& PrologNames::type(Sort sort) const {
  const auto found = datatypes_.find(sort);
  return found == datatypes_.end() ? sort.name() : found->second.type;
}

const std::string& PrologNames::constructor(Sort datatype, std::size_t constructor) const {
  const auto found = datatypes_.find(datatype);
  return found == datatypes_.end() ? datatype.constructors()[constructor].name
                                   : found->second.constructors[constructor];
}

std::string PrologNames::sort(Sort sort) const {
  if (sort.is_bit_vector()) return sort.name();
  std::vector<std::string> arguments;
  for (const Sort argument : sort.arguments()) arguments.push_back(this->sort(argument));
  if (sort.kind() == SortKind::Array && sort.arguments().front().is_int()) arguments.erase(arguments.begin());
  return prolog_compound(type(sort), arguments);
}

std::string prolog_compound(const std::string& name, const std::vector<std::string>& arguments) {
  return arguments.empty() ? prolog_operand(name) : prolog_name(name) + "(" + join(arguments, ", ") + ")";
}

}  // namespace catabs
