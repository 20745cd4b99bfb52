#include "front/prolog/plain/claims.h"

#include <algorithm>

#include "front/prolog/meaning/goals.h"
#include "front/prolog/plain/style.h"

namespace catabs::plain {
namespace {

Tree conjunction_of(Trees goals) {
  Tree all = std::move(goals.back());
  for (goals.pop_back(); !goals.empty(); goals.pop_back()) {
    const Place place = goals.back().place;
    all = syntax::compound(",", std::move(goals.back()), std::move(all), place);
  }
  return all;
}

/// A name for each `_`, so that a counterexample can give it a value.
Tree with_names(const Tree& goal) {
  const std::vector<std::string> names = variables_in(goal);
  Bindings bindings;
  int number = 0;
  for (const std::string& name : names) {
    if (name == user_name(name)) continue;
    while (std::ranges::count(names, "_" + std::to_string(++number)) > 0) continue;
    bindings.emplace(name, variable("_" + std::to_string(number), goal.place));
  }
  return substituted(goal, bindings);
}

class ClaimReader {
 public:
  ClaimReader(Modules& modules, bool is_typed, Translator& translator, syntax::Mistakes& mistakes,
              Program& program)
      : modules_(modules),
        main_(modules.main()),
        is_typed_(is_typed),
        translator_(translator),
        mistakes_(mistakes),
        program_(program) {}

  Trees run() {
    bool names_queries = false;
    for (const Claim& claim : modules_.claims()) {
      names_queries = names_queries || claim.tree.name == "query";
      mistakes_.attempt([&] { read(claim); });
    }
    for (const char* name : {"ff", "incorrect"}) {
      if (!names_queries && modules_.find(main_, name, 0) != nullptr)
        mistakes_.attempt([&] { add_named_query(applied(name, {}, {}), 0); });
    }
    add_legacy_queries();
    return std::move(passed_);
  }

 private:
  void read(const Claim& claim) {
    const Tree& tree = claim.tree;
    if (tree.is(":-", 2) && tree.args[0].name == "false")
      return add_query({"", tree.place}, as_prolog(tree.args[1], false));
    if (tree.is(":-", 2)) return passed_.push_back(tree.args[0]);
    const Tree& argument = tree.args[0];
    if (tree.name == "pred" || tree.name == "mode") return;
    if (tree.name == "query") {
      for (const Tree* item : syntax::operands(argument, ",")) {
        const std::optional<std::size_t> arity = item->is("/", 2) ? small_number(item->args[1]) : 0;
        if (!arity)
          throw InputError(item->place, "a query is declared as Name/Arity", "for example  :- query ff1/0.");
        add_named_query(item->is("/", 2) ? item->args[0] : *item, *arity);
      }
    } else if (tree.name == "spec" && !(claim.is_typed && stands_as_written(argument))) {
      add_contract(argument, tree.place);
    } else if (claim.is_typed) {
      add_roots(tree);
      passed_.push_back(applied(":-", {tree}, tree.place));
    } else {
      mistakes_.warn(tree.place, "a Prolog program needs no " + tree.name + ", so this is ignored");
    }
  }

  bool stands_as_written(const Tree& goal) {
    if (goal.is("==>", 2) || goal.is("=>", 2) || goal.is(",", 2) || goal.is("&", 2))
      return stands_as_written(goal.args[0]) && stands_as_written(goal.args[1]);
    return is_typed_constraint(goal) || modules_.find(main_, goal.name, goal.args.size()) != nullptr;
  }

  void add_roots(const Tree& directive) {
    visit(directive, [&](const Tree& part) {
      const std::optional<std::size_t> arity = part.is("/", 2) ? small_number(part.args[1]) : std::nullopt;
      const Definition* named =
          directive.name == "type" || !part.is_compound()
              ? nullptr
              : modules_.find(main_, arity ? part.args[0].name : part.name, arity.value_or(part.args.size()));
      if (named != nullptr) program_[translator_.procedure_of(*named, part.place)].is_root = true;
    });
  }

  /// Properties may use the connectives of the input language, and a contract its arithmetic.
  Tree as_prolog(const Tree& goal, bool is_contract) {
    if (is_typed_ || !goal.is_compound() || modules_.find(main_, goal.name, goal.args.size()) != nullptr)
      return goal;
    const Place& place = goal.place;
    const auto part = [&](std::size_t i) { return as_prolog(goal.args[i], is_contract); };
    if (goal.is("constr", 1)) return as_prolog(goal.args[0], true);
    if (goal.is("~", 1)) return applied("\\+", {part(0)}, place);
    if (goal.is("&", 2) || goal.is("v", 2))
      return applied(goal.name == "&" ? "," : ";", {part(0), part(1)}, place);
    if (goal.is("=>", 2)) return applied("forall", {part(0), part(1)}, place);
    Tree copy = goal;
    const bool is_equation = goal.is("=", 2) || goal.is("\\=", 2);
    if (is_equation && is_contract && std::ranges::any_of(goal.args, looks_like_arithmetic))
      copy.name = goal.name == "=" ? "=:=" : "=\\=";
    for (std::size_t i = 0; is_control(goal) && i < goal.args.size(); ++i) copy.args[i] = part(i);
    return copy;
  }

