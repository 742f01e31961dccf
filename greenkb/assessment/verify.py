"""Replay a stored result, and say whether it still holds or what differs."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from msgspec import UNSET, Struct

from greenkb.assessment import wording
from greenkb.assessment.assess import assess_dossier
from greenkb.assessment.diagnostics import NotAResult, StoredDoubt
from greenkb.assessment.recording import result_of
from greenkb.assessment.result import CheckResult, RefusedResult, Reported, Result
from greenkb.assessment.result_json import data_digest, plain_data, stored_results
from greenkb.base.problems import Place, Refusal
from greenkb.base.text import Text
from greenkb.catalog.catalog import Catalog, PinnedCatalog
from greenkb.catalog.released import released_standard
from greenkb.dossier.binding import bind
from greenkb.dossier.diagnostics import CarriedDoubt
from greenkb.dossier.dossier import Dossier
from greenkb.engine.conclusions import Strictness
from greenkb.model.editions import reference_to
from greenkb.model.standard import Standard
from greenkb.reading.tree import Raw, from_data

Cause = Literal["record", "rules", "release"]
# What a replay cannot or need not reproduce: the wording, where the file was, and the base period's figures.
_NOT_COMPARED = frozenset({"engine", "label", "notes", "warnings", "reasons", "place", "base", "digests", "input"})
# What the first release did not record, or listed by a looser rule.
_SINCE_DOUBTS = frozenset({"all_evidence", "confirmations", "missing_evidence", "ends", "row"})
_SHOWN = 80  # characters of a value that differs


@dataclass(frozen=True, slots=True)
class Verification:
    """`differs` says what changed; a change of rules with no `differences` leaves every verdict standing."""

    dossier: str
    differs: tuple[Cause, ...]
    differences: tuple[Text, ...]
    was_refused: bool = False
    by_released_rules: bool = False  # it was replayed on the rules of an earlier release, which made it

    @property
    def holds(self) -> bool:
        return not self.differs


def verify_file(path: Path, catalog: Catalog) -> Iterator[Verification]:
    is_empty = True
    for stored, place in stored_results(path):
        is_empty = False
        if isinstance(stored, RefusedResult):
            yield Verification(stored.dossier, differs=(), differences=(), was_refused=True)
        else:
            yield verify_result(stored, catalog, place)
    if is_empty:
        raise NotAResult().refusal(Place(str(path)))


def verify_result(stored: Result, catalog: Catalog, place: Place) -> Verification:
    is_altered = data_digest(stored.input) != stored.digests.dossier
    causes: list[Cause] = []
    differences = []
    if is_altered:
        causes.append("record")
        differences.append(wording.DIGEST_DIFFERS)
    released = None
    if catalog.get(reference_to(stored.standard, stored.edition or ""), place).digest != stored.digests.rules:
        released = _released_rules(stored, catalog)
        if released is None:
            causes.append("rules")
        else:
            catalog = PinnedCatalog(catalog, [released], released)
    other_cause: Cause = "record"
    try:
        replayed = _replayed(stored, catalog, place)
        differences += _result_differences(stored, replayed)
        if _is_questioned_since(stored, replayed):
            other_cause = "release"
    except Refusal as refusal:
        differences += [wording.NOW_REFUSED.format(message=problem.message) for problem in refusal.problems]
    if differences and not causes:
        causes.append(other_cause)
    return Verification(stored.dossier, tuple(causes), tuple(differences), by_released_rules=released is not None)


def _released_rules(stored: Result, catalog: Catalog) -> Standard | None:
    """Someone who gives rules of their own for the standard is asking about those."""
    if catalog.replaces_bundled(stored.standard):
        return None
    return released_standard(stored.standard, stored.digests.rules)


def _is_questioned_since(stored: Result, replayed: Result) -> bool:
    """Whether a pass from before figures were questioned is one that is held back today."""
    return stored.all_evidence is UNSET and stored.status == "pass" and replayed.status == "undetermined"


def stored_dossier(stored: Result, catalog: Catalog, place: Place) -> Dossier:
    """The facts of a result, bound to today's rules."""
    return bind(Raw(from_data(stored.input, place), stored.dossier), catalog)


def _replayed(stored: Result, catalog: Catalog, place: Place) -> Result:
    dossier = stored_dossier(stored, catalog, place)
    strictness = Strictness(strict=stored.strict, all_evidence=stored.all_evidence is True)
    assessment = assess_dossier(dossier, strictness)
    # A doubt about the file itself, or about a period that had not yet ended, cannot be found again.
    found = {(doubt.code, doubt.fact) for doubt in assessment.doubts}
    carried = []
    for doubt in stored.doubts:
        if (doubt.code, doubt.fact) not in found:
            carried.append(StoredDoubt(text=doubt.message).problem(fact=doubt.fact))
    if carried and stored.strict:
        assessment = assess_dossier(replace(dossier, warnings=tuple(carried)), strictness)
    return result_of(assessment)


def _result_differences(stored: Result, replayed: Result) -> Iterator[Text]:
    skipped = _NOT_COMPARED
    if stored.all_evidence is UNSET:
        skipped |= _SINCE_DOUBTS
    else:
        yield from _dropped_doubts(stored, replayed)
    yield from _differences(stored, replayed, (), skipped)


def _dropped_doubts(stored: Result, replayed: Result) -> Iterator[Text]:
    recorded = {(doubt.code, doubt.fact) for doubt in stored.doubts}
    for doubt in replayed.doubts:
        if doubt.code not in (StoredDoubt.code, CarriedDoubt.code) and (doubt.code, doubt.fact) not in recorded:
            yield _difference(("warnings",), None, f"{doubt.code}: {doubt.fact}")


def _differences(stored: object, replayed: object, path: tuple[str, ...], skipped: frozenset[str]) -> Iterator[Text]:
    if isinstance(stored, Struct) and isinstance(replayed, Struct):
        for name in stored.__struct_fields__:
            if name not in skipped:
                yield from _differences(getattr(stored, name), getattr(replayed, name), (*path, name), skipped)
    elif isinstance(stored, dict) and isinstance(replayed, dict):
        for key in {**replayed, **stored}:
            yield from _differences(stored.get(key), replayed.get(key), (*path, key), skipped)
    elif path in (("checks",), ("reported",)) and isinstance(stored, tuple) and isinstance(replayed, tuple):
        yield from _differences(_by_id(stored), _by_id(replayed), path, skipped)
    elif stored != replayed:
        yield _difference(path, stored, replayed)


def _by_id(entries: Sequence[CheckResult | Reported]) -> dict[str, object]:
    """An id that is repeated gets a key of its own, and so shows as a difference."""
    by_id: dict[str, object] = {}
    for position, entry in enumerate(entries, 1):
        if entry.id in by_id:
            by_id[f"{entry.id}#{position}"] = entry
        else:
            by_id[entry.id] = entry
    return by_id


def _difference(path: tuple[str, ...], stored: object, replayed: object) -> Text:
    was, now = (json.dumps(plain_data(each), ensure_ascii=False)[:_SHOWN] for each in (stored, replayed))
    return wording.DIFFERENCE.format(path=".".join(path), recorded=was, replayed=now)
