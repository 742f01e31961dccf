"""Verdicts and proofs as text for a terminal, at most 100 columns wide."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.results import Assessment
from greenkb.assessment.trend import Trend
from greenkb.base.text import COMMA, EMPTY, Lang, Text, clause_text, printable, width
from greenkb.explain.figures import (
    cause_text,
    grade_text,
    graded_text,
    limit_of,
    margin_text,
    named,
    reported_texts,
    trend_text,
)
from greenkb.explain.why import Explanation, explain
from greenkb.model.phrases import MARK, STATUS

WIDTH = 100
_MOST_WAITING = 3
_NARROWEST = 10
_STYLES = {"✓": "green", "✗": "bold red", "?": "yellow", "–": "dim"}
# Where a line may break: at a space, or after any Chinese character that no closing mark follows; never in a place.
_PIECE = re.compile(
    r"\s*[（“]*(?:[^\s，。；：、]{1,300}[:!][A-Z]*\d+;?|[\u2e80-\u9fff]|[^\s\u2e80-\u9fff（“，。；：、）”]+|\S)[，。；：、）”]*"
)


@dataclass(frozen=True, slots=True)
class Terminal:
    lang: Lang = "en"
    columns: int = WIDTH
    colour: bool = False

    def table(self, header: Sequence[Text], rows: Iterable[Sequence[Text | str]], wrapping: Sequence[int] = ()) -> str:
        """Only the `wrapping` columns give way when room is short. A row that begins with a mark takes its colour."""
        from rich import box
        from rich.console import Console
        from rich.table import Table
        from rich.text import Text as Cell

        titles = [title[self.lang] for title in header]
        cells = [[printable(Text.of(cell)[self.lang]) for cell in row] for row in rows]
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 1, 0, 0))
        least = [max(width(row[index]) for row in (titles, *cells)) for index in range(len(titles))]
        least = [min(each, _NARROWEST) if index in wrapping else each for index, each in enumerate(least)]
        for index, title in enumerate(titles):
            table.add_column(Cell(title), overflow="fold", no_wrap=index not in wrapping)
        for row in cells:
            table.add_row(Cell(row[0], style=_STYLES.get(row[0][:1], "")), *map(Cell, row[1:]))
        out = io.StringIO()
        Console(
            file=out,
            width=max(self.columns, sum(least) + 2 * len(least)),
            force_terminal=self.colour,
            color_system="standard" if self.colour else None,
        ).print(table)
        return "".join(line.rstrip() + "\n" for line in out.getvalue().splitlines())

    def wrap(self, text: Text, lead: str = "") -> str:
        """`text` after `lead`, its further lines indented as far."""
        lines, room = [""], max(self.columns - width(lead), 20)
        for piece in _PIECE.findall(printable(text[self.lang]).replace("\n", " ")):
            if lines[-1] and width(lines[-1] + piece) > room:
                lines.append("")
            lines[-1] += piece if lines[-1] else piece.lstrip()
        return lead + ("\n" + " " * width(lead)).join(lines) + "\n"

    def assessment(self, assessment: Assessment, trends: Mapping[str, Trend]) -> str:
        header = [
            Text("结论", "Status"),
            Text("项目", "Check"),
            Text("数值", "Value"),
            Text("限值", "Limit"),
            Text("条款", "Clause"),
        ]
        rows = []
        for result in assessment.by_urgency():
            label = Text(result.definition.label.zh, result.id)
            remark = (
                Text("（宜）", " (advice)") if result.kind == "advice" else " *" if result.definition.attested else ""
            )
            value = graded_text(result)
            status = Text.of(f"{MARK[result.status]} ") + (
                STATUS[result.status] if result.status != "not_applicable" else Text("不适用", "n/a")
            )
            row = [status, label + remark, value, limit_of(result, with_unit=not value), clause_text(result.clause)]
            rows.append([*row, trend_text(trends.get(result.id))] if trends else row)
        table = self.table(
            [*header, Text("基期", "Base period")] if trends else header,
            rows,
            wrapping=(2, 3, 4, 5) if self.lang == "en" else (1, 3, 4),
        )
        return self.heading(assessment) + "\n" + table + "\n" + "".join(self._remarks(assessment))

    def heading(self, assessment: Assessment) -> str:
        dossier = assessment.dossier
        who = Text.of(" · ").join(
            each for each in (dossier.id, dossier.applicant, dossier.period, assessment.standard.name) if each
        )
        counts = tally(Counter(each.status for each in assessment.checks))
        verdict = Text("结论：{}（{}）", "Verdict: {} ({})").format(
            Text(STATUS[assessment.status].zh, assessment.status.upper()), counts
        )
        return self.wrap(who) + self.wrap(verdict) + "".join(map(self.wrap, assessment.standard.heading.notes))

    def line(self, outcome: Outcome) -> str:
        """One dossier of many."""
        if isinstance(outcome, Refused):
            detail = outcome.refusal.problems[0].message
        else:
            due = [
                each
                for each in outcome.by_urgency()
                if each.status == outcome.status != "pass" and each.definition.binding
            ]
            detail = COMMA.join(
                [*(Text(each.definition.label.zh, each.id) for each in due[:4]), *["…"] * (len(due) > 4)]
            )
        status = f"{MARK[outcome.status]} {STATUS[outcome.status][self.lang]}"
        return self.wrap(Text.of(outcome.id) + (Text("：", ": ") + detail if detail else EMPTY), padded(status, 16))

    def why(self, assessment: Assessment, name: str | None, trends: Mapping[str, Trend]) -> str:
        """The proof of the check `name`, or of all that did not pass."""
        if name:
            result = assessment.check(name)
            return self.explanation(explain(assessment, result, trends.get(result.id)))
        due = [each for each in assessment.by_urgency() if each.status in ("fail", "undetermined")]
        # A page for each of thirty empty cells would bury what matters.
        waiting = [each for each in due if each.missing and not each.reasons]
        waiting = waiting if len(waiting) > _MOST_WAITING else []
        parts = [
            self.explanation(explain(assessment, each, trends.get(each.id))) for each in due if each not in waiting
        ]
        lines = (
            Text("{}：{}", "{}: {}").format(Text(each.definition.label.zh, each.id), cause_text(each))
            for each in waiting
        )
        parts += ["".join(self.wrap(line, "? ") for line in lines), self.still_needed(assessment)]
        if not due:
            parts.append(
                self.wrap(
                    Text(
                        "全部适用项目均符合。指明某一项可查看其依据。",
                        "Every check that applies passes. Name one to see its proof.",
                    )
                )
            )
        return "\n".join(filter(None, (self.heading(assessment), *parts)))

    def explanation(self, explanation: Explanation) -> str:
        result = explanation.result
        title = Text("{}（{}）：{}", "{} ({}): {}").format(result.definition.label, result.id, STATUS[result.status])
        text = self.wrap(title, f"{MARK[result.status]} ") + self.wrap(explanation.summary, "  ")
        for section in explanation.sections:
            for index, line in enumerate(section.lines):
                lead = padded("  " + (section.title[self.lang] if index == 0 else ""), 12) + "  " * line.depth
                text += self.wrap(line.text, lead + (f"{line.mark} " if line.mark else ""))
        return text

    def still_needed(self, assessment: Assessment) -> str:
        return (
            self.wrap(Text("尚需提供：{}", "Still needed: {}").format(named(assessment.missing, assessment.standard)))
            if assessment.missing
            else ""
        )

    def _remarks(self, assessment: Assessment) -> Iterator[str]:
        for result in assessment.by_urgency():
            details = (
                (margin_text(result), grade_text(result))
                if result.status == "fail"
                else (cause_text(result),)
                if result.reasons
                else ()
            )
            if detail := Text("；", "; ").join(each for each in details if each):
                yield self.wrap(
                    Text("{}：{}", "{}: {}").format(Text(result.definition.label.zh, result.id), detail),
                    f"{MARK[result.status]} ",
                )
        yield self.still_needed(assessment)
        yield from map(self.wrap, reported_texts(assessment))
        for warning in assessment.warnings:
            yield self.wrap(
                Text.of(f"{warning.place}: " if warning.place.file else "") + warning.sentence(),
                Text("警告：", "Warning: ")[self.lang],
            )
        if lacking := assessment.missing_evidence:
            labels = COMMA.join(Text(assessment.standard.checks[name].label.zh, name) for name in lacking)
            yield self.wrap(Text("未写明证明材料：{}", "No evidence named for: {}").format(labels))
        if any(each.definition.attested for each in assessment.checks):
            yield self.wrap(
                Text(
                    "* 据档案声明，限值见其他文件。", "* Attested by the dossier: the limit stands in another document."
                )
            )


def tally(counts: Mapping[str, int]) -> Text:
    return Text("，", ", ").join(
        Text("{1} {0}", "{0} {1}").format(counts[key], STATUS[key]) for key in STATUS if counts.get(key)
    )


def padded(text: str, columns: int) -> str:
    return text + " " * max(columns - width(text), 1)
