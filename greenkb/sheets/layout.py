"""The rows of an empty dossier, grouped and explained. Every template, and the workbench's form, is made from them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from greenkb.base.text import COMMA, OR, SEMICOLON, Text, clause_text
from greenkb.model.expressions import ALWAYS, NEVER, Condition, names
from greenkb.model.logic import assignment, assume
from greenkb.model.relevance import companions, deciding, used_when
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Variable
from greenkb.sheets import template_wording as wording
from greenkb.sheets.hints import when_to_fill

HEADING_LABELS = {
    "standard": wording.STANDARD,
    "id": wording.DOSSIER_ID,
    "applicant": wording.APPLICANT,
    "period": wording.PERIOD,
}
_MOST_CLAUSES = 3


@dataclass(frozen=True, slots=True)
class Field:
    variable: Variable
    clause: Text
    guidance: Text


class _OpenCase(NamedTuple):
    """A case that the variant leaves open, with its check."""

    check: Check
    case: Case


def layout(standard: Standard, variant: Mapping[str, object]) -> dict[Text, list[Field]]:
    """The facts that `variant` may need. An indicator with a formula is not among them: its inputs are."""
    return _Layout(standard, variant).groups()


class _Layout:
    def __init__(self, standard: Standard, variant: Mapping[str, object]) -> None:
        self._standard = standard
        self._variant = variant
        self._known = assignment(variant, standard.variables)
        self._judging: dict[str, list[_OpenCase]] = defaultdict(list)  # by each variable that they judge
        self._accompanied: dict[str, list[_OpenCase]] = defaultdict(list)  # by each waiver or figure beside them
        for check in standard.checks.values():
            self._add_open_cases(check)
        self._stands_for: dict[str, Variable] = {}  # the fact that each input of an optional formula may replace
        for fact in standard.facts:
            if fact.derivation and fact.derivation.optional:
                self._stands_for.update(dict.fromkeys(standard.only_for(fact), fact))
        reported = (each.id for each in standard.variables.values() if each.reported)
        self._reported = {each.id for each in standard.behind(*reported)}

    def groups(self) -> dict[Text, list[Field]]:
        indicators = [check for check in self._standard.checks.values() if check.kind == "indicator"]
        titles = [wording.VARIANT_GROUP, *map(group_of_check, indicators), wording.BASIC_GROUP, wording.OPTIONAL_GROUP]
        groups: dict[Text, list[Field]] = {title: [] for title in titles}
        for variable in self._facts_in_order():
            when = assume(used_when(self._standard)[variable.id], self._known)
            if variable.id in self._variant or (when != NEVER and not _is_computed(variable)):
                guidance = SEMICOLON.join(self._guidance(variable, when))
                groups[self._group(variable)].append(Field(variable, self._clauses(variable), guidance))
        return {title: fields for title, fields in groups.items() if fields}

    def _add_open_cases(self, check: Check) -> None:
        going_with = companions(check, self._standard)
        for case in check.cases:
            if case.kind == "not_applicable" or assume(case.when, self._known) == NEVER:
                continue
            for variable in self._standard.behind(*check.judged_on(case)):
                self._judging[variable.id].append(_OpenCase(check, case))
            for name in going_with:
                self._accompanied[name].append(_OpenCase(check, case))

    def _facts_in_order(self) -> list[Variable]:
        """As declared, but a waiver or a figure beside a check follows the row of that check."""
        positions = {name: position for position, name in enumerate(self._standard.variables)}

        def position(fact: Variable) -> tuple[int, int]:
            own = positions[fact.id]
            if self._accompanied[fact.id]:
                return positions.get(self._accompanied[fact.id][-1].check.id, own), 1
            return own, 0

        return sorted(self._standard.facts, key=position)

    def _cases_of(self, variable: Variable) -> list[_OpenCase]:
        return self._judging[variable.id] or self._accompanied[variable.id]

    def _group(self, variable: Variable) -> Text:
        if variable.id in deciding(self._standard):
            return wording.VARIANT_GROUP
        cases = self._cases_of(variable)
        if variable.id in self._stands_for or not cases:
            return wording.OPTIONAL_GROUP
        return group_of_check(cases[0].check)

    def _clauses(self, variable: Variable) -> Text:
        """Where the fact is used: in a check's formula, or else in its row."""
        found = []
        for check, case in self._cases_of(variable):
            derivation = None
            if check.numeric and check.id != variable.id:
                derivation = self._standard.variables[check.id].derivation
            found.append((derivation or case).clause)
        clauses = list(dict.fromkeys(filter(None, found)))
        text = COMMA.join(map(clause_text, clauses[:_MOST_CLAUSES]))
        if len(clauses) > _MOST_CLAUSES:
            return text + "…"
        return text

    def _guidance(self, variable: Variable, when: Condition) -> Iterator[Text]:
        judging = self._judging[variable.id]
        if when not in (ALWAYS, NEVER):
            yield when_to_fill(when, self._standard.variables)
        if not judging and variable.id not in deciding(self._standard):
            yield self._purpose(variable)
        if judging and all(_only_refutes(variable, each.case) for each in judging):
            yield wording.ONLY_REFUTES.format(check=judging[0].check.label)
        if variable.id in self._stands_for:
            yield wording.IN_PLACE_OF.format(fact=self._stands_for[variable.id].label)
        yield from _how_to_write(variable)
        yield from self._demands(variable)

    def _demands(self, variable: Variable) -> Iterator[Text]:
        """What the standard asks of the fact: its limits, the documents that it cites, and evidence."""
        judging = self._judging[variable.id]
        own_cases = [each for each in judging if each.check.id == variable.id]
        if own_cases:
            yield from _what_is_asked(variable, own_cases)
        yield from _documents(variable, own_cases)
        yield from _evidence(judging)

    def _purpose(self, variable: Variable) -> Text:
        """Why a fact that no check judges is asked for."""
        checks = dict.fromkeys(each.check.label for each in self._accompanied[variable.id])
        if variable.beside:
            return wording.SHOWN_BESIDE.format(check=self._standard.checks[variable.beside].label)
        if checks:
            return wording.WAIVES.format(checks=COMMA.join(wording.QUOTED.format(text=each) for each in checks))
        if variable.id in self._reported:
            return wording.NOT_JUDGED
        return wording.CROSS_CHECK


