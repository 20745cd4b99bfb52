"""`catabs solve` in the place of Z3 and of Eldarica. The expected replies are those solvers' own."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from program import CATABS, PATIENCE, ROOT, ProgramTest

BUILD = Path(CATABS).parent
Z3 = os.environ.get("CATABS_Z3", str(BUILD / "z3/bin/z3"))
COUNTING = """(set-logic HORN)
(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
(declare-fun |P x| (Int L) Bool) (declare-fun E () Bool)
(assert (|P x| (- 1) nil))
(assert (forall ((n Int) (l L)) (=> (and (|P x| n l) (< n 1)) (|P x| (+ n 1) (cons n l)))))
(assert (forall ((n Int) (l L)) (=> (and (|P x| n l) (|P x| (- 1) nil) (> n BOUND)) E)))
(assert (=> E false))
"""
SAFE = COUNTING.replace("BOUND", "5") + "(check-sat)\n"
UNSAFE = COUNTING.replace("BOUND", "0") + "(check-sat)\n"
# The engine that wins decides whether a model starts with recursive functions.
MODEL_START = r"^sat\n\(\n( +\(define-funs-rec (.*\n)+)?"
# The Collatz conjecture.
OPEN = """(declare-fun orbit (Int Int) Bool)
(define-fun next ((n Int)) Int (ite (= (mod n 2) 0) (div n 2) (+ (* 3 n) 1)))
(assert (forall ((n Int)) (=> (> n 4) (orbit n (next n)))))
(assert (forall ((n Int) (m Int)) (=> (orbit n m) (orbit n (next m)))))
(assert (forall ((n Int)) (not (orbit n n))))
(check-sat)
"""


class SolveTest(ProgramTest):
    def solve(self, script, *flags, status=0):
        return self.catabs("solve", *flags, input=script, status=status).stdout

    def assert_as_z3(self, script, status=0):
        """The replies are the same, but for the words of an error."""
        replies = [
            self.solve(script, "-in", status=status),
            self.run_program(Z3, "-in", input=script, status=status).stdout,
        ]
        self.assertEqual(*(re.sub(r'\(error "line (\d+) .*', r"error in \1", text) for text in replies))


class AsZ3(SolveTest):
    def test_it_answers_while_the_pipe_stays_open(self):
        with subprocess.Popen(
            [CATABS, "solve", "-in"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as run:
            for commands, reply in [
                (SAFE.strip(), "sat"),
                ('(echo "a""b")', 'a"b'),
                ("(assert E)(check-sat)", "unsat"),
            ]:
                run.stdin.write(commands)
                run.stdin.flush()
                self.assertEqual(run.stdout.readline(), reply + "\n")
            run.stdin.write("(exit)")
            run.stdin.flush()
            self.assertEqual(run.wait(PATIENCE), 0)

    def test_scopes_options_and_information(self):
        self.assert_as_z3(
            "(set-option :print-success true) (set-logic HORN) (declare-fun p (Int) Bool) (assert (p 1))"
            "(push 2) (declare-fun q () Bool) (assert (not (p 1))) (check-sat) (pop) (check-sat)"
            "(get-info :assertion-stack-levels) (get-info :error-behavior) (get-info :colour)"
            "(get-option :print-success) (check-sat-assuming ((not (p 1)))) (set-option :print-success false)"
            "(reset) (declare-fun p () Bool) (assert (not p)) (check-sat) (exit) (check-sat)"
        )

    def test_a_query_gets_the_opposite_word(self):
        self.assert_as_z3(
            (ROOT / "tests/problems/misread/later-rule-earlier-query.sat.smt2").read_text() + "(query alarm)"
        )

    def test_there_is_no_model_but_after_sat(self):
        self.assert_as_z3("(get-model)\n" + UNSAFE + "(get-model)", status=1)

    def test_nothing_is_decided_while_a_refused_assertion_is_in_scope(self):
        script = "(declare-fun p () Bool) (push)\n(assert (and (not p) q))"
        script += "(assert p) (check-sat) (pop) (check-sat)"
        error, *answers = self.solve(script, status=1).splitlines()
        self.assertTrue(error.startswith("(error \"line 2 column 22: unknown symbol 'q'"), error)
        self.assertEqual(answers, ["unknown", "sat"])
        for broken in ["(asert false)", "(assert \x01 false)", "assert false"]:
            self.assertEqual(self.solve(broken + "(check-sat)", status=1).splitlines()[-1], "unknown")

    def test_a_recursion_that_does_not_end_is_unknown(self):
        script = "(define-fun-rec f ((n Int)) Int (+ (f n) 1)) (assert (= (f 0) 7)) (check-sat)"
        self.assertEqual(self.solve(script), "unknown\n")

    def test_time_limits(self):
        reason = "(get-info :reason-unknown)"
        self.assertEqual(self.solve(OPEN + reason, "-t:50"), 'unknown\n(:reason-unknown "timeout")\n')
        self.assertEqual(self.solve("(set-option :timeout 50)" + OPEN), "unknown\n")
        self.assertEqual(self.solve(OPEN + reason, "-T:1", "-j:1"), "timeout\n")

    def test_flags(self):
        self.write("a=b.smt2", SAFE)
        reply = self.catabs(
            "solve", "-smt2", "-model", "fp.xform.slice=false", "rlimit=20000000", "./a=b.smt2"
        ).stdout
        self.assertRegex(reply, MODEL_START + r"  \(define-fun \|P x\| \(\(\S+ Int\) \(\S+ L\)\) Bool\n")
        self.assertIn("'-fast' is not among the flags", self.catabs("solve", "-fast", status=2).stderr)
        self.assertIn("(error \"cannot read 'none'", self.catabs("solve", "none", status=2).stdout)

    def test_a_proof_derives_false_through_the_scripts_own_predicates(self):
        proof = self.solve(UNSAFE + "(get-proof)")
        facts = re.findall(r"^\(let .* (E|query!0|\(\|P x\| [^|]*)\)\)\)$", proof, re.MULTILINE)
        self.assertEqual(facts[-3:], ["(|P x| 1 (cons 0 (cons (- 1) nil)))", "E", "query!0"])
        self.assertEqual(proof.count("("), proof.count(")"))


class AsEldarica(SolveTest):
    def test_it_answers_once_and_unasked(self):
        self.assertEqual(self.solve(SAFE + '(get-model) (echo "a")', "-hsmt", "-in"), "sat\n")
        self.assertEqual(self.solve(UNSAFE.replace("(check-sat)", ""), "-horn", "-ssol"), "unsat\n")
        self.assertRegex(self.solve("(assert p) (check-sat)", "-hsmt"), r'^\(error "line 1 .*\n$')

    def test_its_time_limit_is_in_seconds(self):
        self.assertRegex(self.solve(SAFE, "-t:100", "-ssol"), MODEL_START + r"    \(define-fun \|P x\| ")
        self.assertEqual(self.solve(OPEN, "-t:1", "-horn", "-j:1"), "unknown\n")

    def test_counterexamples(self):
        self.assertEqual(
            self.solve(UNSAFE, "-cex"),
            "unsat\n\n0: FALSE -> 1\n1: E -> 2, 4\n2: P x(1, cons(0, cons(-1, nil))) -> 3\n"
            "3: P x(0, cons(-1, nil)) -> 4\n4: P x(-1, nil)\n",
        )
        self.assertEqual(
            self.solve(UNSAFE, "-scex", "-cex"),
            "unsat\n\n0: false -> 1\n1: E -> 2, 4\n2: (|P x| 1 (cons 0 (cons (- 1) nil))) -> 3\n"
            "3: (|P x| 0 (cons (- 1) nil)) -> 4\n4: (|P x| (- 1) nil)\n",
        )


class UnderASolversName(SolveTest):
    def test_a_link_is_that_solver_and_not_its_own_back_end(self):
        for name in ["z3", "eld"]:
            (self.folder / name).symlink_to(CATABS)
        environment = {
            **os.environ,
            "PATH": f"{self.folder}:{os.environ['PATH']}",
            "CATABS_Z3": str(self.folder / "z3"),
        }
        script = SAFE + '(echo "only Z3 says this")'
        for command, reply in [("z3 -in", "sat\nonly Z3 says this\n"), ("eld -in -t:100", "sat\n")]:
            result = self.run_program(*command.split(), input=script, env=environment)
            self.assertEqual((result.stdout, result.stderr), (reply, ""))

    def test_a_script_that_leads_back_to_catabs_is_refused(self):
        result = self.catabs("solve", input=SAFE, env={**os.environ, "CATABS_IS_SOLVING": "1"}, status=2)
        self.assertIn("its own back end", result.stderr)


class Models(SolveTest):
    def confirm(self, *paths, catabs=CATABS, status=0):
        environment = {**os.environ, "CATABS": catabs, "CATABS_Z3": Z3}
        command = [str(ROOT / "scripts/confirm-models"), "-t", "60", *map(str, paths)]
        return self.run_program(*command, env=environment, status=status).stdout

    def test_z3_confirms_them(self):
        folder = ROOT / "tests/problems/models"
        *lines, total = self.confirm(folder).splitlines()
        self.assertEqual(total, f"{len(list(folder.iterdir()))} confirmed", lines)
        self.assertEqual([line for line in lines if "with quantifiers" in line], [])

    def test_z3_refutes_a_wrong_one(self):
        model = "(\n(define-fun |P x| ((n Int) (l L)) Bool (< n 1)) (define-fun E () Bool false)\n)"
        liar = self.folder / self.write("liar", f"#!/bin/sh\necho 'sat\n{model}'\n")
        liar.chmod(0o755)
        self.assertIn(
            "refuted\tsafe.smt2\tassertion 2",
            self.confirm(self.write("safe.smt2", SAFE), catabs=str(liar), status=1),
        )


@unittest.skipUnless(shutil.which("node") and (ROOT / "build/solc").is_dir(), "run scripts/setup-solc")
class UnderSolc(ProgramTest):
    def test_the_example_contracts(self):
        folder = ROOT / "examples/solidity"
        contracts = sorted(path.name for path in folder.glob("*.sol"))
        environment = {**os.environ, "CATABS": CATABS}
        output = self.run_program(
            "./check.js", "--invariants", *contracts, cwd=folder, env=environment, status=1
        ).stdout
        verdicts = dict(re.findall(r"^(\S+): CHC: (.*)", output, re.MULTILINE))
        safe = ["Counter.sol:14", "Flags.sol:13", "Queue.sol:21", "Quota.sol:14", "Vault.sol:16"]
        self.assertEqual(
            verdicts,
            {
                **dict.fromkeys(safe, "Assertion violation check is safe!"),
                "Vault.sol:24": "Assertion violation happens here.",
            },
        )
        self.assertIn("Contract invariant(s) for Counter.sol:Counter", output)


if __name__ == "__main__":
    unittest.main()
