#include "engines/runs/invention.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify.h"
#include "engines/runs/folds.h"
#include "evidence/parts.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kMostCountedConstructors = 8;

class Inventor : FoldFactory {
 public:
  Inventor(const Program& program, Units& units) : FoldFactory(program, units), program_(program) {}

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
    made_.functions = std::move(functions_);
    for (const RecursiveFunction& function : made_.functions) units_.add(function);
    return std::move(made_);
  }

 private:
  void add_key_amounts(const Units::Unit* unit) {
    const Term key = fresh_variable("X", Sort::integer());
    const auto occurs = [&](const Term& item) { return ite(equal(key, item), integer(1), integer(0)); };
    const Fold total =
        unit->is_computed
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
    for (const RecursiveFunction& function : functions_under(roots, program_.functional.functions))
      roots.push_back(function.body);
    std::set<Op> orders;
    for (const Term& part : subterms(roots)) {
      if (part.is_inequality() && part[0].sort().is_int() && units_.of(part[0]) == unit)
        orders.insert(part.is(Op::Lt) || part.is(Op::Gt) ? Op::Lt : Op::Le);
    }
    return orders.empty() ? std::vector{Op::Le, Op::Lt} : std::vector(orders.begin(), orders.end());
  }

  /// Offers that the items of each constructor are in order, as `precedes` says of two. Only a list, which
  /// may be an accumulator, is also tried backwards.
  void add_sorted(const Units::Unit* unit, Op order,
                  const std::function<Term(const Term&, const Term&)>& precedes,
                  std::vector<Observer>& observers) {
    for (const bool rises : {true, false}) {
      const auto weight = [&](const Term& subject, std::size_t constructor) {
        Terms all = items(subject, constructor, unit);
        if (!rises) std::ranges::reverse(all);
        Terms parts;
        for (std::size_t i = 0; i < all.size(); ++i) {
          for (std::size_t j = i + 1; j < all.size() && (j == i + 1 || !all[j - 1].sort().is_int()); ++j)
            parts.push_back(precedes(all[i], all[j]));
        }
        return parts;
      };
      const auto applies = [&](Sort sort) {
        return holder_of(unit)(sort) && (rises || sort.datatype_kind() == DatatypeKind::List);
      };
      const char* name =
          order == Op::Lt ? (rises ? "increasing" : "decreasing") : (rises ? "ascending" : "descending");
      offer(define_total(name, Sort::boolean(), applies, weight), observers);
    }
  }

  void add_bounds(const Units::Unit* unit) {
    for (const Op order : orders_of(unit)) {
      const Term bound = fresh_variable("X", Sort::integer());
      const auto define_all = [&](const std::string& name, bool are_below) {
        const auto holds = [=](const Term& key) {
          return are_below ? make(order, {key, bound}) : make(order, {bound, key});
        };
        Fold all = define_total(name, Sort::boolean(), holder_of(unit), each_key(unit, holds), {bound});
        offer(all, made_.of_bounds);
        return all;
      };
      const Fold below = define_all(order == Op::Lt ? "below" : "at_most", true);
      const Fold above = define_all(order == Op::Lt ? "above" : "at_least", false);
      const auto precedes = [&](const Term& left, const Term& right) {
        if (left.sort().is_int())
          return right.sort().is_int() ? make(order, {left, right})
                                       : substitute(above(right), {{bound, left}});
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
                    std::stable_partition(all.begin(), all.end(),
                                          [](const Term& item) { return item.sort().is_int(); });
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
                       make(order, {left.sort().is_int() ? left : greatest(left),
                                    right.sort().is_int() ? right : least(right)}));
      };
      add_sorted(unit, order, precedes, made_.of_extremes);
    }
  }

  const Program& program_;
  Inventions made_;
};

}  // namespace

Inventions invent_observers(const Program& program, Units& units) { return Inventor(program, units).run(); }

}  // namespace catabs::runs
