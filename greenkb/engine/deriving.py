"""Productions that give a variable its value: by its formula, or as declared."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from greenkb.base.intervals import Amount, amount_text, compare
from greenkb.base.numbers import shown
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.dossier.dossier import Given
from greenkb.engine.evaluate import Compiler, Evaluator, Values
from greenkb.engine.memory import Memory, Production, Step, Unknown, fact_key, merged, value_key
from greenkb.engine.plausibility import broken_bound, disbelief, plausible_bounds
from greenkb.model.standard import Standard
from greenkb.model.variables import Derivation, Variable


def value_productions(standard: Standard) -> Iterator[Production]:
    for variable in map(standard.variables.__getitem__, standard.order):
        if value_key(variable) != fact_key(variable.id):
            yield _production(variable, standard)


def _production(variable: Variable, standard: Standard) -> Production:
    name, key, own = variable.id, value_key(variable), fact_key(variable.id)
    derivation, bounds = variable.derivation, plausible_bounds(variable)
    inputs = tuple(value_key(standard.variables[each]) for each in variable.uses)
    own_sources = standard.only_for(variable) if derivation and derivation.optional else ()
    formula = _guarded(derivation, standard) if derivation else None
    by_formula, as_declared = Step("formula", inputs, derivation.clause if derivation else ""), Step("declared", (own,))
    expected_as_declared = not derivation or derivation.optional

    def fire(memory: Memory) -> tuple[Step, object]:
        value: Any = formula(memory.values, None) if formula else Unknown((name,))
        step, given = by_formula, memory.given.get(name)
        if type(value) is Unknown:
            # A declared value stands in for inputs that are absent, not for ones that are in doubt or half given.
            begun = bool(value.doubts) or any(source in memory.given for source in own_sources)
            if begun or not given:
                return (as_declared, memory.values[own]) if expected_as_declared and not begun else (step, value)
            step, value = as_declared, given.value
        elif given and _differs(value, given):
            memory.warnings[key] = [_difference(variable, value, given)]
        if broken_bound(value, bounds):
            return step, disbelief(value, variable, formula if step is by_formula else None, memory, standard)
        return step, value

    return Production(key, inputs + ((own,) if variable.role != "derived" else ()), fire)


def _guarded(derivation: Derivation, standard: Standard) -> Evaluator:
    compiler = Compiler(standard.variables)
    formula = compiler(derivation.formula)
    guards = [(compiler(each.condition), each) for each in derivation.guards]

    def evaluate(values: Values, record: object) -> object:
        value = formula(values, None)
        for test, guard in guards:
            holds = test(values, None)
            if holds is not True:
                failed = Problem("invalid", guard.because + (f" [{guard.clause}]" if guard.clause else ""))
                value = merged((value, Unknown(doubts=(failed,)) if holds is False else holds))
        return value

    return evaluate if guards else formula


def _differs(computed: Amount, given: Given) -> bool:
    """Whether the computed value would not round to the declared digits."""
    declared = given.value
    assert not isinstance(declared, str | frozenset | tuple)
    slack = max(Fraction(10) ** sample.last_place * sample.unit.factor for sample in given.samples) / 2
    return bool(compare(computed, ">", declared + slack) or compare(computed, "<", declared - slack))


def _difference(variable: Variable, computed: Amount, given: Given) -> Problem:
    marks = [sample.figure / variable.unit.factor for sample in given.samples]
    figure = variable.unit.after(amount_text(computed / variable.unit.factor, lambda each: shown(each, 6, marks)))
    message = Text("{0}申报为 {2}，按输入算得 {3}。", "{1} is declared as {2}, but its inputs give {3}.")
    message = message.format(variable.label, variable.id, given.written, figure)
    return Problem(
        "declared-differs",
        message,
        Text("以计算值为准。", "The computed value decides."),
        given.place,
        variable.id,
        severity="warning",
    )