  void add_contract(const Tree& spec, const Place& place) {
    const std::optional<syntax::ContractParts> parts =
        spec.is("==>", 2) ? syntax::split_contract(spec.args[1]) : std::nullopt;
    if (!parts) {
      throw InputError(
          place, "a contract has the form  Call ==> Pre => Post",
          "for example  :- spec ins(X, L, M) ==> sorted(L) => sorted(M).  Put ; and -> in brackets");
    }
    FreshVariables anonymous;
    Trees goals{spec.args[0]};
    for (const Tree& premise : parts->premises) goals.push_back(as_prolog(premise, true));
    goals.push_back(applied("\\+", {as_prolog(conjunction_of(parts->claims), true)}, place));
    Tree body = conjunction_of(std::move(goals));
    anonymous.name_anonymous(body);
    const Tree& subject = is_qualified(spec.args[0]) ? spec.args[0].args[1] : spec.args[0];
    add_query({Property::kContract + indicator(subject), place}, body, true);
  }

  void add_named_query(const Tree& name, std::size_t arity) {
    if (name.is("false", 0) || !named_.insert(indicator(name.name, arity)).second) return;
    const Definition* definition = modules_.find(main_, name.name, arity);
    const auto cuts = [](const SourceRule& rule) {
      return std::ranges::any_of(syntax::operands(rule.body, ","),
                                 [](const Tree* goal) { return goal->is("!", 0); });
    };
    const bool has_rules = definition != nullptr && !definition->rules.empty();
    const Property property{name.name, has_rules ? definition->rules[0].head.place : name.place};
    if (!has_rules || arity > 0 || definition->module != &main_ ||
        std::ranges::any_of(definition->rules, cuts)) {
      Tree call = applied(name.name, Trees(arity, variable("_", name.place)), name.place);
      FreshVariables().name_anonymous(call);
      return add_query(property, call);
    }
    modules_.require_static(*definition, name.place);
    const std::size_t order = program_.size();
    for (const SourceRule& rule : definition->rules) {
      add_query(property, rule.body);
      Procedure& query = program_[latest_];
      query.order = order;
      query.rules[0].head.place = rule.head.place;
      if (definition->rules.size() > 1 && query.property) query.property->goal.clear();
    }
  }

  /// `inv1 :- \+ p.`
  void add_legacy_queries() {
    const bool has_others =
        std::ranges::any_of(program_, [](const Procedure& each) { return each.property.has_value(); });
    for (const auto& [key, definition] : main_.definitions) {
      if (definition.arity > 0 || (has_others && !definition.name.starts_with("inv")) || main_.name != "user")
        continue;
      for (const SourceRule& rule : definition.rules) {
        const bool is_called = std::ranges::count(program_, definition.name, &Procedure::name) > 0;
        if (rule.body.is("\\+", 1) && rule.body.args[0].is_atom() && !is_called)
          mistakes_.attempt([&] { add_named_query(rule.body.args[0], 0); });
      }
    }
  }

  void add_query(Property property, const Tree& written, bool is_contract = false) {
    const Place place = property.place;
    Tree body = is_typed_ ? written : with_names(written);
    if (!is_typed_)
      property.goal =
          text_of(main_.name == "user" ? body : applied(":", {applied(main_.name, {}, place), body}, place));
    modules_.add_lambdas(body, shared_with_lambdas(body),
                         is_qualified(body) ? modules_.named(body.args[0].name) : main_);
    Goal goal = all_of({translator_.translate(body, {&main_, is_typed_})});
    if (is_contract && goal.parts.back().is_negation()) goal.parts.back().term.name = syntax::kClaim;
    latest_ = program_.size();
    program_.push_back({.rules = {{applied("", {}, place), std::move(goal)}},
                        .is_typed = is_typed_,
                        .property = std::move(property),
                        .order = latest_});
  }

  /// All variables of a query have their values from the start, but the parameters of a lambda are its own.
  static Names shared_with_lambdas(const Tree& body) {
    Names shared;
    Names parameters;
    const std::function<void(const Tree&)> scan = [&](const Tree& tree) {
      if (tree.is_variable()) shared.insert(tree.name);
      const bool is_lambda = tree.is(">>", 2) && (tree.args[0].is("[|]", 2) || tree.args[0].is("/", 2));
      for (std::string& name : is_lambda ? variables_in(tree.args[0]) : std::vector<std::string>())
        parameters.insert(std::move(name));
      if (!is_lambda) std::ranges::for_each(tree.args, scan);
    };
    scan(body);
    std::erase_if(shared, [&](const std::string& name) { return parameters.contains(name); });
    return shared;
  }

  Modules& modules_;
  Module& main_;
  bool is_typed_;
  Translator& translator_;
  syntax::Mistakes& mistakes_;
  Program& program_;
  Trees passed_;
  Names named_;
  std::size_t latest_ = 0;  ///< The index of the latest query.
};

}  // namespace

Trees read_claims(Modules& modules, bool is_typed, Translator& translator, syntax::Mistakes& mistakes,
                  Program& program) {
  return ClaimReader(modules, is_typed, translator, mistakes, program).run();
}

}  // namespace catabs::plain
