"""The header of a table with a fact a row: what each of its columns holds, and for which time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from greenkb.base.text import fold
from greenkb.model.unit_spelling import plain_characters
from greenkb.reading.cells import cell_at, is_common_unit, is_figure, without_brackets
from greenkb.reading.names import HEADING, PARTS, REMARKS, split_unit
from greenkb.reading.spans import WHOLE_YEAR, read_span
from greenkb.reading.tree import Row, Scalar, spellings

PREVIOUS_YEAR = -1  # stands for the year of a column headed 上年同期, which names none


class HeaderRole(StrEnum):
    FACT = "fact"
    LABEL = "label"
    VALUE = "value"
    TOTAL = "total"
    AVERAGE = "average"
    UNIT = "unit"
    EVIDENCE = "evidence"
    METHOD = "method"
    CONFIRMED = "confirmed"
    FINDING = "finding"  # whether the row conforms
    FACTOR = "factor"
    LIMIT = "limit"  # what the figure should be, which is never taken for what it is
    ASIDE = "aside"  # a figure that says nothing against the row's own, such as its change
    GUIDANCE = "guidance"  # the template's own words
    SERIAL = "serial"
    YEAR = "year"  # that of the row
    REMARKS = "remarks"
    UNKNOWN = "unknown"


OWN_LABELS = spellings(label="项目|名称|指标|指标名称|项目名称|数据项|name|item|indicator")
LABORATORY_WORDS = spellings(
    label="检验项目|检测项目|测试项目|试验项目|分析项目|监测项目|test|test item|analyte",
    value="检验结果|检测结果|测定结果|测试结果|试验结果|分析结果|监测结果|检验值|检测值|测定值|实测结果|test result",
)
COLUMN_WORDS = {
    **PARTS,
    **REMARKS,
    **OWN_LABELS,
    **LABORATORY_WORDS,
    **spellings(
        fact="代码|code|key|事实",
        label="二级指标|三级指标|评价指标|评价项目|评价内容|指标项|统计项目|参数|基本要求|污染物|污染物名称"
        "|种类|品种|能源名称|能源品种|能源种类|parameter|description|metric|second-level indicator",
        value="实际值|实际|实绩|实际完成|完成值|实际数据|企业实际值|企业值|企业数据|企业现状|现状值|实际情况|自评值|申报值"
        "|企业实际|实际水平|企业实际水平|企业实际情况|实际数值|实际完成值"
        "|指标值(实际)|结果|数量|用量|消耗量|消费量|本期|本年|今年|本年度|本期值|本期数|报告期|报告期值"
        "|actual|actual value|result|results|measured|measured value|amount|quantity|this year|current year",
        total="合计|总计|全年|全年合计|年合计|年度合计|累计|年累计|全年累计|本年累计|sum|annual|annual total|full year|ytd",
        average="平均|平均值|均值|年均|年均值|年平均|月均|月平均|mean",
        evidence="判定依据|证明文件|佐证材料|数据来源",
        method="检验方法|试验方法|测试方法|分析方法|检测依据|检验依据|test method",
        finding="单项判定|单项结论|单项评价|判定|判定结果|结论|是否符合|是否达标|是否满足|符合性|符合情况|达标情况|自评结果"
        "|自评结论|评价结果|conclusion|judgement|judgment|verdict|conforms|pass/fail",
        factor="折标系数|折算系数|采用折标系数|折标准煤系数|折标煤系数|自有折算系数",
        limit="基准值|限值|评价基准值|标准值|标准限值|标准要求|技术要求|技术指标|指标要求|指标值|要求|标准|限量|计划|计划值|目标"
        "|目标值|预算|定额|benchmark|specification|spec|requirement|target|plan|budget",
        aside="一级指标|类别|属性|检出限|定量限|权重|分值|得分|同比|环比|增减|增减量|增减率|同比增减|变化|变化率|增长率|单价"
        "|金额|参考折标系数|category|weight|score|change|lod|loq|detection limit|price|cost",
        guidance="填写说明|条款|clause",
        year="年份|年度",
        serial="序号|no.|no|#",
    ),
}
_PREVIOUS_WORDS = spellings(
    previous="上年|上年度|去年|上年同期|去年同期|上期|基期|基期值|基准年|last year|previous year|base year"
)
_PLANNED = re.compile("计划|目标|预算|预计|预测|基准值|限值|plan|target|budget|forecast", re.I)


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    title: Scalar
    role: HeaderRole
    unit: str = ""
    year: int | None = None
    months: frozenset[int] = frozenset()

    @property
    def holds_values(self) -> bool:
        return self.role in (HeaderRole.VALUE, HeaderRole.TOTAL, HeaderRole.AVERAGE)


@dataclass(frozen=True, slots=True)
class FactHeader:
    """`lines` are the one or two rows that it stands in."""

    columns: tuple[Column, ...]
    lines: tuple[Row, ...]

    def having(self, *roles: HeaderRole) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    @property
    def has_months(self) -> bool:
        return any(column.months for column in self.columns)

    @property
    def has_years(self) -> bool:
        return any(column.year for column in self.columns)

    @property
    def is_own(self) -> bool:
        """Whether it is the header of greenkb's own table, as against one that a plant keeps."""
        values = [column for column in self.columns if column.holds_values]
        names = self.having(HeaderRole.FACT, HeaderRole.LABEL)
        if not values or not all(fold(column.title.text) in PARTS for column in values):
            return False
        return any(column.role == HeaderRole.FACT or fold(column.title.text) in OWN_LABELS for column in names)

    @property
    def has_only_facts(self) -> bool:
        """Whether every row must be a fact. A table that judges its rows by limits has rows for other purposes."""
        return self.is_own and not (self.having(HeaderRole.LIMIT) and self.having(HeaderRole.FINDING))

    @property
    def is_laboratory(self) -> bool:
        return any(fold(column.title.text) in LABORATORY_WORDS for column in self.columns)


