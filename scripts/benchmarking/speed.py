"""The cost of `catabs transform` as a whole process: on small tasks, and as a problem grows."""

import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from . import BenchmarkError
from .markdown import table
from .process import Runner
from .tasks import Task
from .tools import Tool

LIMIT = 600.0


@dataclass(frozen=True)
class Cost:
    """Wall time and peak resident memory."""

    seconds: float
    peak_megabytes: float


def _cost(*command: str) -> Cost:
    # A child's peak is at least its parent's size at the fork, so a small program has to start it.
    gnu_time = shutil.which("time")
    if not gnu_time:
        raise BenchmarkError("measuring memory needs GNU time: apt-get install time")
    runner = Runner()
    seconds = runner.run_checked(command, LIMIT).seconds
    with tempfile.NamedTemporaryFile() as kilobytes:
        runner.run_checked([gnu_time, "--format=%M", f"--output={kilobytes.name}", *command], LIMIT)
        return Cost(seconds, int(kilobytes.read()) / 1024)


def _comparison(title: str, base: tuple[str, list[Cost]], other: tuple[str, list[Cost]]) -> str:
    rows = [[title, "Runs", "Median time", "Longest time", "Peak memory"]]
    times, peaks = [], []
    for name, runs in (base, other):
        times.append(median(run.seconds for run in runs))
        peaks.append(max(run.peak_megabytes for run in runs))
        longest = max(run.seconds for run in runs)
        rows.append(
            [
                name,
                str(len(runs)),
                f"{times[-1] * 1000:.1f} ms",
                f"{longest * 1000:.1f} ms",
                f"{peaks[-1]:.0f} MB",
            ]
        )
    return table([*rows, ["Ratio", "", f"{times[1] / times[0]:.2f}", "", f"{peaks[1] / peaks[0]:.2f}"]])


def startup_report(catabs: Tool, tasks: Sequence[Task]) -> str:
    """Transforms each task, in turn with a bare start of Prolog so that both meet the same load."""
    prolog, ours = [], []
    for task in tasks:
        prolog.append(_cost("swipl", "-g", "halt"))
        ours.append(_cost(*catabs.command, "transform", str(task.path)))
    return _comparison("Command", ("`swipl -g halt`", prolog), ("`catabs transform`", ours))


def chain_problem(length: int) -> str:
    """Each predicate copies one element and leaves the rest to the next; the last one copies on by itself."""
    lines = [":- include(catabs(lists)).", ":- cata_abs list(int) ==> listsize(L, N)."]
    for index in range(1, length + 1):
        lines += [
            f":- pred copy{index}(list(int), list(int)).",
            f"copy{index}([], []).",
            f"copy{index}([X|Xs], [X|Ys]) :- copy{min(index + 1, length)}(Xs, Ys).",
        ]
    lines.append("false :- constr(N =\\= M), listsize(Xs, N), listsize(Ys, M), copy1(Xs, Ys).")
    return "\n".join(lines) + "\n"


def scaling_report(catabs: Tool, lengths: tuple[int, int], repeats: int) -> str:
    """Transforms a short and a long chain of predicates in turn."""
    runs: tuple[list[Cost], list[Cost]] = ([], [])
    with tempfile.TemporaryDirectory() as directory:
        problem = Path(directory, "chain.pl")
        for _ in range(repeats):
            for length, series in zip(lengths, runs, strict=True):
                problem.write_text(chain_problem(length))
                series.append(_cost(*catabs.command, "transform", str(problem)))
    return _comparison("Predicates", (f"{lengths[0]:,}", runs[0]), (f"{lengths[1]:,}", runs[1]))
