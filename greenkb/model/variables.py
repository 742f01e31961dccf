"""What a dossier can state and what is derived from it."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import Literal

from greenkb.base.days import days_text
from greenkb.base.intervals import Amount, Interval
from greenkb.base.numbers import plain
from greenkb.base.problems import NOWHERE, Place
from greenkb.base.rounding import to_multiple, to_significant
from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.model import language_wording, wording
from greenkb.model.documents import Citation
from greenkb.model.expressions import Condition, Expression, Formula, Number, fields_read, names
from greenkb.model.scrutiny import Agreement, DoubtSetting, PlausibleRange
from greenkb.model.units import NUMBER, Unit


@dataclass(frozen=True, slots=True)
class Term:
    """A named thing with two labels: an option, a stage, a concept, a kind of evidence."""

    id: str
    label: Text
    aliases: tuple[str, ...] = ()
    unit: str = ""  # a concept's common unit
    own: bool = False  # declared in a rule file, not in the ontology

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.id, self.label.zh, self.label.en, *self.aliases)


@dataclass(frozen=True, slots=True)
class Reading:
    """A place where the text is wrong, silent or unclear, and what we apply instead."""

    id: str
    printed: Text
    applied: Text
    because: Text
    clause: str
    acknowledges: tuple[str, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class Guard:
    """A computed value stands only where `condition` holds."""

    condition: Condition
    because: Text
    clause: str


@dataclass(frozen=True)
class Derivation:
    """How a value is computed. If `optional`, a dossier is expected to state the value itself."""

    formula: Formula
    clause: str
    optional: bool = False
    guards: tuple[Guard, ...] = ()

    @property
    def expressions(self) -> tuple[Expression, ...]:
        return (self.formula, *(guard.condition for guard in self.guards))

    @cached_property
    def uses(self) -> tuple[str, ...]:
        return names(*self.expressions)


@dataclass(frozen=True, slots=True)
class Rounding:
    """By GB/T 8170, to so many decimal places in the variable's own unit, or to so many significant digits."""

    digits: int
    is_significant: bool
    clause: str

    def apply(self, amount: Amount, unit: Unit) -> Amount:
        """`amount` and the result are in base units."""
        if self.is_significant:
            return to_significant(unit.measure(amount), self.digits) * unit.factor
        return to_multiple(amount, unit.factor / 10**self.digits)

    @property
    def words(self) -> Text:
        if self.is_significant:
            return wording.TO_SIGNIFICANT_DIGITS.format(digits=self.digits)
        return wording.TO_PLACES.format(digits=self.digits, step=plain(Decimal(1).scaleb(-self.digits)))


@dataclass(frozen=True, slots=True)
class Factor:
    """What one item converts by. With no `constant`, the dossier must give its own."""

    item: Term
    unit: Unit
    constant: Number | None
    clause: str
    plausible: tuple[PlausibleRange, ...] = ()
    readings: tuple[Reading, ...] = ()
    flows: tuple[str, ...] = ()  # the flows of an inventory that this item would be listed as


class Lever(StrEnum):
    """Whether a plant would change a figure in order to pass, and which way. Its value is a rule file's spelling."""

    EITHER_WAY = "lever"
    DOWN = "lever down"
    UP = "lever up"
    NONE = "no lever"


