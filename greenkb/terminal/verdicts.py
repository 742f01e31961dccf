"""Results and proofs as text for a terminal."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from greenkb.assessment.assess import Refused
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.recording import warnings_of
from greenkb.assessment.result import Confirmation, Finding
from greenkb.base.text import COMMA, Text
from greenkb.engine.listing import asserted, firing_lines
from greenkb.explain import wording as words
from greenkb.explain.levels import next_level_text, scores_text
from greenkb.explain.rows import CheckRow, named
from greenkb.explain.view import ResultView, confirmation_text, placed, with_doubts
from greenkb.explain.why import Explanation, explain
from greenkb.model.phrases import MARK, STATUS
from greenkb.model.standard import Standard
from greenkb.terminal import wording
from greenkb.terminal.terminal import Terminal, padded

_MOST_WAITING = 3
_MOST_NAMED = 4
_STATUS_WIDTH = 16
_TITLE_WIDTH = 12


def result_text(view: ResultView, terminal: Terminal) -> str:
    """The headline, a row for each check, and the remarks."""
    header = [wording.STATUS, wording.CHECK, wording.VALUE, wording.LIMIT, wording.CLAUSE]
    if view.result.has_base:
        header.append(wording.BASE_PERIOD)
    rows = []
    for row in view.by_urgency():
        value = row.graded_value()
        limit = row.limit_after_value(with_unit=not value)
        cells = [_status_cell(row), row.handle + row.marks, value, limit, row.clause]
        if view.result.has_base:
            cells.append(row.trend())
        rows.append(cells)
    # An id must stay whole, and Chinese can break anywhere.
    wrapping = {"en": (2, 3, 4, 5), "zh": (1, 2, 3, 4)}[terminal.lang]
    table = terminal.table(header, rows, wrapping)
    return "\n".join((_heading(view, terminal), table, "".join(_remarks(view, terminal))))


def batch_entry(assessment: Assessment, base: Assessment | None, terminal: Terminal) -> str:
    """One dossier of many: a line, and under it whatever must not be missed. It needs no figures and no proof."""
    due = sorted(assessment.deciding_checks(), key=lambda check: check.kind != "indicator")
    line = Text.of(assessment.id) + with_doubts(len(assessment.doubts))
    if due:
        line += _after_the_id(tuple(check.id for check in due), assessment.standard)
    warnings = warnings_of(assessment, terminal.lang, base)
    indent = " " * _STATUS_WIDTH
    findings = _findings(warnings, assessment.confirmations, assessment.standard, terminal, indent)
    return _status_line(assessment.status, line, terminal) + "".join(findings)


@lru_cache(maxsize=4096)
def _after_the_id(due: tuple[str, ...], standard: Standard) -> Text:
    names = [Text(standard.checks[name].label.zh, name) for name in due[:_MOST_NAMED]]
    if len(due) > _MOST_NAMED:
        names.append(Text.of("…"))
    return words.COLON + COMMA.join(names)


def refused_entry(refused: Refused, terminal: Terminal) -> str:
    line = words.LABELLED.format(label=refused.id, text=refused.refusal.problems[0].message)
    return _status_line(refused.status, line, terminal)


def why_text(view: ResultView, name: str | None, terminal: Terminal) -> str:
    """The proof of the check `name`, or of all that did not pass or are in doubt."""
    if name:
        return proof_text(explain(view, view.rows[view.assessment.check(name).id]), terminal)
    due = [row for row in view.by_urgency() if row.status in ("fail", "undetermined") or _has_own_doubt(row)]
    waiting = _only_waiting(due)
    scrutiny = _findings(view.result.doubts, view.result.confirmations, view.standard, terminal)
    parts = [_heading(view, terminal), "".join(scrutiny)]
    # The doubts stand once, at the top.
    parts += [proof_text(explain(view, row), terminal, skipped=("doubts",)) for row in due if row.id not in waiting]
    parts.append("".join(_remark([row], row.cause(), terminal) for row in waiting.values()))
    parts.append(_still_needed(view, terminal))
    if not due:
        parts.append(terminal.wrap(wording.ALL_PASS))
    return "\n".join(filter(None, parts))


def proof_text(explanation: Explanation, terminal: Terminal, skipped: Sequence[str] = ()) -> str:
    row = explanation.row
    title = wording.PROOF_TITLE.format(
        label=row.label, id=row.id, status=STATUS[row.status], doubts=with_doubts(len(row.doubts))
    )
    text = terminal.wrap(title, f"{MARK[row.status]} ") + terminal.wrap(explanation.summary, "  ")
    for section in explanation.sections:
        if section.id in skipped:
            continue
        heading = section.title[terminal.lang]
        for line in section.lines:
            lead = padded("  " + heading, _TITLE_WIDTH) + "  " * line.depth
            if line.mark:
                lead += f"{line.mark} "
            text += terminal.wrap(line.text, lead)
            heading = ""
    return text


def productions_text(lines: Iterable[tuple[Text, Text]], terminal: Terminal) -> str:
    """Each production's patterns, and under them its action."""
    return "".join(terminal.wrap(patterns) + terminal.wrap(action, "  → ") for patterns, action in lines)


