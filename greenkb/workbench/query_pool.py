"""Queries run in worker processes, because only a process can really be stopped."""

import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path

from pyoxigraph import NamedNode, Store

from greenkb.base import limits
from greenkb.base.problems import Refusal
from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.knowledge.answers import QueryResult, result_bytes
from greenkb.knowledge.asking import LegalQuery
from greenkb.knowledge.knowledge_base import knowledge_store
from greenkb.knowledge.loading import add_files
from greenkb.knowledge.named import named_queries, path_of
from greenkb.workbench.case_graph import CaseGraph
from greenkb.workbench.diagnostics import QueryStopped, TooManyQueries
from greenkb.workbench.media_types import GRAPH_TYPES, RESULT_TYPES, best_type
from greenkb.workbench.worker_process import START_SECONDS, WorkerProcess, WorkerStoppedError, cancel_ending, end_after

_WORKERS = 4
_LOADING, _LOADED = "loading", "loaded"  # the time between these two replies is not the query's own


@dataclass(frozen=True, slots=True)
class Question:
    """With `parameters`, `text` is a named query's name. With `accept`, the answer is a document of such a type."""

    text: str
    lang: Lang
    parameters: Mapping[str, str] | None = None
    accept: str | None = None
    with_cases: bool = False  # only for a request that may see them


@dataclass(frozen=True, slots=True)
class QueryAnswer:
    text: str  # the query, standing alone
    table: QueryResult = field(default_factory=QueryResult)
    content: bytes = b""
    media_type: str = ""  # empty if none was acceptable
    offered: Sequence[str] = ()  # the types to choose from, in that case
    chosen: dict[str, str] = field(default_factory=dict)  # what each parameter was found to name


@dataclass
class QueryPool:
    folders: Sequence[Path] = ()
    files: Sequence[Path] = ()
    seconds: float = limits.QUERY_SECONDS
    rows: int = limits.QUERY_ROWS
    store_folder: Path | None = None
    _idle: list[WorkerProcess] = field(default_factory=list)
    _room: threading.Semaphore = field(default_factory=lambda: threading.Semaphore(_WORKERS))

    def ask(self, question: Question) -> QueryAnswer:
        if not self._room.acquire(timeout=self.seconds):
            raise TooManyQueries().refusal()
        try:
            return self._ask_worker(self._worker(), question)
        except WorkerStoppedError:
            raise self._stopped() from None
        finally:
            self._room.release()

    def warm(self) -> None:
        """Start a worker now, which also finds any fault in the files to be loaded."""
        try:
            self._idle.append(self._worker())
        except WorkerStoppedError:
            raise self._stopped() from None

    def _stopped(self) -> Refusal:
        return QueryStopped(seconds=f"{self.seconds:g}").refusal()

    def _ask_worker(self, worker: WorkerProcess, question: Question) -> QueryAnswer:
        worker.send(question)
        reply = worker.receive(self.seconds)
        if reply == _LOADING:
            reply = worker.receive(START_SECONDS)
        if reply == _LOADED:
            reply = worker.receive(self.seconds)
        self._idle.append(worker)
        if isinstance(reply, Refusal):
            raise reply
        answer: QueryAnswer = reply
        return answer

    def _worker(self) -> WorkerProcess:
        """An idle worker that is still alive, or else a new one."""
        with suppress(IndexError):  # another thread may take the last one at any moment
            while True:
                worker = self._idle.pop()
                if worker.is_alive():
                    return worker
        worker = WorkerProcess(_work, _Setup(self.folders, self.files, self.store_folder, self.seconds, self.rows))
        failure = worker.receive(START_SECONDS)
        if failure:
            raise failure
        return worker


@dataclass(frozen=True, slots=True)
class _Setup:
    folders: Sequence[Path]
    files: Sequence[Path]
    store_folder: Path | None
    seconds: float
    rows: int


def _work(pipe: Connection, setup: _Setup) -> None:
    try:
        answerer = _Answerer(pipe, setup)
    except Refusal as refusal:
        pipe.send(refusal)
        return
    pipe.send(None)
    while True:  # until the server closes the pipe
        question = pipe.recv()
        end_after(setup.seconds)
        try:
            pipe.send(answerer.answer(question))
        except Refusal as refusal:
            pipe.send(refusal)
        cancel_ending()


class _Answerer:
    """The worker's side. The cases are in a graph of their own, which other questions never touch."""

    def __init__(self, pipe: Connection, setup: _Setup) -> None:
        self._pipe, self._setup = pipe, setup
        catalog = Catalog(setup.folders)
        self._public = knowledge_store(catalog.all())
        add_files(self._public, setup.files, catalog)
        self._cases = None
        if setup.store_folder:
            self._cases = CaseGraph(self._public, setup.store_folder)
            self._load_for_named_queries(self._cases)

    def answer(self, question: Question) -> QueryAnswer:
        text, with_cases, chosen = question.text, question.with_cases, {}
        if question.parameters is not None:
            named = named_queries()[text]
            bindings = named.bindings(question.parameters, self._public, question.lang)
            text, with_cases = named.standalone(bindings), with_cases and named.needs_results
            chosen = {name: path_of(term) for name, term in bindings.items() if isinstance(term, NamedNode)}
        query = LegalQuery.of(text)
        result = query.ask(self._graph_for(query, with_cases), {}, self._setup.rows)
        if question.accept is not None:
            return _document(text, result, question.accept)
        return QueryAnswer(text, result.as_table(), chosen=chosen)

    def _graph_for(self, query: LegalQuery, with_cases: bool) -> Store:
        if self._cases is None or not with_cases:
            return self._public
        self._pipe.send(_LOADING)
        end_after(START_SECONDS)
        graph = self._cases.current(query.reach)
        self._pipe.send(_LOADED)
        end_after(self._setup.seconds)
        return graph

    @staticmethod
    def _load_for_named_queries(cases: CaseGraph) -> None:
        for named in named_queries().values():
            if named.needs_results:
                cases.current(LegalQuery.of(named.text).reach)


def _document(text: str, result: QueryResult, accept: str) -> QueryAnswer:
    """The result in the best format that the client accepts, or else the formats on offer."""
    offered = RESULT_TYPES
    if result.is_graph:
        offered = GRAPH_TYPES
    chosen = best_type(accept or "*/*", offered)
    if chosen is None:
        return QueryAnswer(text, offered=list(offered))
    return QueryAnswer(text, content=result_bytes(result, offered[chosen]), media_type=chosen)
