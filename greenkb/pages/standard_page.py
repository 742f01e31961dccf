"""An encoded standard printed back as its tables, for proofreading and for browsing."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

from greenkb.base.text import COMMA, EMPTY, OR, SEMICOLON, Text, cited, clause_text
from greenkb.explain.readings import reading_text
from greenkb.model.lca import Impact
from greenkb.model.phrases import Phraser, condition_text, demand_text, edition_text, periods_text, qualified_label
from greenkb.model.relevance import companions
from greenkb.model.scoring_phrases import scoring_lines, weight_text
from greenkb.model.standard import Case, Check, EachRecord, Standard
from greenkb.model.variables import Variable
from greenkb.pages import wording
from greenkb.pages.blocks import Bullets, Cell, Grid, Heading, Link, Paragraph
from greenkb.pages.plain import PlainBlock
from greenkb.pages.scrutiny_tables import scrutiny_blocks
from greenkb.pages.variant_view import VariantView

_COUNTED_SAMPLE = {"lowest": wording.LOWEST_SAMPLE, "highest": wording.HIGHEST_SAMPLE}


def overview(standards: Sequence[Standard]) -> list[PlainBlock]:
    rows: list[Sequence[Cell]] = []
    notes = []
    for standard in standards:
        heading = standard.heading
        indicators = len([check for check in standard.checks.values() if check.kind == "indicator"])
        requirements = len(standard.checks) - indicators
        rows.append((standard.id, heading.product, heading.designation or "—", str(indicators), str(requirements)))
        notes += [wording.NAMED.format(name=standard.id, text=note) for note in heading.notes]
    return [Grid(wording.OVERVIEW_HEADER, rows), Bullets(notes)]


class StandardPage:
    """`variant` narrows the tables. `link` gives the address of a concept's or a document's page, if there is one."""

    def __init__(
        self, standard: Standard, variant: Mapping[str, object], link: Callable[[str, str], str] | None = None
    ) -> None:
        self._standard = standard
        self._variant = variant
        self._view = VariantView(standard, variant)
        self._link = link

    def blocks(self) -> Iterator[PlainBlock]:
        yield from self._heading()
        yield Heading(wording.INDICATORS)
        yield from self._indicators()
        yield from _list(wording.LEVELS, list(self._levels()))
        yield from _table(wording.REQUIREMENTS, self._requirements())
        yield from _list(wording.FORMULAS, list(self._formulas()))
        yield from _list(wording.QUALIFIERS, list(self._qualifiers()))
        yield from scrutiny_blocks(self._view)
        yield from _table(wording.IMPACTS, self._impacts())
        yield from _list(wording.READINGS, [reading_text(each) for each in self._standard.readings])
        yield from _table(wording.REFERENCES, self._references())

    def _heading(self) -> Iterator[PlainBlock]:
        heading = self._standard.heading
        yield Heading(heading.title, 0)
        particulars: list[Text | str] = [heading.id, heading.designation, heading.issued]
        if heading.edition:
            particulars.append(edition_text(heading.edition))
        for name, value in self._variant.items():
            variable = self._standard.variables[name]
            particulars.append(wording.NAMED.format(name=variable.label, text=variable.value_label(value)))
        yield Paragraph(Text.of(" · ").join(filter(None, particulars)), "note")
        yield from (Paragraph(note, "undetermined") for note in heading.notes)
        if heading.periods:
            yield Paragraph(wording.PERIOD.format(periods=periods_text(heading), clause=cited(heading.period_clause)))

    def _levels(self) -> Iterator[Text]:
        for check in self._standard.checks.values():
            if check.scoring:
                yield from scoring_lines(check.scoring, self._standard)

    def _cases(self, check: Check) -> list[Case]:
        """The cases that the variant leaves open and that ask something."""
        return [case for case in check.cases if case.kind != "not_applicable" and self._view.may_hold(case.when)]

    def _linked(self, text: Text, kind: str, name: str, anchor: str = "") -> Cell:
        if self._link and name:
            return Link(text, self._link(kind, name), anchor)
        return text

    def _anchored(self, name: Text, check: Check) -> Cell:
        """On a page with links, the check's row has an address, to which a search leads."""
        if self._link:
            return Link(name, f"#{check.id}", check.id)
        return name

    def _indicators(self) -> Iterator[PlainBlock]:
        groups: dict[Text, list[list[Cell]]] = defaultdict(list)
        for check in self._standard.checks.values():
            if check.kind != "indicator":
                continue
            title = wording.OTHER_INDICATORS
            if check.attribute:
                title = check.attribute.label
            for row in self._indicator_rows(check):
                groups[title].append(row)
        for title, rows in groups.items():
            yield Heading(title, 2)
            yield Grid(wording.INDICATOR_HEADER, rows, (24, 23, 14, 19, 11, 9))

    def _indicator_rows(self, check: Check) -> Iterator[list[Cell]]:
        """A row for each case. As in a printed table, what stands in the row above is not repeated."""
        name = self._indicator_name(check)
        stage = EMPTY
        if check.stage:
            stage = check.stage.label
        basis_above = None
        for case, variant, demand in self._printed_rows(check):
            basis = self._basis(check, case)
            new_basis = EMPTY if basis == basis_above else basis
            yield [name, variant, demand, new_basis, stage, clause_text(case.clause)]
            name, stage, basis_above = EMPTY, EMPTY, basis

    def _printed_rows(self, check: Check) -> Iterator[tuple[Case, Text, Text]]:
        """Each case, with where it applies and what it asks. Those of a check on each record are a record's."""
        if check.each is None:
            for case in self._cases(check):
                yield case, self._view.rest_of(case.when), demand_text(case, check, self._standard)
            return
        on_one, for_one_record = check.each.check, self._standard.for_one_record(check)
        for case in self._cases(on_one):
            yield case, condition_text(case.when, for_one_record), demand_text(case, on_one, for_one_record)

    def _indicator_name(self, check: Check) -> Cell:
        label = check.label
        if check.numeric:
            label = qualified_label(self._standard.variables[check.id])
        name = label + f"\n{check.id}"
        if check.concept:
            return self._linked(name, "concept", check.concept.id, anchor=check.id)
        return self._anchored(name, check)

    def _basis(self, check: Check, case: Case) -> Text:
        parts = [weight_text(check), *_documents(check, case)]
        if check.numeric:
            variable = self._standard.variables[check.id]
            if variable.derivation and variable.derivation.clause != case.clause:
                parts.insert(0, clause_text(variable.derivation.clause))
            parts += _rules_of_samples(variable)
            parts.append(_rounding(variable))
        if check.each:
            parts.append(wording.ON_EACH_RECORD.format(records=check.each.over.label))
            parts += _figure_of_a_record(check.each, self._standard)
        if check.evidence:
            parts.append(check.evidence.label)
        for name in companions(check, self._standard):
            label = self._standard.variables[name].label
            if name == check.waiver:
                parts.append(wording.WAIVED_BY.format(waiver=label))
            else:
                parts.append(wording.SHOWN_WITH.format(figure=label))
        return SEMICOLON.join(dict.fromkeys(filter(None, parts)))

    def _requirements(self) -> Grid:
        rows: list[list[Cell]] = []
        for check in self._standard.checks.values():
            if check.kind == "indicator":
                continue
            force = wording.SHALL if check.binding else wording.SHOULD
            name = check.label + f"\n{check.id}"
            name_cell = self._anchored(name, check)
            for case in self._cases(check):
                asks = (self._view.rest_of(case.when), demand_text(case, check, self._standard))
                basis = self._basis(check, case)
                rows.append([clause_text(case.clause), force, name_cell, SEMICOLON.join(filter(None, asks)), basis])
                name_cell = name  # only the first row has the address
        return Grid(wording.REQUIREMENT_HEADER, rows, (9, 8, 43, 18, 22))

    def _formulas(self) -> Iterator[Text]:
        for variable, owner in self._view.variables():
            derivation = variable.derivation
            if not derivation:
                continue
            words = Phraser(self._standard.variables, records=owner)
            parts = [variable.label + " = " + words(derivation.formula) + cited(derivation.clause)]
            if variable.rounding and variable.role == "derived":
                parts.append(_rounding(variable))
            if derivation.optional:
                parts.append(wording.OR_AS_STATED)
            parts += [wording.VALID_WHERE.format(condition=words(guard.condition)) for guard in derivation.guards]
            yield SEMICOLON.join(parts)

    def _qualifiers(self) -> Iterator[Text]:
        """Those of the inputs; an indicator's stands in its row."""
        for variable, _ in self._view.variables():
            if variable.qualifier and variable.role != "indicator":
                yield qualified_label(variable)

    def _impacts(self) -> Grid:
        rows = [
            (impact.label, impact.unit, self._impact_factors(impact), clause_text(impact.clause))
            for impact in self._standard.lca.impacts
        ]
        return Grid(wording.IMPACT_HEADER, rows, (22, 15, 51, 12))

    def _impact_factors(self, impact: Impact) -> Text:
        if not impact.factors:
            return wording.NONE_PRINTED
        factors = []
        for flow, factor in impact.factors.items():
            figure = wording.NO_FACTOR
            if factor:
                figure = Text.of(factor.text)
            factors.append(self._standard.lca.flows[flow].term.label + " " + figure)
        return COMMA.join(factors)

    def _references(self) -> Grid:
        rows: list[list[Cell]] = []
        for citation in self._standard.references:
            document = self._standard.documents.get(citation.key)
            title = EMPTY
            if document and document.replacement:
                title = wording.REPLACED.format(title=document.title, replacement=document.replacement)
            elif document:
                title = document.title
            rows.append([self._linked(citation.label, "document", citation.key), title])
        return Grid(wording.REFERENCE_HEADER, rows, (24, 76))


