"""Which values bear on which, so that a few checks can be judged without the rest of a large standard."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache

from greenkb.model.expressions import names
from greenkb.model.standard import Check, Standard

Links = Mapping[str, set[str]]


class Dependencies:
    """One variable bears on another if it can change that one's value, or whether the value is believed.

    It does so through a formula, a plausible range, a relation, or as a part and its whole. Values that a dossier
    declares in place of their formulas may contradict each other, so among `facts` they all bear on each other.
    """

    def __init__(self, standard: Standard) -> None:
        self._standard = standard
        self._declarable = {variable.id for variable in standard.facts if variable.derivation}
        self._sources: dict[str, set[str]] = defaultdict(set)
        self._targets: dict[str, set[str]] = defaultdict(set)
        for variable in standard.variables.values():
            self._link(variable.rests_on, variable.id)
            if variable.part_of:
                self._link([variable.part_of], variable.id)
                self._link([variable.id], variable.part_of)
        for relation in standard.relations:
            for name in relation.about:
                self._link((*names(relation.when, relation.requirement), *relation.about), name)
        self._ranks = {name: rank for rank, name in enumerate(standard.checks)}
        self._readers: dict[str, set[str]] = defaultdict(set)
        for check in standard.checks.values():
            for name in read_by(check):
                self._readers[name].add(check.id)

    def bearing_on(self, variables: Iterable[str], facts: Collection[str]) -> set[str]:
        """The named variables, and all that bear on them in a dossier with these `facts`."""
        return self._reached(variables, self._sources, facts)

    def checks_moved_by(self, fact: str, facts: Collection[str]) -> list[Check]:
        """Those whose status could change with `fact`, in the standard's order."""
        moved: set[str] = set()
        for name in self._reached([fact], self._targets, facts):
            moved.update(self._readers.get(name, ()))
        if not moved.isdisjoint(self._standard.scored_rows):
            moved.update(check.id for check in self._standard.checks.values() if check.scoring)
        return [self._standard.checks[name] for name in sorted(moved, key=self._ranks.__getitem__)]

    def _link(self, sources: Iterable[str], target: str) -> None:
        for source in sources:
            self._sources[target].add(source)
            self._targets[source].add(target)

    def _reached(self, start: Iterable[str], links: Links, facts: Collection[str]) -> set[str]:
        found = _closure(start, links)
        declared = self._declarable.intersection(facts)
        if found.isdisjoint(declared):
            return found
        return _closure([*found, *declared], links)


def read_by(check: Check) -> list[str]:
    """The variables that a check itself reads: those of its cases, and its waiver."""
    if check.waiver:
        return [*check.uses, check.waiver]
    return list(check.uses)


def _closure(start: Iterable[str], links: Links) -> set[str]:
    found = set(start)
    queue = list(found)
    while queue:
        fresh = links.get(queue.pop(), set()) - found
        found |= fresh
        queue += fresh
    return found


@lru_cache(maxsize=64)
def dependencies(standard: Standard) -> Dependencies:
    return Dependencies(standard)
