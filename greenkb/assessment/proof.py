"""The proof as a Result stores it, in a form that does not depend on the language."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.result import ProofStep
from greenkb.base.intervals import Amount, amount_text
from greenkb.base.limits import DIGITS
from greenkb.base.numbers import STORED_DIGITS, decimal_text
from greenkb.engine.conclusions import ABSENT, GIVEN, KEY_SEPARATOR, VERDICT, Key, Selection, Step, Topic, Unknown
from greenkb.engine.productions import UNKNOWN
from greenkb.engine.reasoning import Reasoning
from greenkb.model.standard import Standard
from greenkb.model.units import Unit

_ABSENT = ProofStep(rule=ABSENT.rule)
_UNKNOWN = "unknown"


class StoredKey(NamedTuple):
    """A key of a stored proof, taken apart: `grade:water:I` has the topic `grade`, and two names.

    The topic is text, since that of a step from another standard begins with the check that rests on it: `check/grade`.
    """

    topic: str
    names: tuple[str, ...]

    @staticmethod
    def read(text: str) -> "StoredKey":
        topic, *names = text.split(KEY_SEPARATOR)
        return StoredKey(topic, tuple(names))


def proof_of(assessment: Assessment) -> dict[str, ProofStep]:
    standard, reasoning, facts = assessment.standard, assessment.reasoning, assessment.dossier.facts
    recorded = []
    for key, step in reasoning.steps.items():
        if step is GIVEN:
            recorded.append(ProofStep(rule=step.rule, place=str(facts[key.name].place)))
        elif step is ABSENT:
            recorded.append(_ABSENT)
        elif key.topic is Topic.VALUE:
            recorded.append(_value_step(key.name, step, reasoning, standard))
        elif key.topic is Topic.CASE:
            recorded.append(_concluding(step, _cases_text(reasoning.selection(standard.checks[key.name]))))
        else:
            recorded.append(_concluding(step, _state_text(key, reasoning)))
    proof = dict(zip(_key_texts(tuple(reasoning.steps)), recorded, strict=True))
    for check, other in assessment.consulted.items():
        proof = _running_into(other, check, proof)
    return proof


def _state_text(key: Key, reasoning: Reasoning) -> str | None:
    if key.topic is Topic.SCORE:
        return "～".join(map(decimal_text, dict.fromkeys(reasoning.score(key.part))))
    state = reasoning.state(key)
    if state == UNKNOWN:
        return _UNKNOWN
    return state


def _running_into(other: Assessment, check: str, proof: dict[str, ProofStep]) -> dict[str, ProofStep]:
    """`proof` with the steps of the standard that `check` rests on, just before that check's own."""
    joined = {}
    for key, step in proof.items():
        if key == str(Key(Topic.CHECK, check)):
            joined.update(_steps_within(other, check))
            step = replace(step, premises=(*(step.premises or ()), f"{check}/{VERDICT}"))
        joined[key] = step
    return joined


def _steps_within(other: Assessment, check: str) -> dict[str, ProofStep]:
    """Each key begins with `check/`, but for the dossier's facts, which the two standards share."""
    shared = {str(Key(Topic.FACT, name)) for name in other.dossier.facts}
    steps = {key: step for key, step in proof_of(other).items() if key not in shared}
    renamed = {key: f"{check}/{key}" for key in steps}
    within = {}
    for key, step in steps.items():
        if step.premises:
            step = replace(step, premises=tuple(renamed.get(premise, premise) for premise in step.premises))
        within[renamed[key]] = step
    return within


@lru_cache(maxsize=64)
def _key_texts(keys: tuple[Key, ...]) -> list[str]:
    """Every dossier of a standard has the same keys."""
    return list(map(str, keys))


@lru_cache(maxsize=16384)
def _concluding(step: Step, conclusion: str | None) -> ProofStep:
    """A step that holds no figure recurs in most dossiers."""
    premises = tuple(map(str, step.premises))
    return ProofStep(rule=step.rule, premises=premises, clause=step.clause, conclusion=conclusion)


def _cases_text(selection: Selection) -> str:
    if selection.unknown is not None:
        return _UNKNOWN
    return "case " + ", ".join(map(str, selection.numbers))


def _value_step(name: str, step: Step, reasoning: Reasoning, standard: Standard) -> ProofStep:
    value, unit = reasoning.value(name), standard.variables[name].unit
    if isinstance(value, Unknown):
        return _concluding(step, _UNKNOWN)
    if isinstance(value, str):
        return _concluding(step, value)
    recorded = replace(
        _concluding(step, None), conclusion=_with_unit(value, unit, STORED_DIGITS, standard.figures(name))
    )
    unrounded = reasoning.unrounded(name)
    if unrounded is None:
        return recorded
    return replace(recorded, unrounded=_with_unit(unrounded, unit, DIGITS, limits=()))


def _with_unit(amount: Amount, unit: Unit, digits: int, limits: Sequence[Fraction]) -> str:
    return unit.after(amount_text(unit.measure(amount), lambda end: decimal_text(end, digits, limits)))
