"""A result: the frozen record of one assessment, in one language. These types are the schema of its JSON, format 1.

Every status, value and limit that is shown comes from it, so what is shown is what is stored. Proofs in words and
remedies need the assessment too. A key may be added with a default, and none may go.
"""

import re
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Lang
from greenkb.model.standard import Status

FORMAT = 1
_EXCERPT = 1000  # characters: a whole file may be one line
_FIGURE = re.compile(r"-?[0-9]+(\.[0-9]+)?")

# A decimal, in the table's unit if it has one: exact, or to at least 15 significant digits and on its own side of its limits.
Figure = Annotated[str, Meta(pattern=f"^{_FIGURE.pattern}$")]
Direction = Literal["better", "worse", "unchanged", "within_range", "unknown"]


def number(figure: str) -> Fraction:
    return Fraction(Decimal(figure))


class Location(Struct, frozen=True, kw_only=True, omit_defaults=True):
    file: str = ""
    line: int = 0
    column: int = 0
    excerpt: str = ""
    sheet: str = ""
    cell: str = ""

    @staticmethod
    def of(place: Place) -> "Location":
        return Location(
            file=place.file,
            line=place.line,
            column=place.column,
            excerpt=place.excerpt[:_EXCERPT],
            sheet=place.sheet,
            cell=place.cell,
        )


