"""The syntax of a number format (ECMA-376 part 1, 18.8.30 and 18.8.31): sections, conditions and their pieces."""

import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from greenkb.reading.workbooks.stored import GENERAL

_ACCOUNTING = '#,##0.00;(#,##0.00);"-"??;@'
# The formats that a file names by number alone. Those of East Asia are given as Chinese Excel shows them.
_BUILT_IN = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00"},
    **{12: "# ?/?", 13: "# ??/??", 48: "##0.0E+0", 49: "@", 67: "0%", 68: "0.00%"},
    **dict.fromkeys((5, 6, 7, 8, 37, 38, 39, 40), "#,##0.00;(#,##0.00)"),
    **dict.fromkeys((41, 42, 43, 44), _ACCOUNTING),
    **dict.fromkeys((14, 15, 16, 22, 28, 29, 30, 31, 51, 53, 54, 58, 71, 72, 73, 77, 81), "yyyy-mm-dd"),
    **dict.fromkeys((17, 27, 36, 50, 52, 57, 74), "yyyy-mm"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56, 75, 76, 78, 79, 80), "h:mm:ss"),
}
_PIECE = re.compile(
    r"""
      "(?P<quoted>[^"]*)"?
    | [\\!](?P<escaped>.)
    | (?P<padding>[_*].)
    | \[(?P<bracket>[^\]]*)\]
    | (?P<general>General|G/通用格式|G/標準)
    | (?P<exponent>E[+-][0#]+)
    | (?P<other>.)
    """,
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)
_CONDITION = re.compile(r"(<=|>=|<>|<|>|=)\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d{1,3})?)", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_RED = ("red", "红色", "color3", "color 3")


class PieceRole(Enum):
    """What a piece of a section does."""

    LITERAL = auto()
    DIGIT = auto()
    POINT = auto()
    COMMA = auto()
    PERCENT = auto()
    EXPONENT = auto()
    WHOLE_VALUE = auto()  # General, or @
    LETTER = auto()  # unquoted: part of a date, or else shown as it is


_ROLES = {
    **dict.fromkeys("0#?", PieceRole.DIGIT),
    **dict.fromkeys("ymdhseYMDHSE", PieceRole.LETTER),
    ".": PieceRole.POINT,
    ",": PieceRole.COMMA,
    "%": PieceRole.PERCENT,
    "@": PieceRole.WHOLE_VALUE,
}


class FormatPiece(NamedTuple):
    role: PieceRole
    text: str


class FormatCondition(NamedTuple):
    sign: str
    bound: Decimal

    def holds(self, number: Decimal) -> bool:
        return bool(_COMPARISONS[self.sign](number, self.bound))


@dataclass(frozen=True, slots=True)
class FormatSection:
    pieces: tuple[FormatPiece, ...]
    condition: FormatCondition | None
    is_red: bool

    def written(self, *roles: PieceRole) -> str:
        """The pieces that have one of these roles, as the format writes them."""
        return "".join(piece.text for piece in self.pieces if piece.role in roles)

    @property
    def is_for_text(self) -> bool:
        return "@" in self.written(PieceRole.WHOLE_VALUE)


def format_by_number(number: int, declared: Mapping[int, str]) -> str:
    """The format that a cell's style names: one that the file declares, or else a built-in one."""
    return declared.get(number) or _BUILT_IN.get(number, GENERAL)


@lru_cache(maxsize=1024)
def sections_of(code: str) -> tuple[FormatSection, ...]:
    groups: list[list[re.Match[str]]] = [[]]
    for match in _PIECE.finditer(code or GENERAL):
        if match["other"] == ";":
            groups.append([])
        else:
            groups[-1].append(match)
    return tuple(_section(group) for group in groups)


def section_for_number(code: str, number: Decimal) -> tuple[FormatSection, bool]:
    """The section that shows `number`, and whether the spreadsheet puts a minus sign before a negative one."""
    sections = list(sections_of(code)[:3])
    if len(sections) > 1 and sections[-1].is_for_text:
        sections.pop()
    if any(section.condition for section in sections):
        return _section_by_condition(sections, number)
    if number < 0 and len(sections) > 1:
        return sections[1], False
    if number == 0 and len(sections) > 2:
        return sections[2], False
    return sections[0], True


def section_for_text(code: str) -> FormatSection | None:
    sections = sections_of(code)
    if len(sections) > 3 or sections[-1].is_for_text:
        return sections[-1]
    return None


def _section_by_condition(sections: list[FormatSection], number: Decimal) -> tuple[FormatSection, bool]:
    """A section with no condition of its own keeps its usual one, and the last takes whatever is left."""
    usual = (FormatCondition(">", Decimal(0)), FormatCondition("<", Decimal(0)), None)
    for position, section in enumerate(sections):
        condition = section.condition
        if condition is None and position < len(sections) - 1:
            condition = usual[position]
        if condition is None:
            return section, True
        if condition.holds(number):
            is_for_negatives = condition.sign in ("<", "<=") and condition.bound <= 0
            return section, not is_for_negatives
    return sections_of(GENERAL)[0], True


def _section(matches: list[re.Match[str]]) -> FormatSection:
    brackets = [match["bracket"].strip() for match in matches if match["bracket"]]
    condition = None
    for bracket in brackets:
        stated = _CONDITION.fullmatch(bracket)
        if stated:
            condition = FormatCondition(stated[1], Decimal(stated[2]))
    pieces = [_piece(match) for match in matches]
    return FormatSection(
        pieces=tuple(piece for piece in pieces if piece.text),
        condition=condition,
        is_red=any(bracket.lower() in _RED for bracket in brackets),
    )


def _piece(match: re.Match[str]) -> FormatPiece:
    match match.lastgroup:
        case "quoted" | "escaped":
            return FormatPiece(PieceRole.LITERAL, match["quoted"] or match["escaped"] or "")
        case "general":
            return FormatPiece(PieceRole.WHOLE_VALUE, match[0])
        case "exponent":
            return FormatPiece(PieceRole.EXPONENT, match[0])
        case "bracket":
            return _bracket_piece(match["bracket"])
        case "other":
            return FormatPiece(_ROLES.get(match[0], PieceRole.LITERAL), match[0])
        case _:
            return FormatPiece(PieceRole.LITERAL, "")


def _bracket_piece(inside: str) -> FormatPiece:
    """`[h]` is elapsed time, and `[$t-804]` shows `t`. A colour, a condition or a locale shows nothing."""
    if re.fullmatch("h+|m+|s+", inside, re.IGNORECASE):
        return FormatPiece(PieceRole.LETTER, "h")
    if inside.startswith("$"):
        return FormatPiece(PieceRole.LITERAL, inside[1:].partition("-")[0])
    return FormatPiece(PieceRole.LITERAL, "")
