"""Put the cells of a row under their headings. Extracted text shifts them where a merged cell was lost."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from greenkb.base.comparators import Comparator
from greenkb.drafting.directions import direction_of, has_direction
from greenkb.drafting.footnotes import split_marks
from greenkb.drafting.header import Header, Holds, LimitColumn
from greenkb.drafting.printed_units import is_dash, is_plainly_unit, known_unit
from greenkb.drafting.source import SourceLine, one_line
from greenkb.drafting.statements import is_figure
from greenkb.drafting.tables import BodyRow
from greenkb.drafting.terms import bundled_term

_NAMING = (Holds.ATTRIBUTE, Holds.NAME, Holds.VARIANT)


@dataclass(frozen=True, slots=True, kw_only=True)
class AlignedRow:
    """The texts of a row, without their footnote marks."""

    names: dict[int, str]  # by column, with the attribute and any variants
    unit: str
    limits: tuple[str, ...]  # one for each of the header's columns of limits
    method: str
    stage: str
    weights: tuple[str, ...] = ()
    remark: str = ""
    method_above: str = ""  # which an empty cell may continue
    direction: Comparator | None = None  # from a cell of its own
    other_directions: tuple[Comparator | None, ...] = ()  # from after a name or the unit
    marks: tuple[str, ...] = ()
    is_shifted_left: bool = False


def aligned(row: BodyRow, noted: Collection[str]) -> AlignedRow | None:
    """None if the cells cannot be told apart. `noted` are the marks of the table's notes."""
    texts, marks = [], []
    for text in row.line.texts:
        bare, its_marks = split_marks(text, noted)
        texts.append(bare)
        marks += its_marks
    directions = {direction_of(text) for text in texts} - {None}
    candidates = [_by_position(texts, row, noted)]
    if not row.line.run_on and _is_out_of_line(candidates[0], row.header):
        candidates = [*_by_unit(texts, row, noted), *candidates]
    for candidate in candidates:
        if len(directions) <= 1 and _is_sound(candidate, row):
            return replace(candidate, direction=next(iter(directions), None), marks=tuple(dict.fromkeys(marks)))
    return None


def _by_position(texts: Sequence[str], row: BodyRow, noted: Collection[str]) -> AlignedRow:
    header = row.header

    def under(*kinds: Holds) -> list[str]:
        return _filled(texts, header.indices(*kinds))

    names = {index: one_line(texts[index]) for index in header.indices(*_NAMING) if _filled(texts, [index])}
    limits = [_limit_text(texts, row.line, column, noted) for column in header.limit_columns]
    unit = " ".join(under(Holds.UNIT))
    if unit in limits and _has_merged_limit(row):  # words that fill the cells of both the unit and the limit
        unit = ""
    stages = under(Holds.STAGE)  # a method that has slipped to the right stands before the stage
    beyond = _filled(texts, range(len(header.holds), len(texts)))
    return AlignedRow(
        names=names,
        unit=one_line(unit),
        limits=tuple(limits),
        method=one_line(" ".join(under(Holds.METHOD) + stages[:-1])),
        stage=one_line("".join(stages[-1:])),
        weights=tuple(under(Holds.WEIGHT)),
        remark=one_line(" ".join(under(Holds.REMARK, Holds.DIRECTION) + beyond)),
    )


def _filled(texts: Sequence[str], indices: Sequence[int]) -> list[str]:
    """The texts in these columns, but for a direction, which is read wherever it stands."""
    present = [texts[index] for index in indices if index < len(texts)]
    return [text for text in present if text and direction_of(text) is None]


def _has_merged_limit(row: BodyRow) -> bool:
    first = row.header.limit_columns[0].indices[0]
    return first < len(row.line.cells) and row.line.cells[first].joined


def _limit_text(texts: Sequence[str], line: SourceLine, column: LimitColumn, noted: Collection[str]) -> str:
    first = column.indices[0]
    pieces = _filled(texts, column.indices)
    if not pieces and first < len(line.cells) and line.cells[first].joined:  # one limit for several columns
        return split_marks(line.cells[first].text, noted)[0]
    if len(pieces) == 2 and not is_figure(pieces[0]) and not has_direction(pieces[0]):
        return ":".join(pieces)
    return ";".join(pieces)


def _is_out_of_line(cells: AlignedRow, header: Header) -> bool:
    """Whether the row's unit seems to stand in another column than that of units."""
    if known_unit(cells.unit) or is_dash(cells.unit) or not header.indices(Holds.UNIT):
        return False
    if any(is_plainly_unit(text) for text in (*cells.names.values(), *cells.limits, cells.method)):
        return True
    has_dash = any(is_dash(text) for text in (*cells.names.values(), cells.limits[0]))
    return has_dash and not any(is_figure(text) for text in cells.limits)


def _by_unit(texts: Sequence[str], row: BodyRow, noted: Collection[str]) -> list[AlignedRow]:
    """The row read outwards from the cell that holds its unit, if there is one."""
    header = row.header
    anchor = _column_of_unit(texts)
    expected = header.indices(Holds.UNIT)[0]
    if anchor is None or expected > header.limit_columns[0].indices[0]:
        return []
    if len(header.limit_columns) > 1 or header.indices(Holds.WEIGHT):
        cells = _by_position([""] * expected + list(texts[anchor:]), row, noted)
    else:
        cells = _closed_up(texts[anchor], _filled(texts, range(anchor + 1, len(texts))))
    names = {index: one_line(text) for index, text in enumerate(texts[:anchor]) if _is_name(text)}
    return [replace(cells, names=names, is_shifted_left=anchor < expected)]


def _column_of_unit(texts: Sequence[str]) -> int | None:
    """The first that holds a unit, or else the dash that stands for none."""
    for is_sought in (is_plainly_unit, is_dash):
        for index, text in enumerate(texts):
            if is_sought(text):
                return index
    return None


def _is_name(text: str) -> bool:
    return bool(text) and not is_figure(text) and direction_of(text) is None


def _closed_up(unit: str, after: list[str]) -> AlignedRow:
    """After the unit come the limit, the method and the stage, however many empty cells lie between."""
    stage = ""
    if len(after) > 1 and bundled_term("stage", after[-1]):
        stage = after.pop()
    limit = "".join(after[:1])
    return AlignedRow(names={}, unit=unit, limits=(limit,), method=one_line(" ".join(after[1:])), stage=stage)


def _is_sound(cells: AlignedRow, row: BodyRow) -> bool:
    """Whether no figure stands where no limit is looked for: the limits would then be of the wrong columns."""
    strays = [cells.method.partition(" ")[0], cells.stage, cells.remark.partition(" ")[0]]
    if cells.unit != "1":
        strays.append(cells.unit)
    if not row.line.shows_merges and len(row.line.cells) < len(row.header.holds):
        strays += cells.names.values()
    return not any(is_figure(text) for text in strays) and not any(map(is_plainly_unit, cells.limits))
