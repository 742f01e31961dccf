"""The notice of what is lacking (补正通知): a letter that tells the applicant what to supply, explain or correct."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from greenkb.assessment.judged import JudgedCheck
from greenkb.assessment.result import Finding
from greenkb.base.text import COMMA, EMPTY, Text, cited
from greenkb.engine.diagnostics import NoEvidence, OpenDoubt
from greenkb.explain.rows import CheckRow, joined, sentence
from greenkb.explain.view import ResultView
from greenkb.explain.wording import SPACE
from greenkb.lca.figures import NOTHING
from greenkb.model.phrases import qualified_label
from greenkb.model.report_items import ReportItem, ReportPart
from greenkb.model.variables import Variable
from greenkb.pages.blocks import Block, Cell, Grid, Heading, Missing, Paragraph, Verbatim, words
from greenkb.pages.document import Document
from greenkb.report import notice_wording as wording
from greenkb.report.checklist import is_lacking
from greenkb.report.conclusions import to_mend
from greenkb.report.footnotes import attested_footnote
from greenkb.report.material import Material, stated_value
from greenkb.report.report import written

FORMATS = ("docx", "html")
_APPLICANTS_SECTIONS = ("basic", "object", "improvement", "attachments")
_MOST_CHECKS_NAMED = 4
_WIDTHS = (8, 27, 47, 18)


class Lack(NamedTuple):
    """One thing to be put right, and what the applicant is asked to do about it."""

    subject: Text
    request: Text


def write_notice(material: Material, form: str) -> bytes:
    document = Document(
        title=wording.TITLE,
        reference=material.reference,
        blocks=list(_letter(material)),
        typography=material.typography,
    )
    return written(document, form)


def lacks(material: Material) -> dict[Text, list[Lack]]:
    """By the title of their kind, and only the kinds of which there are any."""
    view = material.view
    kinds = {
        wording.FACTS: _missing_facts(view),
        wording.UNUSABLE: _unusable_figures(view),
        wording.EVIDENCE: _missing_evidence(view),
        wording.DOUBTS: _doubts(view),
        wording.INVENTORY: _of_inventory(material),
        wording.FOR_THE_REPORT: _for_the_report(material),
    }
    listed = {title: list(dict.fromkeys(found)) for title, found in kinds.items()}
    return {title: found for title, found in listed.items() if found}


def _letter(material: Material) -> Iterator[Block]:
    by_kind = lacks(material)
    count = sum(map(len, by_kind.values()))
    yield Heading(wording.TITLE, level=0)
    yield Paragraph(_addressee(material), "address")
    opening = wording.OPENING.format(
        standard=material.standard_title, product=material.standard.heading.product, period=words(material.period)
    )
    if count:
        yield Paragraph(opening + wording.SO_MANY.format(count=count))
    else:
        yield Paragraph(opening + wording.NOTHING_LACKING)
    first = 1
    for (title, found), number in zip(by_kind.items(), wording.ORDINALS, strict=False):
        yield Heading(number + title, level=2)
        rows: list[list[Cell]] = [[str(serial), *lack, ""] for serial, lack in enumerate(found, first)]
        yield Grid(wording.HEADER, rows, _WIDTHS)
        first += len(found)
    yield from _failures(material.view)
    if count:
        yield Paragraph(wording.REPLY_BY)
    yield Paragraph(material.of_issuer("issuer"), "closing")
    yield Paragraph(wording.SEAL_AND_DATE, "closing")


def _addressee(material: Material) -> Verbatim | Missing:
    if not material.dossier.applicant:
        return Missing(wording.APPLICANTS_NAME)
    return Verbatim(wording.ADDRESSEE.format(applicant=material.dossier.applicant)[material.lang])


def _failures(view: ResultView) -> Iterator[Block]:
    """No paper mends these, but the applicant should not learn of them later."""
    failed = [row for row in view.rows.values() if row.status == "fail" and row.result.is_binding]
    if failed:
        yield Heading(wording.FAILURES, level=2)
        yield Paragraph(wording.FAILURES_INTRODUCTION)
        yield from (Paragraph(to_mend(row, view)) for row in failed)
    yield from attested_footnote(view, failed)


def _missing_facts(view: ResultView) -> Iterator[Lack]:
    waiting: dict[str, list[CheckRow]] = {name: [] for name in view.result.missing}
    for row in view.rows.values():
        if row.status == "undetermined" and row.result.is_binding:
            for name in dict.fromkeys((*row.result.missing, *_needed_in_any_case(row, view))):
                waiting.setdefault(name, []).append(row)
    for name, rows in waiting.items():
        variable = view.standard.variables[name]
        yield Lack(qualified_label(variable), joined(SPACE, [_how_to_state(variable), _needed_for(variable, rows)]))


def _needed_in_any_case(row: CheckRow, view: ResultView) -> list[str]:
    """An indicator whose variant is unknown names only the variant. To spare a second notice, these are its inputs."""
    check, facts = view.assessment.check(row.id), view.assessment.dossier.facts
    if check.case or check.variable is None or row.id in facts:
        return []
    if _may_not_apply(check):
        return []
    absent = [view.standard.variables[name] for name in check.variable.uses if name not in facts]
    return [variable.id for variable in absent if variable.derivation is None]


def _may_not_apply(check: JudgedCheck) -> bool:
    cases = zip(check.definition.cases, check.selection.truths, strict=True)
    return any(case.kind == "not_applicable" and truth is not False for case, truth in cases)


def _how_to_state(variable: Variable) -> Text:
    options = COMMA.join(option.label for option in variable.options)
    match variable.kind:
        case "yes_no":
            return wording.STATE_YES_OR_NO
        case "choice":
            return wording.CHOOSE_ONE.format(options=options)
        case "choices":
            return wording.CHOOSE_ALL.format(options=options)
        case "date":
            return wording.GIVE_DATE
        case "list" if variable.factors:
            return wording.GIVE_ITEMS
        case "list":
            return wording.GIVE_RECORDS.format(fields=COMMA.join(each.label for each in variable.stated_fields))
        case "quantity" if variable.unit.symbol:
            return wording.GIVE_FIGURE.format(unit=variable.unit.symbol)
    return wording.STATE_IT


def _needed_for(variable: Variable, rows: Sequence[CheckRow]) -> Text:
    if not rows:
        return EMPTY
    if [row.id for row in rows] == [variable.id]:
        return wording.ASKED_BY.format(clause=rows[0].clause)
    if len(rows) > _MOST_CHECKS_NAMED:
        return wording.NEEDED_FOR_MANY.format(first=rows[0].label, count=len(rows))
    return wording.NEEDED_FOR.format(checks=COMMA.join(row.label + cited(row.result.clause) for row in rows))


def _unusable_figures(view: ResultView) -> Iterator[Lack]:
    """Why binding checks are undetermined, each reason once. Evidence and doubts have lists of their own."""
    checks_by_reason: dict[Text, list[Text]] = {}
    for row in view.rows.values():
        if row.status != "undetermined" or not row.result.is_binding:
            continue
        for reason in row.result.reasons:
            if reason.code not in (NoEvidence.code, OpenDoubt.code):
                checks_by_reason.setdefault(sentence(reason), []).append(row.label)
    for request, checks in checks_by_reason.items():
        yield Lack(COMMA.join(checks), request)


def _missing_evidence(view: ResultView) -> Iterator[Lack]:
    for name in view.result.missing_evidence:
        row = view.rows[name]
        kind = wording.ANY_EVIDENCE
        if row.definition.evidence:
            kind = row.definition.evidence.label
        yield Lack(row.label, wording.GIVE_EVIDENCE.format(kind=kind, clause=cited(row.result.clause)))


def _doubts(view: ResultView) -> Iterator[Lack]:
    for doubt in view.result.doubts:
        yield Lack(_subject_of(doubt, view), joined(SPACE, [sentence(doubt), wording.CORRECT_OR_EXPLAIN]))


def _subject_of(doubt: Finding, view: ResultView) -> Text:
    variable, given = view.standard.variables.get(doubt.fact), view.assessment.dossier.facts.get(doubt.fact)
    if variable and given:
        return wording.AS_STATED.format(label=variable.label, value=stated_value(variable, given))
    if variable:
        return variable.label
    if doubt.fact == "period":
        return wording.PERIOD
    return COMMA.join(view.rows[name].label for name in doubt.checks or ()) or Text.of(NOTHING)


def _of_inventory(material: Material) -> Iterator[Lack]:
    if material.study:
        yield from (Lack(wording.INVENTORY_DATA, finding.sentence()) for finding in material.breaches)
    elif material.standard.lca.boundary:
        method = material.standard.lca
        stages = COMMA.join(
            method.stages[stage].label for stage in method.boundary if stage not in method.optional_stages
        )
        yield Lack(wording.INVENTORY_DATA, wording.GIVE_INVENTORY.format(stages=stages))


def _for_the_report(material: Material) -> Iterator[Lack]:
    if not material.dossier.applicant:
        yield Lack(wording.APPLICANTS_NAME, wording.STATE_IT)
    if not material.dossier.period:
        yield Lack(wording.PERIOD, wording.STATE_IT)
    for warning in material.view.base_warnings:
        yield Lack(wording.BASE_FIGURES, sentence(warning))
    asks_for_base = any(ReportPart.BASE_PERIOD in entry.answered_by for entry in material.standard.report_checklist)
    if asks_for_base and not material.view.result.has_base:
        yield Lack(wording.BASE_FIGURES, wording.GIVE_BASE)
    for section in _APPLICANTS_SECTIONS:
        for item in material.items(section):
            if is_lacking(item, material):
                yield Lack(item.term.label, _request_for(item, material))


def _request_for(item: ReportItem, material: Material) -> Text:
    absent = material.answers[item.term.id].absent
    if absent:
        return wording.SEND_PICTURES.format(names=COMMA.join(absent))
    clauses = [entry.clause for entry in material.standard.report_checklist if item in entry.answered_by]
    return wording.SUPPLY_IT.format(clause=cited(next(iter(clauses), item.clause)))
