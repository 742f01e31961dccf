"""The form of a standard, laid out around a draft."""

from collections.abc import Sequence
from dataclasses import dataclass

from greenkb.base.problems import Problem
from greenkb.base.text import EMPTY, Text
from greenkb.dossier.dossier import Dossier
from greenkb.model.relevance import unused
from greenkb.model.variables import Variable
from greenkb.sheets.layout import Field, layout
from greenkb.workbench.draft import Draft

_DECLARED = Text("直接申报的指标（选填）", "Indicators declared instead of their inputs (optional)")


@dataclass(frozen=True, slots=True)
class Entry:
    """A fact in the form. One that the variant does not use is hidden, unless something is typed in it."""

    field: Field
    hidden: bool
    needed: bool
    problems: Sequence[Problem]
    records: int


def form_groups(
    draft: Draft, dossier: Dossier | None, problems: Sequence[Problem], missing: Sequence[str]
) -> dict[Text, list[Entry]]:
    standard = draft.standard
    variant = {name: given.value for name, given in dossier.facts.items() if not given.records} if dossier else {}
    idle, filled = unused(standard, variant), {key.partition(".")[0] for key in draft.cells}
    groups = layout(standard, {})
    shown = {field.variable.id for fields in groups.values() for field in fields}
    groups[_DECLARED] = [Field(each, EMPTY, EMPTY) for each in standard.facts if each.id not in shown]

    def entry(field: Field) -> Entry:
        name = field.variable.id
        own = [each for each in problems if each.fact.partition(".")[0] == name]
        return Entry(field, name in idle and name not in filled, name in missing, own, _rows(field.variable, draft))

    return {title: [entry(field) for field in fields] for title, fields in groups.items() if fields}


def _rows(variable: Variable, draft: Draft) -> int:
    """The records so far, and room for one more."""
    count = draft.record_count(variable.id)
    least, most = variable.count or (1, count + 1)
    return max(count, least, min(count + 1, most))
