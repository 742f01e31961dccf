"""The nodes of one standard in a graph, and the citations and terms that its parts share."""

from collections.abc import Iterable
from dataclasses import dataclass

from greenkb.compiler.vocabulary import TERM_CLASSES
from greenkb.knowledge.triples import (
    GKB,
    RdfTerm,
    Turtle,
    describe,
    node,
    term_of,
)
from greenkb.model.documents import Citation, NormativeDocument
from greenkb.model.standard import Standard
from greenkb.model.variables import Reading, Term, Variable


@dataclass(frozen=True, slots=True)
class StandardGraph:
    graph: Turtle
    standard: Standard
    described_documents: set[str]  # their keys, shared by all the standards of the graph
    records: Variable | None = None  # the list whose fields are named as facts are, under a check on each record

    def node(self, kind: str, *path: str) -> RdfTerm:
        return node(kind, self.standard.id, *path)

    def describe(self, subject: RdfTerm, **properties: object) -> RdfTerm:
        return describe(self.graph, subject, **properties)

    def add_part(self, kind_of_iri: str, *path: str, **properties: object) -> RdfTerm:
        """Describe something that has an id in the standard."""
        subject = self.node(kind_of_iri, *path)
        return self.describe(subject, id=path[-1], standard=self.node("standard"), **properties)

    def readings(self, readings: Iterable[Reading]) -> list[RdfTerm]:
        return [self.node("reading", each.id) for each in readings]

    def facts(self, ids: Iterable[str]) -> list[RdfTerm]:
        return [self.node("fact", *self.path_of(each)) for each in ids]

    def path_of(self, name: str) -> tuple[str, ...]:
        """A variable's id, after that of its list if it is a field."""
        if self.records and any(field.id == name for field in self.records.fields):
            return self.records.id, name
        return (name,)

    def add_term(self, kind: str, term: Term | None) -> RdfTerm | None:
        """A rule file's own term stands under the standard's name, so that two authors' terms never merge."""
        if term is None:
            return None
        if not term.own:
            return node(kind, term.id)
        term_class = term_of(str(TERM_CLASSES[kind]))
        return self.describe(self.node(kind, term.id), a=term_class, prefLabel=term.label, commonUnit=term.unit)

    def add_document(self, document: NormativeDocument) -> None:
        subject = node("document", document.key)
        if document.key not in self.described_documents:
            self.described_documents.add(document.key)
            family = document.key.rpartition("-")[0] or "regulation"
            self.describe(
                subject, a=GKB.Document, designation=document.designation, title=document.title, family=family
            )
        self.describe(subject, role=[GKB[each] for each in document.roles], replacement=document.replacement)

    def add_citation(self, citation: Citation) -> RdfTerm:
        self.add_document(NormativeDocument(citation.key, citation.text))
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
