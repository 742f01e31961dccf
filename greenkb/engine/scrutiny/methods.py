"""Whether each figure was measured by the method that the standard cites."""

import re
from collections.abc import Iterator, Mapping, Sequence

from greenkb.base.problems import Problem
from greenkb.base.text import OR, fold
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics, wording
from greenkb.model.documents import Citation, designations, identify
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Variable

_PRESCRIBING = ("method", "calculation")
_DENIAL = re.compile(r"未(采用|按|使用|依据)|\b(not|instead of)\b", re.I)


def method_problems(check: Check, case: Case, facts: Mapping[str, Given], standard: Standard) -> Iterator[Problem]:
    """Errors where a method is prescribed, and warnings where it is only suggested or has been replaced."""
    determined = _determined_by_the_check(check, standard)
    for name, given in facts.items():
        variable = standard.variables[name]
        cited = list(variable.citations)
        if name in determined:
            cited += (*check.citations, *case.citations)
        problem = _problem(variable, given, cited, standard)
        if problem:
            yield problem


def _determined_by_the_check(check: Check, standard: Standard) -> tuple[str, ...]:
    """The figures of a determination, such as titrations, were made by the method of the value that they give."""
    if check.each:
        return (check.each.over.id,)
    judged = standard.variables.get(check.id)
    if judged and judged.derivation and judged.derivation.optional:
        return (check.id, *judged.uses)
    return (check.id,)


def _problem(variable: Variable, given: Given, cited: Sequence[Citation], standard: Standard) -> Problem | None:
    prescribed = _in_roles(cited, _PRESCRIBING)
    methods = prescribed or _in_roles(cited, ("suggested_method",))
    if not given.method or not methods or _follows(given.method, methods, standard):
        return None
    kind: type[diagnostics.SuccessorMethod | diagnostics.WrongMethod | diagnostics.OtherMethod]
    if _follows(given.method, [*methods, *_successors(methods, standard)], standard):
        kind = diagnostics.SuccessorMethod
    elif prescribed:
        kind = diagnostics.WrongMethod
    else:
        kind = diagnostics.OtherMethod
    labels = OR.join(dict.fromkeys(each.label for each in methods))
    return kind(fact=wording.named(variable), method=given.method, cited=labels).problem(given.place, fact=variable.id)


def _in_roles(cited: Sequence[Citation], roles: Sequence[str]) -> list[Citation]:
    return [citation for citation in cited if citation.role in roles]


def _successors(methods: Sequence[Citation], standard: Standard) -> Iterator[Citation]:
    """An undated citation means the latest edition, so whatever replaced it will do. A dated one stays as it is."""
    for method in methods:
        document = standard.documents.get(method.key)
        if document and document.replacement and not method.edition:
            key, edition = identify(document.replacement)
            yield Citation(method.role, document.replacement, key, edition)


def _follows(method: str, cited: Sequence[Citation], standard: Standard) -> bool:
    """It is a cited method's title, or it names one and no other document but the standard itself."""
    if _DENIAL.search(method):
        return False
    if any(_is_title_of(method, citation, standard) for citation in cited):
        return True
    allowed = {citation.key for citation in cited}
    allowed.update(key for key, _ in designations(standard.heading.designation))
    names_another = any(key not in allowed for key, _ in designations(method))
    return not names_another and any(citation.is_named_in(method) for citation in cited)


def _is_title_of(method: str, citation: Citation, standard: Standard) -> bool:
    """A document's title does not say which of its parts was used."""
    document = standard.documents.get(citation.key)
    if document is None or citation.part:
        return False
    return fold(method.strip("《》")) in (fold(document.title.zh), fold(document.title.en))
