"""Compile choices, inputs and derived values: first what each is, then how it is computed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from greenkb.base import limits
from greenkb.base.number_wording import DIGIT_COUNT
from greenkb.compiler import believing, diagnostics, formula_diagnostics, wording
from greenkb.compiler.definitions import options
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import Scope, clause, label, strings, whole_number
from greenkb.compiler.value_cases import by_cases
from greenkb.language.syntax import Node
from greenkb.model.documents import Role
from greenkb.model.expressions import YesIf
from greenkb.model.units import Unit
from greenkb.model.variables import NO, YES, Derivation, Guard, Lever, Rounding, Variable

# The details that may stand under each kind of value.
_METHODS: tuple[Role, ...] = ("method", "suggested_method", "calculation")
_SAMPLING = ("averaged", "lowest_sample", "highest_sample", "agreement")
_SIZE = ("signed", "unbounded", "nonzero", "whole", "part_of")
_LEVERS = {"lever": Lever.EITHER_WAY, "lever_down": Lever.DOWN, "lever_up": Lever.UP, "no_lever": Lever.NONE}
_OF_A_FIELD = (*_SIZE, *_LEVERS, "value", "also", "reckoned", "measured", "averaged", "accept")
_CASES = ("value_case", "columns")
_OF_A_DERIVED_YES_NO = ("value", *_CASES, "valid", "reading")
_OF_A_DERIVED_VALUE = (*_OF_A_DERIVED_YES_NO, "plausible", "signed", "unbounded", "reported", "rounded")
OF_A_YES_NO = (*_METHODS, "also", "yes_also", "no_also", "reading", "shown_by_inventory")
OF_A_QUANTITY = (
    *_OF_A_FIELD,
    *_METHODS,
    *_SAMPLING,
    "alternatively",
    "valid",
    "plausible",
    "never_doubt",
    "reading",
    "rounded",
)
_ONLY_NUMBERS = ("figure", "arithmetic", "negate", "conditional", "call", "aggregate")

_ROLES: dict[str, Literal["input", "derived", "indicator"]] = {
    "input": "input",
    "field": "input",
    "derive": "derived",
    "indicator": "indicator",
}


def allowed_under(node: Node, scope: Scope) -> tuple[str, ...]:
    """The details that an input, a field or a derived value may have."""
    kind = scope.kind_named_by(node.one("UNIT"))
    if node.kind == "derive" and kind == "yes/no":
        return _OF_A_DERIVED_YES_NO
    if node.kind == "derive":
        return _OF_A_DERIVED_VALUE
    if node.kind == "field" and kind == "yes/no":
        return (*OF_A_YES_NO, "value")
    if kind == "yes/no":
        return OF_A_YES_NO
    if kind != "unit":
        return ("also",)
    if node.kind == "field":
        return (*_OF_A_FIELD, *_CASES)
    return (*OF_A_QUANTITY, "in_inventory", "shown_beside")


def declare_choice(node: Node, scope: Scope) -> Variable:
    choice = Variable(
        id=node.name.text,
        label=label(node),
        kind="choice",
        role="input",
        place=node.name.place,
        aliases=strings(node.find("also")),
        options=options(node, scope),
        ordered=node.find("ordered") is not None,
    )
    if node.find("several"):
        return replace(choice, kind="choices")
    return choice


def declare_value(node: Node, details: Details, scope: Scope) -> Variable:
    """An input, a field, a derived value, or the fact that an indicator or a requirement judges."""
    text = Variable(
        id=node.name.text,
        label=label(node),
        kind="text",
        role="input",
        place=node.name.place,
        aliases=details.texts("also"),
        citations=details.citations(_METHODS),
    )
    if node.kind == "derive":
        text = replace(text, role="derived")
    word = node.find("UNIT")
    if word is None:
        return _as_yes_no(text, details)
    match scope.kind_named_by(word):
        case "yes/no":
            return _as_yes_no(text, details)
        case "text":
            return text
        case "date" | "choice" if node.kind == "indicator":
            raise diagnostics.UnfitIndicatorType(word=word.text).refusal(word.place)
        case "date":
            return replace(text, kind="date")
        case "choice":
            choice = declare_choice(scope.choices[word.text], scope)
            return replace(text, kind=choice.kind, options=choice.options, ordered=choice.ordered)
    return _with_sampling(_as_quantity(text, node, details, scope), details, scope)


def define(variable: Variable, details: Details, scope: Scope) -> Variable:
    """Add what may name other variables, now that all are declared."""
    with scope.attempt():
        variable = replace(variable, plausible=believing.value_ranges(details, variable, scope))
    with scope.attempt():
        variable = with_whole(variable, details, scope.variables, scope)
    with scope.attempt():
        return replace(variable, derivation=derivation_of(variable, details, Checker(scope)))
    return variable


def with_whole(variable: Variable, details: Details, known: Mapping[str, Variable], scope: Scope) -> Variable:
    """`variable` with the one of the `known` that it is `part of`, if any."""
    tag = details.get("part_of")
    if tag is None:
        return variable
    whole = scope.look_up(tag.name, known, wording.NAME)
    if whole.kind != "quantity" or whole.role == "derived" or whole.unit != variable.unit:
        raise diagnostics.UnfitWhole().refusal(tag.place, other=whole.place)
    return replace(variable, part_of=whole.id)


def _as_yes_no(variable: Variable, details: Details) -> Variable:
    yes = replace(YES, aliases=YES.aliases + details.texts("yes_also"))
    no = replace(NO, aliases=NO.aliases + details.texts("no_also"))
    return replace(variable, kind="yes_no", options=(yes, no), shown_by_inventory=details.has("shown_by_inventory"))


def _as_quantity(variable: Variable, node: Node, details: Details, scope: Scope) -> Variable:
    unit = scope.unit(node.one("UNIT"))
    return replace(
        variable,
        kind="quantity",
        role=_ROLES[node.kind],
        unit=unit,
        accepts=tuple(_accepted_units(tag, unit, node, scope) for tag in details.all("accept")),
        reported=details.has("reported"),
        signed=details.has("signed"),
        nonzero=details.has("nonzero"),
        whole=details.has("whole"),
        unbounded=details.has("unbounded"),
        qualifier=label(details.get("reckoned")),
        doubt_setting=believing.doubt_setting(details),
        flows=believing.inventory_flows(details, scope),
        rounding=_rounding(details),
        lever=_lever(details),
    )


def _lever(details: Details) -> Lever | None:
    stated = details.one_of(*_LEVERS)
    if stated is None:
        return None
    return _LEVERS[stated.kind]


def _accepted_units(tag: Node, unit: Unit, owner: Node, scope: Scope) -> tuple[Unit, Unit]:
    """The unit that a dossier may write, and the one that it is taken as."""
    written, meant = (scope.unit(word) for word in tag.all("UNIT"))
    if not meant.fits(unit):
        unfit = diagnostics.UnfitAcceptedUnit(meant=meant.symbol, unit=unit.symbol)
        raise unfit.refusal(tag.place, other=owner.one("UNIT").place)
    return written, meant


def _with_sampling(variable: Variable, details: Details, scope: Scope) -> Variable:
    """A value takes samples if a detail says how they count, or if it is measured and the heading says so."""
    own_rule = details.one_of("averaged", "lowest_sample", "highest_sample") or details.get("agreement")
    measured = details.has("measured") or own_rule is not None
    averaged_by_heading = measured and scope.averaging is not None
    return replace(
        variable,
        measured=measured or variable.unit.is_scale or _must_not_be_detected(details),
        averaged=own_rule is not None or averaged_by_heading,
        averaging_clause=clause(own_rule) or scope.averaging or "",
        counted_sample=believing.counted_sample(details),
        agreement=believing.agreement(details, scope),
    )


def _must_not_be_detected(details: Details) -> bool:
    return bool(details.parts("case", "not_detected"))


def _rounding(details: Details) -> Rounding | None:
    line = details.get("rounded")
    if line is None:
        return None
    digits, is_significant = whole_number(line.one("NUMBER")), line.find("significant") is not None
    if digits > limits.DIGITS:
        raise limits.exceeded(DIGIT_COUNT, limits.DIGITS, line.place)
    if is_significant and digits == 0:
        raise diagnostics.NoSignificantDigit().refusal(line.place)
    return Rounding(digits, is_significant, clause(line))


def derivation_of(variable: Variable, details: Details, checker: Checker) -> Derivation | None:
    """How the details say that `variable` is computed, if they do."""
    lines = [*details.all("value"), *details.all("alternatively"), *details.all("value_case")[:1]]
    if len(lines) > 1:
        raise formula_diagnostics.TwoFormulas().refusal(lines[1].place, other=lines[0].place)
    if details.has("columns") and not details.has("value_case"):
        lines = []
    if not lines:
        if variable.role == "derived" or details.has("valid") or details.has("columns"):
            checker.scope.stop_if_broken(variable.id)
            raise formula_diagnostics.NoFormula(name=variable.id).refusal(variable.place)
        return None
    guards = [Guard(checker.condition(valid.parts[0]), label(valid), clause(valid)) for valid in details.all("valid")]
    return replace(_unguarded(lines[0], variable, details, checker), guards=tuple(guards))


def _unguarded(line: Node, variable: Variable, details: Details, checker: Checker) -> Derivation:
    if variable.kind == "yes_no":
        if line.kind == "value_case" or line.parts[0].kind in _ONLY_NUMBERS:
            raise formula_diagnostics.NumberAsYesOrNo(name=variable.id).refusal(line.place, other=variable.place)
        return Derivation(YesIf(checker.condition(line.parts[0])), clause(line))
    if variable.kind != "quantity":
        raise formula_diagnostics.FormulaWithoutUnit(name=variable.id).refusal(line.place, other=variable.place)
    if line.kind == "value_case":
        return by_cases(details, variable, checker)
    return Derivation(checker.value(line.parts[0], variable), clause(line), optional=line.kind == "alternatively")
