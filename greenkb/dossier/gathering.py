"""From names as they are written to the facts that they state, each put together from its pieces."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from greenkb.base import limits
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import fold
from greenkb.dossier import diagnostics, wording
from greenkb.dossier.ticks import ticked
from greenkb.dossier.written import Setting, Written
from greenkb.model.standard import Standard
from greenkb.model.variables import NO, YES
from greenkb.reading.cells import is_figure
from greenkb.reading.names import PARTS, Names, ResolvedName, repeated
from greenkb.reading.tree import Entries, Items, Scalar, Tree

_ANSWERS = frozenset(map(fold, (*YES.spellings, *NO.spellings)))


class _Piece(NamedTuple):
    """What stands under a name with a path, such as `draws.1.mass` or `output.evidence`."""

    key: ResolvedName
    word: Scalar
    value: Tree


@lru_cache(maxsize=64)
def fact_names(standard: Standard) -> Names:
    return Names(wording.FACT, (variable.spellings for variable in standard.facts))


@lru_cache(maxsize=64)
def figures_beside(standard: Standard) -> dict[str, str]:
    """For each attested check that has one, the fact that holds its measured figure."""
    return {variable.beside: variable.id for variable in standard.facts if variable.beside}


def gathered(entries: Entries, standard: Standard, problems: list[Problem]) -> dict[str, Written]:
    """Each fact that `entries` state, by its id."""
    if figures_beside(standard):
        entries = Entries(list(_with_figures_apart(entries.pairs, standard)), entries.place)
    stated: dict[str, Written] = {}
    pieces: dict[str, list[_Piece]] = {}
    for key, word, value in fact_names(standard).entries(entries, problems):
        if key.path:
            pieces.setdefault(key.name, []).append(_Piece(key, word, value))
        else:
            stated[key.name] = Written(value, key.unit)
    for name, found in pieces.items():
        try:
            stated[name] = _assembled(stated.get(name), found)
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return stated


def value_of(tree: Tree) -> Tree | None:
    """A fact's value, without its notes."""
    if not isinstance(tree, Entries):
        return tree
    return next((value for word, value in tree.pairs if PARTS.get(fold(word.text)) == "value"), None)


def notes_of(tree: Tree, names: Sequence[str]) -> list[Setting]:
    """Those of a fact's notes that have one of these names."""
    if not isinstance(tree, Entries):
        return []
    return [(word, value) for word, value in tree.pairs if PARTS.get(fold(word.text)) in names]


def with_notes(tree: Tree, notes: Sequence[Setting]) -> Tree:
    if not notes:
        return tree
    if isinstance(tree, Entries):
        return Entries([*tree.pairs, *notes], tree.place)
    return Entries([(Scalar("value", tree.place), tree), *notes], tree.place)


def _with_figures_apart(pairs: Sequence[Setting], standard: Standard) -> Iterator[Setting]:
    """An attested check and its measurement go by either's name: a figure is the one, and a yes or no the other."""
    for word, tree in pairs:
        key = fact_names(standard).find_if_clear(word)
        value = value_of(tree)
        if key is None or key.path:
            yield word, tree
        elif key.name in figures_beside(standard) and _is_measurement(value):
            yield named(word, figures_beside(standard)[key.name], key.unit), tree
        elif standard.variables[key.name].beside and _is_answer(value):
            yield word._replace(text=standard.variables[key.name].beside), tree
        else:
            yield word, tree


def _is_answer(value: Tree | None) -> bool:
    return isinstance(value, Scalar) and (fold(value.text) in _ANSWERS or ticked(value) is not None)


def _is_measurement(value: Tree | None) -> bool:
    if isinstance(value, Items):
        return any(map(_is_measurement, value.items))
    return isinstance(value, Scalar) and is_figure(value)


def named(word: Scalar, name: str, unit: str) -> Scalar:
    """`word` at its place, but spelling `name` and its unit."""
    if unit:
        return word._replace(text=f"{name} ({unit})")
    return word._replace(text=name)


def _assembled(whole: Written | None, pieces: list[_Piece]) -> Written:
    """A fact from what stands under its own name, and under its name with a path."""
    place = pieces[0].value.place
    notes, records = _notes_and_records(pieces)
    if records and whole:
        raise Refusal([repeated(pieces[0].word, Scalar("", whole.tree.place), pieces[0].key.name)])
    if records:
        rows = [Entries(records.get(number, ()), place) for number in range(1, max(records) + 1)]
        whole = Written(Items(rows, place))
    if whole is None:
        return Written(Entries(notes, place))
    return Written(with_notes(whole.tree, notes), whole.unit)


def _notes_and_records(pieces: list[_Piece]) -> tuple[list[Setting], dict[int, list[Setting]]]:
    notes: list[Setting] = []
    records: dict[int, list[Setting]] = {}
    for key, word, value in pieces:
        if len(key.path) == 2 and _is_record_number(key.path[0]):
            records.setdefault(int(key.path[0]), []).append((named(word, key.path[1], key.unit), value))
        elif len(key.path) == 1 and fold(key.path[0]) in PARTS:
            notes.append((word._replace(text=key.path[0]), value))
        else:
            raise diagnostics.UnknownPath(word=word.text).refusal(word.place)
    return notes, records


def _is_record_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and 0 < int(text) <= limits.RECORDS
