"""Assess files and render each outcome, here or in worker processes. The order is always that of the input."""

import signal
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import cycle, groupby, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from greenkb.assessment.assess import Assessor, Outcome, Refused
from greenkb.base.problems import Problem, Refusal
from greenkb.batch.flags import FILE_WARNINGS, BatchFlags, Identity, identity_of
from greenkb.batch.running_diagnostics import WorkerStopped
from greenkb.intake.files import Unreadable, read_files, with_warnings
from greenkb.reading.tree import Raw

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_TURN = 50  # dossiers that are taken at a time
_MOST_UNSENT = 16  # messages by which a worker may be ahead of the parent


class Rendered(NamedTuple):
    """One dossier's outcome in the output's format, with the `errors` that refused it and the warnings about its file."""

    status: str
    content: Any
    errors: tuple[Problem, ...]
    file_warnings: tuple[Problem, ...]
    identity: Identity | None
    has_doubts: bool = False


@dataclass(frozen=True)
class Batch:
    files: Sequence[Path]
    assessor: Assessor
    render: Callable[[Outcome], Any]
    skipped: Sequence[Problem] = ()  # names what else is in the folders

    def run(self, raws: Iterator[Raw | Unreadable], jobs: int) -> Iterator[Rendered]:
        """`raws` are the dossiers of the files. Workers read the files for themselves, which a pipe does not allow."""
        if jobs > 1 and not any(path.is_fifo() or path.is_char_device() for path in self.files):
            return self._flagged_afterwards(self._in_parallel(jobs), raws)
        return self._in_this_process(raws)

    def _in_this_process(self, raws: Iterator[Raw | Unreadable]) -> Iterator[Rendered]:
        """A chunk ends with its file, so that many large files are never in memory together."""
        flags = BatchFlags(self.skipped)
        for _, of_one_file in groupby(raws, key=_file_of):
            for chunk in _chunks(of_one_file):
                yield from self._all_rendered(
                    [with_warnings(raw, flags.warnings_for(identity_of(raw))) for raw in chunk]
                )

    def _flagged_afterwards(
        self, results: Generator[Rendered, None, None], raws: Iterator[Raw | Unreadable]
    ) -> Iterator[Rendered]:
        """No worker sees every id. So the rare dossier that needs a warning is read and rendered again here."""
        flags = BatchFlags(self.skipped)
        passed_over = 0
        with closing(results):
            for result in results:
                warnings = flags.warnings_for(result.identity)
                if warnings:
                    raw = next(islice(raws, passed_over, None))
                    passed_over = 0
                    yield from self._all_rendered([with_warnings(raw, warnings)])
                else:
                    passed_over += 1
                    yield result

    def _raws(self, files: Sequence[Path]) -> Iterator[Raw | Unreadable]:
        return read_files(files, self.assessor.catalog)

    def _all_rendered(self, raws: Sequence[Raw | Unreadable]) -> list[Rendered]:
        return list(map(self._rendered, raws, self.assessor.outcomes(raws)))

    def _rendered(self, raw: Raw | Unreadable, outcome: Outcome) -> Rendered:
        try:
            content = self.render(outcome)
        except Refusal as refusal:
            outcome = Refused(outcome.id, "", refusal)
            content = self.render(outcome)
        if isinstance(outcome, Refused):
            return Rendered(outcome.status, content, _with_file_warnings(outcome, raw), (), identity_of(raw))
        warnings = _file_warnings(outcome.warnings)
        return Rendered(outcome.status, content, (), warnings, identity_of(raw), has_doubts=bool(outcome.doubts))

    def _turns(self, worker: int, jobs: int) -> Iterator[Iterator[Raw | Unreadable]]:
        """One worker's share: whole files where there are many, else every so many rows."""
        if len(self.files) >= 4 * jobs:
            yield from (self._raws([path]) for path in self.files[worker::jobs])
            return
        for turn, raws in enumerate(_chunks(self._raws(self.files))):
            if turn % jobs == worker:
                yield iter(raws)

    def _messages(self, worker: int, jobs: int) -> Iterator[list[Rendered] | None]:
        """Lists of results, an empty list at the end of each turn, and None after the last."""
        for turn in self._turns(worker, jobs):
            for raws in _chunks(turn):
                yield self._all_rendered(raws)
            yield []
        yield None

    def _work(self, worker: int, jobs: int, pipe: "Connection") -> None:
        from concurrent.futures import Future, ThreadPoolExecutor

        from greenkb.base.workers import end_with_parent

        end_with_parent()
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        try:
            # A thread sends, so that the work goes on while the parent is busy with another worker's results.
            with ThreadPoolExecutor(max_workers=1) as sender:
                unsent: deque[Future[None]] = deque()
                for message in self._messages(worker, jobs):
                    unsent.append(sender.submit(pipe.send, message))
                    if len(unsent) > _MOST_UNSENT:
                        unsent.popleft().result()
                for sending in unsent:
                    sending.result()
        except Exception:  # the parent reports the closed pipe; a traceback from here would help nobody
            pipe.close()

    def _in_parallel(self, jobs: int) -> Generator[Rendered, None, None]:
        import multiprocessing  # slow to import

        workers, pipes = [], []
        try:
            for number in range(jobs):
                receiver, sender = multiprocessing.Pipe(duplex=False)
                worker = multiprocessing.Process(target=self._work, args=(number, jobs, sender), daemon=True)
                worker.start()
                sender.close()
                workers.append(worker)
                pipes.append(receiver)
            yield from _received_in_turn(pipes)
        except EOFError:
            raise WorkerStopped().refusal() from None
        finally:
            for worker in workers:
                worker.terminate()
                worker.join()


def _file_warnings(problems: Sequence[Problem]) -> tuple[Problem, ...]:
    return tuple(each for each in problems if each.code in FILE_WARNINGS and each.severity == "warning")


def _with_file_warnings(refused: Refused, raw: Raw | Unreadable) -> tuple[Problem, ...]:
    """A refusal drops a dossier's warnings, but a skipped file must be named all the same."""
    problems = refused.refusal.problems
    if isinstance(raw, Unreadable):
        return problems
    return (*problems, *(each for each in _file_warnings(raw.problems) if each not in problems))


def _file_of(raw: Raw | Unreadable) -> str:
    if isinstance(raw, Unreadable):
        return ""
    return raw.tree.place.file


def _chunks(raws: Iterator[Raw | Unreadable]) -> Iterator[list[Raw | Unreadable]]:
    while True:
        chunk = list(islice(raws, _TURN))
        if not chunk:
            return
        yield chunk


def _received_in_turn(pipes: Sequence["Connection"]) -> Iterator[Rendered]:
    """Take one turn's results from each worker, round and round, until one has no more."""
    for pipe in cycle(pipes):
        results = pipe.recv()
        while results:
            yield from results
            results = pipe.recv()
        if results is None:
            return
