"""Doubts about a dossier's tables go with its facts, so that saving it in another format does not settle them."""

from collections.abc import Iterable

from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.dossier import diagnostics
from greenkb.dossier.scalars import text_of
from greenkb.reading.tree import Entries, Items, Tree, is_blank


def doubts_as_data(warnings: Iterable[Problem]) -> list[dict[str, str]]:
    """The entries of a dossier's `doubts`."""
    entries = []
    for warning in warnings:
        if warning.doubt:
            entry = {"fact": warning.fact, "zh": warning.message.zh, "en": warning.message.en}
            entries.append({key: text for key, text in entry.items() if text})
    return entries


def carried_doubts(tree: Tree | None) -> list[Problem]:
    """The doubts that a dossier lists under `doubts`."""
    if tree is None or is_blank(tree):
        return []
    if not isinstance(tree, Items):
        return [_doubt(tree)]
    return [_doubt(entry) for entry in tree.items]


def _doubt(entry: Tree) -> Problem:
    if not isinstance(entry, Entries):
        return diagnostics.CarriedDoubt(text=Text.of(text_of(entry))).problem(entry.place)
    parts = {word.text: text_of(value) for word, value in entry.pairs}
    chinese, english = parts.get("zh", ""), parts.get("en", "")
    if not chinese and not english:
        raise diagnostics.DoubtWithoutWords().refusal(entry.place)
    doubt = diagnostics.CarriedDoubt(text=Text(chinese or english, english or chinese))
    return doubt.problem(entry.place, fact=parts.get("fact", ""))
