"""The concepts and documents that the served standards use."""

from greenkb.model.documents import NormativeDocument
from greenkb.model.variables import Term
from greenkb.workbench.context import settings


def concepts_in_use() -> dict[str, Term]:
    used: dict[str, Term] = {}
    for each in settings().catalog.all():
        used.update({check.concept.id: check.concept for check in each.checks.values() if check.concept})
    return dict(sorted(used.items()))


def documents_in_use() -> dict[str, NormativeDocument]:
    found: dict[str, NormativeDocument] = {}
    for each in settings().catalog.all():
        found.update(each.documents)
    return dict(sorted(found.items()))
