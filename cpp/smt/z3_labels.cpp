#include "smt/z3_labels.h"

#include "chc/build.h"

namespace catabs::smt {

Sort Z3Labels::make_wrapper() {
  const Sort sort = Sort::datatype("label");
  sort.define({{"label", {{"", Sort::integer()}}}});
  return sort;
}

Term Z3Labels::wrap(const std::string& text) {
  if (!numbers_.contains(text)) {
    mpz_class number = numbers_.size();
    while (texts_.contains(number)) ++number;
    numbers_.emplace(text, number);
    texts_.emplace(number, text);
  }
  return construct(wrapper_, 0, {integer(numbers_.at(text))});
}

Term Z3Labels::unwrap(const Term& wrapped) {
  if (!wrapped.is_value()) return {};
  const mpz_class number = wrapped[0].number().get_num();
  if (!texts_.contains(number)) {
    std::string text = "s" + number.get_str();
    while (numbers_.contains(text)) text += '_';
    numbers_.emplace(text, number);
    texts_.emplace(number, text);
  }
  return string_value(texts_.at(number));
}

}  // namespace catabs::smt
