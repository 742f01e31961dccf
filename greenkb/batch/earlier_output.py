"""Tell, by its content, whether a file holds results that greenkb wrote, in this version or an earlier one.

A template is not one, filled or not. Whatever cannot be recognised counts as the user's own work.
"""

import json
import re
from pathlib import Path
from typing import BinaryIO

from greenkb.base import limits
from greenkb.base.files import open_input
from greenkb.base.problems import Refusal

_HEAD_BYTES = limits.MIB
_WORKBOOK_MARK = b"PK\x03\x04"
_CSV_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?dossier,standard,verdict,")
_ASSESSMENT_IN_TURTLE = re.compile(rb"^<urn:greenkb:assessment:", re.M)
_SUMMARY_HEADERS = (("档案", "申请单位", "报告期"), ("Dossier", "Applicant", "Period"))


def is_earlier_output(path: Path) -> bool:
    """Whether `path` holds results as JSON, JSON lines, CSV, Turtle or a workbook."""
    try:
        with open_input(path, limits.RESULTS_BYTES) as stream:
            head = stream.read(_HEAD_BYTES)
            stream.seek(0)
            if head.startswith(_WORKBOOK_MARK):
                return _is_results_workbook(stream)
            if head.startswith((b"{", b"[")):
                return _is_json_lines_of_results(stream) or _is_json_of_results(stream)
    except (Refusal, OSError):
        return False
    return bool(_CSV_HEADER.match(head) or _ASSESSMENT_IN_TURTLE.search(head))


def _is_json_lines_of_results(stream: BinaryIO) -> bool:
    while True:
        line = stream.readline(limits.TABLE_FILE_BYTES)
        if not line:
            return True
        if line.strip() and not _holds_only_results(line):
            return False


def _is_json_of_results(stream: BinaryIO) -> bool:
    stream.seek(0)
    return _holds_only_results(stream.read(limits.TABLE_FILE_BYTES))


def _holds_only_results(text: bytes) -> bool:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        return False
    if isinstance(content, list):
        return all(_is_result(record) for record in content)
    return _is_result(content)


def _is_result(record: object) -> bool:
    return isinstance(record, dict) and {"format", "dossier", "status", "checks"} <= record.keys()


def _is_results_workbook(stream: BinaryIO) -> bool:
    """The summary comes first, and every sheet begins with the dossier's column, so a sheet that was added shows."""
    import openpyxl  # slow to import

    try:
        book = openpyxl.load_workbook(stream, read_only=True)
        headers = [next(sheet.iter_rows(max_row=1, max_col=3, values_only=True)) for sheet in book.worksheets]
        summary = headers[0]
    except Exception:  # openpyxl has no one exception for a file that it cannot read
        return False
    return summary in _SUMMARY_HEADERS and all(header[0] == summary[0] for header in headers)
