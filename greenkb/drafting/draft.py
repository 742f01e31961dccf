"""A standard's document to the text of a first rule file."""

import re
from collections.abc import Iterator, Sequence
from io import BytesIO
from pathlib import PurePath

from greenkb.base import limits
from greenkb.base.file_wording import FILE_SIZE
from greenkb.base.files import decode
from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text
from greenkb.compiler.assembly import analyse
from greenkb.drafting import wording
from greenkb.drafting.choices import placed_entries
from greenkb.drafting.declarations import Block, Declarations
from greenkb.drafting.diagnostics import DamagedDocument, NoIndicatorTable, UnreadableKind
from greenkb.drafting.entries import TableEntries, read_entries
from greenkb.drafting.front_matter import FrontMatter, front_matter
from greenkb.drafting.grades import rank_of
from greenkb.drafting.indicator_text import IndicatorWriter
from greenkb.drafting.indicators import gather_indicators
from greenkb.drafting.names import spelled
from greenkb.drafting.rule_text import comment, indented, quoted, source_comment, todo, untranslated
from greenkb.drafting.run_on_text import with_run_on_tables
from greenkb.drafting.source import SourceLine
from greenkb.drafting.tables import PrintedTable, find_tables
from greenkb.drafting.text_file import text_lines
from greenkb.drafting.word_file import is_word_file, word_lines
from greenkb.drafting.workbook_file import csv_lines, workbook_lines
from greenkb.language.parser import parse
from greenkb.reading.table_files import is_workbook

_OTHER_KINDS = (".pdf", ".doc", ".wps", ".rtf", ".odt", ".png", ".jpg", ".jpeg")


def draft_rules(data: bytes, file: str, name: str = "") -> str:
    """The rule file for the document `data`, which came from `file`. Its id is made from `name`, or else from `file`.

    Raises a Refusal if the document cannot be read or has no table of indicators.
    """
    warnings: list[Problem] = []
    lines = [line for line in _source_lines(data, file, warnings) if line.filled]
    tables = find_tables(list(with_run_on_tables(lines)))
    read = [read_entries(table) for table in tables if table.has_indicators]
    indicators = gather_indicators(placed_entries(read))
    if not indicators:
        raise NoIndicatorTable().refusal(Place(file))
    front = front_matter(lines)
    declarations = Declarations()
    best_grade = _best_grade(read)
    writer = IndicatorWriter(declarations, best_grade)
    indicator_blocks = [writer.block(indicator) for indicator in indicators]
    blocks = [
        [comment(wording.INTRODUCTION.format(file=PurePath(file).name).en), comment(wording.HOW_TO_FINISH.en)],
        _heading(front, _standard_id(name or PurePath(file).stem)),
        *declarations.blocks(front.references, best_grade),
        *indicator_blocks,
        *_leftovers(tables, read, warnings),
    ]
    return _text(_compiling(blocks))


def _source_lines(data: bytes, file: str, warnings: list[Problem]) -> list[SourceLine]:
    """The content decides the format, and the name only where the content cannot."""
    suffix = PurePath(file).suffix.lower()
    if is_word_file(data):
        return word_lines(data, file)
    if suffix in _OTHER_KINDS or data.startswith(b"%PDF"):
        raise UnreadableKind().refusal(Place(file))
    if suffix == ".docx":
        raise DamagedDocument().refusal(Place(file))
    if is_workbook(BytesIO(data)) and suffix not in (".md", ".txt"):
        return list(workbook_lines(data, file, warnings))
    if len(data) > limits.TEXT_FILE_BYTES:
        raise limits.exceeded(FILE_SIZE, limits.TEXT_FILE_BYTES, Place(file))
    if suffix == ".csv":
        return list(csv_lines(data, file))
    return list(text_lines(decode(data, file), file))


def _standard_id(name: str) -> str:
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        return name
    return spelled(name)


def _best_grade(tables: Sequence[TableEntries]) -> str:
    """No table says which grade a plant must reach. Until the author does, the draft asks for the best."""
    grades: set[str] = set()
    for table in tables:
        for entry in table.entries:
            grades.update(limit.grade for limit in entry.limits if limit.grade)
    return min(sorted(grades), key=rank_of, default="")


def _heading(front: FrontMatter, standard_id: str) -> Block:
    lines = []
    if front.title:
        lines.append(f"title {untranslated(front.title)}")
    if front.designation:
        lines.append(f"designation {quoted(front.designation)}")
    if front.issued:
        lines.append(f"issued {quoted(front.issued)}")
    lines += [todo(wording.COMPLETE_HEADING), todo(wording.BEYOND_THE_TABLES)]
    return [f"standard {standard_id} {untranslated(front.product or standard_id)}", *indented(lines)]


def _leftovers(
    tables: Sequence[PrintedTable], read: Sequence[TableEntries], warnings: Sequence[Problem]
) -> list[Block]:
    """A to-do for all that the tables hold and the indicators do not."""
    blocks: list[Block] = []
    for each in read:
        blocks += _table_leftovers(each)
    for table in tables:
        lines = table.lines
        if lines and table.may_have_limits and not table.has_indicators:
            unread = wording.TABLE_NOT_UNDERSTOOD.format(table=table.caption.printed, where=lines[0].where)
            blocks.append([*map(source_comment, lines), todo(unread)])
    return blocks + [[todo(warning.message)] for warning in warnings]


def _table_leftovers(read: TableEntries) -> Iterator[Block]:
    table = read.table
    if any(row.line.run_on for row in table.rows):
        yield [todo(wording.RUN_ON_TABLE.format(table=table.caption.printed))]
    for line in read.unread:
        yield [source_comment(line), todo(wording.ROW_NOT_UNDERSTOOD.format(where=line.where, text=line.printed))]
    marks: set[str] = set()
    for entry in read.entries:
        marks.update(entry.row.cells.marks)
    for note in table.notes:
        if note.mark not in marks:
            text = f"{note.mark} {note.text}".strip()
            yield [todo(wording.TABLE_NOTE.format(table=table.caption.printed, text=text))]


def _compiling(blocks: list[Block]) -> list[Block]:
    """The blocks, with each that the compiler refuses made a comment and a to-do. Grades that cross are one cause."""
    while True:
        _, errors = analyse(parse(_text(blocks), "draft.gkb"), bundled_only=True)
        messages = {error.place.line: error.message for error in errors}
        mended, first_line = [], 1
        for block in blocks:
            lines = range(first_line, first_line + len(block))
            mended.append(_set_aside(block, [messages[line] for line in lines if line in messages]))
            first_line += len(block) + 1
        if mended == blocks:
            return blocks
        blocks = mended


def _set_aside(block: Block, messages: Sequence[Text]) -> Block:
    if not messages or block[-1].startswith("todo"):
        return block
    return [*(f"# {line}" for line in block), todo(wording.DOES_NOT_COMPILE.format(message=messages[0]))]


def _text(blocks: Sequence[Block]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"
