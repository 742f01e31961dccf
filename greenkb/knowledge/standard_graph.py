"""The nodes of one standard in a graph, and the citations and terms that its parts share."""

from collections.abc import Iterable
from dataclasses import dataclass

from rdflib import RDF, Graph, URIRef

from greenkb.compiler.vocabulary import TERM_CLASSES
from greenkb.dossier.graph import GKB, node
from greenkb.knowledge.triples import describe
from greenkb.model.documents import Citation, Document
from greenkb.model.standard import Standard
from greenkb.model.variables import Reading, Term


@dataclass(frozen=True, slots=True)
class StandardGraph:
    graph: Graph
    standard: Standard

    def node(self, kind: str, *path: str) -> URIRef:
        return node(kind, self.standard.id, *path)

    def describe(self, subject: URIRef, **properties: object) -> URIRef:
        return describe(self.graph, subject, **properties)

    def add_part(self, kind_of_iri: str, *path: str, **properties: object) -> URIRef:
        """Describe something that has an id in the standard."""
        subject = self.node(kind_of_iri, *path)
        return self.describe(subject, id=path[-1], standard=self.node("standard"), **properties)

    def readings(self, readings: Iterable[Reading]) -> list[URIRef]:
        return [self.node("reading", each.id) for each in readings]

    def facts(self, ids: Iterable[str]) -> list[URIRef]:
        return [self.node("fact", each) for each in ids]

    def add_term(self, kind: str, term: Term | None) -> URIRef | None:
        """A rule file's own term stands under the standard's name, so that two authors' terms never merge."""
        if term is None:
            return None
        if not term.own:
            return node(kind, term.id)
        return self.describe(self.node(kind, term.id), a=TERM_CLASSES[kind], prefLabel=term.label, commonUnit=term.unit)

    def add_document(self, document: Document) -> None:
        subject = node("document", document.key)
        if (subject, RDF.type, GKB.Document) not in self.graph:
            family = document.key.rpartition("-")[0] or "regulation"
            self.describe(
                subject, a=GKB.Document, designation=document.designation, title=document.title, family=family
            )
        self.describe(subject, role=[GKB[each] for each in document.roles], replacement=document.replacement)

    def add_citation(self, citation: Citation) -> URIRef:
        self.add_document(Document(citation.key, citation.text))
        return self.describe(
            self.node("citation", citation.role, citation.text),
            a=GKB.Citation,
            standard=self.node("standard"),
            document=node("document", citation.key),
            citedAs=citation.text,
            usage=citation.role,
            dated=bool(citation.edition),
            edition=citation.edition,
        )
