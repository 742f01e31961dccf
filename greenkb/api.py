"""The public API: plain frozen values, kept apart from the internals so that those are free to change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from greenkb.assessment import results
from greenkb.assessment.assess import Assessor
from greenkb.assessment.record import to_record
from greenkb.base.problems import Place
from greenkb.base.problems import Problem as Problem
from greenkb.base.problems import Refusal as Refusal
from greenkb.catalog.catalog import Catalog
from greenkb.reading.tree import Raw, from_data
from greenkb.terminal.terminal import Terminal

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


@dataclass(frozen=True, slots=True)
class Assessment:
    standard: str
    dossier: str
    status: Status
    engine: str
    checks: Mapping[str, Check] = field(repr=False)
    missing: tuple[str, ...]
    warnings: tuple[Problem, ...]
    _proof: results.Assessment = field(repr=False, compare=False)

    def why(self, check: str | None = None, lang: Literal["zh", "en"] = "en") -> str:
        """The proof of one check, or of all that did not pass, as `greenkb why` prints it."""
        return Terminal(lang).why(self._proof, check, {})

    def to_json(self, lang: Literal["zh", "en"] = "en") -> dict[str, Any]:
        """The result as `greenkb assess --format json` gives it."""
        return to_record(self._proof, lang)


def assess(
    dossier: str | PathLike[str] | Mapping[str, object],
    *,
    rules: Folders = (),
    strict: bool = False,
    engine: Literal["durable", "portable"] | None = None,
) -> Assessment:
    """Assess a dossier file, or a mapping with the same keys. Raises Refusal with every fault of bad input."""
    assessor = Assessor(_catalog(rules), strict, engine)
    if isinstance(dossier, Mapping):
        done = assessor.assess(Raw(from_data(dossier, Place("<data>")), "dossier"))
    else:
        done = assessor.one(Path(dossier))
    checks = {
        c.id: Check(
            c.id,
            c.definition.kind,
            c.status,
            c.value,
            c.unit,
            c.limits,
            c.margin,
            c.grade,
            c.clause,
            c.missing,
            c.reasons,
        )
        for c in done.checks
    }
    return Assessment(done.standard.id, done.id, done.status, done.engine, checks, done.missing, done.warnings, done)


def standards(*, rules: Folders = ()) -> list[str]:
    """The ids of the standards."""
    return _catalog(rules).ids()


def query(
    sparql: str, *, parameters: Mapping[str, str] | None = None, results: Iterable[Assessment] = (), rules: Folders = ()
) -> list[dict[str, object]] | bool:
    """Run a SELECT or ASK query, given as text or by name, over the standards and any `results`."""
    from greenkb.knowledge.asking import ask_for_values  # rdflib's SPARQL engine is slow to import

    return ask_for_values(sparql, parameters or {}, [each._proof for each in results], _catalog(rules))


def _catalog(rules: Folders) -> Catalog:
    return Catalog(map(Path, [rules] if isinstance(rules, str | PathLike) else rules))
