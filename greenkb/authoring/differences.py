"""What changed between two versions of a standard, in the standard's own terms."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Literal, NamedTuple

from greenkb.authoring import wording
from greenkb.authoring.limit_shift import shift
from greenkb.authoring.scrutiny_phrases import where
from greenkb.authoring.traits import Trait, traits
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import hull, spanned
from greenkb.base.text import EMPTY, Text
from greenkb.compiler.coverage import are_figures
from greenkb.model.expressions import NEVER, Compare, Condition, Number, Ref, conjuncts
from greenkb.model.logic import all_of, assume, negated, witness
from greenkb.model.phrases import Phraser, demand_text
from greenkb.model.scoring import Level
from greenkb.model.scoring_phrases import kind_text, level_text
from greenkb.model.standard import Case, Check, Reliance, Standard
from greenkb.model.variables import Variable

ChangeKind = Literal["tightened", "loosened", "added", "removed", "changed"]
KINDS = wording.CHANGE_KINDS
Variables = Mapping[str, Variable]


class RuleChange(NamedTuple):
    kind: ChangeKind
    id: str
    subject: Text
    before: Text = EMPTY
    after: Text = EMPTY

    def sentence(self) -> Text:
        detail = Text.of(" → ").join(text for text in (self.before, self.after) if text)
        if not detail:
            return self.subject
        return wording.SUBJECT_AND_DETAIL.format(subject=self.subject, detail=detail)


class _CasePair(NamedTuple):
    """What each version asks where `when` holds. None if it has no case there, or one that is not applicable."""

    old: Case | None
    new: Case | None
    when: Condition


def changes(old: Standard, new: Standard) -> list[RuleChange]:
    """Every difference, grouped by kind: the tightened first."""
    variables = _variables_of_both(old, new)
    found: list[RuleChange] = []
    for check in {**old.checks, **new.checks}.values():
        found += _binding_changes(check.id, old, new)
        found += _level_changes(check.id, old, new)
        was, now = _with_cases_of(check.id, old), _with_cases_of(check.id, new)
        if was is old and now is new:
            found += _case_changes(check, old, new, variables)
        else:
            found += _case_changes(check, was, now, _variables_of_both(was, now))
    found += _trait_changes(old, new)
    return sorted(found, key=lambda change: list(KINDS).index(change.kind))


def _with_cases_of(name: str, standard: Standard) -> Standard:
    """A check on each record is compared by what it asks of one."""
    check = standard.checks.get(name)
    if check and check.each:
        return standard.for_one_record(check)
    return standard


def _variables_of_both(old: Standard, new: Standard) -> Variables:
    """An option of either version is a variant that one of the two may speak of."""
    variables = {**old.variables, **new.variables}
    for name in old.variables.keys() & new.variables.keys():
        options = {option.id: option for option in (*old.variables[name].options, *new.variables[name].options)}
        variables[name] = replace(variables[name], options=tuple(options.values()))
    return variables


def _subject(check: Check) -> Text:
    return wording.LABEL_AND_ID.format(label=check.label, id=check.id)


def _binding_changes(name: str, old: Standard, new: Standard) -> Iterator[RuleChange]:
    """Advice that became a requirement, or the reverse."""
    was, now = old.checks.get(name), new.checks.get(name)
    if was is None or now is None or was.binding == now.binding:
        return
    kind: ChangeKind = "loosened"
    if now.binding:
        kind = "tightened"
    yield RuleChange(kind=kind, id=name, subject=_subject(now), before=kind_text(was), after=kind_text(now))


def _level_changes(name: str, old: Standard, new: Standard) -> Iterator[RuleChange]:
    """What the levels that both versions have ask of the score and of the limiting rows."""
    before, after = _levels(name, old), _levels(name, new)
    for grade, now in after.items():
        was = before.get(grade, now)
        if was == now:
            continue
        # By its place among the grades, where no demand on the limiting rows comes last.
        ranks = [*after, *before, ""]
        limiting_eased = ranks.index(now.limiting_at) - ranks.index(was.limiting_at)
        needed, needs = (was.points, was.comparator.is_exclusive), (now.points, now.comparator.is_exclusive)
        kind = _kind(
            lets_more_pass=needs < needed or limiting_eased > 0, lets_fewer_pass=needs > needed or limiting_eased < 0
        )
        subject = wording.ASPECT_OF.format(owner=_subject(new.checks[name]), aspect=new.grade_label(grade))
        yield RuleChange(kind or "changed", name, subject, before=level_text(was, old), after=level_text(now, new))


def _levels(name: str, standard: Standard) -> dict[str, Level]:
    check = standard.checks.get(name)
    if check is None or check.scoring is None:
        return {}
    return {level.grade: level for level in check.scoring.levels}


def _case_changes(check: Check, old: Standard, new: Standard, variables: Variables) -> Iterator[RuleChange]:
    name = check.id
    for pair in _case_pairs(_cases(name, old), _cases(name, new), variables):
        kind = _kind_of_change(pair, check, new, variables)
        if kind:
            yield RuleChange(
                kind=kind,
                id=name,
                subject=where(_subject(check), pair.when, Phraser(variables)),
                before=_demand(pair.old, name, old),
                after=_demand(pair.new, name, new),
            )


def _cases(name: str, standard: Standard) -> Sequence[Case]:
    if name not in standard.checks:
        return ()
    return standard.checks[name].cases


def _demand(case: Case | None, name: str, standard: Standard) -> Text:
    if case is None:
        return EMPTY
    return demand_text(case, standard.checks[name], standard)


def _case_pairs(old_cases: Sequence[Case], new_cases: Sequence[Case], variables: Variables) -> Iterator[_CasePair]:
    """The cases of the two versions that meet in some variant, and then those that meet none."""
    paired: set[int] = set()
    for old, new in product(old_cases, new_cases):
        if witness(all_of((old.when, new.when)), variables) is not None:
            paired.update((id(old), id(new)))
            yield _CasePair(
                _if_applicable(old), _if_applicable(new), _shortest(all_of((new.when, old.when)), variables)
            )
    for old in old_cases:
        if id(old) not in paired:
            yield _CasePair(_if_applicable(old), None, old.when)
    for new in new_cases:
        if id(new) not in paired:
            yield _CasePair(None, _if_applicable(new), new.when)


def _if_applicable(case: Case) -> Case | None:
    if case.kind == "not_applicable":
        return None
    return case


def _shortest(condition: Condition, variables: Variables) -> Condition:
    """The condition without the parts that its other parts imply."""
    parts = list(conjuncts(condition))
    for part in reversed(parts.copy()):
        others = [other for other in parts if other != part]
        if _implies(all_of(others), part, variables):
            parts.remove(part)
    return all_of(parts)


def _implies(premise: Condition, conclusion: Condition, variables: Variables) -> bool:
    return witness(all_of((premise, negated(conclusion))), variables) is None


def _kind_of_change(pair: _CasePair, check: Check, new: Standard, variables: Variables) -> ChangeKind | None:
    if pair.old and pair.new:
        return _compared_whole(pair.old, pair.new, check, new, variables)
    if pair.new:
        return "added"
    if pair.old:
        return "removed"
    return None


def _compared_whole(old: Case, new: Case, check: Check, standard: Standard, variables: Variables) -> ChangeKind | None:
    """`standard` is the new version."""
    if old.scoring and new.scoring:
        return _grade_shift(old.required_grade, new.required_grade, standard)
    kinds = {_compared_reliances(old.reliance, new.reliance)}
    if old.provisos != new.provisos and old.kind == "limit":
        kinds.add("changed")
    for was, now in _demands_that_count(old, new, check):
        kinds.add(_compared(was, now, check.id, variables))
    kinds.discard(None)
    if len(kinds) > 1:
        return "changed"
    return next(iter(kinds), None)


def _demands_that_count(old: Case, new: Case, check: Check) -> Iterator[tuple[Case, Case]]:
    """Each grade of a scored row earns points, and is compared by itself."""
    if check.weight is None or not old.grades or dict(old.grades).keys() != dict(new.grades).keys():
        yield old, new
        return
    for grade, _ in old.grades:
        was, now = old.requiring(grade), new.requiring(grade)
        yield replace(was, grades=(), provisos=()), replace(now, grades=(), provisos=())


def _grade_shift(old: str, new: str, standard: Standard) -> ChangeKind | None:
    if old == new:
        return None
    if not {old, new} <= {grade.id for grade in standard.grades}:
        return "changed"
    if new in standard.grades_down_to(old):
        return "tightened"
    return "loosened"


def _compared_reliances(old: Reliance | None, new: Reliance | None) -> ChangeKind | None:
    """A change within the other standard is told among the traits."""
    if old is None or new is None:
        return _kind(lets_more_pass=old is not None, lets_fewer_pass=new is not None)
    if (old.standard.reference, old.chosen_by) != (new.standard.reference, new.chosen_by):
        return "changed"
    return _grade_shift(old.grade, new.grade, new.standard)


def _compared(old: Case, new: Case, name: str, variables: Variables) -> ChangeKind | None:
    """Whether the new case passes more dossiers than the old, fewer, others, or (None) the same."""
    if old.kind == new.kind == "not_detected":  # only the detection limits can differ, and they compare as limits do
        old, new = _as_limit_on_detection(old), _as_limit_on_detection(new)
    if (old.kind, old.bounds, old.requirement) == (new.kind, new.bounds, new.requirement):
        if (old.grades, old.provisos) == (new.grades, new.provisos):
            return None
        return "changed"
    if not are_figures((*old.bounds, *new.bounds)) and _sides(old) == _sides(new):
        return _compared_formulas(old, new, variables)
    if name in variables:  # so that `<= 100 %` and `<= 120 %` differ, though no share can tell them apart
        variables = {**variables, name: replace(variables[name], signed=True, unbounded=True)}
    passed, passes = _passing(old, name), _passing(new, name)
    return _kind(
        lets_more_pass=not _implies(passes, passed, variables), lets_fewer_pass=not _implies(passed, passes, variables)
    )


def _as_limit_on_detection(case: Case) -> Case:
    if case.detection_limit is None:
        return replace(case, kind="limit")
    return replace(case, kind="limit", bounds=(case.detection_limit,))


def _sides(case: Case) -> list[Comparator]:
    return [bound.comparator for bound in case.bounds]


def _compared_formulas(old: Case, new: Case, variables: Variables) -> ChangeKind | None:
    """A limit that may rise for one dossier and fall for another has no direction."""
    eased = []  # by how much each side of the limit gives way
    for was, now in zip(old.bounds, new.bounds, strict=True):
        risen = shift(was.formula, now.formula, variables)
        if not was.comparator.is_lower:
            eased.append(risen)
        if not was.comparator.is_upper:
            eased.append(-risen)
    span = spanned(hull(eased))
    kind = _kind(lets_more_pass=span.high.at > 0, lets_fewer_pass=span.low.at < 0)
    if kind is None and old.grades != new.grades:
        return "changed"
    return kind


def _kind(*, lets_more_pass: bool, lets_fewer_pass: bool) -> ChangeKind | None:
    if lets_more_pass and lets_fewer_pass:
        return "changed"
    if lets_more_pass:
        return "loosened"
    if lets_fewer_pass:
        return "tightened"
    return None


def _passing(case: Case, name: str) -> Condition:
    """The condition under which the check `name` passes this case."""
    if case.kind == "no_limit":
        return NEVER
    if case.kind == "not_detected":
        return Compare(Ref(name), Comparator.AT_MOST, Number(Fraction(0), "0"))
    if case.requirement:
        return assume(case.requirement, {})
    comparisons = [Compare(Ref(name), bound.comparator, bound.formula) for bound in case.bounds]
    return assume(all_of(comparisons), {})


def _trait_changes(old: Standard, new: Standard) -> Iterator[RuleChange]:
    before = {(trait.owner, trait.aspect.en): trait for trait in traits(old)}
    after = {(trait.owner, trait.aspect.en): trait for trait in traits(new)}
    in_one_version = (old.checks.keys() ^ new.checks.keys()) | (old.variables.keys() ^ new.variables.keys())
    for key, trait in {**before, **after}.items():
        # What was added or removed as a whole is told once, and not again for each of its aspects.
        if trait.owner in in_one_version and trait.aspect not in (wording.INPUT, wording.RELATION):
            continue
        was, now = _text(before.get(key)), _text(after.get(key))
        if was != now:
            subject = before.get(key, trait).subject
            yield RuleChange(kind=_kind_of_rewording(was, now), id=trait.owner, subject=subject, before=was, after=now)


def _text(trait: Trait | None) -> Text:
    if trait is None:
        return EMPTY
    return trait.text


def _kind_of_rewording(was: Text, now: Text) -> ChangeKind:
    if not was:
        return "added"
    if not now:
        return "removed"
    return "changed"
