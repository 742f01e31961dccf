"""A dossier as RDF: the form that the shapes validate, and that a Turtle or JSON-LD dossier has."""

from collections.abc import Mapping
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


def node(kind: str, *names: str) -> URIRef:
    return URIRef(iris.iri(kind, *names))


def decimal(value: Fraction, places: int | None = None) -> Literal:
    """An xsd:decimal: exact if it ends within 200 digits, or rounded to so many `places`."""
    number = rounded(value if places is None else round(value, places), 200)
    text = plain(number)
    return Literal(Decimal(text if "." in text else text + ".0"), datatype=XSD.decimal)


def option(variable: Variable, value: str, standard: Standard, path: tuple[str, ...] = ()) -> Node:
    return (
        Literal(value == "yes") if variable.kind == "yes_no" else node("option", standard.id, *path, variable.id, value)
    )


def literals(variable: Variable, given: Given, standard: Standard, path: tuple[str, ...] = ()) -> list[Node]:
    """The objects of a fact's property. For `<0.5` it is 0.5, and for samples each of them."""
    if variable.kind == "quantity":
        return [decimal(sample.figure / variable.unit.factor) for sample in given.samples]
    if variable.kind == "measure":
        return [decimal(sample.figure / sample.unit.factor) for sample in given.samples]
    if variable.kind == "text":
        return [Literal(given.written)]
    values = sorted(given.value) if isinstance(given.value, frozenset) else [str(given.value)]
    return [option(variable, value, standard, path) for value in values]


def add_dossier(graph: Graph, dossier: Dossier, subject: URIRef, with_entries: bool = True) -> None:
    standard = dossier.standard
    graph.add((subject, RDF.type, GKB.Dossier))
    graph.add((subject, RDF.type, node("dossier-class", standard.id)))
    graph.add((subject, GKB.standard, node("standard", standard.id)))
    for predicate, text in ((GKB.id, dossier.id), (GKB.applicant, dossier.applicant), (GKB.period, dossier.period)):
        if text:
            graph.add((subject, predicate, Literal(text)))

    def add(
        owner: URIRef, facts: Mapping[str, Given], variables: Mapping[str, Variable], path: tuple[str, ...]
    ) -> None:
        for name, given in facts.items():
            variable, predicate = variables[name], node("fact", standard.id, *path, name)
            for position, record in enumerate(given.records, 1):
                child = URIRef(f"{owner}:{name}:{position}")
                graph.add((owner, predicate, child))
                graph.add((child, GKB.position, Literal(position)))
                add(child, record, {each.id: each for each in variable.fields}, (name,))
            for value in literals(variable, given, standard, path) if variable.kind != "list" else ():
                graph.add((owner, predicate, value))
            if with_entries:
                entry = URIRef(f"{owner}:{name}")
                graph.add((owner, GKB.entry, entry))
                graph.add((entry, RDF.type, GKB.Entry))
                graph.add((entry, GKB.fact, predicate))
                written = given.written if isinstance(given.written, str) else ""
                notes = {
                    "written": written,
                    "evidenceText": given.evidence,
                    "methodText": given.method,
                    "confirmedText": given.confirmed,
                    "place": str(given.place),
                }
                for key, text in notes.items():
                    if text:
                        graph.add((entry, GKB[key], Literal(text)))

    add(subject, dossier.facts, standard.variables, ())
