"""Find standards, checks, concepts and cited documents by the words that a user types."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from greenkb.model.documents import Citation, NormativeDocument, designations
from greenkb.model.standard import Check, Standard
from greenkb.model.variables import Term


class SearchWords:
    """What was typed. Case and width do not count, and it is only ever compared as text."""

    def __init__(self, typed: str) -> None:
        self._patterns = [_pattern(word) for word in _plain(typed).split()]
        self._keys = {key for key, _ in designations(typed)}

    def are_in(self, names: Iterable[str], context: Iterable[str] = ()) -> bool:
        """Whether each word is in `names` or `context`, and one at least in `names`."""
        own, around = _plain("\n".join(names)), _plain("\n".join(context))
        is_named = any(pattern.search(own) for pattern in self._patterns)
        return is_named and all(pattern.search(f"{own}\n{around}") for pattern in self._patterns)

    def designate(self, designation: str) -> bool:
        """Whether they are this document's number, however it is spaced, and with or without its /T and its year."""
        return any(key in self._keys for key, _ in designations(designation))


@dataclass(frozen=True, slots=True)
class StandardChecks:
    standard: Standard
    checks: list[Check]


@dataclass(frozen=True, slots=True)
class DocumentHit:
    """A standard that only lists it among its references has no checks."""

    document: NormativeDocument
    users: list[StandardChecks]


def find_standards(words: SearchWords, standards: Sequence[Standard]) -> list[Standard]:
    return [each for each in standards if words.designate(each.heading.designation) or words.are_in(_names(each))]


def find_concepts(words: SearchWords, concepts: Iterable[Term]) -> list[Term]:
    return [concept for concept in concepts if words.are_in(concept.spellings)]


def find_checks(words: SearchWords, standards: Sequence[Standard]) -> list[StandardChecks]:
    """A product's name among the words narrows the search to its standard."""
    found = []
    for standard in standards:
        product = (standard.id, standard.heading.product.zh, standard.heading.product.en, *standard.heading.aliases)
        checks = [check for check in standard.checks.values() if words.are_in(_spellings(check, standard), product)]
        if checks:
            found.append(StandardChecks(standard, checks))
    return found


def find_documents(
    words: SearchWords, documents: Sequence[NormativeDocument], standards: Sequence[Standard]
) -> list[DocumentHit]:
    """A whole designation finds that document alone, and not those whose numbers begin like it."""
    found = [each for each in documents if words.designate(each.designation)]
    if not found:
        found = [each for each in documents if words.are_in(_document_names(each))]
    return [DocumentHit(each, list(_users(each, standards))) for each in found]


def _document_names(document: NormativeDocument) -> tuple[str, ...]:
    designation = document.designation
    return designation, designation.replace(" ", ""), document.title.zh, document.title.en, document.replacement


def _names(standard: Standard) -> tuple[str, ...]:
    heading = standard.heading
    titles = (heading.product.zh, heading.product.en, heading.title.zh, heading.title.en)
    return (heading.id, heading.designation, *titles, *heading.aliases)


def _spellings(check: Check, standard: Standard) -> list[str]:
    spellings = [check.id, check.label.zh, check.label.en]
    if check.concept:
        spellings += check.concept.spellings
    if check.id in standard.variables:
        spellings += standard.variables[check.id].aliases
    return spellings


def _users(document: NormativeDocument, standards: Sequence[Standard]) -> Iterator[StandardChecks]:
    for standard in standards:
        if document.key in standard.documents:
            checks = [check for check in standard.checks.values() if document.key in _cited_keys(check, standard)]
            yield StandardChecks(standard, checks)


def _cited_keys(check: Check, standard: Standard) -> set[str]:
    """What the check cites, with its cases and the inputs that it judges."""
    citations: list[Citation] = list(check.citations)
    for case in check.cases:
        citations += case.citations
        for variable in standard.behind(*check.judged_on(case)):
            citations += variable.citations
    return {citation.key for citation in citations}


def _plain(text: str) -> str:
    return re.sub("[—–‐−]", "-", unicodedata.normalize("NFKC", text).casefold())


def _pattern(word: str) -> re.Pattern[str]:
    """An English word is found at the start of a word only, so that `tin` does not find `testing`."""
    if re.match("[a-z]", word):
        return re.compile("(?<![a-z])" + re.escape(word))
    return re.compile(re.escape(word))
