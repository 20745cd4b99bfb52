#include "api/option_values.h"

#include <clocale>
#include <cmath>

namespace catabs::takes {
namespace {

using Kind = OptionValue::Kind;

constexpr double kLongestTimeout = 1e8;
constexpr double kMostMegabytes = 1e9;
constexpr double kLargestCount = 1024;

/// Splits "1.5G" into the number and what follows it, in lower case. The number is 0 unless it is positive.
std::pair<double, std::string> quantity_of(const std::string& text) {
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);  // A host may use a decimal comma.
  char* rest = nullptr;
  const double amount = strtod_l(text.c_str(), &rest, plain);
  std::string unit = rest;
  for (char& letter : unit) letter = static_cast<char>(tolower_l(static_cast<unsigned char>(letter), plain));
  return {amount > 0 ? amount : 0, unit};
}

void demand(bool is_fine, const std::string& text, const std::string& expected) {
  if (!is_fine) throw BadOption("'" + text + "' is not " + expected);
}

}  // namespace

std::size_t position_among(const std::vector<std::string>& words, const std::string& word) {
  const auto found = std::ranges::find(words, word);
  demand(found != words.end(), word, "one of " + join(words, "|"));
  return found - words.begin();
}

OptionValue flag(bool& target) {
  return {Kind::Flag, "", {}, [&target](const std::string& text) {
            target = position_among({"false", "true"}, text) == 1;
          }};
}

OptionValue seconds(Seconds& target) {
  return {Kind::Number, "SECONDS", {}, [&target](const std::string& text) {
            const auto [amount, unit] = quantity_of(text);
            demand(amount > 0 && (unit.empty() || unit == "s"), text, "a positive number of seconds");
            target = Seconds(std::min(amount, kLongestTimeout));
          }};
}

OptionValue count(unsigned& target) {
  return {Kind::Count, "N", {}, [&target](const std::string& text) {
            const auto [amount, unit] = quantity_of(text);
            demand(amount > 0 && unit.empty() && amount == std::floor(amount), text,
                   "a positive whole number");
            target = static_cast<unsigned>(std::min(amount, kLargestCount));
          }};
}

OptionValue size(std::optional<std::size_t>& target) {
  return {Kind::Number, "SIZE", {}, [&target](const std::string& text) {
            const auto [amount, unit] = quantity_of(text);
            const bool mega = unit.empty() || unit == "m" || unit == "mb" || unit == "mib";
            const bool giga = unit == "g" || unit == "gb" || unit == "gib";
            demand(amount > 0 && (mega || giga), text, "a size such as 500, 500M or 2G");
            const double megabytes = std::min(giga ? amount * 1024 : amount, kMostMegabytes);
            target = static_cast<std::size_t>(std::ceil(megabytes * 1024 * 1024));
          }};
}

OptionValue several(std::vector<std::string>& target, const std::vector<std::string>& names) {
  return {Kind::Choices, "NAME,...", names, [&target, names](const std::string& text) {
            target.clear();
            for (std::size_t start = 0; start <= text.size(); start += target.back().size() + 1) {
              target.push_back(text.substr(start, text.find(',', start) - start));
              position_among(names, target.back());
            }
          }};
}

OptionValue output(std::optional<std::string>& target) {
  return {Kind::Output, "OUT", {}, [&target](const std::string& path) { target = path; }};
}

}  // namespace catabs::takes
