#include "chc/symbol.h"

#include "support/words.h"

namespace catabs {

Symbol::Symbol(std::string name, std::vector<Sort> sorts, Sort result) {
  const std::size_t hash = std::hash<std::string>{}(name) + sorts.size();
  data_ = std::make_shared<const Data>(Data{std::move(name), std::move(sorts), result, hash});
}

bool Symbol::operator==(const Symbol& other) const {
  if (data_ == other.data_) return true;
  return data_ && other.data_ && hash() == other.hash() && name() == other.name() &&
         sorts() == other.sorts() && result() == other.result();
}

std::string to_string(const Symbol& symbol) { return indicator(symbol.name(), symbol.arity()); }

}  // namespace catabs
