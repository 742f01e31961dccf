"""The names that a rule file declares and nothing uses."""

import re
from collections.abc import Iterator

from greenkb.authoring.diagnostics import UnusedName
from greenkb.authoring.project import declared, every_node
from greenkb.base.problems import Problem
from greenkb.language.syntax import Node, Source
from greenkb.model.standard import Standard

_BETWEEN_UNIT_NAMES = re.compile(r"[/·^()]|\b\d+")


def unused_names(source: Source, standard: Standard) -> Iterator[Problem]:
    unused = [*_unused_variables(source, standard), *_unmentioned_words(source), *_unused_grades(source, standard)]
    for name in unused:
        yield UnusedName(name=name.text).problem(name.place)


def _unused_variables(source: Source, standard: Standard) -> Iterator[Node]:
    indicators = [variable.id for variable in standard.variables.values() if variable.role == "indicator"]
    used = standard.needed(*indicators) | source.type_words
    for declaration in declared(source, "input", "derive", "choice", "list"):
        name = declaration.one("NAME")
        if name.text not in used:
            yield name


def _unmentioned_words(source: Source) -> Iterator[Node]:
    """The terms, tables of factors and units that stand nowhere but in their own declaration."""
    words = [node for node in every_node(source) if node.kind in ("NAME", "UNIT")]
    for declaration in declared(source, "term", "factors", "unit_definition"):
        name = declaration.one("NAME", "UNIT")
        if not any(word is not name and name.text in _BETWEEN_UNIT_NAMES.split(word.text) for word in words):
            yield name


def _unused_grades(source: Source, standard: Standard) -> list[Node]:
    for check, _ in standard.tables():
        if any(case.grades or case.scoring for case in check.cases):
            return []
    return [declaration.one("NAME") for declaration in declared(source, "grades")]
