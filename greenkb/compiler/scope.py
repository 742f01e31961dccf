"""What is declared while one standard compiles, and the problems found so far."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeVar

from greenkb.base.numbers import exact
from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import EMPTY, Text, suggest
from greenkb.compiler import diagnostics
from greenkb.language.syntax import Node
from greenkb.model.documents import Document
from greenkb.model.expressions import Number
from greenkb.model.lca import Flow
from greenkb.model.units import NUMBER, Unit, Units
from greenkb.model.variables import Factor, Reading, Term, Variable

T = TypeVar("T")


@dataclass
class Scope:
    problems: list[Problem]
    units: Units
    terms: dict[str, dict[str, Term]]
    documents: dict[str, Document]
    flows: dict[str, Flow]
    variables: dict[str, Variable] = field(default_factory=dict)
    readings: dict[str, Reading] = field(default_factory=dict)
    factors: dict[str, tuple[Unit, tuple[Factor, ...]]] = field(default_factory=dict)
    grades: dict[str, Term] = field(default_factory=dict)
    required_grade: str = ""
    averaging: str | None = None  # the clause of `samples are averaged`
    broken: set[str] = field(default_factory=set)  # names whose declarations failed
    _claimed: dict[tuple[str, str], Place] = field(default_factory=dict)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Note a refusal and go on, so that one run reports every mistake."""
        try:
            yield
        except Refusal as refusal:
            self.problems.extend(refusal.problems)

    def claim(self, space: str, name: Node) -> str:
        """Take a name for one declaration."""
        first = self._claimed.setdefault((space, name.text), name.place)
        if first != name.place:
            message = Text("“{}”声明了两次。", "'{}' is declared twice.").format(name.text)
            raise refuse("duplicate", message, Text("请改名或删去其一。", "Rename or remove one."), name.place, first)
        return name.text

    def look_up(self, name: Node, known: Mapping[str, T], what: Text, declared: Place | None = None) -> T:
        if name.text in known:
            return known[name.text]
        if name.text in self.broken:
            raise Refusal(())  # its declaration has been reported
        message = Text("未知的{}“{}”。", "Unknown {} '{}'.").format(what, name.text)
        raise refuse("unknown-name", message, suggest(name.text, known), name.place, declared)

    def variable(self, name: Node) -> Variable:
        return self.look_up(name, self.variables, Text("名称", "name"))

    def stop_if_broken(self, name: str) -> None:
        """Give up in silence on a name whose declaration has been reported."""
        if name in self.broken:
            raise Refusal(())

    def share(self, figure: Node) -> Number:
        number, unit = self.figure(figure)
        if unit.dimension or unit == NUMBER:
            raise diagnostics.NotAShare().refusal(figure.place)
        return number

    def unit(self, word: Node | None) -> Unit:
        if word and word.text in self.variables and word.text not in (each.symbol for each in self.units.definitions):
            message = Text("“{}”是名称，不是单位。", "'{}' is a name, not a unit.").format(word.text)
            raise refuse(
                "unknown-unit", message, Text("相乘请写 * {}", "To multiply, write * {}").format(word.text), word.place
            )
        return self.units.parse(word.text, word.place) if word and word.text != "number" else NUMBER

    def figure(self, node: Node) -> tuple[Number, Unit]:
        """A figure, perhaps negative, in base units, and the unit that it is written in."""
        if node.kind == "negate":
            number, unit = self.figure(node.parts[1])
            return Number(-number.value, "-" + number.text), unit
        digits = node.one("NUMBER").text
        mantissa, _, exponent = digits.lower().partition("e")
        unit = self.unit(node.find("UNIT"))
        return Number(exact(mantissa, exponent, node.place) * unit.factor, unit.after(digits)), unit


def string(word: Node) -> str:
    return re.sub(r"\\(.)", r"\1", word.text[1:-1])


def strings(node: Node | None) -> tuple[str, ...]:
    return tuple(map(string, node.all("STRING"))) if node else ()


def label(node: Node | None) -> Text:
    """The label of `node`: Chinese then English, or one string for both."""
    if node is None:
        return EMPTY
    texts = strings(node.one("label"))
    return Text(texts[0], texts[-1])


def clause(node: Node | None) -> str:
    word = node.find("CLAUSE") if node else None
    return word.text[1:-1].strip() if word else ""
