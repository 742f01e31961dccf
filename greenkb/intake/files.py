"""Read any dossier file. The content decides its format where the name could mislead."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from io import BytesIO
from pathlib import Path, PurePath
from typing import BinaryIO, NamedTuple

from greenkb.base import limits
from greenkb.base.files import ZIP_MARK, decode, open_input, read_whole
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.catalog.catalog import Catalog
from greenkb.intake import kinds
from greenkb.intake.diagnostics import NoDossierInTable, NoDossierInText, NoDossierInZip, WasStrict
from greenkb.reading import file_wording
from greenkb.reading.json_reader import read_json
from greenkb.reading.layout import from_sheets
from greenkb.reading.table_files import is_workbook, read_sheets
from greenkb.reading.tree import Entries, Items, Raw, Scalar, Tree, is_blank

_JSON_LD_KEY = re.compile(r'"@(context|id|graph)"\s*:')


class Unreadable(NamedTuple):
    """A file, or the rest of one, that gave no dossier."""

    default_id: str
    refusal: Refusal


def read_files(paths: Iterable[Path], catalog: Catalog) -> Iterator[Raw | Unreadable]:
    for path in paths:
        yield from read_file(path, catalog)


def read_file(path: Path, catalog: Catalog) -> Iterator[Raw | Unreadable]:
    """The dossiers of a file, one at a time, so that a long table is never in memory whole."""
    try:
        with open_input(path, limits.TABLE_FILE_BYTES) as opened:
            stream = opened
            if not path.is_file():  # a pipe cannot be read twice, which finding its encoding needs
                stream = BytesIO(read_whole(opened, limits.TEXT_FILE_BYTES, str(path)))
            yield from _from_any_file(stream, str(path), catalog)
    except Refusal as refusal:
        yield Unreadable(path.stem, refusal)


def read_stream(stream: BinaryIO, file: str, catalog: Catalog) -> Iterator[Raw]:
    """The dossiers of an upload. What cannot be read is raised."""
    for raw in _from_any_file(stream, file, catalog):
        if isinstance(raw, Unreadable):
            raise raw.refusal
        yield raw


def with_warnings(raw: Raw | Unreadable, warnings: Sequence[Problem]) -> Raw | Unreadable:
    if not warnings:
        return raw
    if isinstance(raw, Unreadable):
        return raw._replace(refusal=Refusal([*raw.refusal.problems, *warnings]))
    return raw._replace(problems=[*raw.problems, *warnings])


def _from_any_file(stream: BinaryIO, file: str, catalog: Catalog) -> Iterator[Raw | Unreadable]:
    is_zip = stream.read(len(ZIP_MARK)) == ZIP_MARK
    stream.seek(0)
    suffix = PurePath(file).suffix.lower()
    if suffix == kinds.ZIP or (is_zip and suffix not in kinds.WORKBOOKS):
        from greenkb.intake.zips import is_office_document

        if not is_office_document(stream):
            return _from_zip(stream, file, catalog)
    return _from_one_file(stream, file, catalog)


def _from_zip(stream: BinaryIO, file: str, catalog: Catalog) -> Iterator[Raw | Unreadable]:
    """The first dossier carries the warnings about the files that are skipped."""
    from greenkb.intake.zips import DossierZip

    archive = DossierZip(stream, file)
    warnings = archive.skipped
    if not archive.members:
        suffixes = " ".join(each for each in kinds.SUFFIXES if each != kinds.ZIP)
        raise Refusal([NoDossierInZip(suffixes=suffixes).problem(Place(file)), *warnings])
    for name, member in archive.members:
        try:
            for raw in _from_one_file(BytesIO(archive.content(name, member)), name, catalog):
                yield with_warnings(raw, warnings)
                warnings = []
        except Refusal as refusal:
            yield with_warnings(Unreadable(PurePath(name).stem, refusal), warnings)
            warnings = []


def _from_one_file(stream: BinaryIO, file: str, catalog: Catalog) -> Iterator[Raw]:
    suffix = PurePath(file).suffix.lower()
    if suffix in (*kinds.CSV, *kinds.WORKBOOKS) or (suffix not in kinds.RDF and is_workbook(stream)):
        yield from _from_tables(stream, file)
        return
    if suffix == ".jsonl":
        raws = _from_json_lines(stream, file)
    else:
        raws = _from_text(decode(read_whole(stream, limits.TEXT_FILE_BYTES, file), file), file, catalog)
    first = next(raws, None)
    if first is None:
        raise NoDossierInText().refusal(Place(file))
    yield first
    yield from raws


def _from_tables(stream: BinaryIO, file: str) -> Iterator[Raw]:
    """Each dossier waits for the next, which shows where its rows end, and so which warnings are its own."""
    warnings: list[Problem] = []
    waiting: Raw | None = None
    fault: Refusal | None = None
    try:
        for raw in from_sheets(read_sheets(stream, file, warnings), PurePath(file).stem):
            if waiting is not None:
                yield _with_own_warnings(waiting, warnings, following=raw.tree.place)
            waiting = raw
    except Refusal as refusal:
        fault = refusal
    if waiting is None:
        fault = fault or NoDossierInTable().refusal(Place(file))
        raise Refusal([*fault.problems, *warnings])
    yield waiting._replace(problems=[*waiting.problems, *warnings])
    if fault is not None:
        raise fault


def _with_own_warnings(raw: Raw, warnings: list[Problem], following: Place) -> Raw:
    """Moves to `raw` the warnings about its sheets, down to the row of the `following` dossier."""
    if not warnings:
        return raw
    own, others = [], []
    for warning in warnings:
        place = warning.place
        is_further_down = place.sheet == following.sheet and place.line >= following.line
        if place.sheet in (raw.tree.place.sheet, *raw.sheets) and not is_further_down:
            own.append(warning)
        else:
            others.append(warning)
    warnings[:] = others
    return raw._replace(problems=[*raw.problems, *own])


def _from_json_lines(stream: BinaryIO, file: str) -> Iterator[Raw]:
    for number, line in enumerate(iter(partial(stream.readline, limits.TEXT_FILE_BYTES + 1), b""), 1):
        if len(line) > limits.TEXT_FILE_BYTES:
            raise limits.exceeded(file_wording.LINE_LENGTH, limits.TEXT_FILE_BYTES, Place(file, number))
        if line.strip():
            tree = read_json(decode(line, file).rstrip(), file, number)
            yield _raw(tree, f"{PurePath(file).stem}-{number}")


def _from_text(text: str, file: str, catalog: Catalog) -> Iterator[Raw]:
    stem = PurePath(file).stem
    trees = _trees_of_text(text, file, catalog)
    if len(trees) == 1:
        yield _raw(trees[0], stem)
        return
    for number, tree in enumerate(trees, 1):
        yield _raw(tree, f"{stem}-{number}")


def _trees_of_text(text: str, file: str, catalog: Catalog) -> Sequence[Tree]:
    """The readers of RDF and YAML are imported only when they are needed, because that is slow."""
    suffix = PurePath(file).suffix.lower()
    if suffix in kinds.RDF or (suffix == ".json" and _JSON_LD_KEY.search(text)):
        from greenkb.intake.rdf_dossier import read_rdf

        return read_rdf(text, file, is_json=suffix in (".json", ".jsonld"), catalog=catalog)
    if suffix == ".json" and text.strip():
        tree = read_json(text, file)
        if isinstance(tree, Items):
            return tree.items
        return [tree]
    from greenkb.reading.yaml_reader import read_yaml

    return [tree for tree in read_yaml(text, file) if isinstance(tree, Entries) or not is_blank(tree)]


def _raw(tree: Tree, default_id: str) -> Raw:
    """A stored result stands for the dossier that it records."""
    if not isinstance(tree, Entries):
        return Raw(tree, default_id)
    keys = {word.text: value for word, value in tree.pairs}
    if "checks" not in keys or "input" not in keys:
        return Raw(tree, default_id)
    strict = keys.get("strict")
    if isinstance(strict, Scalar) and strict.text == "yes":
        return Raw(keys["input"], default_id, problems=[WasStrict().problem()])
    return Raw(keys["input"], default_id)
