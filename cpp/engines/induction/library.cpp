#include "engines/induction/library.h"

#include <algorithm>

#include "chc/build.h"
#include "support/name_pool.h"

namespace catabs::induction {
namespace {

/// A datatype of a constant and a constructor of an element and the rest.
struct ListShape {
  Sort sort;
  std::size_t cons;

  Sort element() const { return sort.constructors()[cons].fields[0].sort; }
  Term nil() const { return construct(sort, 1 - cons); }
  Term head(const Term& list) const { return select_field(list, cons, 0); }
  Term tail(const Term& list) const { return select_field(list, cons, 1); }
  Term by_cases(const Term& list, const Term& if_empty, const Term& otherwise) const {
    return ite(is_constructor(list, 1 - cons), if_empty, otherwise);
  }
};

std::optional<ListShape> list_shape(Sort sort) {
  for (std::size_t cons = 0; sort.constructors().size() == 2 && cons < 2; ++cons) {
    const std::vector<Field>& fields = sort.constructors()[cons].fields;
    if (sort.constructors()[1 - cons].fields.empty() && fields.size() == 2 && fields[1].sort == sort &&
        fields[0].sort != sort)
      return ListShape{sort, cons};
  }
  return {};
}

class Librarian {
 public:
  Librarian(const std::vector<RecursiveFunction>& given, Tester& tester) : given_(given), tester_(tester) {
    for (const RecursiveFunction& function : given) names_.reserve(function.symbol.name());
  }

  Library library;

  void add_for(const ListShape& shape, const std::vector<Sort>& datatypes) {
    const Term list = fresh_variable("X", shape.sort);
    const Term other = fresh_copy(list);
    const Symbol join = offer("joined", {list, other}, shape.sort, 0, [&](const Symbol& self) {
      return shape.by_cases(
          list, other,
          construct(shape.sort, shape.cons, {shape.head(list), call(self, {shape.tail(list), other})}));
    });
    offer("length_of", {list}, Sort::integer(), 0, [&](const Symbol& self) {
      return shape.by_cases(list, integer(0), sum({call(self, {shape.tail(list)}), integer(1)}));
    });
    if (shape.element().is_int() && is_compared(shape.sort)) add_bounds(shape, list, join);
    add_items(shape, join, datatypes);
  }

 private:
  /// Whether some function tells of such lists by comparing integers.
  bool is_compared(Sort list) const {
    return std::ranges::any_of(given_, [&](const RecursiveFunction& function) {
      return function.symbol.sorts() == std::vector{list} && any_subterm(function.body, &Term::is_inequality);
    });
  }

  void add_bounds(const ListShape& shape, const Term& list, const Symbol& join) {
    const Term bound = fresh_variable("N", Sort::integer());
    for (const auto& [name, op] : {std::pair("all_below", Op::Lt),
                                   {"all_above", Op::Gt},
                                   {"none_above", Op::Le},
                                   {"none_below", Op::Ge}}) {
      const Symbol symbol =
          offer(name, {bound, list}, Sort::boolean(), 1, [&, relation = op](const Symbol& self) {
            return shape.by_cases(list, boolean(true),
                                  conjunction({make(relation, {shape.head(list), bound}),
                                               call(self, {bound, shape.tail(list)})}));
          });
      const Term looser = fresh_copy(bound);
      const Term more = fresh_copy(list);
      const Term holds = call(symbol, {bound, list});
      const Term is_looser = make(op == Op::Lt || op == Op::Le ? Op::Le : Op::Ge, {bound, looser});
      library.laws[symbol] = {equal(call(symbol, {bound, call(join, {list, more})}),
                                    conjunction({holds, call(symbol, {bound, more})})),
                              implies(conjunction({holds, is_looser}), call(symbol, {looser, list}))};
    }
  }

  void add_items(const ListShape& shape, const Symbol& join, const std::vector<Sort>& datatypes) {
    std::unordered_map<Sort, Symbol> symbols;
    for (const Sort sort : datatypes) {
      const bool is_container =
          sort != shape.sort && !is_within(sort, shape.element()) && is_recursive(sort) &&
          std::ranges::any_of(datatypes_within({sort}),
                              [&](Sort inner) { return has_field(inner, shape.element()); });
      if (is_container) symbols.emplace(sort, Symbol(names_.claim("items_of"), {sort}, shape.sort));
    }
    std::vector<RecursiveFunction> added;
    for (const Sort sort : datatypes) {
      if (!symbols.contains(sort)) continue;
      const Term value = fresh_variable("X", sort);
      Term body;
      for (std::size_t index = sort.constructors().size(); index-- > 0;) {
        Term items = shape.nil();
        for (std::size_t field = sort.constructors()[index].fields.size(); field-- > 0;) {
          Term part = select_field(value, index, field);
          if (symbols.contains(part.sort())) part = call(symbols.at(part.sort()), {part});
          if (part.sort() == shape.element()) items = construct(shape.sort, shape.cons, {part, items});
          if (part.sort() == shape.sort) items = items == shape.nil() ? part : call(join, {part, items});
        }
        body = body ? ite(is_constructor(value, index), items, body) : items;
      }
      added.push_back({symbols.at(sort), {value}, body, {0}});
    }
    tester_.interpreter().define(added);
    library.items.insert(library.items.end(), added.begin(), added.end());
  }

  static bool has_field(Sort datatype, Sort field) {
    return std::ranges::any_of(datatype.constructors(), [&](const Constructor& constructor) {
      return std::ranges::count(constructor.fields, field, &Field::sort) > 0;
    });
  }

  /// The function of the problem that agrees with it in tests, or else the new one.
  Symbol offer(const std::string& name, const Terms& parameters, Sort result, std::size_t subject,
               const std::function<Term(const Symbol&)>& body) {
    Symbol symbol(names_.claim(name), sorts_of(parameters), result);
    const RecursiveFunction function{symbol, parameters, body(symbol), {subject}};
    tester_.interpreter().define({function});
    for (const RecursiveFunction& known : given_) {
      if (known.symbol == Symbol(known.symbol.name(), symbol.sorts(), result) &&
          !tester_.can_hold(negation(equal(call(known.symbol, parameters), call(symbol, parameters))))) {
        return known.symbol;
      }
    }
    library.on_lists.push_back(function);
    return symbol;
  }

  const std::vector<RecursiveFunction>& given_;
  Tester& tester_;
  NamePool names_;
};

}  // namespace

Library library_for(const std::vector<Sort>& sorts, const std::vector<RecursiveFunction>& given,
                    Tester& tester) {
  const std::vector<Sort> datatypes = datatypes_within(sorts);
  Librarian librarian(given, tester);
  for (const Sort sort : datatypes) {
    if (const std::optional<ListShape> shape = list_shape(sort)) librarian.add_for(*shape, datatypes);
  }
  return std::move(librarian.library);
}

}  // namespace catabs::induction
