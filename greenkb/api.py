"""The public API: plain frozen values, kept apart from the internals so that those are free to change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, Literal, cast

from greenkb.assessment import assessment
from greenkb.assessment.assess import Assessor
from greenkb.assessment.judged import JudgedCheck
from greenkb.assessment.recording import result_of
from greenkb.assessment.result_json import plain_data
from greenkb.base.problems import Place
from greenkb.base.problems import Problem as Problem
from greenkb.base.problems import Refusal as Refusal
from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.engine.conclusions import Strictness
from greenkb.explain.view import ResultView
from greenkb.reading.tree import Raw, from_data
from greenkb.terminal.terminal import Terminal
from greenkb.terminal.verdicts import why_text

Status = Literal["pass", "fail", "undetermined", "not_applicable"]
Folders = str | PathLike[str] | Iterable[str | PathLike[str]]


@dataclass(frozen=True, slots=True)
class Check:
    """One indicator, requirement or piece of advice. Figures are exact, in `unit`."""

    id: str
    kind: Literal["indicator", "requirement", "advice"]
    status: Status
    value: Fraction | str | None
    unit: str | None
    limits: tuple[tuple[str, Fraction], ...]
    margin: Fraction | None
    grade: str | None
    clause: str
    missing: tuple[str, ...]
    reasons: tuple[Problem, ...]
    doubts: tuple[Problem, ...] = ()


@dataclass(frozen=True, slots=True)
class Assessment:
    standard: str
    dossier: str
    status: Status
    engine: str
    checks: Mapping[str, Check] = field(repr=False)
    missing: tuple[str, ...]
    warnings: tuple[Problem, ...]
    _proof: assessment.Assessment = field(repr=False, compare=False)

    @property
    def doubts(self) -> tuple[Problem, ...]:
        """The warnings that are open doubts. Each has its `fact` and the `checks` that rest on it."""
        return self._proof.doubts

    @property
    def confirmations(self) -> Mapping[str, str]:
        """The reason that the dossier gives under `confirmed`, by fact."""
        return {each.fact: each.reason for each in self._proof.confirmations}

    def why(self, check: str | None = None, lang: Literal["zh", "en"] = "en") -> str:
        """The proof of one check, or of all that did not pass, as `greenkb why` prints it."""
        return why_text(ResultView.of(self._proof, lang), check, Terminal(lang))

    def to_json(self, lang: Literal["zh", "en"] = "en") -> dict[str, Any]:
        """The result as `greenkb assess --format json` gives it."""
        return cast(dict[str, Any], plain_data(result_of(self._proof, lang)))


def assess(
    dossier: str | PathLike[str] | Mapping[str, object],
    *,
    rules: Folders = (),
    strict: bool = False,
    all_evidence: bool = False,
    engine: Literal["durable", "portable"] | None = None,
) -> Assessment:
    """Assess a dossier file, or a mapping with the same keys. Raises Refusal with every fault of bad input."""
    assessor = Assessor(_catalog(rules), Strictness(strict=strict, all_evidence=all_evidence), engine)
    if isinstance(dossier, Mapping):
        done = assessor.assess(Raw(from_data(dossier, Place("<data>")), "dossier"))
    else:
        done = assessor.one(Path(dossier))
    checks = {check.id: _public_check(check, done.doubts) for check in done.checks}
    return Assessment(
        standard=done.standard.id,
        dossier=done.id,
        status=done.status,
        engine=done.engine,
        checks=checks,
        missing=done.missing,
        warnings=done.warnings,
        _proof=done,
    )


def standards(*, rules: Folders = ()) -> list[str]:
    """The ids of the standards."""
    return _catalog(rules).ids()


def query(
    sparql: str,
    *,
    parameters: Mapping[str, str] | None = None,
    results: Iterable[Assessment] = (),
    rules: Folders = (),
    lang: Lang = "en",
) -> list[dict[str, object]] | bool:
    """Run a SELECT or ASK query, given as text or by name, over the standards and any `results`.

    `lang` is the language of a named query's labels and wording.
    """
    from greenkb.knowledge.python_values import ask_for_values  # few programs need it

    return ask_for_values(sparql, parameters or {}, [each._proof for each in results], _catalog(rules).all(), lang)


def _public_check(check: JudgedCheck, doubts: Iterable[Problem]) -> Check:
    comparators = [limit.comparator.value for limit in check.limits]
    return Check(
        id=check.id,
        kind=check.definition.kind,
        status=check.status,
        value=check.value,
        unit=check.unit,
        limits=tuple(zip(comparators, check.figures, strict=True)),
        margin=check.margin,
        grade=check.grade,
        clause=check.clause,
        missing=check.judgement.missing,
        reasons=check.judgement.reasons,
        doubts=tuple(doubt for doubt in doubts if check.id in doubt.checks),
    )


def _catalog(rules: Folders) -> Catalog:
    if isinstance(rules, str | PathLike):
        return Catalog([Path(rules)])
    return Catalog(map(Path, rules))
