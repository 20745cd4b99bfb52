#include <fmt/core.h>

#include "chc/build.h"
#include "front/common/text_decoding.h"
#include "front/smtlib/smtlib_reply.h"
#include "front/smtlib/smtlib_writer.h"
#include "reading.h"
#include "support/limits.h"

using namespace catabs;
using namespace std::string_literals;

namespace {

std::string decoded(const std::string& bytes) { return decode_text("t", bytes)->text; }

std::string json_with(const std::string& members) {
  return R"({"format": "catabs-problem", "version": 1, "predicates": [{"name": "p", "sorts": ["int"]}],)"
         "\n" +
         members + "}";
}
std::string json_fact(const std::string& term) {
  return json_with(R"("clauses": [{"head": {"pred": "p", "args": [)" + term + "]}}]");
}

}  // namespace

TEST_CASE("every encoding gives the same text") {
  const std::string clean = "a\xC3\xA9\n\xF0\x9F\x98\x80";
  CHECK(decoded("\xEF\xBB\xBF" + clean) == clean);
  CHECK(decoded("a\xE9\r\n\xF0\x9F\x98\x80") == clean);
  CHECK(decoded("a\xC3\xA9\r\xF0\x9F\x98\x80\x1A") == clean);
  for (const std::string& mark : {""s, "\xFF\xFE"s})
    CHECK(decoded(mark + "a\0\xE9\0\r\0\n\0\x3D\xD8\0\xDE"s) == clean);
  for (const std::string& mark : {""s, "\xFE\xFF"s})
    CHECK(decoded(mark + "\0a\0\xE9\0\n\xD8\x3D\xDE\0"s) == clean);
  CHECK(decoded("\xFF\xFE\0\0a\0\0\0"s) == "a");
  CHECK(decoded("\xED\xA0\x80") == "\xC3\xAD\xC2\xA0\xC2\x80");
  CHECK(mistakes_in("t.pl", "ab\n\0"s) == "0:0 this is not a text file: line 2 holds a zero byte\n");
  CHECK(mistakes_in("t.pl", "\xFF\xFEp\0."s) == "0:0 the file ends in the middle of a UTF-16 character\n");
}

TEST_CASE("SMT-LIB: constructor equalities, testers and match become terms") {
  CHECK(read("(assert (forall ((x L) (h Int) (t L)) (=> (and (= x (cons h t)) (r t)) (r x))))") ==
        "r(cons(_, T)) :- r(T).\n");
  CHECK(read("(assert (forall ((x L)) (=> (and ((_ is cons) x) (p (hd x))) (r x))))") ==
        "r(cons(V, _)) :- p(V).\n");
  CHECK(read("(assert (forall ((x L)) (=> (is-nil x) (r x))))") == "r(nil).\n");
  CHECK(read("(declare-datatype T ((a) (b) (c (f Int)))) (declare-fun s (T) Bool)"
             "(assert (forall ((x T)) (=> (match x ((a false) (b (q 0)) ((c y) (p y)))) (s x))))") ==
        "s(b) :- q(0).\ns(c(V)) :- p(V).\n");
}

TEST_CASE("SMT-LIB: disjunctions are split over predicates only") {
  CHECK(read("(assert (forall ((x Int)) (=> (or (q x) (< x 0) (> x 9)) (p x))))") ==
        "p(X) :- q(X).\np(X) :- constr(X < 0 v X > 9).\n");
  CHECK(read("(assert (forall ((x Int)) (= (p x) (q x))))") == "q(X) :- p(X).\np(X) :- q(X).\n");
  CHECK(read("(assert (forall ((x Int)) (or (not (q x)) (p x))))") == "p(X) :- q(X).\n");
}

TEST_CASE("SMT-LIB: a shared disjunction is split once") {
  CHECK(read("(assert (let ((a (or (q 1) (q 2)))) " +
             repeated("(let ((a (and a a))) (let ((a (or a a))) ", 50) + "(=> a (p 0))" +
             repeated(")", 102)) == "p(0) :- q(1).\np(0) :- q(2).\n");
}

TEST_CASE("SMT-LIB: let is parallel, and each use of a definition has its own existential") {
  CHECK(read("(assert (let ((x 1) (y 2)) (let ((x y) (y x)) (p (- x y)))))") == "p(1).\n");
  CHECK(read("(define-fun above ((a Int)) Bool (exists ((y Int)) (and (q y) (> y a))))"
             "(assert (=> (and (above 1) (above 2)) (p 0)))") == "p(0) :- Y > 1, Y1 > 2, q(Y), q(Y1).\n");
}

