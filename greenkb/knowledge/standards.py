"""The triples of a standard."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from rdflib import RDF, XSD, Graph, Literal, URIRef

from greenkb.base.text import Text
from greenkb.compiler.vocabulary import TERM_CLASSES, ontology
from greenkb.dossier.graph import GKB, node
from greenkb.knowledge.impacts import add_method
from greenkb.knowledge.triples import describe, new_graph
from greenkb.model.documents import Citation, Document
from greenkb.model.expressions import ALWAYS, NEVER, Bound, Compare, Condition, Has, Is, Number, names
from greenkb.model.logic import all_of, assume, atoms, negated
from greenkb.model.phrases import Phraser, bounds_text, by_id, demand_text
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Reading, Term, Variable

_CLASSES = {"indicator": GKB.Indicator, "requirement": GKB.Requirement, "advice": GKB.Advice}
_METHODS = ("method", "suggested_method", "calculation")
_MOST_VARIANTS = 256
Variant = tuple[tuple[Condition, ...], Condition]  # the options chosen, and any numeric condition left over


def knowledge_graph(standards: Iterable[Standard]) -> Graph:
    graph = new_graph()
    graph += ontology()
    for standard in standards:
        _Writer(graph, standard).write()
        add_method(graph, standard)
    return graph


@dataclass(frozen=True, slots=True)
class _Writer:
    graph: Graph
    standard: Standard

    def write(self) -> None:
        standard, heading = self.standard, self.standard.heading
        describe(
            self.graph,
            self._node("standard"),
            a=GKB.Standard,
            id=standard.id,
            label=heading.product,
            title=heading.title,
            designation=heading.designation,
            issued=Literal(heading.issued, datatype=XSD.date)
            if re.fullmatch(r"\d{4}-\d\d-\d\d", heading.issued)
            else heading.issued,
            comment=heading.notes,
            product=describe(
                self.graph, self._node("product"), a=GKB.Product, label=heading.product, altLabel=heading.aliases
            ),
            functionalUnit=heading.functional_unit and heading.functional_unit.amount.text,
            rulesDigest=standard.digest,
            reference=[self._citation(each) for each in standard.references],
        )
        for document in (each for each in standard.documents.values() if each.own):
            self._document(document)
        for each in standard.readings:
            self._part(
                "reading",
                each.id,
                a=GKB.Reading,
                printed=each.printed,
                applied=each.applied,
                because=each.because,
                clause=each.clause,
            )
        for variable in standard.variables.values():
            self._variable(variable)
        for position, check in enumerate(standard.checks.values(), 1):
            self._check(check, position)

    def _node(self, kind: str, *path: str) -> URIRef:
        return node(kind, self.standard.id, *path)

    def _part(self, kind_of_iri: str, *path: str, **properties: object) -> URIRef:
        return describe(
            self.graph, self._node(kind_of_iri, *path), id=path[-1], standard=self._node("standard"), **properties
        )

    def _readings(self, readings: Iterable[Reading]) -> list[URIRef]:
        return [self._node("reading", each.id) for each in readings]

    def _facts(self, ids: Iterable[str]) -> list[URIRef]:
        return [self._node("fact", each) for each in ids]

    def _term(self, kind: str, term: Term | None) -> URIRef | None:
        if term and term.own:  # under the standard's name, so that two authors' terms never merge
            return describe(
                self.graph, self._node(kind, term.id), a=TERM_CLASSES[kind], prefLabel=term.label, commonUnit=term.unit
            )
        return node(kind, term.id) if term else None

    def _document(self, document: Document) -> None:
        subject = node("document", document.key)
        if (subject, RDF.type, GKB.Document) not in self.graph:
            family = document.key.rpartition("-")[0] or "regulation"
            describe(
                self.graph,
                subject,
                a=GKB.Document,
                designation=document.designation,
                title=document.title,
                family=family,
            )
        describe(self.graph, subject, role=[GKB[each] for each in document.roles], replacement=document.replacement)

    def _citation(self, citation: Citation) -> URIRef:
        self._document(Document(citation.key, citation.text))
        return describe(
            self.graph,
            self._node("citation", citation.role, citation.text),
            a=GKB.Citation,
            standard=self._node("standard"),
            document=node("document", citation.key),
            citedAs=citation.text,
            usage=citation.role,
            dated=bool(citation.edition),
            edition=citation.edition,
        )

    def _variable(self, variable: Variable, owner: Variable | None = None) -> URIRef:
        path = (owner.id, variable.id) if owner else (variable.id,)
        options = [
            describe(
                self.graph,
                self._node("option", *path, each.id),
                a=GKB.Option,
                id=each.id,
                prefLabel=each.label,
                position=position,
            )
            for position, each in enumerate(variable.options, 1)
        ]
        if derivation := variable.derivation:
            with_ids = Phraser(self.standard.variables, by_id, owner)
            words = Phraser(self.standard.variables, records=owner)(derivation.formula)
            describe(
                self.graph,
                self._node("formula", *path),
                a=GKB.Formula,
                label=words,
                expression=with_ids(derivation.formula).en,
                clause=derivation.clause,
                uses=self._facts(variable.uses),
            )
        return self._part(
            "fact",
            *path,
            a=GKB.Quantity if variable.role == "derived" else [GKB.Input, RDF.Property],
            label=variable.label,
            kind=variable.kind,
            unit=variable.unit.symbol,
            option=options,
            field=[self._variable(each, variable) for each in variable.fields],
            partOf=variable.part_of and self._node("fact", *path[:-1], variable.part_of),
            formula=derivation and self._node("formula", *path),
            reading=self._readings(variable.readings),
        )

    def _check(self, check: Check, position: int) -> None:
        variable = self.standard.variables[check.id] if check.numeric else None
        behind = self.standard.behind(*(name for case in check.cases for name in check.judged_on(case)))
        cited = [
            each
            for each in (
                *check.citations,
                *(c for case in check.cases for c in case.citations),
                *(c for v in behind for c in v.citations),
            )
            if each.key
        ]
        subject = self._part(
            "check",
            check.id,
            a=_CLASSES[check.kind],
            label=check.label,
            position=position,
            unit=variable and variable.unit.symbol,
            attested=check.attested,
            formula=variable and variable.derivation and self._node("formula", check.id),
            input=self._facts(
                each.id for each in (*behind, *self.standard.behind(*check.variants)) if each.role != "derived"
            ),
            citation=[self._citation(each) for each in cited],
            method=[node("document", each.key) for each in cited if each.role in _METHODS],
            reading=self._readings(check.readings),
            **{kind: self._term(kind, getattr(check, kind)) for kind in TERM_CLASSES},
        )
        for number, case in enumerate(check.cases, 1):
            variants = list(islice(self._variants(case.when, ()), _MOST_VARIANTS + 1))
            for index, variant in enumerate(variants if len(variants) <= _MOST_VARIANTS else [((), case.when)], 1):
                for grade, bounds in case.levels:
                    row = self._node("case", check.id, f"{number}.{index}{grade}")
                    self._case(row, case, variant)
                    if case.kind != "not_applicable":
                        self._limit(row, check, case, grade, bounds)
                    link = (
                        "exemption"
                        if case.kind == "not_applicable"
                        else "limit"
                        if grade == case.required_grade
                        else "gradeLimit"
                    )
                    describe(self.graph, subject, **{link: row})

    def _variants(self, condition: Condition, chosen: tuple[Condition, ...]) -> Iterator[Variant]:
        """The condition split into combinations of options that exclude each other."""
        atom = next((each for each in atoms(condition) if not isinstance(each, Compare)), None)
        if isinstance(atom, Is):
            for each in self.standard.variables[atom.ref.name].options:
                yield from self._variants(assume(condition, {atom.ref: each.id}), (*chosen, Is(atom.ref, (each.id,))))
        elif isinstance(atom, Has):
            for holds in (True, False):
                yield from self._variants(assume(condition, {atom: holds}), (*chosen, atom if holds else negated(atom)))
        elif condition != NEVER:
            yield chosen, condition

    def _case(self, row: URIRef, case: Case, variant: Variant) -> None:
        chosen, whole = variant[0], all_of((*variant[0], variant[1]))
        having = [
            (c.ref.name, c.options[0] if isinstance(c, Is) else c.option) for c in chosen if isinstance(c, Is | Has)
        ]
        lacking = [(each.ref.name, each.option) for each in map(negated, chosen) if isinstance(each, Has)]
        describe(
            self.graph,
            row,
            a=GKB.Exemption if case.kind == "not_applicable" else GKB.Limit,
            clause=case.clause,
            variant=[self._node("option", *each) for each in having],
            withoutVariant=[self._node("option", *each) for each in lacking],
            condition=Text("所有情形", "all variants") if whole == ALWAYS else Phraser(self.standard.variables)(whole),
            reading=self._readings(case.readings),
        )

    def _limit(self, row: URIRef, check: Check, case: Case, grade: str, bounds: tuple[Bound, ...]) -> None:
        describe(self.graph, row, uses=self._facts(names(*case.expressions)))
        if not bounds:
            describe(self.graph, row, asks=demand_text(case, check, self.standard))
            return
        unit = self.standard.variables[check.id].unit
        direction, printed = (
            bounds[0].comparator if len(bounds) == 1 else "range",
            "～".join(each.printed for each in bounds),
        )
        describe(
            self.graph,
            row,
            asks=bounds_text(bounds, unit, self.standard),
            direction=direction,
            printedFigure=printed,
            grade=grade,
            unit=Literal(unit.symbol),
        )
        common = self.standard.units.parse(check.concept.unit) if check.concept and check.concept.unit else None
        # Per square metre and per tonne do not compare, so such a limit stays in its own unit.
        common = common if common and common.fits(unit) else unit
        for side, signs, tightest in (("min", ">=", max), ("max", "<=", min)):
            if figures := [
                each.formula.value
                for each in bounds
                if isinstance(each.formula, Number) and each.comparator[0] in signs
            ]:
                figure = tightest(figures)
                describe(
                    self.graph,
                    row,
                    commonUnit=common.symbol,
                    **{side: figure / unit.factor, f"common{side.title()}": figure / common.factor},
                )
