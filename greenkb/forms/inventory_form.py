"""A dossier's `lca` section as the text of a form: its inventory a line at a time, however the file spelt it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from greenkb.base.problems import NOWHERE, Place
from greenkb.base.text import COMMA, Text, fold
from greenkb.forms.box_keys import INVENTORY_LINE, LCA_SECTION, BoxKey
from greenkb.forms.unit_controls import FigureAndUnit, is_bare
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_section import PARTS
from greenkb.inventory.lines import DATA, INVENTORY
from greenkb.model.lca import KINDS, LcaMethod
from greenkb.model.variables import NO, YES, Term
from greenkb.reading.names import Names
from greenkb.reading.tree import Entries, Items, Scalar, Tree, from_data

# The filled cells of one line, by column. What is no column keeps the name that the file gave it.
LineCells = Mapping[str, str]
_NAMING_A_FLOW = ("flow", "transport", "vehicle")
_FIGURE_AND_UNIT = re.compile(r"(-?[\d.,]+)(?: |(?![eExX]))([A-Za-z一-鿿].*)")  # but not the exponent of 1e3


class InventoryWords:
    """Options and known flows are kept by id and shown by label. Any other text stays as it was written."""

    def __init__(self, method: LcaMethod) -> None:
        self._flows = FlowNames(method)
        self.options: dict[str, list[Term]] = {
            "stage": [method.stages[name] for name in dict.fromkeys((*method.boundary, *method.stages))],
            "kind": list(KINDS.values()),
            "data": list(DATA.values()),
            "toxic": [YES, NO],
            "omitted": [YES, NO],
            "co2_listed": [YES, NO],
        }

    def kept(self, column: str, text: str) -> str:
        if column == "amount":  # spaced as the form will post it, so that an untouched one is no change
            return amount_together(amount_apart(text))
        term = self._term(column, text)
        if term and self._term(column, term.id) == term:
            return term.id
        return text

    def shown(self, column: str, text: str) -> Text:
        """A label that would be read back as something else is not used."""
        term = self._term(column, text)
        if term and all(self._term(column, label) == term for label in (term.label.zh, term.label.en)):
            return term.label
        return Text.of(text)

    def _term(self, column: str, text: str) -> Term | None:
        if column not in _NAMING_A_FLOW:
            return term_spelt(text, self.options.get(column, ()))
        flow = self._flows.known(text)
        if flow:
            return flow.term
        return None


@dataclass(frozen=True, slots=True)
class InventoryForm:
    """`parts` are the others of the section, such as `grid` and `background`."""

    lines: tuple[LineCells, ...]
    parts: Mapping[str, object]

    @staticmethod
    def of(sections: Mapping[str, object], words: InventoryWords) -> "InventoryForm":
        section = sections.get("lca") or {}
        if not isinstance(section, dict):
            section = {"inventory": section}
        parts = by_name(section, PARTS)
        records = parts.pop("inventory", [])
        if not isinstance(records, list):
            records = [records]
        lines = (_line(record, words) for record in records)
        return InventoryForm(tuple(filter(None, lines)), parts)

    def text(self, part: str) -> str:
        return cell_text(self.parts.get(part, ""))

    def with_part(self, part: str, text: str) -> "InventoryForm":
        parts = {**self.parts, part: text}
        if not text:
            del parts[part]
        return replace(self, parts=parts)

    def without_blank_lines(self) -> "InventoryForm":
        return replace(self, lines=tuple(filter(None, self.lines)))

    def to_data(self) -> dict[str, object]:
        data = dict(self.parts)
        if any(self.lines):
            data["inventory"] = [dict(line) for line in self.lines if line]
        return data

    def tree(self) -> Tree:
        """Each box has a place of its own, whose `cell` is its key. So a finding leads back to its box."""
        records = []
        for number, line in enumerate(self.lines, 1):
            records.append(placed_entries(line, INVENTORY_LINE.at_record(number)))
        parts = placed_entries(self.parts, LCA_SECTION)
        return Entries([*parts.pairs, (Scalar("inventory", NOWHERE), Items(records, NOWHERE))], NOWHERE)


def placed_entries(data: Mapping[str, object], owner: BoxKey) -> Entries:
    pairs = []
    for name, value in data.items():
        place = Place(cell=str(owner.child(name)))
        pairs.append((Scalar(name, place), from_data(value, place)))
    return Entries(pairs, Place(cell=str(owner)))


def by_name(data: Mapping[str, object], names: Names) -> dict[str, object]:
    """Each key by its id. One that is unknown, repeated or has a unit stays as written, to be read as it was."""
    found = {}
    for written, value in data.items():
        key = names.find_if_clear(Scalar(written, NOWHERE))
        if key is None or key.unit or key.path or key.name in data or key.name in found:
            found[written] = value
        else:
            found[key.name] = value
    return found


def term_spelt(text: str, terms: Iterable[Term]) -> Term | None:
    spelt = [term for term in terms if fold(text) in map(fold, term.spellings)]
    if len(spelt) == 1:
        return spelt[0]
    return None


def cell_text(value: object) -> str:
    """On one line, as a box holds it."""
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return COMMA.en.join(map(cell_text, value))
    return " ".join(str(value).split())


def column_label(column: str) -> Text:
    if column in INVENTORY.columns:
        return INVENTORY.columns[column].label
    return Text.of(column)


def _line(record: object, words: InventoryWords) -> LineCells:
    if not isinstance(record, dict):
        record = {"flow": record}
    texts = dict(_with_unit_of_title(title, cell_text(value), record) for title, value in record.items())
    cells = by_name(texts, INVENTORY.headers)
    return {column: words.kept(column, str(text)) for column, text in cells.items() if text}


def _with_unit_of_title(title: str, text: str, record: Mapping[str, object]) -> tuple[str, str]:
    """`数量 (t): 5` is `amount: 5 t`, unless the record has that column twice."""
    keys = [INVENTORY.headers.find_if_clear(Scalar(each, NOWHERE)) for each in record]
    key = INVENTORY.headers.find_if_clear(Scalar(title, NOWHERE))
    if key is None or not key.unit or [each.name for each in keys if each].count(key.name) > 1:
        return title, text
    if text and is_bare(text):
        return key.name, f"{text} {key.unit}"
    if text.endswith(f" {key.unit}"):
        return key.name, text
    return title, text


def amount_apart(text: str) -> FigureAndUnit:
    """`78.4 万t` as a figure and a unit. What does not part plainly in two stays whole."""
    parts = _FIGURE_AND_UNIT.fullmatch(text)
    if parts and not is_bare(text):
        return FigureAndUnit(parts[1], parts[2])
    return FigureAndUnit(text, "")


def amount_together(figure: FigureAndUnit) -> str:
    """A unit that is typed with the figure wins over the one beside it. A unit alone is no amount."""
    if not figure.text or not is_bare(figure.text):
        return figure.text
    if figure.text.endswith(("万", "亿")) and figure.unit.startswith(("万", "亿")):
        return figure.text  # either may be meant, so it is left to be refused for want of a unit
    return f"{figure.text} {figure.unit}".strip()
