"""Where catabs and the solvers are, and which of them runs on which clause set."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import ROOT, BenchmarkError
from .files import digest

VARIANTS = {"src": "source", "w": "T_w", "wo": "T_wo", "wwo": "T_w&wo"}
SOLVERS = {"z3": "Z3", "eldarica": "Eldarica"}
# Up to this limit, the JVM's optimising compiler takes more processor time than it saves.
SHORT_JVM_SECONDS = 20


@dataclass(frozen=True)
class Configuration:
    """A column of the table: a plain solver on a variant, or `catabs verify`, which has none."""

    tool: str
    variant: str = ""

    @property
    def name(self) -> str:
        """As the command line spells it."""
        return f"{self.tool}-{self.variant}" if self.variant else self.tool

    @property
    def title(self) -> str:
        """As the table and the plot spell it."""
        return f"{SOLVERS[self.tool]} {VARIANTS[self.variant]}" if self.variant else f"{self.tool} verify"


VERIFY = Configuration("catabs")
BASELINE = Configuration("baseline")
PLAIN_Z3 = Configuration("z3", "src")
RECIPE = Configuration("z3", "wwo")
CONFIGURATIONS = [*(Configuration(solver, variant) for solver in SOLVERS for variant in VARIANTS), VERIFY]


@dataclass(frozen=True)
class Tool:
    """The start of a command line, and a fingerprint of the code that it runs."""

    command: tuple[str, ...]
    fingerprint: str
    is_server: bool = False


def _executable(variable: str, built: str, advice: str) -> Path:
    named = os.environ.get(variable)
    found = shutil.which(named or str(ROOT / built))
    if not found:
        raise BenchmarkError(
            f"{variable} names {named}, which is not an executable"
            if named
            else f"there is no {built}; {advice}, or set {variable}"
        )
    return Path(found).absolute()


def find_catabs() -> Tool:
    """$CATABS, or the checkout's build."""
    path = _executable("CATABS", "build/catabs", "run `scripts/catabs --version` to build it")
    return Tool((str(path),), digest([path]))


def find_baseline(program: str) -> Tool:
    """Another build of catabs."""
    found = shutil.which(program)
    if not found:
        raise BenchmarkError(f"--baseline names {program}, which is not an executable")
    return Tool((str(Path(found).absolute()),), digest([Path(found)]))


def find_z3() -> Tool:
    """$CATABS_Z3, or the pinned release, with the paper's global guidance."""
    path = _executable("CATABS_Z3", "build/z3/bin/z3", "run `scripts/catabs --version` to fetch it")
    return Tool((str(path), "fp.engine=spacer", "fp.spacer.global=true"), digest([path]))


def find_eldarica(jar_directory: Path, limit: float, warm: bool) -> Tool:
    """The jars in the directory, for runs of `limit` seconds or as a server, or else an `eld` on PATH."""
    jars = sorted(jar_directory.glob("*.jar"))
    if jars:
        options = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xss20m"]
        if limit <= SHORT_JVM_SECONDS and not warm:
            options.append("-XX:TieredStopAtLevel=1")
        main = "lazabs.ServerMain" if warm else "lazabs.Main"
        command = ("java", *options, "-cp", str(jar_directory.absolute() / "*"), main)
        return Tool(command, " ".join([digest(jars), *options, *([main] if warm else [])]), warm)
    if warm:
        raise BenchmarkError(f"--warm-eldarica needs the jars in {jar_directory}; run scripts/setup-eldarica")
    launcher = shutil.which("eld")
    if not launcher:
        raise BenchmarkError(
            f"Eldarica is neither in {jar_directory} nor on PATH; "
            "run scripts/setup-eldarica, or leave it out with `--run z3,catabs`"
        )
    return Tool((launcher,), digest([Path(launcher)]))
