"""Which facts an indicator is about. Fresh water per tonne is about the water, and the output is only its basis.

Evidence for a row must be for its own figure, and only a fact that a value is about can confirm it.
"""

from collections import Counter
from collections.abc import Mapping
from enum import IntEnum
from functools import lru_cache

from greenkb.model.expressions import Aggregate, Conditional, Expression, Operation, Ref, Total, parts, walk
from greenkb.model.standard import Case, Check, Standard


class FigureRole(IntEnum):
    """How near a fact is to being what a formula is about."""

    BASIS = 0  # what the formula divides by, or what chooses between its branches
    TERM = 1  # taken away, or one term of a sum that it divides by
    SUBJECT = 2


def vouching_facts(name: str, standard: Standard) -> list[str]:
    """The facts whose confirmation vouches for the value of `name`: it, and all behind it but its basis."""
    return [fact for fact, role in _roles(Ref(name), standard).items() if role > FigureRole.BASIS]


def own_facts(check: Check, case: Case, standard: Standard) -> list[str]:
    """The facts that a row's evidence must be for.

    A load is a concentration times the wastewater. Other rows use the wastewater too, so its own figure is the
    concentration.
    """
    if case.each:
        return [case.each.over.id]
    if case.reliance and not case.reliance.only_refutes:
        return list(case.reliance.facts)
    roles = _roles(case.requirement or Ref(check.id), standard)
    subjects = [name for name, role in roles.items() if role is FigureRole.SUBJECT]
    if case.requirement:
        return subjects + [variable.id for variable in standard.variables.values() if variable.beside == check.id]
    return _least_shared(subjects, standard)


def _least_shared(subjects: list[str], standard: Standard) -> list[str]:
    """Without any input that more indicators rest on than on another of them."""
    users = _users(standard)
    inputs = [name for name in subjects if not standard.variables[name].derivation]
    fewest = min((users[name] for name in inputs), default=0)
    return [name for name in subjects if name not in inputs or users[name] == fewest]


def rests_on_totals(name: str, standard: Standard) -> bool:
    """Whether a value is, or is computed from, anything but laboratory measurements."""
    variable = standard.variables[name]
    if variable.measured or variable.kind != "quantity":
        return False
    if variable.derivation is None:
        return True
    formula = variable.derivation.formula
    if any(_sums_totals(part, standard) for part in walk(formula)):
        return True
    return any(rests_on_totals(used, standard) for used in variable.uses)


def _sums_totals(part: Expression, standard: Standard) -> bool:
    if not isinstance(part, Aggregate):
        return isinstance(part, Total)
    owner = standard.variables[part.over.name]
    fields = [owner.field(ref.name) for ref in walk(part.body) if isinstance(ref, Ref) and ref.in_record]
    return any(field.kind == "quantity" and not field.measured for field in fields)


def _roles(start: Expression, standard: Standard) -> dict[str, FigureRole]:
    """The role of each fact under `start`, in the order that the formulas name them."""
    roles: dict[str, FigureRole] = {}
    stack = [(start, FigureRole.SUBJECT)]
    while stack:
        expression, role = stack.pop()
        if not isinstance(expression, Ref):
            stack += reversed(parts_with_roles(expression, role))
        elif not expression.in_record and roles.get(expression.name, -1) < role:
            roles[expression.name] = role
            derivation = standard.variables[expression.name].derivation
            if derivation:
                stack.append((derivation.formula, role))
    facts = {name: role for name, role in roles.items() if standard.variables[name].role != "derived"}
    return _without_product(_with_a_subject(facts, standard), standard)


def parts_with_roles(expression: Expression, role: FigureRole) -> list[tuple[Expression, FigureRole]]:
    match expression:
        case Operation("/", (dividend, Operation("+") as divisor)):
            return [(dividend, role), (divisor, min(role, FigureRole.TERM))]
        case Operation("/", (dividend, divisor)):
            return [(dividend, role), (divisor, FigureRole.BASIS)]
        case Operation("-", (whole, taken)):
            return [(whole, role), (taken, min(role, FigureRole.TERM))]
        case Conditional(condition, then, otherwise):
            return [(condition, FigureRole.BASIS), (then, role), (otherwise, role)]
    return [(part, role) for part in parts(expression)]


def _with_a_subject(roles: dict[str, FigureRole], standard: Standard) -> dict[str, FigureRole]:
    """`100 % - lost / made` has no input on top, and is about the one that comes nearest."""
    of_inputs = [role for name, role in roles.items() if not standard.variables[name].derivation]
    nearest = max(of_inputs, default=FigureRole.SUBJECT)
    subjects = [name for name, role in roles.items() if role >= nearest]
    return {**roles, **dict.fromkeys(subjects, FigureRole.SUBJECT)}


def _without_product(roles: dict[str, FigureRole], standard: Standard) -> dict[str, FigureRole]:
    """A yield has the product on top, and is about the material that went in."""
    unit = standard.heading.functional_unit
    inputs = [name for name in roles if not standard.variables[name].derivation]
    subjects = [name for name in inputs if roles[name] is FigureRole.SUBJECT]
    if unit is None or subjects != [unit.of] or len(inputs) == 1:
        return roles
    return {**dict.fromkeys(roles, FigureRole.SUBJECT), unit.of: FigureRole.BASIS}


@lru_cache(maxsize=64)
def _users(standard: Standard) -> Mapping[str, int]:
    """How many indicators rest on each variable."""
    counts: Counter[str] = Counter()
    for check in standard.checks.values():
        if check.numeric:
            counts.update(variable.id for variable in standard.behind(check.id))
    return counts
