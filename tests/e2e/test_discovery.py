"""Problems without annotations, and the abstractions that verify finds for them."""

import re

from program import ROOT, ProgramTest

# No predicate here is a catamorphism, and the result of insert is not a function of its inputs.
INSERT_ANYWHERE = """
insert(X, Xs, [X|Xs]).
insert(X, [H|T], [H|R]) :- insert(X, T, R).
absent(_, []).
absent(X, [H|T]) :- X =\\= H, absent(X, T).
"""

PEANO = """
:- type nat ---> z ; s(nat).
below(z, s(_)).
below(s(X), s(Y)) :- below(X, Y).
"""

# `next` is no function, and `digits` fails on anything but 0, 1 and 2.
TERNARY_COUNTER = """
digits([], 0).
digits([D|T], D + 3*N) :- D >= 0, D =< 2, digits(T, N).
next([], [1]).
next([], [1, 0]).
next([D|T], [D + 1|T]) :- D < 2.
next([2|T], [0|U]) :- next(T, U).
false :- next(A, B), digits(A, M), digits(B, N), N =\\= M + 1.
"""
# Another engine may find a proof first, which comes without an abstraction.
REFINING = ["--engine", "refinement"]


class Discovery(ProgramTest):
    def verify(self, text, *options, status=0):
        return self.catabs("verify", *options, self.write("p.pl", text), status=status).stdout

    def test_a_found_abstraction_can_be_pasted(self):
        problem = INSERT_ANYWHERE + "false :- insert(X, _, Ys), absent(X, Ys).\n"
        found = self.catabs("transform", "--auto", "--variant", "wo", self.write("q.pl", problem)).stdout
        self.assertEqual(self.verify(found).split()[0], "sat")
        report = self.verify(problem, *REFINING)
        self.assertIn(":- cata_abs list(int) ==> list_count(X, L, ", report)
        pasted = report[re.search("^:- ", report, re.MULTILINE).start() :]
        self.assertEqual(self.verify(problem + pasted, "--strict").split()[0], "sat")

    def test_a_false_claim_is_refuted(self):
        report = self.verify(INSERT_ANYWHERE + "false :- insert(_, _, Ys), absent(0, Ys).\n", status=1)
        self.assertEqual(report.split()[0], "unsat")

    def test_numerals_are_counted(self):
        self.assertEqual(self.verify(PEANO + "false :- below(X, Y), below(Y, X).\n").split()[0], "sat")

    def test_a_fold_is_fitted_to_a_partial_predicate(self):
        report = self.verify(TERNARY_COUNTER, *REFINING)
        self.assertEqual(report.split()[0], "sat")
        self.assertIn(":- cata list_linear_digits/2-1.", report)

    def test_auto_binds_the_parameters_of_the_given_abstraction(self):
        given = ":- include(catabs(lists)).\n:- cata_abs list(int) ==> listcount(X, L, N).\n"
        signatures = ":- pred insert(int, list(int), list(int)).\n:- pred absent(int, list(int)).\n"
        query = "false :- insert(X, _, Ys), absent(X, Ys).\n"
        path = self.write("q.pl", given + signatures + INSERT_ANYWHERE + query)
        erased = self.catabs("transform", "--auto", "--variant", "wo", path).stdout
        self.assertEqual(self.verify(erased).split()[0], "sat")

    def test_quicksort_gets_the_bounds_that_its_query_does_not_mention(self):
        annotated = self.catabs("convert", "--to", "prolog", str(ROOT / "examples/quicksort.pl")).stdout
        bare = re.sub(r"^:- (cata|cata_abs|mode) .*?\.\n", "", annotated, flags=re.DOTALL | re.MULTILINE)
        self.assertNotIn("cata_abs", bare)
        report = self.verify(bare, *REFINING)
        self.assertIn("list_min(", report)
        self.assertIn("list_max(", report)

    def test_a_weak_abstraction_is_extended_unless_strict(self):
        weak = str(ROOT / "examples/tutorial/too_weak.pl")
        self.assertIn("in place of", self.catabs("verify", *REFINING, weak).stdout)
        self.assertIn("too weak", self.catabs("verify", "--strict", "--timeout", "4", weak, status=3).stdout)
