#pragma once

#include <memory>
#include <string>
#include <vector>

#include "chc/sort.h"

namespace catabs {

/// A predicate or a function: a cheap value that is equal to any other with the same name and sorts.
class Symbol {
 public:
  Symbol() = default;
  Symbol(std::string name, std::vector<Sort> sorts, Sort result = Sort::boolean());

  const std::string& name() const { return data_->name; }
  const std::vector<Sort>& sorts() const { return data_->sorts; }
  std::size_t arity() const { return data_->sorts.size(); }
  Sort result() const { return data_->result; }

  bool operator==(const Symbol& other) const;
  std::size_t hash() const { return data_ ? data_->hash : 0; }

 private:
  struct Data {
    std::string name;
    std::vector<Sort> sorts;
    Sort result;
    std::size_t hash;
  };
  std::shared_ptr<const Data> data_;
};

/// Predicates of one problem differ in name or arity.
using Predicate = Symbol;

/// For messages: "append/3".
std::string to_string(const Symbol& symbol);

}  // namespace catabs

template <>
struct std::hash<catabs::Symbol> {
  std::size_t operator()(const catabs::Symbol& symbol) const { return symbol.hash(); }
};
