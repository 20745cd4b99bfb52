#include "analysis/functions.h"

#include "analysis/functions/interpreter.h"
#include "chc/build.h"
#include "check/check_proof.h"
#include "front/prolog/writing/prolog_terms.h"
#include "reading.h"

using namespace catabs;

namespace {

const std::string kProgram = R"(
:- type rose ---> rose(int, list(rose)).
cat([], Ys, Ys).
cat([X|Xs], Ys, [X|Zs]) :- cat(Xs, Ys, Zs).
:- pred flat(rose, list(int)).
flat(rose(X, Ts), [X|Xs]) :- flats(Ts, Xs).
flats([], []).
flats([T|Ts], Zs) :- flat(T, Xs), flats(Ts, Ys), cat(Xs, Ys, Zs).
:- pred rising(list(int)).
rising([]).
rising([_]).
rising([X,Y|T]) :- X =< Y, rising([Y|T]).
:- pred final(list(int), int).
final([X], X).
final([_,Y|T], Z) :- final([Y|T], Z).
part(_, [], [], []).
part(P, [X|Xs], [X|Ls], Gs) :- X < P, part(P, Xs, Ls, Gs).
part(P, [X|Xs], Ls, [X|Gs]) :- X >= P, part(P, Xs, Ls, Gs).
quick([], []).
quick([P|Xs], R) :- part(P, Xs, Ls, Gs), quick(Ls, A), quick(Gs, B), cat(A, [P|B], R).
:- pred any(list(int), list(int)).
any([], _).
:- pred mark(list(int), array(real), array(real)).
mark([], A, A).
mark([I|Is], A, C) :- mark(Is, store(A, I, select(A, I) + 0.5), C).
:- pred bits(int, int).
bits(N, 0) :- N =< 0.
bits(N, K + 1) :- N > 0, bits(N div 2, K).
)";

struct Fixture {
  Problem problem = reading::problem_of(kProgram);
  FunctionalProgram program = read_functions(problem, Modes(problem));

  const Reading& of(const std::string& name) const {
    const auto named = [&](const Predicate& predicate) { return predicate.name().starts_with(name); };
    return program.readings.at(*std::ranges::find_if(problem.predicates, named));
  }

  /// The value of a term of a reading, given its inputs.
  std::string run(const Reading& reading, const Term& term, const Terms& inputs) const {
    Interpreter interpreter;
    interpreter.define(program.runnable());
    std::vector<Value> values;
    for (const Term& input : inputs) values.push_back(interpreter.heap().encode(input));
    const Value value =
        interpreter.run(interpreter.compile(term, reading.inputs_of(reading.arguments)), values);
    return value == kUndefined ? "undefined" : prolog_term(interpreter.heap().decode(value, term.sort()));
  }

  Term list(const std::vector<int>& items) const {
    const Sort sort = of("rising").arguments[0].sort();
    Term result = construct(sort, 0);
    for (auto item = items.rbegin(); item != items.rend(); ++item)
      result = construct(sort, 1, {integer(*item), result});
    return result;
  }
};

}  // namespace

TEST_CASE_FIXTURE(Fixture, "a predicate without a result is a test, and may match nested patterns") {
  const Reading& rising = of("rising");
  CHECK(rising.kind == Reading::Kind::Test);
  CHECK(run(rising, rising.claim, {list({1, 2, 2})}) == "true");
  CHECK(run(rising, rising.claim, {list({1, 3, 2})}) == "false");
}

TEST_CASE_FIXTURE(Fixture, "a partial predicate has a domain") {
  const Reading& last = of("final");
  CHECK(run(last, last.value(0), {list({4, 5, 6})}) == "6");
  CHECK(run(last, last.domain, {list({})}) == "false");
  CHECK(run(last, last.domain, {list({7})}) == "true");
}

TEST_CASE_FIXTURE(Fixture, "a predicate may have several results") {
  const Reading& part = of("part");
  REQUIRE(part.results == std::vector<std::size_t>{2, 3});
  CHECK(run(part, part.value(0), {integer(3), list({5, 1, 3})}) == prolog_term(list({1})));
  CHECK(run(part, part.value(1), {integer(3), list({5, 1, 3})}) == prolog_term(list({5, 3})));
}

TEST_CASE_FIXTURE(Fixture, "a recursion that does not descend can only be run") {
  const Reading& quick = of("quick");
  CHECK(!quick.descends);
  CHECK(run(quick, quick.value(0), {list({3, 1, 2})}) == prolog_term(list({1, 2, 3})));
  CHECK(of("bits").descends);
  CHECK(run(of("bits"), of("bits").value(0), {integer(9)}) == "4");
}

TEST_CASE_FIXTURE(Fixture, "predicates may recur mutually") {
  const Reading& flat = of("flat");
  REQUIRE(flat.kind == Reading::Kind::Function);
  CHECK(flat.descends);
  const Sort rose = flat.arguments[0].sort();
  const Sort roses = rose.constructors()[0].fields[1].sort;
  const Term none = construct(roses, 0);
  const Term child = construct(rose, 0, {integer(2), none});
  CHECK(run(flat, flat.value(0), {construct(rose, 0, {integer(1), construct(roses, 1, {child, none})})}) ==
        prolog_term(list({1, 2})));
}

TEST_CASE_FIXTURE(Fixture, "arrays and reals are values, and equal arrays are equal") {
  const Reading& mark = of("mark");
  const Term zeros = const_array(mark.arguments[1].sort(), number(0, Sort::real()));
  CHECK(run(mark, mark.value(0), {list({1, 2, 1}), zeros}) ==
        run(mark, mark.value(0), {list({2, 1, 1}), zeros}));
  CHECK(run(mark, make(Op::Select, {mark.value(0), integer(1)}), {list({1, 2, 1}), zeros}) ==
        prolog_term(number(1, Sort::real())));
}

TEST_CASE_FIXTURE(Fixture, "a relation with free results is no function") {
  CHECK(of("any").results != std::vector<std::size_t>{1});
}

TEST_CASE_FIXTURE(Fixture, "the same problem gives the same functions") {
  const FunctionalProgram again = read_functions(problem, Modes(problem));
  REQUIRE(again.functions.size() == program.functions.size());
  for (std::size_t i = 0; i < again.functions.size(); ++i) {
    CHECK(again.functions[i].symbol == program.functions[i].symbol);
    CHECK(again.functions[i].body_at(program.functions[i].parameters) == program.functions[i].body);
  }
}

TEST_CASE("a domain may be too narrow for the tests") {
  const Problem problem =
      reading::problem_of("pick([70000, X|_], X). pick([H|T], X) :- H =\\= 70000, pick(T, X).");
  CHECK(read_functions(problem, Modes(problem)).readings.at(problem.predicates[0]).results ==
        std::vector<std::size_t>{1});
}
