#include "reading.h"

using namespace catabs;
using namespace catabs::reading;

namespace {

std::string signatures_of(const std::string& text) {
  std::string all;
  for (const Predicate& predicate : problem_of(text).predicates) {
    all += (all.empty() ? "" : "; ") + predicate.name();
    for (const Sort sort : predicate.sorts()) all += " " + to_string(sort);
  }
  return all;
}

std::string properties_of(const std::string& text) {
  const Problem problem = problem_of(text);
  std::string all;
  for (const Property& property : problem.properties) all += "<" + property.name + ">";
  for (const Clause& clause : problem.clauses) {
    if (clause.is_query()) all += " " + std::to_string(clause.property);
  }
  return all;
}

}  // namespace

TEST_CASE("sorts are inferred across clauses, and what stays open is int") {
  CHECK(signatures_of("p(X, Y) :- q([X], Y). q([[_]], B) :- B.") ==
        "p list(int) bool; q list(list(int)) bool");
  CHECK(signatures_of("p(B) :- B =:= 1. p(true).") == "p bool");
  CHECK(signatures_of("p(X) :- X = 1. p(0.5).") == "p real");
  CHECK(signatures_of("p((X : list(bool))).") == "p list(bool)");
}

TEST_CASE("datatypes may be parametric, nested and mutually recursive") {
  const Problem problem = problem_of(
      "p(rose(1, [rose(2, [])]), zero). :- type rose(T) ---> rose(T, list(rose(T))). "
      ":- type even ---> zero ; e(odd). :- type odd ---> o(even).");
  CHECK(problem.datatypes.size() == 4);
  const Sort rose = problem.predicates[0].sorts()[0];
  CHECK(to_string(rose) == "rose(int)");
  CHECK(rose.constructors()[0].fields[1].sort.arguments()[0] == rose);
}

TEST_CASE("a constructor of several types is told apart by its context") {
  const std::string types = ":- type a ---> nil ; c(int, a). :- type b ---> nil ; c(bool, b). ";
  CHECK(signatures_of(types + "p(c(2, nil), c(true, nil), X) :- q(X). q(nil). q(c(false, _)).") ==
        "p a b b; q b");
  check_error(types + "p(c(_, nil)).", "could belong to a or to b");
}

TEST_CASE("the user's names win over built-in ones where the sorts allow") {
  const std::string formula = ":- type f ---> and(f, f) ; not(f) ; var(int) ; int - int. ";
  CHECK(signatures_of(formula + "p(and(X, not(X)), B, N) :- B, B = (B and not B), N - 1 > 0.") ==
        "p f bool int");
  CHECK(clauses_of("read(A, A, A). p(X) :- read(X, 1, 2).") == "(read A A A) :-\n(p X) :- (read X 1 2)");
  CHECK(signatures_of(":- type t ---> mode ; type ; v ; table. query(X) :- X = mode, v = X.") == "query t");
}

TEST_CASE("a polymorphic predicate has an instance for each use") {
  const std::string len = ":- pred len(list(T), int). len([], 0). len([_|T], N + 1) :- len(T, N). ";
  const std::string uses = len + "false :- len([true], N), len([[1]], N).";
  CHECK(signatures_of(uses) == "len list(bool) int; len_list_list_int list(list(int)) int");
  CHECK(problem_of(uses).clauses.size() == 5);
  CHECK(signatures_of(len) == "len list(int) int");
  check_error(":- pred pos(list(T)). pos([X]) :- X > 0. false :- pos([true]).", "must be a number");
}

TEST_CASE("chains of connectives read as the papers print them") {
  CHECK(clauses_of("p(A, B) :- A & B=D & ~F, p(A, B).") == "(p A B) :- A (= B D) (not F) (p A B)");
  CHECK(clauses_of("p(R) :- constr(R = (A & B & C => D v E)).") ==
        "(p R) :- (= R (=> (and A B C) (or D E)))");
  CHECK(clauses_of("p(A) :- A v B, p(B).") == "(p A) :- (or A B) (p B)");
  CHECK(clauses_of("p(B) :- B = X < Y, ~X < 3, not X = 2.") ==
        "(p B) :- (= B (< X Y)) (not (< X 3)) (not (= X 2))");
}

TEST_CASE("a chain with two readings needs brackets") {
  for (const char* body :
       {"A & B v C", "A, B v C", "A, B => C", "constr((A, B => C))", "A ; B & C", "A ; B => C"}) {
    check_error(std::string("p(A, B, C) :- ") + body + ".", "can be read in two ways");
  }
}

