"""What a standard says of itself before its tables: its title, designation, date and references."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from greenkb.drafting.captions import caption_of
from greenkb.drafting.citations import listed_document
from greenkb.drafting.source import SourceLine
from greenkb.model.documents import identify

_TITLE = re.compile(
    r"绿色(?:设计)?产品评价(?:技术)?(?:规范)?\s+(?P<product>[^\s。]{1,40})|(?P<system>[^。]{1,30})清洁生产评价指标体系"
)
_ISSUED = re.compile(r"(\d{4})\s*-\s*(\d\d)\s*-\s*(\d\d)\s*发布")
_COVER_LINES = 40


@dataclass(frozen=True, slots=True, kw_only=True)
class FrontMatter:
    """Whatever is not printed is empty."""

    title: str
    product: str
    designation: str
    issued: str
    references: dict[str, str]  # each title, by the key of its document


def front_matter(lines: Sequence[SourceLine]) -> FrontMatter:
    texts = []
    for line in lines:
        if caption_of(line) is None and (len(line.filled) == 1 or listed_document(line.text)):
            texts.append(" ".join(line.text.split()))
    cover = texts[:_COVER_LINES]
    title, product, designation = _title_and_designation(cover)
    return FrontMatter(
        title=title, product=product, designation=designation, issued=_issued(cover), references=_references(texts)
    )


def _title_and_designation(cover: Sequence[str]) -> tuple[str, str, str]:
    """The designation stands alone on a line above the title."""
    designation = ""
    for text, following in zip(cover, [*cover[1:], ""], strict=False):
        listed = listed_document(text)
        if listed and not listed[1] and not designation:
            designation = listed[0]
        title = _TITLE.fullmatch(text) or _TITLE.fullmatch(f"{text} {following}")
        if title:
            return title[0], title["product"] or title["system"], designation
    return "", "", ""


def _issued(cover: Sequence[str]) -> str:
    found = _ISSUED.search("\n".join(cover))
    if found is None:
        return ""
    try:
        return date(*map(int, found.groups())).isoformat()
    except ValueError:
        return ""


def _references(texts: Sequence[str]) -> dict[str, str]:
    references: dict[str, str] = {}
    is_in_clause = False
    for text in texts:
        listed = listed_document(text)
        if text.endswith("规范性引用文件"):
            is_in_clause = True
        elif text.endswith("术语和定义"):
            is_in_clause = False
        elif is_in_clause and listed:
            references.setdefault(identify(listed[0])[0], listed[1])
    return references
