"""Formulas, conditions and limits in words: with labels, with names, or with the figures put in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from greenkb.base.comparators import Comparator
from greenkb.base.numbers import decimal_text
from greenkb.base.text import COMMA, EMPTY, OR, SEMICOLON, Text
from greenkb.model import wording
from greenkb.model.editions import Edition
from greenkb.model.expressions import (
    ALWAYS,
    Aggregate,
    All,
    AnyOf,
    Bound,
    ByCases,
    Compare,
    Condition,
    Conditional,
    Expression,
    Has,
    Is,
    Not,
    Number,
    OneIf,
    Operation,
    Ref,
    Total,
    ValueCase,
    YesIf,
)
from greenkb.model.functions import FUNCTIONS, Dimensions, Form
from greenkb.model.logic import Answer, Assignment, Subject
from greenkb.model.scrutiny import Basis
from greenkb.model.standard import Case, Check, EachRecord, Reliance, Standard, StandardHeading
from greenkb.model.units import Unit
from greenkb.model.variables import Variable

STATUS = {
    "pass": wording.PASS,
    "fail": wording.FAIL,
    "undetermined": wording.UNDETERMINED,
    "not_applicable": wording.NOT_APPLICABLE,
    "invalid": wording.REFUSED,
}
MARK = {"pass": "✓", "fail": "✗", "undetermined": "?", "not_applicable": "–", "invalid": "!"}
KIND = {"indicator": wording.INDICATOR, "requirement": wording.REQUIREMENT, "advice": wording.ADVICE}
BASIS = {
    Basis.MASS_BALANCE: wording.MASS_BALANCE,
    Basis.JUDGEMENT: wording.OUR_JUDGEMENT,
    Basis.TEXT: wording.FROM_THE_TEXT,
}

# How tightly each kind of phrase binds. The infix operators lie between a comparison and a single term.
_CONDITIONAL = -3
_EITHER = -2
_BOTH = -1
_COMPARISON = 0
_PREFIXED = FUNCTIONS["*"].precedence
_TERM = max(function.precedence for function in FUNCTIONS.values()) + 1

_MOST_OPTIONS_LISTED = 6


class _Phrase(NamedTuple):
    text: Text
    precedence: int


@dataclass(frozen=True, slots=True)
class Phraser:
    """Puts expressions into words. `figure` may supply the words for a part, such as its value."""

    variables: Mapping[str, Variable]
    figure: Callable[[Expression], Text | None] = lambda _: None
    records: Variable | None = None

    def __call__(self, expression: Expression) -> Text:
        return self._phrase(expression).text

    def variable(self, ref: Ref) -> Variable:
        if ref.in_record and self.records:
            return self.records.field(ref.name)
        return self.variables[ref.name]

    def _operand(self, expression: Expression, precedence: int) -> Text:
        """The words, in brackets if they bind less tightly than `precedence`."""
        phrase = self._phrase(expression)
        if phrase.precedence < precedence:
            return Text.of("({})").format(phrase.text)
        return phrase.text

    def _phrase(self, expression: Expression) -> _Phrase:
        supplied = self.figure(expression)
        if supplied is not None:
            return _Phrase(supplied, _TERM)
        match expression:
            case Number(_, text):
                return _Phrase(Text.of(text), _TERM)
            case Ref():
                return _Phrase(self.variable(expression).label, _TERM)
            case Operation():
                return self._operation(expression)
            case Aggregate(function, body, over, where):
                in_records = replace(self, records=self.variable(over))
                return self._over_records(function, in_records(body), over, where)
            case Total(over, where):
                return self._over_records("sum", wording.AMOUNT_TIMES_FACTOR, over, where)
            case Conditional(condition, then, otherwise):
                words = wording.IF_THEN_ELSE.format(
                    condition=self(condition), then=self(then), otherwise=self(otherwise)
                )
                return _Phrase(words, _CONDITIONAL)
            case ByCases(cases):
                return _Phrase(SEMICOLON.join(map(self.value_case, cases)), _CONDITIONAL)
            case OneIf(condition) | YesIf(condition):
                return self._phrase(condition)
        return self._condition(expression)

    def value_case(self, case: ValueCase) -> Text:
        condition, value = wording.OTHER_VARIANTS, wording.NO_VALUE
        if case.when == ALWAYS:
            condition = wording.ALL_VARIANTS
        elif not case.otherwise:
            condition = self(case.when)
        if case.formula:
            value = self(case.formula)
        return wording.CASE_AND_OUTCOME.format(condition=condition, outcome=value)

    def _operation(self, operation: Operation) -> _Phrase:
        function = FUNCTIONS[operation.operator]
        first = operation.operands[0]
        if not function.wording:  # the conversion of a bare formula to its unit goes unsaid
            return self._phrase(first)
        if Form.INFIX in function.forms:
            left = self._operand(first, function.precedence)
            if function.dimensions is Dimensions.POWER:  # or a unit alone would seem to be raised
                left = Text.of("({})").format(self(first))
            right = self._operand(operation.operands[1], function.precedence + 1)
            return _Phrase(Text.of(" ").join((left, function.wording, right)), function.precedence)
        if Form.PREFIX in function.forms:
            return _Phrase(function.wording + self._operand(first, _TERM), _PREFIXED)
        arguments = Text.of(", ").join(map(self, operation.operands))
        return _Phrase(Text.of("{}({})").format(function.wording, arguments), _TERM)

    def _over_records(self, function: str, body: Text, over: Ref, where: Condition | None) -> _Phrase:
        only = EMPTY
        if where:
            in_records = replace(self, records=self.variable(over))
            only = wording.ONLY_WHERE.format(condition=in_records(where))
        name = FUNCTIONS[function].wording
        return _Phrase(wording.OVER_RECORDS.format(function=name, body=body, records=self(over), only=only), _TERM)

    def _condition(self, condition: Condition) -> _Phrase:
        match condition:
            case Is(ref, options):
                return _Phrase(_choice_text(self.variable(ref), options), _COMPARISON)
            case Has(ref, option):
                variable = self.variable(ref)
                words = wording.INCLUDES.format(choices=variable.label, option=variable.value_label(option))
                return _Phrase(words, _COMPARISON)
            case Compare(left, comparator, right):
                return _Phrase(self(left) + f" {comparator.symbol} " + self(right), _COMPARISON)
            case Not(operand):
                return self._negation(operand)
            case All(operands):
                return _Phrase(wording.AND.join(self._operand(each, _BOTH) for each in operands), _BOTH)
            case AnyOf(operands):
                return _Phrase(wording.OR_ELSE.join(self._operand(each, _COMPARISON) for each in operands), _EITHER)

    def _negation(self, denied: Condition) -> _Phrase:
        if isinstance(denied, Is):
            others = tuple(each.id for each in self.variable(denied.ref).options if each.id not in denied.options)
            return self._phrase(Is(denied.ref, others))
        return _Phrase(wording.NOT.format(condition=self(denied)), _COMPARISON)


def _choice_text(variable: Variable, options: Sequence[str]) -> Text:
    """The options that are meant, or those that are not where that is much shorter."""
    others = [each.label for each in variable.options if each.id not in options]
    if len(options) > _MOST_OPTIONS_LISTED and 0 < len(others) < len(options):
        return wording.IS_NOT.format(choice=variable.label, options=OR.join(others))
    return wording.IS.format(choice=variable.label, options=OR.join(map(variable.value_label, options)))


def by_id(part: Expression) -> Text | None:
    """For a Phraser that writes ids in place of labels."""
    if isinstance(part, Ref):
        return Text.of(part.name)
    return None


def qualified_label(variable: Variable) -> Text:
    """The label with the text's qualifier, such as on a dry basis: for wherever a figure is asked for."""
    if not variable.qualifier:
        return variable.label
    return wording.QUALIFIED.format(label=variable.label, qualifier=variable.qualifier)


