"""Replay a stored result, and say whether it still holds or what differs."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal

from greenkb.assessment.assess import Assessor
from greenkb.assessment.record import FORMAT, Json, data_digest, to_record
from greenkb.base import limits
from greenkb.base.files import decode, open_input, read_bytes
from greenkb.base.problems import Place, Refusal, refuse
from greenkb.base.text import Text
from greenkb.catalog.catalog import Catalog
from greenkb.reading.tree import Raw, from_data

# What a replay cannot or need not reproduce: the wording, where the file was, and the base period's figures.
_NOT_COMPARED = {"engine", "label", "notes", "warnings", "reasons", "place", "base", "digests", "input"}


@dataclass(frozen=True, slots=True)
class Verification:
    """`differs` says which of the two changed; a change of rules with no `differences` leaves every verdict standing."""

    dossier: str
    differs: tuple[Literal["record", "rules"], ...]
    differences: tuple[Text, ...]
    was_refused: bool = False

    @property
    def holds(self) -> bool:
        return not self.differs


def verify_file(path: Path, catalog: Catalog) -> Iterator[Verification]:
    count = 0
    for count, (record, place) in enumerate(stored_records(path), 1):  # noqa: B007
        yield verify_record(record, catalog, place)
    if not count:
        raise not_a_result(Place(str(path)))


def stored_records(path: Path) -> Iterator[tuple[Any, Place]]:
    """The results of a JSON or JSON Lines file."""
    place = Place(str(path))
    try:
        if path.suffix.lower() != ".jsonl":
            data = json.loads(decode(read_bytes(path, limits.WORKBOOK_BYTES), str(path)))
            yield from ((record, place) for record in (data if isinstance(data, list) else [data]))
            return
        with open_input(path, limits.RESULTS_BYTES) as stream:
            for number, line in enumerate(iter(partial(stream.readline, limits.TEXT_FILE_BYTES), b""), 1):
                place = Place(str(path), number)
                if line.strip():
                    yield json.loads(decode(line, str(path))), place
    except (ValueError, RecursionError):
        raise not_a_result(place) from None


def verify_record(record: Any, catalog: Catalog, place: Place) -> Verification:
    if not isinstance(record, dict) or not all(isinstance(record.get(key), dict) for key in ("input", "digests")):
        if isinstance(record, dict) and record.get("status") == "invalid":
            return Verification(str(record.get("dossier")), (), (), was_refused=True)
        raise not_a_result(place)
    if record.get("format") != FORMAT:
        message = Text("无法识别结果的格式版本 {}。", "The result's format, {}, is unknown.").format(
            record.get("format")
        )
        raise refuse("format", message, Text("请升级 greenkb。", "Upgrade greenkb."), place)
    altered = data_digest(record["input"]) != record["digests"].get("dossier")
    differences = [Text("记录中的数据与其摘要不符。", "The recorded facts do not match their digest.")] * altered
    rules_differ = catalog.get(str(record["input"].get("standard")), place).digest != record["digests"].get("rules")
    try:
        raw = Raw(from_data(record["input"], place), str(record.get("dossier")))
        replayed = to_record(Assessor(catalog, strict=record.get("strict") is True).assess(raw))
        differences += _differences(_by_id(record), _by_id(replayed), ())
    except Refusal as refusal:
        differences += [
            Text("现在不予受理：{}", "It is now refused: {}").format(each.message) for each in refusal.problems
        ]
    differs: tuple[Literal["record", "rules"], ...] = (
        ("record",) if altered or (differences and not rules_differ) else ()
    )
    return Verification(
        str(record.get("dossier")), (*differs, "rules") if rules_differ else differs, tuple(differences)
    )


def _by_id(record: Json) -> Json:
    checks = record.get("checks")
    if not isinstance(checks, list) or not all(isinstance(each, dict) for each in checks):
        return record
    by_id = {str(each.get("id")): each for each in checks}
    return {**record, "checks": by_id} if len(by_id) == len(checks) else record


def _differences(stored: object, replayed: object, path: tuple[str, ...]) -> Iterator[Text]:
    if isinstance(stored, dict) and isinstance(replayed, dict):
        for key in dict.fromkeys((*replayed, *stored)):
            if key not in _NOT_COMPARED or path == ("checks",):
                yield from _differences(stored.get(key), replayed.get(key), (*path, key))
    elif stored != replayed:
        was, now = (json.dumps(each, ensure_ascii=False)[:80] for each in (stored, replayed))
        yield Text("{}：记录为 {}，重算为 {}", "{}: recorded {}, replayed {}").format(".".join(path), was, now)


def not_a_result(place: Place) -> Refusal:
    mend = Text("请用 greenkb assess --format json 生成。", "`greenkb assess --format json` writes one.")
    return refuse(
        "not-a-result", Text("这不是 greenkb 的 JSON 结果。", "This is not a JSON result of greenkb."), mend, place
    )
