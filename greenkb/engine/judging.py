"""Productions that judge each check, and the dossier as a whole."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from operator import itemgetter
from typing import Any

from greenkb.base.intervals import compare
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.engine.evaluate import Compiler, Values
from greenkb.engine.memory import (
    VERDICT,
    Judgement,
    Memory,
    Production,
    Selection,
    Step,
    Unknown,
    case_key,
    check_key,
    merged,
    value_key,
)
from greenkb.engine.methods import evidence_problem, lacks_evidence, method_problems
from greenkb.engine.selecting import clause_of
from greenkb.model.expressions import Bound, Number
from greenkb.model.phrases import variant_text
from greenkb.model.standard import Case, Check, Standard, Status

Judge = Callable[[Values], Judgement]
_PASS, _FAIL, _NOT_APPLICABLE = Judgement("pass"), Judgement("fail"), Judgement("not_applicable")
_STRADDLES = Problem(
    "interval",
    Text("所给的范围跨过了限值。", "The interval given lies on both sides of the limit."),
    Text("请提供确切的数值，或检出限更低的结果。", "Give an exact figure, or a result with a lower detection limit."),
)


def check_productions(standard: Standard) -> Iterator[Production]:
    for check in standard.checks.values():
        yield _production(check, standard)
    binding = tuple(check_key(check.id) for check in standard.checks.values() if check.binding)
    step, gather, status_of = Step("verdict", binding), itemgetter(*binding, binding[0]), itemgetter(0)

    def fire(memory: Memory) -> tuple[Step, Status]:
        statuses = set(map(status_of, gather(memory.values)))
        return step, "fail" if "fail" in statuses else "undetermined" if "undetermined" in statuses else "pass"

    yield Production(VERDICT, binding, fire)


def _production(check: Check, standard: Standard) -> Production:
    key, chosen = check_key(check.id), (case_key(check.id),) if check.variants else ()
    plans = {}
    for case in check.cases:
        judged = tuple(value_key(standard.variables[name]) for name in check.judged_on(case))
        plans[id(case)] = _judge(case, check, standard), Step(case.kind, chosen + judged, case.clause), judged
    only = Selection(check.cases, (True,))
    undecided = Step("variant_unknown", chosen)

    def fire(memory: Memory) -> tuple[Step, Judgement]:
        selection = memory.values[chosen[0]] if chosen else only
        if selection.unknown is not None:
            return undecided, _undetermined(selection.unknown)
        judge, step, judged = plans[id(selection.cases[0])]
        judgement = judge(memory.values)
        if len(selection.cases) > 1:
            step = step._replace(clause=clause_of(selection))
        if memory.cites_methods or memory.strict:
            judgement = _vetted(judgement, check, selection.cases[0], memory.facts_behind(*judged), memory, standard)
        return step, judgement

    needs = dict.fromkeys(premise for _, step, _ in plans.values() for premise in step.premises)
    return Production(key, tuple(needs), fire)


def _undetermined(unknown: Unknown, limits: Any = ()) -> Judgement:
    return Judgement("undetermined", limits, unknown.missing, unknown.doubts)


def _judge(case: Case, check: Check, standard: Standard) -> Judge:
    if case.kind == "not_applicable":
        return lambda values: _NOT_APPLICABLE
    if case.kind == "no_limit":
        message = Text("标准没有为此情形（{}）规定限值。", "The standard prints no limit where {}.").format(
            variant_text(case, standard)
        )
        unlimited = Judgement("undetermined", reasons=(Problem("no-limit", message),))
        return lambda values: unlimited
    if case.requirement:
        test = Compiler(standard.variables)(case.requirement)
        return lambda values: (
            _PASS if (holds := test(values, None)) is True else _FAIL if holds is False else _undetermined(holds)
        )
    key = value_key(standard.variables[check.id])
    required = _against(case.bounds, key, standard)
    grades = [(name, _against(bounds, key, standard)) for name, bounds in case.grades]

    def graded(values: Values) -> Judgement:
        return required(values)._replace(
            grade=next((name for name, meets in grades if meets(values).status == "pass"), "")
        )

    return graded if grades else required


def _against(bounds: tuple[Bound, ...], key: str, standard: Standard) -> Judge:
    formulas = [(bound.comparator, Compiler(standard.variables)(bound.formula)) for bound in bounds]

    def judge(values: Values) -> Judgement:
        value, limits = values[key], tuple((sign, formula(values, None)) for sign, formula in formulas)
        known = tuple(limit for limit in limits if type(limit[1]) is not Unknown)
        results = [] if type(value) is Unknown else [compare(value, *limit) for limit in known]
        if False in results:
            return Judgement("fail", known)
        if len(results) < len(limits):
            return _undetermined(merged((value, *(figure for _, figure in limits))), known)
        return Judgement("undetermined", known, reasons=(_STRADDLES,)) if None in results else Judgement("pass", known)

    if len(bounds) > 1 or not isinstance(bounds[0].formula, Number):
        return judge
    # One figure against one exact value is nearly every judgement, so both outcomes are made beforehand.
    limit = (bounds[0].comparator, bounds[0].formula.value)
    passed, failed = Judgement("pass", (limit,)), Judgement("fail", (limit,))
    return lambda values: (
        (passed if compare(value, *limit) else failed) if type(value := values[key]) is Fraction else judge(values)
    )


def _vetted(
    judgement: Judgement, check: Check, case: Case, facts: list[str], memory: Memory, standard: Standard
) -> Judgement:
    problems = list(method_problems(check, case, facts, memory, standard))
    objections = [each for each in problems if each.severity == "error"] if judgement.status == "pass" else []
    if noted := [each for each in problems if each not in objections]:
        memory.warnings[check_key(check.id)] = noted
    if memory.strict and check.evidence and judgement.status == "pass" and lacks_evidence(check, facts, memory):
        objections.append(evidence_problem(check.evidence))
    return judgement._replace(status="undetermined", reasons=tuple(objections), grade="") if objections else judgement
