"""The rows of an empty dossier, grouped and explained. Every template, and the workbench's form, is made from them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from greenkb.base.text import COMMA, EMPTY, OR, SEMICOLON, Text, clause_text
from greenkb.model.expressions import ALWAYS, NEVER
from greenkb.model.logic import assignment, assume
from greenkb.model.phrases import Phraser
from greenkb.model.relevance import deciding, used_when
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Variable

HEADING_LABELS = {
    "standard": Text("标准", "Standard"),
    "id": Text("档案编号", "Dossier id"),
    "applicant": Text("申请单位", "Applicant"),
    "period": Text("报告期", "Period"),
}
_VARIANT, _BASIC = Text("生产情形", "Variant"), Text("基本要求", "Basic requirements")
_OTHER, _OPTIONAL = Text("其他数据", "Other figures"), Text("选填", "Optional")


@dataclass(frozen=True, slots=True)
class Field:
    variable: Variable
    clause: Text
    guidance: Text


def layout(standard: Standard, variant: Mapping[str, object]) -> dict[Text, list[Field]]:
    """The facts that `variant` may need. An indicator with a formula is not among them: its inputs are."""
    known = assignment(variant, standard.variables)
    users: dict[str, list[tuple[Check, Case]]] = {}
    for check in standard.checks.values():
        for case in (each for each in check.cases if assume(each.when, known) != NEVER):
            for variable in standard.behind(*check.judged_on(case)):
                users.setdefault(variable.id, []).append((check, case))
    stands_for = {
        name: each
        for each in standard.facts
        if each.derivation and each.derivation.optional
        for name in standard.only_for(each)
    }
    groups: dict[Text, list[Field]] = {_VARIANT: []}
    for variable in standard.facts:
        when = assume(used_when(standard)[variable.id], known)
        if variable.id in variant or (when != NEVER and (not variable.derivation or variable.derivation.optional)):
            using, whole = users.get(variable.id, []), stands_for.get(variable.id)
            only_for = (
                []
                if when in (ALWAYS, NEVER)
                else [Text("仅当{}时填写", "only where {}").format(Phraser(standard.variables)(when))]
            )
            is_extra = not using and variable.id not in deciding(standard)
            notes = [
                *only_for,
                *[Text("只报告，不判定", "reported, not judged")] * is_extra,
                *_guidance(variable, using, whole),
            ]
            group = (
                _VARIANT
                if variable.id in deciding(standard)
                else _OPTIONAL
                if whole or not using
                else _group(using[0][0])
            )
            groups.setdefault(group, []).append(
                Field(variable, _clauses(variable, using, standard), SEMICOLON.join(notes))
            )
    order = [
        _VARIANT,
        *(_group(check) for check in standard.checks.values() if check.kind == "indicator"),
        _BASIC,
        _OPTIONAL,
    ]
    return {title: groups[title] for title in order if groups.get(title)}


def _group(check: Check) -> Text:
    return _BASIC if check.kind != "indicator" else check.attribute.label if check.attribute else _OTHER


def _clauses(variable: Variable, using: list[tuple[Check, Case]], standard: Standard) -> Text:
    found = []
    for check, case in using:
        derivation = standard.variables[check.id].derivation if check.numeric and check.id != variable.id else None
        found.append(derivation.clause if derivation else case.clause)
    clauses = list(dict.fromkeys(filter(None, found)))
    return COMMA.join(map(clause_text, clauses[:3])) + ("…" if len(clauses) > 3 else EMPTY)


def _guidance(variable: Variable, using: list[tuple[Check, Case]], whole: Variable | None) -> Iterator[Text]:
    own = [(check, case) for check, case in using if check.id == variable.id]
    citations = [*variable.citations, *(each for check, case in own for each in (*check.citations, *case.citations))]
    if whole:
        yield Text("可代替“{}”，要填就须填全", "in place of '{}'; give all of it or none").format(whole.label)
    if variable.kind == "choices":
        yield Text("可多选，用顿号分隔：{}", "one or more, with commas between: {}").format(
            COMMA.join(each.label for each in variable.options)
        )
    if variable.averaged:
        yield Text("多个样本用分号分隔", "samples may be listed, with ; between")
    if own and own[0][0].label != variable.label:
        yield Text("要求：{}", "asked: {}").format(own[0][0].label)
    if own and not own[0][0].binding:
        yield Text("“宜”，不影响结论", "advice only")
    for words, roles in (
        (Text("方法：{}", "method: {}"), ("method",)),
        (Text("依据：{}", "under: {}"), ("attested", "cites", "calculation")),
    ):
        if documents := dict.fromkeys(each.label for each in citations if each.role in roles):
            yield words.format((OR if "method" in roles else COMMA).join(documents))
    if evidence := dict.fromkeys(check.evidence.label for check, _ in using if check.evidence):
        yield Text("需提供：{}", "evidence: {}").format(next(iter(evidence)))
