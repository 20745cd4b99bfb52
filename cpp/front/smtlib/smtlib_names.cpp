#include "front/smtlib/smtlib_names.h"

#include "front/smtlib/smtlib_sorts.h"
#include "support/characters.h"
#include "support/words.h"

namespace catabs {
namespace {

bool is_reserved(const std::string& name) {
  static const auto words = words_of(
      // Reserved words and commands.
      "_ as BINARY DECIMAL HEXADECIMAL NUMERAL STRING exists forall lambda let match par case is assert echo "
      "exit "
      "pop push reset rule query include simplify eval apply help display labels maximize minimize const "
      "constraint assume sat unsat unknown model error success unsupported "
      // Sorts.
      "Bool bool Int Real Array List Set Seq String StringSequence RegEx RegLan BitVec bv Float16 Float32 "
      "Float64 "
      "Float128 FloatingPoint RoundingMode Proof Unicode Char Table Relation Tuple UnitTuple Bag Nat Heap "
      "Nullable "
      "FiniteField FiniteSet Addr HeapObject -> "
      // Core and arithmetic.
      "true false not and or xor => = distinct ite if if_then_else iff implies equals equiv && || ~ + - * / "
      "^ < <= > "
      ">= div mod rem abs div0 mod0 rem0 /0 ^0 to_real to_int is_int divisible iand pi euler exp sqrt sin "
      "cos tan "
      "csc sec cot asin acos atan sinh cosh tanh asinh acosh atanh arcsin arccos arctan arccsc arcsec arccot "
      "epsilon eps _size "
      // Arrays, sets, lists, tuples, bit vectors, floats and heaps.
      "select store map default union intersection difference setminus complement subset eqrange choice nil "
      "insert head tail tuple update witness bag concat extract repeat zero_extend sign_extend rotate_left "
      "rotate_right ext_rotate_left ext_rotate_right bit0 bit1 bit2bool mkbv int2bv nat2bv int_to_bv "
      "ubv_to_int "
      "sbv_to_int fp to_fp to_fp_unsigned to_ieee_bv NaN +oo -oo +zero -zero RNE RNA RTP RTN RTZ sep pto "
      "wand "
      "char "
      // Z3's proof rules.
      "undef asserted goal mp mp~ refl symm trans trans* monotonicity distributivity rewrite rewrite* der "
      "hypothesis lemma commutativity sk pattern lblpos lblneg");
  static const auto dashed =
      words_of("is declare define get set check reset as array root at partial linear");
  static const auto dotted =
      words_of("str seq re fp set bag rel table tuple int real char ff sep dt bv nullable");
  const std::string_view text = name;
  return words.contains(text) || text.starts_with("bv") || text.starts_with("roundNearest") ||
         text.starts_with("roundToward") ||
         (text.find('-') != std::string_view::npos && dashed.contains(text.substr(0, text.find('-')))) ||
         (text.find('.') != std::string_view::npos && dotted.contains(text.substr(0, text.find('.'))));
}

/// Bars cannot hold `|` or `\`, and Z3 marks the names that it invents with `!`.
std::string legal_name(std::string name) {
  for (char& byte : name)
    if (is_control(byte) || byte == '|' || byte == '\\' || byte == '!') byte = '_';
  if (name.empty() || std::string_view("@.-:#").find(name.front()) != std::string_view::npos ||
      is_digit(name.front()))
    name.insert(0, "x");
  // A suffix would not take these out of a reserved family.
  if (is_reserved(name + "_")) name.insert(0, "_");
  if (is_reserved(name)) name += '_';
  return name;
}

std::string claim_apart(const std::string& wish, NamePool& pool, const NamePool& other) {
  const std::string legal = legal_name(wish);
  std::string name = pool.claim(legal);
  while (other.contains(name) || is_reserved(name)) name = pool.claim(legal);
  return name;
}

std::string constructor_stem(Sort datatype, std::size_t constructor) {
  if (datatype.datatype_kind() == DatatypeKind::List) return constructor == 0 ? "nil" : "cons";
  if (datatype.datatype_kind() == DatatypeKind::Pair) return "mk_pair";
  // Eldarica prints the tester is-NAME without bars.
  std::string name = datatype.constructors()[constructor].name;
  for (char& byte : name)
    if (std::string_view(" ();\"").find(byte) != std::string_view::npos) byte = '_';
  return name;
}

std::string selector_stem(Sort datatype, std::size_t constructor, std::size_t field) {
  if (datatype.datatype_kind() == DatatypeKind::List) return field == 0 ? "head" : "tail";
  if (datatype.datatype_kind() == DatatypeKind::Pair) return field == 0 ? "first" : "second";
  const Constructor& owner = datatype.constructors()[constructor];
  return owner.fields[field].name.empty() ? owner.name + "_" + std::to_string(field + 1)
                                          : owner.fields[field].name;
}

/// "_list_int" for the arguments of tree(list(int)); a long one stops early.
void append_arguments(Sort sort, std::string& suffix) {
  constexpr std::size_t kLongest = 40;
  for (const Sort argument : sort.arguments()) {
    if (suffix.size() > kLongest) return;
    suffix += "_" + (argument.is_bit_vector() ? "bv" + std::to_string(argument.width()) : argument.name());
    append_arguments(argument, suffix);
  }
}

}  // namespace

SmtLibNames::SmtLibNames(const Problem& problem) {
  for (const Predicate& predicate : problem.predicates) symbol(predicate);
  for (const Sort sort : datatypes_within(problem.datatypes)) names_of(sort);
}

SmtLibNames::SmtLibNames(const SmtLibSorts& declared, const std::vector<std::string>& taken)
    : declared_(&declared) {
  for (const std::string& name : taken) globals_.reserve(name);
  for (const Sort datatype : declared.datatypes()) {
    const SortFamily& family = declared.family_of(datatype);
    DatatypeNames& names = datatypes_[datatype] = {family.name};
    for (const SortFamily::Variant& variant : family.variants) {
      globals_.reserve(names.constructors.emplace_back(variant.name));
      for (const std::string& selector : names.selectors.emplace_back(variant.selectors))
        globals_.reserve(selector);
    }
  }
}

bool SmtLibNames::is_ambiguous(Sort datatype, std::size_t constructor) const {
  return is_parametric(datatype) ||
         (declared_ != nullptr && declared_->members(datatype.constructors()[constructor].name).size() > 1);
}

const SmtLibNames::DatatypeNames& SmtLibNames::names_of(Sort datatype) {
  const auto [entry, is_new] = datatypes_.try_emplace(datatype);
  DatatypeNames& names = entry->second;
  if (!is_new) return names;
  datatype_order_.push_back(datatype);
  std::string suffix;
  append_arguments(datatype, suffix);
  names.sort = fresh(datatype.name() + suffix);
  for (std::size_t c = 0; c < datatype.constructors().size(); ++c) {
    names.constructors.push_back(fresh(constructor_stem(datatype, c) + suffix));
    names.selectors.emplace_back();
    for (std::size_t f = 0; f < datatype.constructors()[c].fields.size(); ++f)
      names.selectors.back().push_back(fresh(selector_stem(datatype, c, f) + suffix));
  }
  return names;
}

const std::string& SmtLibNames::datatype(Sort sort) { return names_of(sort).sort; }

const std::string& SmtLibNames::constructor(Sort sort, std::size_t constructor) {
  return names_of(sort).constructors.at(constructor);
}

const std::string& SmtLibNames::selector(Sort sort, std::size_t constructor, std::size_t field) {
  return names_of(sort).selectors.at(constructor).at(field);
}

const std::string& SmtLibNames::symbol(const Symbol& symbol) {
  const auto [entry, is_new] = symbols_.try_emplace(symbol);
  if (is_new) {
    const bool overloaded = symbol_names_.contains(symbol.name());
    entry->second = fresh(overloaded ? symbol.name() + "_" + std::to_string(symbol.arity()) : symbol.name());
    symbol_names_.insert(entry->second);
    symbol_order_.push_back(symbol);
  }
  return entry->second;
}

const std::string& SmtLibNames::variable(const Term& variable) {
  const auto [entry, is_new] = variables_.try_emplace(variable);
  if (is_new)
    entry->second = fresh_local(variable.name().empty() || variable.name() == "_" ? "V" : variable.name());
  return entry->second;
}

std::string SmtLibNames::fresh(const std::string& wish) { return claim_apart(wish, globals_, locals_); }

std::string SmtLibNames::fresh_local(const std::string& wish) { return claim_apart(wish, locals_, globals_); }

void SmtLibNames::forget_variables() {
  // Not clear(), which would take time in the size of the largest clause so far.
  locals_ = NamePool();
  variables_ = TermMap<std::string>();
}

std::string smtlib_quote(const std::string& name) {
  static const auto syntax =
      words_of("_ ! as let forall exists match par lambda assert push pop reset exit echo");
  const bool is_bare = is_simple_symbol(name) && !syntax.contains(name) && !name.starts_with('-');
  return is_bare ? name : "|" + name + "|";
}

}  // namespace catabs
