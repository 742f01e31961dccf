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

from rdflib import Graph
from rdflib.query import Result
from werkzeug.datastructures import MIMEAccept
from werkzeug.http import parse_accept_header

from greenkb.base import limits
from greenkb.base.problems import Refusal
from greenkb.base.text import Lang
from greenkb.base.workers import end_with_parent
from greenkb.catalog.catalog import Catalog
from greenkb.knowledge.answers import graph_bytes, result_bytes
from greenkb.knowledge.asking import ask, column_names, rows_of
from greenkb.knowledge.loading import add_files
from greenkb.knowledge.named import named_queries
from greenkb.knowledge.standards import knowledge_graph
from greenkb.workbench.diagnostics import QueryStopped, TooManyQueries

_WORKERS = 4
_START_SECONDS = 300
_RESULTS = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "text/csv": "csv",
    "application/json": "json",
    "application/xml": "xml",
}
_GRAPHS = {
    "text/turtle": "turtle",
    "application/ld+json": "json-ld",
    "application/n-triples": "ntriples",
    "application/rdf+xml": "xml",
}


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
    names: Sequence[str] = ()
    rows: Sequence[Sequence[Any]] = ()
    content: bytes = b""
    media_type: str = ""  # empty if none was acceptable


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
    with suppress(EOFError, OSError, MemoryError):
        try:
            graph = knowledge_graph(Catalog(folders).all())
            add_files(graph, files, Catalog(folders))
        except Refusal as refusal:
            return pipe.send(refusal)
        pipe.send(None)
        while True:  # until the server closes the pipe
            question = pipe.recv()
            alarm(int(seconds) + 5)
            try:
                pipe.send(_answer(question, graph, rows))
            except Refusal as refusal:
                pipe.send(refusal)
            alarm(0)
    return None


def _answer(question: Question, graph: Graph, most_rows: int) -> Answer:
    text = question.text
    if question.parameters is not None:
        named = named_queries()[text]
        text = named.standalone(named.bindings(question.parameters, graph, question.lang))
    result = ask(graph, text, {}, most_rows=most_rows)
    if question.accept is not None:
        return _document(text, result, question.accept)
    if result.type == "ASK":
        return Answer(text, ["boolean"], [[str(result.askAnswer).lower()]])
    return Answer(text, column_names(result), rows_of(result))


def _document(text: str, result: Result, accept: str) -> Answer:
    """The result in the best format that the client accepts, or else the formats on offer."""
    offered = _RESULTS if result.graph is None else _GRAPHS
    chosen = parse_accept_header(accept or "*/*", MIMEAccept).best_match(offered)
    if chosen is None:
        return Answer(text, names=list(offered))
    if result.graph is None:
        return Answer(text, content=result_bytes(result, offered[chosen]), media_type=chosen)
    return Answer(text, content=graph_bytes(result.graph, offered[chosen]), media_type=chosen)
