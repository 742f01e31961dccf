"""Compile choices, inputs, lists and derived values: first what each is, then how it is computed."""

from collections.abc import Mapping
from dataclasses import replace

from greenkb.base.problems import Place, refuse
from greenkb.base.text import Text
from greenkb.compiler import diagnostics
from greenkb.compiler.believing import agreement, counted_sample, doubt_setting, inventory_flows, value_range
from greenkb.compiler.details import Details, whole_number
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import Scope, clause, label, strings
from greenkb.compiler.terms import options
from greenkb.language.syntax import Node
from greenkb.model.documents import Role
from greenkb.model.expressions import names
from greenkb.model.variables import NO, YES, Derivation, Factor, Guard, Variable

METHODS: tuple[Role, ...] = ("method", "suggested_method", "calculation")
YES_NO = ("also", "yes_also", "no_also", "reading", "shown_by_inventory", *METHODS)
COMPUTED = ("value", "valid", "plausible", "signed", "unbounded", "reading")
STATED = (
    *COMPUTED,
    *METHODS,
    "also",
    "alternatively",
    "measured",
    "averaged",
    "nonzero",
    "whole",
    "part_of",
    "accept",
    "reckoned",
    "lowest_sample",
    "highest_sample",
    "agreement",
    "never_doubt",
)
_FIELD = (
    "value",
    "reckoned",
    "also",
    "measured",
    "averaged",
    "signed",
    "unbounded",
    "nonzero",
    "whole",
    "part_of",
    "accept",
)
_TYPES = {"yes/no": "yes_no", "text": "text"}


def declare_choice(node: Node, scope: Scope) -> Variable:
    return Variable(
        node.one("NAME").text,
        label(node),
        "choices" if node.find("several") else "choice",
        "input",
        node.one("NAME").place,
        strings(node.find("also")),
        options=options(node, scope),
        ordered=bool(node.find("ordered")),
    )


def declare_list(node: Node, scope: Scope) -> Variable:
    name = node.one("NAME")
    variable = Variable(name.text, label(node), "list", "input", name.place)
    if bool(node.block) == bool(items := node.find("items")):
        message = Text("列表应有字段，或写明 items of，二者取一。", "A list has either fields or `items of`.")
        raise refuse(
            "incomplete",
            message,
            Text('字段缩进写在其下：mass "质量" "Mass": t', 'Indent its fields: mass "质量" "Mass": t'),
            node.place,
        )
    if items:
        unit, factors = scope.look_up(items.one("NAME"), scope.factors, Text("系数表", "table of factors"))
        return replace(variable, unit=unit, factors=factors, fields=_item_fields(factors, name.place))
    if count := node.find("count"):
        least, most = map(whole_number, count.parts)
        if not 1 <= least <= most:
            raise refuse(
                "empty-range",
                Text("记录条数的范围为空。", "No number of records fits."),
                Text.of("1 to 3"),
                count.place,
            )
        variable = replace(variable, count=(least, most))
    for line in node.block:
        scope.claim(f"list {name.text}", line.one("NAME"))
        details = Details(line, allowed_under(line), scope)
        each = _with_whole(declare_value(line, details, scope), details, {f.id: f for f in variable.fields}, scope)
        if formula := details.get("value"):  # a computed field sees the fields above it, and nothing else
            checked = Checker(scope, variable).value(formula.parts[0], each)
            if names(checked):
                message = Text(
                    "字段的公式只能用同一记录的字段。", "A field's formula may use only the record's fields."
                )
                raise refuse("type", message, Text("请把它写进 sum(…)。", "Move it into the sum(…)."), formula.place)
            each = replace(each, role="derived", derivation=Derivation(checked, clause(formula)))
        variable = replace(variable, fields=(*variable.fields, each))
    return variable


def _item_fields(factors: tuple[Factor, ...], place: Place) -> tuple[Variable, ...]:
    """The fields of every itemised list. Each record states its own units."""
    items = tuple(factor.item for factor in factors)
    return (
        Variable(
            "item", Text("种类", "Item"), "choice", "input", place, ("carrier", "能源种类", "品种"), options=items
        ),
        Variable("amount", Text("数量", "Amount"), "measure", "input", place, ("消耗量",)),
        Variable(
            "factor",
            Text("自有折算系数", "Own factor"),
            "measure",
            "input",
            place,
            ("系数", "折算系数", "折标系数"),
            nonzero=True,
        ),
    )


