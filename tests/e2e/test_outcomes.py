"""Runs each file whose name ends in its right outcome: NAME.sat.EXT, NAME.unsat.EXT or NAME.error.EXT."""

import subprocess
import unittest

from program import CATABS, PATIENCE, ROOT, ProgramTest

PROBLEMS = ROOT / "tests/problems"
STATUS = {"sat": 0, "unsat": 1, "error": 2, "unknown": 3}
FORMATS = {"prolog": "pl", "smtlib": "smt2", "json": "json"}
# Outcomes that are as good as the one in the name, by how the name starts.
AS_GOOD = {"contract-cyclic": "error", "contract-slip": "error", "large-finite-index": "unknown"}


def files_in(folder):
    return [(path, path.suffixes[-2][1:]) for path in sorted((PROBLEMS / folder).iterdir()) if path.is_file()]


class OutcomesTest(ProgramTest):
    def outcome_of(self, path, *options):
        command = [CATABS, "verify", *options, str(path)]
        result = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, cwd=self.folder)
        outcome = "error" if result.returncode == STATUS["error"] else result.stdout.partition("\n")[0]
        self.assertEqual(result.returncode, STATUS.get(outcome), result.stdout + result.stderr)
        if outcome == "error":
            self.assertRegex(result.stderr, r":\d+:\d+: error: ")
        return outcome

    def check_folder(self, folder):
        """No conversion may change the outcome either."""
        files = files_in(folder)
        self.assertTrue(files)
        for path, expected in files:
            with self.subTest(path.name):
                others = [other for start, other in AS_GOOD.items() if path.name.startswith(start)]
                outcome = self.outcome_of(path, *(["-t", "2"] if "unknown" in others else []))
                self.assertIn(outcome, [expected, *others])
                for name, extension in FORMATS.items():
                    output = f"converted.{extension}"
                    status = STATUS["error"] if outcome == "error" else 0
                    self.catabs("convert", str(path), "--to", name, "-o", output, status=status)
                    if outcome in ("sat", "unsat"):
                        self.assertEqual(self.outcome_of(output), outcome, name)

    def test_files_that_are_easily_misread(self):
        self.check_folder("misread")

    def test_what_users_of_horn_solvers_write(self):
        self.check_folder("smtlib")


if __name__ == "__main__":
    unittest.main()
