"""Results to and from JSON, by the schema in `result`."""

import json
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import msgspec

from greenkb.assessment import diagnostics
from greenkb.assessment.result import FORMAT, RefusedResult, Result
from greenkb.base import limits
from greenkb.base.files import decode, digest, open_input, read_bytes
from greenkb.base.problems import Place

_ENCODER = msgspec.json.Encoder()


def json_bytes(data: object, indented: bool = False) -> bytes:
    """A result, a list of them, or plain data."""
    try:
        encoded = _ENCODER.encode(data)
    except UnicodeEncodeError:  # half of a surrogate pair, as in a file's name that is not UTF-8
        text = json.dumps(msgspec.to_builtins(data), ensure_ascii=False, separators=(",", ":"))
        encoded = text.encode(errors="replace")
    if indented:
        return msgspec.json.format(encoded, indent=2)
    return encoded


def plain_data(result: object) -> Any:
    """What a program gets that reads the JSON."""
    return json.loads(json_bytes(result))


def data_digest(data: Mapping[str, object]) -> str:
    return digest(json.dumps(data, sort_keys=True, separators=(",", ":")))


def stored_results(path: Path) -> Iterator[tuple[Result | RefusedResult, Place]]:
    """The results of a JSON or JSON Lines file."""
    for data, place in stored_data(path):
        yield _typed(data, place), place


def stored_data(path: Path) -> Iterator[tuple[object, Place]]:
    """Each line of a JSON Lines file, each item of a JSON array, or the one value of any other JSON file."""
    if path.suffix.lower() == ".jsonl":
        with open_input(path, limits.RESULTS_BYTES) as stream:
            lines = iter(partial(stream.readline, limits.TEXT_FILE_BYTES), b"")
            for number, line in enumerate(lines, 1):
                if line.strip():
                    place = Place(str(path), number)
                    yield _parsed(line, place), place
        return
    place = Place(str(path))
    data = _parsed(read_bytes(path, limits.WORKBOOK_BYTES), place)
    if not isinstance(data, list):
        data = [data]
    for each in data:
        yield each, place


def looks_like_result(data: object) -> bool:
    return isinstance(data, dict) and "checks" in data


def _parsed(content: bytes, place: Place) -> object:
    try:
        return json.loads(decode(content, place.file))
    except (ValueError, RecursionError):
        raise diagnostics.NotAResult().refusal(place) from None


def _typed(data: object, place: Place) -> Result | RefusedResult:
    if not isinstance(data, dict) or "format" not in data:
        raise diagnostics.NotAResult().refusal(place)
    if data["format"] != FORMAT:
        raise diagnostics.UnknownFormat(number=data["format"]).refusal(place)
    try:
        if data.get("status") == "invalid":
            return msgspec.convert(data, RefusedResult)
        return msgspec.convert(data, Result)
    except (msgspec.ValidationError, UnicodeError) as fault:
        raise diagnostics.DamagedResult(fault=str(fault)).refusal(place) from None
