"""Runs a command under a time limit and leaves nothing of its process group behind."""

import contextlib
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import IO

from . import BenchmarkError

# SIGTERM comes first, so that catabs can end the solvers that it started in groups of their own.
GRACE_SECONDS = 1.0
KEPT_OUTPUT_BYTES = 65536


@dataclass(frozen=True)
class Run:
    """How a command ended, with the start of its output."""

    status: int
    stdout: str
    stderr: str
    seconds: float
    timed_out: bool

    def complaint(self) -> str:
        """One line on why the command failed."""
        lines = (self.stderr.strip() or self.stdout.strip()).splitlines()
        return lines[0] if lines else f"exit status {self.status}"

    def failure(self) -> str:
        """Why a command that had to succeed did not; empty if it did."""
        if self.timed_out:
            return f"no result within {self.seconds:g} s"
        return self.complaint() if self.status != 0 else ""


class Cancelled(Exception):
    """The run was cut short by Runner.cancel, so it measured nothing."""


def _signal_group(leader: int, number: signal.Signals) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(leader, number)


def _start_of(output: IO[bytes]) -> str:
    output.seek(0)
    return output.read(KEPT_OUTPUT_BYTES).decode(errors="replace")


class Runner:
    """Runs commands from any number of threads."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._cancelled = False

    def cancel(self) -> None:
        """Ends every running command and refuses new ones."""
        with self._changed:
            self._cancelled = True
            self._changed.notify_all()

    def run(self, command: Sequence[str], limit: float) -> Run:
        """Runs the command for at most `limit` seconds of wall time."""
        if self._cancelled:
            raise Cancelled
        with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
            start = time.perf_counter()
            try:
                child = subprocess.Popen(
                    command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, start_new_session=True
                )
            except OSError as error:
                raise BenchmarkError(f"cannot run {command[0]}: {error.strerror}") from error
            seconds = self._await_exit(child.pid, limit) - start
            child.wait()
            if self._cancelled:
                raise Cancelled
            return Run(
                status=child.returncode,
                stdout=_start_of(stdout),
                stderr=_start_of(stderr),
                seconds=min(seconds, limit),
                timed_out=seconds >= limit,
            )

    def _await_exit(self, leader: int, limit: float) -> float:
        """The time at which the leader ended. It stays unreaped, so that its id is not reused meanwhile."""
        ended = threading.Event()

        def stop_when_due() -> None:
            with self._changed:
                self._changed.wait_for(lambda: ended.is_set() or self._cancelled, limit)
            _signal_group(leader, signal.SIGTERM)
            ended.wait(GRACE_SECONDS)
            _signal_group(leader, signal.SIGKILL)

        watchdog = threading.Thread(target=stop_when_due)
        watchdog.start()
        try:
            os.waitid(os.P_PID, leader, os.WEXITED | os.WNOWAIT)
            return time.perf_counter()
        finally:
            with self._changed:
                ended.set()
                self._changed.notify_all()
            watchdog.join()

    def run_checked(self, command: Sequence[str], limit: float) -> Run:
        """As run, for a command that must succeed."""
        run = self.run(command, limit)
        if cause := run.failure():
            raise BenchmarkError(f"`{' '.join(command)}` failed: {cause}")
        return run
