"""Run the examples of a rule file."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from greenkb.assessment.assess import assess_dossier
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.judged import JudgedCheck
from greenkb.assessment.partial import assess_only, narrowed
from greenkb.authoring import example_diagnostics as diagnostics
from greenkb.authoring import example_wording as wording
from greenkb.authoring.project import declared
from greenkb.base.intervals import point_of
from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text, suggest
from greenkb.dossier.binding import bind_settings, setting
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.quantities import Quantity, read_quantity
from greenkb.explain.view import ResultView
from greenkb.language.syntax import Node, Source
from greenkb.model.expressions import names
from greenkb.model.phrases import STATUS
from greenkb.model.standard import Check, Standard
from greenkb.model.variables import Variable
from greenkb.reading.tree import Scalar
from greenkb.validation.validate import has_sound_values

_STATUSES = {"passes": "pass", "fails": "fail", "undetermined": "undetermined", "inapplicable": "not_applicable"}
Facts = dict[str, Given]


@dataclass(frozen=True, slots=True)
class Trial:
    """One expectation, tried. `check` is None where it is about the whole verdict or a derived value."""

    subject: str
    expectation: Node
    assessment: Assessment
    check: JudgedCheck | None
    failure: Problem | None


@dataclass(frozen=True, slots=True)
class _Expectation:
    """`given` are the facts of the lines above it, and `facts` are those with any figure after `at` put in."""

    subject: str
    outcome: Node
    given: Facts
    facts: Facts


def example_problems(source: Source, standard: Standard) -> list[Problem]:
    """Mistakes in the examples themselves, such as an unknown name."""
    problems: list[Problem] = []
    for example in declared(source, "example"):
        _expectations(example, standard, problems)
    return problems


def run_examples(source: Source, standard: Standard, problems: list[Problem]) -> Iterator[Trial]:
    for example in declared(source, "example"):
        expectations = _expectations(example, standard, problems)
        for given, under_it in groupby(expectations, key=lambda expectation: expectation.given):
            is_sound = has_sound_values(Dossier(standard, "example", example.place, given))
            for expectation in under_it:
                try:
                    yield _tried(expectation, standard, is_sound)
                except Refusal as refusal:
                    problems.extend(refusal.problems)


def _tried(expectation: _Expectation, standard: Standard, is_given_sound: bool) -> Trial:
    """The whole standard is run only for the verdict, and to say why an expectation is not met."""
    name, outcome = expectation.subject, expectation.outcome
    dossier = Dossier(standard, "example", outcome.place, expectation.facts)
    if is_given_sound and (outcome.kind == "equals" or name in standard.checks):
        trial = _met_on_its_own(name, outcome, dossier)
        if trial:
            return trial
    return _trial(name, outcome, assess_dossier(dossier))


def _met_on_its_own(name: str, outcome: Node, dossier: Dossier) -> Trial | None:
    """The trial, if it succeeds when only what bears on its subject is run."""
    checks, values = [], []
    if name in dossier.standard.checks:
        checks.append(dossier.standard.checks[name])
    if name in dossier.standard.variables:
        values.append(name)
    dossier = narrowed(dossier, checks, values)
    if not has_sound_values(dossier):  # with the figure after `at` among them
        return None
    assessment = assess_only(dossier, checks, values)
    if any(_is_idle_at(outcome, check) for check in assessment.checks):
        return None
    trial = _trial(name, outcome, assessment)
    if trial.failure:
        return None
    return trial


def _expectations(example: Node, standard: Standard, problems: list[Problem]) -> list[_Expectation]:
    expectations = []
    facts: Facts = {}
    for step in example.block:
        try:
            if step.kind == "given":
                facts = _with_given(facts, step, standard)
            else:
                subject, *outcomes = step.parts
                expectations += [
                    _Expectation(subject.text, each, given=facts, facts=_facts_for(subject, each, facts, standard))
                    for each in outcomes
                ]
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return expectations


def _with_given(facts: Facts, line: Node, standard: Standard) -> Facts:
    facts = dict(facts)
    for name, written in (each.parts for each in line.parts):
        facts.pop(name.text, None)  # a blank makes it unknown again
        facts.update(bind_settings([setting(name.text, written.text, written.place)], standard))
    return facts


def _facts_for(subject: Node, outcome: Node, facts: Facts, standard: Standard) -> Facts:
    """For `at`, the indicator is declared, and the inputs that would compute it are set aside."""
    _check_names(subject, outcome, standard)
    figure, variable = outcome.find("figure", "negate"), standard.variables.get(subject.text)
    if figure is None:
        return facts
    if variable is None or variable.kind != "quantity":
        raise diagnostics.SubjectHasNoFigure(name=subject.text).refusal(figure.place)
    if outcome.kind == "equals":
        _quantity(figure, variable, standard)
        return facts
    aside = _inputs_only(variable, standard.checks[subject.text], standard)
    kept = {name: given for name, given in facts.items() if name not in aside}
    return kept | bind_settings([setting(variable.id, _written(figure, variable), figure.place)], standard)


def _check_names(subject: Node, outcome: Node, standard: Standard) -> None:
    known = [*standard.checks, "verdict"]
    if outcome.kind == "equals":
        known = list(standard.variables)
    if subject.text not in known:
        unknown = diagnostics.UnknownSubject(name=subject.text, suggestion=suggest(subject.text, known))
        raise unknown.refusal(subject.place)
    reaches, grades = outcome.find("reaches"), [grade.id for grade in standard.grades]
    if reaches and reaches.parts and reaches.parts[0].text not in grades:
        name = reaches.parts[0].text
        raise diagnostics.UnknownGrade(name=name, suggestion=suggest(name, grades)).refusal(reaches.place)


def _inputs_only(variable: Variable, check: Check, standard: Standard) -> set[str]:
    """What computes the indicator, and has no part in choosing or computing its limit."""
    for_limit = list(check.variants)
    for case in check.cases:
        for_limit += names(*case.expressions)
    return {each.id for each in standard.behind(*variable.uses)} - {each.id for each in standard.behind(*for_limit)}


def _written(figure: Node, variable: Variable) -> str:
    """A bare figure is in the variable's own unit."""
    text = figure.text
    if figure.kind == "negate":
        text = "-" + figure.parts[1].text
    if any(part.kind == "UNIT" for part in figure.walk()):
        return text
    return variable.unit.after(text)


