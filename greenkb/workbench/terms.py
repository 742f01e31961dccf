"""The terms of a query's answer as links to their pages."""

from urllib.parse import unquote

from pyoxigraph import NamedNode

from greenkb.base.text import Text
from greenkb.knowledge.answers import short
from greenkb.knowledge.sparql.arithmetic import Value
from greenkb.model import iris
from greenkb.pages.blocks import Cell, Link
from greenkb.workbench.context import link, settings
from greenkb.workbench.in_use import documents_in_use

_OF_A_STANDARD = ("standard", "check", "fact", "option", "reading", "case", "formula", "impact", "product", "citation")


def linked_term(term: Value | None, by_label: bool = False) -> Cell:
    """With `by_label`, a page for auditors shows labels where an analyst's table shows ids."""
    text = Text.of(short(term))
    if isinstance(term, NamedNode) and term.value.startswith(iris.BASE):
        return _own_term(term.value, text, by_label)
    return text


def _own_term(iri: str, text: Text, by_label: bool) -> Cell:
    kind, *path = map(unquote, iri.removeprefix(iris.BASE).split(":"))
    if kind == "document" and path and by_label:
        text = _designation(path[-1])
    if kind in ("concept", "document") and path:
        return Link(text, link(f"browse.{kind}", name=path[-1]))
    if kind in _OF_A_STANDARD and path:
        return _part_of_standard(path, text, by_label)
    return text


def _part_of_standard(path: list[str], text: Text, by_label: bool) -> Cell:
    """A stored result may be of a standard that is not served, and that has no page."""
    catalog = settings().catalog
    if path[0] not in catalog.ids():
        return text
    standard = catalog.get(path[0])
    label, anchor = standard.heading.product, None
    if len(path) > 1 and path[1] in standard.checks:
        label, anchor = standard.checks[path[1]].label, path[1]
    if by_label:
        text = label
    return Link(text, link("browse.standard", name=standard.id, _anchor=anchor))


def _designation(key: str) -> Text:
    document = documents_in_use().get(key)
    if document is None:
        return Text.of(key)
    return Text.of(document.designation)
