"""Compile what a rule file says about which figures to believe: ranges, relations, doubts and samples."""

from typing import Literal

from greenkb.base.numbers import exact
from greenkb.base.text import Text
from greenkb.compiler import diagnostics
from greenkb.compiler.bounds import compile_figures
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import Scope, clause, label
from greenkb.language.syntax import Node
from greenkb.model.expressions import ALWAYS, Condition, names
from greenkb.model.scrutiny import Agreement, Basis, DoubtSetting, PlausibleRange, Relation
from greenkb.model.variables import Variable

_BASES = {"by_mass_balance": Basis.MASS_BALANCE, "by_judgement": Basis.JUDGEMENT, "by_the_text": Basis.TEXT}
_REASON = (*_BASES, "because")


def value_range(line: Node, owner: Variable, scope: Scope) -> PlausibleRange:
    """A `plausible` line under an input, a derived value or an indicator."""
    return _range(line, Details(line, ("when", *_REASON), scope), owner, scope)


def factor_range(line: Node, owner: Variable, scope: Scope) -> PlausibleRange:
    """A `plausible` line under a factor. A table serves many standards, so it has no `when`."""
    return _range(line, Details(line, _REASON, scope), owner, scope)


def compile_relation(node: Node, scope: Scope) -> Relation:
    name = node.one("NAME")
    scope.claim("relation", name)
    details = Details(node, ("when", "doubt_unless", "implausible_unless", "about", *_REASON), scope)
    unless = details.one_of("doubt_unless", "implausible_unless")
    if unless is None:
        scope.stop_if_broken(name.text)
        raise diagnostics.RelationWithoutRequirement(name=name.text).refusal(name.place)
    when = _when(details, scope)
    requirement = Checker(scope).condition(unless.parts[0])
    if not names(requirement):
        raise diagnostics.RelationWithoutFacts(name=name.text).refusal(unless.place)
    about = names(requirement, when)
    about_line = details.get("about")
    if about_line:
        about = tuple(scope.variable(word).id for word in about_line.parts)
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
    mantissa, _, exponent = digits.text.lower().partition("e")
    times = exact(mantissa, exponent, digits.place)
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
    flows = [scope.look_up(name, scope.flows, Text("物质流", "flow")) for name in tag.all("NAME")]
    return tuple(dict.fromkeys(flow.term.id for flow in flows))


def _range(line: Node, details: Details, owner: Variable, scope: Scope) -> PlausibleRange:
    return PlausibleRange(
        bounds=compile_figures(line.parts[0], owner, scope),
        when=_when(details, scope),
        basis=_basis(details),
        because=label(details.get("because")),
        clause=clause(line),
    )


def _when(details: Details, scope: Scope) -> Condition:
    line = details.get("when")
    if line is None:
        return ALWAYS
    return Checker(scope).condition(line.parts[0])


def _basis(details: Details) -> Basis:
    stated = details.one_of(*_BASES)
    if stated is None:
        return Basis.JUDGEMENT
    return _BASES[stated.kind]
