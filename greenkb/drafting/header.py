"""The header of an indicator table: what each column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from greenkb.base.comparators import Comparator
from greenkb.drafting.directions import split_direction
from greenkb.drafting.footnotes import is_note, split_marks
from greenkb.drafting.grades import grade_in, without_grade
from greenkb.drafting.printed_units import is_dash, is_plainly_unit, split_unit
from greenkb.drafting.source import SourceCell, SourceLine, one_line, squeezed
from greenkb.drafting.statements import is_figure


class Holds(Enum):
    SERIAL = auto()
    ATTRIBUTE = auto()
    NAME = auto()
    VARIANT = auto()
    WEIGHT = auto()
    UNIT = auto()
    DIRECTION = auto()
    LIMIT = auto()
    METHOD = auto()
    STAGE = auto()
    REMARK = auto()
    NAME_OR_LIMIT = auto()  # 指标 heads either
    UNKNOWN = auto()


_LIMIT_WORDS = (
    r"(?:评价|指标|技术|排放|标准|绿色)*(?:基准值?|指标值|限值|限量值?|限额|标准值|数值|要求值?|允许[值量]|允许排放浓度|等级)"
    r"|limits?(?:value)?|benchmark|requirements?|value"
)
_HEADINGS = {
    Holds.SERIAL: r"序号?|编号|no\.?|#",
    Holds.WEIGHT: r".{0,6}(?:权重值?|分值)|weight",
    Holds.ATTRIBUTE: r"一级(?:评价)?指标项?|(?:指标)?属性|指标类[别型]|attribute",
    Holds.UNIT: r"(?:指标|计量)?单位|units?",
    Holds.DIRECTION: r".{0,4}(?:方向|符号|关系)|比较符?|direction|comparator",
    Holds.STAGE: r".{0,8}阶段|(?:所属)?生命周期|.*stage",
    Holds.METHOD: r".{0,8}(?:依据|方法|证明材料|[测验]标准|判定方式).{0,8}|.*(?:method|basis)",
    Holds.REMARK: r"备注|说明|注|remarks?|notes?",
    Holds.VARIANT: r"(?:产品|工艺|生产|原料)(?:类[别型]|种类|品种|规格|型号|路线|工艺|方法)|品种|工艺|规格|型号|地区|适用.{2}|variant",
    Holds.NAME: r"[二三四]级(?:评价)?指标项?(?:名称)?|.{0,4}(?:项目|名称)|指标项|污染物|类别|分类|indicators?|item|name",
    Holds.NAME_OR_LIMIT: r"(?:评价|技术|具体)?指标",
    Holds.LIMIT: rf"(?:最[高低大小])?(?:{_LIMIT_WORDS})|最[高低大小]值|[上下]限值?",
}
_CEILING = re.compile(r"最[高大]|上限")
_FLOOR = re.compile(r"最[低小]|下限")
_NAMING = (Holds.ATTRIBUTE, Holds.NAME, Holds.NAME_OR_LIMIT)
_MOST_HEADER_ROWS = 3
_LONGEST_HEADING = 40


@dataclass(frozen=True, slots=True, kw_only=True)
class LimitColumn:
    """One column of limits, which may lie over several of the grid, with what its headings say of it."""

    indices: tuple[int, ...] = ()
    variant: str = ""
    grade: str = ""
    direction: Comparator | None = None
    unit: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Header:
    lines: tuple[SourceLine, ...]
    holds: tuple[Holds, ...]
    limit_columns: tuple[LimitColumn, ...]
    names_its_limits: bool  # a heading says that there are limits, so the table is no form to fill in

    def indices(self, *kinds: Holds) -> list[int]:
        return [index for index, holds in enumerate(self.holds) if holds in kinds]


def header_at(lines: Sequence[SourceLine], start: int) -> Header | None:
    """The header that begins at this line, with any rows of subheadings."""
    if not is_header(lines[start].filled):
        return None
    rows = [lines[start]]
    for line in lines[start + 1 : start + _MOST_HEADER_ROWS]:
        line = _under_limits(line, _header(rows))
        if not _is_subheader(line, _header(rows)):
            break
        rows.append(line)
    header = _header(rows)
    if not header.limit_columns or not header.indices(Holds.NAME, Holds.ATTRIBUTE, Holds.VARIANT):
        return None
    return header


def is_header(texts: Sequence[str]) -> bool:
    if len(texts) < 2 or any(map(_belongs_in_body, texts)):
        return False
    kinds = [what_it_heads(text) for text in texts]
    if Holds.UNIT in kinds:
        return True
    has_names = not set(kinds).isdisjoint((*_NAMING, Holds.VARIANT))
    return has_names and (Holds.LIMIT in kinds or kinds[0] in (*_NAMING, Holds.VARIANT, Holds.SERIAL))


def _belongs_in_body(text: str) -> bool:
    return is_figure(text) or is_dash(text) or is_plainly_unit(text)


def what_it_heads(heading: str) -> Holds:
    if len(heading) > _LONGEST_HEADING:
        return Holds.UNKNOWN
    word = squeezed(re.sub(r"/?\(.*\)", "", _bare(heading)))
    for holds, pattern in _HEADINGS.items():
        if re.fullmatch(pattern, word, re.I):
            return holds
    if grade_in(word) or re.fullmatch(r".{1,12}(?:基准值|限值)", word):
        return Holds.LIMIT
    return Holds.UNKNOWN


def _bare(heading: str) -> str:
    """A heading without its footnote marks, its direction and its unit."""
    text, _ = split_marks(one_line(heading), noted=())
    text, _ = split_direction(text)
    text, _ = split_unit(text)
    return split_direction(text)[0]


def _under_limits(line: SourceLine, header: Header) -> SourceLine:
    """Extracted text may leave out the empty cells before a row of grades."""
    limits = header.indices(Holds.LIMIT)
    if not limits or not line.texts[0] or not all(grade_in(text) for text in line.filled):
        return line
    return replace(line, cells=(SourceCell(""),) * limits[0] + line.cells)


def _is_subheader(line: SourceLine, header: Header) -> bool:
    """Whether the row names no indicator: under names and units it has nothing, or headings."""
    if not line.is_row or is_note(line.text):
        return False
    above = header.lines[-1].texts
    for index in header.indices(*_NAMING, Holds.UNIT, Holds.SERIAL, Holds.VARIANT):
        text = "".join(line.texts[index : index + 1])
        if text and text not in above and what_it_heads(text) not in (*_NAMING, Holds.UNIT, Holds.VARIANT):
            return False
    return True


def _header(rows: Sequence[SourceLine]) -> Header:
    headings = _headings_by_column(rows)
    kinds = [_column_kind(each) for each in headings]
    holds = _settled(kinds)
    columns: dict[LimitColumn, list[int]] = {}
    for index, each in enumerate(headings):
        if holds[index] is Holds.LIMIT:
            columns.setdefault(_limit_column(each), []).append(index)
    return Header(
        lines=tuple(rows),
        holds=tuple(holds),
        limit_columns=tuple(replace(column, indices=tuple(indices)) for column, indices in columns.items()),
        names_its_limits=any(kind in (Holds.LIMIT, Holds.ATTRIBUTE, Holds.DIRECTION) for kind in kinds),
    )


def _headings_by_column(rows: Sequence[SourceLine]) -> list[list[str]]:
    """Each column's headings from the top down. An empty cell is taken as merged with the one on its left."""
    columns: list[list[str]] = []
    left = [""] * len(rows)
    for index in range(max(len(row.cells) for row in rows)):
        own = ["".join(row.texts[index : index + 1]) for row in rows]
        first_filled = next((depth for depth, text in enumerate(own) if text), len(own))
        left = left[:first_filled] + own[first_filled:]
        columns.append(list(dict.fromkeys(filter(None, left))))
    return columns


