"""A dossier as RDF: the form that the shapes validate, and that a Turtle or JSON-LD dossier has."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from rdflib import RDF, XSD, Graph, Literal, Namespace, URIRef
from rdflib.term import Node

from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.rdf_values import Days, NamedOption, RdfValue, decimal_digits, option_value, rdf_values
from greenkb.model import iris
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

GKB = Namespace(iris.GKB)
HEADING_PROPERTIES = (GKB.standard, GKB.id, GKB.applicant, GKB.period, GKB.periodConfirmedText)
# A figure is an xsd:decimal, or of a type derived from it, as Turtle's `5` is.
FIGURE_TYPES = (XSD.decimal, XSD.integer, XSD.long, XSD.int, XSD.short, XSD.nonNegativeInteger, XSD.positiveInteger)
DATE_TYPES = (XSD.gYear, XSD.gYearMonth, XSD.date)


def node(kind: str, *names: str) -> URIRef:
    return URIRef(iris.iri(kind, *names))


def decimal(value: Fraction) -> Literal:
    return Literal(Decimal(decimal_digits(value)), datatype=XSD.decimal)


def option(variable: Variable, value: str, standard: Standard, path: tuple[str, ...] = ()) -> Node:
    return _term(option_value(variable, value, standard, path))


def literals(variable: Variable, given: Given, standard: Standard, path: tuple[str, ...] = ()) -> list[Node]:
    return [_term(value) for value in rdf_values(variable, given, standard, path)]


def _term(value: RdfValue) -> Node:
    if isinstance(value, Fraction):
        return decimal(value)
    if isinstance(value, NamedOption):
        return node("option", *value.path)
    if isinstance(value, Days):
        return Literal(value.text, datatype=XSD[value.datatype])
    return Literal(value)


def add_dossier(graph: Graph, dossier: Dossier, subject: URIRef) -> None:
    """The facts alone: the shapes have no need of how they were written, or where."""
    standard = dossier.standard
    graph.add((subject, RDF.type, GKB.Dossier))
    graph.add((subject, RDF.type, node("dossier-class", standard.id)))
    graph.add((subject, GKB.standard, node("standard", standard.id)))
    _GraphWriter(graph, standard).add(subject, dossier.facts, standard.variables, path=())


@dataclass(frozen=True, slots=True)
class _GraphWriter:
    graph: Graph
    standard: Standard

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

    def _add_records(self, owner: URIRef, predicate: URIRef, variable: Variable, given: Given) -> None:
        fields = {each.id: each for each in variable.fields}
        for position, record in enumerate(given.records, 1):
            child = URIRef(f"{owner}:{variable.id}:{position}")
            self.graph.add((owner, predicate, child))
            self.graph.add((child, GKB.position, Literal(position)))
            self.add(child, record, fields, path=(variable.id,))