def periods_text(heading: StandardHeading) -> Text:
    """What a dossier's figures must cover."""
    return OR.join(wording.PERIODS[each] for each in heading.periods)


def limit_text(bounds: Sequence[Bound], unit: Unit | None = None) -> str:
    """`≤ 1.30 t/t` or `19.0～19.6 %`, with the figures as printed."""
    if [bound.comparator for bound in bounds] == [Comparator.AT_LEAST, Comparator.AT_MOST]:
        text = f"{bounds[0].printed}～{bounds[1].printed}"
    else:
        text = ", ".join(f"{bound.comparator.symbol} {bound.printed}" for bound in bounds)
    if unit:
        return unit.after(text)
    return text


def bounds_text(bounds: Sequence[Bound], unit: Unit | None, standard: Standard) -> Text:
    """As `limit_text`, with any formula in words."""
    if all(isinstance(bound.formula, Number) for bound in bounds):
        return Text.of(limit_text(bounds, unit))
    words = Phraser(standard.variables)
    text = Text.of(", ").join(Text.of(f"{bound.comparator.symbol} ") + words(bound.formula) for bound in bounds)
    if unit and unit.symbol:
        return wording.IN_UNIT.format(limit=text, unit=unit.symbol)
    return text


def condition_text(when: Condition, standard: Standard) -> Text:
    if when == ALWAYS:
        return wording.ALL_VARIANTS
    return Phraser(standard.variables)(when)


def variant_text(case: Case, standard: Standard) -> Text:
    if case.otherwise and case.when != ALWAYS:
        return wording.OTHER_VARIANTS
    return condition_text(case.when, standard)


