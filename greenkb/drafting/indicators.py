"""Gather the entries of all tables into indicators, each with cases that exclude one another."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from greenkb.base.text import fold
from greenkb.drafting.choices import Conditions, DraftChoice, PlacedEntry
from greenkb.drafting.printed_units import DraftUnit
from greenkb.drafting.statements import Says


@dataclass(slots=True, eq=False)
class DraftIndicator:
    names: tuple[str, ...]
    unit: DraftUnit | None  # None for a yes/no
    cases: list[PlacedEntry] = field(default_factory=list)
    has_namesake: bool = False  # another has its name, but a unit or a case that cannot be joined to its own

    @property
    def name(self) -> str:
        return " ".join(self.names)

    @property
    def absent_tables(self) -> dict[DraftChoice, list[str]]:
        """The variants whose tables have no row for it."""
        absent = {}
        for choice in self.cases[0].conditions:
            printed = {case.conditions.get(choice) for case in self.cases}
            others = [option for option in choice.options if option not in printed]
            if choice.is_of_tables and others:
                absent[choice] = others
        return absent

    @property
    def has_gap(self) -> bool:
        """Whether some variant has neither a case nor a table without its row."""
        conditions = [case.conditions for case in self.cases]
        for choice, options in self.absent_tables.items():
            conditions += [{choice: option} for option in options]
        return not _covers_all(conditions)


def gather_indicators(entries: Sequence[PlacedEntry]) -> list[DraftIndicator]:
    """In the order of the tables. Limits go first, so that a cell of words can join the figures of its row."""
    by_name: dict[str, list[DraftIndicator]] = {}
    positions = {id(each): position for position, each in enumerate(entries)}
    for placed in sorted(entries, key=lambda each: _own_unit(each) is None):
        _add(placed, by_name.setdefault(fold("".join(placed.names)), []))
    indicators = []
    for namesakes in by_name.values():
        for indicator in namesakes:
            indicator.cases.sort(key=lambda case: positions[id(case)])
            of_its_kind = [each for each in namesakes if bool(each.unit) == bool(indicator.unit)]
            indicator.has_namesake = len(of_its_kind) > 1
            indicators.append(indicator)
    return sorted(indicators, key=lambda each: positions[id(each.cases[0])])


def _add(placed: PlacedEntry, namesakes: list[DraftIndicator]) -> None:
    unit = _own_unit(placed)
    for indicator in namesakes:
        if any(_repeats(placed, case) for case in indicator.cases):
            return
        is_apart = all(_exclude(placed.conditions, case.conditions) for case in indicator.cases)
        if is_apart and unit in (None, indicator.unit):
            indicator.cases.append(placed)
            return
    namesakes.append(DraftIndicator(placed.names, unit, [placed]))


def _own_unit(placed: PlacedEntry) -> DraftUnit | None:
    """The unit in which an entry needs its indicator to be, if it needs one."""
    entry = placed.entry
    if entry.says in (Says.LIMIT, Says.NOT_DETECTED, Says.UNCLEAR):
        return entry.unit
    return None


def _repeats(placed: PlacedEntry, case: PlacedEntry) -> bool:
    """Whether the row is only printed again, as at the top of a page."""
    entry, other = placed.entry, case.entry
    is_same_limit = (entry.text, entry.limits, entry.unit) == (other.text, other.limits, other.unit)
    return is_same_limit and placed.conditions == case.conditions and entry.row.cells.method == other.row.cells.method


def _exclude(first: Conditions, second: Conditions) -> bool:
    return any(second.get(choice, option) != option for choice, option in first.items())


def _covers_all(conditions: Sequence[Conditions]) -> bool:
    if not conditions:
        return False
    if not all(conditions):
        return True
    choice = next(iter(conditions[0]))
    return all(_covers_all(_given(conditions, choice, option)) for option in choice.options)


def _given(conditions: Sequence[Conditions], choice: DraftChoice, option: str) -> list[Conditions]:
    """What is left of the conditions once a choice is made."""
    left = []
    for each in conditions:
        if each.get(choice, option) == option:
            left.append({other: chosen for other, chosen in each.items() if other != choice})
    return left
