"""The chapters and sections of the report, and which annexes it has."""

from enum import Enum

from greenkb.base.text import Text
from greenkb.model.report_items import ReportItem
from greenkb.model.variables import Reading
from greenkb.pages.blocks import Heading
from greenkb.report import annex_wording
from greenkb.report.material import Material


def _heading(number: str, chinese: str, english: str) -> Heading:
    return Heading(Text(chinese, english), level=number.count(".") + 1, number=Text.of(number))


BASIC_INFORMATION = _heading("1", "基本信息", "Basic information")._replace(starts_page=True)
CONFORMITY = _heading("2", "符合性评价", "Conformity")
REQUIREMENTS = _heading("2.1", "基本要求", "Basic requirements")
INDICATORS = _heading("2.2", "评价指标", "Indicators")
DOUBTS = _heading("2.3", "疑点与核实", "Doubts and confirmations")
CHANGES = _heading("2.4", "与基期的比较", "Change against the base period")
LIFE_CYCLE = _heading("3", "生命周期评价", "Life-cycle assessment")
SCOPE = _heading("3.1", "评价对象及工具", "Object and tools")
BOUNDARY = _heading("3.2", "系统边界", "System boundary")
INVENTORY = _heading("3.3", "生命周期清单分析", "Inventory")
IMPACTS = _heading("3.4", "生命周期影响评价", "Impacts by stage")
HOT_SPOTS = _heading("3.5", "热点与敏感性分析", "Hot spots and sensitivity")
COVERAGE = _heading("3.6", "完整性与数据质量", "Coverage and data quality")
IMPROVEMENT = _heading("4", "绿色设计改进方案", "Improvement plan")
CONCLUSION = _heading("5", "评价报告主要结论", "Conclusion")
ATTACHMENTS = _heading("6", "附件", "Attachments")._replace(starts_page=True)

PAIR_WIDTHS = (32, 68)  # of a table of labels and values


class Annex(Enum):
    """Those that the report has of its own accord, after those that the standard asks for. Each has its title."""

    DATA_SHEETS = annex_wording.DATA_SHEETS
    EVIDENCE = annex_wording.EVIDENCE_LIST
    PROOFS = annex_wording.PROOFS
    WORKINGS = annex_wording.WORKINGS
    READINGS = annex_wording.READINGS
    CHECKLIST = annex_wording.CHECKLIST


DATA_TABLES = "data_tables"  # the item that the data sheets answer


def annex_headings(material: Material) -> dict[ReportItem | Annex, Heading]:
    """The heading of each annex that this report has, in order."""
    items = _attachments_in_order(material)
    is_present = {
        Annex.DATA_SHEETS: material.study is not None and all(item.term.id != DATA_TABLES for item in items),
        Annex.EVIDENCE: True,
        Annex.PROOFS: True,
        Annex.WORKINGS: bool(material.impacts),
        Annex.READINGS: bool(applied_readings(material)),
        Annex.CHECKLIST: bool(material.standard.report_checklist),
    }
    titles: dict[ReportItem | Annex, Text] = {item: item.term.label for item in items}
    titles.update({annex: annex.value for annex in Annex if is_present[annex]})
    headings = {}
    for number, (annex, title) in enumerate(titles.items(), 1):
        headings[annex] = Heading(title, level=2, number=annex_wording.NUMBER.format(number=number))
    return headings


def _attachments_in_order(material: Material) -> list[ReportItem]:
    """As the standard's clause lists them, and then any that it does not."""
    items = list(material.items("attachments"))
    listed = []
    for entry in material.standard.report_checklist:
        listed += [item for item in items if item in entry.answered_by]
    return list(dict.fromkeys((*listed, *items)))


def data_sheets_heading(material: Material) -> Heading:
    """That of the standard's own attachment for them, if it has one."""
    headings = annex_headings(material)
    for item in material.items("attachments"):
        if item.term.id == DATA_TABLES:
            return headings[item]
    return headings[Annex.DATA_SHEETS]


def applied_readings(material: Material) -> dict[Reading, list[Text]]:
    """Those that bear on a check that applies, or on the life-cycle assessment, each with what it bears on."""
    readings: dict[Reading, list[Text]] = {}
    for check in material.view.assessment.checks:
        if check.status != "not_applicable":
            for reading in check.readings:
                readings.setdefault(reading, []).append(check.definition.label)
    if material.study:
        for reading in material.standard.lca.readings:
            readings.setdefault(reading, []).append(LIFE_CYCLE.text)
    return readings
