"""Text in Chinese and English. Every message is written as a pair, so neither language can fall behind."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Lang = Literal["zh", "en"]


@dataclass(frozen=True, slots=True)
class Text:
    zh: str
    en: str

    @staticmethod
    def of(part: object) -> "Text":
        """`part` itself if it is a Text, else the same string in both languages."""
        if isinstance(part, Text):
            return part
        return Text(str(part), str(part))

    def __getitem__(self, lang: Lang) -> str:
        if lang == "zh":
            return self.zh
        return self.en

    def __bool__(self) -> bool:
        return bool(self.zh or self.en)

    def __add__(self, other: "Text | str") -> "Text":
        tail = Text.of(other)
        return Text(self.zh + tail.zh, self.en + tail.en)

    def format(self, /, *parts: object, **fields: object) -> "Text":
        """Fill each `{}` and `{field}`; a part that is a Text goes in in the matching language."""
        texts = [Text.of(part) for part in parts]
        named = {name: Text.of(part) for name, part in fields.items()}
        chinese = self.zh.format(*[text.zh for text in texts], **{name: text.zh for name, text in named.items()})
        english = self.en.format(*[text.en for text in texts], **{name: text.en for name, text in named.items()})
        return Text(chinese, english)

    def join(self, parts: Iterable[object]) -> "Text":
        texts = [Text.of(part) for part in parts]
        return Text(self.zh.join(t.zh for t in texts), self.en.join(t.en for t in texts))


EMPTY = Text("", "")
COMMA = Text("、", ", ")
SEMICOLON = Text("；", "; ")
OR = Text(" 或 ", " or ")

_DID_YOU_MEAN = Text("是否想写“{name}”？", "Did you mean '{name}'?")
_DECLARE_IT = Text("请先声明它。", "Declare it first.")
_CHOOSE_FROM = Text("可用的有：{names}。", "Choose from: {names}.")
_MOST_SUGGESTED = 12
_LIKE_A_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠].|[\t\r]", re.S)
_CLAUSE_WORDS = {"Table ": "表 ", "footnote ": "脚注 ", "note ": "注 ", "Annex ": "附录 ", "annex ": "附录 "}


def clause_text(clause: str) -> Text:
    """A clause is cited once, in English ("Table 1"); this gives its Chinese form too."""
    chinese = clause
    for word, translation in _CLAUSE_WORDS.items():
        chinese = chinese.replace(word, translation)
    return Text(chinese, clause)


def cited(clause: str) -> Text:
    """` [Table 1]`, to follow a phrase; nothing if there is no clause."""
    if not clause:
        return EMPTY
    return Text.of(" [") + clause_text(clause) + "]"


def width(text: str) -> int:
    """Columns that `text` takes in a terminal."""
    if text.isascii():
        return len(text)
    return sum(map(_columns, text))


@lru_cache(maxsize=8192)
def _columns(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in ("W", "F"):
        return 2
    return 1


def printable(text: str) -> str:
    """Users' text without control characters, which a terminal would obey and XML refuses."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)


def inert(text: str) -> str:
    """Users' text for a CSV cell, such that no spreadsheet takes it for a formula."""
    if _LIKE_A_FORMULA.match(text):
        return "'" + text
    return text


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which names are compared: case, width, spaces, hyphens and underscores do not count."""
    return re.sub(r"[\s_\-‐–—\u200b\ufeff]+", "", unicodedata.normalize("NFKC", name).casefold())


def suggest(word: str, known: Iterable[str]) -> Text:
    """The mend for an unknown name: the nearest known one, or else some of them."""
    names = list(dict.fromkeys(known))
    by_fold = {name.casefold(): name for name in reversed(names)}
    nearest = difflib.get_close_matches(word.casefold()[:100], by_fold, n=1, cutoff=0.5)
    if nearest:
        return _DID_YOU_MEAN.format(name=by_fold[nearest[0]])
    if not names:
        return _DECLARE_IT
    chinese = [name for name in names if not name.isascii()] or names
    listed = Text(COMMA.zh.join(_first_few(chinese)), COMMA.en.join(_first_few(names)))
    return _CHOOSE_FROM.format(names=listed)


def _first_few(names: list[str]) -> list[str]:
    if len(names) > _MOST_SUGGESTED:
        return [*names[:_MOST_SUGGESTED], "…"]
    return names
