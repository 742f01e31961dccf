"""YAML as people type it with a Chinese keyboard: finding that it was so typed, and mending its punctuation.

Only what gives a file its structure is mended. Text in quotes, in a block or under a key such as `evidence` never is.
"""

import re
from collections.abc import Container, Iterator
from itertools import chain, count, islice
from typing import NamedTuple

from greenkb.base.problems import Place
from greenkb.base.text import fold
from greenkb.reading.names import HEADING, NOTES, PARTS, REMARKS
from greenkb.reading.tree import Entries, Items, Scalar, Tree

# What YAML would take for its own in `>120 h`, `{value: 6,400 t}` and `brine: -`.
_HIDDEN_FROM_YAML = ">,-"
_FIRST_PRIVATE_CHARACTER = 0xF0000
_NEARBY = 40  # characters; a whole file may be one line
_REPORT_KEYS = ("report", "报告信息")
_WIDE_SPACES = str.maketrans({"\t": "    ", "\u3000": "  ", "\xa0": " "})
_WIDE_BRACKETS = str.maketrans("［］｛｝【】", "[]{}[]")
_LINE = re.compile(
    r"""
    (?P<indent>\s*+) (?P<dashes>(?:-\s+)*+)
    (?: (?P<key>"[^"]*"|'[^']*'|[^\s:：\#"'\[{［｛][^:：\#]*+) (?P<colon>：|:(?=\s|$)) | (?P<tight_key>[^\W\d][\w.]*+):(?!/) )?
    (?P<gap>\s*) (?P<value>.*)
    """,
    re.VERBOSE | re.DOTALL,
)
_CLOSED_QUOTE = {'"': re.compile(r'(?:[^"\\]++|\\.)*+"'), "'": re.compile(r"(?:[^']++|'')*+'")}
_QUOTED_OR_COMMENT = re.compile(r"""((?<!\w)"(?:[^"\\]++|\\.?)*+"?|(?<!\w)'(?:[^']++|'')*+'?|(?<!\S)\#.*)""")
_BLOCK_HEADER = re.compile(r"(?:[&!]\S*\s+)*(?:\|[+\-\d]*|>[+-]?|>[+-]\d|>\d[+-])\s*(?:#.*)?")
_FLOW_START = re.compile(r"[\[{｛]|[［【]\s*[{｛]")
_CURLY_QUOTED = re.compile(r"“([^“”\"\\]*)”")
_CURLY_QUOTED_VALUE = re.compile(rf"{_CURLY_QUOTED.pattern}\s*(?:#.*)?")
_MISTYPED_VALUE = re.compile(r"(?:-\s)?[^\W\d][^:：]*?(?:：|:[^\s/])|[｛“]|[［【]\s*[{｛]")


class MendedYaml(NamedTuple):
    """`restoring` is the table that turns the stand-ins of a plain scalar back into what was typed."""

    text: str
    restoring: dict[int, str]


def mend_punctuation(text: str) -> MendedYaml:
    """Lines keep their numbers."""
    present = set(text)
    unused = (chr(code) for code in count(_FIRST_PRIVATE_CHARACTER) if chr(code) not in present)
    stand_ins = dict(zip(_HIDDEN_FROM_YAML, islice(unused, len(_HIDDEN_FROM_YAML)), strict=True))
    mender = _LineMender(stand_ins)
    mended = "\n".join(mender.mended(line) for line in text.split("\n"))
    return MendedYaml(mended, {ord(stand_in): typed for typed, stand_in in stand_ins.items()})


def is_mistyped(tree: Tree, quoted: Container[Place]) -> bool:
    """Whether valid YAML means what nobody meant, as `output：5 t` is a text and `{value: 6,400}` has the key 400."""
    return any(_is_mistyped_scalar(each) for each in _structural_scalars(tree) if each.place not in quoted)


def _is_mistyped_scalar(scalar: Scalar) -> bool:
    place = scalar.place
    start = place.column - 1
    before = place.excerpt[max(start - _NEARBY, 0) : start]
    typed = place.excerpt[start : start + _NEARBY]
    signs = (
        _MISTYPED_VALUE.match(scalar.text),  # `- item：coal`, `｛value：5 t｝`
        re.search(r"，\s*\w+：", scalar.text),  # `{item: coal，amount：5 t}`
        scalar.text.count("”") > scalar.text.count("“"),  # what follows the comma in `{evidence: “ledger, p. 4”}`
        typed.startswith(("\u3000", "\xa0")),  # an indent of wide spaces
        re.search(r"\d,$", before) and re.match(r"\d{3}(?!\d)", typed),  # the end of `{value: 6,400}`
        re.search(r"[\[,]\s*$", before) and re.search("[，、]", scalar.text),  # `[0.41 %，0.43 %]`
        not scalar.text and re.match(r">\d", typed),  # `>5` begins an empty block
    )
    return any(signs)


def _structural_scalars(tree: Tree) -> Iterator[Scalar]:
    """Every key and value but for free text."""
    if isinstance(tree, Scalar):
        yield tree
    elif isinstance(tree, Items):
        yield from chain.from_iterable(map(_structural_scalars, tree.items))
    else:
        for key, value in tree.pairs:
            yield key
            if isinstance(value, Entries) and key.text in _REPORT_KEYS:
                yield from (name for name, _ in value.pairs)
            elif not _takes_free_text(key.text):
                yield from _structural_scalars(value)


