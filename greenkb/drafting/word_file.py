"""The paragraphs and table rows of a .docx file, with tracked changes accepted and struck text left out."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from itertools import groupby
from xml.etree.ElementTree import Element

from greenkb.base import limits
from greenkb.base.problems import Place, Refusal
from greenkb.drafting import wording
from greenkb.drafting.diagnostics import DamagedDocument
from greenkb.drafting.source import SourceCell, SourceLine, paragraph
from greenkb.reading.workbooks.xml_parts import attribute, local_name, root_of

_BODY = "word/document.xml"
_STYLES = "word/styles.xml"
_WRAPPERS = ("body", "sdt", "sdtContent", "customXml", "ins", "moveTo")
_NOT_SHOWN = ("del", "moveFrom", "pPr", "drawing", "pict", "AlternateContent", "rt")
_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "footnoteReference": "^*"}
_SYMBOL_FONT = {"A3": "≤", "B3": "≥", "3C": "<", "3E": ">", "B1": "±", "B4": "×", "6D": "μ", "B0": "°", "7E": "~"}
_UNKNOWN_SYMBOL = "\ufffd"
_SLIVER = 100  # twentieths of a point: a grid column so narrow only shows that two rows' borders miss each other
_MOST_COLUMNS = 63  # Word's own limit


def is_word_file(data: bytes) -> bool:
    try:
        return _BODY in zipfile.ZipFile(BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False


def word_lines(data: bytes, file: str) -> list[SourceLine]:
    archive = zipfile.ZipFile(BytesIO(data))
    if sum(part.file_size for part in archive.infolist() if part.filename in (_BODY, _STYLES)) > limits.WORKBOOK_BYTES:
        raise limits.exceeded(wording.UNPACKED_DOCUMENT, limits.WORKBOOK_BYTES, Place(file))
    try:
        document = root_of(archive.read(_BODY))
        if _STYLES in archive.namelist():
            _apply_styles(document, root_of(archive.read(_STYLES)))
        return list(_lines(document))
    except Refusal:
        raise
    except Exception:  # a damaged file makes the unpacker and the parser raise almost anything
        raise DamagedDocument().refusal(Place(file)) from None


def _apply_styles(document: Element, styles: Element) -> None:
    """Add to each run what its character style sets, since a style may raise or strike it. Its own settings come first."""
    settings = {attribute(style, "styleId"): style.findall("{*}rPr/*") for style in styles.findall("{*}style")}
    for own in document.findall(".//{*}r/{*}rPr"):
        own.extend(settings.get(_setting(own, "rStyle") or "", []))


def _lines(document: Element) -> Iterator[SourceLine]:
    tables = 0
    for block in _children(document, "p", "tbl"):
        if local_name(block.tag) == "tbl":
            tables += 1
            yield from _rows(block, tables)
        else:
            yield paragraph(_paragraph_text(block), where="text")


def _children(parent: Element, *names: str) -> Iterator[Element]:
    """The children with these names, also those inside content controls and tracked insertions."""
    for child in parent:
        if local_name(child.tag) in names:
            yield child
        elif local_name(child.tag) in _WRAPPERS:
            yield from _children(child, *names)


def _setting(element: Element, path: str) -> str | None:
    """The value of a property such as `tcPr/gridSpan`: empty if it has none, and None if it is not set."""
    found = element.find("/".join(f"{{*}}{step}" for step in path.split("/")))
    if found is None:
        return None
    return attribute(found, "val")


def _rows(table: Element, number: int) -> Iterator[SourceLine]:
    slivers = _sliver_columns(table)
    above: list[SourceCell] = []
    for position, row in enumerate(_children(table, "tr"), 1):
        if _setting(row, "trPr/del") is not None:
            continue
        above = _grid_cells(row, above)
        cells = _without_columns(above, slivers)
        yield SourceLine(cells=cells, where=f"table {number}, row {position}", is_row=True, shows_merges=True)


def _sliver_columns(table: Element) -> set[int]:
    widths = [attribute(column, "w") for column in table.findall("{*}tblGrid/{*}gridCol")]
    return {index for index, width in enumerate(widths) if width.isdigit() and 0 < int(width) < _SLIVER}


def _grid_cells(row: Element, above: list[SourceCell]) -> list[SourceCell]:
    """A cell for each column of the table's grid."""
    cells = [SourceCell("")] * min(int(_setting(row, "trPr/gridBefore") or 0), _MOST_COLUMNS)
    for element in _children(row, "tc"):
        cell = SourceCell("\n".join(map(_paragraph_text, element.findall(".//{*}p"))))
        if _setting(element, "tcPr/vMerge") in ("", "continue") and len(cells) < len(above):
            cell = SourceCell(above[len(cells)].printed)
        if _setting(element, "tcPr/hMerge") in ("", "continue") and cells:
            cell = replace(cells[-1], joined=True)
        cells.append(cell)
        span = min(int(_setting(element, "tcPr/gridSpan") or 1), _MOST_COLUMNS)
        cells += [replace(cell, joined=True)] * (span - 1)
    return cells


