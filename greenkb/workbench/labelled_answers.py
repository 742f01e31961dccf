"""The answer to a named query as an auditor reads it: labels and links, and no ids."""

from collections.abc import Mapping
from decimal import Context, Decimal

from greenkb.base.numbers import plain
from greenkb.base.text import Text, clause_text
from greenkb.cases.records import CaseSummary
from greenkb.knowledge.answers import QueryResult, short
from greenkb.knowledge.sparql.arithmetic import Value
from greenkb.pages.blocks import Cell, Grid, Link, words
from greenkb.workbench.context import link, visible_cases
from greenkb.workbench.query_wording import CODES, COLUMNS
from greenkb.workbench.terms import linked_term

Solution = dict[str, Value | None]
_FOR_PROGRAMS = ("label", "code", "case")
_COMPUTED = ("value", "margin", "total")
_SHOWN_DIGITS = Context(prec=6)
_PERCENT_DIGITS = Context(prec=3)


def solutions(table: QueryResult) -> list[Solution]:
    return [dict(zip(table.names, row, strict=True)) for row in table.rows]


def labelled_grid(table: QueryResult) -> Grid:
    """A variable `xLabel` has no column of its own: it stands in that of `x`."""
    names = [name for name in table.names if name not in _FOR_PROGRAMS and not name.endswith("Label")]
    cases = _cases_named_in(table)
    rows = []
    for solution in solutions(table):
        cells = {name: labelled_cell(name, solution) for name in names}
        case = cases.get(short(solution.get("case")))
        if case:
            cells["dossier"] = Link(Text.of(f"{case.name} {case.period}".strip()), link("case.show", case_id=case.id))
        rows.append(list(cells.values()))
    return Grid([COLUMNS.get(name, Text.of(name)) for name in names], rows)


def labelled_cell(name: str, solution: Solution) -> Cell:
    """Only the variables that hold our own codes are translated, so a user's text stays as it is."""
    term = solution[name]
    text, label = short(term), short(solution.get(f"{name}Label"))
    if not text:
        return Text.of(text)
    if name in CODES:
        return CODES[name].get(text, Text.of(text))
    if name == "clause":
        return clause_text(text)
    if name in _COMPUTED:
        return Text.of(plain(_SHOWN_DIGITS.normalize(Decimal(text))))
    if name == "relativeMargin":
        return Text.of(f"{plain(_PERCENT_DIGITS.normalize(Decimal(text) * 100))} %")
    return _with_label(name, linked_term(term, by_label=True), label)


def _with_label(name: str, cell: Cell, label: str) -> Cell:
    """A link has its label already, but that of a document is its designation and lacks the title."""
    if not label:
        return cell
    if not isinstance(cell, Link):
        return Text.of(label)
    if name == "document" and label != words(cell).zh:
        return cell._replace(text=cell.text + f" {label}")
    return cell


def _cases_named_in(table: QueryResult) -> Mapping[str, CaseSummary]:
    store = visible_cases()
    if store is None or "case" not in table.names:
        return {}
    return {case.id: case for case in store.summaries()}
