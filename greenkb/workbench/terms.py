"""The terms of a query's answer as links to their pages."""

from urllib.parse import unquote

from rdflib import URIRef

from greenkb.base.text import Text, clause_text
from greenkb.knowledge.answers import short
from greenkb.model import iris
from greenkb.pages.blocks import Cell, Link
from greenkb.workbench.context import link, settings

_OF_A_STANDARD = ("standard", "check", "fact", "option", "reading", "case", "formula", "impact", "product", "citation")
_WORDS = {
    "reference": Text("列入引用文件", "listed"),
    "method": Text("规定的方法", "prescribed method"),
    "suggested_method": Text("参考方法", "suggested method"),
    "calculation": Text("计算依据", "calculation"),
    "attested": Text("限值所在", "holds the limit"),
    "cites": Text("引用", "cited"),
    "true": Text("是", "yes"),
    "false": Text("否", "no"),
    "range": Text("范围", "range"),
    "<=": Text.of("≤"),
    ">=": Text.of("≥"),
}


def linked(term: object, by_label: bool = False) -> Cell:
    """With `by_label`, a page for auditors shows labels where an analyst's table shows ids."""
    text = Text.of(short(term))
    if not isinstance(term, URIRef) or not term.startswith(iris.BASE):
        return _WORDS.get(text.en, clause_text(text.en)) if by_label else text
    kind, *path = map(unquote, term.removeprefix(iris.BASE).split(":"))
    catalog = settings().catalog
    if kind in ("concept", "document") and path:
        return Link(text, link(f"browse.{kind}", name=path[-1]))
    if kind not in _OF_A_STANDARD or not path or path[0] not in catalog.ids():
        return text
    standard = catalog.get(path[0])
    check = standard.checks.get(path[1]) if path[1:] else None
    label = check.label if check else standard.heading.product
    return Link(
        label if by_label else text, link("browse.standard", name=standard.id, _anchor=check.id if check else None)
    )
