"""Runs the catabs program for the end-to-end tests."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CATABS = str(Path(os.environ.get("CATABS", ROOT / "build/catabs")).resolve())
DOUBLE = str(ROOT / "examples/double.pl")
# Only there to end a hung test.
PATIENCE = 120


class ProgramTest(unittest.TestCase):
    """Each test works in a directory of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="catabs test ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def files(self):
        return sorted(str(p.relative_to(self.folder)) for p in self.folder.rglob("*") if not p.is_dir())

    def run_program(self, *command, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": self.folder, **options}
        result = subprocess.run(command, text=True, timeout=PATIENCE, **options)
        self.assertEqual(result.returncode, status, f"{command}\n{result.stdout}\n{result.stderr}")
        return result

    def catabs(self, *arguments, **options):
        return self.run_program(CATABS, *arguments, **options)
