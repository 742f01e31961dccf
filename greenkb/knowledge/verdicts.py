"""Results as RDF, with their proofs in PROV-O.

The triples are made from the Result alone, so that a stored one gives the verdicts that it was stored with, whatever
the rules say today.

Most steps and verdicts recur from one dossier to the next. So they are written of a stand-in for the assessment, and
kept; the assessment's own IRI takes its place at the end.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.proof import StoredKey
from greenkb.assessment.recording import recorded
from greenkb.assessment.result import CheckResult, RefusedResult, Result, number
from greenkb.assessment.result_json import data_digest, plain_data
from greenkb.dossier.dossier import Dossier
from greenkb.engine.conclusions import GIVEN, Key, Topic
from greenkb.explain.rows import relative_margin
from greenkb.knowledge.dossier_triples import DIGEST_LENGTH, add_dossier
from greenkb.knowledge.score_triples import add_level_scores
from greenkb.knowledge.triples import (
    GKB,
    PLACES,
    PROV,
    TYPE,
    RdfTerm,
    Reach,
    Turtle,
    child,
    decimal,
    decimal_as_written,
    describe,
    node,
)
from greenkb.model.editions import reference_to

_STAND_IN = "<\0"  # no text has it, because control characters are escaped
_ASSESSMENT = RdfTerm(f"{_STAND_IN}>")
_LEAST_MARGIN = Fraction(1, 10**PLACES)
# The properties and classes of a proof's steps. A query that names none of them is spared the proof.
_OF_PROOFS = (TYPE, GKB.Conclusion, "prov:", GKB.rule, GKB.clause, GKB.concluded, GKB.unrounded, GKB.place)
_OF_FIGURES = (GKB.unit, GKB.value, GKB.margin, GKB.relativeMargin, GKB.min, GKB.max)


def outcome_turtle(outcome: Outcome, base: Assessment | None = None) -> str:
    """The statements of one outcome, to follow `triples.HEADER`."""
    graph = Turtle()
    if isinstance(outcome, Refused):
        add_result(graph, recorded(outcome), None)
    else:
        add_result(graph, recorded(outcome, base=base), outcome.dossier)
    return graph.text() + "\n"


def add_result(graph: Turtle, result: Result | RefusedResult, dossier: Dossier | None) -> RdfTerm:
    """Gives the assessment's node. `dossier` has the facts of the result, if today's rules still read them."""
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
        return subject
    stated = None
    if dossier:
        stated = add_dossier(graph, dossier)
    of_stand_in = Turtle(graph.reach)
    _ResultWriter(of_stand_in, result).write(stated)
    graph.statements.append(of_stand_in.text().replace(_STAND_IN, subject.removesuffix(">")))
    return subject


def label_doubts(graph: Turtle, subject: RdfTerm, result: Result, assessment: Assessment) -> None:
    """A result words its doubts in one language, and a query may be asked in either."""
    wordings = {}
    for warning in assessment.warnings:
        wordings[warning.message.zh] = wordings[warning.message.en] = warning.message
    for position, doubt in enumerate(result.doubts, 1):
        describe(graph, child(subject, "doubt", str(position)), label=wordings.get(doubt.message))


def _identity(result: Result | RefusedResult) -> str:
    """Two assessments of one dossier differ by their rules or their options."""
    identity: dict[str, object] = {"digests": None, "strict": None, "errors": None}
    if isinstance(result, RefusedResult):
        identity["errors"] = plain_data(result.errors)
    else:
        identity.update(digests=plain_data(result.digests), strict=result.strict)
        if result.all_evidence is True:
            identity["all_evidence"] = True
    return data_digest(identity)[:DIGEST_LENGTH]


class _ResultWriter:
    def __init__(self, graph: Turtle, result: Result) -> None:
        self._graph, self._result = graph, result

    def write(self, stated: RdfTerm | None) -> None:
        result, standard = self._result, node("standard", self._result.standard)
        describe(
            self._graph,
            _ASSESSMENT,
            standard=standard,
            dossier=stated,
            used=[stated, standard],
            engine=result.engine,
            strict=result.strict,
            allEvidence=result.all_evidence is True,
            rulesDigest=result.digests.rules,
            edition=result.edition or None,
            missing=_facts(result.standard, result.missing),
            verdict=[_verdict(check.id) for check in result.checks],
            doubtCount=len(result.doubts),
        )
        self._write_checks()
        self._write_doubts()
        self._write_confirmations()
        if self._graph.reach.includes_any(_OF_PROOFS):
            self._write_proof(stated)

    def _write_checks(self) -> None:
        graph, standard = self._graph, self._result.standard
        with_figures = graph.reach.includes_any(_OF_FIGURES)
        for check in self._result.checks:
            verdict = _verdict(check.id)
            graph.statements.append(_verdict_text(standard, check.id, check.status, check.readings, graph.reach))
            if check.missing or check.waiver or check.reasons:
                messages = [check.waiver, *(reason.message for reason in check.reasons)]
                describe(graph, verdict, missing=_facts(standard, check.missing), message=messages)
            if check.failing:
                describe(graph, verdict, failingRecord=list(check.failing))
            _add_grades(graph, verdict, check, standard)
            if with_figures and check.unit is not None:
                _add_figures(graph, verdict, check)

    def _write_proof(self, stated: RdfTerm | None) -> None:
        graph = self._graph
        for key, step in self._result.proof.items():
            graph.statements.append(_step_text(key, step.rule, step.premises, step.clause, graph.reach))
            if step.conclusion:
                graph.add(_step(key), GKB.concluded, step.conclusion)
            if step.unrounded:
                graph.add(_step(key), GKB.unrounded, step.unrounded)
            if step.place:
                graph.add(_step(key), GKB.place, step.place)
            if stated and step.rule == GIVEN.rule:
                graph.add(_step(key), PROV.wasDerivedFrom, child(stated, *StoredKey.read(key).names))

    def _write_doubts(self) -> None:
        for position, doubt in enumerate(self._result.doubts, 1):
            subject = child(_ASSESSMENT, "doubt", str(position))
            about = self._about(doubt.fact)
            describe(self._graph, subject, a=GKB.Doubt, code=doubt.code, about=about, message=doubt.message)
            for owner in (_ASSESSMENT, *map(_verdict, doubt.checks or ())):
                describe(self._graph, owner, doubt=subject)

    def _write_confirmations(self) -> None:
        for position, confirmation in enumerate(self._result.confirmations, 1):
            subject = child(_ASSESSMENT, "confirmation", str(position))
            about = self._about(confirmation.fact)
            describe(self._graph, subject, a=GKB.Confirmation, about=about, reason=confirmation.reason)
            describe(self._graph, _ASSESSMENT, confirmation=subject)

    def _about(self, name: str) -> RdfTerm | None:
        """The fact's node. The period is no fact of a standard, and has none."""
        if str(Key(Topic.FACT, name)) not in self._result.proof:
            return None
        return node("fact", self._result.standard, name)


