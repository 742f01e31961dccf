"""Complete each row with what it shares with the rows above, through a merged or an empty cell."""

from dataclasses import dataclass, replace

from greenkb.base.text import Text
from greenkb.drafting import wording
from greenkb.drafting.alignment import AlignedRow
from greenkb.drafting.directions import split_direction
from greenkb.drafting.header import Holds
from greenkb.drafting.printed_units import is_dash, split_unit
from greenkb.drafting.tables import BodyRow
from greenkb.drafting.terms import bundled_term


@dataclass(frozen=True, slots=True)
class NamePart:
    """One step of a row's name, such as 新鲜水消耗 and then 海水化盐."""

    text: str
    is_variant: bool = False  # it stands in a column of variants


@dataclass(frozen=True, slots=True, kw_only=True)
class WholeRow:
    source: BodyRow
    cells: AlignedRow
    attribute: str
    name: tuple[NamePart, ...]
    todos: tuple[Text, ...] = ()


class RowCompleter:
    """Takes the rows of one table from the top down."""

    def __init__(self) -> None:
        self._attribute = ""
        self._names: dict[int, str] = {}  # by column
        self._above: AlignedRow | None = None

    def complete(self, cells: AlignedRow, source: BodyRow) -> WholeRow:
        own_names, todos = self._take_attribute(cells, source)
        first_column = min(own_names, default=len(source.line.cells))
        inherited = {column: text for column, text in self._names.items() if column < first_column}
        self._names = inherited | own_names
        name, cells = _name_apart(self._names, cells, source)
        if self._above and not source.line.shows_merges:
            cells = replace(cells, stage=cells.stage or self._above.stage)
            if inherited:
                cells = _as_sub_row(cells, self._above, todos)
        self._above = cells
        return WholeRow(source=source, cells=cells, attribute=self._attribute, name=name, todos=tuple(todos))

    def _take_attribute(self, cells: AlignedRow, source: BodyRow) -> tuple[dict[int, str], list[Text]]:
        """The row's names without its attribute, and any to-do about them."""
        names = dict(cells.names)
        if not names:
            return names, []
        column = _column_of_attribute(cells, source)
        is_under_heading = column in source.header.indices(Holds.ATTRIBUTE)
        is_known = bundled_term("attribute", names[column]) is not None and not names[column].isascii()
        if is_under_heading and cells.is_shifted_left and not is_known:
            return {index + 1: text for index, text in names.items()}, [wording.ROW_IS_SHIFTED]
        if is_under_heading or is_known:
            self._enter(names.pop(column))
        return names, []

    def _enter(self, attribute: str) -> None:
        """Under another attribute, nothing is shared with the row above."""
        if attribute != self._attribute:
            self._attribute = attribute
            self._names = {}
            self._above = None


def _column_of_attribute(cells: AlignedRow, source: BodyRow) -> int:
    """Where the row has its attribute, if it has one: under that heading, or else before its names."""
    under_heading = cells.names.keys() & source.header.indices(Holds.ATTRIBUTE)
    if under_heading and not cells.is_shifted_left:
        return min(under_heading)
    return min(cells.names)


def _name_apart(names: dict[int, str], cells: AlignedRow, source: BodyRow) -> tuple[tuple[NamePart, ...], AlignedRow]:
    """The parts of the name, and the cells with any direction or unit that was printed after one of them."""
    parts: list[NamePart] = []
    for column, printed in sorted(names.items()):
        text, last_direction = split_direction(printed)
        text, unit = split_unit(text)
        text, first_direction = split_direction(text)
        direction = last_direction or first_direction
        cells = replace(cells, unit=cells.unit or unit, other_directions=(*cells.other_directions, direction))
        is_repeated = bool(parts) and parts[-1].text == text
        if text and not is_dash(text) and not is_repeated:
            parts.append(NamePart(text, is_variant=column in source.header.indices(Holds.VARIANT)))
    unit, direction = split_direction(cells.unit)
    return tuple(parts), replace(cells, unit=unit, other_directions=(*cells.other_directions, direction))


def _as_sub_row(cells: AlignedRow, above: AlignedRow, todos: list[Text]) -> AlignedRow:
    """Text does not tell an empty cell from a merged one. Under one name they are taken as merged, with a to-do."""
    if not cells.unit and above.unit and not any("pH" in name for name in cells.names.values()):
        cells = replace(cells, unit=above.unit)
        todos.append(wording.UNIT_FROM_ABOVE.format(unit=above.unit))
    if cells.unit != above.unit:
        return cells
    if cells.direction is None and above.direction:
        cells = replace(cells, direction=above.direction)
        todos.append(wording.DIRECTION_FROM_ABOVE.format(direction=above.direction.symbol))
    return replace(cells, method_above=above.method or above.method_above)
