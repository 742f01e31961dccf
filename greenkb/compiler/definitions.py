"""A rule file's own units, terms, documents, grades and tables of factors."""

from dataclasses import replace

from greenkb.base.text import fold
from greenkb.compiler import diagnostics, wording
from greenkb.compiler.believing import factor_ranges, inventory_flows
from greenkb.compiler.details import Details
from greenkb.compiler.scope import FactorTable, Scope, clause, label, string, strings
from greenkb.language.syntax import Node
from greenkb.model.documents import NormativeDocument, identify
from greenkb.model.units import Unit, UnitDefinition
from greenkb.model.variables import Factor, Term, Variable

_ROLES = ("test_method", "calculation", "limit_source", "management_system", "framework")
_OF_A_FACTOR = ("also", "plausible", "reading", "in_inventory")


def declare_unit(node: Node, scope: Scope) -> None:
    """A file's own unit takes precedence over a bundled one, so that bundling more units breaks no file."""
    symbol = scope.claim("unit", node.one("UNIT"))
    definition = UnitDefinition(symbol, label(node), strings(node.find("also")))
    figure = node.find("figure")
    if figure:
        number, unit = scope.figure(figure)
        definition = replace(definition, factor=number.value / unit.factor, of=unit.symbol)
    if definition.factor == 0 or any(mark in symbol for mark in "/·^"):
        raise diagnostics.UnfitUnitDefinition().refusal(node.place)
    scope.units = scope.units.extended(definition)


def declare_term(node: Node, scope: Scope) -> None:
    kind = node.one("term_kind").text
    name = scope.claim(kind, node.name)
    scope.terms[kind][name] = Term(name, label(node), unit=scope.unit(node.find("UNIT")).symbol, own=True)


def declare_document(node: Node, scope: Scope) -> None:
    scope.claim("document", node.one("STRING"))
    designation = string(node.one("STRING"))
    details = Details(node, ("role", "replaced_by"), scope)
    key, _ = identify(designation)
    scope.documents[key] = NormativeDocument(
        key=key,
        designation=designation,
        title=label(node),
        roles=tuple(scope.word_among(tag.name, _ROLES, wording.ROLE) for tag in details.all("role")),
        replacement="".join(details.texts("replaced_by")),
        own=True,
    )


def declare_grades(node: Node, scope: Scope) -> None:
    if scope.grades:
        raise diagnostics.GradesDeclaredTwice().refusal(node.place)
    scope.grades = {option.id: option for option in options(node, scope)}
    scope.required_grade = scope.look_up(node.name, scope.grades, wording.GRADE).id


def declare_factors(node: Node, scope: Scope) -> None:
    """A table has the rows of the one that it is `from`, but for those that it states anew."""
    unit = scope.unit(node.one("UNIT"))
    inherited = _inherited_factors(node, unit, scope)
    own = []
    for row in node.block:
        with scope.attempt():
            own.append(_factor(row, node, unit, scope))
    factors = {factor.item.id: factor for factor in inherited if not _is_superseded(factor, own)}
    factors.update({factor.item.id: factor for factor in own})
    scope.factor_tables[scope.claim("factors", node.name)] = FactorTable(unit, tuple(factors.values()))


def options(node: Node, scope: Scope) -> tuple[Term, ...]:
    """The options under a `choice` or `grades`. No spelling may stand for two of them."""
    found = []
    first_lines: dict[str, Node] = {}
    for line in node.block:
        with scope.attempt():
            option = Term(line.name.text, label(line), strings(line.find("also")))
            for spelling in option.spellings:
                first = first_lines.setdefault(fold(spelling), line)
                if first is not line:
                    raise diagnostics.SpellingOfTwoOptions(spelling=spelling).refusal(line.place, other=first.place)
            found.append(option)
    if not found:
        raise diagnostics.NoOptions().refusal(node.place)
    return tuple(found)


def _inherited_factors(table: Node, unit: Unit, scope: Scope) -> tuple[Factor, ...]:
    _, *base_name = table.all("NAME")
    if not base_name:
        return ()
    base = scope.look_up(base_name[0], scope.factor_tables, wording.TABLE_OF_FACTORS)
    if not base.unit.fits(unit):
        raise diagnostics.UnfitFactorUnit(unit=unit.symbol).refusal(table.place)
    return base.factors


def _is_superseded(inherited: Factor, own: list[Factor]) -> bool:
    """An item that is only a known name yields to a file's own of that name, so that bundling more breaks no file."""
    if inherited.constant:
        return False
    spellings = set(map(fold, inherited.item.spellings))
    others = [factor.item for factor in own if factor.item.id != inherited.item.id]
    return any(spellings.intersection(map(fold, item.spellings)) for item in others)


def _factor(row: Node, table: Node, table_unit: Unit, scope: Scope) -> Factor:
    item = scope.claim(f"factors {table.name.text}", row.name)
    figure = row.find("figure")
    if figure:
        constant, unit = scope.figure(figure)
    else:
        constant, unit = None, scope.unit(row.one("UNIT"))
    if unit.top != table_unit.top:
        raise diagnostics.UnfitFactorUnit(unit=table_unit.symbol).refusal(row.place)
    details = Details(row, _OF_A_FACTOR, scope)
    as_a_value = Variable(item, label(row), "quantity", "input", row.place, unit=unit)
    return Factor(
        item=Term(item, label(row), details.texts("also")),
        unit=unit,
        constant=constant,
        clause=clause(table),
        plausible=factor_ranges(details, as_a_value, scope),
        readings=details.readings(item),
        flows=inventory_flows(details, scope),
    )
