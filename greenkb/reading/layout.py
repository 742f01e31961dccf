"""The sheets of a workbook: which of them make one dossier, and which must not be passed over in silence."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from greenkb.base import limits
from greenkb.base.text import fold
from greenkb.reading import wording
from greenkb.reading.closest_header import closest_header, header_advice
from greenkb.reading.coverage import Coverage, UnreadPlace, words_of
from greenkb.reading.diagnostics import SheetWithoutStandard, TableNotUnderstood
from greenkb.reading.fact_table import SECTION_PREFIXES, SheetTables, sheet_tables
from greenkb.reading.headers import PREVIOUS_YEAR, heading_of
from greenkb.reading.spans import first_year
from greenkb.reading.tables import TITLE_ROWS, is_wide_header
from greenkb.reading.tree import Entries, Raw, Row, Scalar, Tree
from greenkb.reading.wide_table import wide_table
from greenkb.reading.years import stated_years

TITLE_LENGTH = 31  # the most that Excel allows


@dataclass(frozen=True, slots=True)
class _WideSheet:
    """A sheet with a dossier a row. Its rows may be many, and are read one at a time."""

    titles: Sequence[Row]
    header: Row
    rows: Iterator[Row]


def from_sheets(sheets: Iterable[tuple[str, Iterator[Row]]], stem: str) -> Iterator[Raw]:
    """The dossiers of a workbook or a CSV file. `stem` is the file's name, from which they take their ids."""
    wide: list[_WideSheet] = []
    others: list[SheetTables] = []
    for title, rows in sheets:
        sheet = _sorted_sheet(title, rows)
        if isinstance(sheet, _WideSheet):
            wide.append(sheet)
        elif sheet.rows:
            others.append(sheet)
    if wide:
        yield from _beside_wide_sheets(wide, others, stem)
        return
    leading = _leading_sheets(others) or [sheet for sheet in others if sheet.tables][:1]
    if leading:
        yield from _dossiers(leading, others, stem)
    else:
        _refuse_closest_header(others)


def _sorted_sheet(title: str, rows: Iterator[Row]) -> _WideSheet | SheetTables:
    top = _kept(rows, TITLE_ROWS)
    sheet = sheet_tables(title, top)
    wide_headers = [index for index, row in enumerate(top) if is_wide_header(row)]
    if wide_headers and not sheet.tables:
        index = wide_headers[0]
        return _WideSheet(top[:index], top[index], chain(top[index + 1 :], rows))
    rest = _kept(rows, limits.SHEET_ROWS + 1)
    if len(rest) > limits.SHEET_ROWS and sheet.tables:
        raise limits.exceeded(wording.ROW_COUNT, limits.SHEET_ROWS, top[0][0].place)
    if rest:
        return sheet_tables(title, [*top, *rest])
    return sheet


def _kept(rows: Iterator[Row], most: int) -> list[Row]:
    """The next rows with all their cells made, for reading again and again."""
    return [list(row) for row in islice(rows, most)]


def _leading_sheets(sheets: Sequence[SheetTables]) -> list[SheetTables]:
    """One sheet for each dossier. Each of greenkb's own tables that names a standard is a dossier."""
    naming = [sheet for sheet in sheets if sheet.heading("standard")]
    own = [sheet for sheet in naming if sheet.is_own]
    if own:
        return own
    leading: list[SheetTables] = []
    for sheet in _able_to_lead(naming):
        if not any(_could_be_one_dossier(sheet, other) for other in leading):
            leading.append(sheet)
    return leading


def _able_to_lead(naming: Sequence[SheetTables]) -> Sequence[SheetTables]:
    """The standard that a laboratory report names is usually that of its tests, so it leads only if none else can."""
    others = [sheet for sheet in naming if not sheet.is_laboratory]
    if not others:
        return naming
    with_tables = [sheet for sheet in others if sheet.tables]
    return with_tables or others[:1]


def _could_be_one_dossier(first: SheetTables, second: SheetTables) -> bool:
    return all(
        _says(first, name) == _says(second, name) for name in _both_state(first, second, "standard", "applicant")
    )


def _both_state(first: SheetTables, second: SheetTables, *names: str) -> list[str]:
    return [name for name in names if first.heading(name) and second.heading(name)]


def _says(sheet: SheetTables, name: str) -> str:
    heading = sheet.heading(name)
    if heading is None:
        return ""
    return fold(heading.value.text)


def _dossiers(leading: Sequence[SheetTables], sheets: Sequence[SheetTables], stem: str) -> Iterator[Raw]:
    """With several dossiers in a workbook, another sheet joins the one whose applicant it names, or else none."""
    others = _other_than(leading, sheets)
    if len(leading) == 1:
        yield _dossier([leading[0], *others], stem)
        return
    joined = {sheet.title: [sheet] for sheet in leading}
    strays = []
    for sheet in others:
        applicant = _says(sheet, "applicant")
        owners = [each for each in leading if applicant and _says(each, "applicant") == applicant]
        if len(owners) == 1:
            joined[owners[0].title].append(sheet)
        else:
            strays.append(sheet)
    unread = _unread_sheets(strays)
    for title, own_sheets in joined.items():
        yield _dossier(own_sheets, f"{stem}-{title}")._replace(unread=unread)


