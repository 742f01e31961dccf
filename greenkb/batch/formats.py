"""The output formats of `assess`. Each renders one outcome, perhaps in a worker, and then writes them all."""

import csv
import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any, BinaryIO

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.record import check_record, json_bytes, to_record
from greenkb.assessment.results import Assessment
from greenkb.assessment.trend import Trend, trends
from greenkb.base.text import inert
from greenkb.explain.figures import cause_text
from greenkb.terminal.terminal import Terminal


@dataclass(frozen=True)
class Format:
    terminal: Terminal
    base: Assessment | None = None
    to_file: bool = False
    alone: bool = False  # there is exactly one dossier

    def render(self, outcome: Outcome) -> Any:
        """Text, unless a subclass says otherwise."""
        if not self.alone:
            return self.terminal.line(outcome).encode()
        return b"" if isinstance(outcome, Refused) else self.terminal.assessment(outcome, self.trends(outcome)).encode()

    def write(self, contents: Iterable[Any], stream: BinaryIO) -> None:
        stream.writelines(contents)

    def trends(self, assessment: Assessment) -> dict[str, Trend]:
        return trends(assessment, self.base) if self.base else {}


class JsonLines(Format):
    def render(self, outcome: Outcome) -> bytes:
        return json_bytes(to_record(outcome, self.terminal.lang, self.base)) + b"\n"


class Json(Format):
    """One dossier is an object, and several are an array."""

    def render(self, outcome: Outcome) -> bytes:
        return json_bytes(to_record(outcome, self.terminal.lang, self.base), indented=True)

    def write(self, contents: Iterable[bytes], stream: BinaryIO) -> None:
        for index, content in enumerate(contents):
            stream.write((b"" if self.alone else b",\n" if index else b"[\n") + content)
        stream.write(b"\n" if self.alone else b"\n]\n")


class Csv(Format):
    """A row for each check. The header is the same in both languages, for scripts."""

    COLUMNS = (
        "dossier",
        "standard",
        "verdict",
        "check",
        "kind",
        "label",
        "status",
        "value",
        "unit",
        "min",
        "max",
        "margin",
        "clause",
        "missing",
        "message",
    )
    BASE_COLUMNS = ("base_value", "change", "trend")

    def render(self, outcome: Outcome) -> bytes:
        return _csv(self._rows(outcome))

    def write(self, contents: Iterable[bytes], stream: BinaryIO) -> None:
        mark = "\ufeff".encode() if self.to_file else b""  # without it Excel misreads Chinese
        stream.writelines(chain([mark + _csv([self._columns()])], contents))

    def _columns(self) -> tuple[str, ...]:
        return self.COLUMNS + (self.BASE_COLUMNS if self.base else ())

    def _rows(self, outcome: Outcome) -> Iterator[list[object]]:
        lang = self.terminal.lang
        if isinstance(outcome, Refused):
            for problem in outcome.refusal.problems:
                row = {
                    "dossier": inert(outcome.id),
                    "standard": inert(outcome.standard),
                    "verdict": "invalid",
                    "status": "invalid",
                }
                row["message"] = inert(f"{problem.place}: {problem.sentence()[lang]}")
                yield [row.get(column) for column in self._columns()]
            return
        moved = self.trends(outcome)
        for result in outcome.checks:
            record = check_record(result, lang, moved.get(result.id))
            limit, base = record["limit"] or {}, record.get("base", {})
            notes = [
                cause_text(result)[lang],
                *(each.sentence()[lang] for each in outcome.warnings if each.fact == result.id),
            ]
            yield [
                *(
                    inert(outcome.id),
                    outcome.standard.id,
                    outcome.status,
                    result.id,
                    result.kind,
                    inert(record["label"]),
                    result.status,
                ),
                *(
                    record.get("interval", record["value"]),
                    result.unit,
                    limit.get("min"),
                    limit.get("max"),
                    record.get("margin"),
                ),
                *(inert(result.clause), " ".join(result.missing), inert(" ".join(filter(None, notes)))),
                *(
                    (base.get("interval", base.get("value")), base.get("change"), base.get("trend"))
                    if self.base
                    else ()
                ),
            ]


class Turtle(Format):
    def render(self, outcome: Outcome) -> bytes:
        from greenkb.knowledge.verdicts import outcome_graph

        return outcome_graph(outcome).serialize(format="turtle", encoding="utf-8")


class Workbook(Format):
    def render(self, outcome: Outcome) -> object:
        from greenkb.sheets.results import result_rows

        return result_rows(outcome, {} if isinstance(outcome, Refused) else self.trends(outcome), self.terminal.lang)

    def write(self, contents: Iterable[Any], stream: BinaryIO) -> None:
        from greenkb.sheets.results import write_results

        write_results(contents, stream, self.terminal.lang, with_base=self.base is not None)


FORMATS = {"text": Format, "json": Json, "jsonl": JsonLines, "csv": Csv, "xlsx": Workbook, "turtle": Turtle}


def _csv(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(errors="replace")
