"""An encoded standard printed back as its tables, for proofreading and for browsing."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from greenkb.base.text import COMMA, EMPTY, OR, SEMICOLON, Text, clause_text
from greenkb.explain.why import reading_text
from greenkb.explain.workings import cited
from greenkb.model.expressions import ALWAYS, NEVER, Condition
from greenkb.model.logic import assignment, assume
from greenkb.model.phrases import Phraser, demand_text, limit_text
from greenkb.model.relevance import unused
from greenkb.model.standard import Case, Check, Standard
from greenkb.pages.blocks import Bullets, Cell, Grid, Heading, Link, Paragraph
from greenkb.pages.plain import PlainBlock


def overview(standards: Sequence[Standard]) -> list[PlainBlock]:
    header = [
        Text("代码", "Id"),
        Text("产品", "Product"),
        Text("编号", "Designation"),
        Text("指标", "Indicators"),
        Text("基本要求", "Requirements"),
    ]
    rows = []
    for each in standards:
        indicators = sum(check.kind == "indicator" for check in each.checks.values())
        rows.append(
            (
                each.id,
                each.heading.product,
                each.heading.designation or "—",
                str(indicators),
                str(len(each.checks) - indicators),
            )
        )
    return [
        Grid(header, rows),
        Bullets([Text("{}：{}", "{}: {}").format(each.id, note) for each in standards for note in each.heading.notes]),
    ]


@dataclass(frozen=True, slots=True)
class StandardPage:
    """`variant` narrows the tables. `link` gives the address of a concept's or a document's page, if there is one."""

    standard: Standard
    variant: Mapping[str, object]
    link: Callable[[str, str], str] | None = None

    def blocks(self) -> Iterator[PlainBlock]:
        standard, heading = self.standard, self.standard.heading
        yield Heading(heading.title, 0)
        chosen = (
            standard.variables[name].label + Text("：", ": ") + standard.variables[name].value_label(value)
            for name, value in self.variant.items()
        )
        yield Paragraph(
            Text.of(" · ").join(each for each in (standard.id, heading.designation, heading.issued, *chosen) if each),
            "note",
        )
        yield from (Paragraph(note, "undetermined") for note in heading.notes)
        yield Heading(Text("评价指标", "Indicators"))
        yield from self._indicators()
        sections: list[tuple[Text, Grid | Bullets]] = [
            (Text("基本要求", "Basic requirements"), self._requirements()),
            (Text("计算公式", "Formulas"), Bullets(list(self._formulas()))),
            (Text("生命周期评价的特征化因子（每千克）", "Characterisation factors, per kg"), self._factors()),
            (Text("解读", "Readings"), Bullets([reading_text(each) for each in standard.readings])),
            (Text("引用文件", "References"), self._references()),
        ]
        for title, content in sections:
            if content.rows if isinstance(content, Grid) else content.items:
                yield from (Heading(title), content)

    def _cases(self, check: Check) -> list[tuple[Case, Condition]]:
        """The cases that the variant leaves open and that ask something, each with the rest of its condition."""
        known = assignment(self.variant, self.standard.variables)
        rests = ((case, assume(case.when, known)) for case in check.cases if case.kind != "not_applicable")
        return [(case, rest) for case, rest in rests if rest != NEVER]

    def _when(self, rest: Condition) -> Text:
        return EMPTY if rest == ALWAYS else Phraser(self.standard.variables)(rest)

    def _linked(self, text: Text, kind: str, name: str, anchor: str = "") -> Cell:
        return Link(text, self.link(kind, name), anchor) if self.link and name else text

    def _indicators(self) -> Iterator[PlainBlock]:
        header = [
            Text("指标", "Indicator"),
            Text("适用情形", "Variant"),
            Text("基准值", "Limit"),
            Text("判定依据", "Basis"),
            Text("阶段", "Stage"),
            Text("条款", "Clause"),
        ]
        groups: dict[Text, list[list[Cell]]] = {}
        for check in (each for each in self.standard.checks.values() if each.kind == "indicator"):
            above = None
            for index, (case, rest) in enumerate(self._cases(check)):
                name = self._linked(
                    check.label + f"\n{check.id}", "concept", check.concept.id if check.concept else "", check.id
                )
                basis, stage = self._basis(check, case), check.stage.label if check.stage else EMPTY
                row = [
                    "" if index else name,
                    self._when(rest),
                    demand_text(case, check, self.standard),
                    basis if basis != above else "",
                    "" if index else stage,
                    clause_text(case.clause),
                ]
                groups.setdefault(check.attribute.label if check.attribute else Text("其他", "Other"), []).append(row)
                above = basis
        for title, rows in groups.items():
            yield from (Heading(title, 2), Grid(header, rows, (24, 23, 14, 19, 11, 9)))

    def _basis(self, check: Check, case: Case) -> Text:
        derivation = self.standard.variables[check.id].derivation if check.numeric else None
        citations = (*check.citations, *case.citations)
        methods, suggested = (
            OR.join(each.label for each in citations if each.role == role) for role in ("method", "suggested_method")
        )
        parts = [
            clause_text(derivation.clause) if derivation and derivation.clause != case.clause else EMPTY,
            methods,
            Text("参考 {}", "see {}").format(suggested) if suggested else EMPTY,
            *(each.label for each in citations if "method" not in each.role),
            check.evidence.label if check.evidence else EMPTY,
        ]
        return SEMICOLON.join(dict.fromkeys(part for part in parts if part))

    def _requirements(self) -> Grid:
        rows: list[list[Cell]] = [
            [
                clause_text(case.clause),
                Text("应", "shall") if check.binding else Text("宜", "should"),
                check.label + f"\n{check.id}",
                SEMICOLON.join(each for each in (self._when(rest), demand_text(case, check, self.standard)) if each),
                self._basis(check, case),
            ]
            for check in self.standard.checks.values()
            for case, rest in self._cases(check)
            if check.kind != "indicator"
        ]
        return Grid(
            [
                Text("条款", "Clause"),
                Text("用语", "Force"),
                Text("要求", "Requirement"),
                Text("须为", "Asks"),
                Text("依据", "Basis"),
            ],
            rows,
            (9, 8, 43, 18, 22),
        )

    def _formulas(self) -> Iterator[Text]:
        variables, idle = self.standard.variables, unused(self.standard, self.variant)
        for owner in (each for each in variables.values() if each.id not in idle):
            for variable in (owner, *owner.fields):
                words = Phraser(variables, records=owner if variable is not owner else None)
                if derivation := variable.derivation:
                    remarks = [Text("也可直接填报", "or as stated")] * derivation.optional
                    remarks += [
                        Text("须 {}", "valid where {}").format(words(each.condition)) for each in derivation.guards
                    ]
                    remarks += [
                        Text("合理范围 {}", "plausible {}").format(limit_text(each.bounds, variable.unit))
                        for each in variable.plausible
                    ]
                    yield SEMICOLON.join(
                        (variable.label + " = " + words(derivation.formula) + cited(derivation.clause), *remarks)
                    )

    def _factors(self) -> Grid:
        flows, rows = self.standard.lca.flows, list[list[Cell]]()
        for impact in self.standard.lca.impacts:
            factors = COMMA.join(
                flows[name].term.label + " " + (each.text if each else Text("无因子", "no factor"))
                for name, each in impact.factors.items()
            )
            rows.append(
                [impact.label, impact.unit, factors or Text("未给出", "none printed"), clause_text(impact.clause)]
            )
        return Grid(
            [Text("影响类型", "Impact"), Text("单位", "Unit"), Text("因子", "Factors"), Text("条款", "Clause")],
            rows,
            (22, 15, 51, 12),
        )

    def _references(self) -> Grid:
        rows: list[list[Cell]] = []
        for each in self.standard.references:
            document = self.standard.documents.get(each.key)
            successor = (
                Text("（已有替代：{}）", " (replaced: {})").format(document.replacement)
                if document and document.replacement
                else EMPTY
            )
            rows.append(
                [self._linked(each.label, "document", each.key), (document.title if document else EMPTY) + successor]
            )
        return Grid([Text("编号", "Designation"), Text("名称", "Title")], rows, (24, 76))
