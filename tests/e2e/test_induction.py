"""Proofs by induction, from the worker process to the reports and the certificate."""

import json
import shutil

from program import ROOT, ProgramTest

REVERSE = str(ROOT / "examples/reverse.pl")


class Induction(ProgramTest):
    def test_the_json_report_has_the_theorems(self):
        (result,) = json.loads(self.catabs("verify", "--json", "--model", REVERSE).stdout)["properties"]
        self.assertEqual(result["verdict"], "sat")
        self.assertTrue(all(":- spec " in contract["text"] for contract in result["model"]))
        self.assertIn("%   reverse_of(reverse_of(X)) = X\n", result["theorems"])

    def test_another_solver_accepts_the_certificate(self):
        if shutil.which("cvc5") is None:
            self.skipTest("cvc5 is not installed")
        self.catabs("verify", "--certificate", "c.smt2", REVERSE)
        self.assertIn("the termination of reverse_of", self.read("c.smt2"))
        self.assertEqual(self.run_program("cvc5", "c.smt2").stdout, "unsat\n")

    def test_a_false_equation_is_refuted(self):
        text = (ROOT / "examples/reverse.pl").read_text().replace("Xs \\= Zs", "Xs \\= Ys")
        self.assertEqual(self.catabs("verify", self.write("p.pl", text), status=1).stdout.split()[0], "unsat")
