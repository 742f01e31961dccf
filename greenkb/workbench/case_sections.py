"""What the pages of a case's inventory and of its report's entries share: saving a section, and placing findings."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from greenkb.base.problems import Problem, Refusal
from greenkb.cases.records import StoredForm
from greenkb.forms.box_keys import BoxKey
from greenkb.workbench.case_context import ShownCase, typed


class Saving(NamedTuple):
    """The case once it is saved. If there are `conflicts`, nothing was saved and it is the case as it was seen."""

    case: ShownCase
    conflicts: tuple[Problem, ...] = ()

    @property
    def status(self) -> int:
        if self.conflicts:
            return 409
        return 200


def with_section(form: StoredForm, name: str, section: Mapping[str, object]) -> StoredForm:
    sections = {**form.sections, name: dict(section)}
    if not section:
        del sections[name]
    return replace(form, sections=sections)


def save_form(case: ShownCase, form: StoredForm) -> Saving:
    try:
        saved = case.work.edit(case.id, case.revision.number, form, typed("reason"))
    except Refusal as refusal:
        return Saving(case, refusal.problems)
    return Saving(ShownCase(case.id, saved, case.work))


def by_box(problems: Iterable[Problem], is_on_page: Callable[[BoxKey], bool]) -> dict[str, list[Problem]]:
    """By the written key of the box that each is about. Those about none of this page have the empty key."""
    found = defaultdict(list)
    for problem in problems:
        key = ""
        if not problem.place.file and is_on_page(BoxKey.parse(problem.place.cell)):
            key = problem.place.cell
        found[key].append(problem)
    return dict(found)
