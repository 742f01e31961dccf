"""The numbers of a report's tables and figures, given out as they are written."""

from collections.abc import Iterable, Iterator
from itertools import count

from greenkb.base.text import Text
from greenkb.model.report_items import ReportItem
from greenkb.pages.blocks import Caption, Figure
from greenkb.report import wording
from greenkb.report.answers import Answers


class Numbering:
    def __init__(self) -> None:
        self._tables = count(1)
        self._figures = count(1)

    def table(self, title: Text) -> Caption:
        return Caption(wording.TABLE, next(self._tables), title)

    def figure(self, title: Text) -> Caption:
        return Caption(wording.FIGURE, next(self._figures), title)

    def pictures(self, items: Iterable[ReportItem], answers: Answers) -> Iterator[Figure]:
        """Those that the dossier gives for these items."""
        for item in items:
            for picture in answers[item.term.id].pictures:
                yield Figure(picture, self.figure(item.term.label))
