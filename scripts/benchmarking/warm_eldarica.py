"""Runs Eldarica in JVMs that last, through its server, since a new JVM needs seconds to get up to speed."""

import contextlib
import math
import queue
import socket
import subprocess
import threading
import time
from collections.abc import Sequence
from pathlib import Path

from . import BenchmarkError
from .process import Cancelled, Run

# The server drops a task whose client has been silent for three seconds.
PING_SECONDS = 0.5
# A server that overruns its limit by this much is replaced.
PATIENCE_SECONDS = 5.0
WARM_UP_RUNS = 5
WARM_UP_SECONDS = 3.0


class _Server:
    def __init__(self, command: Sequence[str], cancelled: threading.Event) -> None:
        self._cancelled = cancelled
        try:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
            )
        except OSError as error:
            raise BenchmarkError(f"cannot run {command[0]}: {error.strerror}") from error
        assert self._process.stdout is not None
        port, self._ticket = self._process.stdout.readline(), self._process.stdout.readline()
        if not port.strip().isdigit():
            self.stop()
            raise BenchmarkError("Eldarica's server did not start")
        self._port = int(port)

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def stop(self) -> None:
        self._process.kill()
        self._process.communicate()

    def solve(self, clauses: Path, limit: float) -> Run:
        start = time.perf_counter()
        request = f"-t:{math.ceil(limit)}\n{clauses.absolute()}\nPROVE_AND_EXIT\n".encode()
        try:
            with socket.create_connection(("localhost", self._port), PING_SECONDS) as connection:
                connection.sendall(self._ticket + request)
                reply = self._await_reply(connection, start + limit + PATIENCE_SECONDS)
        except OSError:
            reply = None
        seconds = time.perf_counter() - start
        if reply is None and self.is_alive():
            self.stop()
        if self._cancelled.is_set():
            raise Cancelled
        return Run(int(reply is None), reply or "", "", min(seconds, limit), seconds >= limit)

    def _await_reply(self, connection: socket.socket, deadline: float) -> str | None:
        reply = b""
        while time.perf_counter() < deadline and not self._cancelled.is_set():
            try:
                more = connection.recv(65536)
            except TimeoutError:
                with contextlib.suppress(BrokenPipeError):
                    connection.sendall(b"PING\n")
                continue
            except ConnectionResetError:  # It closed with a ping unread.
                more = b""
            if not more:
                return reply.decode(errors="replace")
            reply += more
        return None


class WarmEldarica:
    """One server for each thread that is solving."""

    def __init__(self, command: Sequence[str]) -> None:
        self._command = command
        self._cancelled = threading.Event()
        self._idle: queue.SimpleQueue[_Server] = queue.SimpleQueue()

    def run(self, clauses: Path, limit: float) -> Run:
        """A new server first works on the clauses a few times, unmeasured."""
        try:
            server, warm_ups = self._idle.get_nowait(), 0
        except queue.Empty:
            server, warm_ups = _Server(self._command, self._cancelled), WARM_UP_RUNS
        try:
            for _ in range(warm_ups):
                server.solve(clauses, WARM_UP_SECONDS)
            return server.solve(clauses, limit)
        finally:
            if server.is_alive():
                self._idle.put(server)

    def cancel(self) -> None:
        """Makes every run end soon, with Cancelled."""
        self._cancelled.set()

    def close(self) -> None:
        """Ends the servers, once no run is under way."""
        while not self._idle.empty():
            self._idle.get().stop()
