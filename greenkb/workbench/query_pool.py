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
from werkzeug.datastructures import MIMEAccept
from werkzeug.http import parse_accept_header

from greenkb.base import limits
from greenkb.base.problems import Refusal, refuse
from greenkb.base.text import Lang, Text
from greenkb.base.workers import end_with_parent
from greenkb.catalog.catalog import Catalog
from greenkb.knowledge.answers import graph_bytes, result_bytes
from greenkb.knowledge.asking import ask, rows_of
from greenkb.knowledge.loading import add_files
from greenkb.knowledge.named import named_queries
from greenkb.knowledge.standards import knowledge_graph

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
            raise refuse(
                "busy",
                Text("同时运行的查询太多。", "Too many queries are running."),
                Text("请稍后再试。", "Try again shortly."),
            )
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
        with suppress(IndexError):
            while not (worker := self._idle.pop())[0].is_alive():
                pass
            return worker
        context = multiprocessing.get_context("spawn")  # forking a server that has threads can deadlock
        pipe, theirs = context.Pipe()
        process = context.Process(
            target=_work, args=(theirs, self.folders, self.files, self.seconds, self.rows), daemon=True
        )
        process.start()
        theirs.close()
        if failure := _next(process, pipe, _START_SECONDS):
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
    message = Text(
        "查询超过了 {} 秒或内存的限制，已被终止。",
        "The query passed the limit of {} s, or that on memory, and was stopped.",
    )
    return refuse(
        "stopped",
        message.format(f"{seconds:g}"),
        Text("请收窄查询，或用 greenkb query 命令。", "Narrow it, or use `greenkb query`."),
    )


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
        while question := pipe.recv():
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
    if question.accept is None:
        if result.type == "ASK":
            return Answer(text, ["boolean"], [[str(result.askAnswer).lower()]])
        return Answer(
            text,
            list(map(str, result.vars)) if result.vars is not None else ["subject", "predicate", "object"],
            rows_of(result),
        )
    offered = _RESULTS if result.graph is None else _GRAPHS
    if (chosen := parse_accept_header(question.accept or "*/*", MIMEAccept).best_match(offered)) is None:
        return Answer(text, names=list(offered))
    content = (
        result_bytes(result, offered[chosen]) if result.graph is None else graph_bytes(result.graph, offered[chosen])
    )
    return Answer(text, content=content, media_type=chosen)
