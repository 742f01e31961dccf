"""Cited documents, and how their designations are compared."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import Literal

from greenkb.base.problems import NOWHERE, Place
from greenkb.base.text import EMPTY, Text
from greenkb.model import wording

Role = Literal["method", "suggested_method", "calculation", "attested", "cites", "reference"]

_DESIGNATION = re.compile(
    r"(?<![A-Z])(T/[A-Z]+|DB\d+(?=/| )|[A-Z]{2,5}?)(?:\s*/?\s*[TZ](?![A-Z]))?\s*(\d+(?:\.\d+)*)(?:\s*[-:]\s*(\d{4}|\d\d)(?!\d))?"
)
_PART = re.compile(r"第\s*([一二三四五六七八九\d])\s*部分|PART\s*(\d)")


@dataclass(frozen=True, slots=True)
class NormativeDocument:
    key: str
    designation: str
    title: Text = EMPTY
    roles: tuple[str, ...] = ()
    replacement: str = ""
    replaced_edition: str = ""
    own: bool = False  # declared in a rule file, not in the ontology


@dataclass(frozen=True, slots=True)
class Citation:
    """One mention of a document. With no `key`, it is a clause of the standard's own annex."""

    role: Role
    text: str
    key: str
    edition: str = ""
    part: int = 0
    place: Place = field(default=NOWHERE, compare=False)

    @property
    def label(self) -> Text:
        if self.part:
            return wording.PART_OF_DOCUMENT.format(document=self.text, part=self.part)
        return Text.of(self.text)

    def is_named_in(self, method: str) -> bool:
        """Whether a dossier's `method` names this. Any edition of an undated citation will do."""
        text = _plain(method)
        if not self.key:
            return re.search(rf"(?<![\w.]){re.escape(self.text.upper())}(?![\d])", text, re.ASCII) is not None
        named_parts = _parts(text)
        if self.part and named_parts and self.part not in named_parts:
            return False
        found = designations(method) or [(method.strip(), "")]
        return any(key == self.key and self._allows_edition(year) for key, year in found)

    def _allows_edition(self, year: str) -> bool:
        return not self.edition or year in ("", self.edition)


def designations(text: str) -> list[tuple[str, str]]:
    """The key and year of each designation in `text`. GB 2589 and GB/T 2589-2020 both have the key GB-2589."""
    return [(f"{body.replace('/', '-')}-{number}", year) for body, number, year in _DESIGNATION.findall(_plain(text))]


def identify(designation: str) -> tuple[str, str]:
    """The key and year of one document; one with no number is known by its title."""
    if _DESIGNATION.fullmatch(_plain(designation).strip()):
        return designations(designation)[0]
    return designation.strip(), ""


def _plain(text: str) -> str:
    return re.sub("[—–‐−]", "-", unicodedata.normalize("NFKC", text).upper())


def _parts(text: str) -> list[int]:
    """The number of each part of a document that `text` names, as in 第二部分 or part 2."""
    numbers = []
    for chinese, english in _PART.findall(text):
        numeral = chinese or english
        if numeral.isdigit():
            numbers.append(int(numeral))
        else:
            numbers.append("一二三四五六七八九".index(numeral) + 1)
    return numbers
