"""The lemmas that --model prints verify when they are pasted into the file."""

import json
import unittest
from pathlib import Path

from program import DOUBLE, ROOT, ProgramTest

INTEGERS = """\
'sum up'(0, 0).
'sum up'(N, S) :- N > 0, M = N - 1, 'sum up'(M, T), S = T + N.
never(X) :- never(X).
ff :- 'sum up'(N, S), S < N.
ff :- never(_).
"""


class PastedContracts(ProgramTest):
    def properties(self, text):
        report = self.catabs("verify", self.write("t.pl", text), "--model", "--json").stdout
        return json.loads(report)["properties"]

    def paste(self, text):
        (proved,) = self.properties(text)
        contracts = [lemma["text"] for lemma in proved["model"]]
        verdicts = [each["verdict"] for each in self.properties("\n".join([text, *contracts]))]
        self.assertEqual(verdicts, ["sat"] * (1 + len(contracts)))
        return " ".join(" ".join(contracts).split())

    def test_counts(self):
        self.assertIn(
            ":- spec append(Xs, Ys, Zs) ==> listcount(X, Xs, N1), listcount(X, Ys, N2), listcount(X, Zs, N3)"
            " => constr(N3 = N1 + N2).",
            self.paste(Path(DOUBLE).read_text()),
        )

    def test_sortedness(self):
        included = ROOT / "examples/suite/insertionsort/sorted.pl"
        self.assertIn(":- spec place(", self.paste(f":- include('{included}').\n"))

    def test_no_datatypes(self):
        contracts = self.paste(INTEGERS)
        self.assertIn(":- spec 'sum up'(N, S) ==>", contracts)
        self.assertIn(":- spec never(_) ==> constr(true) => constr(false).", contracts)


if __name__ == "__main__":
    unittest.main()
