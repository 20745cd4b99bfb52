"""The cost of `catabs recheck` as a whole process, on the evidence that `catabs verify` writes."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from . import BenchmarkError
from .markdown import table
from .process import Runner
from .tasks import Task
from .tools import Tool

DECIDED = (0, 1)


def recheck_report(catabs: Tool, tasks: Sequence[Task], limit: float) -> str:
    """Verifies each task, and rechecks those that were decided. Both must give the same verdict."""
    runner = Runner()
    times: dict[str, list[float]] = {"verify": [], "recheck": []}
    with tempfile.TemporaryDirectory() as directory:
        evidence = str(Path(directory, "evidence"))
        for task in tasks:
            options = ["--timeout", f"{limit:g}", "--evidence", evidence]
            verified = runner.run([*catabs.command, "verify", *options, str(task.path)], limit + 2)
            if verified.status not in DECIDED:
                continue
            rechecked = runner.run([*catabs.command, "recheck", str(task.path), evidence], limit)
            if rechecked.status != verified.status:
                raise BenchmarkError(f"recheck does not confirm {task.name}: {rechecked.complaint()}")
            times["verify"].append(verified.seconds)
            times["recheck"].append(rechecked.seconds)
    if not times["recheck"]:
        raise BenchmarkError("no task was decided, so there is nothing to recheck")
    rows = [["Command", "Tasks", "Median time", "Longest time"]]
    for command, seconds in times.items():
        milliseconds = (f"{statistic(seconds) * 1000:.1f} ms" for statistic in (median, max))
        rows.append([f"`catabs {command}`", f"{len(seconds)} of {len(tasks)}", *milliseconds])
    return table(rows)