def role_of(cell: Scalar) -> HeaderRole:
    """What a header cell stands for by its word alone."""
    return HeaderRole(COLUMN_WORDS.get(fold(cell.text[:40]), HeaderRole.UNKNOWN))


def heading_of(cell: Scalar) -> str:
    """`standard`, `id`, `applicant` or `period`, if the cell names one."""
    return HEADING.get(fold(cell.text[:40]).rstrip(":"), "")


def fact_header(rows: Sequence[Row], index: int) -> FactHeader | None:
    """The header that begins at this row, if one does."""
    upper = rows[index]
    if not any(_names_rows(cell) for cell in upper) and not _is_bare_corner(upper):
        return None
    candidates: list[tuple[Row, ...]] = [(upper,)]
    if index + 1 < len(rows) and _continues(upper, rows[index + 1]):
        candidates.insert(0, (upper, rows[index + 1]))
    for lines in candidates:
        header = FactHeader(_columns(lines), lines)
        if header.having(
            HeaderRole.VALUE, HeaderRole.TOTAL, HeaderRole.AVERAGE, HeaderRole.FINDING
        ) and not _has_figures(header):
            return header
    return None


def _names_rows(cell: Scalar) -> bool:
    """Whether the cell heads a column of names. A corner cell may head both ways, as 项目\\月份 does."""
    words = re.split(r"[\\/\n]|\s{2,}", cell.text[:40])
    return any(COLUMN_WORDS.get(fold(word)) in (HeaderRole.FACT, HeaderRole.LABEL) for word in (cell.text[:40], *words))


def _is_bare_corner(row: Row) -> bool:
    """Whether the names have an empty corner above them, and months or years beside it."""
    if fold(row[0].text[:40]) not in ("", "月份", "month", "年份", "year"):
        return False
    times = [cell for cell in row[1:] if cell.text and not read_span(cell.text).rest]
    return len(times) >= 2 and len(times) >= len(row) - 4


def _continues(upper: Row, lower: Row) -> bool:
    """Whether `lower` is the header's second line: it names no row of its own, and divides some column."""
    columns = []
    for index, cell in enumerate(_with_months_named(lower)):
        above = cell_at(upper, index)
        if cell.text in ("", above.text):
            continue
        column = _column(index, cell)
        if column.role == HeaderRole.UNKNOWN and is_figure(cell):
            return False
        if _names_rows(above) and not _names_rows(cell):
            return False
        columns.append(column)
    return any(column.role != HeaderRole.UNKNOWN or is_common_unit(column.title.text) for column in columns)


def _has_figures(header: FactHeader) -> bool:
    """A row of data may happen to hold a header's words, but a header holds no figures."""
    return any(is_figure(column.title) for column in header.having(HeaderRole.UNKNOWN))


def _with_months_named(row: Row) -> Row:
    """Months may be bare numbers, where all twelve stand in order."""
    numbered = [cell for cell in row if cell.text.isascii() and cell.text.isdigit() and len(cell.text) <= 2]
    if [int(cell.text) for cell in numbered][:12] != sorted(WHOLE_YEAR):
        return row
    named = list(row)
    for cell in numbered:
        named[named.index(cell)] = cell._replace(text=f"{cell.text}月")
    return named


