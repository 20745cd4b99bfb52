"""What an answer is worth, given the reference verdict."""

from dataclasses import dataclass
from enum import Enum

from .journal import Measurement
from .tasks import Task
from .tools import Configuration


class Outcome(Enum):
    """The values are the words of the reports."""

    PROVED = "proved"
    REFUTED = "refuted"
    WRONG = "wrong"
    TOO_WEAK = "too weak"
    UNDECIDED = "undecided"
    ERROR = "error"


@dataclass(frozen=True)
class Result:
    """One configuration on one task."""

    task: Task
    configuration: Configuration
    measurement: Measurement
    transform_seconds: float = 0.0

    @property
    def seconds(self) -> float:
        """From the task to the answer."""
        return self.transform_seconds + self.measurement.seconds

    @property
    def outcome(self) -> Outcome:
        """T_wo over-approximates, so its `unsat` is never wrong and counts only if the reference agrees."""
        answer, expected = self.measurement.answer, self.task.expected
        if answer not in ("sat", "unsat"):
            return Outcome.ERROR if answer == "error" else Outcome.UNDECIDED
        if answer == "unsat" and self.configuration.variant == "wo" and expected != "unsat":
            return Outcome.TOO_WEAK if expected == "sat" else Outcome.UNDECIDED
        if expected not in (answer, "open"):
            return Outcome.WRONG
        return Outcome.PROVED if answer == "sat" else Outcome.REFUTED

    @property
    def decided(self) -> bool:
        """Whether it gave a verdict that nothing known contradicts."""
        return self.outcome in (Outcome.PROVED, Outcome.REFUTED)


Columns = dict[Configuration, list[Result]]
