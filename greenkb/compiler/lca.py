"""Compile a standard's life-cycle method and the items of its report."""

from dataclasses import replace

from greenkb.base.problems import refuse
from greenkb.base.text import Text
from greenkb.compiler.details import Details, whole_number
from greenkb.compiler.scope import Scope, clause, label, strings
from greenkb.language.syntax import Node
from greenkb.model.expressions import Number
from greenkb.model.lca import BASES, KINDS, REPORT_SECTIONS, CutOff, Flow, Form, Impact, LcaMethod, ReportItem
from greenkb.model.units import NUMBER
from greenkb.model.variables import Term

_ONCE = ("boundary", "omit_nothing_else", "keep_toxic", "age", "sourced", "results")
_KIND, _FLOW, _STAGE = Text("类别", "kind of flow"), Text("物质流", "flow"), Text("生命周期阶段", "stage")


def declare_flow(node: Node, scope: Scope) -> None:
    name, kind = node.all("NAME")
    term = Term(scope.claim("flow", name), label(node), strings(node.find("also")), own=True)
    scope.flows[term.id] = Flow(term, scope.look_up(kind, KINDS, _KIND).id, bool(node.find("toxic")))


def compile_lca(nodes: list[Node], scope: Scope) -> LcaMethod:
    method = LcaMethod(scope.terms["stage"], scope.flows)
    for node in nodes:
        with scope.attempt():
            if node.kind == "lca":
                scope.claim("lca", replace(node, text="lca"))
                method = _with_rules(method, node, scope)
            elif node.kind == "impact":
                method = replace(method, impacts=(*method.impacts, _impact(node, method, scope)))
            elif node.kind == "form":
                method = replace(method, forms=(*method.forms, _form(node, method, scope)))
    return method


def report_items(nodes: list[Node], scope: Scope) -> tuple[ReportItem, ...]:
    items = []
    for node in (node for node in nodes if node.kind == "report"):
        with scope.attempt():
            name, section = node.all("NAME")
            where = scope.look_up(section, {each: each for each in REPORT_SECTIONS}, Text("报告章节", "section"))
            items.append(ReportItem(Term(scope.claim("report", name), label(node)), where, clause(node)))
    return tuple(items)


def _with_rules(method: LcaMethod, node: Node, scope: Scope) -> LcaMethod:
    details = Details(node, (*_ONCE, "allocate", "omit", "reading"), scope, repeatable=("allocate", "omit"))
    age, sourced = details.get("age"), details.get("sourced")
    shared = {kind: KINDS[kind] for kind in ("coproduct", "byproduct")}
    results = {**{name: flow.term for name, flow in method.flows.items()}, **KINDS}
    return replace(
        method,
        clauses={"lca": clause(node), **{kind: clause(details.get(kind)) for kind in _ONCE if details.has(kind)}},
        boundary=tuple(
            scope.look_up(name, method.stages, _STAGE).id
            for line in details.all("boundary")
            for name in line.all("NAME")
        ),
        allocation={
            scope.look_up(line.parts[0], shared, _KIND).id: (
                scope.look_up(line.parts[1], BASES, Text("分配方法", "basis")).id,
                clause(line),
            )
            for line in details.all("allocate")
        },
        cut_offs=tuple(_cut_off(line, scope) for line in details.all("omit")),
        most_years=whole_number(age.one("NUMBER")) if age else None,
        source_above=_share(sourced.one("figure"), scope) if sourced else None,
        results=tuple(
            scope.look_up(name, results, _FLOW).id for line in details.all("results") for name in line.all("NAME")
        ),
        readings=details.readings("lca"),
    )


def _cut_off(line: Node, scope: Scope) -> CutOff:
    kind, of = (scope.look_up(name, KINDS, _KIND).id for name in line.all("NAME"))
    share, *in_all = (_share(figure, scope) for figure in line.all("figure"))
    return CutOff(kind, share, of, next(iter(in_all), None), clause(line))


def _share(figure: Node, scope: Scope) -> Number:
    number, unit = scope.figure(figure)
    if unit.dimension or unit == NUMBER:
        raise refuse(
            "dimension",
            Text("这里应为比例。", "This must be a share."),
            Text("例如 1 %。", "Such as 1 %."),
            figure.place,
        )
    return number


def _impact(node: Node, method: LcaMethod, scope: Scope) -> Impact:
    name, unit = scope.claim("impact", node.one("NAME")), "".join(strings(node))
    factors: dict[str, Number | None] = {}
    for line in node.block:
        with scope.attempt():
            scope.claim(f"impact {name}", line.parts[0])
            flow = scope.look_up(line.parts[0], method.flows, _FLOW).term.id
            factors[flow], written = (None, NUMBER) if line.find("no_factor") else scope.figure(line.parts[1])
            if written != NUMBER or (factors[flow] and not unit):
                message = Text(
                    "因子按每千克计，其单位写在 impact 一行。",
                    "A factor is per kg, and its unit stands on the `impact` line.",
                )
                raise refuse("dimension", message, Text.of('impact … : "kg CO2 eq"'), line.place, node.place)
    return Impact(name, label(node), unit, clause(node), factors)


def _form(node: Node, method: LcaMethod, scope: Scope) -> Form:
    details = Details(node, ("form_stage", "form_rows"), scope, repeatable=("form_rows",))
    if not (stage := details.get("form_stage")):
        raise refuse(
            "incomplete", Text("表格没有写阶段。", "The form has no stage."), Text.of("stage production"), node.place
        )
    rows = [
        (scope.look_up(line.parts[0], KINDS, _KIND).id, scope.look_up(name, method.flows, _FLOW).term.id)
        for line in details.all("form_rows")
        for name in line.parts[1:]
    ]
    return Form(label(node), clause(node), scope.look_up(stage.parts[0], method.stages, _STAGE).id, tuple(rows))
