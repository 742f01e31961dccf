"""Work that a request asks for and that may run away. It is done in a process, because only that can be stopped."""

import multiprocessing
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from greenkb.base import limits
from greenkb.base.workers import end_with_parent

START_SECONDS = 300
_GRACE_SECONDS = 5


class WorkerStoppedError(Exception):
    """The worker did not reply in time, or ran out of memory. It is gone."""


class WorkerProcess:
    """The server's side of a process that runs `work(pipe, *arguments)`."""

    def __init__(self, work: Callable[..., None], *arguments: object) -> None:
        context = multiprocessing.get_context("spawn")  # forking a server that has threads can deadlock
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_run_confined, args=(work, theirs, *arguments), daemon=True)
        self._process.start()
        theirs.close()

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def send(self, message: object) -> None:
        with suppress(OSError):  # it has died, which `receive` will say
            self._pipe.send(message)

    def receive(self, seconds: float) -> Any:
        with suppress(EOFError, OSError):
            if seconds > 0 and self._pipe.poll(seconds):
                return self._pipe.recv()
        self.stop()
        raise WorkerStoppedError

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def end_after(seconds: float) -> None:
    """In a worker: end a runaway soon after this long, even if the server has died. Windows has no such alarm."""
    if sys.platform != "win32":
        signal.alarm(int(seconds) + _GRACE_SECONDS)


def cancel_ending() -> None:
    if sys.platform != "win32":
        signal.alarm(0)


def _run_confined(work: Callable[..., None], pipe: Connection, *arguments: object) -> None:
    end_with_parent()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (limits.QUERY_BYTES, limits.QUERY_BYTES))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # Oxigraph aborts at that limit, and must leave no dump
    with suppress(EOFError, OSError, MemoryError):
        work(pipe, *arguments)
