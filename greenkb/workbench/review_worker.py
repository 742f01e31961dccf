"""Each rule file is reviewed in a process of its own, which then ends.

So nothing of it stays behind: not in the server's catalog, nor in its caches, nor among durable-rules' rulesets.
"""

import threading
import time
from collections.abc import Iterator
from multiprocessing.connection import Connection

from greenkb.base.problems import Refusal
from greenkb.workbench.author_diagnostics import ReviewStopped, TooManyReviews
from greenkb.workbench.review_parts import ReviewPart, Submission
from greenkb.workbench.worker_process import START_SECONDS, WorkerProcess, WorkerStoppedError, end_after

_ROOM = threading.Semaphore(2)
_WAIT_SECONDS = 5  # briefly, since a request that waits holds one of the server's threads


def reviewed(submission: Submission, seconds: float) -> Iterator[ReviewPart]:
    """The parts that are finished within `seconds`. A Refusal follows them if the review got no further."""
    if not _ROOM.acquire(timeout=_WAIT_SECONDS):
        raise TooManyReviews().refusal()
    try:
        yield from _replies(WorkerProcess(_work, seconds), submission, seconds)
    except WorkerStoppedError:
        raise ReviewStopped(seconds=f"{seconds:g}").refusal() from None
    finally:
        _ROOM.release()


def _replies(worker: WorkerProcess, submission: Submission, seconds: float) -> Iterator[ReviewPart]:
    try:
        worker.receive(START_SECONDS)
        worker.send(submission)
        deadline = time.monotonic() + seconds
        while True:
            reply = worker.receive(deadline - time.monotonic())
            if reply is None:
                return
            if isinstance(reply, Refusal):
                raise reply
            yield reply
    finally:
        worker.stop()


def _work(pipe: Connection, seconds: float) -> None:
    """Sends None when it is ready, then the parts, and then None or a Refusal."""
    from greenkb.workbench.rule_review import review  # the server itself needs none of the author's tools

    pipe.send(None)
    submission = pipe.recv()
    end_after(seconds)
    try:
        for part in review(submission):
            pipe.send(part)
        pipe.send(None)
    except Refusal as refusal:
        pipe.send(refusal)
