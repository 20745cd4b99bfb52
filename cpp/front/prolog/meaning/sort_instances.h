#pragma once

#include <map>

#include "front/prolog/meaning/datatypes.h"

namespace catabs::syntax {

/// Makes one Sort for each instance of a family. Throws LimitError for too many or too large ones.
class SortInstances {
 public:
  explicit SortInstances(Types& types) : types_(types) {}

  /// What is still unknown in the type becomes int. `place` is blamed for a limit.
  Sort sort_of(Type type, const Place& place);
  /// With int for its parameters.
  Sort sample(const SortFamily& family);

 private:
  struct Known {
    std::size_t id;
    std::size_t size;  ///< Of the sort written out.
  };

  Sort sort_of(const Scheme& scheme, const std::vector<Sort>& parameters, const Place& place);
  Sort instance(const SortFamily& family, const std::vector<Sort>& args, const Place& place);

  Types& types_;
  std::unordered_map<Type, Sort> resolved_;
  std::map<std::pair<const SortFamily*, std::vector<std::size_t>>, Sort> instances_;
  std::unordered_map<Sort, Known> known_;
  std::size_t parametric_instances_ = 0;
};

/// Reports the declared types that have no finite value.
void check_inhabited(const Datatypes& datatypes, SortInstances& sorts, Mistakes& mistakes);

}  // namespace catabs::syntax
