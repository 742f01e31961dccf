"""Results as RDF, with their proofs in PROV-O.

The triples are made from the JSON record, so that a stored result gives the verdicts that it was stored with,
whatever the rules say today.
"""

from decimal import Decimal
from fractions import Fraction

from rdflib import PROV, Graph, URIRef

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.record import Json, data_digest, to_record
from greenkb.base import limits
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.graph import GKB, add_dossier, node
from greenkb.knowledge.triples import PLACES, describe, new_graph


def outcome_graph(outcome: Outcome) -> Graph:
    graph = new_graph()
    add_record(graph, to_record(outcome), None if isinstance(outcome, Refused) else outcome.dossier)
    return graph


def dossier_node(graph: Graph, dossier: Dossier) -> URIRef:
    """The digest in its IRI keeps two dossiers of one name apart."""
    subject = node("dossier", dossier.id, data_digest(dossier.to_data())[:12])
    add_dossier(graph, dossier, subject)
    return describe(graph, subject, a=PROV.Entity)


def add_record(graph: Graph, record: Json, dossier: Dossier | None) -> None:
    identity = {key: record.get(key) for key in ("digests", "strict", "errors")}
    subject = node("assessment", record["dossier"], data_digest(identity)[:12])
    messages = [each["message"] for each in (*record.get("errors", ()), *record["warnings"])]
    describe(
        graph,
        subject,
        a=[GKB.Assessment, PROV.Activity],
        dossierId=record["dossier"],
        status=record["status"],
        message=messages,
    )
    if record["status"] == "invalid":
        return
    standard, stated = record["standard"], dossier_node(graph, dossier) if dossier else None

    def step(key: str) -> URIRef:
        return URIRef(f"{subject}:{node('step', *key.split(':')).split(':', 3)[3]}")

    def facts(names: list[str]) -> list[URIRef]:
        return [node("fact", standard, name) for name in names]

    describe(
        graph,
        subject,
        standard=node("standard", standard),
        dossier=stated,
        used=[stated, node("standard", standard)],
        engine=record["engine"],
        rulesDigest=record["digests"]["rules"],
        missing=facts(record["missing"]),
        verdict=[step(f"check:{each['id']}") for each in record["checks"]],
    )
    for key, proof in record["proof"].items():
        entry = URIRef(f"{stated}:{key.partition(':')[2]}") if stated and proof["rule"] == "given" else None
        describe(
            graph,
            step(key),
            a=[GKB.Conclusion, PROV.Entity],
            wasGeneratedBy=subject,
            wasDerivedFrom=[*map(step, proof.get("premises", ())), entry and describe(graph, entry, a=PROV.Entity)],
            rule=proof["rule"],
            clause=proof.get("clause"),
            concluded=proof.get("conclusion"),
            place=proof.get("place"),
        )
    for check in record["checks"]:
        describe(
            graph,
            step(f"check:{check['id']}"),
            a=GKB.Verdict,
            check=node("check", standard, check["id"]),
            status=check["status"],
            missing=facts(check["missing"]),
            message=[each["message"] for each in check.get("reasons", ())],
            reading=[node("reading", standard, each) for each in check.get("readings", ())],
            grade=check.get("grade", {}).get("reached"),
            **_figures(check),
        )


def _figures(check: Json) -> dict[str, object]:
    if check["unit"] is None:
        return {}
    bounds = {side: _number(figure) for side, figure in (check["limit"] or {}).items() if side in ("min", "max")}
    found: dict[str, object] = {"unit": check["unit"], **bounds}
    if check["value"] is not None:
        found["value"] = value = _number(check["value"])
        if "margin" in check:
            margin, nearest = _number(check["margin"]), min(bounds.values(), key=lambda bound: abs(bound - value))
            found |= {"margin": _signed(margin), "relativeMargin": _signed(margin / abs(nearest)) if nearest else None}
    return found


def _number(text: str) -> Fraction:
    number = Decimal(text)
    if abs(number.adjusted()) > limits.RESULT_BITS:
        raise ValueError(text)
    return Fraction(number)


def _signed(margin: Fraction) -> Fraction:
    """A margin too small for 18 places still shows which side of the limit it is on."""
    least = Fraction(1, 10**PLACES)
    return margin if not margin or abs(margin) > least else least if margin > 0 else -least
