"""What lists and queries need of a case. Its verdicts are those that were recorded, whatever the rules say today."""

from contextlib import suppress

import msgspec

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.result import RefusedResult, Result
from greenkb.base.problems import Refusal
from greenkb.base.text import EMPTY
from greenkb.cases.judging import JudgedCase
from greenkb.cases.records import CaseSummary, IndicatorFigure, Revision
from greenkb.cases.store import CaseIndex, CaseStore
from greenkb.cases.triples import by_term, index_stamp
from greenkb.catalog.catalog import Catalog
from greenkb.explain.rows import CheckRow
from greenkb.knowledge.impacts import add_study
from greenkb.knowledge.triples import Turtle, describe
from greenkb.knowledge.verdicts import add_result, label_doubts
from greenkb.model.relevance import deciding
from greenkb.model.standard import Standard


def case_index(case_id: str, revision: Revision, result: Result | RefusedResult, judged: JudgedCase) -> CaseIndex:
    form, standard = revision.state.form, judged.standard
    signed_by = ""
    if revision.state.signature:
        signed_by = revision.state.signature.by
    choices = [name for name in deciding(standard) if standard.variables[name].options]
    summary = CaseSummary(
        id=case_id,
        revision=revision.number,
        updated=revision.at,
        standard=standard.id,
        reference=standard.reference,
        product=standard.heading.product,
        rules=standard.digest,
        dossier=result.dossier,
        applicant=form.heading.get("applicant", ""),
        period=form.heading.get("period", ""),
        status=revision.status,
        doubts=revision.doubts,
        signed_by=signed_by,
        variant=" ".join(f"{name}={form.cells.get(name, '')}" for name in choices),
        indicators=_indicators(result, standard),
    )
    return CaseIndex(index_stamp(), summary, by_term(_turtle(summary, result, judged)))


def recorded_result(revision: Revision, store: CaseStore) -> Result | RefusedResult:
    content = store.content(revision.result)
    if revision.status == "invalid":
        return msgspec.json.decode(content, type=RefusedResult)
    return msgspec.json.decode(content, type=Result)


def index_again(case_id: str, store: CaseStore, installed: Catalog) -> None:
    revision = store.latest(case_id)
    judged = JudgedCase(revision.state, store, installed)
    index = case_index(case_id, revision, recorded_result(revision, store), judged)
    with store.writing() as tables:
        if tables.latest(case_id).number == revision.number:  # a later save has brought its own
            tables.put_index(index)


def _indicators(result: Result | RefusedResult, standard: Standard) -> dict[str, IndicatorFigure]:
    """Those that apply, and those that would but for the dossier's own word."""
    figures = {}
    for check in result.checks:
        if check.kind != "indicator":
            continue
        if check.waiver:
            figures[check.id] = IndicatorFigure(
                status=check.status, value=None, unit=check.unit or "", shown=EMPTY, doubts=0, is_attested=True
            )
        elif check.status != "not_applicable":
            doubts = [warning for warning in result.warnings if check.id in (warning.checks or ())]
            figures[check.id] = _figure(CheckRow(check, standard), len(doubts))
    return figures


def _figure(row: CheckRow, doubts: int) -> IndicatorFigure:
    value = None
    if row.result.unit is not None:
        value = row.result.value
    return IndicatorFigure(
        status=row.status,
        value=value,
        unit=row.result.unit or "",
        shown=row.value(with_unit=False),
        doubts=doubts,
        is_attested=row.result.attested,
    )


def _turtle(summary: CaseSummary, result: Result | RefusedResult, judged: JudgedCase) -> str:
    graph = Turtle()
    dossier = None
    if isinstance(judged.outcome, Assessment):
        dossier = judged.outcome.dossier
    assessment = add_result(graph, result, dossier)
    describe(graph, assessment, caseId=summary.id, signedBy=summary.signed_by)
    if isinstance(result, Result) and isinstance(judged.outcome, Assessment):
        label_doubts(graph, assessment, result, judged.outcome)
    with suppress(Refusal):  # a faulty inventory has no impacts, and the verdicts stand all the same
        if judged.study:
            add_study(graph, judged.study)
    return graph.text()
