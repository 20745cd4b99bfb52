#include "engines/refinement/pool.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/refinement/container_folds.h"
#include "engines/refinement/exact_catas.h"
#include "engines/refinement/linear_folds.h"
#include "engines/refinement/shapes.h"

namespace catabs {
namespace {

/// A constructor with several candidates for its element, such as a rank and a value, gets this many tries.
constexpr std::size_t kMostKeyChoices = 2;
constexpr std::size_t kMostCountedConstructors = 6;

class PoolGenerator {
 public:
  PoolGenerator(const Problem& problem, const std::vector<Catamorphism>& given)
      : datatypes_(problem.datatypes), factory_(problem) {
    std::copy_if(datatypes_.begin(), datatypes_.end(), std::back_inserter(containers_),
                 [](Sort sort) { return shape_of(sort) == Shape::Container; });
    scalars_ = define_exact(factory_, datatypes_);
    lift_to_wrappers(factory_, datatypes_, scalars_);
    pool_.exact.members = given;
    lift_to_wrappers(factory_, datatypes_, pool_.exact.members);
    pool_.exact.members.insert(pool_.exact.members.end(), scalars_.begin(), scalars_.end());
    Family linear{"linear folds", define_linear_folds(factory_, problem, given)};
    lift_to_wrappers(factory_, datatypes_, linear.members);
    if (!linear.members.empty()) pool_.families.push_back(std::move(linear));
  }

  Pool run() {
    const std::vector<Sort> branching =
        containers_with([](const Node& node) { return node.siblings.size() > 1; });
    add_counter("size", containers_,
                [](const Node& node, const auto& self) { return folds::size(node, self, node.siblings); });
    add_element_families(0, branching);
    add_counter("height", branching, folds::height);
    add_shape_families(branching);
    for (std::size_t choice = 1; choice < kMostKeyChoices; ++choice) {
      if (!containers_with([&](const Node& node) { return keys_of(node.writer).size() > choice; }).empty()) {
        add_element_families(choice, branching);
      }
    }
    pool_.definitions = factory_.definitions();
    return std::move(pool_);
  }

 private:
  using Fold = std::function<Terms(const Node&, const CataPerSort&)>;

  /// Ways to see an integer in the fields of a constructor; each adds its call only when it is taken.
  std::vector<std::function<Term()>> keys_of(CaseWriter& writer) const {
    const auto as_integer = [](const Term& term) {
      return term.sort().is_bool() ? ite(term, integer(1), integer(0)) : term;
    };
    const auto is_key = [](Sort sort) { return sort.is_int() || sort.is_bool(); };
    std::vector<std::function<Term()>> keys;
    for (const Term& field : writer.value().args()) {
      if (is_key(field.sort())) keys.emplace_back([=] { return as_integer(field); });
      for (const Catamorphism& scalar : scalars_) {
        if (scalar.subject_sort() != field.sort() || !is_key(scalar.predicate.sorts().back())) continue;
        keys.emplace_back([=, &writer] { return as_integer(writer.call(scalar, field)[0]); });
      }
    }
    return keys;
  }

  Node node_of(CaseWriter& writer) const {
    const auto keys = keys_of(writer);
    Node node{writer, keys.empty() ? [] { return Term(); } : keys[std::min(key_choice_, keys.size() - 1)]};
    for (const Term& field : writer.value().args()) {
      if (std::count(containers_.begin(), containers_.end(), field.sort()) == 0) continue;
      node.children.push_back(field);
      if (is_within(writer.value().sort(), field.sort())) node.siblings.push_back(field);
    }
    return node;
  }

  /// The containers that have a constructor that passes the test.
  std::vector<Sort> containers_with(const std::function<bool(const Node&)>& test) const {
    std::vector<Sort> found = containers_;
    std::erase_if(found, [&](Sort sort) {
      for (std::size_t constructor = 0; constructor < sort.constructors().size(); ++constructor) {
        CaseWriter writer(construct_fresh(sort, constructor), {});
        if (test(node_of(writer))) return false;
      }
      return true;
    });
    return found;
  }

  /// The containers that hold one of `sorts`, themselves included.
  std::vector<Sort> holders_of(const std::vector<Sort>& sorts) const {
    std::vector<Sort> found = containers_;
    std::erase_if(found, [&](Sort outer) {
      return std::none_of(sorts.begin(), sorts.end(), [&](Sort inner) { return is_within(inner, outer); });
    });
    return found;
  }

  CataPerSort define(const std::string& role, const std::vector<Sort>& sorts,
                     const std::vector<Sort>& results, const Fold& fold,
                     const std::vector<Sort>& parameters = {}) {
    CataPerSort catas;
    for (const Sort sort : sorts) catas.emplace(sort, factory_.declare(sort, role, parameters, results));
    for (const Sort sort : sorts) {
      factory_.define(catas.at(sort), [&](CaseWriter& writer) { return fold(node_of(writer), catas); });
    }
    return catas;
  }

