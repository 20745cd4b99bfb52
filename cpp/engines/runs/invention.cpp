#include "engines/runs/invention.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify.h"
#include "evidence/parts.h"
#include "support/name_pool.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kMostCountedConstructors = 8;
constexpr int kInventedCost = 1;

/// One idea as a function for each recursive datatype that it applies to. On records it is written out.
struct Fold {
  /// The value at one constructor, which `subject` is known to have.
  using Case = std::function<Term(const Fold& self, const Term& subject, std::size_t constructor)>;

  std::function<bool(Sort)> applies;
  Case at;
  Terms parameters;
  std::unordered_map<Sort, Symbol> symbols;

  Term operator()(const Term& subject) const {
    const auto symbol = symbols.find(subject.sort());
    if (symbol == symbols.end()) return by_cases(subject);
    Terms args = parameters;
    args.push_back(subject);
    return call(symbol->second, args);
  }

  Term by_cases(const Term& subject) const {
    Term value;
    for (std::size_t index = subject.sort().constructors().size(); index-- > 0;) {
      const Term here = at(*this, subject, index);
      value = value ? ite(is_constructor(subject, index), here, value) : here;
    }
    return simplify(value);
  }

  /// Its values on those fields to which it applies.
  Terms below(const Term& subject, std::size_t constructor) const {
    Terms values;
    const std::vector<Field>& fields = subject.sort().constructors()[constructor].fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (fields[i].sort.is_datatype() && applies(fields[i].sort))
        values.push_back((*this)(select_field(subject, constructor, i)));
    }
    return values;
  }
};

class Inventor {
 public:
  Inventor(const Program& program, Units& units) : program_(program), units_(units) {
    std::vector<Sort> sorts;
    for (const Clause& clause : program.cases) {
      for (const Term& variable : variables_of(clause)) sorts.push_back(variable.sort());
    }
    containers_ = datatypes_within(sorts);
    std::erase_if(containers_, [](Sort sort) { return !is_recursive(sort); });
    for (const RecursiveFunction& function : program.functional.runnable())
      names_.reserve(function.symbol.name());
  }

  Inventions run() {
    std::vector<const Units::Unit*> keys;
    for (const Sort sort : containers_) {
      for (const Units::Unit* unit : units_within(sort, units_)) {
        if (std::ranges::count(keys, unit) == 0) keys.push_back(unit);
      }
    }
    for (const Units::Unit* unit : keys) {
      if (unit->is_ordered) {
add_bounds(unit);
add_extremes(unit);
}
      add_key_amounts(unit);
    }
    add_constructor_counts();
    for (const Observer& observer : program_.observers) lift(observer);
    for (const RecursiveFunction& function : made_.functions) units_.add(function);
    return std::move(made_);
  }

 private:
  using Weight = std::function<Terms(const Term& subject, std::size_t constructor)>;

  Fold define(const std::string& name, Sort result, Fold fold) {
    std::vector<Sort> sorts = containers_;
    std::erase_if(sorts, std::not_fn(fold.applies));
    for (const Sort sort : sorts) {
      std::vector<Sort> inputs = sorts_of(fold.parameters);
      inputs.push_back(sort);
      fold.symbols.emplace(sort, Symbol(names_.claim(sort.name() + "_" + name), inputs, result));
    }
    for (const Sort sort : sorts) {
      const Term subject = fresh_variable("T", sort);
      made_.functions.push_back(
          {fold.symbols.at(sort), fold(subject).args(), fold.by_cases(subject), {fold.parameters.size()}});
    }
    return fold;
  }

  void offer(const Fold& fold, std::vector<Observer>& observers,
             const std::function<Term(const Term&)>& guard = {}) {
    for (const Sort sort : containers_) {
      if (!fold.symbols.contains(sort)) continue;
      const Term subject = fresh_variable("T", sort);
      const Term value = fold(subject);
      observers.push_back({value.args(), value, guard ? guard(subject) : boolean(true),
                           fold.parameters.size(), kInventedCost});
    }
  }

  /// The sum or the conjunction of the weights of all constructors within a value.
  Fold define_total(const std::string& name, Sort result, std::function<bool(Sort)> applies, Weight weight,
                    Terms parameters = {}) {
    const auto at = [result, weight = std::move(weight)](const Fold& self, const Term& subject,
                                                         std::size_t constructor) {
      Terms parts = weight(subject, constructor);
      for (const Term& value : self.below(subject, constructor)) parts.push_back(value);
      return result.is_bool() ? conjunction(parts) : sum(parts);
    };
    return define(name, result, {std::move(applies), at, std::move(parameters)});
  }

  std::function<bool(Sort)> holder_of(const Units::Unit* unit) {
    return [this, unit](Sort sort) { return std::ranges::count(units_within(sort, units_), unit) > 0; };
  }

