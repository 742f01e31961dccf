"""Which year a dossier is of, where its tables have several."""

from collections.abc import Collection, Sequence

from greenkb.reading.fact_table import SheetTables
from greenkb.reading.headers import PREVIOUS_YEAR
from greenkb.reading.tree import Entries, Raw, Scalar


def stated_years(sheets: Sequence[SheetTables]) -> dict[int, Scalar]:
    """Each year that heads a column, a table or a sheet, with the words for it as a period."""
    years: dict[int, Scalar] = {}
    for sheet in sheets:
        for table in sheet.tables:
            for column in table.header.columns:
                year = column.year or table.year or sheet.year
                if year and column.holds_values:
                    years.setdefault(year, _as_period(year, column.title))
    return years


def earlier_period(raw: Raw) -> Raw:
    """The dossier of the year before its own, where its tables have one; else `raw` itself."""
    years = stated_years(raw.tables)
    year = _year_before(raw.year, years)
    if not isinstance(raw.tree, Entries) or (year is None and PREVIOUS_YEAR not in years):
        return raw
    pairs = [pair for pair in raw.tree.pairs if pair[0].text not in ("period", "lca")]
    if year:
        period = years.get(year, Scalar(str(year), raw.tree.place))
        pairs.append((period._replace(text="period"), period))
    return raw._replace(tree=Entries(pairs, raw.tree.place), sheets={}, year=year, is_base=True)


def _year_before(own: int | None, years: Collection[int]) -> int | None:
    if own is None:
        return None
    if PREVIOUS_YEAR in years:
        return own - 1
    return max((year for year in years if year < own), default=None)


def _as_period(year: int, title: Scalar) -> Scalar:
    """A season is named as its column names it."""
    if str(year) in title.text and title.text.endswith("榨季"):
        return title
    return Scalar(str(year), title.place)
