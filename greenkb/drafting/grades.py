"""The headings of graded columns, such as Ⅱ级基准值 and 先进值, and their order."""

import re

_RANKS = ("I|1|一", "II|2|二", "III|3|三", "IV|4|四", "V|5|五")
_ROMAN = ("I", "II", "III", "IV", "V")
_NAMED = (
    "优等品",
    "特级",
    "优级",
    "一等品",
    "二等品",
    "合格品",
    "领跑值",
    "标杆值",
    "先进值",
    "准入值",
    "限定值",
)  # best first
_NUMERAL = "|".join(_RANKS)
_GRADE = re.compile(
    rf"(?<![A-Za-z\d])(?:(?:{_NUMERAL})\s*级(?!(?:评价)?指标(?!值))|(?i:level|grade)\s*(?:{_NUMERAL})\b)|{'|'.join(_NAMED)}"
)


def grade_in(heading: str) -> str:
    """The grade that a heading names, if it names one."""
    found = _GRADE.search(heading)
    if found is None:
        return ""
    return re.sub(r"\s+级", "级", found[0])


def without_grade(heading: str) -> str:
    return _GRADE.sub("", heading).replace("()", "").strip()


def numeral_of(grade: str) -> str:
    """`II` for Ⅱ级, 2级 and 二级; nothing for a grade that has a name."""
    numeral = re.sub(r"(?i)level|grade|级|\s", "", grade)
    for roman, spellings in zip(_ROMAN, _RANKS, strict=True):
        if numeral in spellings.split("|"):
            return roman
    return ""


def rank_of(grade: str) -> int:
    """The lower, the better."""
    if grade in _NAMED:
        return _NAMED.index(grade) - len(_NAMED)
    return _ROMAN.index(numeral_of(grade))
