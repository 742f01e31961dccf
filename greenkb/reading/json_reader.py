"""JSON to a tree. The standard library has no places and makes floats, so it checks the syntax and no more."""

import json
import re
from bisect import bisect_right

from greenkb.base import limits
from greenkb.base.problems import Place
from greenkb.base.text import printable
from greenkb.reading import file_wording as wording
from greenkb.reading.file_diagnostics import InvalidJson
from greenkb.reading.tree import Entries, Items, Scalar, Tree

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_STRING_OR_CODE = re.compile(rf'{_STRING}|[^"]+')
_TOKEN = re.compile(rf'{_STRING}|[\[\]{{}}]|[^\s,:\[\]{{}}"]+')
_FULL_WIDTH = str.maketrans("：，｛｝［］“”\u3000\xa0", ':,{}[]""  ')
_WORDS = {"null": "", "true": "yes", "false": "no"}


def read_json(original: str, file: str, first_line: int = 1) -> Tree:
    """Full-width punctuation is accepted outside strings, where valid JSON has none."""
    text = _STRING_OR_CODE.sub(_with_plain_punctuation, original)
    composer = _JsonComposer(text, original, file, first_line)
    try:
        json.loads(text, parse_int=str, parse_float=str, strict=False)
    except json.JSONDecodeError as error:
        raise InvalidJson(reason=error.msg).refusal(composer.place(error.pos)) from None
    except RecursionError:
        raise limits.exceeded(wording.NESTING, limits.NESTING, composer.place(0)) from None
    return composer.whole()


def _with_plain_punctuation(piece: re.Match[str]) -> str:
    if piece[0].startswith('"'):
        return piece[0]
    return piece[0].translate(_FULL_WIDTH)


class _JsonComposer:
    """Builds the tree of text that is known to be valid. Places quote the `original`."""

    def __init__(self, text: str, original: str, file: str, first_line: int) -> None:
        self._tokens = _TOKEN.finditer(text)
        self._lines = original.split("\n")
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", text))]
        self._file = file
        self._first_line = first_line
        self._items = 0

    def place(self, offset: int, length: int = 0) -> Place:
        line = bisect_right(self._line_starts, offset) - 1
        column = offset - self._line_starts[line] + 1
        return Place(self._file, line + self._first_line, column, length, self._lines[line])

    def whole(self) -> Tree:
        return self._tree(next(self._tokens), depth=0)

    def _tree(self, token: re.Match[str], depth: int) -> Tree:
        word = token[0]
        place = self.place(token.start(), len(word))
        if word.startswith('"'):
            return Scalar(printable(json.loads(word, strict=False)).strip(), place)
        if word == "[":
            return Items(self._children(place, depth), place)
        if word == "{":
            children = self._children(place, depth)
            pairs = zip(children[::2], children[1::2], strict=True)
            return Entries([(key, value) for key, value in pairs if isinstance(key, Scalar)], place)
        return Scalar(_WORDS.get(word, word), place)

    def _children(self, place: Place, depth: int) -> list[Tree]:
        if depth >= limits.NESTING:
            raise limits.exceeded(wording.NESTING, limits.NESTING, place)
        children = []
        for token in self._tokens:
            if token[0] in ("]", "}"):
                break
            children.append(self._tree(token, depth + 1))
            self._items += 1
            if self._items > limits.NODES:
                raise limits.exceeded(wording.ITEMS, limits.NODES, place)
        return children
