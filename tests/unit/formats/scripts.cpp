// Scopes, checks and recursive definitions in SMT-LIB. tests/unit/differential compares their meaning with
// Z3's.
#include "front/smtlib/sexpr.h"
#include "reading.h"

using namespace catabs;

TEST_CASE("checks share a predicate as long as they see the same clauses for it") {
  CHECK(read("(assert (q 0)) (assert (=> (q 0) (p 0))) (assert (! (not (p 1)) :named a))"
             "(push) (assert (p 2)) (check-sat) (pop) (check-sat) (check-sat)") ==
        "q(0).\np(0) :- q(0).\n'p@2'(0) :- q(0).\n'a in check 1' :- p(1).\n'a in check 2' :- "
        "'p@2'(1).\np(2).\n");
  const Loaded late = load_text("t.smt2", kLists + "(check-sat)\n(assert false)");
  CHECK(late.problem.properties.empty());
  REQUIRE(late.warnings.size() == 1);
  CHECK(late.warnings[0].place.line == 3);
}

TEST_CASE("pop takes back declarations, unless they are global") {
  const std::string scoped = "(push) (declare-datatype T ((t))) (define-fun k () Int 1) (pop)\n";
  CHECK(refusal(scoped + "(assert (p k)) (assert (= t t))") ==
        "3:12 unknown symbol 'k'\n3:27 unknown symbol 't'\n");
  CHECK(read("(set-option :global-declarations true)" + scoped + "(assert (=> (= t t) (p k)))") == "p(1).\n");
  const Problem twice = smtlib(scoped + "(declare-datatype T ((u (f Int))))");
  CHECK(twice.datatypes.at(0).name() != twice.datatypes.at(1).name());
}

TEST_CASE("what Z3 reads otherwise than it looks is refused") {
  CHECK(refusal("(rule (p 1)) (assert (not (p 1))) (check-sat)") ==
        "2:35 Z3 would ignore the rule on line 2 in this check\n");
  CHECK(refusal("(rule (p 1)) (assert (not (q 1))) (query p) (check-sat)").empty());
  CHECK(refusal("(push) (rule (p 1)) (pop) (query q) (query p)") ==
        "2:37 Z3 would still use the rule on line 2, which is out of scope\n");
  CHECK(
      refusal("(declare-var x Int) (assert (p x))").starts_with("2:21 in an assertion, 'x' of declare-var"));
  CHECK(refusal("(declare-const n Int) (rule (p n))").starts_with("2:23 'n' is an uninterpreted constant"));
  CHECK(refusal("(query (=> (p 1) (q 1)))") == "2:13 the query negates the predicate 'p'\n");
  CHECK(refusal("(assert (p (! 1 :named n))) (assert (p (! 2 :named n))) (assert (q n))") ==
        "2:68 several terms are named 'n'\n");
}

TEST_CASE("a recursive function becomes a predicate that must be total") {
  const Problem problem = smtlib(kLists + R"(
      (define-fun-rec sum ((l L)) Int (ite (= l nil) 0 (+ (hd l) (sum (tl l)))))
      (define-fun-rec even ((n Int)) Bool (or (= n 0) (and (> n 1) (even (- n 2)))))
      (assert (p (sum (cons 1 nil)))))");
  CHECK(clauses_of(problem) ==
        "sum(nil, 0).\nsum(cons(V, T), V + R) :- sum(T, R).\n"
        "even(N, true) :- N = 0.\neven(N, R) :- N =\\= 0, N > 1, even(N - 2, R).\n"
        "even(N, false) :- N =\\= 0, constr(~(N > 1)).\np(R) :- sum(cons(1, nil), R).\n");
  CHECK(problem.totalities.size() == 2);
  CHECK(
      refusal("(define-fun-rec f ((n Int)) Bool (p n))").starts_with("2:34 a recursive function cannot use"));
  CHECK(contains(refusal("(assert (exists ((l L)) (= (_size l) 0)))"), "applied under a quantifier"));
}

TEST_CASE("_size counts the constructors of one declaration, as Eldarica does") {
  CHECK(read("(declare-datatypes ((A 0) (B 0)) (((a (l L) (b B))) ((z))))"
             "(assert (forall ((x A)) (p (_size x))))") ==
        "p(R) :- size_A(_, R).\nsize_A(a(_, T), 1 + R) :- size_B(T, R).\nsize_B(_, 1).\n");
}

TEST_CASE("a stream is read no further than the end of a command") {
  std::vector<std::string> pieces{"b\" |c", " d|) ;x", "\n)", "(e)"};
  std::size_t taken = 0;
  SExprReader reader(std::make_shared<SourceFile>(SourceFile{"t", "(\"a\"\""}),
                     [&] { return taken < pieces.size() ? pieces[taken++] : ""; });
  const SExpr first = reader.next().value();
  CHECK((first[0].text == "a\"b" && first[1].text == "c d" && taken == 2));
  CHECK_THROWS_AS(reader.next(), InputError);
  CHECK(reader.next().value().line == 2);
  CHECK(!reader.next());
}
