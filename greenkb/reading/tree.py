"""What every reader gives: a tree of text with places. Nothing in it has been a float."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple

from greenkb.base import limits
from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text, fold

# How a file writes decimals: `either` is a semicolon file that has shown no decimal comma so far.
Decimals = Literal["point", "comma", "either"]
_BLANKS = {"", "/", "／", "\\", "—", "——", "–", "-", "--", "－"}


class Scalar(NamedTuple):
    """`unit` is that of a unit cell; `fault` says why a cell cannot be read, should anything need it."""

    text: str
    place: Place
    unit: str = ""
    decimals: Decimals = "point"
    fault: Problem | None = None
    is_date: bool = False  # a workbook's cell that shows a date or a time, which is never a figure

    @property
    def blank(self) -> bool:
        return self.text in _BLANKS and not self.fault


class Items(NamedTuple):
    items: Sequence["Tree"]
    place: Place


class Entries(NamedTuple):
    pairs: Sequence[tuple[Scalar, "Tree"]]
    place: Place


Tree = Scalar | Items | Entries
Row = Sequence[Scalar]


class Raw(NamedTuple):
    """One dossier as read. `sheets` are a workbook's other sheets, which may hold lists of records."""

    tree: Tree
    default_id: str
    sheets: Mapping[str, Sequence[Row]] = {}
    problems: Sequence[Problem] = ()
    captions: Sequence[tuple[Scalar, Scalar]] = ()  # the name and the label of each row that has both


@cache
def column_name(index: int) -> str:
    """A, B, … Z, AA: as a spreadsheet would show it."""
    letter = chr(ord("A") + index % 26)
    if index < 26:
        return letter
    return column_name(index // 26 - 1) + letter


def is_blank(tree: Tree) -> bool:
    if isinstance(tree, Scalar):
        return tree.blank
    return all(map(is_blank, tree.items if isinstance(tree, Items) else (value for _, value in tree.pairs)))


def spellings(**names: str) -> dict[str, str]:
    """A lookup from each folded spelling to its name; the spellings of one name are separated by `|`."""
    return {fold(spelling): name for name, others in names.items() for spelling in (name, *others.split("|"))}


def from_data(data: object, place: Place, depth: int = 0) -> Tree:
    """The tree of plain Python data. A float counts as the shortest decimal that prints it."""
    if depth > limits.NESTING:
        raise limits.exceeded(Text("嵌套层数", "The depth of nesting"), limits.NESTING, place)
    if isinstance(data, Mapping):
        return Entries([(Scalar(str(k), place), from_data(v, place, depth + 1)) for k, v in data.items()], place)
    if isinstance(data, list | tuple):
        return Items([from_data(each, place, depth + 1) for each in data], place)
    if isinstance(data, bool):
        return Scalar("yes" if data else "no", place)
    return Scalar("" if data is None else str(Decimal(data) if isinstance(data, int) else data).strip(), place)


def moved(tree: Tree, place: Place) -> Tree:
    """`tree` with all of it at one place."""
    if isinstance(tree, Scalar):
        return tree._replace(place=place)
    if isinstance(tree, Items):
        return Items([moved(each, place) for each in tree.items], place)
    return Entries([(key._replace(place=place), moved(value, place)) for key, value in tree.pairs], place)


def to_data(tree: Tree) -> object:
    """Plain data that `from_data` reads as the same values. Blank entries are left out."""
    if isinstance(tree, Scalar):
        return "" if tree.blank else tree.text if tree.text.endswith(tree.unit) else f"{tree.text} {tree.unit}"
    if isinstance(tree, Items):
        return [to_data(each) for each in tree.items]
    return {key.text: to_data(value) for key, value in tree.pairs if not is_blank(value)}
