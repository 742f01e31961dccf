"""Compile what a rule file says about which figures to believe: ranges, relations, doubts and samples."""

from typing import Literal

from greenkb.compiler import check_diagnostics as diagnostics
from greenkb.compiler import wording
from greenkb.compiler.bounds import compile_limit
from greenkb.compiler.coverage import are_figures, is_empty
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import Scope, clause, exact_number, label
from greenkb.language.syntax import Node, of_kind
from greenkb.model.expressions import ALWAYS, Bound, names
from greenkb.model.scrutiny import Agreement, Basis, DoubtSetting, PlausibleRange, Relation
from greenkb.model.variables import Variable

_BASES = {"by_mass_balance": Basis.MASS_BALANCE, "by_judgement": Basis.JUDGEMENT, "by_the_text": Basis.TEXT}
_REASON = (*_BASES, "because")


def value_ranges(details: Details, owner: Variable, scope: Scope) -> tuple[PlausibleRange, ...]:
    """The `plausible` lines under an input, a derived value or an indicator."""
    return _ranges(details, ("when", *_REASON), owner, scope)


def factor_ranges(details: Details, owner: Variable, scope: Scope) -> tuple[PlausibleRange, ...]:
    """The `plausible` lines under a factor. A table serves many standards, so they have no `when`."""
    return _ranges(details, _REASON, owner, scope)


def compile_relations(nodes: list[Node], scope: Scope) -> tuple[Relation, ...]:
    relations = []
    for node in of_kind(nodes, "relation"):
        with scope.attempt():
            relations.append(_relation(node, scope))
    return tuple(relations)


def doubt_setting(details: Details) -> DoubtSetting | None:
    """The threshold for too good to be true, if the rule file moves or silences it."""
    line = details.one_of("doubt_beyond", "never_doubt")
    if line is None:
        return None
    reason = label(line)
    if not (reason.zh + reason.en).strip():
        raise diagnostics.BlankReason().refusal(line.place)
    if line.kind == "never_doubt":
        return DoubtSetting(times=None, because=reason)
    digits = line.one("NUMBER")
    times = exact_number(digits, digits.place)
    if times <= 1:
        raise diagnostics.DoubtOfEveryPass().refusal(digits.place)
    return DoubtSetting(times=times, because=reason)


def agreement(details: Details, scope: Scope) -> Agreement | None:
    line = details.get("agreement")
    if line is None:
        return None
    return Agreement(share=scope.share(line.one("figure")), because=label(line), clause=clause(line))


def counted_sample(details: Details) -> Literal["mean", "lowest", "highest"]:
    tag = details.one_of("lowest_sample", "highest_sample")
    if tag is None:
        return "mean"
    if tag.kind == "lowest_sample":
        return "lowest"
    return "highest"


def inventory_flows(details: Details, scope: Scope) -> tuple[str, ...]:
    """The flows that `in inventory as` names."""
    tag = details.get("in_inventory")
    if tag is None:
        return ()
    flows = [scope.look_up(name, scope.flows, wording.FLOW) for name in tag.all("NAME")]
    return tuple(dict.fromkeys(flow.term.id for flow in flows))


def _ranges(details: Details, allowed: tuple[str, ...], owner: Variable, scope: Scope) -> tuple[PlausibleRange, ...]:
    """`allowed` is what may stand under each range."""
    ranges = []
    for line in details.all("plausible"):
        with scope.attempt():
            ranges.append(_range(line, Details(line, allowed, scope), owner, scope))
    always: list[Bound] = []
    for each in ranges:
        if each.when == ALWAYS:
            always += each.bounds
    if any(is_empty((*always, *each.bounds), owner) for each in ranges):
        raise diagnostics.NothingPlausible().refusal(owner.place)
    return tuple(ranges)


def _range(line: Node, details: Details, owner: Variable, scope: Scope) -> PlausibleRange:
    limit = line.parts[0]
    bounds = compile_limit(limit, owner, scope)
    if not are_figures(bounds):
        raise diagnostics.RangeWithNames().refusal(limit.place)
    return PlausibleRange(
        bounds=bounds,
        when=Checker(scope).when(details.get("when")),
        basis=_basis(details),
        because=label(details.get("because")),
        clause=clause(line),
    )


def _relation(node: Node, scope: Scope) -> Relation:
    name = node.name
    scope.claim("relation", name)
    details = Details(node, ("when", "doubt_unless", "implausible_unless", "about", *_REASON), scope)
    unless = details.one_of("doubt_unless", "implausible_unless")
    if unless is None:
        scope.stop_if_broken(name.text)
        raise diagnostics.RelationWithoutRequirement(name=name.text).refusal(name.place)
    when = Checker(scope).when(details.get("when"))
    requirement = Checker(scope).condition(unless.parts[0])
    if not names(requirement):
        raise diagnostics.RelationWithoutFacts(name=name.text).refusal(unless.place)
    about = names(requirement, when)
    if details.has("about"):
        about = tuple(dict.fromkeys(scope.variable(word).id for word in details.parts("about", "NAME")))
    return Relation(
        id=name.text,
        label=label(node),
        requirement=requirement,
        about=about,
        implausible=unless.kind == "implausible_unless",
        basis=_basis(details),
        because=label(details.get("because")),
        when=when,
        clause=clause(node),
        place=name.place,
    )


def _basis(details: Details) -> Basis:
    stated = details.one_of(*_BASES)
    if stated is None:
        return Basis.JUDGEMENT
    return _BASES[stated.kind]