def _takes_free_text(key: str) -> bool:
    name = fold(key.rpartition(".")[2])
    return PARTS.get(name) in NOTES or name in REMARKS or HEADING.get(name) in ("id", "applicant")


def _is_flow(value: str) -> bool:
    """Whether a value begins with a bracket, a quote, an anchor, a tag or a comment, and so is not plain text."""
    return _FLOW_START.match(value) is not None or value.startswith(('"', "'", "&", "!", "#"))


class _LineMender:
    """Takes the lines in order, since a quote or a block of text may go on over several."""

    def __init__(self, stand_ins: dict[str, str]) -> None:
        self._stand_ins = stand_ins
        self._open_quote = ""
        self._open_brackets = 0
        self._text_deeper_than: int | None = None  # lines indented beyond this continue a text
        self._is_in_report = False

    def mended(self, line: str) -> str:
        if self._open_quote:
            return self._rest_of_quote(line)
        body = line.lstrip()
        indent = line[: len(line) - len(body)].translate(_WIDE_SPACES)
        if self._text_deeper_than is not None and (not body or len(indent) > self._text_deeper_than):
            return self._text_line(line, indent + body, self._text_deeper_than)
        self._text_deeper_than = None
        if self._open_brackets > 0:
            return indent + self._flow(body)
        return self._entry(indent + body)

    def _rest_of_quote(self, line: str) -> str:
        closed = _CLOSED_QUOTE[self._open_quote].match(line)
        if closed is None:
            return line
        self._open_quote = ""
        return closed[0] + self._flow(line[closed.end() :])

    @staticmethod
    def _text_line(line: str, with_plain_indent: str, key_column: int) -> str:
        if line.startswith(" " * (key_column + 1)):
            return line
        return with_plain_indent

    def _entry(self, line: str) -> str:
        """A line such as `- key: value`, any part of which may be missing."""
        parts = _LINE.fullmatch(line)
        assert parts is not None  # every part of the pattern is optional
        start = parts["indent"] + parts["dashes"].translate(_WIDE_SPACES)
        key = parts["key"] or parts["tight_key"]
        if key is None and _BLOCK_HEADER.fullmatch(parts["value"]):
            self._text_deeper_than = len(parts["indent"])
        if key is None:
            return start + self._value(parts["value"], is_free_text=False)
        if not start:
            self._is_in_report = key in _REPORT_KEYS
        value = self._value_of_key(key, parts["value"], key_column=len(start))
        gap = parts["gap"].translate(_WIDE_SPACES)
        if value and not gap:
            gap = " "
        return f"{start}{key}:{gap}{value}"

    def _value_of_key(self, key: str, value: str, key_column: int) -> str:
        is_free_text = _takes_free_text(key) or (self._is_in_report and key_column > 0)
        if _BLOCK_HEADER.fullmatch(value) or (_takes_free_text(key) and not value):
            self._text_deeper_than = key_column
            return value
        if value and not _is_flow(value):
            self._text_deeper_than = key_column
        if re.match(r"-\s*(#|$)", value):
            return self._stand_ins["-"] + value[1:]
        return self._value(value, is_free_text=is_free_text)

    def _value(self, value: str, *, is_free_text: bool) -> str:
        if _is_flow(value):
            return self._flow(value)
        curly = _CURLY_QUOTED_VALUE.fullmatch(value)
        if curly and (not is_free_text or re.search(r": | #", curly[1])):
            return f'"{curly[1]}"'
        if re.match(r">=? *[\d.]", value):
            return self._stand_ins[">"] + value[1:]
        return value

    def _flow(self, text: str) -> str:
        """Text in brackets. What is in quotes, and a comment, stay as they are."""
        if '"' not in text:
            text = re.sub(rf"(?<=[:：])(\s*){_CURLY_QUOTED.pattern}(?=\s*(?:[,，}}｝]|$))", r'\1"\2"', text)
        pieces = _QUOTED_OR_COMMENT.split(text)
        # The quoted pieces are cut out, so that a pattern can see the brackets on both sides of one.
        code = self._flow_code("\0".join(pieces[::2]))
        self._open_brackets += code.count("[") + code.count("{") - code.count("]") - code.count("}")
        self._open_brackets = max(self._open_brackets, 0)
        for quoted in pieces[1::2]:
            if quoted[0] in _CLOSED_QUOTE and not _CLOSED_QUOTE[quoted[0]].match(quoted, 1):
                self._open_quote = quoted[0]
        pieces[::2] = code.split("\0")
        return "".join(pieces)

    def _flow_code(self, code: str) -> str:
        code = re.sub("[\t\u3000\xa0]", " ", code)
        code = code.translate(_WIDE_BRACKETS)
        code = re.sub(r"((?:^|[{,，]) *\w+)：", r"\1: ", code)
        code = re.sub(r"，(?= *(?:\w+: |\{|$))", ", ", code)
        code = re.sub(r"\[[^\[\]{}]*\]", lambda items: re.sub("[，、]", ", ", items[0]), code)
        code = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", self._stand_ins[","], code)
        return re.sub(r">(?==? *[\d.])", self._stand_ins[">"], code)