TEST_CASE("a disjunction of calls splits the clause") {
  CHECK(clauses_of("p(X) :- X > 0, (p(X - 1) ; X = 1).") ==
        "(p X) :- (> X 0) (p (- X 1))\n(p X) :- (> X 0) (= X 1)");
  CHECK(problem_of("p(X) :- " + repeated("X = 1 ; ", 10'000) + "p(X).").clauses.size() == 10'001);
  CHECK(clauses_of("p(X) :- X = 1 ; X = 2.") == "(p X) :- (or (= X 1) (= X 2))");
}

TEST_CASE("legacy booleans are written with numbers") {
  CHECK(clauses_of(":- pred p(bool, bool, bool). p(A, B, 1) :- A =:= 1, B =:= 0, A # B, A = A * B + 0.") ==
        "(p A B true) :- A (not B) (not (= A B)) (= A (or (and A B) false))");
}

TEST_CASE("fractions among integers scale the comparison") {
  CHECK(clauses_of("p(B, D) :- B - rat(1,2)*D >= rat(1,3).") == "(p B D) :- (>= (* 3 (- (* 2 B) D)) 2)");
  CHECK(clauses_of("p(X) :- X =:= rat(4,2), X > rat(1,-2).") == "(p X) :- (= X 2) (> (* 2 X) -1)");
  check_error("p(rat(1,2)).", "this is a fraction");
  check_error("p(X) :- X = rat(1,0).", "D must not be 0");
}

TEST_CASE("numbers are exact") {
  CHECK(clauses_of("p(0.1, -2.5e-1, 123456789012345678901234567890).") ==
        "(p 1/10 -1/4 123456789012345678901234567890) :-");
}

TEST_CASE("legacy arrays, labels and metadata") {
  CHECK(clauses_of("p(A, B) :- read((A,N), 1, V), write((A,N), 2, V, (B,N)), val(a, A).") ==
        "(p A B) :- (= V (select A 1)) (= B (store A 2 V))");
  const Problem hinted = problem_of(
      "p(_, _). verimap(pred_smtvars_types([p('Int', '(Array Int Int)'), gone])). :- ignore p/2. :- logic "
      "x.");
  REQUIRE(hinted.predicates.size() == 1);
  CHECK(hinted.predicates[0].sorts()[1] == Sort::array(Sort::integer(), Sort::integer()));
}

TEST_CASE("testers and selectors") {
  CHECK(clauses_of(":- type t ---> l ; n(t, int). p(T) :- is_constructor(n, T), field(n, 2, T) > 0.") ==
        "(p T) :- (is-n T) (> (n.1 T) 0)");
  check_error(":- type t ---> l ; n(t). p(T) :- field(n, 2, T) = l.", "n has no such field");
}

TEST_CASE("queries become properties") {
  CHECK(properties_of("p(1). ff :- p(2). ff :- p(3).") == "<ff> 0 0");
  CHECK(properties_of("p(1). false :- p(2). incorrect :- p(4). false :- p(3).") == "<><incorrect><> 0 1 2");
  CHECK(properties_of("a :- 1 > 2. b :- 2 > 3. ff. :- query b/0. :- query a/0.") == "<b><a> 1 0");
  CHECK(properties_of("new1 :- 1 > 2. inv1 :- \\+ new1.") == "<new1> 0");
  CHECK(properties_of("inv1 :- \\+ new1.") == "<new1>");
  CHECK(clauses_of("bad(1). :- query bad/1.").starts_with("(bad 1) :-\nfalse :- (bad "));
  CHECK(problem_of("ff :- 1 > 2. p :- ff.").clauses.size() == 3);
  check_one(load_text("t.pl", "ff1. ff2. :- query ff1/0.").warnings, "add  :- query ff2/0.");
  check_one(load_text("t.pl", "p(1).").warnings, "there is no query");
}

TEST_CASE("a predicate without arguments that is neither called nor a query gets a warning") {
  check_one(load_text("t.pl", "p(1). ff :- p(2). ff1 :- p(1).").warnings, "add  :- query ff1/0.");
  CHECK(load_text("t.pl", "p(1). ff :- ff1. ff1 :- p(1).").warnings.empty());
}

TEST_CASE("a wrong signature is one mistake, and wrong clauses are one each") {
  check_error(
      ":- pred len(int, int). :- pred q(list(int)).\nlen([], 0). len([_|T], N + 1) :- len(T, N). q(L) :- "
      "len(L, 1).",
      "the signature is at t.pl:1:9");
  check_error(":- pred p(int, bool). p(X, X).", "column 25; the signature is at t.pl:1:9");
  CHECK(errors_of(":- pred p(int). p(1). p([]). p([2]).").size() == 2);
  CHECK(errors_of(":- pred p(int). p([]). p(true).").size() == 2);
}

TEST_CASE("likely slips get a warning") {
  const auto warnings = [](const std::string& text) {
    return load_text("t.pl", text + " false :- 1 > 2.").warnings;
  };
  check_one(warnings("p(After, After, Aftr)."), "did you mean After?");
  check_one(warnings("p(Length, Lenght)."), "Lenght occurs only once");
  CHECK(warnings("p(SizeL, SizeR, List, Lists, Xs1, Xs2, Min, MinT, _Aftr, After, Rest, Rest, Ret, Ret).")
            .empty());
  check_one(warnings(":- pred p(int). p(1, 2). false :- p(1, 3)."), "p/1 has no clauses, but p/2 has");
}

TEST_CASE("a standard file is suggested where it may be meant") {
  check_error(":- include(lists).", "include(catabs(lists))");
}

TEST_CASE("a datatype whose only constructor needs itself as an index has no values in SMT-LIB") {
  const auto load = [] { load_text("t.smt2", "(declare-datatypes ((T 0)) (((mk (f (Array T Int))))))"); };
  check_one(errors_from(load), "has no values");
  CHECK(errors_of(":- type t ---> mk(array(t, int)).").empty());
}

TEST_CASE("a negation is a negation unless it only marks a query") {
  CHECK(clauses_of("p. q :- \\+ p. false :- q.").starts_with("false :- (q)\n(p) :-"));
  CHECK(clauses_of("p. ff :- \\+ p.").starts_with("false :- false"));
}

TEST_CASE("an undefined predicate is an error only among signatures") {
  check_error(":- pred length(int). p(X) :- lenght(X). q(X) :- lenght(X).", "did you mean length/1?");
  check_one(load_text("t.pl", "false :- gone(1).").warnings, "gone/1 has no clauses");
  check_error(":- pred p. false :- 1 <= 2.", "write =< for");
  check_one(load_text("t.pl", ":- pred append(int). apend(1). false :- append(2).").warnings,
            "did you mean append/1?");
}

TEST_CASE("mistakes in declarations") {
  check_error(":- pred p(lst(int)). p([]). q :- p([1]).", "did you mean list/1?");
  check_error(":- pred p(int). :- pred p(bool). p(true). p(2).", "declared again with other sorts");
  check_error(":- type t ---> a. :- type t ---> b. p(b).", "declared again, differently");
  check_error(":- type a ---> a(b). :- type b ---> b(a). :- type c ---> c(a).", "a has no finite value");
  check_error(":- type t ---> c(T).", "T is not in scope");
  check_error(":- start(main).", "unknown directive 'start'");
  CHECK(errors_of(":- pred p(int). :- pred p(int). :- type list(T) ---> [] ; [T|list(T)].").empty());
}

TEST_CASE("a sort error names the argument, and spoils no other clause") {
  check_error(":- pred len(list(int), int).\np(N) :- len(N, N).\np(3).",
              "2:16: error: argument 2 of len/2 must be int, but N is list(int)");
  check_error("p(X) :- X = [X].", "would have to contain itself");
  check_error(":- pred p(int). p(X) :- X = X / 2.", "write div for integers");
  check_error("q(1). p(X) :- constr(q(X) & X > 0).", "q/1 is a predicate");
}

TEST_CASE("endless instantiation is refused") {
  check_error(":- type nest(T) ---> end ; more(nest(list(T))).", "more than");
  check_error(":- pred p(T). p(X) :- p([X]).", "more than");
  check_error("q. p :- " + repeated("(q ; q), ", 30) + "q.", "too many clauses");
  std::string doubling = "p(X0)";
  for (int i = 0; i < 60; ++i) {
    const std::string next = "X" + std::to_string(i + 1);
    doubling += (i == 0 ? " :- X" : ", X") + std::to_string(i) + " = (" + next + ", " + next + ")";
  }
  check_error(doubling + ".", "parts");
}
