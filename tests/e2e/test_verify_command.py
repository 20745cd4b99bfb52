"""What `catabs verify` reports, for one file and for many."""

import json
import os
import pty
import re
import signal
import subprocess
import unittest
from pathlib import Path

from program import CATABS, DOUBLE, PATIENCE, ROOT, ProgramTest

try:
    import jsonschema
except ImportError:
    jsonschema = None

TRUE = "p(1).\nff :- p(X), X > 1.\n"
FALSE = "p([1,0], 7).\nq(L, N) :- p(L, N).\nff :- q(List, Number), Number > 1.\n"
BROKEN = "p(1.\n"
MIXED = """\
p(3).
big :- p(X), X > 5.
small :- p(Y), Y < 5.
:- query big/0.
:- query small/0.
"""
# Shuffling keeps the length. It is no function, so the proof needs an abstraction, not induction.
UNANNOTATED = """\
:- pred insert(int, list(int), list(int)).
insert(X, Ys, [X|Ys]).
insert(X, [Y|Ys], [Y|Zs]) :- insert(X, Ys, Zs).
:- pred shuffle(list(int), list(int)).
shuffle([], []).
shuffle([X|Xs], Zs) :- shuffle(Xs, Ys), insert(X, Ys, Zs).
:- pred longer(list(int), list(int)).
longer([_|_], []).
longer([_|Xs], [_|Ys]) :- longer(Xs, Ys).
:- pred ff.
ff :- shuffle(Xs, Ys), longer(Xs, Ys).
"""
WEAK = f"""{UNANNOTATED}\
:- cata_abs list(int) ==> nothing(L, B).
:- pred nothing(list(int), int).
:- mode nothing(in, out).
:- cata nothing/2-1.
nothing([], 0).
nothing([_|T], B) :- nothing(T, B).
"""
# The only counterexample takes 10^15 steps, and every other value is reachable.
UNDECIDABLE = "p(0).\np(Y) :- Y = X + 1, p(X).\nff :- p(X), X = 1000000000000000.\n"


