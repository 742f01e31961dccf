"""Compile the `standard` declaration."""

from typing import Literal

from greenkb.compiler import diagnostics, wording
from greenkb.compiler.details import Details
from greenkb.compiler.reliance_diagnostics import UnfitEdition
from greenkb.compiler.scope import Scope, clause, label, string
from greenkb.language.syntax import Node
from greenkb.model.editions import Edition, read_edition
from greenkb.model.standard import FunctionalUnit, StandardHeading

OF_A_HEADING = ("title", "designation", "edition", "issued", "note", "functional_unit", "samples", "period", "also")
_PERIODS: dict[str, Literal["year", "season"]] = {"year": "year", "season": "season"}


def compile_heading(node: Node, details: Details, scope: Scope) -> StandardHeading:
    functional_unit = None
    with scope.attempt():
        functional_unit = _functional_unit(details.get("functional_unit"), scope)
    edition = None
    with scope.attempt():
        edition = _edition(details.get("edition"))
    periods = []
    for name in details.parts("period", "NAME"):
        with scope.attempt():
            periods.append(scope.look_up(name, _PERIODS, wording.PERIOD))
    return StandardHeading(
        id=node.name.text,
        product=label(node),
        place=node.place,
        title=label(details.get("title") or node),
        designation="".join(details.texts("designation")),
        issued="".join(details.texts("issued")),
        aliases=details.texts("also"),
        notes=tuple(label(note) for note in details.all("note")),
        functional_unit=functional_unit,
        periods=tuple(dict.fromkeys(periods)),
        period_clause=clause(details.get("period")),
        edition=edition,
    )


def _edition(line: Node | None) -> Edition | None:
    if line is None:
        return None
    edition = read_edition(string(line.one("STRING")), line.one("DATE").text)
    if edition is None:
        raise UnfitEdition().refusal(line.place)
    return edition


def _functional_unit(line: Node | None, scope: Scope) -> FunctionalUnit | None:
    if line is None:
        return None
    amount, unit = scope.figure(line.one("figure"))
    product = scope.variable(line.name)
    if product.kind != "quantity" or not unit.fits(product.unit) or amount.value == 0:
        unfit = diagnostics.UnfitFunctionalUnit(name=product.id, amount=product.unit.after("1"))
        raise unfit.refusal(line.place, other=product.place)
    return FunctionalUnit(amount, unit, product.id)
