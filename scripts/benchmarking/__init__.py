"""The parts of scripts/benchmark."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class BenchmarkError(Exception):
    """A problem that the user can mend; the message says how."""
