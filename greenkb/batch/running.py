"""Assess files and render each outcome, here or in worker processes. The order is always that of the input."""

import signal
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from greenkb.assessment.assess import Assessor, Outcome, Refused
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import Text
from greenkb.intake.files import Unreadable, read_files
from greenkb.reading.tree import Raw

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_TURN = 50  # dossiers that a worker takes at a time


class Rendered(NamedTuple):
    status: str
    content: Any
    errors: tuple[Problem, ...]


@dataclass(frozen=True)
class Batch:
    files: Sequence[Path]
    assessor: Assessor
    render: Callable[[Outcome], Any]

    def run(self, raws: Iterator[Raw | Unreadable], jobs: int) -> Iterator[Rendered]:
        """`raws` are the dossiers of the files. Workers read the files for themselves, which a pipe does not allow."""
        if jobs > 1 and not any(path.is_fifo() or path.is_char_device() for path in self.files):
            return self._in_parallel(jobs)
        return map(self._rendered, raws)

    def _raws(self, files: Sequence[Path]) -> Iterator[Raw | Unreadable]:
        return read_files(files, self.assessor.catalog)

    def _rendered(self, raw: Raw | Unreadable) -> Rendered:
        outcome = self.assessor.outcome(raw)
        try:
            content = self.render(outcome)
        except Refusal as refusal:
            outcome = Refused(outcome.id, "", refusal)
            content = self.render(outcome)
        return Rendered(outcome.status, content, outcome.refusal.problems if isinstance(outcome, Refused) else ())

    def _turns(self, worker: int, jobs: int) -> Iterator[Iterator[Raw | Unreadable]]:
        """One worker's share: whole files where there are many, else every so many rows."""
        if len(self.files) >= 4 * jobs:
            yield from (self._raws([path]) for path in self.files[worker::jobs])
            return
        raws = self._raws(self.files)
        for turn in cycle(range(jobs)):
            if not (chunk := list(islice(raws, _TURN))):
                return
            if turn == worker:
                yield iter(chunk)

    def _work(self, worker: int, jobs: int, pipe: "Connection") -> None:
        """Sends lists of results, an empty list at the end of each turn, and None after the last."""
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        try:
            for turn in self._turns(worker, jobs):
                while chunk := [self._rendered(raw) for raw in islice(turn, _TURN)]:
                    pipe.send(chunk)
                pipe.send([])
            pipe.send(None)
        except Exception:  # the parent reports the closed pipe; a traceback from here would help nobody
            pipe.close()

    def _in_parallel(self, jobs: int) -> Iterator[Rendered]:
        import multiprocessing

        workers, pipes = [], []
        try:
            for number in range(jobs):
                receiver, sender = multiprocessing.Pipe(duplex=False)
                workers.append(multiprocessing.Process(target=self._work, args=(number, jobs, sender), daemon=True))
                workers[-1].start()
                sender.close()
                pipes.append(receiver)
            for pipe in cycle(pipes):
                while chunk := pipe.recv():
                    yield from chunk
                if chunk is None:
                    return
        except EOFError:
            raise refuse(
                "worker",
                Text("一个工作进程意外终止。", "A worker process stopped."),
                Text("请不带 --jobs 再试。", "Try again without --jobs."),
            ) from None
        finally:
            for each in workers:
                each.terminate()
                each.join()
