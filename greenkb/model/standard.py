"""A standard: its checks, their cases, and everything that they use."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal

from greenkb.base.problems import Place
from greenkb.base.text import EMPTY, Text
from greenkb.model import wording
from greenkb.model.documents import Citation, NormativeDocument
from greenkb.model.editions import Edition, reference_to
from greenkb.model.expressions import Bound, Condition, Expression, Number, Ref, names
from greenkb.model.lca import LcaMethod
from greenkb.model.logic import any_of
from greenkb.model.report_items import ChecklistEntry, ReportItem
from greenkb.model.scoring import Scoring
from greenkb.model.scrutiny import Relation
from greenkb.model.signs import with_true_sign
from greenkb.model.units import Unit, Units
from greenkb.model.variables import Reading, Term, Variable

Status = Literal["pass", "fail", "undetermined", "not_applicable"]
CheckKind = Literal["indicator", "requirement", "advice"]


@dataclass(frozen=True, slots=True)
class Case:
    """One row of a table: where `when` holds, this is what the check asks."""

    when: Condition
    kind: Literal["limit", "require", "not_detected", "each_record", "score", "meets", "not_applicable", "no_limit"]
    clause: str
    place: Place
    otherwise: bool = False
    bounds: tuple[Bound, ...] = ()  # for a graded case, those of the level required
    requirement: Condition | None = None
    grades: tuple[tuple[str, tuple[Bound, ...]], ...] = ()  # best first
    required_grade: str = ""
    citations: tuple[Citation, ...] = ()
    readings: tuple[Reading, ...] = ()
    is_todo: bool = False  # it has no limit because the rule file is unfinished, and not because the text has none
    detection_limit: Bound | None = None  # what the method must reach, where nothing may be detected
    each: "EachRecord | None" = None
    provisos: tuple[tuple[str, Condition], ...] = ()  # what a grade asks beside its bounds, or in place of any
    scoring: Scoring | None = None
    reliance: "Reliance | None" = None

    @property
    def outcome(self) -> tuple[object, ...]:
        """Two cases with equal outcomes judge alike, so it does not matter which of them applies."""
        graded = (self.grades, self.provisos)
        return (self.kind, self.bounds, self.requirement, graded, self.citations, self.detection_limit, self.reliance)

    def proviso(self, grade: str) -> Condition | None:
        return dict(self.provisos).get(grade)

    def grades_among(self, grades: Sequence[str]) -> list[str]:
        """Those of `grades` for which it has a limit or a condition, the best first."""
        return [grade for grade, _ in self.grades if grade in grades]

    def requiring(self, grade: str) -> "Case":
        """The same graded case, where `grade`, one of its own, is the one to reach."""
        if self.kind == "limit":
            return replace(self, required_grade=grade, bounds=dict(self.grades)[grade])
        own = [name for name, _ in self.provisos]
        as_good = [condition for _, condition in self.provisos[: own.index(grade) + 1]]
        return replace(self, required_grade=grade, requirement=any_of(as_good))

    @property
    def levels(self) -> tuple[tuple[str, tuple[Bound, ...]], ...]:
        """The bounds of each grade, or the only bounds under an empty name."""
        return self.grades or (("", self.bounds),)

    @property
    def expressions(self) -> tuple[Expression, ...]:
        """The formulas of its limits at every level, or its requirement."""
        found: list[Expression] = []
        for _, bounds in self.levels:
            found += [bound.formula for bound in bounds]
        if self.requirement:
            found.append(self.requirement)
        found += [condition for _, condition in self.provisos]
        if self.each:
            found += map(Ref, self.each.uses)
        if self.reliance:
            found += map(Ref, self.reliance.uses)
        return tuple(found)


@dataclass(frozen=True, slots=True)
class Reliance:
    """Another standard, judged on the `facts` that it shares with this one.

    It is asked for at `grade`, at the grade that the choice `chosen_by` names, or else as it stands. If it
    `only_refutes`, it can fail the check but does not pass it.
    """

    standard: "Standard"
    facts: tuple[str, ...]
    grade: str = ""
    chosen_by: str = ""
    only_refutes: bool = False

    @property
    def uses(self) -> tuple[str, ...]:
        if self.chosen_by:
            return (self.chosen_by, *self.facts)
        return self.facts


@dataclass(frozen=True)
class Check:
    """An indicator, a basic requirement (shall) or advice (should). A `numeric` one has a variable of its name."""

    id: str
    label: Text
    kind: CheckKind
    place: Place
    cases: tuple[Case, ...]
    numeric: bool = False
    has_value: bool = False  # whether the variable of its name is all that it judges
    attribute: Term | None = None
    stage: Term | None = None
    concept: Term | None = None
    evidence: Term | None = None
    attested: bool = False
    citations: tuple[Citation, ...] = ()
    readings: tuple[Reading, ...] = ()
    waiver: str = ""  # a text input: the dossier's reason why the plant has nothing of the kind to measure
    weight: Fraction | None = None  # of a scored row, as a share of the whole score
    shared_by: Variable | None = None  # the field in proportion to which the records of a list share that weight
    is_limiting: bool = False

    @property
    def binding(self) -> bool:
        """Whether the dossier fails if it does. A scored row counts only through the score."""
        return self.kind != "advice" and self.weight is None

    @cached_property
    def scoring(self) -> Scoring | None:
        """The levels, if it is the check on the overall level."""
        return next((case.scoring for case in self.cases), None)

    @cached_property
    def each(self) -> "EachRecord | None":
        """What it asks of each record, if it is a check on a list."""
        return next((case.each for case in self.cases), None)

    @cached_property
    def variants(self) -> tuple[str, ...]:
        """The variables that choose among its cases."""
        return names(*(case.when for case in self.cases))

    def judged_on(self, case: Case) -> tuple[str, ...]:
        """The variables that one case judges."""
        if case.kind == "not_applicable":
            return ()
        if self.numeric:
            return (self.id, *names(*case.expressions))
        return names(*case.expressions)

    @cached_property
    def uses(self) -> tuple[str, ...]:
        """The variables that choose among its cases, and those that any case judges."""
        found = list(self.variants)
        for case in self.cases:
            found += self.judged_on(case)
        return tuple(dict.fromkeys(found))

    @property
    def has_readings(self) -> bool:
        """Whether it or one of its cases has a reading."""
        return bool(self.readings) or any(case.readings for case in self.cases)


@dataclass(frozen=True, slots=True)
class EachRecord:
    """An ordinary `check`, to be judged on every record of the list `over`.

    It names the list's fields as if they were variables of the standard. `value` is the figure that it limits.
    """

    over: Variable
    check: Check
    value: Variable | None

    @property
    def variables(self) -> dict[str, Variable]:
        """Those that a record adds to the standard's."""
        own = {each.id: each for each in self.over.fields}
        if self.value:
            own[self.value.id] = self.value
        return own

    @property
    def uses(self) -> tuple[str, ...]:
        """The list, and the variables from outside it."""
        named = list(self.check.uses)
        if self.value:
            named += self.value.uses
        own = self.variables
        return tuple(dict.fromkeys((self.over.id, *(name for name in named if name not in own))))


