"""The triples of a check: one limit or exemption for each combination of options that a case covers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from greenkb.compiler.vocabulary import TERM_CLASSES
from greenkb.knowledge.score_triples import add_scoring
from greenkb.knowledge.standard_graph import StandardGraph
from greenkb.knowledge.triples import (
    GKB,
    RdfTerm,
    node,
    verbatim,
)
from greenkb.model.documents import Citation
from greenkb.model.expressions import NEVER, Bound, Compare, Condition, Has, Is, Not, names
from greenkb.model.logic import all_of, assume, atoms, extent, negated
from greenkb.model.phrases import Phraser, by_id, condition_text, demand_text, grade_text
from greenkb.model.standard import Case, Check, EachRecord, Standard
from greenkb.model.units import Unit
from greenkb.model.variables import Variable

_CLASSES = {"indicator": GKB.Indicator, "requirement": GKB.Requirement, "advice": GKB.Advice}
_METHODS = ("method", "suggested_method", "calculation")
_MOST_COMBINATIONS = 256


class _Combination(NamedTuple):
    """The options that are chosen or denied, and any numeric condition that is left over."""

    options: tuple[Condition, ...]
    rest: Condition


def add_check(out: StandardGraph, check: Check, position: int) -> None:
    standard = out.standard
    judged = _judged(check)
    cited = _citations(check, standard.behind(*judged))
    inputs = [each.id for each in standard.behind(*judged, *check.variants) if each.role != "derived"]
    subject = out.add_part(
        "check",
        check.id,
        a=_class_of(check),
        label=check.label,
        position=position,
        attested=check.attested,
        input=out.facts(inputs),
        citation=[out.add_citation(each) for each in cited],
        method=[node("document", each.key) for each in cited if each.role in _METHODS],
        reading=out.readings(check.readings),
        **{kind: out.add_term(kind, getattr(check, kind)) for kind in TERM_CLASSES},
    )
    if check.numeric:
        _add_figure(out, subject, standard.variables[check.id])
    if check.waiver:
        out.describe(subject, waiver=out.node("fact", check.waiver))
    add_scoring(out, subject, check)
    if check.each:
        _add_each_record(out, subject, check.each, standard.for_one_record(check))
    else:
        _add_cases(out, check)


def _class_of(check: Check) -> RdfTerm:
    if check.scoring:
        return GKB.Score
    return _CLASSES[check.kind]


def _add_each_record(out: StandardGraph, subject: RdfTerm, each: EachRecord, for_one_record: Standard) -> None:
    """Its limits are those of one record, and their variants are options of the list's fields."""
    out.describe(subject, forEach=out.node("fact", each.over.id))
    _add_cases(replace(out, standard=for_one_record, records=each.over), each.check)
    if each.value is None or each.value.derivation is None:
        return
    derivation = each.value.derivation
    formula = out.describe(
        out.node("formula", each.check.id),
        a=GKB.Formula,
        label=Phraser(for_one_record.variables, records=each.over)(derivation.formula),
        expression=Phraser(for_one_record.variables, by_id, records=each.over)(derivation.formula).en,
        clause=derivation.clause,
        uses=out.facts((each.over.id, *each.value.uses)),
    )
    out.describe(subject, unit=each.value.unit.symbol, formula=formula)
    add_rounding(out, subject, each.value)


def add_rounding(out: StandardGraph, subject: RdfTerm, variable: Variable) -> None:
    if variable.rounding:
        out.describe(subject, rounding=variable.rounding.words)


def _add_cases(out: StandardGraph, check: Check) -> None:
    for number, case in enumerate(check.cases, 1):
        _add_case(out, check, case, number)


def _judged(check: Check) -> list[str]:
    """The variables that any of its cases judges."""
    judged: list[str] = []
    for case in check.cases:
        judged += check.judged_on(case)
    return judged


def _add_figure(out: StandardGraph, subject: RdfTerm, variable: Variable) -> None:
    out.describe(subject, unit=variable.unit.symbol)
    add_rounding(out, subject, variable)
    if variable.derivation:
        out.describe(subject, formula=out.node("formula", variable.id))


def _citations(check: Check, judged: Sequence[Variable]) -> list[Citation]:
    """The other documents that a check, its cases and its inputs cite."""
    citations = list(check.citations)
    for case in check.cases:
        citations += case.citations
    for variable in judged:
        citations += variable.citations
    return [each for each in citations if each.key]