@lru_cache(maxsize=16384)
def _step(key: str) -> RdfTerm:
    topic, names = StoredKey.read(key)
    return child(_ASSESSMENT, topic, *names)


@lru_cache(maxsize=16384)
def _verdict(check: str) -> RdfTerm:
    return _step(str(Key(Topic.CHECK, check)))


def _facts(standard: str, names: Iterable[str]) -> list[RdfTerm]:
    return [node("fact", standard, name) for name in names]


@lru_cache(maxsize=16384)
def _step_text(key: str, rule: str, premises: tuple[str, ...] | None, clause: str | None, reach: Reach) -> str:
    """The part of a step that recurs."""
    graph = Turtle(reach)
    describe(
        graph,
        _step(key),
        a=[GKB.Conclusion, PROV.Entity],
        wasGeneratedBy=_ASSESSMENT,
        wasDerivedFrom=list(map(_step, premises or ())),
        rule=rule,
        clause=clause,
    )
    return graph.text()


@lru_cache(maxsize=16384)
def _verdict_text(standard: str, check: str, status: str, readings: tuple[str, ...], reach: Reach) -> str:
    """The part of a verdict that recurs."""
    graph = Turtle(reach)
    describe(
        graph,
        _verdict(check),
        a=GKB.Verdict,
        check=node("check", standard, check),
        status=status,
        reading=[node("reading", standard, reading) for reading in readings],
    )
    return graph.text()


def _add_grades(graph: Turtle, verdict: RdfTerm, check: CheckResult, standard: str) -> None:
    """The grade that it reaches, and the one that it asks of a standard that it rests on."""
    if check.grade:
        describe(graph, verdict, grade=check.grade.reached, gradeAtBest=check.grade.at_best)
        add_level_scores(graph, verdict, check, standard)
    other = check.rests_on
    if other:
        describe(graph, verdict, restsOn=reference_to(other.standard, other.edition), gradeAsked=other.grade)


def _add_figures(graph: Turtle, verdict: RdfTerm, check: CheckResult) -> None:
    least = most = None
    if check.limit:
        least, most = check.limit.min, check.limit.max
    describe(
        graph,
        verdict,
        unit=check.unit,
        value=_figure(check.value),
        min=_figure(least),
        max=_figure(most),
        margin=_margin(check.margin),
        relativeMargin=_signed(relative_margin(check)),
    )


def _has_few_places(figure: str) -> bool:
    return len(figure.partition(".")[2]) <= PLACES


def _figure(figure: str | None) -> RdfTerm | None:
    if figure is None:
        return None
    if _has_few_places(figure):
        return decimal_as_written(figure)
    return decimal(number(figure))


def _margin(figure: str | None) -> RdfTerm | None:
    if figure is None or _has_few_places(figure):
        return _figure(figure)
    return _signed(number(figure))


def _signed(margin: Fraction | None) -> RdfTerm | None:
    """A margin too small for 18 places still shows which side of the limit it is on."""
    if margin is None:
        return None
    written = decimal(margin)
    if written != "0.0" or not margin:
        return written
    if margin > 0:
        return decimal(_LEAST_MARGIN)
    return decimal(-_LEAST_MARGIN)
