"""The answer to a query as Python's own values, for the public API."""

import logging
from collections.abc import Iterable, Mapping, Sequence

import rdflib
from pyoxigraph import Literal, Triple

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.recording import result_of
from greenkb.base.text import Lang
from greenkb.knowledge.asking import LegalQuery
from greenkb.knowledge.knowledge_base import knowledge_store, load
from greenkb.knowledge.named import find_query
from greenkb.knowledge.sparql.arithmetic import Value
from greenkb.knowledge.triples import HEADER, Turtle
from greenkb.knowledge.verdicts import add_result
from greenkb.model.standard import Standard

logging.getLogger("rdflib.term").setLevel(logging.ERROR)  # it logs a traceback for each ill-typed literal


def ask_for_values(
    text: str, parameters: Mapping[str, str], results: Iterable[Assessment], standards: Sequence[Standard], lang: Lang
) -> list[dict[str, object]] | bool:
    store, query = knowledge_store(standards), find_query(text)
    bindings = query.bindings(parameters, store, lang)
    legal = LegalQuery.of(query.text)
    graph = Turtle(legal.reach)
    for each in results:
        add_result(graph, result_of(each), each.dossier)
    load(store, HEADER + graph.text())
    answer = legal.ask(store, bindings)
    if answer.boolean is not None:
        return answer.boolean
    return [dict(zip(answer.names, map(_python, row), strict=True)) for row in answer.rows]


def _python(value: Value | None) -> object:
    """A Decimal, an int, a bool, a date or the like. Anything else that is bound is text."""
    if value is None or isinstance(value, Triple):
        return None
    if not isinstance(value, Literal):
        return value.value
    converted = rdflib.Literal(value.value, datatype=value.datatype.value).toPython()
    if isinstance(converted, rdflib.Literal):
        return value.value
    return converted
