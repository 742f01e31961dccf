"""The standard's clause on the report, item by item: where this report answers each, and what it still lacks."""

from collections.abc import Iterator, Mapping

from greenkb.base.text import COMMA, EMPTY, Text, clause_text
from greenkb.lca.figures import NOTHING
from greenkb.model.report_items import ChecklistEntry, ReportItem, ReportPart
from greenkb.pages.blocks import Block, Cell, Grid, Heading, Missing, Paragraph
from greenkb.report import annex_wording as wording
from greenkb.report import outline
from greenkb.report.inventory_annexes import is_built
from greenkb.report.material import Material
from greenkb.report.numbering import Numbering

_PLACES_OF_SECTIONS = {
    "issuing": outline.BASIC_INFORMATION,
    "basic": outline.BASIC_INFORMATION,
    "object": outline.SCOPE,
    "improvement": outline.IMPROVEMENT,
}
_PLACES_OF_PARTS = {
    ReportPart.APPLICANT: outline.BASIC_INFORMATION,
    ReportPart.STANDARD: outline.BASIC_INFORMATION,
    ReportPart.REQUIREMENTS: outline.REQUIREMENTS,
    ReportPart.INDICATORS: outline.INDICATORS,
    ReportPart.BASE_PERIOD: outline.CHANGES,
    ReportPart.PRODUCT: outline.SCOPE,
    ReportPart.FUNCTIONAL_UNIT: outline.SCOPE,
    ReportPart.SOFTWARE: outline.SCOPE,
    ReportPart.BOUNDARY: outline.BOUNDARY,
    ReportPart.INVENTORY: outline.INVENTORY,
    ReportPart.BACKGROUND: outline.INVENTORY,
    ReportPart.ALLOCATION: outline.INVENTORY,
    ReportPart.IMPACTS: outline.IMPACTS,
    ReportPart.DISTRIBUTION: outline.IMPACTS,
    ReportPart.IMPROVEMENT: outline.IMPROVEMENT,
    ReportPart.CONCLUSION: outline.CONCLUSION,
}
_Answer = ReportItem | ReportPart


def checklist(material: Material, numbering: Numbering) -> Iterator[Block]:
    places = _places(material)
    entries = material.standard.report_checklist
    rows: list[list[Cell]] = []
    for entry in entries:
        found = {places[each].number for each in entry.answered_by if each in places}
        numbers = sorted(found, key=lambda number: number.en)
        lacking = _lacking(entry, material)
        state: Cell = wording.INCLUDED
        if lacking:
            state = Missing(wording.STILL_LACKS.format(what=lacking))
        if not numbers:  # only optional items, which were left blank
            state = wording.NONE_GIVEN
        rows.append([clause_text(entry.clause), entry.label, COMMA.join(numbers) or NOTHING, state])
    caption = numbering.table(wording.CHECKLIST_TABLE)
    incomplete = count_lacking(material)
    counts = wording.CHECKLIST_COUNTS.format(
        entries=len(entries), complete=len(entries) - incomplete, lacking=incomplete, table=caption.name
    )
    yield Paragraph(counts)
    yield Grid(wording.CHECKLIST_HEADER, rows, (13, 40, 13, 34), caption)


def count_lacking(material: Material) -> int:
    """How many entries of the checklist still lack something."""
    return len([entry for entry in material.standard.report_checklist if _lacking(entry, material)])


def is_lacking(item: ReportItem, material: Material) -> bool:
    answer = material.answers[item.term.id]
    if answer.absent:
        return True
    return not (answer.is_given or item.is_optional or is_built(item.term.id, material))


def _places(material: Material) -> Mapping[_Answer, Heading]:
    annexes = outline.annex_headings(material)
    places: dict[_Answer, Heading] = {ReportPart.EVIDENCE: annexes[outline.Annex.EVIDENCE]}
    places.update(_PLACES_OF_PARTS.items())
    for section, heading in _PLACES_OF_SECTIONS.items():
        places.update(dict.fromkeys(material.items(section), heading))
    places.update({item: annexes[item] for item in material.items("attachments")})
    return places


def _lacking(entry: ChecklistEntry, material: Material) -> Text:
    lacks = []
    for answer in entry.answered_by:
        if isinstance(answer, ReportPart):
            lacks.append(_lack_of_part(answer, material))
        elif is_lacking(answer, material):
            lacks.append(answer.term.label)
    return COMMA.join(dict.fromkeys(filter(None, lacks)))


def _lack_of_part(part: ReportPart, material: Material) -> Text:
    """What the part still needs; empty if it is whole."""
    match part:
        case ReportPart.APPLICANT if not material.dossier.applicant:
            return wording.APPLICANTS_NAME
        case ReportPart.REQUIREMENTS if _has_undetermined("requirement", material):
            return wording.FIGURES_TO_JUDGE
        case ReportPart.INDICATORS if _has_undetermined("indicator", material):
            return wording.FIGURES_TO_JUDGE
        case ReportPart.BASE_PERIOD:
            return _lack_of_base(material)
        case ReportPart.EVIDENCE if material.view.result.missing_evidence:
            return wording.EVIDENCE_ASKED_FOR
    return _lack_of_life_cycle(part, material)


def _lack_of_life_cycle(part: ReportPart, material: Material) -> Text:
    study = material.study
    match part:
        case ReportPart.FUNCTIONAL_UNIT if not material.standard.heading.functional_unit:
            return wording.A_FUNCTIONAL_UNIT
        case ReportPart.BOUNDARY | ReportPart.INVENTORY | ReportPart.ALLOCATION if study is None:
            return wording.AN_INVENTORY
        case ReportPart.INVENTORY if material.breaches:
            return wording.A_SOUND_INVENTORY
        case ReportPart.BACKGROUND if study is None or not study.background_used:
            return wording.BACKGROUND_DATA
        case ReportPart.IMPACTS | ReportPart.DISTRIBUTION if not material.impacts:
            return wording.IMPACT_RESULTS
    return EMPTY


def _has_undetermined(kind: str, material: Material) -> bool:
    return any(check.kind == kind and check.status == "undetermined" for check in material.view.result.checks)


def _lack_of_base(material: Material) -> Text:
    view = material.view
    if not view.result.has_base or view.base_warnings:
        return wording.A_COMPARABLE_BASE
    figures = [row for row in view.rows.values() if row.result.kind == "indicator" and row.amount is not None]
    if not all(row.base_value() for row in figures):
        return wording.REST_OF_THE_BASE
    return EMPTY
