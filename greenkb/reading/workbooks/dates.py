"""A cell that shows a date or a time. It is given in ISO form, as finely as its format shows it."""

import datetime
import re
from decimal import Decimal

from greenkb.reading.workbooks.format_codes import FormatSection, PieceRole

_SECONDS_A_DAY = 86_400
_DAY_ZERO = datetime.datetime(1899, 12, 30)  # not the 31st, since spreadsheets count a 29 February 1900
_DAY_ZERO_1904 = datetime.datetime(1904, 1, 1)
_FIRST_OF_MARCH_1900 = 61


def is_date_section(section: FormatSection) -> bool:
    """`mm:ss.00` is a time, but `0.0 mg` is a figure with a unit that somebody forgot to quote."""
    codes = section.written(PieceRole.LETTER, PieceRole.DIGIT, PieceRole.POINT, PieceRole.WHOLE_VALUE).lower()
    return re.fullmatch(r"[ymdhse.]*[ymdhse](\.0*)?", codes) is not None


def moment_of(serial: Decimal, counts_from_1904: bool) -> datetime.datetime | None:
    """None for a number that is no date, which a spreadsheet shows as ####."""
    if serial < 0:
        return None
    start = _DAY_ZERO
    if counts_from_1904:
        start = _DAY_ZERO_1904
    elif serial < _FIRST_OF_MARCH_1900:
        start += datetime.timedelta(days=1)
    try:
        return start + datetime.timedelta(seconds=round(serial * _SECONDS_A_DAY))
    except OverflowError:
        return None


def date_text(moment: datetime.datetime, section: FormatSection) -> str:
    letters = set(section.written(PieceRole.LETTER).lower().replace("e", "y"))
    if "d" in letters or not letters:
        return moment.date().isoformat()
    if letters & {"h", "s"}:
        return moment.time().isoformat()
    if "m" in letters:
        return f"{moment.year}-{moment.month:02}"
    return str(moment.year)
