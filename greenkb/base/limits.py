"""The stated limits on input, all far above real use."""

from greenkb.base.file_diagnostics import OverLimit
from greenkb.base.problems import NOWHERE, Place, Refusal
from greenkb.base.text import Text

MIB = 2**20
TEXT_FILE_BYTES = 4 * MIB
TABLE_FILE_BYTES = 256 * MIB
RESULTS_BYTES = 16384 * MIB
WORKBOOK_BYTES = 64 * MIB
WORKBOOK_UNPACKED_BYTES = 256 * MIB
ZIP_UNPACKED_BYTES = 256 * MIB
ZIP_FILES = 10_000
PICTURE_BYTES = 16 * MIB
PICTURE_PIXELS = 60_000_000
PICTURES = 30
TEMPLATE_BYTES = 16 * MIB
TEMPLATE_UNPACKED_BYTES = 64 * MIB
DATABASE_BYTES = 4096 * MIB
DATABASE_FILES = 500_000
DATASET_BYTES = 32 * MIB
LINKED_PROCESSES = 5000
CSV_LINE_CHARACTERS = 2**20
CSV_CELL_CHARACTERS = 131_072  # that of Python's csv module
SHEET_CELLS = 10_000_000
ROWS = 1_100_000
COLUMNS = 20_000
SHEET_ROWS = 20_000
UPLOAD_BYTES = 8 * MIB
UPLOAD_DOSSIERS = 200
CASE_UPLOAD_BYTES = 64 * MIB
CASE_ZIP_BYTES = 1024 * MIB
EVIDENCE_PAGES = 100_000
REVIEW_SECONDS = 30
QUERY_SECONDS = 10
QUERY_ROWS = 50_000
QUERY_TOKENS = 10_000
QUERY_BYTES = 4096 * MIB
PROBLEMS = 200
COVERAGE_STEPS = 50_000
NESTING = 32
NODES = 100_000
RECORDS = 1000
DIGITS = 40
EXPONENT = 40
RESULT_BITS = 100_000
VALUE_CHARACTERS = 200
EXPRESSION_DEPTH = 100
LINE_CHARACTERS = 10_000
IMPORT_DEPTH = 32


def exceeded(what: Text, limit: int, place: Place = NOWHERE) -> Refusal:
    """The refusal of something that is over its limit."""
    figure = f"{limit:,}"
    if limit > MIB and limit % MIB == 0:
        figure = f"{limit // MIB} MiB"
    return OverLimit(what=what, limit=figure).refusal(place)
