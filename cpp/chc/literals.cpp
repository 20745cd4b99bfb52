#include "chc/build.h"
#include "chc/operators.h"
#include "support/characters.h"
#include "support/limits.h"

namespace catabs {

std::string literal_text(const Term& literal) {
  if (literal.sort().is_bool()) return std::string(operator_name(literal.op()));
  return literal.is(Op::Text) ? literal.text() : literal.number().get_str();
}

bool is_string_value(std::string_view text) {
  constexpr char32_t kLastCharacter = 0x2FFFF;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    const char32_t character = next_character(text, offset);
    std::string encoded;
    append_utf8(encoded, character);
    const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character > kLastCharacter || is_surrogate || encoded != text.substr(start, offset - start))
      return false;
  }
  return true;
}

Term find_literal(std::string_view text, Sort sort) {
  if (sort.is_bool()) return text == "true" || text == "false" ? boolean(text == "true") : Term();
  if (sort.is_string()) return is_string_value(text) ? string_value(std::string(text)) : Term();
  if (sort.is_bit_vector()) {
    if (!all_digits(text)) return {};
    const mpz_class value(std::string(text), 10);
    return mpz_sizeinbase(value.get_mpz_t(), 2) <= sort.width() ? bit_vector(value, sort.width()) : Term();
  }
  if (!sort.is_numeric()) return {};
  const std::size_t slash = sort.is_int() ? std::string_view::npos : text.find('/');
  const std::string_view numerator = text.substr(0, slash);
  const std::string_view denominator = slash == std::string_view::npos ? "1" : text.substr(slash + 1);
  if (!all_digits(numerator.substr(numerator.starts_with('-') ? 1 : 0)) || !all_digits(denominator) ||
      denominator.find_first_not_of('0') == std::string_view::npos)
    return {};
  return number(mpq_class(std::string(text), 10), sort);
}

std::optional<Sort> find_builtin_sort(std::string_view name, const std::vector<Sort>& arguments) {
  if (name == "array" && arguments.size() == 2) return Sort::array(arguments[0], arguments[1]);
  if (!arguments.empty()) return std::nullopt;
  for (const Sort sort : {Sort::boolean(), Sort::integer(), Sort::real(), Sort::string()})
    if (sort.name() == name) return sort;
  if (!name.starts_with("bv(") || !name.ends_with(')')) return std::nullopt;
  const std::string digits(name.substr(3, name.size() - 4));
  if (!all_digits(digits)) return std::nullopt;
  const mpz_class width(digits, 10);
  if (width == 0 || width > limits::kBitVectorWidth) return std::nullopt;
  return Sort::bit_vector(width.get_ui());
}

}  // namespace catabs
