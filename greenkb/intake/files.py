"""Read any dossier file. The content decides its format where the name could mislead."""

import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import Path, PurePath
from typing import BinaryIO, NamedTuple

from greenkb.base import limits
from greenkb.base.files import decode, open_input
from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import Text
from greenkb.catalog.catalog import Catalog
from greenkb.reading.csv_reader import read_csv
from greenkb.reading.json_reader import read_json
from greenkb.reading.layout import from_sheets
from greenkb.reading.tree import Entries, Items, Raw, Scalar, Tree, is_blank

WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how xlsx and xls files begin
TABLES = (".csv", ".tsv", ".txt")
RDF = (".ttl", ".nt", ".jsonld")
SUFFIXES = (".yaml", ".yml", ".json", ".jsonl", ".xlsx", ".xlsm", ".xls", ".csv", ".tsv", *RDF)


class Unreadable(NamedTuple):
    """A file, or the rest of one, that gave no dossier."""

    default_id: str
    refusal: Refusal


def read_files(paths: Iterable[Path], catalog: Catalog) -> Iterator[Raw | Unreadable]:
    return (raw for path in paths for raw in read_file(path, catalog))


def read_file(path: Path, catalog: Catalog) -> Iterator[Raw | Unreadable]:
    """The dossiers of a file, one at a time, so that a long table is never in memory whole."""
    try:
        with open_input(path, limits.TABLE_FILE_BYTES) as stream:
            # A pipe cannot be read twice, which finding its encoding needs.
            yield from read_stream(
                stream if path.is_file() else BytesIO(stream.read(limits.TEXT_FILE_BYTES + 1)), str(path), catalog
            )
    except Refusal as refusal:
        yield Unreadable(path.stem, refusal)


def read_stream(stream: BinaryIO, file: str, catalog: Catalog) -> Iterator[Raw]:
    name = PurePath(file)
    mark = stream.read(4)
    stream.seek(0)
    if mark in WORKBOOK_MARKS:
        from greenkb.reading.workbook_reader import read_workbook

        found = from_sheets(read_workbook(_whole(stream, limits.WORKBOOK_BYTES, file), file), name.stem)
    elif name.suffix.lower() in (*TABLES, ".xls", ".xlsx"):
        found = from_sheets([("", read_csv(stream, file))], name.stem)
    elif name.suffix.lower() == ".jsonl":
        lines = enumerate(iter(lambda: stream.readline(limits.TEXT_FILE_BYTES), b""), 1)
        trees = ((n, read_json(decode(line, file).rstrip(), file, n)) for n, line in lines if line.strip())
        found = (_raw(tree, f"{name.stem}-{number}") for number, tree in trees)
    else:
        found = _from_text(decode(_whole(stream, limits.TEXT_FILE_BYTES, file), file), file, catalog)
    first = next(found, None)
    if first is None:
        mend = Text(
            "表格需要表头“项目、数值、单位”或“standard、id、…”；可用 greenkb template 生成空白档案。",
            "A table needs the header `fact, value, unit` or `standard, id, …`. `greenkb template` writes an empty dossier.",
        )
        raise refuse("no-dossier", Text("文件中没有找到档案。", "The file holds no dossier."), mend, Place(file))
    yield first
    yield from found


def _whole(stream: BinaryIO, most: int, file: str) -> bytes:
    data = stream.read(most + 1)
    if len(data) > most:
        raise limits.exceeded(Text("文件大小", "The file's size"), most, Place(file))
    return data


def _from_text(text: str, file: str, catalog: Catalog) -> Iterator[Raw]:
    name = PurePath(file)
    suffix = name.suffix.lower()
    if suffix in RDF or (suffix == ".json" and re.search(r'"@(context|id|graph)"\s*:', text)):
        from greenkb.intake.rdf_dossier import read_rdf  # rdflib is slow to import

        trees = read_rdf(text, file, suffix not in (".ttl", ".nt"), catalog)
    elif suffix == ".json" and text.strip():
        tree = read_json(text, file)
        trees = list(tree.items) if isinstance(tree, Items) else [tree]
    else:
        from greenkb.reading.yaml_reader import read_yaml

        trees = [tree for tree in read_yaml(text, file) if isinstance(tree, Entries) or not is_blank(tree)]
    for number, tree in enumerate(trees, 1):
        yield _raw(tree, name.stem if len(trees) == 1 else f"{name.stem}-{number}")


def _raw(tree: Tree, default_id: str) -> Raw:
    """A stored result stands for the dossier that it records."""
    keys = {word.text: value for word, value in tree.pairs} if isinstance(tree, Entries) else {}
    if "checks" not in keys or "input" not in keys:
        return Raw(tree, default_id)
    message = Text(
        "这份结果当时用了 --strict；重新评价时须再次指定。",
        "This result was made with --strict, which a new assessment must be given again.",
    )
    was_strict = isinstance(strict := keys.get("strict"), Scalar) and strict.text == "yes"
    return Raw(keys["input"], default_id, problems=[Problem("was-strict", message, severity="warning")] * was_strict)
