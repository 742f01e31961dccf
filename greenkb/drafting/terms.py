"""Finding a table's words among the bundled terms. Only the same words match, never similar ones."""

import re
from functools import cache

from greenkb.base.text import fold
from greenkb.compiler.vocabulary import vocabulary
from greenkb.drafting.printed_units import NO_UNIT, known_unit
from greenkb.model.variables import Term


def bundled_term(kind: str, text: str) -> Term | None:
    """The attribute, stage or concept that `text` names, with or without a closing 指标 or 阶段."""
    terms = _by_spelling(kind)
    return terms.get(fold(text)) or terms.get(re.sub("(?:指标|阶段)$", "", fold(text)))


def concept_named(text: str, unit: str) -> Term | None:
    """The concept of this name, provided that its limits can be compared with one in this unit."""
    concept = bundled_term("concept", text)
    if concept is None or unit == NO_UNIT:
        return None
    common, own = known_unit(concept.unit), known_unit(unit)
    if common and own and own.fits(common):
        return concept
    return None


def evidence_in(text: str) -> Term | None:
    """The kind of evidence that `text` asks for by name, if it asks for just one."""
    named = [term for term in vocabulary().terms["evidence"].values() if term.label.zh in text]
    if len(named) == 1:
        return named[0]
    return None


@cache
def _by_spelling(kind: str) -> dict[str, Term]:
    terms = {}
    for term in vocabulary().terms[kind].values():
        for spelling in (term.label.zh, term.label.en, *term.aliases):
            terms[fold(spelling)] = term
    return terms
