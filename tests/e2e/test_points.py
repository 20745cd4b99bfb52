"""A true and a false property for each thing that the paper leaves to the implementer."""

import csv
import unittest

from program import ROOT, ProgramTest

POINTS = ROOT / "tests/problems/points"
STATUS = {"sat": 0, "unsat": 1}


class PointsTest(ProgramTest):
    def test_each_problem_gets_its_verdict(self):
        with (POINTS / "expected.tsv").open() as table:
            expected = {row["file"]: row["verdict"] for row in csv.DictReader(table, delimiter="\t")}
        self.assertEqual(sorted(expected), sorted(path.name for path in POINTS.glob("*.pl")))
        for name, verdict in expected.items():
            with self.subTest(name):
                result = self.catabs("verify", str(POINTS / name), status=STATUS[verdict])
                self.assertEqual(result.stdout.splitlines()[0], verdict)

    def test_a_catamorphism_may_have_a_clause_for_any_constructor(self):
        self.write(
            "any.pl",
            ":- pred at(int, list(int), int).\n:- mode at(in, in, out).\n:- cata at/3-2.\n"
            "at(I, _, 0) :- I < 0.\nat(I, [], 0) :- I >= 0.\n"
            "at(I, [H|T], V) :- I >= 0, V = ite(I = 0, H, W), at(I - 1, T, W).\n"
            "zeros([]).\nzeros([0|T]) :- zeros(T).\nfalse :- V > 0, at(_, L, V), zeros(L).\n",
        )
        self.assertEqual(self.catabs("verify", "any.pl").stdout.splitlines()[0], "sat")

    def test_a_partial_catamorphism_is_refused_before_it_can_hide_a_violation(self):
        self.write(
            "partial.pl",
            ":- pred head(list(int), int).\n:- mode head(in, out).\n:- cata head/2-1.\n"
            "head([H|_], H).\n:- cata_abs list(int) ==> head(L, H).\nempty([]).\nfalse :- empty(_).\n",
        )
        result = self.catabs("verify", "partial.pl", status=2)
        self.assertIn("head/2 is not total: no clause covers head([], Result)", result.stderr)


if __name__ == "__main__":
    unittest.main()
