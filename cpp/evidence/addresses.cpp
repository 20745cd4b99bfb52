#include "evidence/addresses.h"

namespace catabs {

void AddressBook::add(std::string name) {
  std::vector<std::size_t>& namesakes = indices_[name];
  namesakes.push_back(addresses_.size());
  addresses_.push_back({std::move(name), namesakes.size() - 1});
}

std::optional<std::size_t> AddressBook::find(const Address& address) const {
  const auto found = indices_.find(address.name);
  if (found == indices_.end() || address.ordinal >= found->second.size()) return {};
  return found->second[address.ordinal];
}

AddressBook AddressBook::of_datatypes(const Problem& problem) {
  AddressBook book;
  for (const Sort datatype : problem.datatypes) book.add(to_string(datatype));
  return book;
}

AddressBook AddressBook::of_properties(const Problem& problem) {
  AddressBook book;
  for (const Property& property : problem.properties) book.add(property.name);
  return book;
}

AddressBook AddressBook::of_clauses(const Problem& problem) {
  AddressBook book;
  for (const Clause& clause : problem.clauses) {
    book.add(clause.head ? to_string(clause.head->predicate)
                         : "?- " + problem.properties.at(clause.property).name);
  }
  return book;
}

}  // namespace catabs
