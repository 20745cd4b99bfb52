#pragma once

#include <map>

#include "chc/problem.h"

namespace catabs {

/// Names a part of a problem so that the name survives most edits: the n-th of those that are called alike.
struct Address {
  std::string name;
  std::size_t ordinal = 0;

  auto operator<=>(const Address&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The addresses of a list of things, both ways.
class AddressBook {
 public:
  void add(std::string name);
  const Address& address(std::size_t index) const { return addresses_.at(index); }
  std::optional<std::size_t> find(const Address& address) const;

  static AddressBook of_datatypes(const Problem& problem);
  static AddressBook of_properties(const Problem& problem);
  /// A clause is called like its head, and a query like its property.
  static AddressBook of_clauses(const Problem& problem);

 private:
  std::vector<Address> addresses_;
  std::map<std::string, std::vector<std::size_t>> indices_;
};

}  // namespace catabs
