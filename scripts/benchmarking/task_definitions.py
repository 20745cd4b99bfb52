"""Describes tasks to BenchExec, so that it too can tell right answers from wrong ones."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from .files import write_whole
from .tasks import Task

SAMPLE = Path(__file__).with_name("benchexec.xml")
PROPERTY = "check-sat.prp"


def write_definitions(tasks: Sequence[Task], output: Path) -> Path:
    """Writes a file for each task. Returns the benchmark definition, which is kept if it is already there."""
    folder = output / "tasks"
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("*.task.yml"):
        stale.unlink()
    write_whole(output / PROPERTY, b"(check-sat)\n")
    for task in tasks:
        reference = {} if task.expected == "open" else {"expected_verdict": task.expected == "sat"}
        definition = {
            "format_version": "2.0",
            "input_files": os.path.relpath(task.path.resolve(), folder.resolve()),
            "properties": [{"property_file": f"../{PROPERTY}", **reference}],
        }
        # JSON is YAML. Quoting leaves no "+" in a name, so it can stand for the slash.
        name = quote(task.name).replace("/", "+")
        write_whole(
            folder / f"{name}.task.yml", json.dumps(definition, indent=2, ensure_ascii=False).encode()
        )
    benchmark = output / "catabs.xml"
    if not benchmark.exists():
        write_whole(benchmark, SAMPLE.read_bytes())
    return benchmark
