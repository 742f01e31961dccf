"""What all standards share, read from `ontology/`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from rdflib import DCTERMS, RDF, SKOS, Graph, Literal, Namespace, URIRef
from rdflib.term import Node

from greenkb.base.files import bundled
from greenkb.base.text import Text
from greenkb.model import iris
from greenkb.model.documents import NormativeDocument
from greenkb.model.lca import Flow
from greenkb.model.units import UnitDefinition
from greenkb.model.variables import Term

GKB = Namespace(iris.GKB)
TERM_CLASSES = {"attribute": GKB.Attribute, "stage": GKB.Stage, "concept": GKB.Concept, "evidence": GKB.Evidence}


@dataclass(frozen=True, slots=True)
class Vocabulary:
    terms: Mapping[str, Mapping[str, Term]]  # by kind, then by id
    units: tuple[UnitDefinition, ...]
    documents: Mapping[str, NormativeDocument]
    flows: Mapping[str, Flow]


@cache
def ontology() -> Graph:
    """The files of `ontology/`. The graph is shared: do not change it."""
    graph = Graph(bind_namespaces="core")
    for path in sorted(bundled("ontology").glob("*.ttl")):
        graph.parse(data=path.read_text(encoding="utf-8"), format="turtle")
    return graph


@cache
def vocabulary() -> Vocabulary:
    """The bundled terms, units, documents and flows. They are shared: do not change them."""
    terms = {kind: _terms_of(term_class) for kind, term_class in TERM_CLASSES.items()}
    documents = {each.key: each for each in map(_document, _members(GKB.Document))}
    flows = {each.term.id: each for each in map(_flow, _members(GKB.Flow))}
    return Vocabulary(terms, tuple(map(_unit, _members(GKB.Unit))), documents, flows)


def _terms_of(term_class: URIRef) -> dict[str, Term]:
    return {term.id: term for term in map(_term, _members(term_class))}


def _members(kind: URIRef) -> list[Node]:
    return sorted(ontology().subjects(RDF.type, kind), key=str)


def _string(node: Node, predicate: URIRef) -> str:
    return str(next(ontology().objects(node, predicate), ""))


def _strings(node: Node, predicate: URIRef) -> tuple[str, ...]:
    return tuple(sorted(map(str, ontology().objects(node, predicate))))


def _text(node: Node, predicate: URIRef) -> Text:
    found = {each.language: str(each) for each in ontology().objects(node, predicate) if isinstance(each, Literal)}
    return Text(found.get("zh", ""), found.get("en", ""))


def _term(node: Node) -> Term:
    aliases = _strings(node, SKOS.altLabel)
    return Term(iris.local_name(str(node)), _text(node, SKOS.prefLabel), aliases, _string(node, GKB.commonUnit))


def _flow(node: Node) -> Flow:
    return Flow(
        term=_term(node),
        kind=_string(node, GKB.flowKind),
        toxic=_string(node, GKB.toxic) == "true",
        parent=iris.local_name(_string(node, SKOS.broader)),
        made_from=iris.local_name(_string(node, GKB.madeFrom)),
        is_fossil_fuel=_string(node, GKB.fossilFuel) == "true",
        cas_number=_string(node, GKB.casNumber),
    )


def _unit(node: Node) -> UnitDefinition:
    unit = UnitDefinition(_string(node, GKB.symbol), _text(node, SKOS.prefLabel), _strings(node, SKOS.altLabel))
    multiple = _string(node, GKB.multiple)
    if not multiple:  # a dimension of its own
        return unit
    return replace(unit, factor=Fraction(multiple), of=_string(node, GKB.ofUnit))


def _document(node: Node) -> NormativeDocument:
    return NormativeDocument(
        key=iris.local_name(str(node)),
        designation=_string(node, GKB.designation),
        title=_text(node, DCTERMS.title),
        roles=tuple(map(iris.local_name, _strings(node, GKB.role))),
        replacement=_string(node, GKB.replacement),
        replaced_edition=_string(node, GKB.replacedEdition),
    )
