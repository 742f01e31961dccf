"""The output formats of `assess`. Each renders one outcome, perhaps in a worker, and then writes them all."""

import codecs
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, BinaryIO

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.recording import recorded
from greenkb.assessment.result_json import json_bytes
from greenkb.batch.csv_rows import csv_header, csv_rows, refused_csv_rows
from greenkb.explain.view import ResultView
from greenkb.terminal.terminal import Terminal
from greenkb.terminal.verdicts import batch_entry, refused_entry, result_text


@dataclass(frozen=True)
class Format:
    terminal: Terminal
    base: Assessment | None = None
    to_file: bool = False
    alone: bool = False  # there is exactly one dossier

    def render(self, outcome: Outcome) -> Any:
        raise NotImplementedError

    def write(self, contents: Iterable[Any], stream: BinaryIO) -> None:
        stream.writelines(contents)

    def view(self, assessment: Assessment) -> ResultView:
        return ResultView.of(assessment, self.terminal.lang, self.base)


class PlainText(Format):
    """The table of one dossier, or a line for each of several."""

    def render(self, outcome: Outcome) -> bytes:
        if isinstance(outcome, Refused):
            if self.alone:  # its errors go to standard error, and there is nothing to add
                return b""
            return refused_entry(outcome, self.terminal).encode()
        if self.alone:
            return result_text(self.view(outcome), self.terminal).encode()
        return batch_entry(outcome, self.base, self.terminal).encode()


class JsonLines(Format):
    def render(self, outcome: Outcome) -> bytes:
        return json_bytes(recorded(outcome, self.terminal.lang, self.base)) + b"\n"


class Json(Format):
    """One dossier is an object, and several are an array."""

    def render(self, outcome: Outcome) -> bytes:
        return json_bytes(recorded(outcome, self.terminal.lang, self.base), indented=True)

    def write(self, contents: Iterable[bytes], stream: BinaryIO) -> None:
        if self.alone:
            stream.writelines((*contents, b"\n"))
            return
        before = b"[\n"
        for content in contents:
            stream.write(before + content)
            before = b",\n"
        stream.write(b"\n]\n")


class Csv(Format):
    def render(self, outcome: Outcome) -> bytes:
        if isinstance(outcome, Refused):
            return refused_csv_rows(outcome, self.terminal.lang, with_base=self.base is not None)
        return csv_rows(self.view(outcome), self.terminal.lang)

    def write(self, contents: Iterable[bytes], stream: BinaryIO) -> None:
        if self.to_file:  # without the mark Excel misreads Chinese
            stream.write(codecs.BOM_UTF8)
        stream.write(csv_header(with_base=self.base is not None))
        stream.writelines(contents)


class TurtleFormat(Format):
    def render(self, outcome: Outcome) -> bytes:
        from greenkb.knowledge.verdicts import outcome_turtle

        return outcome_turtle(outcome, self.base).encode()

    def write(self, contents: Iterable[bytes], stream: BinaryIO) -> None:
        from greenkb.knowledge.triples import HEADER

        stream.write(HEADER.encode())
        stream.writelines(contents)


class Workbook(Format):
    def render(self, outcome: Outcome) -> object:
        from greenkb.sheets.results import refused_rows, result_rows

        if isinstance(outcome, Refused):
            return refused_rows(outcome, self.terminal.lang)
        return result_rows(self.view(outcome), self.terminal.lang)

    def write(self, contents: Iterable[Any], stream: BinaryIO) -> None:
        from greenkb.sheets.results import write_results

        write_results(contents, stream, self.terminal.lang, with_base=self.base is not None)


FORMATS = {"text": PlainText, "json": Json, "jsonl": JsonLines, "csv": Csv, "xlsx": Workbook, "turtle": TurtleFormat}
