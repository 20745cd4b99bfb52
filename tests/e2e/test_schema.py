"""What the JSON reader accepts, the schema accepts too."""

import copy
import json
import random
import subprocess
import unittest

import jsonschema
from program import CATABS, PATIENCE, ROOT, ProgramTest

VALIDATOR = jsonschema.Draft202012Validator(json.loads((ROOT / "schema/problem.schema.json").read_text()))
SEEDS = ROOT / "tests/fuzz/seeds"
REMOVED = object()
REPLACEMENTS = [REMOVED, None, True, 0, -1, "", "7", [], [0], {}]


def places(node, path=()):
    """The path of each value, with the members of the object that holds it."""
    if isinstance(node, (dict, list)):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield (*path, key), (tuple(node), key) if isinstance(node, dict) else path[-1]
            yield from places(node[key], (*path, key))


def changed(document, path, value):
    node = document = copy.deepcopy(document)
    for key in path[:-1]:
        node = node[key]
    if value is REMOVED:
        del node[path[-1]]
    else:
        node[path[-1]] = value
    return document


class SchemaTest(ProgramTest):
    def test_no_change_of_one_value_slips_past_the_reader(self):
        documents = [json.loads(path.read_text()) for path in sorted((SEEDS / "json").iterdir())]
        documents.append(
            json.loads(self.catabs("convert", SEEDS / "smtlib/scopes.smt2", "--to", "json").stdout)
        )
        documents[0].update({"$schema": "problem.schema.json", "comments": ["a line"]})
        mutants = {}
        for document in documents:
            VALIDATOR.validate(document)
            for path, kind in places(document):
                if kind not in mutants:
                    mutants[kind] = [changed(document, path, value) for value in REPLACEMENTS]
        accepted = 0
        for mutant in random.Random(1).sample([each for group in mutants.values() for each in group], 200):
            command = [CATABS, "check", "--from", "json", "-"]
            result = subprocess.run(
                command, input=json.dumps(mutant), capture_output=True, text=True, timeout=PATIENCE
            )
            self.assertIn(result.returncode, (0, 2), result.stderr)
            if result.returncode == 0:
                accepted += 1
                VALIDATOR.validate(mutant)
        self.assertGreater(accepted, 5)


if __name__ == "__main__":
    unittest.main()
