"""Results as RDF, with their proofs in PROV-O.

The triples are made from the Result alone, so that a stored one gives the verdicts that it was stored with, whatever
the rules say today.
"""

from collections.abc import Iterable
from fractions import Fraction

from rdflib import PROV, Graph, URIRef

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.recording import recorded
from greenkb.assessment.result import CheckResult, RefusedResult, Result, number
from greenkb.assessment.result_json import data_digest, plain_data
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.graph import GKB, add_dossier, node
from greenkb.explain.rows import relative_margin
from greenkb.knowledge.triples import PLACES, describe, new_graph

_DIGEST_LENGTH = 12


def outcome_graph(outcome: Outcome, base: Assessment | None = None) -> Graph:
    graph = new_graph()
    if isinstance(outcome, Refused):
        add_result(graph, recorded(outcome), None)
    else:
        add_result(graph, recorded(outcome, base=base), outcome.dossier)
    return graph


def dossier_node(graph: Graph, dossier: Dossier) -> URIRef:
    """The digest in its IRI keeps two dossiers of one name apart."""
    subject = node("dossier", dossier.id, data_digest(dossier.to_data())[:_DIGEST_LENGTH])
    add_dossier(graph, dossier, subject)
    return describe(graph, subject, a=PROV.Entity)


def add_result(graph: Graph, result: Result | RefusedResult, dossier: Dossier | None) -> None:
    """`dossier` has the facts of the result, if today's rules still read them."""
    subject = describe(
        graph,
        node("assessment", result.dossier, _identity(result)),
        a=[GKB.Assessment, PROV.Activity],
        dossierId=result.dossier,
        status=result.status,
        message=[warning.message for warning in result.warnings],
    )
    if isinstance(result, RefusedResult):
        describe(graph, subject, message=[error.message for error in result.errors])
        return
    stated = None
    if dossier:
        stated = dossier_node(graph, dossier)
    _ResultWriter(graph, subject, result).write(stated)


def _identity(result: Result | RefusedResult) -> str:
    """Two assessments of one dossier differ by their rules or their options."""
    identity: dict[str, object] = {"digests": None, "strict": None, "errors": None}
    if isinstance(result, RefusedResult):
        identity["errors"] = plain_data(result.errors)
    else:
        identity.update(digests=plain_data(result.digests), strict=result.strict)
        if result.all_evidence is True:
            identity["all_evidence"] = True
    return data_digest(identity)[:_DIGEST_LENGTH]


class _ResultWriter:
    def __init__(self, graph: Graph, subject: URIRef, result: Result) -> None:
        self._graph, self._subject, self._result = graph, subject, result

    def write(self, stated: URIRef | None) -> None:
        result, standard = self._result, node("standard", self._result.standard)
        describe(
            self._graph,
            self._subject,
            standard=standard,
            dossier=stated,
            used=[stated, standard],
            engine=result.engine,
            strict=result.strict,
            allEvidence=result.all_evidence is True,
            rulesDigest=result.digests.rules,
            missing=self._facts(result.missing),
            verdict=[self._verdict(check.id) for check in result.checks],
            doubtCount=len(result.doubts),
        )
        self._write_proof(stated)
        for check in result.checks:
            self._write_check(check)
        self._write_doubts()
        self._write_confirmations()

    def _write_proof(self, stated: URIRef | None) -> None:
        for key, step in self._result.proof.items():
            sources = list(map(self._step, step.premises or ()))
            if stated and step.rule == "given":
                entry = URIRef(f"{stated}:{key.partition(':')[2]}")
                sources.append(describe(self._graph, entry, a=PROV.Entity))
            describe(
                self._graph,
                self._step(key),
                a=[GKB.Conclusion, PROV.Entity],
                wasGeneratedBy=self._subject,
                wasDerivedFrom=sources,
                rule=step.rule,
                clause=step.clause,
                concluded=step.conclusion,
                place=step.place,
            )

    def _write_check(self, check: CheckResult) -> None:
        standard = self._result.standard
        verdict = describe(
            self._graph,
            self._verdict(check.id),
            a=GKB.Verdict,
            check=node("check", standard, check.id),
            status=check.status,
            missing=self._facts(check.missing),
            message=[check.waiver, *(reason.message for reason in check.reasons)],
            reading=[node("reading", standard, reading) for reading in check.readings],
        )
        if check.grade:
            describe(self._graph, verdict, grade=check.grade.reached)
        if check.unit is None:
            return
        describe(self._graph, verdict, unit=check.unit, value=_number(check.value))
        describe(
            self._graph, verdict, margin=_signed(_number(check.margin)), relativeMargin=_signed(relative_margin(check))
        )
        if check.limit:
            describe(self._graph, verdict, min=_number(check.limit.min), max=_number(check.limit.max))

    def _write_doubts(self) -> None:
        for position, doubt in enumerate(self._result.doubts, 1):
            subject = URIRef(f"{self._subject}:doubt:{position}")
            describe(self._graph, subject, a=GKB.Doubt, code=doubt.code, about=self._about(doubt.fact))
            describe(self._graph, subject, message=doubt.message)
            for owner in (self._subject, *map(self._verdict, doubt.checks or ())):
                describe(self._graph, owner, doubt=subject)

    def _write_confirmations(self) -> None:
        for position, confirmation in enumerate(self._result.confirmations, 1):
            subject = URIRef(f"{self._subject}:confirmation:{position}")
            about = self._about(confirmation.fact)
            describe(self._graph, subject, a=GKB.Confirmation, about=about, reason=confirmation.reason)
            describe(self._graph, self._subject, confirmation=subject)

    def _about(self, name: str) -> URIRef | None:
        """The fact's node. The period is no fact of a standard, and has none."""
        if f"fact:{name}" not in self._result.proof:
            return None
        return node("fact", self._result.standard, name)

    def _step(self, key: str) -> URIRef:
        escaped = node("step", *key.split(":")).split(":", 3)[3]
        return URIRef(f"{self._subject}:{escaped}")

    def _verdict(self, check: str) -> URIRef:
        return self._step(f"check:{check}")

    def _facts(self, names: Iterable[str]) -> list[URIRef]:
        return [node("fact", self._result.standard, name) for name in names]


def _number(figure: str | None) -> Fraction | None:
    if figure is None:
        return None
    return number(figure)


def _signed(margin: Fraction | None) -> Fraction | None:
    """A margin too small for 18 places still shows which side of the limit it is on."""
    least = Fraction(1, 10**PLACES)
    if not margin or abs(margin) > least:
        return margin
    if margin > 0:
        return least
    return -least