def _other_than(leading: Sequence[SheetTables], sheets: Sequence[SheetTables]) -> list[SheetTables]:
    titles = {sheet.title for sheet in leading}
    return [sheet for sheet in sheets if sheet.title not in titles]


def _dossier(sheets: Sequence[SheetTables], default_id: str) -> Raw:
    """The first sheet's headings count, and the others supply those that it lacks."""
    place = sheets[0].rows[0][0].place
    if sheets[0].tables:
        place = sheets[0].tables[0].header.lines[0][0].place
    pairs = _heading_pairs(sheets[0])
    for sheet in sheets[1:]:
        stated = {name.text for name, _ in pairs}
        if not sheet.is_laboratory:
            pairs.extend(pair for pair in _heading_pairs(sheet) if pair[0].text in {"applicant", "period"} - stated)
    return _with_sheets(Raw(Entries(pairs, place), default_id), sheets)


def _heading_pairs(sheet: SheetTables) -> list[tuple[Scalar, Tree]]:
    pairs: list[tuple[Scalar, Tree]] = []
    sections: dict[str, list[tuple[Scalar, Tree]]] = {}
    for heading in sheet.headings:
        if heading.name.text.startswith(SECTION_PREFIXES):
            section, _, key = heading.name.text.partition(".")
            sections.setdefault(section, []).append((heading.name._replace(text=key), heading.value))
        else:
            pairs.append((heading.name._replace(text=heading_of(heading.name)), heading.tree))
    for section, entries in sections.items():
        place = entries[0][0].place
        pairs.append((Scalar(section, place), Entries(entries, place)))
    return pairs


def _with_sheets(raw: Raw, sheets: Sequence[SheetTables]) -> Raw:
    """The dossier is of its period's year. With no period, it is of the latest year that its tables name."""
    raw = raw._replace(sheets={sheet.title: sheet.rows for sheet in sheets}, tables=sheets)
    assert isinstance(raw.tree, Entries)
    for name, period in raw.tree.pairs:
        if name.text == "period":
            return raw._replace(year=_year_of(period))
    years = stated_years(sheets)
    latest = max(years, default=PREVIOUS_YEAR)
    if latest == PREVIOUS_YEAR:
        return raw
    pairs = [*raw.tree.pairs, (years[latest]._replace(text="period"), years[latest])]
    return raw._replace(tree=Entries(pairs, raw.tree.place), year=latest)


def _year_of(period: Tree) -> int | None:
    if isinstance(period, Entries):
        return _year_of(period.pairs[0][1])
    if isinstance(period, Scalar):
        return first_year(period.text)
    return None


def _beside_wide_sheets(wide: Sequence[_WideSheet], others: Sequence[SheetTables], stem: str) -> Iterator[Raw]:
    lacking = _header_without_standard(wide, others)
    leading = [sheet for sheet in _leading_sheets(others) if sheet.tables and not sheet.is_laboratory]
    may_join = not leading and not lacking
    yield from _with_strays(_wide_dossiers(wide, stem), _other_than(leading, others), may_join)
    if leading:
        yield from _dossiers(leading, others, stem)
    if lacking:
        raise SheetWithoutStandard().refusal(lacking[0].place)


def _with_strays(raws: Iterator[Raw], strays: Sequence[SheetTables], may_join: bool) -> Iterator[Raw]:
    """Other sheets join a workbook's only dossier. Where it has more, there is no telling whose they are."""
    if not strays:
        yield from raws
        return
    first = list(islice(raws, 2))
    if len(first) == 1 and may_join:
        yield _with_sheets(first[0], strays)
        return
    unread = _unread_sheets(strays)
    for raw in chain(first, raws):
        yield raw._replace(unread=[*raw.unread, *unread])


def _wide_dossiers(wide: Sequence[_WideSheet], stem: str) -> Iterator[Raw]:
    for sheet in wide:
        for row in wide_table(sheet.titles, sheet.header, sheet.rows):
            yield Raw(row.tree, f"{stem}-{row.tree.place.line}", unread=row.unread)


def _header_without_standard(wide: Sequence[_WideSheet], others: Sequence[SheetTables]) -> Row | None:
    """A header on another sheet that is a wide one but for its standard."""
    titles: set[str] = set()
    for each in wide:
        titles.update(cell.text for cell in each.header if cell.text)
    for sheet in others:
        for row in sheet.rows[:TITLE_ROWS]:
            shared = [cell for cell in row if cell.text in titles]
            if len(shared) > max(len(titles) // 2, 2):
                return row
    return None


def _unread_sheets(sheets: Sequence[SheetTables]) -> list[UnreadPlace]:
    coverage = Coverage()
    for sheet in sheets:
        coverage.leave_sheet(sheet.title, sheet.rows, wording.WHOSE_SHEET, words_of(sheet.rows))
    return coverage.places()


def _refuse_closest_header(sheets: Sequence[SheetTables]) -> None:
    for sheet in sheets:
        index = closest_header(sheet.rows)
        if index is not None:
            raise TableNotUnderstood(advice=header_advice(sheet.rows)).refusal(sheet.rows[index][0].place)
