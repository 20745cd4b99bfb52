#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

namespace catabs {

/// Hands out names that differ from each other.
class NamePool {
 public:
  void reserve(const std::string& name) { taken_.insert(name); }
  bool contains(const std::string& name) const { return taken_.contains(name); }

  /// `wish` if it is free, else `wish` with the first number that makes it so.
  std::string claim(const std::string& wish);

 private:
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, unsigned> last_suffix_;
};

}  // namespace catabs
