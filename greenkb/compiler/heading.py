"""Compile the `standard` declaration."""

from typing import Literal

from greenkb.base.problems import refuse
from greenkb.base.text import Text
from greenkb.compiler.details import Details
from greenkb.compiler.scope import Scope, clause, label
from greenkb.language.syntax import Node
from greenkb.model.standard import FunctionalUnit, Heading

HEADING = ("title", "designation", "issued", "note", "functional_unit", "samples", "period", "also")
_PERIODS: dict[str, Literal["year", "season"]] = {"year": "year", "season": "season"}


def compile_heading(node: Node, details: Details, scope: Scope) -> Heading:
    functional_unit = None
    with scope.attempt():
        if line := details.get("functional_unit"):
            functional_unit = _functional_unit(line, scope)
    periods: list[Literal["year", "season"]] = []
    for line in details.all("period"):
        with scope.attempt():
            periods = [scope.look_up(name, _PERIODS, Text("统计期", "period")) for name in line.all("NAME")]
    return Heading(
        node.one("NAME").text,
        label(node),
        node.place,
        label(details.get("title") or node),
        "".join(details.aliases("designation")),
        "".join(details.aliases("issued")),
        details.aliases(),
        tuple(map(label, details.all("note"))),
        functional_unit,
        tuple(periods),
        clause(details.get("period")),
    )


def _functional_unit(line: Node, scope: Scope) -> FunctionalUnit:
    amount, unit = scope.figure(line.one("figure"))
    of = scope.look_up(line.one("NAME"), scope.variables, Text("名称", "name"))
    if of.kind != "quantity" or not unit.fits(of.unit) or not amount.value:
        message = Text("功能单位应是“{}”的一个正数量。", "The functional unit must be a positive amount of '{}'.")
        mend = Text.of(f"functional unit {of.unit.after('1')} of {of.id}")
        raise refuse("dimension", message.format(of.id), mend, line.place, of.place)
    return FunctionalUnit(amount, unit, of.id)
