"""The names of a form's boxes. They stand in pages and in stored cases, so their written form must never change."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from greenkb.reading.names import NOTES

Entry = TypeVar("Entry")

_SEPARATOR = "."
_FACT_PREFIX = "f."  # keeps a fact's control apart from the page's own, such as `period` and `reason`
_UNIT = "unit"
_MOST_RECORD_DIGITS = 3  # a row is drawn for every number up to the highest that is posted


@dataclass(frozen=True, slots=True)
class BoxKey:
    """Which box is meant: the `subject` that it belongs to, and the `path` to it within that.

    `output` is a fact's own box, and `output.evidence` a note on it. `draws.1.mass` is the field `mass` of record 1,
    and `line.3.amount.unit` the field `amount.unit` of an inventory's third line.

    Any text parses, and `str` gives it back unchanged. So a malformed name is kept, and refused when it is bound.
    """

    subject: str
    path: tuple[str, ...] = ()

    @staticmethod
    def parse(written: str) -> "BoxKey":
        subject, *path = written.split(_SEPARATOR)
        return BoxKey(subject, tuple(path))

    @staticmethod
    def of_control(name: str) -> "BoxKey | None":
        """The key in a `control_name`. None if the control is not a fact's."""
        if not name.startswith(_FACT_PREFIX):
            return None
        return BoxKey.parse(name.removeprefix(_FACT_PREFIX))

    def __str__(self) -> str:
        return _SEPARATOR.join((self.subject, *self.path))

    @property
    def control_name(self) -> str:
        """What a page calls a fact's box, such as `f.output`."""
        return _FACT_PREFIX + str(self)

    def child(self, name: str) -> "BoxKey":
        """The key of a note, a field or an entry within this one."""
        return BoxKey(self.subject, (*self.path, *name.split(_SEPARATOR)))

    def at_record(self, number: int) -> "BoxKey":
        return self.child(str(number))

    def unit_key(self) -> "BoxKey":
        """The key of the unit control beside this box."""
        return self.child(_UNIT)

    def figure_key(self) -> "BoxKey | None":
        """The reverse of `unit_key`. None if this is not named as a unit control is."""
        if not self.path or self.path[-1] != _UNIT:
            return None
        return BoxKey(self.subject, self.path[:-1])

    def is_within(self, subject: str) -> bool:
        """Whether it belongs to `subject` and is not that subject's own box."""
        return self.subject == subject and bool(self.path)

    @property
    def part(self) -> str:
        """All that follows the subject."""
        return _SEPARATOR.join(self.path)

    @property
    def is_note(self) -> bool:
        """Whether the box says something about a value, and so is no part of it."""
        return self.part in NOTES

    @property
    def record(self) -> str:
        """What stands in the place of a record's number, which in a request may be any text."""
        if not self.path:
            return ""
        return self.path[0]

    @property
    def record_number(self) -> int | None:
        """None unless this is a field of a soundly numbered record."""
        has_field = len(self.path) > 1
        if has_field and self.record.isdecimal() and len(self.record) <= _MOST_RECORD_DIGITS:
            return int(self.record)
        return None

    @property
    def field(self) -> str:
        """All that follows the record."""
        return _SEPARATOR.join(self.path[1:])


# The subjects of the boxes on a case's pages for its inventory and its report.
INVENTORY_LINE = BoxKey("line")
LCA_SECTION = BoxKey("lca")
REPORT_SECTION = BoxKey("report")


def is_inventory_key(key: BoxKey) -> bool:
    """Whether it is of a line, or of a part of the `lca` section that has a box."""
    if key.is_within(LCA_SECTION.subject):
        return key.part in ("grid", "allocation")
    return key.is_within(INVENTORY_LINE.subject)


def is_report_key(key: BoxKey) -> bool:
    return key.is_within(REPORT_SECTION.subject)


def by_box_key(entries: Mapping[str, Entry]) -> dict[BoxKey, Entry]:
    return {BoxKey.parse(written): entry for written, entry in entries.items()}


def by_written_key(entries: Mapping[BoxKey, Entry]) -> dict[str, Entry]:
    return {str(key): entry for key, entry in entries.items()}
