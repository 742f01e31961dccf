"""Findings that do not stop a standard from running, but that its author should mend or acknowledge."""

import re
from collections.abc import Iterator, Sequence

from greenkb.authoring.diagnostics import (
    AmbiguousLabel,
    LcaWithoutFunctionalUnit,
    MissingClause,
    MissingLabel,
    ReplacedDocumentCited,
    TodoLeft,
    UnclassifiedIndicator,
    UndeclaredDocument,
    UnlistedDocument,
)
from greenkb.authoring.examples import example_problems
from greenkb.authoring.figure_lint import suspect_figures
from greenkb.authoring.project import RuleFile, declared, every_node
from greenkb.authoring.unused_names import unused_names
from greenkb.base.problems import Problem, within_limit
from greenkb.base.text import fold
from greenkb.compiler.scope import label, strings
from greenkb.language.syntax import Node, Source
from greenkb.model.documents import Citation, NormativeDocument
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

_ONE_LANGUAGE_WILL_DO = ("printed", "applied", "example", "unit_definition", "document")
_CLASSIFYING_TAGS = ("attribute", "stage", "concept")
_CHINESE = re.compile("[\u4e00-\u9fff]")


def findings(file: RuleFile) -> list[Problem]:
    """Every error and warning of one file, in the order of their places."""
    source, standard = file.source, file.standard
    found = [*file.errors, *_missing_labels(source)]
    if standard and file.is_main:
        found += _missing_clauses(source, standard)
        found += _unclassified_indicators(source)
        found += _document_findings(standard)
        found += _ambiguous_labels(standard)
        found += _lca_without_functional_unit(source, standard)
        found += suspect_figures(standard)
    if standard and not file.errors:  # a line that failed may have been what used a name
        found += example_problems(source, standard)
        if file.is_main:
            found += unused_names(source, standard)
    listed = within_limit(sorted(dict.fromkeys(found), key=_position))
    # The to-dos are the author's list of work, so none is left off, however many there are.
    return sorted((*listed, *_todos(file)), key=_position)


def _position(problem: Problem) -> tuple[str, int, int]:
    return problem.place.file, problem.place.line, problem.place.column


def _todos(file: RuleFile) -> list[Problem]:
    if file.standard and file.is_main:  # with those of the files that it uses
        return [TodoLeft(text=todo.text).problem(todo.place) for todo in file.standard.todos]
    return [TodoLeft(text=label(line)).problem(line.place) for line in file.source.todos]


def _missing_labels(source: Source) -> Iterator[Problem]:
    for node in every_node(source):
        written = node.find("label")
        if written and node.kind not in _ONE_LANGUAGE_WILL_DO and not _is_chinese_then_english(strings(written)):
            yield MissingLabel().problem(written.place)


def _is_chinese_then_english(texts: Sequence[str]) -> bool:
    if len(texts) < 2 or not all(text.strip() for text in texts):
        return False
    is_swapped = texts[0].isascii() and _CHINESE.search(texts[1])
    return not is_swapped


def _missing_clauses(source: Source, standard: Standard) -> Iterator[Problem]:
    for check, _ in standard.tables():
        for case in check.cases:
            if not case.clause and case.kind != "not_applicable" and not case.is_todo:
                yield MissingClause().problem(case.place)
    for node in every_node(source):
        if (
            node.kind in ("value", "alternatively", "value_case", "rounded")
            and not node.find("CLAUSE")
            and not _computes_nothing(node)
        ):
            yield MissingClause().problem(node.place)


def _computes_nothing(line: Node) -> bool:
    """`otherwise: no value` has nothing to cite."""
    return line.kind == "value_case" and all(cell.kind == "NO_VALUE" for cell in line.parts[1:])


def _unclassified_indicators(source: Source) -> Iterator[Problem]:
    for indicator in declared(source, "indicator"):
        tags = {node.kind for node in indicator.walk()}
        lacking = [tag for tag in _CLASSIFYING_TAGS if tag not in tags]
        if lacking and not indicator.every_todo():
            yield UnclassifiedIndicator(lacking=", ".join(lacking)).problem(indicator.one("NAME").place)


def _document_findings(standard: Standard) -> Iterator[Problem]:
    acknowledged: set[str] = set()
    for reading in standard.readings:
        acknowledged.update(reading.acknowledges)
    listed = {reference.key for reference in standard.references}
    references_place = next((reference.place for reference in standard.references), None)

    for citation in _first_citations(standard):
        document = standard.documents.get(citation.key)
        if document is None:
            yield UndeclaredDocument(document=citation.text).problem(citation.place)
        if citation.key in acknowledged:
            continue
        if citation.key not in listed:
            yield UnlistedDocument(document=citation.text).problem(citation.place, other=references_place)
        if document and _cites_replaced_edition(citation, document):
            replaced = ReplacedDocumentCited(document=citation.text, replacement=document.replacement)
            yield replaced.problem(citation.place)


def _first_citations(standard: Standard) -> list[Citation]:
    """The first mention of each document. A clause of the standard's own annex is no document."""
    first: dict[str, Citation] = {}
    for citation in (*standard.references, *standard.citations()):
        if citation.key:
            first.setdefault(citation.key, citation)
    return list(first.values())


def _cites_replaced_edition(citation: Citation, document: NormativeDocument) -> bool:
    if not document.replacement:
        return False
    return not document.replaced_edition or citation.edition in ("", document.replaced_edition)


def _ambiguous_labels(standard: Standard) -> Iterator[Problem]:
    first_named: dict[str, Variable] = {}
    for variable in standard.facts:
        for spelling in variable.spellings:
            first = first_named.setdefault(fold(spelling), variable)
            if first is not variable:
                ambiguous = AmbiguousLabel(label=spelling, first=first.id, second=variable.id)
                yield ambiguous.problem(variable.place, other=first.place)


def _lca_without_functional_unit(source: Source, standard: Standard) -> Iterator[Problem]:
    if standard.heading.functional_unit is None:
        for node in declared(source, "lca"):
            yield LcaWithoutFunctionalUnit().problem(node.place)
