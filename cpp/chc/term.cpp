#include "chc/term.h"

#include <fmt/core.h>
#include <pthread.h>

#include <algorithm>
#include <mutex>
#include <variant>

#include "chc/operators.h"
#include "support/diagnostic.h"
#include "support/limits.h"

namespace catabs {

struct Term::Node : Core {
  std::uint32_t constructor;
  std::uint32_t field;
  std::size_t hash;
  std::variant<std::monostate, std::string, mpq_class, Symbol> label;
  Node* next_in_bucket = nullptr;
};

Term::Node& Term::node() const { return *static_cast<Node*>(node_); }

/// All live nodes other than variables, chained by hash.
class Term::Table {
 public:
  static Table& instance() {
    // Never destroyed: static terms may outlive any other static.
    static Table* const table = [] {
      pthread_atfork([] { instance().mutex.lock(); }, [] { instance().mutex.unlock(); },
                     [] { instance().mutex.unlock(); });
      return new Table;
    }();
    return *table;
  }

  Node*& bucket(std::size_t hash) { return buckets_[hash & (buckets_.size() - 1)]; }

  /// Makes room for one more node, so that insert cannot fail.
  void reserve() {
    if (size_ < buckets_.size()) return;
    const std::vector<Node*> old = std::exchange(buckets_, std::vector<Node*>(2 * buckets_.size()));
    for (Node* node : old) {
      while (node != nullptr) link(std::exchange(node, node->next_in_bucket));
    }
  }

  void insert(Node* node) {
    link(node);
    ++size_;
  }

  void erase(const Node* node) {
    Node** at = &bucket(node->hash);
    while (*at != node) at = &(*at)->next_in_bucket;
    *at = node->next_in_bucket;
    --size_;
  }

  std::mutex mutex;

 private:
  void link(Node* node) { node->next_in_bucket = std::exchange(bucket(node->hash), node); }

