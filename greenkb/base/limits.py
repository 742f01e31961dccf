"""The stated limits on input, all far above real use."""

from greenkb.base.problems import NOWHERE, Place, Refusal, refuse
from greenkb.base.text import Text

MIB = 2**20
TEXT_FILE_BYTES = 4 * MIB
TABLE_FILE_BYTES = 256 * MIB
RESULTS_BYTES = 16384 * MIB
WORKBOOK_BYTES = 64 * MIB
WORKBOOK_UNPACKED_BYTES = 256 * MIB
SHEET_CELLS = 10_000_000
ROWS = 1_100_000
COLUMNS = 20_000
SHEET_ROWS = 20_000
UPLOAD_BYTES = 8 * MIB
UPLOAD_DOSSIERS = 200
QUERY_SECONDS = 10
QUERY_ROWS = 50_000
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
    figure = f"{limit // MIB} MiB" if limit % MIB == 0 else f"{limit:,}"
    return refuse(
        "over-limit",
        Text("{}超过上限 {}。", "{} is over the limit of {}.").format(what, figure),
        Text("请核对，或将其拆分、简化。", "Check it, or split or simplify it."),
        place,
    )
