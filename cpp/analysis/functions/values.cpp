#include "analysis/functions/values.h"

#include <algorithm>
#include <map>

#include "chc/build.h"

namespace catabs {

std::size_t ValueHeap::slot_for(std::size_t constructor, std::span<const Value> fields) const {
  std::uint64_t hash = constructor;
  for (const Value word : fields)
    hash = (hash * 31 + static_cast<std::uint64_t>(word) + 1) * 0x9E3779B97F4A7C15ULL;
  for (std::size_t slot = hash >> 32U;; ++slot) {
    slot &= table_.size() - 1;
    const Value cell = table_[slot];
    if (cell == kUndefined) return slot;
    bool is_same = words_[cell] == std::ssize(fields) && constructor_of(cell) == constructor;
    for (std::size_t i = 0; i < fields.size() && is_same; ++i) is_same = field_of(cell, i) == fields[i];
    if (is_same) return slot;
  }
}

Value ValueHeap::construct(std::size_t constructor, std::span<const Value> fields) {
  Value& entry = table_[slot_for(constructor, fields)];
  if (entry != kUndefined) return entry;
  const Value address = entry = std::ssize(words_);
  words_.push_back(std::ssize(fields));
  words_.push_back(static_cast<Value>(constructor));
  for (const Value field : fields) words_.push_back(field);
  if (2 * ++cells_ > table_.size()) {
    table_.assign(4 * table_.size(), kUndefined);
    for (Value cell = 0; cell < std::ssize(words_); cell += words_[cell] + 2)
      table_[slot_for(constructor_of(cell), std::span(words_).subspan(cell + 2, words_[cell]))] = cell;
  }
  return address;
}

/// The same array with only the stores that matter, in a fixed order.
Term ValueHeap::standard_array(Term array) {
  std::map<Value, Term> stores;
  for (; array.is(Op::Store); array = Term(array[0])) stores.emplace(encode(array[1]), array);
  const Value elsewhere = encode(array[0]);
  for (const auto& [index, store] : stores) {
    const Value element = encode(store[2]);
    if (index == kUndefined || element == kUndefined) return {};
    if (element != elsewhere) array = make(Op::Store, {array, store[1], decode(element, store[2].sort())});
  }
  return array;
}

Value ValueHeap::encode(const Term& term) {
  if (!term) return kUndefined;
  const Sort sort = term.sort();
  if (sort.is_bool()) return term.is(Op::True) ? 1 : 0;
  if (sort.is_int()) {
    const mpz_class& whole = term.number().get_num();
    return whole.fits_slong_p() ? bounded(whole.get_si()) : kUndefined;
  }
  if (const auto found = encoded_.find(term); found != encoded_.end()) return found->second;
  Value value = kUndefined;
  if (sort.is_datatype()) {
    std::vector<Value> fields;
    for (const Term& field : term.args()) fields.push_back(encode(field));
    if (std::ranges::count(fields, kUndefined) == 0) value = construct(term.constructor(), fields);
  } else if (const Term standard = term.is(Op::Store) ? standard_array(term) : term) {
    const auto [entry, is_new] = encoded_.try_emplace(standard, std::ssize(boxes_));
    if (is_new) boxes_.push_back(standard);
    value = entry->second;
  }
  encoded_.emplace(term, value);
  return value;
}

Term ValueHeap::decode(Value value, Sort sort) {
  if (value == kUndefined) return {};
  if (sort.is_bool()) return boolean(value != 0);
  if (sort.is_int()) return integer(value);
  if (!sort.is_datatype()) return boxes_[value];
  Term& known = decoded_[sort][value];
  if (known) return known;
  Terms fields;
  for (const Field& field : sort.constructors()[constructor_of(value)].fields)
    fields.push_back(decode(field_of(value, fields.size()), field.sort));
  return known = catabs::construct(sort, constructor_of(value), std::move(fields));
}

}  // namespace catabs
