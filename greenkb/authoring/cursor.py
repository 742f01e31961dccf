"""What an editor asks at the cursor: which name stands there, and what may come next."""

import re
from collections.abc import Sequence

from greenkb.authoring.project import RuleFile
from greenkb.authoring.symbols import Symbol, symbols
from greenkb.base.text import EMPTY
from greenkb.language.parser import grammar
from greenkb.model.functions import CALLED_BY_NAME

_BEFORE_AN_OPTION = re.compile(r"(?P<choice>\w+)\s*(?: is(?: not)? | has | in \([\w, ]*|=)\s*$")
# The kind of symbol that follows each of these; the first match counts.
_BEFORE_A_KIND = (
    (re.compile(r"\bdoubt\s+beyond\s+[\d.]+\s+$"), "keyword"),
    (re.compile(r"\b(?:grade|level|grades?\s+required|limiting\s+rows\s+at)\s+$"), "grade"),
    (re.compile(r"\b(?:meets|refuted\s+by)\s+standard\s+$"), "standard"),
    (re.compile(r"\bstandard\s+\w+\s+at\s+$"), "cited grade"),
    (re.compile(r'"\s*:\s*$|\d $'), "unit"),
    (re.compile(r"\bin\s+inventory\s+as\s+(?:\w+\s+and\s+)*$"), "flow"),
    (re.compile(r"^\s+period\s+(?:\w+\s+or\s+)*$"), "period"),
    (
        re.compile(
            r"\b(?:for\s+each\s+of|per\s+point\s+of|weighted\s+by|waived\s+by|shown\s+beside)\s+$|^\s+about\s+(?:\w+\s*,\s*)*$"
        ),
        "variable",
    ),
)
_PHRASES = (
    "at least",
    "no value",
    "per point of",
    "for each of",
    "not detected",
    "meets standard",
    "refuted by standard",
    "limiting rows at",
    "rows not applicable are",
    "in force from",
)
_LAST_WORD = re.compile(r"(\w+)\s+$")
_KINDS_NAMED_BY_THEIR_KEYWORD = ("attribute", "stage", "concept", "evidence", "reading", "relation")


def symbol_at(file: RuleFile, line: str, column: int) -> Symbol | None:
    for word in re.finditer(r"\w+", line, re.ASCII):
        if word.start() <= column <= word.end():
            known = symbols(file)
            candidates = [*_expected(known, before=line[: word.start()]), *known]
            return next((symbol for symbol in candidates if symbol.name == word[0]), None)
    return None


def completions(file: RuleFile, before: str) -> list[Symbol]:
    """What may be typed after the text `before` the cursor: each name once."""
    known = [*symbols(file), *_keywords()]
    before_this_word = re.sub(r"\w*$", "", before, flags=re.ASCII)
    offered = _expected(known, before_this_word)
    if not offered:
        offered = [symbol for symbol in known if symbol.kind in ("variable", "keyword")]
    by_name: dict[str, Symbol] = {}
    for symbol in offered:
        by_name.setdefault(symbol.name, symbol)
    return list(by_name.values())


def _keywords() -> list[Symbol]:
    literals = {terminal.pattern.value for terminal in grammar().terminals if terminal.pattern.type == "str"}
    words = [literal for literal in sorted(literals) if literal.isalpha()]
    return [Symbol(word, "keyword", EMPTY) for word in (*words, *_PHRASES, *CALLED_BY_NAME)]


def _expected(known: Sequence[Symbol], before: str) -> list[Symbol]:
    """The symbols that the text before a word calls for; none if it calls for nothing in particular."""
    asked_about = _BEFORE_AN_OPTION.search(before)
    if asked_about:
        return [symbol for symbol in known if symbol.choice == asked_about["choice"]]
    kind = _expected_kind(before)
    return [symbol for symbol in known if symbol.kind == kind]


def _expected_kind(before: str) -> str | None:
    for pattern, kind in _BEFORE_A_KIND:
        if pattern.search(before):
            return kind
    keyword = _LAST_WORD.search(before)
    if keyword and keyword[1] in _KINDS_NAMED_BY_THEIR_KEYWORD:
        return keyword[1]
    return None
