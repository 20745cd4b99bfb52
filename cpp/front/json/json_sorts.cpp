#include "front/json/json_sorts.h"

#include <fmt/core.h>

#include "chc/operators.h"
#include "front/common/datatype_groups.h"
#include "front/common/input_errors.h"
#include "front/prolog/writing/prolog_types.h"
#include "support/characters.h"
#include "support/limits.h"
#include "support/words.h"

namespace catabs {

void JsonSorts::declare(const JsonNode& entry) {
  entry.allow({"sort", "constructors"});
  const JsonNode& head = entry.at("sort");
  head.at("datatype");
  const Sort datatype = read(head);
  if (std::exchange(entries_.at(datatype).declared, true))
    head.fail(fmt::format("the datatype {} is declared already", mention(to_string(datatype))));
  entries_.at(datatype).origin = &head;
  declared_.push_back(datatype);
}

void JsonSorts::define(const JsonNode& entry) {
  closed_ = true;
  const Sort datatype = read(entry.at("sort"));
  std::vector<Constructor> constructors;
  for (const JsonNode& node : entry.at("constructors").array()) {
    node.allow({"name", "fields"});
    Constructor constructor{node.at("name").string(), {}};
    for (const JsonNode& field : node.list("fields")) {
      field.allow({"name", "sort"});
      const JsonNode* name = field.find("name");
      constructor.fields.push_back({name != nullptr ? name->string() : "", read(field.at("sort"))});
    }
    const std::string key = indicator(constructor.name, constructor.fields.size());
    if (!entries_.at(datatype).constructors.emplace(key, constructors.size()).second)
      node.fail(fmt::format("the constructor {} occurs twice in this datatype", mention(key)));
    constructors.push_back(std::move(constructor));
  }
  datatype.define(std::move(constructors));
}

void JsonSorts::check() {
  closed_ = true;
  const std::vector<Sort> datatypes = datatypes_within(declared_);
  for (const Sort datatype : datatypes_without_values(datatypes)) {
    if (datatype.datatype_kind() != DatatypeKind::User) continue;
    entries_.at(datatype).origin->fail(
        fmt::format("the datatype {} has no values", mention(to_string(datatype))),
        "give it a constructor that does not need a value of it");
  }
  for (const std::vector<Sort>& instances : instances_by_type(declared_)) {
    if (prolog_type_of(instances, PrologNames::unchanged())) continue;
    entries_.at(instances.back())
        .origin->fail(fmt::format("the instances of {} differ in more than their arguments",
                                  mention(instances.back().name())),
                      "give them different names");
  }
}

Sort JsonSorts::read(const JsonNode& node) {
  if (node.kind != JsonNode::Kind::Object) {
    for (const Sort basic : {Sort::integer(), Sort::boolean(), Sort::real(), Sort::string()})
      if (node.kind == JsonNode::Kind::String && node.text == basic.name()) return basic;
    node.fail(R"(expected a sort: "int", "bool", "real", "string" or an object)",
              R"(a datatype is {"datatype": NAME})");
  }
  if (const JsonNode* width = node.find("bv")) {
    node.allow({"bv"});
    const std::optional<Sort> sort = find_builtin_sort("bv(" + width->text + ")");
    if (!sort || width->kind != JsonNode::Kind::Number)
      width->fail(fmt::format("expected a width from 1 to {}", limits::kBitVectorWidth));
    return *sort;
  }
  if (const JsonNode* element = node.find("list")) {
    node.allow({"list"});
    return instance(Shape::List, {}, {read(*element)}, node);
  }
  for (const auto& [key, shape] : {std::pair("array", Shape::Array), std::pair("pair", Shape::Pair)}) {
    if (node.find(key) == nullptr) continue;
    node.allow({key});
    return instance(shape, {}, read_all(node.at(key).array(2)), node);
  }
  node.allow({"datatype", "args", "list", "pair", "array"});
  const Sort datatype =
      instance(Shape::User, node.at("datatype").string(), read_all(node.list("args")), node);
  Entry& entry = entries_.at(datatype);
  if (closed_ && !entry.declared) {
    const std::string message = "unknown datatype " + mention(to_string(datatype));
    if (std::exchange(entry.reported, true)) throw FollowUpError(node.place(), message);
    node.fail(message, R"(each instance needs an entry under "datatypes")");
  }
  return datatype;
}

std::vector<Sort> JsonSorts::read_all(const std::vector<JsonNode>& nodes) {
  std::vector<Sort> sorts;
  sorts.reserve(nodes.size());
  for (const JsonNode& node : nodes) sorts.push_back(read(node));
  return sorts;
}

Sort JsonSorts::pair(Sort first, Sort second, const JsonNode& at) {
  return instance(Shape::Pair, {}, {first, second}, at);
}

Sort JsonSorts::instance(Shape shape, const std::string& name, const std::vector<Sort>& arguments,
                         const JsonNode& at) {
  std::string key = std::to_string(static_cast<int>(shape));
  std::size_t size = 1;
  for (const Sort argument : arguments) {
    entries_.try_emplace(argument, Entry{entries_.size(), 1});
    key += " " + std::to_string(entries_.at(argument).id);
    size += entries_.at(argument).size;
  }
  key += ":" + name;
  if (const auto found = by_key_.find(key); found != by_key_.end()) return found->second;
  if (!arguments.empty()) check_instance(++parametric_instances_, size, at.place());

  const Sort sort = shape == Shape::Array  ? Sort::array(arguments[0], arguments[1])
                    : shape == Shape::List ? Sort::list(arguments[0])
                    : shape == Shape::Pair ? Sort::pair(arguments[0], arguments[1])
                                           : Sort::datatype(name, arguments);
  Entry entry{entries_.size(), size, &at};
  for (const Constructor& constructor : sort.constructors())
    entry.constructors.emplace(indicator(constructor.name, constructor.fields.size()),
                               entry.constructors.size());
  entries_.emplace(sort, std::move(entry));
  return by_key_[key] = sort;
}

std::size_t JsonSorts::constructor(Sort sort, const JsonNode& name, std::size_t arity) const {
  const std::string key = indicator(name.string(), arity);
  if (!sort.is_datatype() || !entries_.at(sort).constructors.contains(key))
    name.fail(fmt::format("{} is not a constructor of {}", mention(key), to_string(sort)));
  return entries_.at(sort).constructors.at(key);
}

}  // namespace catabs
