"""Compile choices, inputs and derived values: first what each is, then how it is computed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from greenkb.compiler import believing, diagnostics, formula_diagnostics, wording
from greenkb.compiler.definitions import options
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import Scope, clause, label, strings
from greenkb.language.syntax import Node
from greenkb.model.documents import Role
from greenkb.model.units import Unit
from greenkb.model.variables import NO, YES, Derivation, Guard, Variable

# The details that may stand under each kind of value.
_METHODS: tuple[Role, ...] = ("method", "suggested_method", "calculation")
_SAMPLING = ("averaged", "lowest_sample", "highest_sample", "agreement")
_SIZE = ("signed", "unbounded", "nonzero", "whole", "part_of")
_OF_A_FIELD = (*_SIZE, "value", "also", "reckoned", "measured", "averaged", "accept")
_OF_A_DERIVED_VALUE = ("value", "valid", "plausible", "signed", "unbounded", "reading", "reported")
OF_A_YES_NO = (*_METHODS, "also", "yes_also", "no_also", "reading", "shown_by_inventory")
OF_A_QUANTITY = (*_OF_A_FIELD, *_METHODS, *_SAMPLING, "alternatively", "valid", "plausible", "never_doubt", "reading")

_ROLES: dict[str, Literal["input", "derived", "indicator"]] = {
    "input": "input",
    "field": "input",
    "derive": "derived",
    "indicator": "indicator",
}


def allowed_under(node: Node) -> tuple[str, ...]:
    """The details that an input, a field or a derived value may have."""
    if node.kind == "derive":
        return _OF_A_DERIVED_VALUE
    unit = node.one("UNIT").text
    if unit == "yes/no":
        return OF_A_YES_NO
    if unit == "text":
        return ("also",)
    if node.kind == "field":
        return _OF_A_FIELD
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
    unit = node.find("UNIT")
    if unit is None or unit.text == "yes/no":
        return _as_yes_no(text, details)
    if unit.text == "text":
        return text
    return _with_sampling(_as_quantity(text, node, details, scope), details, scope)


def define(variable: Variable, details: Details, scope: Scope) -> Variable:
    """Add what may name other variables, now that all are declared."""
    with scope.attempt():
        variable = replace(variable, plausible=believing.value_ranges(details, variable, scope))
    with scope.attempt():
        variable = with_whole(variable, details, scope.variables, scope)
    with scope.attempt():
        return replace(variable, derivation=_derivation(variable, details, scope))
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
    )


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
        measured=measured,
        averaged=own_rule is not None or averaged_by_heading,
        averaging_clause=clause(own_rule) or scope.averaging or "",
        counted_sample=believing.counted_sample(details),
        agreement=believing.agreement(details, scope),
    )


def _derivation(variable: Variable, details: Details, scope: Scope) -> Derivation | None:
    lines = [*details.all("value"), *details.all("alternatively")]
    if len(lines) > 1:
        raise formula_diagnostics.TwoFormulas().refusal(lines[1].place, other=lines[0].place)
    if not lines:
        if variable.role == "derived" or details.has("valid"):
            scope.stop_if_broken(variable.id)
            raise formula_diagnostics.NoFormula(name=variable.id).refusal(variable.place)
        return None
    line = lines[0]
    if variable.kind != "quantity":
        raise formula_diagnostics.FormulaWithoutUnit(name=variable.id).refusal(line.place, other=variable.place)
    checker = Checker(scope)
    guards = [Guard(checker.condition(valid.parts[0]), label(valid), clause(valid)) for valid in details.all("valid")]
    return Derivation(
        formula=checker.value(line.parts[0], variable),
        clause=clause(line),
        optional=line.kind == "alternatively",
        guards=tuple(guards),
    )