def _column_kind(headings: Sequence[str]) -> Holds:
    """The lowest heading that is understood decides, but under 基准值 a name such as 湿法工艺 is a variant."""
    if not headings:
        return Holds.SERIAL  # a margin, to be passed over as the numbers of rows are
    kinds = [what_it_heads(heading) for heading in headings]
    if kinds[0] is Holds.LIMIT and kinds[-1] not in (Holds.UNIT, Holds.DIRECTION):
        return Holds.LIMIT
    return next((kind for kind in reversed(kinds) if kind is not Holds.UNKNOWN), Holds.UNKNOWN)


def _settled(kinds: Sequence[Holds]) -> list[Holds]:
    """A column whose heading leaves it open holds names on the left of the table, and limits on the right."""
    holds = list(kinds)
    first_figures = next((index for index, kind in enumerate(kinds) if kind in (Holds.UNIT, Holds.LIMIT)), None)
    for index, kind in enumerate(kinds):
        is_left = _is_left_of_limits(index, holds, first_figures)
        if kind is Holds.VARIANT and not is_left and Holds.LIMIT not in kinds:
            holds[index] = Holds.LIMIT
        elif kind in (Holds.UNKNOWN, Holds.NAME_OR_LIMIT):
            holds[index] = _open_column(is_left, has_limits=Holds.LIMIT in kinds)
    return _with_limits_before_unit(kinds, holds)


