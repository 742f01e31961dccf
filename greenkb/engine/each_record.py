"""Judge a check on every record of a list. One record that fails is enough, and a pass needs them all."""

from collections import ChainMap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from greenkb.base.intervals import Amount
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.dossier.dossier import Record
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import (
    NO_RECORD,
    JudgedRecord,
    Judgement,
    RecordAtHand,
    Selection,
    Unknown,
    known_extent,
)
from greenkb.engine.detection import sample_objection
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Values
from greenkb.engine.scrutiny.figures import in_unit
from greenkb.engine.scrutiny.plausibility import Plausibility
from greenkb.engine.selecting import selection_by
from greenkb.model.expressions import Ref, fields_read
from greenkb.model.phrases import demand_text, grade_text
from greenkb.model.standard import Case, EachRecord, Standard


class RecordsJudge:
    """`standard` is the one for a single record, and `judges` has a judge for each case of its check."""

    def __init__(self, each: EachRecord, standard: Standard, judges: Sequence[Callable[[Values], Judgement]]) -> None:
        self._each, self._standard, self._judges = each, standard, judges
        of_record = Evaluator(standard.variables, each.over)
        self._fields = {field.id: of_record.formula(Ref(field.id, in_record=True)) for field in each.over.fields}
        in_order = Evaluator(standard.variables, in_order=True)
        self._tests = [in_order.condition(case.when) for case in each.check.cases]
        if each.value and each.value.derivation:
            self._figure = of_record.formula(each.value.derivation.formula)
            self._plausibility = Plausibility(each.value, standard)
            self._figure_fields = fields_read(each.value.derivation.formula)

    def __call__(self, values: Values) -> Judgement:
        records = values[self._each.over.id]
        if isinstance(records, Unknown):
            return Judgement("undetermined", missing=records.missing, reasons=records.reasons)
        judged = tuple(self._judged(RecordAtHand(*numbered), values) for numbered in enumerate(records, 1))
        statuses = {record.judgement.status for record in judged}
        if "fail" in statuses:
            failures = [self._failure(record) for record in judged if record.judgement.status == "fail"]
            return Judgement("fail", reasons=tuple(failures), records=judged)
        if "undetermined" in statuses:
            return _undetermined(judged)
        if "pass" in statuses:
            return Judgement("pass", records=judged)
        return Judgement("not_applicable", records=judged)

    def _judged(self, record: RecordAtHand, outside: Values) -> JudgedRecord:
        values, unrounded = self._values(record, outside)
        selection = selection_by(self._each.check, [test(values, NO_RECORD) for test in self._tests])
        judgement = self._judgement(selection, values)
        if judgement.status == "pass" and selection.cases[0].kind == "not_detected":
            judgement = self._on_every_sample(record, selection, outside)
        return JudgedRecord(
            number=record.number,
            name=self._name(record.fields),
            values=values,
            unrounded=unrounded,
            selection=selection,
            judgement=judgement,
        )

    def _values(self, record: RecordAtHand, outside: Values) -> tuple[Values, Amount | None]:
        """All that the cases may name, and the record's figure as it was before any rounding."""
        own: dict[str, Any] = {name: read(outside, record) for name, read in self._fields.items()}
        values = ChainMap(own, outside)  # type: ignore[arg-type]
        variable = self._each.value
        if variable is None:
            return values, None
        figure = self._figure(outside, record)
        if isinstance(figure, Unknown):
            own[variable.id] = self._plausibility.believed_extent(figure, values)
            return values, None
        objection = self._plausibility.objection_by_nature(figure)
        if objection:
            own[variable.id] = Unknown(reasons=(objection,), figure=figure)
        else:
            own[variable.id] = variable.rounded(figure)
        return values, figure

    def _judgement(self, selection: Selection, values: Values) -> Judgement:
        if selection.unknown is not None:
            return Judgement("undetermined", missing=selection.unknown.missing, reasons=selection.unknown.reasons)
        return self._judges[selection.numbers[0] - 1](values)

    def _on_every_sample(self, record: RecordAtHand, selection: Selection, outside: Values) -> Judgement:
        def passes_with(amounts: Mapping[str, Amount]) -> bool:
            changed = {name: record.fields[name]._replace(value=amount) for name, amount in amounts.items()}
            values, _ = self._values(record._replace(fields={**record.fields, **changed}), outside)
            return self._judgement(selection, values).status == "pass"

        case = selection.cases[0]
        read = self._each.over.stated_behind(self._figure_fields)
        figures = {name: given for name, given in record.fields.items() if name in read}
        objection = sample_objection(case, demand_text(case, self._each.check, self._standard), figures, passes_with)
        if objection:
            return Judgement("undetermined", reasons=(objection,))
        return Judgement("pass")

    def _name(self, record: Record) -> str:
        """What the first field of text says."""
        for field in self._each.over.stated_fields:
            if field.kind == "text" and field.id in record:
                return str(record[field.id].written)
        return ""

    def _failure(self, record: JudgedRecord) -> Problem:
        finding = self._finding(record, record.selection.cases[0])
        return diagnostics.RecordFails(record=record_title(record), finding=finding).problem(fact=self._each.over.id)

    def _finding(self, record: JudgedRecord, case: Case) -> Text:
        demand, variable = demand_text(case, self._each.check, self._standard), self._each.value
        if variable is None:
            return wording.DEMAND_UNMET.format(demand=demand)
        if case.grades:
            demand = grade_text(case, case.required_grade, variable.unit, self._standard)
        extent = known_extent(record.values[variable.id])
        if extent is None:  # it fails on the condition of its grade
            return wording.DEMAND_UNMET.format(demand=demand)
        marks = [limit.figure for limit in record.judgement.limits if isinstance(limit.figure, Fraction)]
        return wording.FIGURE_AND_DEMAND.format(figure=in_unit(extent, variable.unit, apart_from=marks), demand=demand)


def record_title(record: JudgedRecord) -> Text:
    if record.name:
        return wording.NAMED_RECORD.format(name=record.name, number=record.number)
    return wording.UNNAMED_RECORD.format(number=record.number)


def _undetermined(judged: tuple[JudgedRecord, ...]) -> Judgement:
    missing: dict[str, None] = {}
    reasons = []
    for record in judged:
        missing.update(dict.fromkeys(record.judgement.missing))
        reasons += [_about(record, reason) for reason in record.judgement.reasons]
    return Judgement("undetermined", missing=tuple(missing), reasons=tuple(dict.fromkeys(reasons)), records=judged)


def _about(record: JudgedRecord, reason: Problem) -> Problem:
    if reason.code == diagnostics.MissingField.code:  # which names its record already
        return reason
    return replace(reason, message=wording.ABOUT_A_RECORD.format(record=record_title(record), message=reason.message))
