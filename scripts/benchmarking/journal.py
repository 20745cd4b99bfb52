"""Keeps each measurement as soon as it is made, so that an interrupted run can resume."""

import hashlib
import json
import threading
from dataclasses import asdict, dataclass
from pathlib import Path


@dataclass(frozen=True)
class Measurement:
    """`answer` is sat, unsat, unknown, timeout or error, or done for an export."""

    answer: str
    seconds: float
    jobs: int
    detail: str = ""


def key_of(*conditions: object) -> str:
    """Names a measurement by all that it depends on, so that it is reused under those conditions only."""
    return hashlib.sha256(json.dumps(conditions).encode()).hexdigest()[:32]


class Journal:
    """A file with one line of JSON for each measurement. Threads may share it."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._known: dict[str, Measurement] = {}
        for line in path.read_bytes().splitlines() if path.exists() else []:
            try:
                fields = json.loads(line)
                self._known[fields["key"]] = Measurement(**fields["measurement"])
            except (ValueError, KeyError, TypeError):
                continue  # Cut off by a crash; it will be measured again.

    def find(self, key: str) -> Measurement | None:
        """What was recorded under the key, if anything."""
        return self._known.get(key)

    def record(self, key: str, measurement: Measurement) -> Measurement:
        """Appends the measurement and returns it."""
        with self._lock, self._path.open("a") as file:
            # The newline comes first, to part this line from one that was cut off.
            file.write("\n" + json.dumps({"key": key, "measurement": asdict(measurement)}))
            self._known[key] = measurement
        return measurement