def _is_left_of_limits(index: int, holds: Sequence[Holds], first_figures: int | None) -> bool:
    """With no heading of units or limits, these begin after the names, or after variants that stand for names."""
    if first_figures is not None:
        return index < first_figures
    if holds[index] is Holds.UNKNOWN and Holds.NAME not in holds:
        return Holds.VARIANT not in holds[:index]
    return Holds.NAME not in holds[:index]


def _open_column(is_left: bool, has_limits: bool) -> Holds:
    if is_left:
        return Holds.NAME
    if has_limits:
        return Holds.REMARK
    return Holds.LIMIT


def _with_limits_before_unit(kinds: Sequence[Holds], holds: list[Holds]) -> list[Holds]:
    """In `项目 | 指标 | 单位`, the 指标 are the limits."""
    if Holds.LIMIT not in holds and Holds.NAME in kinds and Holds.NAME_OR_LIMIT in kinds:
        holds[kinds.index(Holds.NAME_OR_LIMIT)] = Holds.LIMIT
    return holds


def _limit_column(headings: Sequence[str]) -> LimitColumn:
    column = LimitColumn()
    variants = []
    for heading in headings:
        text, _ = split_marks(one_line(heading), noted=())
        text, last_direction = split_direction(text)
        text, unit = split_unit(text)
        if is_plainly_unit(text):
            text, unit = "", text
        text, first_direction = split_direction(text)
        column = replace(
            column,
            grade=grade_in(text) or column.grade,
            direction=last_direction or first_direction or _implied_direction(text) or column.direction,
            unit=unit or column.unit,
        )
        variants.append(_variant_in(without_grade(text)))
    return replace(column, variant=" ".join(filter(None, variants)))


def _implied_direction(heading: str) -> Comparator | None:
    if what_it_heads(heading) is not Holds.LIMIT:
        return None
    if _CEILING.match(heading):
        return Comparator.AT_MOST
    if _FLOOR.match(heading):
        return Comparator.AT_LEAST
    return None


def _variant_in(heading: str) -> str:
    """What a heading says besides that it heads limits."""
    if re.fullmatch(_HEADINGS[Holds.NAME_OR_LIMIT], squeezed(heading)):
        return ""
    rest = re.sub(rf"(?:最[高低大小])?(?:{_LIMIT_WORDS})(?=$|\s*\()", "", heading, flags=re.I).strip()
    return re.sub(r"^\((.*)\)$", r"\1", rest)
