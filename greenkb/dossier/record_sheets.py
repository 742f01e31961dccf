"""Lists of records that have a sheet of their own in a workbook."""

from collections.abc import Iterator

from greenkb.base.problems import Place
from greenkb.base.text import fold
from greenkb.dossier.values import value_names
from greenkb.model.standard import Standard
from greenkb.reading.layout import TITLE_LENGTH
from greenkb.reading.tables import sheet_records
from greenkb.reading.tree import Raw, Scalar, Tree


def sheet_lists(raw: Raw, standard: Standard) -> Iterator[tuple[Scalar, Tree]]:
    """The lists that have sheets of their own. A renamed copy counts too, and is then refused as a repeat."""
    lists = {
        fold(name[:TITLE_LENGTH]): each for each in standard.facts if each.kind == "list" for name in each.spellings
    }
    for title, rows in raw.sheets.items():
        if name := max((each for each in lists if each in fold(title)), key=len, default=""):
            variable, place = lists[name], Place(raw.tree.place.file, sheet=title, cell="A1")
            records = sheet_records(rows, value_names(standard)[variable.place, variable.id], place)
            if name == fold(title) or not isinstance(records, Scalar):
                yield Scalar(variable.id, place), records
