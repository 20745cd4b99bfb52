#include "front/json/json_terms.h"

#include <fmt/core.h>

#include <limits>
#include <unordered_set>

#include "chc/build.h"
#include "chc/operators.h"
#include "support/characters.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

Term literal_number(const JsonNode& value, Sort sort) {
  Term literal = find_literal(value.text, sort);
  if (!literal)
    value.fail(sort.is_int() ? R"(expected an integer, such as "-12")"
                             : R"(expected a fraction, such as "-1/2" or "3")");
  return literal;
}

[[noreturn]] void fail_sort(const JsonNode& node, const std::string& expected, Sort found) {
  node.fail(fmt::format("expected {} here, but this is {}", expected, to_string(found)));
}

Term literal_bits(const JsonNode& node, JsonSorts& sorts) {
  node.allow({"bv", "sort"});
  const Sort sort = sorts.read(node.at("sort"));
  if (!sort.is_bit_vector()) fail_sort(node.at("sort"), "a bit-vector", sort);
  Term literal = find_literal(node.at("bv").text, sort);
  if (!literal) node.at("bv").fail(fmt::format("expected a whole number below 2^{}", sort.width()));
  return literal;
}

Term literal_string(const JsonNode& value) {
  if (!is_string_value(value.string())) value.fail("this string holds a character past U+2FFFF");
  return string_value(value.text);
}

}  // namespace

JsonTerms::JsonTerms(const JsonNode& owner, JsonSorts& sorts) : sorts_(sorts) {
  declare(owner.list("vars"));
  for (const JsonNode& entry : owner.list("let")) shared_.push_back(read(entry));
}

Terms JsonTerms::declare(const std::vector<JsonNode>& entries) {
  Terms declared;
  std::unordered_set<std::string_view> seen;
  for (const JsonNode& entry : entries) {
    entry.allow({"name", "sort"});
    const std::string& name = entry.at("name").string();
    if (!seen.insert(name).second)
      entry.fail(fmt::format("the variable {} is declared twice", mention(name)));
    declared.push_back(fresh_variable(name, sorts_.read(entry.at("sort"))));
    variables_[name].push_back(declared.back());
  }
  return declared;
}

/// Its body has a table of shared terms of its own.
Term JsonTerms::quantifier(const JsonNode& node) {
  const bool is_forall = node.find("forall") != nullptr;
  const char* key = is_forall ? "forall" : "exists";
  node.allow({key, "body"});
  const Terms bound = declare(node.at(key).array());
  const Terms outer = std::exchange(shared_, {});
  const JsonNode* body = &node.at("body");
  if (body->find("in") != nullptr) {
    body->allow({"let", "in"});
    for (const JsonNode& entry : body->at("let").array()) shared_.push_back(read(entry));
    body = body->find("in");
  }
  const Term formula = read(*body, Sort::boolean());
  shared_ = outer;
  for (const Term& variable : bound) variables_[variable.name()].pop_back();
  return quantify(is_forall ? Op::Forall : Op::Exists, bound, formula);
}

Term JsonTerms::read(const JsonNode& node, Sort sort) {
  Term term = read(node);
  if (term.sort() != sort) fail_sort(node, to_string(sort), term.sort());
  return term;
}

Term JsonTerms::read(const JsonNode& node) {
  poll_interrupt();
  const auto has = [&](const char* key) {
    return node.kind == JsonNode::Kind::Object && node.find(key) != nullptr;
  };
  if (has("op")) return operation(node);
  if (has("bv")) return literal_bits(node, sorts_);
  if (has("ctor")) return value(node);
  if (has("list")) return list(node);
  if (has("pair")) return pair(node);
  if (has("const_array")) return constant_array(node);
  if (has("forall") || has("exists")) return quantifier(node);
  if (has("is") || has("field")) return accessor(node);
  if (node.items.size() == 1) {
    const JsonNode& member = node.items.front();
    if (has("var")) return variable(member);
    if (has("int")) return literal_number(member, Sort::integer());
    if (has("real")) return literal_number(member, Sort::real());
    if (has("bool") && member.kind == JsonNode::Kind::Boolean) return boolean(member.text == "true");
    if (has("string")) return literal_string(member);
    if (has("ref")) return shared_[member.index(shared_.size(), R"(earlier entry of "let")")];
  }
  node.fail("expected a term",
            R"(for example {"var": "X"}, {"int": "1"}, {"bool": true} or {"op": "+", "args": [...]})");
}

