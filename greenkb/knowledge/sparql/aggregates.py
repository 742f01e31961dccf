"""SPARQL's aggregates, exact for numbers of any length. They pass over a row in which their variable is unbound."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, QuerySolutions, Store

from greenkb.knowledge.sparql.arithmetic import Number, Value, number_of, rough_rank, text_of, total
from greenkb.model import iris

UNBOUND = NamedNode(iris.iri("function", "unbound"))  # Oxigraph would give up the whole group for one such row
_RANK = NamedNode(iris.iri("function", "rank"))


@dataclass(frozen=True, slots=True)
class QueryAggregate:
    name: str
    is_distinct: bool
    separator: str

    def start(self) -> "_Accumulator":
        return _Accumulator(self)

    def of(self, values: Sequence[Value]) -> Value | None:
        if self.is_distinct:
            values = list(dict.fromkeys(values))
        match self.name:
            case "SUM":
                return total(values)
            case "AVG":
                return total(values, divisor=len(values))
            case "MIN" | "MAX":
                return _extreme(values, self.name)
        return Literal(self.separator.join(text_of(value) or "" for value in values))


@dataclass(frozen=True, slots=True)
class _Accumulator:
    """One group's values, as Oxigraph hands them over."""

    aggregate: QueryAggregate
    values: list[Value] = field(default_factory=list)

    def accumulate(self, value: Value) -> None:
        if value != UNBOUND:
            self.values.append(value)

    def finish(self) -> Value | None:
        return self.aggregate.of(self.values)


def _extreme(values: Sequence[Value], name: str) -> Value | None:
    """MIN or MAX. The decimals and integers are narrowed to one here, and Oxigraph weighs that against the rest."""
    numbers: dict[Number, Value] = {}
    candidates = []
    for value in values:
        number = number_of(value)
        if number is None:
            candidates.append(value)
        else:
            numbers[number] = value
    if numbers:
        choose = {"MIN": min, "MAX": max}[name]
        candidates.append(numbers[choose(numbers)])
    if len(candidates) <= 1:
        return next(iter(candidates), None)
    return _first_in_order(candidates, descending=name == "MAX")


def _first_in_order(values: Sequence[Value], descending: bool) -> Value:
    """The first by ORDER BY, which ranks text, dates and IRIs too."""
    by_node = {BlankNode(): value for value in values}
    store = Store()
    store.extend(Quad(node, _RANK, rough_rank(value)) for node, value in by_node.items())
    direction = "ASC"
    if descending:
        direction = "DESC"
    solutions = store.query(f"SELECT ?node {{ ?node {_RANK} ?rank }} ORDER BY {direction}(?rank) LIMIT 1")
    assert isinstance(solutions, QuerySolutions)
    return by_node[next(solutions)["node"]]
