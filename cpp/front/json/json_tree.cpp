#include "front/json/json_tree.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/characters.h"
#include "support/diagnostic.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

/// Tells how far the parser has read, which its events do not.
struct TrackingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char& operator*() const { return *position; }
  TrackingIterator& operator++() {
    *furthest = ++position;
    return *this;
  }
  bool operator==(const TrackingIterator&) const = default;

  const char* position;
  const char** furthest;
};

/// Receives the events of nlohmann's parser.
class TreeBuilder {
 public:
  using Kind = JsonNode::Kind;

  explicit TreeBuilder(const std::shared_ptr<const SourceFile>& file)
      : file_(file),
        end_(file->text.data() + file->text.size()),
        cursor_(file->text.data()),
        read_(cursor_) {}

  JsonNode build() {
    nlohmann::json::sax_parse(TrackingIterator{cursor_, &read_}, TrackingIterator{end_, &read_}, this);
    return std::move(open_.front().items.front());
  }

  bool null() { return add(start(Kind::Null)); }
  bool boolean(bool value) { return add(start(Kind::Boolean, value ? "true" : "false")); }
  bool number_integer(std::int64_t value) { return add(start(Kind::Number, std::to_string(value))); }
  bool number_unsigned(std::uint64_t value) { return add(start(Kind::Number, std::to_string(value))); }
  bool number_float(double /*rounded*/, const std::string& text) {
    // Some tools write every whole number as 1.0.
    const std::size_t last = text.find_last_not_of('0');
    return add(start(Kind::Number, text[last] == '.' ? text.substr(0, last) : text));
  }
  bool string(std::string& text) { return add(start(Kind::String, text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Kind::Object); }
  bool start_array(std::size_t /*size*/) { return open(Kind::Array); }
  bool end_object() { return end_array(); }

  bool end_array() {
    move_to(read_);
    JsonNode node = std::move(open_.back());
    open_.pop_back();
    return add(std::move(node));
  }

  bool key(std::string& name) {
    move_to(read_);
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    std::string cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.erase(0, dash != std::string::npos ? dash + 3 : cause.find("] ") + 2);
    cause.erase(std::min({cause.find("; last read"), cause.find(" parsing '"), cause.size()}));
    start(Kind::Null).fail("not valid JSON: " + cause);
  }

 private:
  void move_to(const char* target) {
    for (; cursor_ < target; ++cursor_) {
      line_ += *cursor_ == '\n' ? 1 : 0;
      column_ = *cursor_ == '\n' ? 1 : column_ + (is_continuation(*cursor_) ? 0 : 1);
    }
  }

  JsonNode start(Kind kind, std::string text = {}) {
    poll_interrupt();
    while (cursor_ + 1 < read_ && std::string_view(" \t\n\r,:").find(*cursor_) != std::string_view::npos)
      move_to(cursor_ + 1);
    JsonNode node{kind, line_, column_, &file_, std::exchange(key_, {}), std::move(text)};
    move_to(read_);
    return node;
  }

  bool add(JsonNode node) {
    open_.back().items.push_back(std::move(node));
    return true;
  }

  bool open(Kind kind) {
    open_.push_back(start(kind));
    if (open_.size() > limits::kNestingDepth) {
      open_.back().fail(fmt::format("brackets are nested deeper than the limit of {}", limits::kNestingDepth),
                        R"(write long lists with "list", and name the parts of a deep term under "let")");
    }
    return true;
  }

  const std::shared_ptr<const SourceFile>& file_;
  const char* end_;
  const char* cursor_;  ///< Where `line_` and `column_` are.
  const char* read_;
  int line_ = 1;
  int column_ = 1;
  std::string key_;
  std::vector<JsonNode> open_ = std::vector<JsonNode>(1);
};

}  // namespace

void JsonNode::fail(std::string message, std::string hint) const {
  throw InputError(place(), std::move(message), std::move(hint));
}

const JsonNode* JsonNode::find(std::string_view name) const {
  if (kind != Kind::Object) fail("expected an object");
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const JsonNode& item) { return item.key == name; });
  return found == items.end() ? nullptr : &*found;
}

const JsonNode& JsonNode::at(std::string_view name) const {
  const JsonNode* member = find(name);
  if (member == nullptr) fail(fmt::format("this object lacks the member {}", mention(name)));
  return *member;
}

void JsonNode::allow(std::initializer_list<std::string_view> names) const {
  if (kind != Kind::Object) fail("expected an object");
  for (const JsonNode& item : items) {
    if (find(item.key) != &item) item.fail(fmt::format("the member {} is given twice", mention(item.key)));
    if (std::find(names.begin(), names.end(), item.key) != names.end()) continue;
    std::string known;
    for (const std::string_view name : names) known += (known.empty() ? "" : ", ") + mention(name);
    item.fail("unknown member " + mention(item.key), "this object may have " + known);
  }
}

const std::vector<JsonNode>& JsonNode::array() const {
  if (kind != Kind::Array) fail("expected an array");
  return items;
}

const std::vector<JsonNode>& JsonNode::array(std::size_t length) const {
  if (array().size() != length)
    fail(fmt::format("expected an array of length {}, not {}", length, items.size()));
  return items;
}

const std::vector<JsonNode>& JsonNode::list(std::string_view name) const {
  static const std::vector<JsonNode> none;
  const JsonNode* member = find(name);
  return member == nullptr ? none : member->array();
}

const std::string& JsonNode::string() const {
  if (kind != Kind::String) fail("expected a string");
  return text;
}

std::size_t JsonNode::index(std::size_t count, const char* what) const {
  if (kind != Kind::Number || !all_digits(text)) fail("expected a whole number from 0");
  constexpr std::size_t kMostDigits = 9;
  if (text.size() > kMostDigits || std::stoul(text) >= count)
    fail(fmt::format("there is no {} with this number", what),
         fmt::format("there are {}, numbered from 0", count));
  return std::stoul(text);
}

JsonNode parse_json(const std::shared_ptr<const SourceFile>& file) { return TreeBuilder(file).build(); }

}  // namespace catabs
