"""Runs configurations on tasks, reusing what the journal already holds."""

import os
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from .files import digest, write_whole
from .journal import Journal, Measurement, key_of
from .process import Run, Runner
from .results import Columns, Result
from .tasks import Task, strip_annotations
from .tools import Configuration, Tool
from .warm_eldarica import WarmEldarica

EXPORT_LIMIT = 120.0
# catabs keeps its own limit within a second; being killed later than that counts as a time-out too.
VERIFY_SLACK = 1.0
VERIFY_STATUSES = {"sat": 0, "unsat": 1, "unknown": 3}


@dataclass(frozen=True)
class Settings:
    """`tools` and `limits` are by the name of the tool."""

    tools: dict[str, Tool]
    limits: dict[str, float]
    verify_options: list[str]
    strip: bool
    jobs: int
    output: Path


class ExportFailed(Exception):
    """catabs could not make the input of a run."""


class Campaign:
    """The measurements of one output directory."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._inputs = settings.output.absolute() / "inputs"
        self._inputs.mkdir(parents=True, exist_ok=True)
        self._journal = Journal(settings.output / "journal.jsonl")
        self._runner = Runner()
        tools = settings.tools.items()
        self._servers = {name: WarmEldarica(tool.command) for name, tool in tools if tool.is_server}

    def run(self, tasks: Sequence[Task], configurations: Sequence[Configuration]) -> Columns:
        """Every configuration on every task, with progress on standard error."""
        pool = ThreadPoolExecutor(self._settings.jobs)
        try:
            # Column by column, so that runs that go on at the same time are alike.
            futures = {c: [pool.submit(self._measure, task, c) for task in tasks] for c in configurations}
            pending = [future for column in futures.values() for future in column]
            for count, future in enumerate(as_completed(pending), 1):
                _show_progress(count, len(pending), future.result())
        finally:
            self._runner.cancel()
            for servers in self._servers.values():
                servers.cancel()
            pool.shutdown(cancel_futures=True)
            for servers in self._servers.values():
                servers.close()
        return {c: [future.result() for future in column] for c, column in futures.items()}

    def _measure(self, task: Task, configuration: Configuration) -> Result:
        try:
            if self._settings.strip and task.path.suffix != ".smt2":
                problem = Task(task.name, self._stripped(task), task.expected)
            else:
                problem = task
            if not configuration.variant:
                return Result(task, configuration, self._verify(problem, configuration.tool))
            clauses, seconds = self._clauses(problem, configuration.variant)
        except ExportFailed as failure:
            return Result(task, configuration, Measurement("error", 0.0, self._settings.jobs, str(failure)))
        return Result(task, configuration, self._solve(task, configuration, clauses), seconds)

    def _stripped(self, task: Task) -> Path:
        converted, _ = self._export(task, ["convert", "--to", "prolog"], ".pl")
        stripped = converted.with_suffix(".stripped.pl")
        write_whole(stripped, strip_annotations(converted.read_text("utf-8")).encode())
        return stripped

    def _clauses(self, task: Task, variant: str) -> tuple[Path, float]:
        """The variant in SMT-LIB, and the time of the transformation."""
        if variant != "src":
            return self._export(task, ["transform", "--variant", variant, "--to", "smtlib"], ".smt2")
        if task.path.suffix == ".smt2":
            return task.path, 0.0
        return self._export(task, ["convert", "--to", "smtlib"], ".smt2")[0], 0.0

    def _export(self, task: Task, arguments: list[str], suffix: str) -> tuple[Path, float]:
        catabs = self._settings.tools["catabs"]
        key = key_of(task.name, task.fingerprint(), catabs.fingerprint, arguments)
        path = self._inputs / f"{Path(task.name).stem}-{key}{suffix}"
        known = self._journal.find(key)
        if known is None or not path.exists():
            command = [*catabs.command, *arguments, str(task.path), "-o", str(path)]
            run = self._runner.run(command, EXPORT_LIMIT)
            if cause := run.failure():
                raise ExportFailed(f"catabs {arguments[0]}: {cause}")
            known = self._journal.record(key, Measurement("done", run.seconds, self._settings.jobs))
        return path, known.seconds

    def _solve(self, task: Task, configuration: Configuration, clauses: Path) -> Measurement:
        solver, limit = self._settings.tools[configuration.tool], self._settings.limits[configuration.tool]
        key = key_of(task.name, configuration.name, digest([clauses]), solver.fingerprint, limit)
        if known := self._journal.find(key):
            return known
        if servers := self._servers.get(configuration.tool):
            run = servers.run(clauses, limit)
        else:
            run = self._runner.run([*solver.command, str(clauses)], limit)
        # An answer after an error is about whatever part of the input the solver could read.
        lines = [line.strip() for line in run.stdout.splitlines()]
        first = next((line for line in lines if line in VERIFY_STATUSES or line.startswith("(error")), "")
        return self._record(key, run, limit, first if first in VERIFY_STATUSES and run.status >= 0 else "")

    def _verify(self, task: Task, tool: str) -> Measurement:
        catabs, limit = self._settings.tools[tool], self._settings.limits[tool]
        options = ["--timeout", f"{limit:g}", *self._settings.verify_options]
        z3 = self._settings.tools.get("z3")
        key = key_of(task.name, task.fingerprint(), catabs.fingerprint, z3 and z3.fingerprint, options)
        if known := self._journal.find(key):
            return known
        run = self._runner.run([*catabs.command, "verify", str(task.path), *options], limit + VERIFY_SLACK)
        first = run.stdout.partition("\n")[0]
        return self._record(key, run, limit, first if VERIFY_STATUSES.get(first) == run.status else "")

    def _record(self, key: str, run: Run, limit: float, answer: str) -> Measurement:
        if run.seconds >= limit:
            measurement = Measurement("timeout", limit, self._settings.jobs)
        elif answer:
            measurement = Measurement(answer, run.seconds, self._settings.jobs)
        else:
            measurement = Measurement("error", run.seconds, self._settings.jobs, run.complaint())
        return self._journal.record(key, measurement)


def _show_progress(count: int, total: int, result: Result) -> None:
    line = (
        f"[{count}/{total}] {result.configuration.name} {result.task.name}: "
        f"{result.outcome.value}, {result.seconds:.2f} s"
    )
    if sys.stderr.isatty():
        width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
        print(f"\r\033[K{line[: width - 1]}", end="\n" if count == total else "", file=sys.stderr, flush=True)
    else:
        print(line, file=sys.stderr)
