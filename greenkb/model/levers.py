"""Which figures a plant would change to mend an indicator. Making more product is no way to save water."""

from collections.abc import Mapping
from functools import lru_cache

from greenkb.model.expressions import Aggregate, Expression, Ref, Total
from greenkb.model.own_figures import FigureRole, parts_with_roles, vouching_facts
from greenkb.model.standard import Standard
from greenkb.model.variables import Lever, Variable


def lever_of_fact(fact: Variable, indicator: str, standard: Standard) -> Lever:
    """What the rule file says. Where it is silent, a lever is in the indicator's formula and is not its basis."""
    if fact.lever:
        return fact.lever
    if fact.id in vouching_facts(indicator, standard):
        return Lever.EITHER_WAY
    return Lever.NONE


def lever_of_field(owner: Variable, field: Variable, indicator: str, standard: Standard) -> Lever:
    """The same for a field of the list `owner`. One that the formula does not read is none."""
    role = _field_roles(indicator, standard).get((owner.id, field.id))
    if role is None:
        return Lever.NONE
    if field.lever:
        return field.lever
    if role is FigureRole.BASIS:
        return Lever.NONE
    return Lever.EITHER_WAY


@lru_cache(maxsize=1024)
def _field_roles(indicator: str, standard: Standard) -> Mapping[tuple[str, str], FigureRole]:
    """By list and field: the role of each that the indicator is computed from. A plain variable has no list."""
    roles: dict[tuple[str, str], FigureRole] = {}
    stack: list[tuple[Expression, FigureRole, str]] = [(Ref(indicator), FigureRole.SUBJECT, "")]
    while stack:
        expression, role, owner = stack.pop()
        if isinstance(expression, Aggregate | Total):
            owner = expression.over.name
        if isinstance(expression, Total):
            expression = Ref("amount", in_record=True)
        if not isinstance(expression, Ref):
            stack += [(part, part_role, owner) for part, part_role in parts_with_roles(expression, role)]
            continue
        if not expression.in_record:
            owner = ""
        if roles.get((owner, expression.name), -1) < role:
            roles[owner, expression.name] = role
            derivation = _variable(owner, expression.name, standard).derivation
            if derivation:
                stack.append((derivation.formula, role, owner))
    return roles


def _variable(owner: str, name: str, standard: Standard) -> Variable:
    if owner:
        return standard.variables[owner].field(name)
    return standard.variables[name]
