"""What was changed in a dossier's inventory and in its entries for the report, by label."""

from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.cases import wording
from greenkb.cases.report_form import entry_text, report_entries
from greenkb.forms.inventory_form import InventoryForm, InventoryWords, LineCells, column_label
from greenkb.model.standard import Standard

Sections = Mapping[str, object]


class SectionChange(NamedTuple):
    what: Text
    before: Text
    after: Text


def section_changes(before: Sections, after: Sections, standard: Standard) -> Iterator[SectionChange]:
    if before == after:
        return
    words = InventoryWords(standard.lca)
    old, new = InventoryForm.of(before, words), InventoryForm.of(after, words)
    for old_line, new_line in _changed_lines(old, new):
        yield from _line_changes(old_line, new_line, words)
    yield from _entry_changes(old.parts, new.parts, wording.LCA_PARTS)
    labels = {item.term.id: item.term.label for item in standard.report_items}
    yield from _entry_changes(report_entries(before, standard), report_entries(after, standard), labels)


def _changed_lines(old: InventoryForm, new: InventoryForm) -> Iterator[tuple[LineCells, LineCells]]:
    """Each with what took its place, or with an empty one. Lines that only moved up or down are not among them."""
    old_keys = [frozenset(line.items()) for line in old.lines]
    new_keys = [frozenset(line.items()) for line in new.lines]
    matcher = SequenceMatcher(a=old_keys, b=new_keys, autojunk=False)
    no_line: LineCells = {}
    for tag, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if tag != "equal":
            yield from zip_longest(old.lines[old_start:old_end], new.lines[new_start:new_end], fillvalue=no_line)


def _line_changes(old: LineCells, new: LineCells, words: InventoryWords) -> Iterator[SectionChange]:
    line = old or new
    name = COMMA.join(words.shown(column, line[column]) for column in ("process", "flow") if column in line)
    what = wording.INVENTORY_LINE.format(name=name)
    if not old or not new:
        yield SectionChange(what, _line_text(old, words), _line_text(new, words))
        return
    for column in {**old, **new}:
        was, became = old.get(column, ""), new.get(column, "")
        if was != became:
            label = wording.PART_OF.format(whole=what, part=column_label(column))
            yield SectionChange(label, words.shown(column, was), words.shown(column, became))


def _line_text(line: LineCells, words: InventoryWords) -> Text:
    if not line:
        return EMPTY
    return Text.of(" · ").join(words.shown(column, text) for column, text in line.items())


def _entry_changes(old: Sections, new: Sections, labels: Mapping[str, Text]) -> Iterator[SectionChange]:
    for name in {**old, **new}:
        was, became = entry_text(old.get(name, "")), entry_text(new.get(name, ""))
        if was != became:
            yield SectionChange(labels.get(name, Text.of(name)), Text.of(was), Text.of(became))