def _only_refutes(variable: Variable, case: Case) -> bool:
    if case.reliance is None or case.requirement is None:
        return False
    return variable.id in case.reliance.uses and variable.id not in names(case.requirement)


def _is_computed(variable: Variable) -> bool:
    return variable.derivation is not None and not variable.derivation.optional


def group_of_check(check: Check) -> Text:
    if check.kind != "indicator":
        return wording.BASIC_GROUP
    if check.attribute:
        return check.attribute.label
    return wording.OTHER_GROUP


def _how_to_write(variable: Variable) -> Iterator[Text]:
    if variable.kind == "choices":
        yield wording.ONE_OR_MORE.format(options=COMMA.join(each.label for each in variable.options))
    if variable.kind == "date":
        yield wording.DATE
    if variable.averaged:
        yield wording.SAMPLES


def _what_is_asked(variable: Variable, own_cases: Sequence[_OpenCase]) -> Iterator[Text]:
    check = own_cases[0].check
    if check.label != variable.label:
        yield wording.ASKED.format(check=check.label)
    if check.kind == "advice":
        yield wording.ADVICE_ONLY
    if any(each.case.detection_limit for each in own_cases):
        yield wording.WITH_DETECTION_LIMIT


def _documents(variable: Variable, own_cases: Sequence[_OpenCase]) -> Iterator[Text]:
    citations = list(variable.citations)
    for check, case in own_cases:
        citations += [*check.citations, *case.citations]
    methods = dict.fromkeys(each.label for each in citations if each.role == "method")
    if methods:
        yield wording.METHOD.format(documents=OR.join(methods))
    others = dict.fromkeys(each.label for each in citations if each.role in ("attested", "cites", "calculation"))
    if others:
        yield wording.UNDER.format(documents=COMMA.join(others))


def _evidence(judging: Sequence[_OpenCase]) -> Iterator[Text]:
    for check, _ in judging:
        if check.evidence:
            yield wording.EVIDENCE.format(evidence=check.evidence.label)
            return
