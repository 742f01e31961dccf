"""Queries run in worker processes, because only a process can really be stopped."""

import multiprocessing
import signal
import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from pyoxigraph import Store

from greenkb.base import limits
from greenkb.base.problems import Refusal
from greenkb.base.text import Lang
from greenkb.base.workers import end_with_parent
from greenkb.catalog.catalog import Catalog
from greenkb.knowledge.answers import QueryResult, result_bytes
from greenkb.knowledge.asking import LegalQuery
from greenkb.knowledge.knowledge_base import knowledge_store
from greenkb.knowledge.loading import add_files
from greenkb.knowledge.named import named_queries
from greenkb.workbench.diagnostics import QueryStopped, TooManyQueries
from greenkb.workbench.media_types import GRAPH_TYPES, RESULT_TYPES, best_type

_WORKERS = 4
_START_SECONDS = 300


@dataclass(frozen=True, slots=True)
class Question:
    """With `parameters`, `text` is a named query's name. With `accept`, the answer is a document of such a type."""

    text: str
    lang: Lang
    parameters: Mapping[str, str] | None = None
    accept: str | None = None


@dataclass(frozen=True, slots=True)
class Answer:
    text: str  # the query, standing alone
    table: QueryResult = field(default_factory=QueryResult)
    content: bytes = b""
    media_type: str = ""  # empty if none was acceptable
    offered: Sequence[str] = ()  # the types to choose from, in that case


@dataclass
class QueryPool:
    folders: Sequence[Path] = ()
    files: Sequence[Path] = ()
    seconds: float = limits.QUERY_SECONDS
    rows: int = limits.QUERY_ROWS
    _idle: list[tuple[BaseProcess, Connection]] = field(default_factory=list)
    _room: threading.Semaphore = field(default_factory=lambda: threading.Semaphore(_WORKERS))

    def ask(self, question: Question) -> Answer:
        if not self._room.acquire(timeout=self.seconds):
            raise TooManyQueries().refusal()
        try:
            process, pipe = self._worker()
            pipe.send(question)
            answer: Answer = self._receive(process, pipe, self.seconds)
            return answer
        finally:
            self._room.release()

    def warm(self) -> None:
        """Start a worker now, which also finds any fault in the files to be loaded."""
        self._idle.append(self._worker())

    def _worker(self) -> tuple[BaseProcess, Connection]:
        """An idle worker that is still alive, or else a new one."""
        with suppress(IndexError):  # another thread may take the last one at any moment
            while True:
                process, pipe = self._idle.pop()
                if process.is_alive():
                    return process, pipe
        context = multiprocessing.get_context("spawn")  # forking a server that has threads can deadlock
        pipe, theirs = context.Pipe()
        process = context.Process(
            target=_work, args=(theirs, self.folders, self.files, self.seconds, self.rows), daemon=True
        )
        process.start()
        theirs.close()
        failure = _next(process, pipe, _START_SECONDS)
        if failure:
            raise failure
        return process, pipe

    def _receive(self, process: BaseProcess, pipe: Connection, seconds: float) -> Any:
        reply = _next(process, pipe, seconds)
        if process.is_alive():
            self._idle.append((process, pipe))
        if isinstance(reply, Refusal):
            raise reply
        return reply


def _next(process: BaseProcess, pipe: Connection, seconds: float) -> Any:
    with suppress(EOFError, OSError):
        if pipe.poll(seconds):
            return pipe.recv()
    process.kill()
    process.join()
    pipe.close()
    return QueryStopped(seconds=f"{seconds:g}").refusal()


def _work(pipe: Connection, folders: Sequence[Path], files: Sequence[Path], seconds: float, rows: int) -> None:
    end_with_parent()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    alarm = getattr(signal, "alarm", int)  # ends a runaway even if the server has died; Windows has none
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (limits.QUERY_BYTES, limits.QUERY_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # Oxigraph aborts at that limit, and must leave no dump
    with suppress(EOFError, OSError, MemoryError):
        try:
            store = knowledge_store(Catalog(folders).all())
            add_files(store, files, Catalog(folders))
        except Refusal as refusal:
            return pipe.send(refusal)
        pipe.send(None)
        while True:  # until the server closes the pipe
            question = pipe.recv()
            alarm(int(seconds) + 5)
            try:
                pipe.send(_answer(question, store, rows))
            except Refusal as refusal:
                pipe.send(refusal)
            alarm(0)
    return None


def _answer(question: Question, store: Store, most_rows: int) -> Answer:
    text = question.text
    if question.parameters is not None:
        named = named_queries()[text]
        text = named.standalone(named.bindings(question.parameters, store, question.lang))
    result = LegalQuery.of(text).ask(store, {}, most_rows)
    if question.accept is not None:
        return _document(text, result, question.accept)
    return Answer(text, result.as_table())


def _document(text: str, result: QueryResult, accept: str) -> Answer:
    """The result in the best format that the client accepts, or else the formats on offer."""
    offered = RESULT_TYPES
    if result.is_graph:
        offered = GRAPH_TYPES
    chosen = best_type(accept or "*/*", offered)
    if chosen is None:
        return Answer(text, offered=list(offered))
    return Answer(text, content=result_bytes(result, offered[chosen]), media_type=chosen)