class OneFile(ProgramTest):
    def test_sat(self):
        lines = self.catabs("verify", DOUBLE).stdout.splitlines()
        self.assertEqual(lines[0], "sat")
        self.assertRegex(lines[1], r"Property odd_count \(.*double.pl:\d+:\d+\) holds")

    def test_unsat_shows_values_by_name(self):
        output = self.catabs("verify", self.write("f.pl", FALSE), status=1).stdout
        self.assertEqual(output.splitlines()[0], "unsat")
        self.assertIn("f.pl:3:1", output)
        self.assertIn("List = [1,0], Number = 7", output)
        self.assertNotIn("q([1", output)

    def test_derivation_shows_each_atom_with_its_clause(self):
        output = self.catabs("verify", "--derivation", self.write("f.pl", FALSE), status=1).stdout
        self.assertRegex(output, r"( +)q\(\[1,0\], 7\)  % f.pl:2:1\n\1  p\(\[1,0\], 7\)  % f.pl:1:1")

    def test_nested_uses_of_a_definition_have_their_own_existentials(self):
        text = (
            "(declare-fun p (Int) Bool)\n"
            "(define-fun f ((k Int) (b Bool)) Bool (exists ((y Int)) (and (p y) (= y k) b)))\n"
            "(assert (forall ((x Int)) (p x)))\n"
            "(assert (not (and (f 0 true) (f 1 (f 2 (f 3 true))))))\n"
        )
        output = self.catabs("verify", self.write("f.smt2", text), status=1).stdout
        self.assertEqual(sorted(re.findall(r"= (\d+)", output)), ["0", "1", "2", "3"])

    def test_a_contract_takes_no_partial_predicate_for_total(self):
        program = ":- include(catabs(lists)).\nid(X, X).\nempty([]).\n:- mode half(in, out).\nhalf(2*Y, Y).\n"

        def verify(claim, status):
            file = self.write("f.pl", f"{program}:- spec id(X, Y) ==> true => {claim}.\n")
            return self.catabs("verify", file, status=status)

        self.assertIn("is violated", verify("empty(Y), listsize(Y, 0)", 1).stdout)
        self.assertIn("half/2", verify("listsize(Y, N), half(N, H), N = 2*H", 2).stderr)

    def test_long_lemmas_are_wrapped_and_read_back(self):
        names = [f"Argument{i}" for i in range(8)]
        head = ", ".join(names)
        text = (
            f"p({head}) :- {', '.join(f'{name} = {i}' for i, name in enumerate(names))}.\n"
            f"p({head}) :- p({head}).\n"
            f"ff :- p({head}), ({' v '.join(f'{name} > {i}' for i, name in enumerate(names))}).\n"
        )
        output = self.catabs("verify", "--model", self.write("f.pl", text)).stdout
        lemma = output[output.index(":- spec") :]
        self.assertGreater(len(lemma.splitlines()), 3)
        self.assertLessEqual(max(map(len, lemma.splitlines()[1:])), 100)
        pasted = self.write("g.pl", text + lemma)
        self.assertIn("All 2 properties hold", self.catabs("verify", pasted).stdout)

    def test_each_property_is_reported(self):
        output = self.catabs("verify", self.write("m.pl", MIXED), status=1).stdout
        self.assertRegex(output, r"^unsat\nOf 2 properties, 1 holds, 1 is violated.\n")
        self.assertRegex(output, r"big \(m.pl.*holds.*\n.*small \(m.pl.*violated.*\n  Y = 3")

    def test_unknown_has_a_reason_and_no_certificate(self):
        name = self.write("u.pl", UNDECIDABLE)
        result = self.catabs("verify", "--timeout", "0.5", "--certificate", "c.smt2", name, status=3)
        self.assertRegex(result.stdout, r"^unknown\n(?s:.*)time limit")
        self.assertIn("no certificate", result.stderr)
        self.assertEqual(self.files(), [name])

    def test_certificate_is_written(self):
        self.catabs("verify", "--certificate", "c.smt2", DOUBLE)
        self.assertIn("(check-sat)", self.read("c.smt2"))

    def test_lemmas_verify_when_pasted(self):
        contracts = self.catabs("verify", "--model", DOUBLE).stdout.partition("as contracts:\n")[2]
        self.assertIn(":- spec append(", contracts)
        pasted = self.write("p.pl", Path(DOUBLE).read_text() + contracts)
        self.assertIn("spec append/3", self.catabs("verify", pasted).stdout)

    def test_found_abstraction_verifies_when_pasted(self):
        output = self.catabs("verify", "--engine", "refinement", self.write("u.pl", UNANNOTATED)).stdout
        found = output.partition("Prolog source:\n\n")[2]
        self.assertRegex(found, r":- (cata_abs|spec) ")
        self.catabs("verify", "--strict", self.write("p.pl", UNANNOTATED + found))

    def test_found_abstraction_names_what_it_replaces(self):
        output = self.catabs("verify", "--engine", "refinement", self.write("w.pl", WEAK)).stdout
        line = WEAK[: WEAK.index(":- cata_abs")].count("\n") + 1
        self.assertIn(f"your `:- cata_abs list(int)` at w.pl:{line}:", output)

    def test_strict_keeps_to_a_weak_abstraction(self):
        output = self.catabs("verify", "--strict", "--timeout", "2", "-", input=WEAK, status=3).stdout
        self.assertNotIn("cata_abs", output)

    def test_standard_input_and_from(self):
        self.assertRegex(self.catabs("verify", "-", input=TRUE).stdout, "^sat\n")
        self.catabs("verify", "--from", "prolog", self.write("t.json", TRUE))
        self.catabs("verify", "t.json", status=2)

    def test_bad_input_gives_no_verdict(self):
        result = self.catabs("verify", self.write("b.pl", BROKEN), status=2)
        self.assertEqual(result.stdout, "")
        self.assertIn("b.pl:1:", result.stderr)

    def test_a_name_cannot_forge_a_line(self):
        name = self.write("n.pl", "'a\\nsat' :- X > 0.\n:- query 'a\\nsat'/0.\n")
        lines = self.catabs("verify", "--derivation", name, status=1).stdout.splitlines()
        self.assertEqual([line for line in lines if line.startswith("sat")], [])

    def test_stats(self):
        self.assertRegex(self.catabs("verify", "--stats", DOUBLE).stdout, r"Time: [\d.]+ s.*\n +[\d.]+ s  \S")