  /// The members of `parts` make one family, unless the first part is empty.
  void add_family(Family family, const std::vector<CataPerSort>& parts) {
    if (parts[0].empty()) return;
    for (const CataPerSort& part : parts) {
      for (const Sort sort : containers_) {
        if (part.contains(sort)) family.members.push_back(part.at(sort));
      }
    }
    lift_to_wrappers(factory_, datatypes_, family.members);
    pool_.families.push_back(std::move(family));
  }

  void add_counter(const std::string& name, const std::vector<Sort>& sorts, const Fold& fold,
                   const std::vector<Sort>& parameters = {}) {
    add_family({.name = name, .is_nonnegative = true},
               {define(name, sorts, {Sort::integer()}, fold, parameters)});
  }

  void add_element_families(std::size_t key_choice, const std::vector<Sort>& branching) {
    key_choice_ = key_choice;
    const std::vector<Sort> keyed =
        containers_with([&](const Node& node) { return !keys_of(node.writer).empty(); });
    const std::vector<Sort> sorts = holders_of(keyed);
    const std::vector<Sort> optional_value{Sort::boolean(), Sort::integer()};
    const auto add_total = [&](const std::string& name, bool alternating) {
      add_family({name}, {define(name, sorts, {Sort::integer()}, [&](const Node& node, const auto& self) {
                   return folds::total(node, self, alternating);
                 })});
    };
    const auto define_extremum = [&](const std::string& name, Op better) {
      return define(name, sorts, optional_value,
                    [&](const Node& node, const auto& self) { return folds::extremum(node, self, better); });
    };
    add_counter("count", sorts, folds::count, {Sort::integer()});
    const CataPerSort firsts = define("first", keyed, optional_value,
                                      [](const Node& node, const auto&) { return folds::first(node); });
    const CataPerSort least = define_extremum("min", Op::Lt);
    const CataPerSort greatest = define_extremum("max", Op::Gt);
    add_family({"min"}, {least});
    add_family({"max"}, {greatest});
    add_family({std::string(kBounds)}, {least, greatest});
    add_family({"first"}, {firsts});
    add_family({"last"}, {define("last", sorts, optional_value, folds::last)});
    add_total("sum", false);
    for (const auto& [name, relation] :
         {std::pair("ascending", Op::Le), {"descending", Op::Ge}, {"strictly ascending", Op::Lt}}) {
      const Fold fold = [&, op = relation](const Node& node, const CataPerSort& self) {
        return folds::ordered_downwards(node, self, firsts, op);
      };
      add_family({name}, {define(name, sorts, {Sort::boolean()}, fold), firsts});
    }
    for (const auto& [name, relation] : {std::pair("ordered", Op::Le), {"strictly ordered", Op::Lt}}) {
      if (branching.empty()) break;
      const Fold fold = [&, op = relation](const Node& node, const CataPerSort& self) {
        return folds::ordered_across(node, self, least, greatest, op);
      };
      add_family({name}, {define(name, sorts, {Sort::boolean()}, fold), least, greatest});
    }
    add_total("alternating sum", true);
  }

  void add_shape_families(const std::vector<Sort>& branching) {
    CataPerSort roots;
    for (const Sort sort : containers_) {
      if (sort.constructors().size() > 1) roots.emplace(sort, define_root(factory_, sort));
    }
    add_family({.name = "root constructor", .is_nonnegative = true}, {roots});
    add_family({"even size"}, {define("even size", containers_, {Sort::boolean()}, folds::even_size)});
    if (!containers_with([](const Node& node) { return node.children != node.siblings; }).empty()) {
      add_counter("total size", containers_,
                  [](const Node& node, const auto& self) { return folds::size(node, self, node.children); });
    }
    for (const bool leftmost : {true, false}) {
      add_counter(leftmost ? "left depth" : "right depth", branching,
                  [&](const Node& node, const auto& self) { return folds::spine(node, self, leftmost); });
    }
    std::vector<Sort> digits;
    for (const Sort sort : containers_) {
      const std::vector<Constructor>& constructors = sort.constructors();
      if (constructors.size() <= 2) continue;
      if (std::count(branching.begin(), branching.end(), sort) == 0) digits.push_back(sort);
      for (std::size_t index = 0; index < std::min(constructors.size(), kMostCountedConstructors); ++index) {
        add_counter("number of " + constructors[index].name, {sort}, [&](const Node& node, const auto& self) {
          return folds::occurrences(node, self, index);
        });
      }
    }
    add_counter("binary value", digits, folds::binary_value);
  }

  std::vector<Sort> datatypes_;
  std::vector<Sort> containers_;
  CataFactory factory_;
  std::vector<Catamorphism> scalars_;
  std::size_t key_choice_ = 0;
  Pool pool_;
};

}  // namespace

Pool generate_pool(const Problem& problem, const std::vector<Catamorphism>& given) {
  return PoolGenerator(problem, given).run();
}

}  // namespace catabs
