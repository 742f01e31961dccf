"""Run the examples of a rule file."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from greenkb.assessment.assess import assess_dossier
from greenkb.assessment.results import Assessment, CheckResult
from greenkb.authoring.project import declared
from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import Text, suggest
from greenkb.dossier.binding import bind_settings, setting
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.quantities import read_quantity
from greenkb.explain.figures import value_text
from greenkb.language.syntax import Node, Source
from greenkb.model.expressions import names
from greenkb.model.phrases import STATUS
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.tree import Scalar

_STATUSES = {"passes": "pass", "fails": "fail", "undetermined": "undetermined", "inapplicable": "not_applicable"}
Facts = dict[str, Given]


@dataclass(frozen=True, slots=True)
class Trial:
    """One expectation, tried. `result` is None where it is about the whole verdict or a derived value."""

    expectation: Node
    assessment: Assessment
    result: CheckResult | None
    failure: Problem | None


def example_problems(source: Source, standard: Standard) -> list[Problem]:
    """Mistakes in the examples themselves, such as an unknown name."""
    problems: list[Problem] = []
    for _ in _expectations(source, standard, problems):
        pass
    return problems


def run_examples(source: Source, standard: Standard, problems: list[Problem]) -> Iterator[Trial]:
    for name, outcome, facts in _expectations(source, standard, problems):
        try:
            yield _trial(name, outcome, assess_dossier(Dossier(standard, "example", outcome.place, facts)))
        except Refusal as refusal:
            problems.extend(refusal.problems)


def _expectations(source: Source, standard: Standard, problems: list[Problem]) -> Iterator[tuple[str, Node, Facts]]:
    """Each expectation with the facts given above it in its example."""
    for example in declared(source, "example"):
        facts: Facts = {}
        for step in example.block:
            try:
                if step.kind == "given":
                    for name, written in (each.parts for each in step.parts):
                        stated = bind_settings([setting(name.text, written.text, written.place)], standard)
                        facts = {key: given for key, given in facts.items() if key != name.text} | stated
                    continue
                subject, *outcomes = step.parts
                yield from [(subject.text, each, _facts_for(subject, each, facts, standard)) for each in outcomes]
            except Refusal as refusal:
                problems.extend(refusal.problems)


def _facts_for(subject: Node, outcome: Node, facts: Facts, standard: Standard) -> Facts:
    """For `at`, the indicator is declared, and the inputs that would compute it are set aside."""
    figure, variable = outcome.find("figure", "negate"), standard.variables.get(subject.text)
    known = [*standard.checks, "verdict"] if outcome.kind != "equals" else list(standard.variables)
    if subject.text not in known:
        raise refuse(
            "unknown-name",
            Text("未知的名称“{}”。", "Unknown name '{}'.").format(subject.text),
            suggest(subject.text, known),
            subject.place,
        )
    if (
        (grade := outcome.find("reaches"))
        and grade.parts
        and grade.parts[0].text not in (grades := [each.id for each in standard.grades])
    ):
        raise refuse(
            "unknown-name",
            Text("未知的等级“{}”。", "Unknown grade '{}'.").format(grade.parts[0].text),
            suggest(grade.parts[0].text, grades),
            grade.place,
        )
    if figure is None:
        return facts
    if variable is None or variable.kind != "quantity":
        raise refuse(
            "type",
            Text("“{}”没有数值。", "'{}' has no figure.").format(subject.text),
            Text("请写 passes 或 fails。", "Write passes or fails."),
            figure.place,
        )
    written = _written(figure, variable)
    if outcome.kind == "equals":
        read_quantity(Scalar(written, figure.place), variable, standard.units)
        return facts
    check = standard.checks[subject.text]
    kept = {
        each.id
        for each in standard.behind(
            *check.variants, *(name for case in check.cases for name in names(*case.expressions))
        )
    }
    aside = {each.id for each in standard.behind(*variable.uses)} - kept
    return {name: given for name, given in facts.items() if name not in aside} | bind_settings(
        [setting(variable.id, written, figure.place)], standard
    )


def _written(figure: Node, variable: Variable) -> str:
    text = "-" + figure.parts[1].text if figure.kind == "negate" else figure.text
    return text if any(each.kind == "UNIT" for each in figure.walk()) else variable.unit.after(text)


def _trial(name: str, outcome: Node, assessment: Assessment) -> Trial:
    standard = assessment.standard
    result = assessment.check(name) if name in standard.checks else None
    got: Text | None = None
    if outcome.kind == "equals":
        variable = standard.variables[name]
        wanted, value = (
            read_quantity(Scalar(_written(outcome.parts[0], variable), outcome.place), variable, standard.units),
            assessment.value_of(variable),
        )
        if not isinstance(value, Fraction):
            got = STATUS["undetermined"]
        elif (
            abs(value - wanted.figure) * 2 > Fraction(10) ** wanted.last_place * wanted.unit.factor
        ):  # to the digits written
            got = Text.of(variable.unit.after(decimal_text(value / variable.unit.factor)))
    elif grade := outcome.find("reaches"):
        reached = result.grade if result else None
        if not result or result.status not in ("pass", "fail"):
            got = STATUS[result.status if result else assessment.status]
        elif reached != next((each.text for each in grade.parts), None):
            got = standard.grade_label(reached) if reached else Text("未达到任何等级", "no grade")
    elif (status := result.status if result else assessment.status) != _STATUSES[outcome.parts[0].kind]:
        got = STATUS[status]
    if result and outcome.kind != "equals" and len(outcome.parts) > 1 and name not in result.facts and result.facts:
        got = Text("按已给的输入算得 {}，at 不起作用", "{} from the inputs given, so `at` has no effect").format(
            value_text(result)
        )
    message = Text("预期 {} {}，实际为{}。", "Expected {} {}, but got: {}.").format(name, outcome.text, got)
    return Trial(outcome, assessment, result, Problem("example-failed", message, place=outcome.place) if got else None)