class BlockedInput(ProgramTest):
    def start(self, *arguments):
        """Returns once catabs has opened its input, which never ends."""
        os.mkfifo(self.folder / "fifo.pl")
        process = subprocess.Popen(
            [CATABS, *arguments], cwd=self.folder, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
        self.addCleanup(process.kill)
        self.addCleanup(os.close, os.open(self.folder / "fifo.pl", os.O_WRONLY))
        return process

    def test_time_limit(self):
        process = self.start("verify", "--timeout", "0.3", "fifo.pl")
        self.assertRegex(process.communicate(timeout=PATIENCE)[0], "^unknown\n.*being read")
        self.assertEqual(process.returncode, 3)

    def test_time_limit_costs_one_file_of_many(self):
        process = self.start("verify", "--timeout", "2", "fifo.pl", self.write("t.pl", TRUE))
        self.assertIn("1 sat, 1 unknown", process.communicate(timeout=PATIENCE)[0])

    def test_ctrl_c(self):
        process = self.start("transform", "fifo.pl", "-o", "out.pl")
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertEqual(self.files(), ["fifo.pl"])

    def test_sigterm_keeps_the_table_so_far(self):
        process = self.start("verify", self.write("t.pl", TRUE), "fifo.pl")
        process.terminate()
        self.assertRegex(process.communicate(timeout=PATIENCE)[0], r"1 of 2 files in .*: 1 sat\n$")
        self.assertEqual(process.returncode, -signal.SIGTERM)


class ManyFiles(ProgramTest):
    def test_table_and_gravest_status(self):
        self.write("d/a.pl", TRUE)
        self.write("d/notes.txt", BROKEN)
        self.write("d/.hidden/h.pl", BROKEN)
        self.assertRegex(self.catabs("verify", "d").stdout, r"1 file in .*: 1 sat\n$")
        self.write("d/sub/c.pl", FALSE)
        self.catabs("verify", "d", status=1)
        self.write("d/b.pl", BROKEN)
        result = self.catabs("verify", "d", status=2)
        rows = re.findall(r"^(\w+) +[\d.]+  (\S+)$", result.stdout, re.MULTILINE)
        self.assertEqual(rows, [("sat", "d/a.pl"), ("error", "d/b.pl"), ("unsat", "d/sub/c.pl")])
        self.assertNotIn("\r", result.stderr)

    def test_empty_directory(self):
        self.assertIn("holds no", self.catabs("verify", ".", status=2).stderr)

    def test_progress_on_a_terminal(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        files = self.write("a.pl", TRUE), self.write("b.pl", TRUE)
        self.catabs("verify", *files, stderr=terminal, env={**os.environ, "TERM": "xterm"})
        # A terminal hands on its text in pieces, so read up to a mark.
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        self.assertIn(b"[2/2; 1 sat] b.pl\r\x1b[K", shown)


class Json(ProgramTest):
    def results(self):
        files = [self.write(f"{i}.pl", text) for i, text in enumerate([FALSE, BROKEN, UNANNOTATED])]
        options = ["--engine", "counterexamples,refinement", "--json", "--model", "--derivation", "--stats"]
        output = self.catabs("verify", *options, *files, status=2).stdout
        return [json.loads(line) for line in output.splitlines()]

    def test_content(self):
        refuted, broken, proved = self.results()
        counterexample = refuted["properties"][0]["counterexample"]
        self.assertEqual(counterexample["query"], {"file": "0.pl", "line": 3, "column": 1})
        values = {value["name"]: value["text"] for value in counterexample["values"]}
        self.assertEqual(values, {"List": "[1,0]", "Number": "7"})
        self.assertEqual([step["premises"] for step in counterexample["derivation"]][:3], [[], [0], [1]])
        self.assertIn("1.pl:1:", broken["error"])
        self.assertEqual(proved["verdict"], "sat")
        self.assertIn(":- spec", proved["properties"][0]["model"][0]["text"])

    @unittest.skipUnless(jsonschema, "needs jsonschema")
    def test_schema(self):
        schema = json.loads((ROOT / "schema/result.schema.json").read_text())
        unknown = self.catabs("verify", "--json", "--timeout", "0.3", "-", input=UNDECIDABLE, status=3)
        for result in [*self.results(), json.loads(unknown.stdout)]:
            jsonschema.validate(result, schema)
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({**result, "verdict": "maybe"}, schema)
