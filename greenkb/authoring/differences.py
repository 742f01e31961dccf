"""What changed between two versions of a standard, in the standard's own terms."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Literal, NamedTuple

from greenkb.authoring.traits import named, traits
from greenkb.base.text import EMPTY, Text
from greenkb.model.expressions import ALWAYS, NEVER, Compare, Condition, Ref, conjuncts
from greenkb.model.logic import all_of, assume, negated, witness
from greenkb.model.phrases import KIND, Phraser, demand_text
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Variable

Kind = Literal["tightened", "loosened", "added", "removed", "changed"]
KINDS = {
    "tightened": Text("加严", "tightened"),
    "loosened": Text("放宽", "loosened"),
    "added": Text("新增", "added"),
    "removed": Text("删除", "removed"),
    "changed": Text("修改", "changed"),
}
Variables = Mapping[str, Variable]


class Change(NamedTuple):
    kind: Kind
    id: str
    subject: Text
    before: Text = EMPTY
    after: Text = EMPTY

    def sentence(self) -> Text:
        both = Text.of(" → ").join(each for each in (self.before, self.after) if each)
        return self.subject + (Text("：", ": ") + both if both else EMPTY)


def changes(old: Standard, new: Standard) -> list[Change]:
    # An option of either version is a variant that one of the two may speak of.
    variables = {**old.variables, **new.variables}
    for name in old.variables.keys() & new.variables.keys():
        options = {each.id: each for each in (*old.variables[name].options, *new.variables[name].options)}
        variables[name] = replace(variables[name], options=tuple(options.values()))
    found = [change for name in {**old.checks, **new.checks} for change in _check_changes(name, old, new, variables)]
    before, after = dict(traits(old)), dict(traits(new))
    lone = (old.checks.keys() ^ new.checks.keys()) | (old.variables.keys() ^ new.variables.keys())
    for key in {**before, **after}:
        (subject, was), (_, now) = before.get(key) or (after[key][0], EMPTY), after.get(key) or (EMPTY, EMPTY)
        if was != now and (key[0] not in lone or key[1] == "input"):
            found.append(Change("changed" if was and now else "added" if now else "removed", key[0], subject, was, now))
    return sorted(found, key=lambda change: list(KINDS).index(change.kind))


def _check_changes(name: str, old: Standard, new: Standard, variables: Variables) -> Iterator[Change]:
    was, now = old.checks.get(name), new.checks.get(name)
    check = now or was
    assert check is not None
    if was and now and was.binding != now.binding:
        yield Change(
            "tightened" if now.binding else "loosened", name, named(name, check.label), KIND[was.kind], KIND[now.kind]
        )
    for first, second, when in _pairs(was, now, variables):
        asks = [each is not None and each.kind != "not_applicable" for each in (first, second)]
        kind: Kind | None = "added" if asks[1] else "removed" if asks[0] else None
        if first and second and all(asks):
            kind = _compared(first, second, name, variables)
        if kind:
            where = EMPTY if when == ALWAYS else Text("，{}", ", where {}").format(Phraser(variables)(when))
            before = demand_text(first, was, old) if first and was and asks[0] else EMPTY
            yield Change(
                kind,
                name,
                named(name, check.label) + where,
                before,
                demand_text(second, now, new) if second and now and asks[1] else EMPTY,
            )


def _pairs(
    was: Check | None, now: Check | None, variables: Variables
) -> Iterator[tuple[Case | None, Case | None, Condition]]:
    """The cases of the two versions that meet in some variant, and those that meet none."""
    olds, news = (each.cases if each else () for each in (was, now))
    met: set[int] = set()
    for first, second in ((a, b) for a in olds for b in news):
        if witness(all_of((first.when, second.when)), variables) is not None:
            met |= {id(first), id(second)}
            yield first, second, _shortest(all_of((second.when, first.when)), variables)
    yield from ((case, None, case.when) for case in olds if id(case) not in met)
    yield from ((None, case, case.when) for case in news if id(case) not in met)


def _shortest(condition: Condition, variables: Variables) -> Condition:
    parts = list(conjuncts(condition))
    for part in reversed(parts.copy()):
        if witness(all_of((*(each for each in parts if each != part), negated(part))), variables) is None:
            parts.remove(part)
    return all_of(parts)


def _compared(first: Case, second: Case, name: str, variables: Variables) -> Kind | None:
    if (first.kind, first.bounds, first.requirement) == (second.kind, second.bounds, second.requirement):
        return None if first.grades == second.grades else "changed"
    was, now = _passing(first, name), _passing(second, name)
    free = (
        {**variables, name: replace(variables[name], signed=True, unbounded=True)} if name in variables else variables
    )
    gains, loses = (witness(all_of((a, negated(b))), free) is not None for a, b in ((now, was), (was, now)))
    return "changed" if gains and loses else "loosened" if gains else "tightened" if loses else None


def _passing(case: Case, name: str) -> Condition:
    if case.kind == "no_limit":
        return NEVER
    return assume(
        case.requirement or all_of(Compare(Ref(name), each.comparator, each.formula) for each in case.bounds), {}
    )
