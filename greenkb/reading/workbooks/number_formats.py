"""What a number means under its format: every stored digit, with the sign, scale and unit that the cell shows.

Under `0.00%`, 0.004123 is `0.4123 %`. Under `0\\.0,"万"`, 4062720 is `406.272 万`.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from greenkb.base.numbers import plain
from greenkb.reading.tree import BLANKS
from greenkb.reading.workbooks.dates import date_text, is_date_section, moment_of
from greenkb.reading.workbooks.format_codes import (
    FormatCondition,
    FormatPiece,
    FormatSection,
    PieceRole,
    section_for_number,
    section_for_text,
)
from greenkb.reading.workbooks.stored import GENERAL

_NUMERALS = (PieceRole.DIGIT, PieceRole.POINT, PieceRole.EXPONENT, PieceRole.WHOLE_VALUE)
_CURRENCY = re.compile("[¥$€￥£]")
_MULTIPLIER = re.compile(r"百万|千万|万|亿|千(?![克瓦焦米卡升])|[kKM]$")
_POWERS = {"千": 3, "k": 3, "K": 3, "万": 4, "百万": 6, "M": 6, "千万": 7, "亿": 8}
_READ_IN_UNITS = ("万", "亿")  # the multipliers that a figure may be written with
_STATED_FIGURE = re.compile(r"([<>≤≥]?)\s*(-?\d+(?:\.\d+)?)")
_ENDS_IN_DIGIT = re.compile(r"[\d.]$")
_STARTS_WITH_DIGIT = re.compile(r"\.?\d(?!0[\^⁰-⁹²³])")  # but for a unit such as 10⁴m³
_BOUND_SIGNS = {"": "=", "<": "<", ">": ">", "≤": "<=", "≥": ">="}


class Shown(NamedTuple):
    """What a cell shows. If it `contradicts` what the cell holds, nothing may be read from it."""

    text: str
    is_date: bool = False
    contradicts: bool = False
    unnamed_power: int = 0  # the format divides by ten to this power, and does not say so


@dataclass(frozen=True, slots=True, kw_only=True)
class _Picture:
    """A section taken apart: the text before and after its digits, and how far it moves the point to the right."""

    before: str
    digits: tuple[FormatPiece, ...]
    after: str
    shift: int
    shows_zero: bool
    has_words_between: bool


def show_number(number: Decimal, code: str, counts_from_1904: bool = False) -> Shown:
    if code == GENERAL:
        return Shown(plain(number))
    section, adds_minus = section_for_number(code, number)
    picture = _picture(section)
    if picture is None:
        return _as_date(number, section, counts_from_1904)
    if not picture.digits or (number == 0 and not picture.shows_zero):
        return _without_digits(number, picture, section)
    if section.is_for_text and section.written(PieceRole.LITERAL).strip():  # spreadsheets differ on what this shows
        return Shown(f"{picture.before}{plain(number)}{picture.after}", contradicts=True)
    if picture.has_words_between:
        return _interleaved(number, picture)
    return _signed_figure(number, picture, section, adds_minus)


def show_text(text: str, code: str) -> Shown:
    """A format may add to a text, as `@" t"` does, or hide it."""
    if code == GENERAL:
        return Shown(text)
    section = section_for_text(code)
    if section is None or not text:
        return Shown(text)
    shown = ""
    for piece in section.pieces:
        if piece.role is PieceRole.WHOLE_VALUE:
            shown += text
        else:
            shown += piece.text
    return Shown(shown.strip(), contradicts=text not in shown)


def _as_date(serial: Decimal, section: FormatSection, counts_from_1904: bool) -> Shown:
    moment = moment_of(serial, counts_from_1904)
    if moment is None:
        return Shown("####", contradicts=True)
    return Shown(date_text(moment, section), is_date=True)


@lru_cache(maxsize=1024)
def _picture(section: FormatSection) -> _Picture | None:
    """None for a date or a time."""
    if is_date_section(section):
        return None
    pieces = section.pieces
    numerals = [index for index, piece in enumerate(pieces) if piece.role in _NUMERALS]
    start, end = min(numerals, default=len(pieces)), max(numerals, default=len(pieces)) + 1
    digits, after = pieces[start:end], pieces[end:]
    # A common way to show 万 multiplies by a % that stands on a second line, out of sight.
    visible_after = _literal(after).partition("\n")[0]
    percents = len(section.written(PieceRole.PERCENT))
    between = _literal(digits).strip(" ,.")
    is_fraction = re.match(r"/($|\d)", between or visible_after) is not None  # `# ?/?` or `# ?/8`
    if is_fraction:
        visible_after = visible_after.lstrip("/0123456789")
    return _Picture(
        before=_literal(pieces[:start]).strip(),
        digits=digits,
        after=visible_after.strip(),
        shift=2 * percents - 3 * _scaling_commas(pieces[start:]) - _digits_after_false_point(digits),
        shows_zero=any(piece.text == "0" or piece.role is PieceRole.WHOLE_VALUE for piece in digits) or is_fraction,
        has_words_between=bool(between) and not is_fraction,
    )


def _literal(pieces: tuple[FormatPiece, ...]) -> str:
    shown = "".join(
        piece.text for piece in pieces if piece.role in (PieceRole.LITERAL, PieceRole.LETTER, PieceRole.PERCENT)
    )
    return _CURRENCY.sub("", shown)


def _scaling_commas(pieces: tuple[FormatPiece, ...]) -> int:
    """A comma between digits groups them. Each that ends the digits, or their whole part, divides by 1000."""
    letters = {PieceRole.DIGIT: "0", PieceRole.COMMA: ",", PieceRole.POINT: "."}
    outline = "".join(letters.get(piece.role, "x") for piece in pieces)
    return sum(len(commas) for commas in re.findall(r"(?<=[0.]),++(?!0)", outline))


def _digits_after_false_point(digits: tuple[FormatPiece, ...]) -> int:
    """A point that is only text, as in `0\\.0000`, makes the last digits of a whole number look like decimals."""
    for index, piece in enumerate(digits):
        if piece.role is PieceRole.LITERAL and piece.text == ".":
            return sum(1 for later in digits[index:] if later.role is PieceRole.DIGIT)
    return 0


def _without_digits(number: Decimal, picture: _Picture, section: FormatSection) -> Shown:
    """Words in place of the number: a dash for zero, 是 for 1, or `<0.5` for what is below it."""
    text = f"{picture.before}{picture.after}"
    if picture.digits:  # `#" t"` leaves only the unit of a zero
        return Shown("")
    if text in BLANKS:
        return Shown(text, contradicts=number != 0)
    stated = _STATED_FIGURE.search(text)
    if stated:
        claim = FormatCondition(_BOUND_SIGNS[stated[1]], Decimal(stated[2]))
        return Shown(text, contradicts=not claim.holds(number))
    is_singled_out = section.condition is not None and section.condition.sign in ("=", "<", "<=")
    return Shown(text, contradicts=number not in (0, 1) and not is_singled_out)


def _interleaved(number: Decimal, picture: _Picture) -> Shown:
    """Digits with text between them, such as 202512 under `0000-00`. Only `0"万"0000` leaves them one figure."""
    remaining = str(abs(round(number.scaleb(picture.shift))))
    text = ""
    for piece in reversed(picture.digits):
        if piece.role is PieceRole.DIGIT:
            text = (remaining[-1:] or piece.text.strip("#?")) + text
            remaining = remaining[:-1]
        elif piece.role is not PieceRole.COMMA:
            text = piece.text + text
    text = remaining + text
    if picture.shift == 0 and re.fullmatch(r"\d*(亿\d{4})?万\d{4}", text):
        return Shown(f"{picture.before}{plain(number)} {picture.after}".strip())
    is_whole = number >= 0 and number == round(number)
    return Shown(f"{picture.before}{text}{picture.after}", contradicts=picture.shift != 0 or not is_whole)


def _signed_figure(number: Decimal, picture: _Picture, section: FormatSection, adds_minus: bool) -> Shown:
    """Accounts show a negative number with a minus, in brackets or in red. Any other look hides its sign."""
    before, after, has_sign = _without_sign(picture, is_negative=number < 0)
    seen = abs(number)
    if number != 0 and (has_sign or (number < 0 and (adds_minus or section.is_red))):
        seen = -seen
    shown = _scaled_figure(seen, picture.shift, before, after)
    if seen != number or _ENDS_IN_DIGIT.search(before) or _STARTS_WITH_DIGIT.match(after):
        return shown._replace(contradicts=True)
    return shown


def _without_sign(picture: _Picture, is_negative: bool) -> tuple[str, str, bool]:
    """The text before and after the digits, and whether a minus or brackets were taken from it."""
    before, after = picture.before, picture.after
    if before.endswith(("-", "−")):
        return before[:-1], after, True
    if is_negative and before.endswith(("(", "（")) and after.endswith((")", "）")):
        return before[:-1], after[:-1], True
    if is_negative and after == "-":
        return before, "", True
    return before, after, False


def _scaled_figure(number: Decimal, shift: int, before: str, after: str) -> Shown:
    """A format that moves the point must say by how much: with %, with 万, or with a unit of its own."""
    after = after.lstrip(".")
    text = f"{before}{plain(number.scaleb(shift))} {after}".strip()
    if shift == 0:
        return Shown(text)
    if shift > 0 or "%" in after:
        return Shown(text, contradicts=shift != 2 or f"{before}{after}".count("%") != 1)
    if not after:
        return Shown(text, unnamed_power=-shift)
    multiplier = _MULTIPLIER.match(after)
    if multiplier is None:
        return Shown(text)
    if _POWERS[multiplier[0]] != -shift:
        return Shown(text, contradicts=True)
    if multiplier[0] in _READ_IN_UNITS:
        return Shown(text)
    return Shown(f"{before}{plain(number)} {after[multiplier.end() :]}".strip())
