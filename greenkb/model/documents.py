"""Cited documents, and how their designations are compared."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import Literal

from greenkb.base.problems import NOWHERE, Place
from greenkb.base.text import EMPTY, Text

Role = Literal["method", "suggested_method", "calculation", "attested", "cites", "reference"]

_DESIGNATION = re.compile(
    r"(?<![A-Z])(T/[A-Z]+|DB\d+(?=/| )|[A-Z]{2,5}?)(?:\s*/?\s*[TZ](?![A-Z]))?\s*(\d+(?:\.\d+)*)(?:\s*[-:]\s*(\d{4}|\d\d)(?!\d))?"
)
_PART = re.compile(r"第\s*([一二三四五六七八九\d])\s*部分|PART\s*(\d)")


@dataclass(frozen=True, slots=True)
class Document:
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
        return Text("{} 第{}部分", "{} part {}").format(self.text, self.part) if self.part else Text.of(self.text)

    def is_named_in(self, method: str) -> bool:
        """Whether a dossier's `method` names this. Any edition of an undated citation will do."""
        text = _plain(method)
        if not self.key:
            return re.search(rf"(?<![\w.]){re.escape(self.text.upper())}(?![\d])", text, re.ASCII) is not None
        named = [int(digit) if digit.isdigit() else "一二三四五六七八九".index(digit) + 1 for digit in _parts(text)]
        if self.part and named and self.part not in named:
            return False
        found = designations(method) or [(method.strip(), "")]
        return any(key == self.key and (not self.edition or year in ("", self.edition)) for key, year in found)


def designations(text: str) -> list[tuple[str, str]]:
    """The key and year of each designation in `text`. GB 2589 and GB/T 2589-2020 both have the key GB-2589."""
    return [(f"{body.replace('/', '-')}-{number}", year) for body, number, year in _DESIGNATION.findall(_plain(text))]


def identify(designation: str) -> tuple[str, str]:
    """The key and year of one document; one with no number is known by its title."""
    match = _DESIGNATION.fullmatch(_plain(designation).strip())
    return designations(designation)[0] if match else (designation.strip(), "")


def _plain(text: str) -> str:
    return re.sub("[—–‐−]", "-", unicodedata.normalize("NFKC", text).upper())


def _parts(text: str) -> list[str]:
    return [chinese or english for chinese, english in _PART.findall(text)]