TEST_CASE("SMT-LIB: derived operators have their standard meaning") {
  for (const char* truth :
       {"(= (abs (- 3)) 3)", "(= (- 10 3 2) 5)", "(= (div (- 7) 2) -4)", "(= (rem 7 (- 2)) (- 1))",
        "(xor true true true)", "(distinct 1 2 3)", "(not (distinct 1 2 1))", "(not (< 1 3 2))",
        "(=> false true false)", "(= (/ 1 4) 0.25)", "(is_int 2.0)", "(not (is_int 0.5))",
        "((_ divisible 3) 9)", "(= 010 10)", "(= (to_int 1.5) 1)"}) {
    CAPTURE(truth);
    CHECK(read(fmt::format("(assert (=> {0} (p 1))) (assert (=> (not {0}) (p 0)))", truth)) == "p(1).\n");
  }
}

TEST_CASE("SMT-LIB: each query is a property") {
  const Problem problem = smtlib(kLists + R"(
      (declare-fun ff () Bool)
      (assert (! (forall ((x Int)) (=> (p x) (> x 0))) :named positive))
      (assert (not (exists ((x Int)) (and (p x) (q x)))))
      (assert (=> (p 1) ff)) (assert (=> (p 2) ff)) (assert (=> ff false))
      (assert (! (=> (and (p 1) (< 1 0)) false) :named trivial)))");
  REQUIRE(problem.properties.size() == 4);
  CHECK(problem.properties[3].name == "trivial");
  CHECK(problem.properties[1].place.line == 5);
  CHECK(contains(clauses_of(problem), "false :- p(X), q(X).\nff :- p(1).\nff :- p(2).\n"));
  CHECK(problem.predicates.size() == 3);
  CHECK(read("(declare-fun ff () Bool) (assert (=> ff (p 1))) (assert (not ff))") ==
        "p(1) :- ff.\nfalse :- ff.\n");
}