  /// The keys and the values that hold keys, from left to right.
  Terms items(const Term& subject, std::size_t constructor, const Units::Unit* unit) {
    Terms found;
    for (const std::size_t field : fields_in_order(subject.sort(), constructor, unit, units_))
      found.push_back(select_field(subject, constructor, field));
    return found;
  }

  Weight each_key(const Units::Unit* unit, const std::function<Term(const Term&)>& weight) {
    return [=, this](const Term& subject, std::size_t constructor) {
      Terms weights;
      for (const Term& item : items(subject, constructor, unit)) {
        if (item.sort().is_int()) weights.push_back(weight(item));
      }
      return weights;
    };
  }

  void add_key_amounts(const Units::Unit* unit) {
    const Term key = fresh_variable("X", Sort::integer());
    const auto occurs = [&](const Term& item) { return ite(equal(key, item), integer(1), integer(0)); };
    const Fold total = unit->is_computed
                           ? define_total("sum", Sort::integer(), holder_of(unit), each_key(unit, std::identity()))
                           : define_total("count", Sort::integer(), holder_of(unit), each_key(unit, occurs), {key});
    offer(total, made_.of_amount);
  }

  void add_constructor_counts() {
    std::size_t counted = 0;
    for (const Sort sort : datatypes_within(containers_)) {
      const std::vector<Constructor>& constructors = sort.constructors();
      for (std::size_t index = 0; index < constructors.size() && counted < kMostCountedConstructors;
           ++index) {
        const bool follows_from_others =
            is_recursive(sort) ? constructors[index].fields.empty() : constructors.size() == 1;
        if (follows_from_others) continue;
        ++counted;
        const auto weight = [=](const Term& subject, std::size_t constructor) {
          return subject.sort() == sort && constructor == index ? Terms{integer(1)} : Terms{};
        };
        const std::string name =
            sort.datatype_kind() == DatatypeKind::List ? "length" : constructors[index].name + "s";
        offer(define_total(
                  name, Sort::integer(), [=](Sort outer) { return is_within(sort, outer); }, weight),
              made_.of_amount);
      }
    }
  }