def _add_case(out: StandardGraph, check: Check, case: Case, number: int) -> None:
    subject = out.node("check", check.id)
    combinations = list(islice(_combinations(case.when, (), out.standard), _MOST_COMBINATIONS + 1))
    if len(combinations) > _MOST_COMBINATIONS:
        combinations = [_Combination((), case.when)]
    for index, combination in enumerate(combinations, 1):
        for grade, bounds in case.levels:
            row = out.node("case", check.id, f"{number}.{index}{grade}")
            out.describe(row, clause=case.clause, reading=out.readings(case.readings))
            _add_combination(out, row, combination)
            if case.kind == "not_applicable":
                out.describe(subject, exemption=out.describe(row, a=GKB.Exemption))
                continue
            out.describe(row, a=GKB.Limit, uses=out.facts(names(*case.expressions)))
            if bounds:
                _add_bounds(out, row, check, bounds)
            _add_demand(out, row, check, case, grade)
            if grade in ("", case.required_grade):
                out.describe(subject, limit=row)
            else:
                out.describe(subject, gradeLimit=row)


def _add_demand(out: StandardGraph, row: RdfTerm, check: Check, case: Case, grade: str) -> None:
    """What a case asks at one grade, or as a whole if it has none."""
    if grade:
        unit = None
        if check.numeric:
            unit = out.standard.variables[check.id].unit
        out.describe(row, grade=grade, asks=grade_text(case, grade, unit, out.standard))
    else:
        out.describe(row, asks=demand_text(case, check, out.standard))
    if case.reliance:
        out.describe(row, restsOn=case.reliance.standard.reference, gradeAsked=case.reliance.grade)
    if case.detection_limit:
        unit = out.standard.variables[check.id].unit
        _, most = extent([case.detection_limit])
        assert most is not None
        out.describe(row, detectionLimit=unit.measure(most), unit=verbatim(unit.symbol))


def _combinations(condition: Condition, chosen: tuple[Condition, ...], standard: Standard) -> Iterator[_Combination]:
    """The condition split into combinations of options that exclude each other."""
    atom = next((each for each in atoms(condition) if not isinstance(each, Compare)), None)
    if isinstance(atom, Is):
        for option in standard.variables[atom.ref.name].options:
            rest = assume(condition, {atom.ref: option.id})
            yield from _combinations(rest, (*chosen, Is(atom.ref, (option.id,))), standard)
    elif isinstance(atom, Has):
        yield from _combinations(assume(condition, {atom: True}), (*chosen, atom), standard)
        yield from _combinations(assume(condition, {atom: False}), (*chosen, negated(atom)), standard)
    elif condition != NEVER:
        yield _Combination(chosen, condition)


def _add_combination(out: StandardGraph, row: RdfTerm, combination: _Combination) -> None:
    whole = all_of((*combination.options, combination.rest))
    out.describe(row, condition=condition_text(whole, out.standard))
    for chosen in combination.options:
        match chosen:
            case Is(ref, (option,)) | Has(ref, option):
                out.describe(row, variant=out.node("option", *out.path_of(ref.name), option))
            case Not(Has(ref, option)):
                out.describe(row, withoutVariant=out.node("option", *out.path_of(ref.name), option))


def _add_bounds(out: StandardGraph, row: RdfTerm, check: Check, bounds: Sequence[Bound]) -> None:
    unit = out.standard.variables[check.id].unit
    direction = "range"
    if len(bounds) == 1:
        direction = bounds[0].comparator.value
    out.describe(
        row,
        direction=direction,
        printedFigure="～".join(each.printed for each in bounds),
        unit=verbatim(unit.symbol),
    )
    common = _common_unit(check, unit, out.standard)
    least, most = extent(bounds)
    if least is not None:
        out.describe(row, min=unit.measure(least), commonMin=common.measure(least), commonUnit=common.symbol)
    if most is not None:
        out.describe(row, max=unit.measure(most), commonMax=common.measure(most), commonUnit=common.symbol)


def _common_unit(check: Check, own: Unit, standard: Standard) -> Unit:
    """The concept's unit. Per square metre and per tonne do not compare, so such a limit stays in its own."""
    if check.concept and check.concept.unit:
        common = standard.units.parse(check.concept.unit)
        if common.fits(own):
            return common
    return own
