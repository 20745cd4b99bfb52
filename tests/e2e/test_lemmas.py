"""The user's lemmas help where they are true, and only there."""

import json
import unittest

from program import ROOT, ProgramTest

LISTS = """\
:- pred len(list(int), int).
len([], 0).
len([_|T], N + 1) :- len(T, N).
:- pred rev(list(int), list(int), list(int)).
rev([], A, A).
rev([H|T], A, R) :- rev(T, [H|A], R).
"""
GENERAL = ":- spec rev(X, A, R) ==> len(X, N), len(A, K) => len(R, M), M = N + K.\n"
SPECIAL = "false :- rev(X, [], R), len(X, N), len(R, M), M =\\= N.\n"
STATUS = {"sat": 0, "unsat": 1, "unknown": 3}


class Lemmas(ProgramTest):
    def properties(self, text, verdict, engines="contracts"):
        arguments = ["--json", "--engine", engines, "--evidence", "proof.json"]
        found = self.catabs("verify", self.write("t.pl", text), *arguments, status=STATUS[verdict])
        again = self.catabs("recheck", "t.pl", "proof.json", "--json", status=STATUS[verdict])
        properties = json.loads(found.stdout)["properties"]
        self.assertEqual(
            [each["verdict"] for each in properties],
            [each["verdict"] for each in json.loads(again.stdout)["properties"]],
        )
        return properties

    def verdicts(self, *arguments):
        return [each["verdict"] for each in self.properties(*arguments)]

    def test_a_contract_helps_wherever_it_stands(self):
        self.assertEqual(self.verdicts(LISTS + SPECIAL, "unknown"), ["unknown"])
        self.assertEqual(self.verdicts(LISTS + GENERAL + SPECIAL, "sat"), ["sat", "sat"])
        self.assertEqual(self.verdicts(SPECIAL + LISTS + GENERAL, "sat"), ["sat", "sat"])

    def test_a_lemma_that_fails_only_on_long_inputs_does_not_help(self):
        short = ":- spec rev(X, A, R) ==> len(X, N), len(A, K) => len(R, M), M = N + K, N < 1000000.\n"
        query = "false :- rev(X, [], _), len(X, N), N >= 1000000.\n"
        self.assertEqual(self.verdicts(LISTS + short + query, "unknown"), ["unknown", "unknown"])

    def test_claims_that_follow_from_each_other_prove_nothing(self):
        claims = """\
false :- rev(X, A, R), len(X, N), len(A, K), len(R, M), M =\\= N + K, N < 0.
false :- rev(X, _, R), len(X, N), len(R, M), M > N.
false :- rev(X, _, R), len(X, N), len(R, M), N < M.
"""
        self.assertEqual(self.verdicts(LISTS + claims, "unknown"), ["sat", "unknown", "unknown"])
        self.assertEqual(
            self.verdicts(LISTS + claims, "unsat", "contracts,counterexamples,refinement"),
            ["sat", "unsat", "unsat"],
        )

    def test_a_true_contract_does_not_help_where_its_premise_fails(self):
        text = """\
down(0, 0).
down(N, S) :- N > 0, down(N - 1, T), S = T + N.
down(N, N) :- N < 0.
:- spec down(N, S) ==> N >= 0 => S >= 0.
false :- down(N, S), N >= -1, S < 0.
"""
        self.assertEqual(self.verdicts(text, "unknown"), ["sat", "unknown"])
        self.assertEqual(self.verdicts(text, "unsat", "contracts,solver"), ["sat", "unsat"])

    def test_a_relation_that_tests_take_for_a_function_is_not_trusted(self):
        rarely_twice = "len([123456789|T], N) :- len(T, N).\n"
        self.assertEqual(self.verdicts(LISTS + rarely_twice + SPECIAL, "unknown"), ["unknown"])
        agree = ":- spec rev(X, A, R) ==> len(X, N), len(A, K), len(R, M) => M = N + K.\n"
        self.assertEqual(self.verdicts(LISTS + rarely_twice + agree + SPECIAL, "unknown"), ["unknown"] * 2)

    def test_a_claim_that_a_partial_relation_has_a_result_is_false(self):
        text = LISTS + "first([H|_], H).\n:- spec rev(X, A, R) ==> true => first(R, H), H = H.\n"
        self.assertEqual(self.verdicts(text, "unsat", "contracts,counterexamples"), ["unsat"])

    def test_unknown_names_the_clause_and_values(self):
        weak = ":- spec rev(X, A, R) ==> len(X, N), len(A, 0) => len(R, M), M = N.\n"
        longer = ":- spec rev(X, A, R) ==> len(A, K) => len(R, M), M >= K.\n"
        open_one, proved = self.properties(LISTS + weak + longer, "unknown")
        self.assertEqual(proved["verdict"], "sat")
        (obstacle,) = open_one["obstacles"]
        self.assertEqual((obstacle["predicate"], obstacle["clause"]["line"]), ("rev/3", 6))
        self.assertIn("does not preserve the contract at t.pl:7", obstacle["text"])
        (call,) = obstacle["calls"]
        (tail, pushed, result), (whole, start, same) = (
            json.loads(f"[{atom.removeprefix('rev(')[:-1]}]") for atom in (call, obstacle["head"])
        )
        self.assertEqual((whole, start, same), (pushed + tail, [], result))
        self.assertNotEqual(len(result), len(whole))
        self.assertGreaterEqual(len(result), len(pushed))
        self.assertTrue(any(each["text"].startswith(":- spec rev(") for each in open_one["proved"]))

    def test_the_files_with_lemmas_are_proved(self):
        files = sorted((ROOT / "tests/problems/lemmas").glob("*.sat.pl"))
        self.assertTrue(files)
        for file in files:
            with self.subTest(file=file.name):
                self.catabs("verify", file, "--evidence", "proof.json")
                self.catabs("recheck", file, "proof.json")

    def test_stored_evidence_of_version_1(self):
        folder = ROOT / "tests/problems/evidence"
        report = self.catabs("recheck", folder / "lists.smt2", folder / "lists.v1.json", "--json", status=1)
        verdicts = [each["verdict"] for each in json.loads(report.stdout)["properties"]]
        self.assertEqual(verdicts, ["sat", "sat", "unsat"])


if __name__ == "__main__":
    unittest.main()
