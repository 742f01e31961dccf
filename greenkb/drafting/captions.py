"""The lines round a table: its caption, the heading of the next clause, and what every page repeats."""

import re
from dataclasses import dataclass

from greenkb.drafting.source import SourceLine, one_line

_CAPTION = re.compile(
    r"(?P<before>续\s*上?)?(?:附?表|Table)\s*(?P<number>(?:[A-Z]\.?\s?)?\d+(?:[.-]\d+)*)?(?P<title>.*)", re.S
)
_CONTINUED = re.compile(r"\(\s*(?:续[^()]{0,4}|完|continued|cont\.)\s*\)|^续$|第\s*\d+\s*页", re.I)
_SENTENCE = re.compile(r"[。;]|^\s*[~、和至中给所列]|:$")
_CLAUSE_HEADING = re.compile(
    r"\d{1,2}(?:\.\d{1,2})*\.?\s+[\u4e00-\u9fff][^\d≤≥%]{1,30}|附\s*录\s*[A-Z].*|.{0,12}(?:计算|编制)方法"
)
_FURNITURE = re.compile(r"[-—\s]*(?:\d{1,3}|[IVX]+)[-—\s]*|第\s*\d+\s*页.*|[A-Z][A-Z/\d]*\s*[\dX.]+\s*[-—]\s*[\dX]{4}")


@dataclass(frozen=True, slots=True, kw_only=True)
class PrintedCaption:
    number: str = ""
    title: str = ""
    is_continued: bool = False

    @property
    def printed(self) -> str:
        if self.number:
            return f"表 {self.number} {self.title}".strip()
        return self.title

    def continues(self, earlier: "PrintedCaption") -> bool:
        """Whether it says so, or only repeats the earlier caption at the top of a page."""
        if self.is_continued:
            return self.number in ("", earlier.number)
        return bool(self.number) and self.number == earlier.number and self.title in ("", earlier.title)


def caption_of(line: SourceLine) -> PrintedCaption | None:
    """Word numbers some captions by itself, so a caption may come without its number."""
    found = _CAPTION.fullmatch(line.text)
    if found is None or len(line.filled) > 2 or len(line.text) > 80 or _SENTENCE.search(found["title"]):
        return None
    is_continued = bool(found["before"] or _CONTINUED.search(found["title"].strip()))
    if not found["number"] and not is_continued and not found["title"].startswith(" "):
        return None
    title = one_line(_CONTINUED.sub("", found["title"].strip())).strip(" :.—-")
    return PrintedCaption(number=(found["number"] or "").replace(" ", ""), title=title, is_continued=is_continued)


def is_clause_heading(text: str) -> bool:
    return _CLAUSE_HEADING.fullmatch(text) is not None and not text.startswith(("按", "依"))


def is_page_furniture(text: str) -> bool:
    """Whether `text` is the number of a page, or the designation at its head."""
    return _FURNITURE.fullmatch(text) is not None
