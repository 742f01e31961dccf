"""The whole report. What only the applicant can supply is marked as missing, and the dossier is never changed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.metadata import version

from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Lang, cited
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.scalars import text_of
from greenkb.explain.view import ResultView
from greenkb.lca.study import Study
from greenkb.model.relevance import deciding
from greenkb.pages.blocks import Block, Bullets, Cell, Grid, Heading, Missing, Paragraph
from greenkb.reading.names import Names
from greenkb.reading.tree import Entries, is_blank
from greenkb.report import life_cycle, wording
from greenkb.report.conclusions import conclusions, improvements, verdict
from greenkb.report.conformity import conformity
from greenkb.report.diagnostics import ReportNotEntries

FORMATS = ("html", "docx")
_PAIR_WIDTHS = (34, 66)
_DIGEST_LENGTH = 16


def write_report(view: ResultView, study: Study | None, form: str, lang: Lang) -> bytes:
    title = wording.TITLE.format(product=view.standard.heading.product)
    blocks = [Heading(title, 0), *_Report(view, study, _answers(view.assessment.dossier)).blocks()]
    if form == "docx":
        from greenkb.pages.word import to_word

        return to_word(title, blocks, lang)
    from greenkb.pages.html import to_html

    return to_html(title, blocks, lang).encode()


def _answers(dossier: Dossier) -> dict[str, str]:
    """The dossier's `report` section."""
    tree = dossier.sections.get("report")
    if tree is None or is_blank(tree):
        return {}
    if not isinstance(tree, Entries):
        raise ReportNotEntries().refusal(tree.place)
    problems: list[Problem] = []
    names = Names(wording.REPORT_ITEM, (item.term.spellings for item in dossier.standard.report_items))
    answers = {key.name: text_of(value) for key, _, value in names.entries(tree, problems)}
    if problems:
        raise Refusal(problems)
    return answers


@dataclass(frozen=True, slots=True)
class _Report:
    view: ResultView
    study: Study | None
    answers: Mapping[str, str]

    def blocks(self) -> Iterator[Block]:
        view, study = self.view, self.study
        yield verdict(view)
        for note in view.standard.heading.notes:
            yield Paragraph(note, "note")
        yield Heading(wording.BASIC_INFORMATION)
        yield self._basic_information()
        yield Heading(wording.CONFORMITY)
        yield from conformity(view)
        yield Heading(wording.LIFE_CYCLE)
        yield from self._life_cycle()
        yield Heading(wording.IMPROVEMENT)
        yield Bullets(list(improvements(view, study)) or [wording.NOTHING_TO_IMPROVE])
        yield from self._asked_grid("improvement")
        yield Heading(wording.CONCLUSION)
        yield verdict(view)
        yield Bullets(list(conclusions(view, study)))
        yield Heading(wording.ATTACHMENTS)
        yield from self._attachments()

    def _life_cycle(self) -> Iterator[Block]:
        yield Heading(wording.SCOPE, 2)
        yield self._object()
        yield from life_cycle.boundary(self.view.standard, self.study)
        for title, section in ((wording.INVENTORY, life_cycle.inventory), (wording.IMPACTS, life_cycle.impacts)):
            yield Heading(title, 2)
            if self.study:
                yield from section(self.study)
            else:
                yield life_cycle.NO_INVENTORY

    def _attachments(self) -> Iterator[Block]:
        yield from self._asked_grid("attachments")
        if self.study and self.study.impacts:
            yield Heading(wording.WORKINGS, 2)
            yield from life_cycle.workings(self.study)
        digests = self.view.result.digests
        text = wording.DIGESTS.format(dossier=digests.dossier[:_DIGEST_LENGTH], rules=digests.rules[:_DIGEST_LENGTH])
        yield Paragraph(text, "note")

    def _asked(self, section: str) -> list[list[Cell]]:
        items = [item for item in self.view.standard.report_items if item.section == section]
        return [[item.term.label + cited(item.clause), self.answers.get(item.term.id) or Missing()] for item in items]

    def _asked_grid(self, section: str) -> Iterator[Grid]:
        rows = self._asked(section)
        if rows:
            yield Grid((), rows, _PAIR_WIDTHS)

    def _basic_information(self) -> Grid:
        dossier, heading = self.view.assessment.dossier, self.view.standard.heading
        rows: list[list[Cell]] = [
            [wording.APPLICANT, dossier.applicant or Missing()],
            [wording.DOSSIER, dossier.id],
            [wording.PERIOD, dossier.period or Missing()],
            [wording.STANDARD, heading.title + f" {heading.designation}"],
        ]
        return Grid((), [*rows, *self._asked("basic")], _PAIR_WIDTHS)

    def _object(self) -> Grid:
        standard, facts = self.view.standard, self.view.assessment.dossier.facts
        product, unit = standard.heading.product, standard.heading.functional_unit
        rows: list[list[Cell]] = [[wording.OBJECT, product]]
        rows += [self._fact_row(name) for name in deciding(standard) if name in facts]
        if unit:
            amount = wording.AMOUNT_OF_PRODUCT.format(amount=unit.amount.text, product=product)
            rows += [[wording.FUNCTIONAL_UNIT, amount], self._fact_row(unit.of)]
        rows += self._asked("object")
        rows.append([wording.SOFTWARE, f"greenkb {version('greenkb')}"])
        return Grid((), rows, _PAIR_WIDTHS)

    def _fact_row(self, name: str) -> list[Cell]:
        variable, given = self.view.standard.variables[name], self.view.assessment.dossier.facts.get(name)
        if given is None:
            return [variable.label, Missing()]
        return [variable.label, variable.value_label(given.value) or str(given.written)]
