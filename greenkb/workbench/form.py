"""The form of a standard, laid out around a draft."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from greenkb.base.problems import Problem
from greenkb.base.text import EMPTY, Text
from greenkb.dossier.dossier import Dossier, Given
from greenkb.engine.diagnostics import Implausible
from greenkb.forms.box_keys import BoxKey
from greenkb.forms.draft import Draft
from greenkb.forms.unit_controls import has_unit_control, unit_choices
from greenkb.forms.vouching import Vouching
from greenkb.model.own_figures import vouching_facts
from greenkb.model.relevance import unused
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.sheets.layout import Field, layout
from greenkb.workbench import wording


@dataclass(frozen=True, slots=True)
class Control:
    """One box or drop-down. A figure has `units` to choose from beside it."""

    key: BoxKey
    variable: Variable
    text: str
    unit: str = ""
    units: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class FormEntry:
    """A fact in the form. One that the variant does not use is hidden, unless something is typed in it."""

    field: Field
    control: Control
    records: Sequence[Sequence[Control]]
    vouching: Vouching
    problems: Sequence[Problem]
    filled: bool
    hidden: bool
    needed: bool

    @property
    def questioned(self) -> bool:
        """Whether to ask for a reason. Beside a broken mass balance, none would help."""
        if any(problem.outlasts_confirmation for problem in self.problems):
            return False
        return any(map(is_about_belief, self.problems))


def is_about_belief(problem: Problem) -> bool:
    """Whether it is a doubt or an implausibility."""
    return problem.doubt or problem.code == Implausible.code


def form_groups(
    draft: Draft, dossier: Dossier | None, problems: Sequence[Problem], missing: Sequence[str]
) -> dict[Text, list[FormEntry]]:
    facts: Mapping[str, Given] = {}
    if dossier:
        facts = dossier.facts
    idle = unused(draft.standard, {name: given.value for name, given in facts.items() if not given.records})
    filled = {key.subject for key in draft.texts}
    problems_of = problems_by_fact(problems, facts, draft.standard)
    groups: dict[Text, list[FormEntry]] = defaultdict(list)
    for title, fields in all_fields(draft.standard).items():
        for field in fields:
            name = field.variable.id
            key = BoxKey(name)
            entry = FormEntry(
                field=field,
                control=_control(key, field.variable, draft),
                records=_records(field.variable, draft),
                vouching=draft.vouchings.get(key.control_name, Vouching()),
                problems=problems_of[name],
                filled=name in filled,
                hidden=name in idle and name not in filled,
                needed=name in missing,
            )
            groups[title].append(entry)
    return dict(groups)


def first_figure(groups: Mapping[Text, Sequence[FormEntry]]) -> str:
    """The id of the first box in view that takes a figure, or else of the heading's first."""
    for entries in groups.values():
        for entry in entries:
            if entry.field.variable.kind == "quantity" and not entry.hidden:
                return entry.control.key.control_name
    return "id"


def all_fields(standard: Standard) -> dict[Text, list[Field]]:
    """Those of a template, and then the indicators that a dossier may declare."""
    groups = layout(standard, {})
    laid_out: set[str] = set()
    for fields in groups.values():
        laid_out.update(field.variable.id for field in fields)
    groups[wording.DECLARED] = [Field(each, EMPTY, EMPTY) for each in standard.facts if each.id not in laid_out]
    return groups


def problems_by_fact(
    problems: Sequence[Problem], facts: Mapping[str, Given], standard: Standard
) -> dict[str, list[Problem]]:
    """A doubt about a computed value stands beside each stated fact that it is about."""
    found: dict[str, list[Problem]] = defaultdict(list)
    for problem in problems:
        name = BoxKey.parse(problem.fact).subject
        concerned = [name]
        if is_about_belief(problem) and name in standard.variables and name not in facts:
            concerned = [each for each in vouching_facts(name, standard) if each in facts]
        for each in concerned:
            found[each].append(problem)
    return found


def _control(key: BoxKey, variable: Variable, draft: Draft, owner: Variable | None = None) -> Control:
    if not has_unit_control(variable):
        return Control(key, variable, draft.texts.get(key, ""))
    text, unit = draft.figure(key, variable)
    return Control(key, variable, text, unit, unit_choices(variable, owner, unit, draft.standard.units))


def _records(variable: Variable, draft: Draft) -> list[list[Control]]:
    """The records of a list so far, and room for one more."""
    if variable.kind != "list":
        return []
    filled = draft.record_count(variable.id)
    least, most = variable.count or (1, filled + 1)
    rows = []
    for number in range(1, max(filled, least, min(filled + 1, most)) + 1):
        record = BoxKey(variable.id).at_record(number)
        rows.append([_control(record.child(each.id), each, draft, variable) for each in variable.stated_fields])
    return rows
