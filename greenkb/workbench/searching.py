"""The page that the search box leads to."""

from flask import Blueprint, request

from greenkb.base.text import printable
from greenkb.cases.listing import CaseFilter
from greenkb.cases.records import CaseSummary
from greenkb.compiler.vocabulary import vocabulary
from greenkb.workbench import wording
from greenkb.workbench.context import page, settings, visible_cases
from greenkb.workbench.in_use import concepts_in_use, documents_in_use
from greenkb.workbench.search import SearchWords, find_checks, find_concepts, find_documents, find_standards

blueprint = Blueprint("search", __name__)
_MOST_CHARACTERS = 200
_MOST_CASES = 50


@blueprint.get("/search")
def results() -> str:
    sought = printable(request.args.get("q", "")).strip()[:_MOST_CHARACTERS]
    words, standards = SearchWords(sought), settings().catalog.all()
    concepts = {**vocabulary().terms["concept"], **concepts_in_use()}
    cases = _cases(sought)
    return page(
        "search.html",
        wording.SEARCH,
        sought=sought,
        standards=find_standards(words, standards),
        concepts=find_concepts(words, concepts.values()),
        checks=find_checks(words, standards),
        documents=find_documents(words, list(documents_in_use().values()), standards),
        cases=cases[:_MOST_CASES],
        case_count=len(cases),
    )


def _cases(sought: str) -> list[CaseSummary]:
    """The latest changed first."""
    store = visible_cases()
    if store is None or not any(map(str.isalnum, sought)):
        return []
    found = CaseFilter(words=sought).apply(store.summaries())
    return sorted(found, key=lambda case: case.updated, reverse=True)
