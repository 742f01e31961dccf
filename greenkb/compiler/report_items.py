"""Compile the items of a standard's report, and its checklist."""

from collections.abc import Sequence

from greenkb.compiler import wording
from greenkb.compiler.scope import Scope, clause, label
from greenkb.language.syntax import Node, of_kind
from greenkb.model.report_items import REPORT_SECTIONS, ChecklistEntry, ReportItem, ReportPart
from greenkb.model.variables import Term


def report_items(nodes: list[Node], scope: Scope) -> tuple[ReportItem, ...]:
    """An item takes the place of one in a shared file that has its name or its label."""
    files_of_items: dict[ReportItem, str] = {}
    for node in of_kind(nodes, "report"):
        with scope.attempt():
            item = _item(node, scope)
            for earlier, file in list(files_of_items.items()):
                if file != node.place.file and set(earlier.term.spellings) & set(item.term.spellings):
                    del files_of_items[earlier]
            files_of_items[item] = node.place.file
    return tuple(files_of_items)


def _item(node: Node, scope: Scope) -> ReportItem:
    name, section_name = node.all("NAME")
    section = scope.word_among(section_name, REPORT_SECTIONS, wording.REPORT_SECTION)
    term = Term(scope.claim(f"report in {node.place.file}", name), label(node))
    return ReportItem(term, section, clause(node), is_optional=node.find("optional") is not None)


def report_checklist(nodes: list[Node], items: Sequence[ReportItem], scope: Scope) -> tuple[ChecklistEntry, ...]:
    known: dict[str, ReportItem | ReportPart] = {part.value: part for part in ReportPart}
    known.update({item.term.id: item for item in items})
    entries = []
    for node in of_kind(nodes, "checklist"):
        with scope.attempt():
            answers = tuple(scope.look_up(name, known, wording.REPORT_PART) for name in node.all("NAME"))
            entries.append(ChecklistEntry(label(node), clause(node), answers))
    return tuple(entries)
