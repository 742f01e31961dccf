"""The triples of a dossier: its facts, and an entry for each that tells how it was written, and where."""

from collections.abc import Mapping
from dataclasses import dataclass

from greenkb.assessment.result_json import data_digest
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.rdf_values import Days, NamedOption, RdfValue, decimal_digits, rdf_values
from greenkb.knowledge.triples import GKB, PROV, TYPE, RdfTerm, Turtle, child, describe, node, typed, verbatim
from greenkb.model import iris
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

DIGEST_LENGTH = 12
# The properties and classes of `_FactWriter`. A query that names none of them is spared its triples.
_OF_FACTS = (
    f"<{iris.iri('fact', '')}",
    *(TYPE, GKB.Entry, PROV.Entity, GKB.entry, GKB.fact, GKB.position),
    *(GKB.written, GKB.place, GKB.evidenceText, GKB.methodText, GKB.confirmedText),
)


def add_dossier(graph: Turtle, dossier: Dossier) -> RdfTerm:
    """The digest in its IRI keeps two dossiers of one name apart."""
    standard = dossier.standard
    subject = describe(
        graph,
        node("dossier", dossier.id, data_digest(dossier.to_data())[:DIGEST_LENGTH]),
        a=[GKB.Dossier, node("dossier-class", standard.id), PROV.Entity],
        standard=node("standard", standard.id),
        id=_as_written(dossier.id),
        applicant=_as_written(dossier.applicant),
        period=_as_written(dossier.period),
        periodConfirmedText=_as_written(dossier.period_confirmed),
    )
    if graph.reach.includes_any(_OF_FACTS):
        _FactWriter(graph, standard).add(subject, dossier.facts, standard.variables, path=())
    return subject


@dataclass(frozen=True, slots=True)
class _FactWriter:
    graph: Turtle
    standard: Standard

    def add(
        self, owner: RdfTerm, facts: Mapping[str, Given], variables: Mapping[str, Variable], path: tuple[str, ...]
    ) -> None:
        """The facts of a dossier, or of a record of the list in `path`."""
        entries = []
        for name, given in facts.items():
            variable = variables[name]
            predicate = node("fact", self.standard.id, *path, name)
            if variable.kind == "list":
                self.graph.add(owner, predicate, self._add_records(owner, variable, given))
            else:
                for value in rdf_values(variable, given, self.standard, path):
                    self.graph.add(owner, predicate, _term(value))
            entries.append(self._add_entry(child(owner, name), predicate, given))
        describe(self.graph, owner, entry=entries)

    def _add_records(self, owner: RdfTerm, variable: Variable, given: Given) -> list[RdfTerm]:
        fields = {each.id: each for each in variable.fields}
        subjects = []
        for position, record in enumerate(given.records, 1):
            subject = describe(self.graph, child(owner, variable.id, str(position)), position=position)
            self.add(subject, record, fields, path=(variable.id,))
            subjects.append(subject)
        return subjects

    def _add_entry(self, entry: RdfTerm, predicate: RdfTerm, given: Given) -> RdfTerm:
        written = None
        if isinstance(given.written, str):
            written = _as_written(given.written)
        describe(
            self.graph,
            entry,
            a=[GKB.Entry, PROV.Entity],
            fact=predicate,
            written=written,
            place=_as_written(str(given.place)),
        )
        if given.evidence or given.method or given.confirmed:
            describe(
                self.graph,
                entry,
                evidenceText=_as_written(given.evidence),
                methodText=_as_written(given.method),
                confirmedText=_as_written(given.confirmed),
            )
        return entry


def _term(value: RdfValue) -> RdfTerm:
    if isinstance(value, bool):
        return RdfTerm(str(value).lower())
    if isinstance(value, str):
        return verbatim(value)
    if isinstance(value, NamedOption):
        return node("option", *value.path)
    if isinstance(value, Days):
        return typed(value.text, value.datatype)
    return RdfTerm(decimal_digits(value))


def _as_written(text: str) -> RdfTerm | None:
    if not text:
        return None
    return verbatim(text)
