"""Validate a dossier against its standard's shapes, once for each class of dossiers that they cannot tell apart."""

from collections.abc import Callable, Hashable, Mapping
from functools import lru_cache

from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.values import about
from greenkb.model.size_rules import SizeRule, size_rules
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.validation import diagnostics
from greenkb.validation.classes import class_of, visible_facts
from greenkb.validation.shacl import MISSING, ShapeViolation, component_of, run_shapes, run_value_shapes
from greenkb.validation.shapes import PART_CONSTRAINT, size_constraint
from greenkb.validation.wording import FROM_TO

_ShapesRun = Callable[[Dossier], tuple[ShapeViolation, ...]]
_MOST_CLASSES = 10_000
_SIZE_FAULTS = {
    SizeRule.NOT_NEGATIVE: diagnostics.Negative,
    SizeRule.ABOVE_ZERO: diagnostics.NotAboveZero,
    SizeRule.NOT_ZERO: diagnostics.Zero,
    SizeRule.AT_MOST_THE_WHOLE: diagnostics.AboveHundredPercent,
    SizeRule.WHOLE_NUMBER: diagnostics.NotWhole,
    SizeRule.ABOVE_ABSOLUTE_ZERO: diagnostics.BelowAbsoluteZero,
    SizeRule.ON_THE_PH_SCALE: diagnostics.OffThePhScale,
}


def validate(dossier: Dossier) -> tuple[str, ...]:
    """The facts that the variant needs and the dossier lacks. Raises a Refusal with every fault of the file."""
    errors = list(dossier.errors)
    lacking = []
    for finding in findings_of(dossier):
        if finding.constraint == MISSING:
            lacking.append(finding.fact)
        else:
            errors.append(_problem(finding, dossier))
    if errors:
        raise Refusal(sorted(errors, key=_position))
    return tuple(lacking)


def findings_of(dossier: Dossier) -> tuple[ShapeViolation, ...]:
    return _validator(dossier.standard, run_shapes).findings_of(dossier)


def has_sound_values(dossier: Dossier) -> bool:
    """Whether `validate` would accept it."""
    return not dossier.errors and not _validator(dossier.standard, run_value_shapes).findings_of(dossier)


class _Validator:
    """Remembers the findings of each class of one standard's dossiers."""

    def __init__(self, standard: Standard, run: _ShapesRun) -> None:
        self._run = run
        self._visible = visible_facts(standard)
        self._by_class: dict[Hashable, tuple[ShapeViolation, ...]] = {}

    def findings_of(self, dossier: Dossier) -> tuple[ShapeViolation, ...]:
        key = class_of(dossier.facts, self._visible)
        found = self._by_class.get(key)
        if found is None:
            if len(self._by_class) >= _MOST_CLASSES:
                self._by_class.clear()
            found = self._run(dossier)
            self._by_class[key] = found
        return found


@lru_cache(maxsize=64)
def _validator(standard: Standard, run: _ShapesRun) -> _Validator:
    return _Validator(standard, run)


def _position(problem: Problem) -> tuple[str, int, int]:
    return problem.place.file, problem.place.line, problem.place.column


def _problem(finding: ShapeViolation, dossier: Dossier) -> Problem:
    """A finding in words, at the place of its fact or of its record's field."""
    variables = dossier.standard.variables
    variable = variables[finding.fact]
    if not finding.field:
        return about(_fault(finding, variable, dossier.facts, variables), variable, variable.id)
    record = dossier.facts[finding.fact].records[finding.record - 1]
    fields = {each.id: each for each in variable.fields}
    field = fields[finding.field]
    return about(_fault(finding, field, record, fields), field, f"{variable.id}.{finding.record}.{field.id}")


def _fault(
    finding: ShapeViolation, variable: Variable, facts: Mapping[str, Given], beside: Mapping[str, Variable]
) -> Problem:
    """`beside` are the variables of `facts`, among which a part has its whole."""
    given = facts[variable.id]
    if variable.count:
        return _wrong_count(given, *variable.count)
    if finding.constraint == component_of(PART_CONSTRAINT):
        whole = facts[variable.part_of]
        return diagnostics.PartAboveWhole(
            text=str(given.written),
            whole_id=variable.part_of,
            whole_label=beside[variable.part_of].label,
            whole_text=str(whole.written),
        ).problem(given.place, other=whole.place)
    rules = {component_of(size_constraint(rule)): rule for rule in size_rules(variable)}
    fault = _SIZE_FAULTS[rules[finding.constraint]]
    return fault(text=str(given.written)).problem(given.place)


def _wrong_count(given: Given, least: int, most: int) -> Problem:
    allowed = FROM_TO.format(least=least, most=most)
    if least == most:
        allowed = Text.of(least)
    return diagnostics.WrongRecordCount(count=len(given.records), allowed=allowed).problem(given.place)