def _documents(check: Check, case: Case) -> Iterator[Text]:
    """The prescribed methods, the suggested ones, and then whatever else is cited."""
    citations = (*check.citations, *case.citations)
    yield OR.join(each.label for each in citations if each.role == "method")
    suggested = OR.join(each.label for each in citations if each.role == "suggested_method")
    if suggested:
        yield wording.SEE.format(documents=suggested)
    yield from (each.label for each in citations if each.role not in ("method", "suggested_method"))


def _rounding(variable: Variable) -> Text:
    if variable.rounding is None:
        return EMPTY
    return variable.rounding.words + cited(variable.rounding.clause)


def _figure_of_a_record(each: EachRecord, standard: Standard) -> Iterator[Text]:
    if each.value and each.value.derivation:
        yield Phraser(standard.variables, records=each.over)(each.value.derivation.formula)
        yield _rounding(each.value)


def _rules_of_samples(variable: Variable) -> Iterator[Text]:
    if variable.counted_sample in _COUNTED_SAMPLE:
        yield _COUNTED_SAMPLE[variable.counted_sample]
    agreement = variable.agreement
    if agreement:
        yield wording.SAMPLES_AGREE.format(share=agreement.share.text, clause=cited(agreement.clause))


def _table(title: Text, grid: Grid) -> list[PlainBlock]:
    if not grid.rows:
        return []
    return [Heading(title), grid]


def _list(title: Text, items: Sequence[Text]) -> list[PlainBlock]:
    if not items:
        return []
    return [Heading(title), Bullets(items)]
