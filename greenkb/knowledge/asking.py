"""Run SPARQL, read-only and on a store in memory alone."""

import threading
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future, wait
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from pyoxigraph import Literal, NamedNode, QueryBoolean, QuerySolutions, QueryTriples, Store

from greenkb.base import limits
from greenkb.base.problems import Place
from greenkb.knowledge.answers import TRIPLE_COLUMNS, QueryResult, Row
from greenkb.knowledge.query_diagnostics import QueryFailed
from greenkb.knowledge.sparql.arithmetic import DECIMAL, Value, text_of
from greenkb.knowledge.sparql.expressions import FUNCTIONS
from greenkb.knowledge.sparql.legality import check_legal
from greenkb.knowledge.sparql.reach import reach_of
from greenkb.knowledge.sparql.rewriting import QueryWriter
from greenkb.knowledge.sparql.scanning import BASE, QueryText, scan
from greenkb.knowledge.sparql.tokens import Group, Kind
from greenkb.knowledge.triples import Reach
from greenkb.knowledge.wording import ROWS

Outcome = TypeVar("Outcome")
_WAKE_SECONDS = 0.2  # Windows does not interrupt a wait, so Ctrl-C is seen between two
_STACK_BYTES = 128 * limits.MIB  # Oxigraph recurses over a query, and would crash at the end of the stack
_STARTING = threading.Lock()  # the size of a new thread's stack is a setting of the whole process


@dataclass(frozen=True, slots=True)
class LegalQuery:
    """A query that is legal SPARQL 1.1, and reads no other graph."""

    tokens: Group
    file: str

    @staticmethod
    def of(text: str, file: str = "query") -> "LegalQuery":
        source = QueryText(text, file)
        tokens = scan(source)
        _in_own_thread(lambda: check_legal(tokens, source), file)
        return LegalQuery(tokens, file)

    @property
    def reach(self) -> Reach:
        return reach_of(self.tokens)

    def ask(self, store: Store, bindings: Mapping[str, Value], most_rows: int | None = None) -> QueryResult:
        """The whole answer, evaluated now so that any failure is a Refusal."""
        return _in_own_thread(lambda: self._evaluated(store, bindings, most_rows), self.file)

    def _evaluated(self, store: Store, bindings: Mapping[str, Value], most_rows: int | None) -> QueryResult:
        writer = QueryWriter(bindings)
        text = writer.write(self.tokens)
        aggregates: dict[NamedNode, Any] = {
            name: aggregate.start for aggregate, name in writer.expressions.aggregates.items()
        }
        found = store.query(text, base_iri=BASE, custom_functions=FUNCTIONS, custom_aggregate_functions=aggregates)
        if isinstance(found, QueryBoolean):
            return QueryResult(boolean=bool(found))
        if isinstance(found, QueryTriples):
            triples = _at_most(most_rows, map(_row, found))
            return QueryResult(TRIPLE_COLUMNS, sorted(set(triples), key=str), is_graph=True)
        names = self._columns(found)
        rows = (_row(map(solution.__getitem__, names)) for solution in found)
        return QueryResult(names, _at_most(most_rows, rows))

    def _columns(self, solutions: QuerySolutions) -> list[str]:
        """Those of `SELECT *` stand in the order in which the query first names them."""
        names = [variable.value for variable in solutions.variables]
        if not any(self.tokens.token(index).is_sign("*") for index in range(len(self.tokens.items))):
            return names
        written = [token.text for token in self.tokens.tokens() if token.kind is Kind.VARIABLE]
        return [name for name in dict.fromkeys(written) if name in names]


def _row(values: Iterable[Value | None]) -> Row:
    return tuple(map(_with_point, values))


def _with_point(value: Value | None) -> Value | None:
    """A whole decimal as `6.0`, as it was before Oxigraph stored it."""
    if isinstance(value, Literal) and value.datatype == DECIMAL and "." not in value.value:
        return Literal(text_of(value) or "", datatype=DECIMAL)
    return value


def _at_most(most_rows: int | None, rows: Iterable[Row]) -> list[Row]:
    if most_rows is None:
        return list(rows)
    first = list(islice(rows, most_rows + 1))
    if len(first) > most_rows:
        raise limits.exceeded(ROWS, most_rows)
    return first


def _in_own_thread(work: Callable[[], Outcome], file: str) -> Outcome:
    """Oxigraph heeds no signal while it works, so the caller only waits, and Ctrl-C still ends it."""
    outcome: Future[Outcome] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except (SyntaxError, RuntimeError, OSError, ValueError) as error:
            outcome.set_exception(QueryFailed(cause=str(error)[:200]).refusal(Place(file)))
        except BaseException as error:  # the caller gets it, as if the work had been its own
            outcome.set_exception(error)

    with _STARTING:
        usual = threading.stack_size(_STACK_BYTES)
        try:
            threading.Thread(target=run, daemon=True).start()
        finally:
            threading.stack_size(usual)
    while not outcome.done():
        wait([outcome], timeout=_WAKE_SECONDS)
    return outcome.result()