def _quantity(figure: Node, variable: Variable, standard: Standard) -> Quantity:
    return read_quantity(Scalar(_written(figure, variable), figure.place), variable, standard.units)


def _trial(name: str, outcome: Node, assessment: Assessment) -> Trial:
    check = None
    if name in assessment.standard.checks:
        check = assessment.check(name)
    if outcome.kind == "equals":
        got = _other_value(name, outcome, assessment)
    else:
        got = _idle_at(outcome, check, assessment) or _other_outcome(outcome, check, assessment)
    if got is None:
        return Trial(name, outcome, assessment, check, failure=None)
    failed = diagnostics.ExampleFailed(name=name, expected=outcome.text, got=got)
    return Trial(name, outcome, assessment, check, failed.problem(outcome.place))


def _other_value(name: str, outcome: Node, assessment: Assessment) -> Text | None:
    """The value, unless it is the one expected to the digits written."""
    variable, value = assessment.standard.variables[name], point_of(assessment.reasoning.value(name))
    wanted = _quantity(outcome.parts[0], variable, assessment.standard)
    if value is None:
        return STATUS["undetermined"]
    if abs(value - wanted.figure) * 2 > Fraction(10) ** wanted.last_place * wanted.unit.factor:
        return Text.of(variable.unit.after(decimal_text(value / variable.unit.factor)))
    return None


def _other_outcome(outcome: Node, check: JudgedCheck | None, assessment: Assessment) -> Text | None:
    """The status or the grade, unless it is the one expected."""
    status, reaches = (check or assessment).status, outcome.find("reaches")
    if reaches is None:
        if status == _STATUSES[outcome.parts[0].kind]:
            return None
        return STATUS[status]
    if check is None or status not in ("pass", "fail"):
        return STATUS[status]
    if check.grade == next((word.text for word in reaches.parts), None):
        return None
    if check.grade:
        return assessment.standard.grade_label(check.grade)
    return wording.NO_GRADE


def _is_idle_at(outcome: Node, check: JudgedCheck) -> bool:
    """Where the inputs that the limit needs also compute the indicator, its declared figure is never looked at."""
    has_at = len(outcome.parts) > 1
    return has_at and bool(check.facts) and check.id not in check.facts


def _idle_at(outcome: Node, check: JudgedCheck | None, assessment: Assessment) -> Text | None:
    if check and _is_idle_at(outcome, check):
        return wording.AT_HAS_NO_EFFECT.format(value=ResultView.of(assessment, "en").rows[check.id].value())
    return None
