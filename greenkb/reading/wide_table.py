"""The dossiers of a table with a dossier a row."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from greenkb.model.unit_spelling import plain_characters
from greenkb.reading.tables import data_columns, heading_of, is_footer, is_wide_header, unshifted, with_unit_cell
from greenkb.reading.tree import Entries, Row, Scalar, Tree

_COMMON_UNIT = re.compile(r"\(?万?(t|吨|kg|千克|m3|立方米|%|mg/\w+|[kt]g?ce)\)?", re.I)


def wide_table(header: Row, rows: Iterator[Row]) -> Iterator[Entries]:
    """Under a header may stand a second one, or a row of units. A header further down begins a new table."""
    table, is_first = _Table(header, {}), True
    for row in rows:
        named = row[table.standard].text if table.standard < len(row) else ""
        is_dossier = named == table.last_standard
        if not is_dossier and is_first and named in ("", table.header[table.standard].text) and not _has_figures(row):
            table = table.under(row)
        elif not is_dossier and is_wide_header(row):
            table, is_first = _Table(row, {}), True
            continue
        elif is_dossier or not is_footer(row) or (named and not is_footer(row[table.standard :])):
            table.last_standard = named or None
            yield table.dossier(row)
        is_first = False


def _has_figures(row: Row) -> bool:
    return any(re.fullmatch(r"[\d.,]+", cell.text) for cell in row)


class _Table:
    def __init__(self, header: Row, units: dict[int, str]) -> None:
        self.header, self._units = header, units
        self.standard = next((index for index, cell in enumerate(header) if heading_of(cell) == "standard"), 0)
        self.last_standard: str | None = None  # most rows repeat it, and need no closer look
        self._columns = [(index, cell, heading_of(cell), unit) for index, cell, unit in data_columns(header)]

    def under(self, second: Row) -> "_Table":
        """This table with a second row to its header."""
        if any(_COMMON_UNIT.fullmatch(plain_characters(cell.text)) for cell in second):
            pairs = enumerate(zip(self.header, second, strict=False))
            return _Table(
                self.header,
                {
                    i: unit.text.strip("()（）")
                    for i, (name, unit) in pairs
                    if not unit.blank and unit.text != name.text
                },
            )
        return _Table(
            [
                lower if (lower and lower.text) or not upper else upper
                for upper, lower in zip_longest(self.header, second)
            ],
            {},
        )

    def dossier(self, row: Row) -> Entries:
        top: list[tuple[Scalar, Tree]] = []
        facts: list[tuple[Scalar, Tree]] = []
        for index, name, heading, unit in self._columns:
            if index < len(row) and not (cell := row[index]).blank:
                if heading:
                    top.append((Scalar(heading, name.place), unshifted(cell, row, self.header)))
                else:
                    facts.append(
                        (
                            name,
                            cell._replace(unit=self._units[index])
                            if index in self._units
                            else with_unit_cell(cell, row, unit),
                        )
                    )
        return Entries([*top, (Scalar("facts", row[0].place), Entries(facts, row[0].place))], row[0].place)
