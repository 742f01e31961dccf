"""The few productions of a program that some of its conclusions need."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from greenkb.engine.conclusions import Key, Topic, value_key
from greenkb.engine.productions import Pattern, Production
from greenkb.engine.scrutiny.cross_check import FIGURES
from greenkb.model.standard import Check, Standard


class Excerpts:
    def __init__(self, productions: Sequence[Production], standard: Standard) -> None:
        self._standard = standard
        self._concluding: dict[Key, list[Production]] = defaultdict(list)
        for production in productions:
            self._concluding[production.concludes].append(production)
        self._relations_about: dict[str, list[Key]] = defaultdict(list)
        for relation in standard.relations:
            for name in relation.about:
                self._relations_about[name].append(Key(Topic.RELATION, relation.id))

    def productions_for(self, checks: Iterable[Check], variables: Iterable[str]) -> list[Production]:
        """`variables` must hold all that bear on the checks. The cross-check of figures waits for these alone."""
        figures: dict[Key, None] = {}
        for name in sorted(variables):
            figures[value_key(self._standard.variables[name])] = None
            figures.update(dict.fromkeys(self._relations_about.get(name, ())))
        (cross_check,) = self._concluding[FIGURES]
        found = [replace(cross_check, patterns=tuple(map(Pattern, figures)))]
        pending = [*figures, *(Key(Topic.CHECK, check.id) for check in checks)]
        seen = {FIGURES}
        while pending:
            key = pending.pop()
            if key in seen:
                continue
            seen.add(key)
            for production in self._concluding.get(key, ()):
                found.append(production)
                pending += [pattern.key for pattern in production.patterns]
        return found