@dataclass(frozen=True, slots=True)
class Variable:
    id: str
    label: Text
    # A measure is a quantity whose unit the dossier chooses.
    kind: Literal["quantity", "measure", "yes_no", "choice", "choices", "text", "date", "list"]
    role: Literal["input", "derived", "indicator"]
    place: Place = NOWHERE
    aliases: tuple[str, ...] = ()
    unit: Unit = NUMBER
    options: tuple[Term, ...] = ()
    ordered: bool = False
    derivation: Derivation | None = None
    measured: bool = False
    averaged: bool = False
    averaging_clause: str = ""
    reported: bool = False
    signed: bool = False  # as the rule file says; `size_rules.may_be_negative` has the whole rule
    nonzero: bool = False
    unbounded: bool = False
    whole: bool = False
    part_of: str = ""
    plausible: tuple[PlausibleRange, ...] = ()
    accepts: tuple[tuple[Unit, Unit], ...] = ()
    citations: tuple[Citation, ...] = ()
    readings: tuple[Reading, ...] = ()
    fields: tuple["Variable", ...] = ()
    count: tuple[int, int] | None = None
    factors: tuple[Factor, ...] = ()
    qualifier: Text = EMPTY  # how the text wants it reckoned, such as on a dry basis
    counted_sample: Literal["mean", "lowest", "highest"] = "mean"  # of several, where it is `averaged`
    agreement: Agreement | None = None
    doubt_setting: DoubtSetting | None = None
    flows: tuple[str, ...] = ()  # the flows of an inventory that add up to the same amount
    shown_by_inventory: bool = False  # a yes that an inventory in the dossier is evidence for
    beside: str = ""  # a figure that is not judged, but shown beside this attested check
    rounding: Rounding | None = None  # before it is compared or used
    lever: Lever | None = None  # None where the rule file does not say

    def rounded(self, amount: Amount) -> Amount:
        if self.rounding is None:
            return amount
        return self.rounding.apply(amount, self.unit)

    @property
    def spellings(self) -> tuple[str, ...]:
        """Every name that a dossier may use, the id first. Forms print the label with its qualifier."""
        spellings = (self.id, self.label.zh, self.label.en, *self.aliases)
        if not self.qualifier:
            return spellings
        qualified = wording.QUALIFIED.format(label=self.label, qualifier=self.qualifier)
        return (*spellings, qualified.zh, qualified.en)

    @property
    def is_share(self) -> bool:
        """Whether it is a share or a content, and so cannot be above 100 %."""
        if self.kind != "quantity" or self.unbounded:
            return False
        is_content = self.measured and self.unit != NUMBER and not self.unit.dimension
        return is_content or self.unit.symbol == "%"

    @property
    def uses(self) -> tuple[str, ...]:
        """The variables that its value is computed from."""
        if self.derivation is None:
            return ()
        return self.derivation.uses

    @property
    def rests_on(self) -> tuple[str, ...]:
        """Those, and the variables that say which of its plausible ranges hold."""
        return (*self.uses, *names(*(each.when for each in self.plausible)))

    @property
    def has_readings(self) -> bool:
        """Whether it or one of its factors has a reading."""
        return bool(self.readings) or any(factor.readings for factor in self.factors)

    @property
    def stated_fields(self) -> tuple["Variable", ...]:
        """The fields of a list that a dossier gives; the others are computed."""
        return tuple(each for each in self.fields if each.role == "input")

    def stated_behind(self, names: Iterable[str]) -> set[str]:
        """The stated fields of a list that are among those named, or that those are computed from."""
        wanted = set(names)
        for each in reversed(self.fields):  # a field names only those above it
            if each.id in wanted and each.derivation:
                wanted.update(fields_read(each.derivation.formula))
        return {each.id for each in self.stated_fields if each.id in wanted}

    def field(self, name: str) -> "Variable":
        return next(each for each in self.fields if each.id == name)

    def value_label(self, value: object) -> Text:
        """The label of an option, those of a set of them, or a date; empty for any other value."""
        if self.kind == "date" and isinstance(value, Fraction | Interval):
            return Text.of(days_text(value))
        if isinstance(value, frozenset):
            return COMMA.join(each.label for each in self.options if each.id in value)
        return COMMA.join(each.label for each in self.options if each.id == value)


YES = Term("yes", language_wording.YES, ("y", "true", "符合", "满足", "合格", "达标", "√", "✓", "✔", "☑"))
NO = Term("no", language_wording.NO, ("n", "false", "不符合", "不满足", "不合格", "不达标", "×", "✗", "✘", "☒"))