  void lift(const Observer& observer) {
    const Sort result = observer.value.sort();
    if (!observer.subject || (!result.is_bool() && !result.is_int()) || calls_in({observer.value}).empty())
      return;
    const Term& element = observer.inputs[*observer.subject];
    Terms parameters = observer.inputs;
    std::erase(parameters, element);
    const auto weight = [&](const Term& subject, std::size_t constructor) {
      Terms values;
      const std::vector<Field>& fields = subject.sort().constructors()[constructor].fields;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        if (fields[i].sort == element.sort())
          values.push_back(substitute(observer.value, {{element, select_field(subject, constructor, i)}}));
      }
      return values;
    };
    const auto holds_elements = [&](Sort outer) {
      return is_within(element.sort(), outer) && !is_within(outer, element.sort());
    };
    const std::string name =
        (result.is_bool() ? "all_" : "total_") + calls_in({observer.value}).back().symbol().name();
    offer(define_total(name, result, holds_elements, weight, parameters), made_.lifted);
  }

  /// Strict, lax or both, as the program's observers compare such keys.
  std::vector<Op> orders_of(const Units::Unit* unit) {
    Terms roots;
    for (const Observer& observer : program_.observers) roots.push_back(observer.value);
    for (const RecursiveFunction& function : functions_under(roots, program_.functional.functions)) roots.push_back(function.body);
    std::set<Op> orders;
    for (const Term& part : subterms(roots)) {
      if (part.is_inequality() && part[0].sort().is_int() && units_.of(part[0]) == unit)
        orders.insert(part.is(Op::Lt) || part.is(Op::Gt) ? Op::Lt : Op::Le);
    }
    return orders.empty() ? std::vector{Op::Le, Op::Lt} : std::vector(orders.begin(), orders.end());
  }

  /// Offers that the items of each constructor are in order, as `precedes` says of two. Only a list, which may
  /// be an accumulator, is also tried backwards.
  void add_sorted(const Units::Unit* unit, Op order, const std::function<Term(const Term&, const Term&)>& precedes, std::vector<Observer>& observers) {
    for (const bool rises : {true, false}) {
      const auto weight = [&](const Term& subject, std::size_t constructor) {
        Terms all = items(subject, constructor, unit);
        if (!rises) std::ranges::reverse(all);
        Terms parts;
        for (std::size_t i = 0; i < all.size(); ++i) {
          for (std::size_t j = i + 1; j < all.size() && (j == i + 1 || !all[j - 1].sort().is_int()); ++j) parts.push_back(precedes(all[i], all[j]));
        }
        return parts;
      };
      const auto applies = [&](Sort sort) { return holder_of(unit)(sort) && (rises || sort.datatype_kind() == DatatypeKind::List); };
      const char* name = order == Op::Lt ? (rises ? "increasing" : "decreasing") : (rises ? "ascending" : "descending");
      offer(define_total(name, Sort::boolean(), applies, weight), observers);
    }
  }

  void add_bounds(const Units::Unit* unit) {
    for (const Op order : orders_of(unit)) {
      const Term bound = fresh_variable("X", Sort::integer());
      const auto define_all = [&](const std::string& name, bool are_below) {
        const auto holds = [=](const Term& key) { return are_below ? make(order, {key, bound}) : make(order, {bound, key}); };
        const Fold all = define_total(name, Sort::boolean(), holder_of(unit), each_key(unit, holds), {bound});
        offer(all, made_.of_bounds);
        return all;
      };
      const Fold below = define_all(order == Op::Lt ? "below" : "at_most", true);
      const Fold above = define_all(order == Op::Lt ? "above" : "at_least", false);
      const auto precedes = [&](const Term& left, const Term& right) {
        if (left.sort().is_int()) return right.sort().is_int() ? make(order, {left, right}) : substitute(above(right), {{bound, left}});
        return right.sort().is_int() ? substitute(below(left), {{bound, right}}) : boolean(true);
      };
      add_sorted(unit, order, precedes, made_.of_bounds);
    }
  }

  void add_extremes(const Units::Unit* unit) {
    const auto holds_keys = holder_of(unit);
    Fold inhabited{holds_keys, [&](const Fold& self, const Term& subject, std::size_t constructor) {
                     Terms parts;
                     for (const Term& item : items(subject, constructor, unit))
                       parts.push_back(item.sort().is_int() ? boolean(true) : self(item));
                     return simplify(disjunction(parts));
                   }};
    inhabited = define("has_keys", Sort::boolean(), inhabited);
    // Mostly the constructor tells.
    const auto has = [&](const Term& item) {
      if (item.sort().is_int()) return boolean(true);
      const Term written_out = inhabited.by_cases(item);
      return calls_in({written_out}).empty() ? written_out : inhabited(item);
    };
    const auto extremum = [&](Op better) {
      return Fold{holds_keys, [&, better](const Fold& self, const Term& subject, std::size_t constructor) {
                    Terms all = items(subject, constructor, unit);
                    std::ranges::stable_partition(all, [](const Term& item) { return item.sort().is_int(); });
                    Term best = integer(0);
                    Term found = boolean(false);
                    for (const Term& item : all) {
                      const Term own = item.sort().is_int() ? item : self(item);
                      best = simplify(ite(conjunction({has(item), implies(found, make(better, {own, best}))}),
                                          own, best));
                      found = simplify(disjunction({found, has(item)}));
                    }
                    return best;
                  }};
    };
    const Fold least = define("min", Sort::integer(), extremum(Op::Lt));
    const Fold greatest = define("max", Sort::integer(), extremum(Op::Gt));
    offer(least, made_.of_extremes, has);
    offer(greatest, made_.of_extremes, has);
    for (const Op order : orders_of(unit)) {
      const auto precedes = [&](const Term& left, const Term& right) {
        return implies(conjunction({has(left), has(right)}),
                       make(order, {left.sort().is_int() ? left : greatest(left), right.sort().is_int() ? right : least(right)}));
      };
      add_sorted(unit, order, precedes, made_.of_extremes);
    }
  }

  const Program& program_;
  Units& units_;
  std::vector<Sort> containers_;
  NamePool names_;
  Inventions made_;
};

}  // namespace

Inventions invent_observers(const Program& program, Units& units) { return Inventor(program, units).run(); }

std::vector<const Units::Unit*> units_within(Sort sort, Units& units) {
  std::vector<const Units::Unit*> found;
  for (const Sort inner : datatypes_within({sort})) {
    for (std::size_t index = 0; index < inner.constructors().size(); ++index) {
      const std::vector<Field>& fields = inner.constructors()[index].fields;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        if (fields[i].sort.is_int() && std::ranges::count(found, units.of_field(inner, index, i)) == 0)
          found.push_back(units.of_field(inner, index, i));
      }
    }
  }
  return found;
}

std::vector<std::size_t> fields_in_order(Sort sort, std::size_t constructor, const Units::Unit* keys,
                                         Units& units) {
  const std::vector<Field>& fields = sort.constructors()[constructor].fields;
  std::vector<std::size_t> all;
  std::vector<std::size_t> own;
  std::vector<std::size_t> subtrees;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Sort inner = fields[i].sort;
    const bool counts = inner.is_int()
                            ? units.of_field(sort, constructor, i) == keys
                            : inner.is_datatype() && std::ranges::count(units_within(inner, units), keys) > 0;
    if (counts) (inner == sort ? subtrees : own).push_back(all.emplace_back(i));
  }
  if (subtrees.size() != own.size() + 1) return all;
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = (i % 2 == 0 ? subtrees : own)[i / 2];
  return all;
}

}  // namespace catabs::runs