class Finding(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """An error, a warning, a doubt, or a reason why a check is undetermined. Only a doubt has `checks`."""

    code: str
    message: str
    fact: str = ""
    mend: str = ""
    file: str = ""
    line: int = 0
    column: int = 0
    excerpt: str = ""
    sheet: str = ""
    cell: str = ""
    other: Location | None = None
    doubt: bool = False
    checks: tuple[str, ...] | None = None

    @staticmethod
    def of(problem: Problem, lang: Lang) -> "Finding":
        place, other, checks = problem.place, None, None
        if problem.other:
            other = Location.of(problem.other)
        if problem.doubt:
            checks = problem.checks
        return Finding(
            code=problem.code,
            message=problem.message[lang],
            fact=problem.fact,
            mend=problem.mend[lang],
            file=place.file,
            line=place.line,
            column=place.column,
            excerpt=place.excerpt[:_EXCERPT],
            sheet=place.sheet,
            cell=place.cell,
            other=other,
            doubt=problem.doubt,
            checks=checks,
        )

    @property
    def place(self) -> Place:
        return Place(file=self.file, line=self.line, column=self.column, sheet=self.sheet, cell=self.cell)


class Range(Struct, frozen=True, kw_only=True, omit_defaults=True):
    min: Figure | None = None
    min_exclusive: bool = False
    max: Figure | None = None
    max_exclusive: bool = False

    @property
    def figures(self) -> list[Fraction]:
        return [number(figure) for figure in (self.min, self.max) if figure is not None]


class Grade(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """`reached` is certain. In a score, `at_best` is a better grade that what is unknown could still give."""

    required: str
    reached: str | None
    at_best: str = ""


class LevelResult(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """One level of a score. `score` is certain, and `at_most` is what the `unsettled` rows could raise it to."""

    level: str
    status: Status
    score: Figure
    at_most: Figure | None = None
    needed: Range
    rows: tuple[str, ...]  # those that reach the level or better
    in_part: dict[str, Figure] = {}  # rows of which only some records do, with those records' share of the weight
    unsettled: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()
    limiting_unmet: tuple[str, ...] = ()  # the limiting rows that are not known to be as good as the level asks


class RowToRaise(Struct, frozen=True, kw_only=True):
    id: str
    grade: str


class NextLevel(Struct, frozen=True, kw_only=True):
    """The level above the one reached, the points that it lacks, and the fewest rows that would reach it."""

    level: str
    short_by: Figure
    rows: tuple[RowToRaise, ...]


class BaseFigure(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """An indicator in the base period, and how it has moved since."""

    value: str | None
    interval: str = ""
    ends: Range | None = None
    change: Figure | None
    trend: Direction


class RecordResult(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """One record under a check on each record. `number` counts from 1, and `name` is its first field of text."""

    number: int
    name: str
    status: Status
    value: Figure | None = None
    interval: str = ""
    ends: Range | None = None
    unit: str | None = None
    limit: Range | None = None
    grade: Grade | None = None
    row: int = 0


class RestsOn(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The verdict under another standard that a check rests on, at the `grade` asked for if there is one."""

    standard: str
    edition: str = ""
    grade: str = ""
    status: Status
    checks: tuple["CheckResult", ...]


class CheckResult(Struct, frozen=True, kw_only=True, omit_defaults=True):
    id: str
    kind: Literal["indicator", "requirement", "advice"]
    label: str
    status: Status
    value: str | None  # a figure if there is a unit, and else an option's id
    interval: str = ""  # such as <0.5, in place of a value
    ends: Range | None = None  # those of the interval
    unit: str | None
    limit: Range | None
    clause: str
    missing: tuple[str, ...]
    margin: Figure | None = None
    reasons: tuple[Finding, ...] = ()
    attested: bool = False
    waiver: str = ""  # the dossier's reason why the check does not apply
    measured: tuple[str, ...] = ()  # figures that are kept beside an attested check, as written
    grade: Grade | None = None
    readings: tuple[str, ...] = ()
    base: BaseFigure | None = None
    row: int = 0  # the case that applied, counted from 1, where the check has several
    records: tuple[RecordResult, ...] = ()
    failing: tuple[str, ...] = ()  # the records that fail, by name, or as #3 where one has none
    weight: Figure | None = None  # of a scored row
    limiting: bool = False
    levels: tuple[LevelResult, ...] = ()  # of the check on the overall level, the best first
    next_level: NextLevel | None = None
    rests_on: RestsOn | None = None

    def __post_init__(self) -> None:
        if self.unit is not None and self.value is not None and not _FIGURE.fullmatch(self.value):
            raise ValueError("a value with a unit must be a decimal")

    @property
    def is_binding(self) -> bool:
        return self.kind != "advice" and self.weight is None


class Reported(Struct, frozen=True, kw_only=True, omit_defaults=True):
    id: str
    value: Figure | None
    interval: str = ""
    ends: Range | None = None
    unit: str


class Confirmation(Struct, frozen=True, kw_only=True):
    """`lifted` has the codes of the doubts and implausibilities that the reason lifted."""

    fact: str
    reason: str
    lifted: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()


class ProofStep(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A given fact has its place, and an absent one only its rule. Any other step has premises and a clause."""

    rule: str
    place: str | None = None
    premises: tuple[str, ...] | None = None
    clause: str | None = None
    conclusion: str | None = None
    unrounded: str | None = None  # what the conclusion was before the standard had it rounded


class Digests(Struct, frozen=True, kw_only=True):
    dossier: str
    rules: str


class BasePeriod(Struct, frozen=True, kw_only=True):
    dossier: str
    period: str


class Result(Struct, frozen=True, kw_only=True):
    format: int
    standard: str
    edition: str | UnsetType = UNSET  # unset for a standard with no editions
    dossier: str
    status: Status
    engine: str
    strict: bool
    all_evidence: bool | UnsetType = UNSET  # unset in results from before doubts were raised
    checks: tuple[CheckResult, ...]
    reported: tuple[Reported, ...]
    missing: tuple[str, ...]
    missing_evidence: tuple[str, ...]
    warnings: tuple[Finding, ...]
    confirmations: tuple[Confirmation, ...] = ()
    notes: tuple[str, ...]
    input: dict[str, Any]  # the dossier as written, which a replay binds again
    proof: dict[str, ProofStep]
    digests: Digests
    base: BasePeriod | UnsetType = UNSET

    @property
    def has_base(self) -> bool:
        return self.base is not UNSET

    @property
    def doubts(self) -> list[Finding]:
        return [warning for warning in self.warnings if warning.doubt]


class RefusedResult(Struct, frozen=True, kw_only=True):
    """A dossier that was not assessed. The empty lists are for scripts that read every result alike."""

    format: int
    standard: str | None
    dossier: str
    status: Literal["invalid"]
    errors: tuple[Finding, ...]
    checks: tuple[CheckResult, ...] = ()
    missing: tuple[str, ...] = ()
    warnings: tuple[Finding, ...] = ()
