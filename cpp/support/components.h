#pragma once

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <vector>

namespace catabs {

/// The groups of nodes that all reach each other, within reach of `roots`, each after those that it reaches.
/// `successors` gives a vector of nodes. This is Tarjan's algorithm, with an explicit stack since paths may
/// be very long.
template <class Node, class Successors>
std::vector<std::vector<Node>> strong_components(const std::vector<Node>& roots, Successors successors) {
  constexpr std::size_t kDone = std::numeric_limits<std::size_t>::max();
  struct Visit {
    std::size_t position;
    std::vector<Node> next;
    std::size_t followed = 0;
    std::size_t lowest = kDone;  ///< The earliest open node that it reaches.
  };
  std::vector<std::vector<Node>> components;
  std::unordered_map<Node, std::size_t> positions;  // In `open`, or kDone.
  std::vector<Node> open;
  std::vector<Visit> path{{kDone, roots}};
  while (path.size() > 1 || path.back().followed < roots.size()) {
    Visit& top = path.back();
    if (top.followed < top.next.size()) {
      const Node node = top.next[top.followed++];
      const auto [known, is_new] = positions.try_emplace(node, open.size());
      if (is_new) {
        path.push_back({open.size(), successors(node)});
        open.push_back(node);
      } else {
        top.lowest = std::min(top.lowest, known->second);
      }
      continue;
    }
    const Visit left = std::move(top);
    path.pop_back();
    if (left.lowest < left.position) {
      path.back().lowest = std::min(path.back().lowest, left.lowest);
      continue;
    }
    const auto first = open.begin() + static_cast<std::ptrdiff_t>(left.position);
    components.emplace_back(first, open.end());
    for (const Node& member : components.back()) positions.at(member) = kDone;
    open.erase(first, open.end());
  }
  return components;
}

}  // namespace catabs