@dataclass(frozen=True, slots=True)
class FunctionalUnit:
    """Results of a life-cycle assessment are for `amount` of the input `of`."""

    amount: Number
    unit: Unit
    of: str


@dataclass(frozen=True, slots=True)
class Todo:
    """Something that the author has yet to write. A standard with one passes no plant."""

    text: Text
    place: Place


@dataclass(frozen=True, slots=True)
class StandardHeading:
    id: str
    product: Text
    place: Place
    title: Text = EMPTY
    designation: str = ""
    issued: str = ""
    aliases: tuple[str, ...] = ()
    notes: tuple[Text, ...] = ()
    functional_unit: FunctionalUnit | None = None
    periods: tuple[Literal["year", "season"], ...] = ()  # what the figures must cover; empty if the text is silent
    period_clause: str = ""
    edition: Edition | None = None


@dataclass(frozen=True, eq=False)
class Standard:
    """`variables` are in declaration order, `order` has each after those it uses."""

    heading: StandardHeading
    digest: str
    sources: Mapping[str, str]  # the digest of each file that it was compiled from
    units: Units = field(repr=False)
    variables: Mapping[str, Variable] = field(repr=False)
    order: tuple[str, ...] = field(repr=False)
    checks: Mapping[str, Check] = field(repr=False)
    grades: tuple[Term, ...] = field(repr=False)
    references: tuple[Citation, ...] = field(repr=False)
    documents: Mapping[str, NormativeDocument] = field(repr=False)
    readings: tuple[Reading, ...] = field(repr=False)
    lca: LcaMethod = field(repr=False)
    report_items: tuple[ReportItem, ...] = field(repr=False)
    relations: tuple[Relation, ...] = field(default=(), repr=False)
    report_checklist: tuple[ChecklistEntry, ...] = field(default=(), repr=False)
    todos: tuple[Todo, ...] = field(default=(), repr=False)
    required_grade: str = ""

    @property
    def id(self) -> str:
        return self.heading.id

    @property
    def name(self) -> Text:
        """The product with the designation and the edition, if it has them."""
        name = self.heading.product
        if self.heading.designation:
            name += f" {self.heading.designation}"
        return self.with_edition(name)

    def with_edition(self, name: Text) -> Text:
        if self.heading.edition is None:
            return name
        return wording.IN_EDITION.format(standard=name, edition=self.heading.edition.name)

    @property
    def edition(self) -> str:
        if self.heading.edition is None:
            return ""
        return self.heading.edition.name

    @property
    def reference(self) -> str:
        """The name by which a dossier asks for this very edition."""
        return reference_to(self.id, self.edition)

    @property
    def facts(self) -> list[Variable]:
        """What a dossier may state."""
        return [variable for variable in self.variables.values() if variable.role != "derived"]

    @cached_property
    def positions(self) -> Mapping[str, int]:
        """Where each variable stands in declaration order."""
        return {name: position for position, name in enumerate(self.variables)}

    def behind(self, *start: str) -> list[Variable]:
        """The named variables and all that they are computed from, each once."""
        found = dict.fromkeys(start)
        queue = list(found)
        for name in queue:
            fresh = [used for used in self.variables[name].uses if used not in found]
            found.update(dict.fromkeys(fresh))
            queue += fresh
        return [self.variables[name] for name in found]

    def only_for(self, variable: Variable) -> list[str]:
        """What `variable` is computed from and nothing else uses."""
        own = {each.id for each in self.behind(*variable.uses)}
        used_elsewhere: set[str] = set()
        for other in self.variables.values():
            if other.id != variable.id and other.id not in own:
                used_elsewhere.update(other.uses)
        for check in self.checks.values():
            used_elsewhere.update(check.uses)
        shared = {each.id for each in self.behind(*(used_elsewhere & own))}
        return [name for name in self.variables if name in own and name not in shared]

    def needed(self, *also: str) -> set[str]:
        """The variables that some check, relation or result uses, with those named and all that these rest on."""
        queue = [*also, *self._named_outright()]
        found: set[str] = set()
        while queue:
            variable = self.variables[queue.pop()]
            if variable.id in found:
                continue
            found.add(variable.id)
            queue += variable.rests_on
            if variable.part_of:
                queue.append(variable.part_of)
        return found

    def _named_outright(self) -> Iterator[str]:
        for variable in self.variables.values():
            if variable.reported or variable.beside:
                yield variable.id
        for check in self.checks.values():
            yield from check.uses
            if check.waiver:
                yield check.waiver
        for relation in self.relations:
            yield from relation.about
            yield from names(relation.when, relation.requirement)
        if self.heading.functional_unit:
            yield self.heading.functional_unit.of

    def for_one_record(self, check: Check) -> "Standard":
        """For a check on each record: this standard with the record's fields as variables, and only that check."""
        return self._for_one_record[check.id]

    @cached_property
    def _for_one_record(self) -> Mapping[str, "Standard"]:
        views = {}
        for name, check in self.checks.items():
            if check.each:
                own = {key: with_true_sign(each, check.each.over) for key, each in check.each.variables.items()}
                variables = {**self.variables, **own}
                views[name] = replace(self, variables=variables, checks={name: check.each.check})
        return views

    def tables(self) -> Iterator[tuple[Check, "Standard"]]:
        """Each check with the cases that the rule file writes for it, and the standard in which those are read."""
        for check in self.checks.values():
            if check.each:
                yield check.each.check, self.for_one_record(check)
            else:
                yield check, self

    def citations(self) -> Iterator[Citation]:
        """Every mention of a document outside the list of references."""
        for variable in self.variables.values():
            yield from variable.citations
            for each in variable.fields:
                yield from each.citations
        for check in self.checks.values():
            yield from check.citations
            for case in check.cases:
                yield from case.citations

    def figures(self, name: str) -> tuple[Fraction, ...]:
        """Every figure that limits the indicator `name` in any variant, in its own unit."""
        return self._figures.get(name, ())

    @cached_property
    def _figures(self) -> Mapping[str, tuple[Fraction, ...]]:
        return {name: tuple(dict.fromkeys(self._figures_of(check))) for name, check in self.checks.items()}

    def _figures_of(self, check: Check) -> Iterator[Fraction]:
        for case in check.cases:
            for formula in case.expressions:
                if isinstance(formula, Number):
                    yield self.variables[check.id].unit.measure(formula.value)

    @cached_property
    def resting_on_readings(self) -> frozenset[str]:
        """The checks that use an input or a factor with a reading of its own."""
        found = set()
        for check in self.checks.values():
            if any(variable.has_readings for variable in self.behind(*check.uses)):
                found.add(check.id)
        return frozenset(found)

    @cached_property
    def with_readings(self) -> frozenset[str]:
        """Those, and the checks with a reading of their own or of a case."""
        return self.resting_on_readings.union(check.id for check in self.checks.values() if check.has_readings)

    @cached_property
    def scored_rows(self) -> Mapping[str, Fraction]:
        """The weight of each check that has one."""
        return {name: check.weight for name, check in self.checks.items() if check.weight is not None}

    @cached_property
    def limiting_rows(self) -> tuple[str, ...]:
        return tuple(name for name, check in self.checks.items() if check.is_limiting)

    def grades_down_to(self, grade: str) -> list[str]:
        """That grade and the better ones, the best first."""
        ids = [each.id for each in self.grades]
        return ids[: ids.index(grade) + 1]

    def grade_label(self, grade: str) -> Text:
        return next(each.label for each in self.grades if each.id == grade)