def firings_text(view: ResultView, terminal: Terminal) -> str:
    reasoning = view.assessment.reasoning
    facts = terminal.wrap(wording.ASSERTED) + "".join(f"{symbol}\n" for symbol in asserted(reasoning, view.standard))
    rules = terminal.wrap(wording.FIRED) + productions_text(firing_lines(reasoning, view.standard), terminal)
    return "\n".join((_heading(view, terminal), facts, rules))


def _only_waiting(rows: Sequence[CheckRow]) -> dict[str, CheckRow]:
    """The checks that only lack facts, where there are so many that a page for each would bury what matters."""
    waiting = {row.id: row for row in rows if row.result.missing and not row.result.reasons}
    if len(waiting) > _MOST_WAITING:
        return waiting
    return {}


def _has_own_doubt(row: CheckRow) -> bool:
    """A doubt about the whole dossier, such as its period, is no reason to print every proof."""
    return any(doubt.fact in row.standard.variables for doubt in row.doubts)


def _status_cell(row: CheckRow) -> Text:
    status = STATUS[row.status]
    if row.status == "not_applicable":
        status = wording.NOT_APPLICABLE
    if row.doubts and row.status != "undetermined":
        status += wording.IN_DOUBT
    return Text.of(f"{MARK[row.status]} ") + status


def _status_line(status: str, line: Text, terminal: Terminal) -> str:
    return terminal.wrap(line, padded(f"{MARK[status]} {STATUS[status][terminal.lang]}", _STATUS_WIDTH))


def _heading(view: ResultView, terminal: Terminal) -> str:
    dossier, status = view.assessment.dossier, view.result.status
    who = Text.of(" · ").join(filter(None, (dossier.id, dossier.applicant, dossier.period, view.standard.name)))
    verdict = wording.VERDICT.format(
        status=Text(STATUS[status].zh, status.upper()), doubts=view.with_doubts, counts=view.counts
    )
    return "".join(map(terminal.wrap, (who, verdict, *map(Text.of, view.result.notes))))


def _remarks(view: ResultView, terminal: Terminal) -> Iterator[str]:
    # Checks that are held up for one reason share a remark.
    sharing: dict[tuple[str, Text], list[CheckRow]] = {}
    for row in view.by_urgency():
        if row.status == "fail":
            sharing[row.id, row.margin_and_grade() or row.cause()] = [row]
        elif row.result.reasons or row.result.waiver:
            sharing.setdefault((row.status, row.cause()), []).append(row)
    for (_, detail), rows in sharing.items():
        if detail:
            yield _remark(rows, detail, terminal)
    for row in view.rows.values():
        yield from map(terminal.wrap, filter(None, (scores_text(row), next_level_text(row))))
    yield _still_needed(view, terminal)
    yield from map(terminal.wrap, view.reported())
    yield from _findings(view.result.warnings, view.result.confirmations, view.standard, terminal)
    yield from map(terminal.wrap, filter(None, (view.lacking_evidence(), view.attested_note())))


def _remark(rows: Sequence[CheckRow], detail: Text, terminal: Terminal) -> str:
    line = words.LABELLED.format(label=COMMA.join(row.handle for row in rows), text=detail)
    return terminal.wrap(line, f"{MARK[rows[0].status]} ")


def _still_needed(view: ResultView, terminal: Terminal) -> str:
    if not view.result.missing:
        return ""
    return terminal.wrap(wording.STILL_NEEDED.format(facts=named(view.result.missing, view.standard)))


def _findings(
    warnings: Sequence[Finding],
    confirmations: Sequence[Confirmation],
    standard: Standard,
    terminal: Terminal,
    indent: str = "",
) -> Iterator[str]:
    """The doubts among `warnings`, then the confirmations, then the other warnings, each after its title."""
    titled = [(words.DOUBT, placed(warning)) for warning in warnings if warning.doubt]
    titled += [(words.CONFIRMED, confirmation_text(each, standard)) for each in confirmations]
    titled += [(words.WARNING, placed(warning)) for warning in warnings if not warning.doubt]
    for title, text in titled:
        yield terminal.wrap(text, indent + (title + words.COLON)[terminal.lang])