  std::vector<Node*> buckets_ = std::vector<Node*>(1024);
  std::size_t size_ = 0;
};

namespace {

std::size_t hash_of(Op op, Sort sort, const Terms& args, const Term::Payload& payload) {
  auto hash = static_cast<std::size_t>(op);
  const auto mix = [&](std::size_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
    hash ^= hash >> 29U;
  };
  mix(sort.hash());
  mix(payload.constructor * 64 + payload.field);
  for (const Term& arg : args) mix(arg.hash());
  if (payload.symbol != nullptr) mix(payload.symbol->hash());
  if (payload.name != nullptr) mix(std::hash<std::string>{}(*payload.name));
  if (payload.number != nullptr) {
    constexpr unsigned long kPrime = 4'294'967'291UL;
    mix(mpz_fdiv_ui(payload.number->get_num_mpz_t(), kPrime));
    mix(mpz_fdiv_ui(payload.number->get_den_mpz_t(), kPrime));
  }
  return hash;
}

bool builds_values(Op op) {
  return op == Op::True || op == Op::False || op == Op::Number || op == Op::Bits || op == Op::Text ||
         op == Op::Construct || op == Op::ConstArray || op == Op::Store;
}

}  // namespace

Term Term::intern(Op op, Sort sort, Terms args, const Payload& payload) {
  if (op == Op::Variable) return Term(new Node{{op, false, false, 0, sort, {}}, 0, 0, 0, *payload.name});

  bool ground = true;
  bool value = builds_values(op);
  std::uint32_t depth = 0;
  for (const Term& arg : args) {
    ground = ground && arg.node_->ground;
    value = value && arg.node_->value;
    depth = std::max(depth, arg.node_->depth + 1);
  }
  if (depth > limits::kTermDepth) {
    throw InputError({}, fmt::format("a term is nested deeper than the limit of {}", limits::kTermDepth));
  }

  const std::size_t hash = hash_of(op, sort, args, payload);
  Table& table = Table::instance();
  const std::lock_guard lock(table.mutex);
  for (Node* node = table.bucket(hash); node != nullptr; node = node->next_in_bucket) {
    if (node->hash == hash && node->op == op && node->sort == sort && node->args == args &&
        node->constructor == payload.constructor && node->field == payload.field &&
        (payload.number == nullptr || std::get<mpq_class>(node->label) == *payload.number) &&
        (op != Op::Text || std::get<std::string>(node->label) == *payload.name) &&
        (op != Op::Apply || std::get<Symbol>(node->label) == *payload.symbol)) {
      ++node->references;
      return Term(node);
    }
  }
  table.reserve();
  decltype(Node::label) label;
  if (payload.number != nullptr) label = *payload.number;
  if (op == Op::Text) label = *payload.name;
  if (op == Op::Apply) label = *payload.symbol;
  auto* node = new Node{{op, ground, value, depth, sort, std::move(args)},
                        static_cast<std::uint32_t>(payload.constructor),
                        static_cast<std::uint32_t>(payload.field),
                        hash,
                        std::move(label)};
  table.insert(node);
  return Term(node);
}

void Term::release() {
  // The last reference goes under the lock, so that intern never finds a dying node.
  for (std::size_t count = node_->references.load(); count > 1;) {
    if (node_->references.compare_exchange_weak(count, count - 1)) return;
  }
  Table& table = Table::instance();
  const std::lock_guard lock(table.mutex);
  // Dead nodes are chained through their bucket link: no recursion and no allocation.
  Node* dead = nullptr;
  const auto drop = [&](Core* core) {
    if (--core->references > 0) return;
    auto* node = static_cast<Node*>(core);
    if (node->op != Op::Variable) table.erase(node);
    node->next_in_bucket = std::exchange(dead, node);
  };
  drop(node_);
  while (dead != nullptr) {
    Node* node = std::exchange(dead, dead->next_in_bucket);
    for (Term& arg : node->args) drop(std::exchange(arg.node_, nullptr));
    delete node;
  }
}

bool Term::is_literal() const { return is_value() && args().empty() && !is(Op::Construct); }
const std::string& Term::name() const { return std::get<std::string>(node().label); }
const mpq_class& Term::number() const { return std::get<mpq_class>(node().label); }
const std::string& Term::text() const { return std::get<std::string>(node().label); }
std::size_t Term::constructor() const { return node().constructor; }
std::size_t Term::field() const { return node().field; }
const Symbol& Term::symbol() const { return std::get<Symbol>(node().label); }

Indices Term::indices() const {
  const std::size_t count = operator_of(op()).indices;
  return count == 0 ? Indices{} : count == 1 ? Indices{constructor()} : Indices{constructor(), field()};
}

Term Term::with_args(Terms args) const {
  if (args == node_->args) return *this;
  return intern(
      op(), sort(), std::move(args),
      {.constructor = constructor(), .field = field(), .symbol = std::get_if<Symbol>(&node().label)});
}

namespace {

std::string debug_label(const Term& term) {
  switch (term.op()) {
    case Op::Variable:
      return term.name();
    case Op::Number:
      return term.number().get_str();
    case Op::Bits:
      return fmt::format("(_ bv{} {})", term.number().get_str(), term.sort().width());
    case Op::Text:
      return '"' + term.text() + '"';
    case Op::Construct:
      return term.sort().constructors()[term.constructor()].name;
    case Op::Field:
      return fmt::format("{}.{}", term[0].sort().constructors()[term.constructor()].name, term.field());
    case Op::Is:
      return "is-" + term[0].sort().constructors()[term.constructor()].name;
    case Op::Apply:
      return term.symbol().name();
    default:
      break;
  }
  std::string label(operator_name(term.op()));
  for (const std::size_t index : term.indices()) label += fmt::format(".{}", index);
  return label;
}

void append_debug(const Term& term, std::string& text) {
  constexpr std::size_t kLongest = 20'000;
  if (text.size() > kLongest) return;
  if (!term.args().empty()) text += '(';
  text += debug_label(term);
  for (const Term& arg : term.args()) append_debug(arg, text += ' ');
  if (!term.args().empty()) text += ')';
}

}  // namespace

std::string debug_string(const Term& term) {
  if (!term) return "null";
  std::string text;
  append_debug(term, text);
  return text;
}

std::vector<Sort> sorts_of(const Terms& terms) {
  std::vector<Sort> sorts;
  sorts.reserve(terms.size());
  for (const Term& term : terms) sorts.push_back(term.sort());
  return sorts;
}

}  // namespace catabs