def _without_columns(cells: list[SourceCell], dropped: set[int]) -> tuple[SourceCell, ...]:
    kept = []
    began_in_dropped = False
    for index, cell in enumerate(cells):
        if index in dropped:
            began_in_dropped = began_in_dropped or not cell.joined
            continue
        kept.append(replace(cell, joined=cell.joined and not began_in_dropped))
        began_in_dropped = False
    return tuple(kept)


def _paragraph_text(element: Element) -> str:
    shown = [run for run in _shown_runs(element) if _run_text(run)]
    baseline = min(map(_lift, shown), default=0)
    text = ""
    for is_raised, runs in groupby(shown, key=lambda run: _is_raised(run, baseline)):
        stretch = "".join(map(_run_text, runs))
        if is_raised and stretch.strip():
            stretch = f"^{stretch.strip().lstrip('^')} "
        text += stretch
    return text


def _shown_runs(element: Element) -> Iterator[Element]:
    for child in element:
        name = local_name(child.tag)
        if name == "r" and not _is_struck_or_hidden(child):
            yield child
        elif name in ("f", "sSup", "rad"):  # the parts of a fraction or a power must not run together as digits
            yield from _equation_runs(child)
        elif name != "r" and name not in _NOT_SHOWN:
            yield from _shown_runs(child)


def _equation_runs(equation: Element) -> Iterator[Element]:
    gap = Element("r")
    gap.append(Element("sym"))
    for part in equation:
        yield from _shown_runs(part)
        yield gap


def _is_raised(run: Element, baseline: float) -> bool:
    """Whether it is a superscript, or only lifted above the rest of its paragraph: either way 10³ is not 103."""
    return _setting(run, "rPr/vertAlign") == "superscript" or _lift(run) > baseline


def _lift(run: Element) -> float:
    height = re.match(r"\d+(?:\.\d+)?", _setting(run, "rPr/position") or "")
    if height is None:  # on the line, or below it
        return 0
    return float(height[0])


def _is_struck_or_hidden(run: Element) -> bool:
    return any(_setting(run, f"rPr/{name}") in ("", "1", "true", "on") for name in ("strike", "dstrike", "vanish"))


def _run_text(run: Element) -> str:
    text = ""
    for child in run:
        name = local_name(child.tag)
        if name == "t":
            text += child.text or ""
        elif name == "sym":
            text += _symbol(child)
        else:
            text += _CHARACTERS.get(name, "")
    if _setting(run, "rPr/u") not in (None, "none") and text.strip() in ("<", ">", "＜", "＞"):
        return text.strip() + "="  # an underlined sign is how some typists make ≤ and ≥
    return text


def _symbol(element: Element) -> str:
    if attribute(element, "font") != "Symbol":
        return _UNKNOWN_SYMBOL
    return _SYMBOL_FONT.get(attribute(element, "char")[-2:].upper(), _UNKNOWN_SYMBOL)