def allowed_under(node: Node) -> tuple[str, ...]:
    """The details that an input, a field or a derived value may have."""
    kind = _TYPES.get(node.one("UNIT").text)
    if node.kind == "derive":
        return (*COMPUTED, "reported")
    return (
        YES_NO
        if kind == "yes_no"
        else ("also",)
        if kind
        else _FIELD
        if node.kind == "field"
        else (*STATED, "in_inventory", "shown_beside")
    )


def declare_value(node: Node, details: Details, scope: Scope) -> Variable:
    """An input, a field, a derived value, or the fact that an indicator or a requirement judges."""
    name, word = node.one("NAME"), node.find("UNIT")
    variable = Variable(name.text, label(node), "text", "input", name.place, details.aliases())
    variable = replace(variable, citations=details.citations(METHODS))
    if word is None or word.text == "yes/no":
        yes = replace(YES, aliases=YES.aliases + details.aliases("yes_also"))
        no = replace(NO, aliases=NO.aliases + details.aliases("no_also"))
        return replace(variable, kind="yes_no", options=(yes, no), shown_by_inventory=details.has("shown_by_inventory"))
    if word.text == "text":
        return variable
    unit, averaged = (
        scope.unit(word),
        details.get("averaged") or details.one_of("lowest_sample", "highest_sample") or details.get("agreement"),
    )
    accepts = tuple((scope.unit(tag.parts[0]), scope.unit(tag.parts[1])) for tag in details.all("accept"))
    for tag, (_, meant) in zip(details.all("accept"), accepts, strict=True):
        if not meant.fits(unit):
            message = Text("{} 与 {} 不是同类单位。", "{} is not a unit like {}.").format(meant.symbol, unit.symbol)
            raise refuse("dimension", message, Text.of(f"accept … as {unit.symbol}"), tag.place, word.place)
    measured = details.has("measured") or bool(averaged)
    return replace(
        variable,
        kind="quantity",
        role="derived" if node.kind == "derive" else "indicator" if node.kind == "indicator" else "input",
        unit=unit,
        accepts=accepts,
        measured=measured,
        averaged=bool(averaged) or (measured and scope.averaging is not None),
        averaging_clause=clause(averaged) or scope.averaging or "",
        reported=details.has("reported"),
        signed=details.has("signed"),
        nonzero=details.has("nonzero"),
        whole=details.has("whole"),
        unbounded=details.has("unbounded"),
        qualifier=label(details.get("reckoned")),
        counted_sample=counted_sample(details),
        agreement=agreement(details, scope),
        doubt_setting=doubt_setting(details),
        flows=inventory_flows(details, scope),
    )


def define(variable: Variable, details: Details, scope: Scope) -> Variable:
    """Add what may name other variables, now that all are declared."""
    checker = Checker(scope)
    for line in details.all("plausible"):
        with scope.attempt():
            variable = replace(variable, plausible=(*variable.plausible, value_range(line, variable, scope)))
    with scope.attempt():
        variable = _with_whole(variable, details, scope.variables, scope)
    with scope.attempt():
        return replace(variable, derivation=_derivation(variable, details, checker))
    return variable


def _with_whole(variable: Variable, details: Details, known: Mapping[str, Variable], scope: Scope) -> Variable:
    if not (tag := details.get("part_of")):
        return variable
    whole = scope.look_up(tag.one("NAME"), known, Text("名称", "name"))
    if whole.kind != "quantity" or whole.role == "derived" or whole.unit != variable.unit:
        message = Text("部分与整体应是单位相同的输入。", "A part and its whole must be inputs in the same unit.")
        raise refuse("dimension", message, Text("请统一单位。", "Give both one unit."), tag.place, whole.place)
    return replace(variable, part_of=whole.id)


def _derivation(variable: Variable, details: Details, checker: Checker) -> Derivation | None:
    lines = [*details.all("value"), *details.all("alternatively")]
    if len(lines) > 1:
        message = Text("一个量只能有一个公式。", "A value has one formula.")
        raise refuse("duplicate", message, Text("请删去其一。", "Remove one."), lines[1].place, lines[0].place)
    if not lines:
        if variable.role == "derived" or details.has("valid"):
            message = Text("“{}”缺少公式。", "'{}' has no formula.").format(variable.id)
            raise refuse(
                "incomplete", message, Text("请在其下加上 value …。", "Add `value …` under it."), variable.place
            )
        return None
    if variable.kind != "quantity":
        raise diagnostics.FormulaWithoutUnit(name=variable.id).refusal(lines[0].place, other=variable.place)
    guards = tuple(Guard(checker.condition(line.parts[0]), label(line), clause(line)) for line in details.all("valid"))
    return Derivation(
        checker.value(lines[0].parts[0], variable), clause(lines[0]), lines[0].kind == "alternatively", guards
    )