def demand_text(case: Case, check: Check, standard: Standard, with_unit: bool = True) -> Text:
    """What one case asks."""
    if case.reliance is None:
        return _own_demand_text(case, check, standard, with_unit)
    other = reliance_text(case.reliance, standard)
    if case.reliance.only_refutes:
        return wording.NOT_REFUTED.format(demand=_own_demand_text(case, check, standard, with_unit), standard=other)
    return wording.MEETS.format(standard=other)


def reliance_text(reliance: Reliance, standard: Standard) -> Text:
    """The other standard, with the grade that is asked of it."""
    if reliance.chosen_by:
        choice = standard.variables[reliance.chosen_by].label
        return wording.STANDARD_AT_CHOICE.format(standard=reliance.standard.name, choice=choice)
    return standard_at_grade(reliance.standard, reliance.grade)


def edition_text(edition: Edition) -> Text:
    return wording.EDITION.format(edition=edition.name, since=edition.since)


def standard_at_grade(standard: Standard, grade: str) -> Text:
    if not grade:
        return standard.name
    return wording.STANDARD_AT_GRADE.format(standard=standard.name, grade=standard.grade_label(grade))


def _own_demand_text(case: Case, check: Check, standard: Standard, with_unit: bool) -> Text:
    unit = None
    if check.numeric and with_unit:
        unit = standard.variables[check.id].unit
    if case.each:
        return _each_record_text(case.each, standard.for_one_record(check))
    if case.scoring:
        return standard.grade_label(case.required_grade)
    if case.kind == "not_detected":
        return _not_detected_text(case, unit)
    if case.grades:
        return _grades_text(case, unit, standard)
    if case.kind == "limit":
        return bounds_text(case.bounds, unit, standard)
    return _requirement_text(case, check, standard)


def _requirement_text(case: Case, check: Check, standard: Standard) -> Text:
    if isinstance(case.requirement, Is) and case.requirement.ref.name == check.id:
        return OR.join(map(standard.variables[check.id].value_label, case.requirement.options))
    if case.requirement:
        return Phraser(standard.variables)(case.requirement)
    return _no_demand_text(case)


def _no_demand_text(case: Case) -> Text:
    if case.kind == "not_applicable":
        return wording.NOT_APPLICABLE
    if case.is_todo:
        return wording.LIMIT_TO_DO
    return wording.NO_LIMIT


def _not_detected_text(case: Case, unit: Unit | None) -> Text:
    if case.detection_limit is None:
        return wording.NOT_DETECTED
    return wording.NOT_DETECTED_WITHIN.format(limit=limit_text([case.detection_limit], unit))


def _each_record_text(each: EachRecord, for_one_record: Standard) -> Text:
    demands = []
    for case in each.check.cases:
        demand = demand_text(case, each.check, for_one_record)
        if case.when != ALWAYS:
            demand = wording.CASE_AND_OUTCOME.format(condition=variant_text(case, for_one_record), outcome=demand)
        demands.append(demand)
    return wording.IN_EACH_RECORD.format(records=each.over.label, demands=SEMICOLON.join(demands))


def _grades_text(case: Case, unit: Unit | None, standard: Standard) -> Text:
    grades = [standard.grade_label(name) + " " + grade_text(case, name, unit, standard) for name, _ in case.grades]
    return wording.GRADE_REQUIRED.format(grades=COMMA.join(grades), required=standard.grade_label(case.required_grade))


def grade_text(case: Case, grade: str, unit: Unit | None, standard: Standard) -> Text:
    """What one grade of a case asks."""
    bounds, proviso = dict(case.grades)[grade], case.proviso(grade)
    asked = []
    if bounds:
        asked.append(bounds_text(bounds, unit, standard))
    if proviso:
        asked.append(Phraser(standard.variables)(proviso))
    return wording.AND.join(asked)


def assignment_text(known: Assignment, variables: Mapping[str, Variable]) -> Text:
    """A concrete variant in a rule file's own names: `kind = first, size = 3 mm`."""
    if not known:
        return wording.ANY_DOSSIER
    return Text.of(", ").join(_answer_text(subject, answer, variables) for subject, answer in known.items())


def _answer_text(subject: Subject, answer: Answer, variables: Mapping[str, Variable]) -> Text:
    if isinstance(subject, Has):
        included = f"{subject.ref.name} has {subject.option}"
        return Text.of(included if answer else f"not {included}")
    name = Phraser(variables, by_id)(subject)
    if not isinstance(answer, Fraction):
        return name + f" = {answer}"
    if isinstance(subject, Ref) and variables[subject.name].kind == "date":
        return name + " = " + variables[subject.name].value_label(answer)
    if isinstance(subject, Ref):
        unit = variables[subject.name].unit
        return name + f" = {unit.after(decimal_text(answer / unit.factor))}"
    return name + f" = {decimal_text(answer)}"
