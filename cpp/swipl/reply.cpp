#include "swipl/reply.h"

#include "chc/traversal.h"

namespace catabs::swipl {
namespace {

bool put_text(term_t target, int type, const std::string& text) {
  return PL_put_chars(target, type | REP_UTF8, text.size(), text.data()) != 0;
}

bool put_compound(term_t target, const std::string& name, const std::vector<term_t>& args) {
  if (!put_text(target, PL_ATOM, name)) return false;
  if (args.empty()) return true;
  atom_t atom = 0;
  const term_t vector = PL_new_term_refs(static_cast<int>(args.size()));
  if (vector == 0 || PL_get_atom(target, &atom) == 0) return false;
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (PL_put_term(vector + i, args[i]) == 0) return false;
  }
  return PL_cons_functor_v(target, PL_new_functor(atom, args.size()), vector) != 0;
}

bool put_integer(term_t target, mpz_class value) { return PL_unify_mpz(target, value.get_mpz_t()) != 0; }

/// One node of a value, whose arguments are terms already.
bool put_node(term_t target, const Term& node, const std::vector<term_t>& args) {
  switch (node.op()) {
    case Op::Number: {
      if (node.number().get_den() == 1) return put_integer(target, node.number().get_num());
      const term_t parts = PL_new_term_refs(2);
      return parts != 0 && put_integer(parts, node.number().get_num()) &&
             put_integer(parts + 1, node.number().get_den()) &&
             put_compound(target, "rat", {parts, parts + 1});
    }
    case Op::Bits: {
      const term_t parts = PL_new_term_refs(2);
      return parts != 0 && put_integer(parts, node.number().get_num()) &&
             put_integer(parts + 1, node.sort().width()) && put_compound(target, "bv", {parts, parts + 1});
    }
    case Op::Text:
      return put_text(target, PL_STRING, node.text());
    case Op::Construct:
      if (node.sort().datatype_kind() == DatatypeKind::List && args.empty()) return PL_put_nil(target) != 0;
      return put_compound(target, node.sort().constructors()[node.constructor()].name, args);
    case Op::True:
    case Op::False:
      return PL_put_bool(target, static_cast<int>(node.is(Op::True))) != 0;
    case Op::Store:
    case Op::ConstArray:
      return put_compound(target, node.is(Op::Store) ? "store" : "const_array", args);
    default:
      return true;  // What evaluation leaves open, such as a division by zero, stays a variable.
  }
}

/// Without recursion, since this runs on the caller's small stack, and sharing what the value shares.
bool put_value(term_t target, const Term& value) {
  TermMap<term_t> built;
  for (const Term& node : subterms({value})) {
    std::vector<term_t> args;
    for (const Term& arg : node.args()) args.push_back(built.at(arg));
    const term_t term = built[node] = PL_new_term_ref();
    if (term == 0 || !put_node(term, node, args)) return false;
  }
  return PL_put_term(target, built.at(value)) != 0;
}

bool put_list(term_t target, const std::vector<Reply>& items) {
  const term_t head = PL_new_term_ref();
  if (head == 0 || PL_put_nil(target) == 0) return false;
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    if (!item->put(head) || PL_cons_list(target, head, target) == 0) return false;
  }
  return true;
}

}  // namespace

Reply Reply::place(const Place& place) {
  const Reply position = compound(":", {integer(place.line), integer(place.column)});
  return compound(":", {atom(place.file ? place.file->name : ""), position});
}

Reply Reply::diagnostics(const std::vector<Diagnostic>& diagnostics) {
  return list_of(diagnostics, [](const Diagnostic& each) {
    return compound("diagnostic", {place(each.place), string(each.message), string(render(each))});
  });
}

bool Reply::put(term_t target) const {
  if (const auto* items = std::get_if<std::vector<Reply>>(&content_)) return put_list(target, *items);
  if (const auto* text = std::get_if<std::string>(&content_)) return put_text(target, PL_STRING, *text);
  if (const auto* count = std::get_if<std::size_t>(&content_)) return PL_put_uint64(target, *count) != 0;
  if (const auto* number = std::get_if<double>(&content_)) return PL_put_float(target, *number) != 0;
  if (const auto* ground = std::get_if<Term>(&content_)) return put_value(target, *ground);
  const auto& [name, replies] = std::get<Compound>(content_);
  std::vector<term_t> args;
  for (const Reply& reply : replies) {
    args.push_back(PL_new_term_ref());
    if (args.back() == 0 || !reply.put(args.back())) return false;
  }
  return put_compound(target, name, args);
}

}  // namespace catabs::swipl
