"""The tasks that a directory's expected.tsv lists."""

import re
from dataclasses import dataclass
from pathlib import Path

from . import ROOT, BenchmarkError
from .files import digest

VERDICTS = ("sat", "unsat", "open")

_INCLUDE = re.compile(r""":-\s*include\(\s*(?:catabs\((\w+)\)|'([^']+)'|"([^"]+)"|([\w/]+))""")
# A directive ends at the first full stop that ends a line.
_ANNOTATION = re.compile(r"^:- (cata|cata_abs|mode|spec) .*?\.\n", re.MULTILINE | re.DOTALL)
_CONTRACT_ARROW = re.compile(r"\s=>\s")


@dataclass(frozen=True)
class Task:
    """A problem with its reference verdict, which is `open` if there is none."""

    name: str
    path: Path
    expected: str

    @property
    def folder(self) -> str:
        """The row of the table that counts it."""
        folder, separator, _ = self.name.partition("/")
        return folder if separator else "."

    def fingerprint(self) -> str:
        """Changes when the file or one that it includes does."""
        sources = [self.path.resolve()]
        for source in sources:
            for library, *quotings in _INCLUDE.findall(source.read_text(errors="replace")):
                named = ROOT / "prolog/catabs/std" / library if library else source.parent / "".join(quotings)
                for path in (named.resolve(), Path(f"{named}.pl").resolve()):
                    if path.is_file() and path not in sources:
                        sources.append(path)
        return digest(sources)


def read_tasks(directory: Path, only: re.Pattern[str]) -> list[Task]:
    """The tasks whose names match `only`, in the order of the listing, or else those like `x.sat.pl`."""
    listing = directory / "expected.tsv"
    if not listing.is_file():
        named = [path for path in sorted(directory.glob("*.*.*")) if path.suffixes[-2][1:] in VERDICTS]
        if chosen := [path for path in named if only.search(path.name)]:
            return [Task(path.name, path.absolute(), path.suffixes[-2][1:]) for path in chosen]
        raise BenchmarkError(f"{listing} is missing; it lists the tasks, in columns `file` and `verdict`")
    tasks: dict[str, Task] = {}
    for number, line in enumerate(listing.read_text("utf-8-sig", "replace").splitlines(), 1):
        name, verdict, *_ = [*(field.strip() for field in line.split("\t")), ""]
        if not line.strip() or (name, verdict) == ("file", "verdict"):
            continue
        if verdict not in VERDICTS:
            raise BenchmarkError(f"{listing}:{number}: expected a file, a tab, and sat, unsat or open")
        if not (directory / name).is_file():
            raise BenchmarkError(f"{listing}:{number}: there is no file {name}")
        if name in tasks:
            raise BenchmarkError(f"{listing}:{number}: {name} is listed twice")
        tasks[name] = Task(name, (directory / name).absolute(), verdict)
    listed = [task for task in tasks.values() if only.search(task.name)]
    if not listed:
        raise BenchmarkError(f"{listing} lists no task" + (f" that matches {only.pattern}" if tasks else ""))
    return listed


def strip_annotations(converted: str) -> str:
    """The output of `convert --to prolog` without hints to the abstraction. Contracts are claims and stay."""
    return _ANNOTATION.sub(
        lambda found: found[0] if found[1] == "spec" and _CONTRACT_ARROW.search(found[0]) else "", converted
    )
