"""Compile a check with `for each of LIST`: an ordinary check, in a scope that has the list's fields."""

from dataclasses import replace

from greenkb.compiler import check_diagnostics, diagnostics, formula_diagnostics
from greenkb.compiler.checks import CHECK_KINDS, OF_ANY_CHECK, TERMS, compile_check, is_numeric
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import Scope
from greenkb.compiler.scoring import OF_A_SCORED_ROW
from greenkb.compiler.single_values import declare_value, derivation_of
from greenkb.language.syntax import Node, of_kind
from greenkb.model.documents import Citation
from greenkb.model.expressions import ALWAYS
from greenkb.model.standard import Case, Check, EachRecord
from greenkb.model.variables import Derivation, Reading, Variable

_OF_THE_FIGURE = ("value", "rounded", "signed", "unbounded", "grade_required")


def is_on_records(node: Node) -> bool:
    return node.kind in CHECK_KINDS and bool(of_kind(node.block, "for_each"))


def allowed_under_record_check(node: Node) -> tuple[str, ...]:
    allowed = (*OF_ANY_CHECK, "for_each", "reading")
    if is_numeric(node):
        return (*allowed, *TERMS, *_OF_THE_FIGURE, *OF_A_SCORED_ROW)
    if node.kind == "indicator":
        return (*allowed, *TERMS, *OF_A_SCORED_ROW)
    return allowed


def compile_record_check(node: Node, details: Details, scope: Scope) -> Check:
    """The check as the standard has it: with one case, which asks that no record fail."""
    records = _list(details.all("for_each")[0].name, scope)
    fields = {field.id: field for field in records.fields}
    in_record = replace(scope, variables={**scope.variables, **fields})
    value = None
    if is_numeric(node):
        value = _value(node, details, records, in_record)
        in_record.variables[value.id] = value
    on_one = compile_check(node, details, in_record)
    clauses = dict.fromkeys(case.clause for case in on_one.cases if case.clause)
    citations: list[Citation] = []
    readings: list[Reading] = []
    for case in on_one.cases:
        citations += case.citations
        readings += case.readings
    on_all = Case(
        when=ALWAYS,
        kind="each_record",
        clause=", ".join(clauses),
        place=node.place,
        citations=tuple(citations),
        readings=tuple(readings),
        each=EachRecord(records, on_one, value),
    )
    return replace(on_one, cases=(on_all,), numeric=False, has_value=False)


def _list(name: Node, scope: Scope) -> Variable:
    records = scope.variable(name)
    if records.kind != "list" or records.factors:
        raise check_diagnostics.NotAListOfFields(name=name.text).refusal(name.place, other=records.place)
    return records


def _value(node: Node, details: Details, records: Variable, in_record: Scope) -> Variable:
    """The figure of one record: by the indicator's `value`, or else the field of its name."""
    value = declare_value(node, details, in_record)
    if value.id in in_record.variables and all(field.id != value.id for field in records.fields):
        taken = in_record.variables[value.id]
        raise diagnostics.DeclaredTwice(name=value.id).refusal(node.name.place, other=taken.place)
    checker = Checker(in_record, records)
    derivation = derivation_of(value, details, checker)
    if derivation is None:
        if value.id not in in_record.variables:
            raise formula_diagnostics.NoFormula(name=value.id).refusal(value.place)
        derivation = Derivation(checker.value(replace(node.name, kind="name"), value), clause="")
    return replace(value, derivation=derivation)