TEST_CASE("SMT-LIB: parametric datatypes, and Z3's own forms") {
  const Problem problem = smtlib(R"(
      (declare-datatypes ((Tree 1) (Forest 1))
        ((par (T) ((node (label T) (kids (Forest T))))) (par (T) ((none) (more (first (Tree T)) (rest (Forest T)))))))
      (define-sort Woods (T) (Forest T))
      (declare-fun p ((Tree Int) (Woods Bool)) Bool)
      (assert (forall ((t (Tree Int))) (=> (= (node 1 none) t) (p t (as none (Forest Bool)))))))");
  CHECK(problem.datatypes.size() == 4);
  CHECK(clauses_of(problem) == "p(node(1, none), none).\n");
  CHECK(clauses_of(smtlib(R"(
      (declare-datatypes (T) ((Lst empty (push (top T) (below Lst)))))
      (declare-rel p ((Lst Int) (List Int))) (declare-var x Int)
      (rule (p (push x empty) (insert x nil)) base)
      (query p :print-certificate true))")) == "p(push(X, empty), insert(X, nil)).\np :- p(_, _).\n");
}

TEST_CASE("SMT-LIB: what is not Horn or not supported is refused by name and place") {
  CHECK(refusal("(assert (or (p 1) (q 1)))") == "2:20 not a Horn clause: both 'p' and 'q' are concluded\n");
  CHECK(refusal("(assert (p (ite (q 1) 1 2)))") ==
        "2:18 not a Horn clause: the predicate 'q' stands inside a term\n");
  CHECK(refusal("(assert (exists ((x Int)) (p x)))").starts_with("2:10 not a Horn clause: this quantifier"));
  CHECK(
      refusal(
          "(declare-fun b (String) Bool) (assert (b (str.++ \"a\" \"b\"))) (assert (b (str.at \"a\" 0)))") ==
      "2:43 'str.++' belongs to the theory of string operations, which is not supported\n");
  CHECK(refusal("(declare-fun f (Int) Int) (assert (p (f 1)))") ==
        "2:14 'f' is an uninterpreted function, which Horn clauses cannot have\n");
  CHECK(refusal("(declare-datatype S ((more (next S)))) (declare-fun s (S) Bool)") ==
        "2:19 the datatype 'S' has no values\n");
  CHECK(refusal("(push) (pop 2)") == "2:8 this pops 2 levels, but only 1 is pushed\n");
  CHECK(refusal("(assert (p (match nil ((nil 0)))))") == "2:13 this match has no case for 'cons'\n");
  CHECK(mistakes_in("t.smt2", "; nothing") == "0:0 the file holds no declarations and no assertions\n");
}

TEST_CASE("SMT-LIB: one message for each independent mistake") {
  CHECK(refusal("(assert (s 1))\n(assert (s 2))\n(assert (p nil))\n(assert (p 1 2))") ==
        "2:10 unknown symbol 's'\n4:12 expected int here, but this is L\n5:10 'p' takes 1 argument, not 2\n");
  CHECK(refusal("(assert (p 1)\n(assert (p 2))") == "2:1 this '(' is never closed\n");
  CHECK(refusal("(assert (|\xC3\xA9| 1)))") == "2:17 this ')' closes nothing\n");
}

TEST_CASE("SMT-LIB: input past a limit is refused") {
  CHECK(contains(refusal(repeated("(", limits::kNestingDepth + 1)), "nested deeper than the limit"));
  std::string choices;
  std::string doubling = "(define-fun f0 ((x Int)) Int (+ x 1))";
  for (int i = 1; i <= 40; ++i) {
    choices += fmt::format("(or (p {0}) (q {0}))", i);
    doubling += fmt::format("(define-fun f{0} ((x Int)) Int (f{1} (f{1} x)))", i, i - 1);
  }
  CHECK(contains(refusal("(assert (not (and " + choices + ")))"), "more clauses than the limit"));
  const std::string too_deep = refusal(doubling);
  CHECK(contains(too_deep, "nested deeper than the limit"));
  CHECK(too_deep.find('\n') == too_deep.size() - 1);
  CHECK(contains(
      refusal("(declare-datatype N (par (T) ((z) (s (f (N (N T))))))) (declare-fun n ((N Int)) Bool)"),
      "than the limit"));
}

TEST_CASE("a solver's reply is read in the writer's names") {
  const Problem problem = prolog(":- pred insert(list(int)). insert([]).");
  SmtLibWriter writer(problem);
  SmtLibReply reply(writer.names());
  const auto definition = reply.define_fun(parse_sexprs(R"(
      (define-fun insert_ ((x!0 list_int)) Bool
        (let ((a!1 ((_ is (cons_int (Int list_int) list_int)) x!0)))
          (forall ((y Int)) (! (=> a!1 (> (head_int x!0) y)) :weight 0)))))")[0]);
  CHECK(writer.names().symbol(problem.predicates[0]) == definition.name);
  CHECK(writer.term(definition.body) == "(forall ((y Int)) (=> ((_ is cons_int) x_0) (> (head_int x_0) y)))");
  CHECK_THROWS_AS(reply.term(parse_sexprs("(head_int 1)")[0]), InputError);
}

TEST_CASE("JSON: integers are exact, as strings or as numbers") {
  for (const char* digits : {"\"-123456789012345678901234567890\"", "-123456789012345678901234567890",
                             "-123456789012345678901234567890.0"}) {
    CHECK(clauses_of(load_text("t.json", json_fact("{\"int\": "s + digits + "}")).problem) ==
          "p(-123456789012345678901234567890).\n");
  }
  CHECK(mistakes_in("t.json", json_fact(R"({"int": 1.5})")) == "2:53 expected an integer, such as \"-12\"\n");
}

TEST_CASE("JSON: mistakes have a place and a cause") {
  const auto refused = [](const std::string& text) { return mistakes_in("t.json", text); };
  CHECK(refused("{\n  \"a\": ]}").starts_with("2:8 not valid JSON: unexpected ']'"));
  CHECK(refused("[1]") == "1:1 this JSON is not a catabs problem\n");
  CHECK(refused(R"({"format": "catabs-problem", "version": 2})") ==
        "1:41 unsupported version of the format\n");
  CHECK(refused(json_with(R"("clause": [])")) == "2:11 unknown member 'clause'\n");
  CHECK(refused(json_with(R"("clauses": [], "clauses": [])")) ==
        "2:27 the member 'clauses' is given twice\n");
  CHECK(refused(json_fact(R"({"bool": true})")) == "2:45 expected int here, but this is bool\n");
  CHECK(refused(json_fact(R"({"ref": 0})")).starts_with("2:53 there is no earlier entry"));
  CHECK(
      refused(json_with(
          R"("clauses": [{"head": {"pred": "q"}}, {"head": {"pred": "q"}}, {"head": null, "property": 0}])")) ==
      "2:31 unknown predicate 'q/0'\n2:90 there is no property with this number\n");
  CHECK(contains(refused(json_with(R"("datatypes": [{"sort": {"datatype": "t"}, "constructors": []}])")),
                 "'t' has no values"));
  CHECK(
      contains(refused(json_with(R"("catamorphisms": [{"pred": "p", "roles": ["subject"]}], "clauses": [])")),
               "which is a datatype"));
  CHECK(contains(refused(repeated("[", limits::kNestingDepth + 1)), "nested deeper than the limit"));
}

TEST_CASE("JSON: a deep term is read") {
  const std::string deep =
      repeated(R"({"op": "-", "args": [)", 20'000) + R"({"int": "1"})" + repeated("]}", 20'000);
  CHECK(subterms(terms_of(load_text("t.json", json_fact(deep)).problem.clauses.at(0))).size() == 20'001);
}