def _columns(lines: tuple[Row, ...]) -> tuple[Column, ...]:
    upper, lower = _with_months_named(lines[0]), _with_months_named(lines[-1])
    columns = []
    over = upper[0]
    for index in range(max(len(upper), len(lower))):
        top, bottom = cell_at(upper, index), cell_at(lower, index)
        # A cell that is merged across holds its text in its first column only.
        if top.text or not bottom.text:
            over = top
        if bottom.text in ("", over.text):
            columns.append(_column(index, over))
        else:
            columns.append(_divided(_column(index, over), _column(index, bottom)))
    if not any(column.role in (HeaderRole.FACT, HeaderRole.LABEL) for column in columns):
        columns[0] = replace(columns[0], role=HeaderRole.LABEL)
    return _with_season_joined(_with_value_preferred(columns))


def _column(index: int, title: Scalar) -> Column:
    if _names_rows(title) and role_of(title) != HeaderRole.FACT:
        return Column(index, title, HeaderRole.LABEL)
    column = _titled(index, title, title.text)
    if column.role != HeaderRole.UNKNOWN:
        return column
    name, bracketed = split_unit(plain_characters(title.text[:60]))
    column = _titled(index, title, name)
    if not column.holds_values:
        return column
    if _PLANNED.search(bracketed):
        return replace(column, role=HeaderRole.LIMIT)
    if role_of(title._replace(text=bracketed)) == HeaderRole.VALUE or not read_span(bracketed).rest:
        return _divided(column, _titled(index, title, bracketed))
    return replace(column, unit=bracketed)


def _titled(index: int, title: Scalar, text: str) -> Column:
    """The column that `text` heads, where it has no unit in it."""
    word = fold(text[:40])
    if word in COLUMN_WORDS:
        return Column(index, title, HeaderRole(COLUMN_WORDS[word]))
    if word in _PREVIOUS_WORDS:
        return Column(index, title, HeaderRole.VALUE, year=PREVIOUS_YEAR)
    span = read_span(text)
    if span.year is None and not span.months:
        return Column(index, title, HeaderRole.UNKNOWN)
    rest = fold(without_brackets(span.rest))
    if not rest or rest in _PREVIOUS_WORDS:
        return Column(index, title, HeaderRole.VALUE, year=span.year, months=span.months)
    return Column(index, title, HeaderRole(COLUMN_WORDS.get(rest, HeaderRole.UNKNOWN)), year=span.year)


def _divided(upper: Column, lower: Column) -> Column:
    """The column that two lines head together."""
    if is_common_unit(lower.title.text):
        return replace(upper, unit=without_brackets(lower.title.text))
    if upper.role in (HeaderRole.LIMIT, HeaderRole.ASIDE) and lower.role not in (HeaderRole.LABEL, HeaderRole.UNIT):
        return upper
    if _PLANNED.search(upper.title.text) and lower.holds_values:
        return replace(upper, role=HeaderRole.LIMIT)
    year = lower.year or upper.year or read_span(upper.title.text).year
    return replace(lower, unit=lower.unit or _unit_over(upper), year=year, months=lower.months or upper.months)


def _unit_over(upper: Column) -> str:
    """The unit of a header's first line, whose other words may be unknown, as in 各月用量（t）."""
    bracketed = split_unit(upper.title.text[:60])[1]
    if is_common_unit(bracketed):
        return bracketed
    return upper.unit


def _with_value_preferred(columns: list[Column]) -> list[Column]:
    """Beside the template's own word for a value, a column such as 数量 is something else."""
    plain = [column for column in columns if column.role == HeaderRole.VALUE and not column.year and not column.months]
    others = [column for column in plain if fold(column.title.text) not in PARTS]
    if len(others) < len(plain):
        for column in others:
            columns[column.index] = replace(column, role=HeaderRole.UNKNOWN)
    return columns


def _with_season_joined(columns: list[Column]) -> tuple[Column, ...]:
    """Months that run on from one year into the next, and do not come round again, are one period."""
    monthly = [column for column in columns if len(column.months) == 1 and column.year]
    if len({column.year for column in monthly}) != 2 or len({column.months for column in monthly}) < len(monthly):
        return tuple(columns)
    for column in monthly:
        columns[column.index] = replace(column, year=None)
    return tuple(columns)