Term JsonTerms::variable(const JsonNode& node) const {
  const auto found = variables_.find(node.string());
  if (found == variables_.end() || found->second.empty())
    node.fail("unknown variable " + mention(node.text), R"(declare it under "vars")");
  return found->second.back();
}

Term JsonTerms::operation(const JsonNode& node) {
  node.allow({"op", "indices", "args"});
  const JsonNode& name = node.at("op");
  std::optional<Op> op = find_operator(name.string());
  if (!op) name.fail("unknown operator " + mention(name.text));
  const std::vector<JsonNode>& items = node.at("args").array();
  if (op == Op::Sub && items.size() == 1) op = Op::Neg;
  Terms args;
  args.reserve(items.size());
  for (const JsonNode& item : items) args.push_back(read(item));
  Indices indices;
  for (const JsonNode& index : node.list("indices"))
    indices.push_back(index.index(limits::kBitVectorWidth + 1, "index"));
  const std::optional<Misuse> misuse = find_misuse(*op, args, indices);
  if (!misuse) return make(*op, std::move(args), indices);
  if (misuse->argument) fail_sort(items[*misuse->argument], misuse->expected, args[*misuse->argument].sort());
  name.fail(describe(*misuse, name.text, args));
}

Term JsonTerms::value(const JsonNode& node) {
  node.allow({"ctor", "args", "sort"});
  const Sort sort = sorts_.read(node.at("sort"));
  const std::vector<JsonNode>& items = node.list("args");
  const std::size_t constructor = sorts_.constructor(sort, node.at("ctor"), items.size());
  Terms fields;
  for (const Field& field : sort.constructors()[constructor].fields)
    fields.push_back(read(items[fields.size()], field.sort));
  return construct(sort, constructor, std::move(fields));
}

Term JsonTerms::list(const JsonNode& node) {
  node.allow({"list", "tail", "sort"});
  const Sort sort = sorts_.read(node.at("sort"));
  if (!sort.is_datatype() || sort.datatype_kind() != DatatypeKind::List)
    fail_sort(node.at("sort"), "a list", sort);
  Terms elements;
  for (const JsonNode& item : node.at("list").array())
    elements.push_back(read(item, sort.arguments().front()));
  const JsonNode* tail = node.find("tail");
  Term result = tail != nullptr ? read(*tail, sort) : construct(sort, 0);
  for (auto element = elements.rbegin(); element != elements.rend(); ++element)
    result = construct(sort, 1, {*element, result});
  return result;
}

Term JsonTerms::pair(const JsonNode& node) {
  node.allow({"pair"});
  const std::vector<JsonNode>& items = node.at("pair").array(2);
  const Terms parts{read(items[0]), read(items[1])};
  return construct(sorts_.pair(parts[0].sort(), parts[1].sort(), node), 0, parts);
}

Term JsonTerms::constant_array(const JsonNode& node) {
  node.allow({"const_array", "sort"});
  const Sort sort = sorts_.read(node.at("sort"));
  if (sort.kind() != SortKind::Array) fail_sort(node.at("sort"), "an array", sort);
  return const_array(sort, read(node.at("const_array"), sort.arguments()[1]));
}

Term JsonTerms::accessor(const JsonNode& node) {
  const JsonNode* tested = node.find("is");
  if (tested != nullptr) {
    node.allow({"is", "arity", "of"});
  } else {
    node.allow({"field", "arity", "index", "of"});
  }
  const Term subject = read(node.at("of"));
  const std::size_t arity = node.at("arity").index(std::numeric_limits<int>::max(), "arity");
  const std::size_t constructor =
      sorts_.constructor(subject.sort(), tested != nullptr ? *tested : node.at("field"), arity);
  if (tested != nullptr) return is_constructor(subject, constructor);
  return select_field(subject, constructor, node.at("index").index(arity, "field"));
}

}  // namespace catabs
