"""The lines of a proof: formulas with the figures put in, and each input as it was written."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from greenkb.assessment.results import Assessment, CheckResult
from greenkb.base.intervals import Interval, amount_text
from greenkb.base.numbers import shown
from greenkb.base.text import EMPTY, SEMICOLON, Text, clause_text
from greenkb.dossier.dossier import Given, Record
from greenkb.engine.evaluate import Compiler, item_amount, standing_factor
from greenkb.engine.memory import Unknown, name_of
from greenkb.explain.figures import limit_of, value_text
from greenkb.model.expressions import Aggregate, Expression, Number, Ref, Total
from greenkb.model.phrases import SIGN, Phraser
from greenkb.model.units import Unit
from greenkb.model.variables import Variable

_DIGITS = 12


class Line(NamedTuple):
    text: Text
    mark: str = ""
    depth: int = 0


def cited(clause: str) -> Text:
    return Text.of(" [{}]").format(clause_text(clause)) if clause else EMPTY


def stated_text(variable: Variable, assessment: Assessment) -> Text:
    value = assessment.value_of(variable)
    return variable.value_label(value) or _figure(value, variable.unit)


def working_lines(assessment: Assessment, result: CheckResult, support: list[str]) -> Iterator[Line]:
    """The check's own formula first, then those of what it uses."""
    standard = assessment.standard
    for key in (key for key in support if assessment.memory.steps[key].rule == "formula"):
        variable = standard.variables[name_of(key)]
        assert variable.derivation is not None
        formula, value = variable.derivation.formula, assessment.value_of(variable)
        lead = EMPTY if variable.id == result.id else variable.label + " = "
        yield Line(lead + Phraser(standard.variables)(formula) + cited(variable.derivation.clause))
        outcome = value_text(result) if variable.id == result.id else _figure(value, variable.unit, 7)
        if any(type(assessment.value_of(standard.variables[name])) is not Unknown for name in variable.uses):
            yield Line(Text.of("= ") + _with_figures(formula, assessment) + " = " + (outcome or "?"), depth=1)
    for bound in result.case.bounds if result.case else ():
        if not isinstance(bound.formula, Number):
            yield Line(
                Text("限值 {} {}", "Limit {} {}").format(
                    SIGN[bound.comparator], Phraser(standard.variables)(bound.formula)
                )
            )
            yield Line(
                Text.of(f"{SIGN[bound.comparator]} ")
                + _with_figures(bound.formula, assessment)
                + ": "
                + limit_of(result),
                depth=1,
            )


def input_lines(variable: Variable, assessment: Assessment) -> Iterator[Line]:
    name = Text("{}（{}）", "{} ({})").format(variable.label, variable.id)
    if (given := assessment.dossier.facts.get(variable.id)) is None:
        yield Line(name + Text("：未提供", ": not given"), "?")
        return
    written = (
        given.written if isinstance(given.written, str) else Text("{} 条", "{} records").format(len(given.records))
    )
    if (chosen := variable.value_label(given.value)) and isinstance(written, str) and written.isascii():
        written = Text(chosen.zh, written)
    remarks = [Text.of(given.place), *dict.fromkeys(sample.note for sample in given.samples if sample.note)]
    if len(given.samples) > 1:
        remarks.append(
            Text("平均值 {}", "mean {}").format(_figure(given.value, variable.unit, 7))
            + cited(variable.averaging_clause)
        )
    if variable.role == "indicator" and variable.derivation and not variable.derivation.optional:
        remarks.append(Text("申报值，未经计算", "declared, not computed"))
    remarks += [
        words.format(text)
        for words, text in (
            (Text("证明材料：{}", "evidence: {}"), given.evidence),
            (Text("方法：{}", "method: {}"), given.method),
        )
        if text
    ]
    yield Line(name + Text("：", ": ") + written + " — " + SEMICOLON.join(remarks))
    for number, record in enumerate(given.records, 1):
        text = (
            _item_text(number, record, variable)
            if variable.factors
            else _record_text(number, record, variable, assessment)
        )
        places = [str(each.place) for each in record.values()]
        yield Line(text + (f" — {places[0]}" if places else ""), f"{number}.", 1)


def _figure(value: object, unit: Unit, digits: int = _DIGITS) -> Text:
    amount = value.figure if isinstance(value, Unknown) else value
    if not isinstance(amount, Fraction | Interval):
        return Text.of("?")
    return Text.of(unit.after(amount_text(amount / unit.factor, lambda number: shown(number, digits))))


def _with_figures(formula: Expression, assessment: Assessment) -> Text:
    variables = assessment.standard.variables

    def figure(part: Expression) -> Text | None:
        if isinstance(part, Ref) and not part.in_record and variables[part.name].kind == "quantity":
            return _figure(assessment.value_of(variables[part.name]), variables[part.name].unit)
        if not isinstance(part, Aggregate | Total) or not (given := assessment.dossier.facts.get(part.over.name)):
            return None
        owner, records = variables[part.over.name], list(enumerate(given.records, 1))
        if isinstance(part, Total):
            return Text.of("({})").format(
                Text.of(" + ").join(_figure(item_amount(*each, owner), owner.unit) for each in records)
            )
        counts = Compiler(variables, owner)(part.where) if part.where else None
        terms = [
            _term(part.body, each, owner, assessment)
            for each in records
            if not counts or counts(assessment.memory.values, each)
        ]
        if part.function == "first":
            return terms[0] if terms else None
        joined = Text.of(" + " if part.function == "sum" else ", ").join(terms or ["0"])
        return Text.of("{}({})").format(
            {"sum": "", "mean": Text("平均", "mean")}.get(part.function, part.function), joined
        )

    return Phraser(variables, figure)(formula)


def _term(body: Expression, record: tuple[int, Record], owner: Variable, assessment: Assessment) -> Text:
    """The body of a sum, with one record's figures put in."""
    variables = assessment.standard.variables

    def figure(part: Expression) -> Text | None:
        if (
            not isinstance(part, Ref)
            or (variable := owner.field(part.name) if part.in_record else variables[part.name]).kind != "quantity"
        ):
            return None
        value = Compiler(variables, owner)(part)(assessment.memory.values, record)
        return _figure(value, variable.unit, 6 if variable.derivation else _DIGITS)

    return Phraser(variables, figure, owner)(body)


def _record_text(number: int, record: Record, owner: Variable, assessment: Assessment) -> Text:
    parts = [
        each.label + " " + str(record[each.id].written if each.id in record else "?") for each in owner.stated_fields
    ]
    for each in owner.fields:
        if each.derivation:
            working, outcome = (
                _term(part, (number, record), owner, assessment)
                for part in (each.derivation.formula, Ref(each.id, True))
            )
            parts.append(each.label + " = " + working + " = " + outcome + cited(each.derivation.clause))
    return Text("，", ", ").join(parts)


def _item_text(number: int, record: Record, owner: Variable) -> Text:
    standing = standing_factor(record, owner)
    own: Given | None = record.get("factor")
    if own:
        factor = Text("{}（企业自有系数）", "{} (the plant's own factor)").format(own.written)
    else:
        factor = Text.of(standing.constant.text) + cited(standing.clause) if standing.constant else Text.of("?")
    amount = record["amount"].written if "amount" in record else "?"
    return Text.of("{} {} × {} = {}").format(
        standing.item.label, amount, factor, _figure(item_amount(number, record, owner), owner.unit)
    )
