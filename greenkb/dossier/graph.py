"""A dossier as RDF: the form that the shapes validate, and that a Turtle or JSON-LD dossier has."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from rdflib import RDF, XSD, Graph, Literal, Namespace, URIRef
from rdflib.term import Node

from greenkb.base.numbers import plain, rounded
from greenkb.dossier.dossier import Dossier, Given
from greenkb.model import iris
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

GKB = Namespace(iris.GKB)
HEADING_PROPERTIES = (GKB.standard, GKB.id, GKB.applicant, GKB.period, GKB.periodConfirmedText)
# A figure is an xsd:decimal, or of a type derived from it, as Turtle's `5` is.
FIGURE_TYPES = (XSD.decimal, XSD.integer, XSD.long, XSD.int, XSD.short, XSD.nonNegativeInteger, XSD.positiveInteger)
_MOST_DIGITS = 200


def node(kind: str, *names: str) -> URIRef:
    return URIRef(iris.iri(kind, *names))


def decimal(value: Fraction, places: int | None = None) -> Literal:
    """An xsd:decimal: exact if it ends within 200 digits, or rounded to so many `places`."""
    if places is not None:
        value = round(value, places)
    text = plain(rounded(value, _MOST_DIGITS))
    if "." not in text:
        text += ".0"
    return Literal(Decimal(text), datatype=XSD.decimal)


def option(variable: Variable, value: str, standard: Standard, path: tuple[str, ...] = ()) -> Node:
    if variable.kind == "yes_no":
        return Literal(value == "yes")
    return node("option", standard.id, *path, variable.id, value)


def literals(variable: Variable, given: Given, standard: Standard, path: tuple[str, ...] = ()) -> list[Node]:
    """The objects of a fact's property. For `<0.5` it is 0.5, and for samples each of them."""
    if variable.kind == "quantity":
        return [decimal(sample.figure / variable.unit.factor) for sample in given.samples]
    if variable.kind == "measure":
        return [decimal(sample.figure / sample.unit.factor) for sample in given.samples]
    if variable.kind == "text":
        return [Literal(given.written)]
    if isinstance(given.value, frozenset):
        return [option(variable, value, standard, path) for value in sorted(given.value)]
    return [option(variable, str(given.value), standard, path)]


def add_dossier(graph: Graph, dossier: Dossier, subject: URIRef, with_entries: bool = True) -> None:
    """An entry tells how a fact was written, and where; the shapes have no need of entries."""
    standard = dossier.standard
    graph.add((subject, RDF.type, GKB.Dossier))
    graph.add((subject, RDF.type, node("dossier-class", standard.id)))
    graph.add((subject, GKB.standard, node("standard", standard.id)))
    heading = {
        GKB.id: dossier.id,
        GKB.applicant: dossier.applicant,
        GKB.period: dossier.period,
        GKB.periodConfirmedText: dossier.period_confirmed,
    }
    _add_texts(graph, subject, heading)
    _FactWriter(graph, standard, with_entries).add(subject, dossier.facts, standard.variables, path=())


@dataclass(frozen=True, slots=True)
class _FactWriter:
    graph: Graph
    standard: Standard
    with_entries: bool

    def add(
        self, owner: URIRef, facts: Mapping[str, Given], variables: Mapping[str, Variable], path: tuple[str, ...]
    ) -> None:
        """The facts of a dossier, or of a record of the list in `path`."""
        for name, given in facts.items():
            variable = variables[name]
            predicate = node("fact", self.standard.id, *path, name)
            if variable.kind == "list":
                self._add_records(owner, predicate, variable, given)
            else:
                for value in literals(variable, given, self.standard, path):
                    self.graph.add((owner, predicate, value))
            if self.with_entries:
                self._add_entry(owner, predicate, name, given)

    def _add_records(self, owner: URIRef, predicate: URIRef, variable: Variable, given: Given) -> None:
        fields = {each.id: each for each in variable.fields}
        for position, record in enumerate(given.records, 1):
            child = URIRef(f"{owner}:{variable.id}:{position}")
            self.graph.add((owner, predicate, child))
            self.graph.add((child, GKB.position, Literal(position)))
            self.add(child, record, fields, path=(variable.id,))

    def _add_entry(self, owner: URIRef, predicate: URIRef, name: str, given: Given) -> None:
        entry = URIRef(f"{owner}:{name}")
        self.graph.add((owner, GKB.entry, entry))
        self.graph.add((entry, RDF.type, GKB.Entry))
        self.graph.add((entry, GKB.fact, predicate))
        notes = {
            GKB.evidenceText: given.evidence,
            GKB.methodText: given.method,
            GKB.confirmedText: given.confirmed,
            GKB.place: str(given.place),
        }
        if isinstance(given.written, str):
            notes[GKB.written] = given.written
        _add_texts(self.graph, entry, notes)


def _add_texts(graph: Graph, subject: URIRef, texts: Mapping[URIRef, str]) -> None:
    for predicate, text in texts.items():
        if text:
            graph.add((subject, predicate, Literal(text)))
