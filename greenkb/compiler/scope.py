"""What is declared while one standard compiles, and the problems found so far."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeVar

from greenkb.base.numbers import exact
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import EMPTY, Text, suggest
from greenkb.compiler import diagnostics, formula_diagnostics, wording
from greenkb.language.syntax import Node
from greenkb.model.documents import NormativeDocument
from greenkb.model.expressions import Number
from greenkb.model.lca import Flow
from greenkb.model.standard import Standard
from greenkb.model.units import NUMBER, Unit, Units
from greenkb.model.variables import Factor, Reading, Term, Variable

T = TypeVar("T")
_MOST_DIGITS_OF_A_COUNT = 6


@dataclass(frozen=True, slots=True)
class FactorTable:
    """Each of its `factors` converts an item to `unit`."""

    unit: Unit
    factors: tuple[Factor, ...]


@dataclass
class Scope:
    units: Units
    terms: dict[str, dict[str, Term]]  # by kind, then by id
    documents: dict[str, NormativeDocument]
    flows: dict[str, Flow]
    problems: list[Problem] = field(default_factory=list)
    variables: dict[str, Variable] = field(default_factory=dict)
    readings: dict[str, Reading] = field(default_factory=dict)
    factor_tables: dict[str, FactorTable] = field(default_factory=dict)
    grades: dict[str, Term] = field(default_factory=dict)
    required_grade: str = ""
    averaging: str | None = None  # the clause of `samples are averaged`
    choices: dict[str, Node] = field(default_factory=dict)  # their declarations, for the values of their type
    cited: dict[str, Standard] = field(default_factory=dict)  # those that checks rest on, by the file's name
    broken: set[str] = field(default_factory=set)  # names whose declarations failed
    _claimed: dict[tuple[str, str], Place] = field(default_factory=dict)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Note a refusal and go on, so that one run reports every mistake."""
        try:
            yield
        except Refusal as refusal:
            self.problems.extend(refusal.problems)

    def claim(self, namespace: str, name: Node) -> str:
        """Take a name for one declaration."""
        first = self._claimed.setdefault((namespace, name.text), name.place)
        if first != name.place:
            raise diagnostics.DeclaredTwice(name=name.text).refusal(name.place, other=first)
        return name.text

    def look_up(self, name: Node, known: Mapping[str, T], what: Text, declared: Place | None = None) -> T:
        """What `name` stands for among the `known`. For the message, `what` they are and where they are `declared`."""
        if name.text in known:
            return known[name.text]
        self.stop_if_broken(name.text)
        unknown = diagnostics.UndeclaredName(what=what, name=name.text, suggestion=suggest(name.text, known))
        raise unknown.refusal(name.place, other=declared)

    def word_among(self, name: Node, words: tuple[str, ...], what: Text) -> str:
        """`name`, if it is one of a fixed set of `words`."""
        return self.look_up(name, {word: word for word in words}, what)

    def variable(self, name: Node) -> Variable:
        return self.look_up(name, self.variables, wording.NAME)

    def stop_if_broken(self, name: str) -> None:
        """Give up in silence on a name whose declaration has been reported."""
        if name in self.broken:
            raise Refusal(())

    def unit(self, word: Node | None) -> Unit:
        """The unit that `word` spells. With no word, a figure is a plain number."""
        if word is None:
            return NUMBER
        if word.text in self.variables and all(word.text != each.symbol for each in self.units.definitions):
            raise formula_diagnostics.NameAsUnit(name=word.text).refusal(word.place)
        if word.text == "number":
            return NUMBER
        return self.units.parse(word.text, word.place)

    def kind_named_by(self, word: Node) -> str:
        """`yes/no`, `text`, `date`, `choice` or `unit`, for the word after a declaration's colon."""
        if word.text in ("yes/no", "text"):
            return word.text
        if any(word.text == each.symbol for each in self.units.definitions):
            return "unit"
        if word.text == "date" and self.units.find(word.text) is None:
            return "date"
        if word.text in self.choices and word.text != "number" and self.units.find(word.text) is None:
            return "choice"
        return "unit"

    def figure(self, node: Node) -> tuple[Number, Unit]:
        """A figure, perhaps negative, in base units, and the unit that it is written in."""
        if node.kind == "negate":
            number, unit = self.figure(node.parts[1])
            return number.negated(), unit
        digits = node.one("NUMBER")
        unit = self.unit(node.find("UNIT"))
        return Number.printed_in(unit, exact_number(digits, node.place) * unit.factor, digits.text), unit

    def share(self, figure: Node) -> Number:
        """A figure in % or the like."""
        number, unit = self.figure(figure)
        if unit.dimension or unit == NUMBER:
            raise diagnostics.NotAShare().refusal(figure.place)
        return number


def exact_number(digits: Node, place: Place) -> Fraction:
    mantissa, _, exponent = digits.text.lower().partition("e")
    return exact(mantissa, exponent, place)


def whole_number(digits: Node) -> int:
    if not digits.text.isdigit() or len(digits.text) > _MOST_DIGITS_OF_A_COUNT:
        raise diagnostics.NotAWholeNumber().refusal(digits.place)
    return int(digits.text)


def string(word: Node) -> str:
    """The text between the quotes, without its escapes."""
    return re.sub(r"\\(.)", r"\1", word.text[1:-1])


def strings(node: Node | None) -> tuple[str, ...]:
    if node is None:
        return ()
    return tuple(string(word) for word in node.all("STRING"))


def label(node: Node | None) -> Text:
    """The label of `node`: Chinese then English, or one string for both."""
    if node is None:
        return EMPTY
    texts = strings(node.one("label"))
    return Text(texts[0], texts[-1])


def clause(node: Node | None) -> str:
    """The clause that ends the line of `node`, if it has one."""
    if node is None:
        return ""
    word = node.find("CLAUSE")
    if word is None:
        return ""
    return word.text[1:-1].strip()
