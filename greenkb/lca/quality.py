"""Cut-off and data quality, with each standard's own figures. A breach is a finding with its clause."""

from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from fractions import Fraction

from greenkb.base.numbers import shown
from greenkb.base.problems import NOWHERE, Place, Problem
from greenkb.base.text import COMMA, Text, clause_text, suggest
from greenkb.dossier.dossier import Dossier
from greenkb.inventory.lines import Line
from greenkb.inventory.records import year_in
from greenkb.lca.background import Burden
from greenkb.model.lca import KINDS, PRODUCTS, CutOff, LcaMethod
from greenkb.model.units import Unit

_COUNTED = Text("已将其计入。", "It has been counted.")


def finding(code: str, message: Text, clause: str, mend: Text, place: Place = NOWHERE) -> Problem:
    return Problem(code, message + (Text.of(" [{}]").format(clause_text(clause)) if clause else ""), mend, place)


def cut_off(
    lines: Sequence[Line], output: Fraction | None, method: LcaMethod, tonne: Unit
) -> tuple[list[Line], list[Problem]]:
    """The lines that are rightly left out, and a finding for each that may not be. `output` is a mass, or None."""

    def mass(selected: Iterable[Line]) -> Fraction:
        return sum(
            (each.amount.figure for each in selected if each.amount and each.amount.unit.fits(tonne)), Fraction(0)
        )

    rules = {rule.kind: rule for rule in method.cut_offs}
    allowed, findings = [], []
    for line in (line for line in lines if line.omitted and line.kind not in PRODUCTS):
        rule = rules.get(line.kind)
        whole = (
            (output if rule.of == "product" else mass(each for each in lines if each.kind == rule.of)) if rule else None
        )
        # One material entered on several lines is still one material.
        own = mass(each for each in lines if (each.flow, each.kind) == (line.flow, line.kind) and each.omitted)
        left_out = mass(each for each in lines if each.kind == line.kind and each.omitted)
        weighed = line.amount is not None and line.amount.unit.fits(tonne)
        shares = (own / whole, left_out / whole) if whole and weighed else None
        if breach := _breach(line, rule, shares, method):
            findings.append(
                finding(
                    "cut-off",
                    Text("{}不能舍去：{}", "{} may not be left out: {}").format(line.flow.term.label, breach[0]),
                    breach[1],
                    _COUNTED,
                    line.place,
                )
            )
        else:
            allowed.append(line)
    return allowed, findings


def _breach(
    line: Line, rule: CutOff | None, shares: tuple[Fraction, Fraction] | None, method: LcaMethod
) -> tuple[Text, str] | None:
    general = method.clauses.get("omit_nothing_else", method.clauses.get("lca", ""))
    if line.toxic:
        return Text("它是有毒有害物质。", "it is toxic or hazardous."), method.clauses.get("keep_toxic", general)
    if rule is None:
        return Text("标准没有允许舍去此类项目。", "no rule allows that for its kind."), general
    if shares is None:
        return Text("无法按质量算出它的占比。", "its share by mass cannot be worked out."), rule.clause
    own, in_all = (
        shown(share * 100, 3, [(limit or rule.share).value * 100])
        for share, limit in zip(shares, (rule.share, rule.in_all), strict=True)
    )
    if shares[0] >= rule.share.value:
        message = Text("它占{}总量的 {} %，不小于 {}。", "against all of kind '{}' it is {} %, not below {}.")
        return message.format(KINDS[rule.of].label, own, rule.share.text), rule.clause
    if rule.in_all and shares[1] > rule.in_all.value:
        return Text("舍去的合计占 {} %，超过 {}。", "what is left out comes to {} %, above {}.").format(
            in_all, rule.in_all.text
        ), rule.clause
    return None


def age_findings(lines: Sequence[Line], burdens: Iterable[Burden], dossier: Dossier) -> Iterator[Problem]:
    """A line with no year is of the dossier's period; background data must state its own."""
    method, now = dossier.standard.lca, year_in(dossier.period)
    if method.most_years is None:
        return
    clause, mend = (
        method.clauses["age"],
        Text("请更新数据，或在报告中具体说明。", "Use newer data, or explain it in the report."),
    )
    if now is None:
        yield finding(
            "data-age",
            Text(
                "档案没有写报告期的年份，无法核对数据的年限。",
                "The dossier's period has no year, so the age of data is unchecked.",
            ),
            clause,
            Text("请补上 period。", "Add `period`."),
        )
        return
    dated: dict[tuple[Text, int | None], Place] = {
        (line.flow.term.label, line.year or now): line.place for line in lines
    }
    background = {
        (each.activity.term.label + Text("（背景数据）", " (background)"), each.year): each.place for each in burdens
    }
    for (name, year), place in {**dated, **background}.items():
        if year is None:
            yield finding("data-age", Text("{}没有写年份。", "{} has no year.").format(name), clause, mend, place)
        elif abs(now - year) >= method.most_years:
            message = Text("{}是 {} 年的，不在 {} 年的最近 {} 年内。", "{0} is from {1}, not within {3} years of {2}.")
            yield finding("data-age", message.format(name, year, now, method.most_years), clause, mend, place)


def spelling_findings(lines: Sequence[Line], method: LcaMethod) -> Iterator[Problem]:
    """A flow that matches no known one, but nearly, has probably lost its factor to a slip."""
    known = [spelling for flow in method.flows.values() for spelling in flow.term.spellings]
    for flow, line in {line.flow: line for line in lines if not line.flow.kind}.items():
        if near := get_close_matches(flow.term.id, known, n=1, cutoff=0.75):
            message = Text("“{}”不是已知的物质流。", "'{}' is not a known flow.").format(flow.term.id)
            yield Problem("unknown-flow", message, suggest(flow.term.id, near), line.place, severity="warning")


def scope_findings(lines: Sequence[Line], present: set[str], method: LcaMethod) -> Iterator[Problem]:
    """Stages outside the boundary, and results that the standard asks for and the inventory lacks."""
    for stage, line in {
        line.stage: line for line in lines if method.boundary and line.stage not in method.boundary
    }.items():
        message = Text("阶段“{}”不在标准的系统边界内。", "The stage '{}' is outside the standard's boundary.").format(
            method.stages[stage].label
        )
        yield Problem(
            "boundary", message + f" [{method.clauses['boundary']}]", _COUNTED, line.place, severity="warning"
        )
    if lacking := [
        (KINDS.get(name) or method.flows[name].term).label for name in method.results if name not in present
    ]:
        message = Text("缺少应给出的清单结果：{}。", "Inventory results are lacking for: {}.").format(
            COMMA.join(lacking)
        )
        yield finding(
            "results",
            message,
            method.clauses["results"],
            Text("请补上；没有排放的填 0。", "Add them, as 0 if there is none."),
        )
