"""Give each entry its indicator's name and its conditions: variants stand in captions, in columns and in sub-rows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

from greenkb.base.text import Text, fold
from greenkb.drafting import wording
from greenkb.drafting.entries import Entry, TableEntries
from greenkb.drafting.statements import Says
from greenkb.drafting.variants import Siblings, caption_variants, is_item


@dataclass(frozen=True, slots=True)
class DraftChoice:
    """Wherever the same options stand side by side, they are one choice."""

    options: tuple[str, ...]
    is_of_tables: bool = False


Conditions = dict[DraftChoice, str]


@dataclass(frozen=True, slots=True, kw_only=True)
class PlacedEntry:
    entry: Entry
    names: tuple[str, ...]
    conditions: Conditions
    todos: tuple[Text, ...] = ()  # about its indicator as a whole


def placed_entries(tables: Sequence[TableEntries]) -> list[PlacedEntry]:
    by_table = [_placed_in_table(table) for table in tables]
    for positions in _families(by_table):
        choice = _choice_of_tables([tables[position] for position in positions])
        for position, option in zip(positions, choice.options, strict=True):
            by_table[position] = [_with_condition(each, choice, option) for each in by_table[position]]
    return list(chain.from_iterable(by_table))


def _placed_in_table(table: TableEntries) -> list[PlacedEntry]:
    tree = _NameTree(table.entries)
    columns = tuple(dict.fromkeys(entry.column for entry in table.entries))
    return [_named(_with_column(tree.place(entry), columns)) for entry in table.entries]


def _named(placed: PlacedEntry) -> PlacedEntry:
    """Rows that are all variants are variants of what their column names, or else their caption."""
    if placed.names:
        return placed
    column, caption = placed.entry.column, placed.entry.table.caption
    if column and column not in placed.conditions.values():
        return replace(placed, names=(column,))
    return replace(placed, names=(caption.title or caption.printed or wording.UNNAMED.zh,))


def _with_column(placed: PlacedEntry, columns: tuple[str, ...]) -> PlacedEntry:
    """Columns are variants, unless they are headed by quantities, as 最大值 and 平均值 are."""
    column = placed.entry.column
    if len(columns) > 1 and all(columns) and not any(map(is_item, columns)):
        return _with_condition(placed, DraftChoice(columns), column)
    if len(columns) > 1 and column:
        return replace(placed, names=(*placed.names, column))
    return placed


def _with_condition(placed: PlacedEntry, choice: DraftChoice, option: str) -> PlacedEntry:
    return replace(placed, conditions={choice: option, **placed.conditions})


class _NameTree:
    """The names of one table's rows, each under the name that it subdivides."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self._under: dict[tuple[str, ...], list[str]] = {}
        self._judged: dict[tuple[str, ...], Siblings] = {}
        for entry in entries:
            path: tuple[str, ...] = (entry.row.attribute,)
            for part in entry.name:
                names = self._under.setdefault(path, [])
                if part.text not in names:
                    names.append(part.text)
                path = (*path, part.text)

    def place(self, entry: Entry) -> PlacedEntry:
        names: list[str] = []
        conditions: Conditions = {}
        todos = []
        path: tuple[str, ...] = (entry.row.attribute,)
        for part in entry.name:
            parent = "".join(names[-1:])
            siblings = self._siblings(path, parent)
            if siblings.are_variants or (part.is_variant and len(siblings.names) > 1):
                conditions[DraftChoice(siblings.names)] = part.text
            else:
                names.append(part.text)
                is_what_is_asked = entry.says is Says.WORDS and len(siblings.names) == 1
                if part.is_variant or (siblings.may_be_condition(part.text) and not is_what_is_asked):
                    todos.append(wording.MAY_BE_CONDITION.format(name=part.text))
            path = (*path, part.text)
        return PlacedEntry(entry=entry, names=tuple(names), conditions=conditions, todos=tuple(todos))

    def _siblings(self, path: tuple[str, ...], parent: str) -> Siblings:
        if path not in self._judged:
            children = {name: set(self._under.get((*path, name), ())) for name in self._under[path]}
            self._judged[path] = Siblings(parent, children)
        return self._judged[path]


def _families(by_table: Sequence[Sequence[PlacedEntry]]) -> list[list[int]]:
    """The positions of tables that are variants of one another: they have most of their indicators in common."""
    names = [_indicator_names(placed) for placed in by_table]
    families: list[list[int]] = []
    for position, own in enumerate(names):
        family = next((each for each in families if _mostly_shared(own, names[each[0]])), None)
        if family is None:
            families.append([position])
        else:
            family.append(position)
    return [family for family in families if len(family) > 1]


def _indicator_names(placed: Sequence[PlacedEntry]) -> set[str]:
    return {fold("".join(each.names)) for each in placed}


def _mostly_shared(first: set[str], second: set[str]) -> bool:
    shared = first & second
    return bool(shared) and 2 * len(shared) >= min(len(first), len(second))


def _choice_of_tables(tables: Sequence[TableEntries]) -> DraftChoice:
    options = caption_variants([each.table.caption.title for each in tables])
    if not options:
        options = [f"{each.table.caption.printed} ({each.table.rows[0].line.where})".strip() for each in tables]
    return DraftChoice(tuple(options), is_of_tables=True)
