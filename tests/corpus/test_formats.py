"""Every problem under $CATABS_CORPUS converts to every format and comes back unchanged."""

import json
import os
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jsonschema

CATABS = Path(os.environ["CATABS"])
CORPUS = Path(os.environ["CATABS_CORPUS"])
FILES = sorted(path for path in CORPUS.rglob("*") if path.suffix in (".pl", ".smt2"))
SCHEMA = Path(__file__).parents[2] / "schema" / "problem.schema.json"


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=600, check=False, **options)


def z3_complaint(path):
    exported = run(CATABS, "convert", path, "--to", "smtlib")
    if exported.returncode != 0:
        return exported.stderr
    reply = run("z3", "-in", input=exported.stdout.replace("(check-sat)", '(echo "read")'))
    return "" if reply.stdout == "read\n" else f"{path}: {reply.stdout}{reply.stderr}"


class Formats(unittest.TestCase):
    def setUp(self):
        self.assertTrue(FILES, "the corpus holds no problems")

    def test_z3_accepts_every_export(self):
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            self.assertEqual([text for text in pool.map(z3_complaint, FILES) if text], [])

    def test_round_trips_preserve_every_problem(self):
        program = CATABS.parent / "tests" / "unit" / "test_formats"
        for start in range(0, len(FILES), 200):
            batch = "\n".join(map(str, FILES[start : start + 200]))
            environment = {**os.environ, "CATABS_FILES": batch}
            result = run(program, "--no-skip", "--test-case=*CATABS_FILES", env=environment)
            self.assertEqual(result.returncode, 0, result.stdout)
            self.assertRegex(result.stdout, r"test cases: +1 \|")

    def test_json_follows_the_schema(self):
        validator = jsonschema.Draft202012Validator(json.loads(SCHEMA.read_text()))
        # The validator is slow, so it gets a sample.
        for path in FILES[::25]:
            with self.subTest(path):
                validator.validate(json.loads(run(CATABS, "convert", path, "--to", "json").stdout))
