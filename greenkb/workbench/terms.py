"""The terms of a query's answer as links to their pages."""

from urllib.parse import unquote

from pyoxigraph import NamedNode

from greenkb.base.text import Text, clause_text
from greenkb.knowledge.answers import Row, short
from greenkb.knowledge.sparql.arithmetic import Value
from greenkb.model import iris
from greenkb.pages.blocks import Cell, Link
from greenkb.workbench import wording
from greenkb.workbench.context import link, settings

_OF_A_STANDARD = ("standard", "check", "fact", "option", "reading", "case", "formula", "impact", "product", "citation")


def linked_row(terms: Row, by_label: bool = False) -> list[Cell]:
    """With `by_label`, a page for auditors shows labels where an analyst's table shows ids."""
    return [_linked(term, by_label) for term in terms]


def _linked(term: Value | None, by_label: bool) -> Cell:
    text = short(term)
    if isinstance(term, NamedNode) and term.value.startswith(iris.BASE):
        return _own_term(term.value, Text.of(text), by_label)
    if by_label:
        return wording.LITERALS.get(text, clause_text(text))
    return Text.of(text)


def _own_term(iri: str, text: Text, by_label: bool) -> Cell:
    kind, *path = map(unquote, iri.removeprefix(iris.BASE).split(":"))
    catalog = settings().catalog
    if kind in ("concept", "document") and path:
        return Link(text, link(f"browse.{kind}", name=path[-1]))
    if kind not in _OF_A_STANDARD or not path or path[0] not in catalog.ids():
        return text
    standard = catalog.get(path[0])
    label, anchor = standard.heading.product, None
    if len(path) > 1 and path[1] in standard.checks:
        label, anchor = standard.checks[path[1]].label, path[1]
    if by_label:
        text = label
    return Link(text, link("browse.standard", name=standard.id, _anchor=anchor))
