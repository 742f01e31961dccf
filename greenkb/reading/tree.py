"""What every reader gives: a tree of text with places. Nothing in it has been a float."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from greenkb.base import limits
from greenkb.base.problems import Place, Problem
from greenkb.base.text import fold
from greenkb.reading import file_wording as wording

if TYPE_CHECKING:
    from greenkb.reading.coverage import UnreadPlace
    from greenkb.reading.fact_table import SheetTables

# How a file writes decimals: `either` is a semicolon file that has shown no decimal comma so far.
Decimals = Literal["point", "comma", "either"]
BLANKS = {"", "/", "／", "\\", "—", "——", "–", "-", "--", "－"}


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
        return self.text in BLANKS and not self.fault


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
    tables: Sequence["SheetTables"] = ()  # its sheets, whose rows become facts once the standard is known
    year: int | None = None  # that whose columns are read, where years stand side by side
    is_base: bool = False  # whether it is the earlier of those years
    unread: Sequence["UnreadPlace"] = ()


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
    if isinstance(tree, Items):
        return all(map(is_blank, tree.items))
    return all(is_blank(value) for _, value in tree.pairs)


def spellings(**names: str) -> dict[str, str]:
    """A lookup from each folded spelling to its name; the spellings of one name are separated by `|`."""
    lookup = {}
    for name, others in names.items():
        for spelling in (name, *others.split("|")):
            lookup[fold(spelling)] = name
    return lookup


def from_data(data: object, place: Place, depth: int = 0) -> Tree:
    """The tree of plain Python data. A float counts as the shortest decimal that prints it."""
    if depth > limits.NESTING:
        raise limits.exceeded(wording.NESTING, limits.NESTING, place)
    if isinstance(data, Mapping):
        pairs = [(Scalar(str(key), place), from_data(value, place, depth + 1)) for key, value in data.items()]
        return Entries(pairs, place)
    if isinstance(data, list | tuple):
        return Items([from_data(each, place, depth + 1) for each in data], place)
    return Scalar(_text_of_data(data), place)


def _text_of_data(data: object) -> str:
    match data:
        case None:
            return ""
        case True:
            return "yes"
        case False:
            return "no"
        case int():
            return str(Decimal(data))  # `str` alone refuses an integer of thousands of digits
        case _:
            return str(data).strip()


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
        return _with_its_unit(tree)
    if isinstance(tree, Items):
        return [to_data(each) for each in tree.items]
    return {key.text: to_data(value) for key, value in tree.pairs if not is_blank(value)}


def _with_its_unit(cell: Scalar) -> str:
    if cell.blank:
        return ""
    if cell.text.endswith(cell.unit):
        return cell.text
    return f"{cell.text} {cell.unit}"
