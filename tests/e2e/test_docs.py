"""Runs the ```console blocks of the README and the docs, and follows their links.

In a block, a line that starts with `$ ` is a command and the lines below it are its output, with standard
error. A line `...` stands for any lines. The commands of one page share a copy of the examples.
"""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from program import CATABS, PATIENCE, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples_in(page):
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, output = example.partition("\n")
            yield command, output


def matches(expected, output):
    lines = expected.rstrip().splitlines()
    pattern = "".join(r"(?:.*\n)*" if line.strip() == "..." else re.escape(line) + "\n" for line in lines)
    return re.fullmatch(pattern, "".join(line + "\n" for line in output.rstrip().splitlines())) is not None


class Matching(unittest.TestCase):
    def test_only_dots_match_other_lines(self):
        self.assertTrue(matches("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertTrue(matches("a\n...\n", "a\n"))
        self.assertFalse(matches("sat\n...\n", "unsat\n"))
        self.assertFalse(matches("a\n", "a\nb\n"))


class Docs(ProgramTest):
    def project_copy(self, name):
        """What examples need of the project's root, with scripts/catabs as the program under test."""
        root = self.folder / name
        for folder in ["examples", "docs"]:
            shutil.copytree(ROOT / folder, root / folder)
        shutil.copytree(ROOT / "scripts", root / "scripts", ignore=shutil.ignore_patterns("catabs"))
        (root / "scripts/catabs").symlink_to(CATABS)
        (root / "build").symlink_to(Path(CATABS).parent)
        for folder in ["prolog", "schema", "tests"]:
            (root / folder).symlink_to(ROOT / folder)
        return root

    def test_examples(self):
        environment = {**os.environ, "CATABS": CATABS, "PATH": f"{Path(CATABS).parent}:{os.environ['PATH']}"}
        self.assertTrue(list(examples_in(ROOT / "README.md")))
        for page in PAGES:
            root = self.project_copy(page.stem)
            for command, expected in examples_in(page):
                with self.subTest(page=page.name, command=command):
                    output = subprocess.run(
                        ["bash", "-c", command],
                        cwd=root,
                        env=environment,
                        stdin=subprocess.DEVNULL,
                        stdout=subprocess.PIPE,
                        stderr=subprocess.STDOUT,
                        text=True,
                        timeout=PATIENCE,
                    ).stdout
                    self.assertTrue(matches(expected, output), f"expected:\n{expected}\ngot:\n{output}")

    def test_links(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
            for target in re.findall(r"\]\((?!\w+:)([^)#]+)[^)]*\)", prose):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())
