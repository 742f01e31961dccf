"""What passes between the page for authors and the worker that reviews a rule file."""

import re
from dataclasses import dataclass

from greenkb.base.text import Lang
from greenkb.lca.user_tables import Upload

_STANDARD = re.compile(r"^standard[ \t]+([A-Za-z][A-Za-z0-9_]{0,79})", re.M)
_EXAMPLES = re.compile(r"^examples[ \t]+for[ \t]+([A-Za-z][A-Za-z0-9_]{0,79})", re.M)


@dataclass(frozen=True, slots=True)
class Submission:
    """`rules` is a rule file, or a document with a standard's tables."""

    rules: Upload
    lang: Lang
    dossier: Upload | None = None
    wants_blank_dossier: bool = False


@dataclass(frozen=True, slots=True)
class EditorText:
    """The rule file that is reviewed."""

    text: str
    is_drafted: bool = False


@dataclass(frozen=True, slots=True)
class BlankDossier:
    text: str


@dataclass(frozen=True, slots=True)
class ReviewSection:
    """A part of the page, in which all that came from the author is escaped already."""

    name: str
    html: str


ReviewPart = EditorText | BlankDossier | ReviewSection


def file_name(text: str) -> str:
    """A rule file is named after its standard, so that no name that came with a request is taken for a path."""
    standard = _STANDARD.search(text)
    if standard:
        return f"{standard[1]}.gkb"
    examples = _EXAMPLES.search(text)
    if examples:
        return f"{examples[1]}.examples.gkb"
    return "rules.gkb"
