"""Formulas, conditions and limits in words: with labels, with names, or with the figures put in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.numbers import decimal_text
from greenkb.base.text import COMMA, OR, Text
from greenkb.model.expressions import (
    ALWAYS,
    Aggregate,
    All,
    AnyOf,
    Bound,
    Compare,
    Conditional,
    Expression,
    Has,
    Is,
    Not,
    Number,
    Operation,
    Ref,
    Total,
)
from greenkb.model.logic import Assignment
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.units import Unit
from greenkb.model.variables import Variable

SIGN = {"<=": "≤", ">=": "≥", "<": "<", ">": ">", "=": "=", "+": "+", "-": "−", "*": "×", "/": "÷"}
STATUS = {
    "pass": Text("符合", "pass"),
    "fail": Text("不符合", "fail"),
    "undetermined": Text("无法判定", "undetermined"),
    "not_applicable": Text("不适用", "not applicable"),
    "invalid": Text("未受理", "refused"),
}
MARK = {"pass": "✓", "fail": "✗", "undetermined": "?", "not_applicable": "–", "invalid": "!"}
KIND = {
    "indicator": Text("评价指标", "Indicator"),
    "requirement": Text("基本要求", "Requirement"),
    "advice": Text("建议（宜）", "Advice"),
}
_RANK = {"+": 1, "-": 1, "*": 2, "/": 2}
_AND = Text(" 且 ", " and ")


@dataclass(frozen=True, slots=True)
class Phraser:
    """Puts expressions into words. `figure` may supply the words for a part, such as its value."""

    variables: Mapping[str, Variable]
    figure: Callable[[Expression], Text | None] = lambda _: None
    records: Variable | None = None

    def __call__(self, expression: Expression, rank: float = 0) -> Text:
        text, own_rank = self._phrase(expression)
        return Text.of("({})").format(text) if own_rank < rank else text

    def variable(self, ref: Ref) -> Variable:
        return self.records.field(ref.name) if ref.in_record and self.records else self.variables[ref.name]

    def _phrase(self, expression: Expression) -> tuple[Text, float]:
        if (supplied := self.figure(expression)) is not None:
            return supplied, 3
        match expression:
            case Number(_, text):
                return Text.of(text), 3
            case Ref():
                return self.variable(expression).label, 3
            case Operation(operator, (left, right)) if operator in _RANK:
                rank = _RANK[operator]
                return self(left, rank) + f" {SIGN[operator]} " + self(right, rank + 0.5), rank
            case Operation("in", (bare, _)):
                return self._phrase(bare)
            case Operation("negate", (operand,)):
                return Text.of("−") + self(operand, 3), 2
            case Operation(operator, operands):
                return Text.of("{}({})").format(operator, Text.of(", ").join(map(self, operands))), 3
            case Aggregate(function, body, over, where):
                inner = replace(self, records=self.variable(over))
                only = Text("，仅计{}", ", where {}").format(inner(where)) if where else ""
                name = {"sum": Text.of("Σ"), "mean": Text("平均", "mean"), "first": Text("首项", "first")}.get(
                    function, function
                )
                return Text("{0}({2}：{1}{3})", "{0}({1} over {2}{3})").format(name, inner(body), self(over), only), 3
            case Total(over):
                return Text("Σ({}：数量 × 系数)", "Σ(amount × factor over {})").format(self(over)), 3
            case Conditional(condition, then, otherwise):
                words = Text("若 {} 则 {}，否则 {}", "if {} then {} else {}")
                return words.format(self(condition), self(then), self(otherwise)), 0
            case Is(ref, options):
                variable = self.variable(ref)
                return Text("{}为{}", "{} is {}").format(
                    variable.label, OR.join(map(variable.value_label, options))
                ), 0.8
            case Has(ref, option):
                variable = self.variable(ref)
                return Text("{}含{}", "{} include {}").format(variable.label, variable.value_label(option)), 0.8
            case Compare(left, operator, right):
                return self(left) + f" {SIGN[operator]} " + self(right), 0.8
            case Not(Is(ref, options)):
                return self._phrase(Is(ref, tuple(o.id for o in self.variable(ref).options if o.id not in options)))
            case Not(operand):
                return Text("非（{}）", "not ({})").format(self(operand)), 0.8
            case All(operands):
                return _AND.join(self(each, 0.5) for each in operands), 0.5
            case AnyOf(operands):
                return Text("，或", ", or ").join(self(each, 0.6) for each in operands), 0.2


def by_id(part: Expression) -> Text | None:
    """For a Phraser that writes ids in place of labels."""
    return Text.of(part.name) if isinstance(part, Ref) else None


def limit_text(bounds: Sequence[Bound], unit: Unit | None = None) -> str:
    """`≤ 1.30 t/t` or `19.0～19.6 %`, with the figures as printed."""
    if [bound.comparator for bound in bounds] == [">=", "<="]:
        text = f"{bounds[0].printed}～{bounds[1].printed}"
    else:
        text = ", ".join(f"{SIGN[bound.comparator]} {bound.printed}" for bound in bounds)
    return unit.after(text) if unit else text


def bounds_text(bounds: Sequence[Bound], unit: Unit | None, standard: Standard) -> Text:
    """As `limit_text`, with any formula in words."""
    if all(isinstance(bound.formula, Number) for bound in bounds):
        return Text.of(limit_text(bounds, unit))
    words = Phraser(standard.variables)
    text = Text.of(", ").join(Text.of(f"{SIGN[bound.comparator]} ") + words(bound.formula) for bound in bounds)
    return text + Text("（单位 {}）", " (in {})").format(unit.symbol) if unit and unit.symbol else text


def variant_text(case: Case, standard: Standard) -> Text:
    if case.when == ALWAYS:
        return Text("所有情形", "all variants")
    return Text("其他情形", "any other variant") if case.otherwise else Phraser(standard.variables)(case.when)


def demand_text(case: Case, check: Check, standard: Standard, with_unit: bool = True) -> Text:
    """What one case asks."""
    unit = standard.variables[check.id].unit if check.numeric and with_unit else None
    if case.grades:
        grades = COMMA.join(
            standard.grade_label(name) + " " + bounds_text(bounds, unit, standard) for name, bounds in case.grades
        )
        return Text("{}（须达到{}）", "{} ({} required)").format(grades, standard.grade_label(case.required_grade))
    if case.kind == "limit":
        return bounds_text(case.bounds, unit, standard)
    if isinstance(case.requirement, Is) and case.requirement.ref.name == check.id:
        return OR.join(map(standard.variables[check.id].value_label, case.requirement.options))
    if case.requirement:
        return Phraser(standard.variables)(case.requirement)
    return STATUS["not_applicable"] if case.kind == "not_applicable" else Text("未规定限值", "no limit printed")


def assignment_text(known: Assignment, variables: Mapping[str, Variable]) -> Text:
    """A concrete variant in a rule file's own names: `kind = first, size = 3 mm`."""
    shown = []
    for subject, answer in known.items():
        if isinstance(subject, Has):
            shown.append(Text.of(f"{'' if answer else 'not '}{subject.ref.name} has {subject.option}"))
        elif isinstance(subject, Ref) and isinstance(answer, Fraction):
            unit = variables[subject.name].unit
            shown.append(Text.of(f"{subject.name} = {unit.after(decimal_text(answer / unit.factor))}"))
        else:
            words = Phraser(variables, by_id)
            shown.append(words(subject) + f" = {decimal_text(answer) if isinstance(answer, Fraction) else answer}")
    return Text.of(", ").join(shown) if shown else Text("任何情形", "any dossier")
