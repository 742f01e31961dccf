"""Which files are taken for dossiers, by their names."""

from pathlib import PurePath

from greenkb.base.text import Text
from greenkb.intake import wording

CSV = (".csv", ".tsv", ".txt")
WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".et")
RDF = (".ttl", ".nt", ".jsonld")
ZIP = ".zip"
SUFFIXES = (".yaml", ".yml", ".json", ".jsonl", *WORKBOOKS, ".csv", ".tsv", *RDF, ZIP)

_LITTER = (".ds_store", "thumbs.db", "desktop.ini", "__macosx")
_LITTER_PREFIXES = ("~$", "._", ".~")


def is_litter(path: PurePath) -> bool:
    """Whether a system or a spreadsheet left it for its own use, such as the lock on an open workbook."""
    return any(part.lower() in _LITTER or part.startswith(_LITTER_PREFIXES) for part in path.parts)


def reason_to_skip(path: PurePath) -> Text | None:
    """Why a file of a folder or a zip is not read. `path` is from the top of either."""
    if any(part.startswith(".") and part != ".." for part in path.parts):
        return wording.HIDDEN
    if path.suffix.lower() not in SUFFIXES:
        return wording.OTHER_KIND
    return None
