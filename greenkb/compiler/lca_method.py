"""Compile a standard's life-cycle method."""

from dataclasses import replace

from greenkb.compiler import diagnostics, wording
from greenkb.compiler.details import Details
from greenkb.compiler.scope import Scope, clause, label, strings, whole_number
from greenkb.language.syntax import Node
from greenkb.model.expressions import Number
from greenkb.model.lca import BASES, FORM_COLUMNS, FORM_HEADER, KINDS, CollectionForm, CutOff, Flow, Impact, LcaMethod
from greenkb.model.units import NUMBER
from greenkb.model.variables import Term

_SINGLE_RULES = (
    "boundary",
    "optional_stages",
    "omit_nothing_else",
    "keep_toxic",
    "age",
    "sourced",
    "all_sourced",
    "results",
)
_ALLOCATED_KINDS = ("coproduct", "byproduct")


def declare_flow(node: Node, scope: Scope) -> None:
    name, kind = node.all("NAME")
    term = Term(scope.claim("flow", name), label(node), strings(node.find("also")), own=True)
    scope.flows[term.id] = Flow(term, _kind(kind, scope), toxic=node.find("toxic") is not None)


def compile_lca(nodes: list[Node], scope: Scope) -> LcaMethod:
    method = LcaMethod(scope.terms["stage"], scope.flows)
    for node in nodes:
        with scope.attempt():
            if node.kind == "lca":
                scope.claim("lca", replace(node, text="lca"))
                method = _with_rules(method, node, scope)
            elif node.kind == "impact":
                method = replace(method, impacts=(*method.impacts, _impact(node, scope)))
            elif node.kind == "form":
                method = replace(method, forms=(*method.forms, _form(node, scope)))
    return method


def _with_rules(method: LcaMethod, node: Node, scope: Scope) -> LcaMethod:
    """`method` with what stands under `lca`."""
    details = Details(node, (*_SINGLE_RULES, "allocate", "omit", "default_factors", "reading"), scope)
    clauses = {kind: clause(details.get(kind)) for kind in _SINGLE_RULES if details.has(kind)}
    method = replace(
        method,
        clauses={"lca": clause(node), **clauses},
        boundary=tuple(_stage(name, scope) for name in details.parts("boundary", "NAME")),
        optional_stages=tuple(_stage(name, scope) for name in details.parts("optional_stages", "NAME")),
        default_factors=label(details.get("default_factors")),
        allocation=_allocation(details, scope),
        cut_offs=tuple(_cut_off(line, scope) for line in details.all("omit")),
    )
    for years in details.parts("age", "NUMBER"):
        method = replace(method, most_years=whole_number(years))
    for figure in details.parts("sourced", "figure"):
        method = replace(method, source_above=scope.share(figure))
    return replace(method, results=_results(details, scope), readings=details.readings("lca"))


def _allocation(details: Details, scope: Scope) -> dict[str, tuple[str, str]]:
    """For each kind of product, the basis of its share and the clause that says so."""
    allocation = {}
    for line in details.all("allocate"):
        kind_name, basis_name = line.all("NAME")
        kind = scope.word_among(kind_name, _ALLOCATED_KINDS, wording.KIND_OF_FLOW)
        allocation[kind] = (scope.look_up(basis_name, BASES, wording.ALLOCATION_BASIS).id, clause(line))
    return allocation


def _results(details: Details, scope: Scope) -> tuple[str, ...]:
    flows_and_kinds = (*scope.flows, *KINDS)
    return tuple(scope.word_among(name, flows_and_kinds, wording.FLOW) for name in details.parts("results", "NAME"))


def _cut_off(line: Node, scope: Scope) -> CutOff:
    kind, whole = (_kind(name, scope) for name in line.all("NAME"))
    share, *share_in_all = (scope.share(figure) for figure in line.all("figure"))
    return CutOff(kind, share, whole, next(iter(share_in_all), None), clause(line))


def _impact(node: Node, scope: Scope) -> Impact:
    name = scope.claim("impact", node.name)
    unit = "".join(strings(node))
    factors: dict[str, Number | None] = {}
    for line in node.block:
        with scope.attempt():
            scope.claim(f"impact {name}", line.name)
            flow = _flow(line.name, scope)
            if line.find("no_factor"):
                factors[flow] = None
                continue
            factors[flow], written_unit = scope.figure(line.parts[1])
            if written_unit != NUMBER or not unit:
                raise diagnostics.ImpactFactorUnit().refusal(line.place, other=node.place)
    return Impact(name, label(node), unit, clause(node), factors)


def _form(node: Node, scope: Scope) -> CollectionForm:
    details = Details(node, ("form_stage", "form_rows"), scope)
    stage = details.get("form_stage")
    if stage is None:
        raise diagnostics.FormWithoutStage().refusal(node.place)
    rows: list[tuple[str, str]] = []
    header: list[str] = []
    columns: list[str] = []
    for line in details.all("form_rows"):
        names = line.parts[1:]
        if line.name.text == "header":
            header += [scope.look_up(name, FORM_HEADER, wording.FORM_FIELD).id for name in names]
        elif line.name.text == "columns":
            columns += [scope.look_up(name, FORM_COLUMNS, wording.FORM_FIELD).id for name in names]
        else:
            kind = _kind(line.name, scope)
            rows += [(kind, _flow(name, scope)) for name in names]
    return CollectionForm(
        label=label(node),
        clause=clause(node),
        stage=_stage(stage.name, scope),
        rows=tuple(rows),
        header=tuple(dict.fromkeys(header)),
        columns=tuple(dict.fromkeys(columns)),
    )


def _kind(name: Node, scope: Scope) -> str:
    return scope.look_up(name, KINDS, wording.KIND_OF_FLOW).id


def _flow(name: Node, scope: Scope) -> str:
    return scope.look_up(name, scope.flows, wording.FLOW).term.id


def _stage(name: Node, scope: Scope) -> str:
    return scope.look_up(name, scope.terms["stage"], wording.STAGE).id
