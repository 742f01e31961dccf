"""Working memory. Each conclusion is stored under a key with the step that reached it; the steps are the proof."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from greenkb.base.intervals import Amount
from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given
from greenkb.model.standard import Case, Status
from greenkb.model.variables import Variable

VERDICT = "verdict"


class Unknown(NamedTuple):
    """Why there is no value: facts that are missing, or doubts. `figure` is a value that was not believed."""

    missing: tuple[str, ...] = ()
    doubts: tuple[Problem, ...] = ()
    figure: Amount | None = None


class Step(NamedTuple):
    """How one conclusion was reached. `premises` are the keys of other conclusions."""

    rule: str
    premises: tuple[str, ...] = ()
    clause: str = ""


class Selection(NamedTuple):
    """Which case of a check applies. There are several where the variant is unknown but makes no difference."""

    cases: tuple[Case, ...]
    truths: tuple[bool | None, ...]
    unknown: Unknown | None = None


class Judgement(NamedTuple):
    """`limits` has each bound's operator and its figure in base units."""

    status: Status
    limits: tuple[tuple[str, Amount], ...] = ()
    missing: tuple[str, ...] = ()
    reasons: tuple[Problem, ...] = ()
    grade: str = ""


@dataclass(slots=True)
class Memory:
    given: Mapping[str, Given]
    strict: bool
    values: dict[str, Any]
    steps: dict[str, Step]
    cites_methods: bool
    warnings: dict[str, list[Problem]] = field(default_factory=dict)

    def support(self, *keys: str) -> list[str]:
        """`keys` and every conclusion that they rest on, in the order that the formulas name them."""
        found: dict[str, None] = {}
        stack = list(reversed(keys))
        while stack:
            if (key := stack.pop()) not in found:
                found[key] = None
                stack += reversed(self.steps[key].premises)
        return list(found)

    def facts_behind(self, *keys: str) -> list[str]:
        """The names of the given facts among that support."""
        return [name_of(key) for key in self.support(*keys) if self.steps[key] is GIVEN]


class Production(NamedTuple):
    """Once every key in `needs` is in memory, `fire` gives the step and the value to store under `key`."""

    key: str
    needs: tuple[str, ...]
    fire: Callable[[Memory], tuple[Step, object]]


GIVEN, ABSENT = Step("given"), Step("absent")


def fact_key(name: str) -> str:
    return f"fact:{name}"


def value_key(variable: Variable) -> str:
    """Where a variable's value is found: a plain input's is the fact itself."""
    return f"value:{variable.id}" if variable.derivation or variable.plausible else fact_key(variable.id)


def case_key(check: str) -> str:
    return f"case:{check}"


def check_key(check: str) -> str:
    return f"check:{check}"


def name_of(key: str) -> str:
    return key.partition(":")[2]


def merged(values: Iterable[object]) -> Unknown:
    """One Unknown for all those among `values`."""
    unknowns = [value for value in values if type(value) is Unknown]
    missing = dict.fromkeys(name for each in unknowns for name in each.missing)
    return Unknown(tuple(missing), tuple(dict.fromkeys(doubt for each in unknowns for doubt in each.doubts)))
