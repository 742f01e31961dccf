"""The dossier's `report` section: what the applicant and the issuing body say for themselves."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from greenkb.base import limits
from greenkb.base.problems import Problem, Refusal
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.scalars import single
from greenkb.model.standard import Standard
from greenkb.pages.blocks import Picture
from greenkb.reading.names import Names
from greenkb.reading.tree import Entries, Items, Scalar, Tree, is_blank
from greenkb.report import wording
from greenkb.report.diagnostics import PictureNotAtHand, ReportNotEntries
from greenkb.report.pictures import PictureSource, decode_picture, file_name, is_picture_name

_SEPARATOR = re.compile(r"[;；\n]")


@dataclass(frozen=True, slots=True)
class Answer:
    """`absent` has the names of pictures that are not at hand."""

    text: str = ""
    pictures: tuple[Picture, ...] = ()
    absent: tuple[str, ...] = ()

    @property
    def is_given(self) -> bool:
        return bool(self.text or self.pictures) and not self.absent


@dataclass(frozen=True, slots=True)
class Answers:
    by_item: Mapping[str, Answer]
    warnings: tuple[Problem, ...] = ()

    def __getitem__(self, item: str) -> Answer:
        return self.by_item.get(item, Answer())


def read_answers(dossier: Dossier, source: PictureSource) -> Answers:
    tree = dossier.sections.get("report")
    if tree is None or is_blank(tree):
        return Answers({})
    if not isinstance(tree, Entries):
        raise ReportNotEntries().refusal(tree.place)
    problems: list[Problem] = []
    names = item_names(dossier.standard)
    reader = _AnswerReader(source)
    by_item = {key.name: reader.answer(value) for key, _, value in names.entries(tree, problems)}
    if problems:
        raise Refusal(problems)
    return Answers(by_item, tuple(reader.warnings))


def item_names(standard: Standard) -> Names:
    return Names(wording.REPORT_ITEM, (item.term.spellings for item in standard.report_items))


def picture_names(section: object) -> list[str]:
    """The pictures that a dossier's `report` names, given as plain data."""
    if isinstance(section, dict):
        section = list(section.values())
    if not isinstance(section, list):
        pieces = map(str.strip, _SEPARATOR.split(str(section)))
        return list(filter(is_picture_name, pieces))
    names = []
    for part in section:
        names += picture_names(part)
    return list(dict.fromkeys(names))[: limits.PICTURES]


class _AnswerReader:
    def __init__(self, source: PictureSource) -> None:
        self.warnings: list[Problem] = []
        self._source = source
        self._pictures_named = 0

    def answer(self, tree: Tree) -> Answer:
        lines, pictures, absent = [], [], []
        for part in _parts(tree):
            if not is_picture_name(part.text):
                lines.append(part.text)
                continue
            picture = self._picture(part)
            if picture:
                pictures.append(picture)
            else:
                absent.append(file_name(part.text))
        return Answer("\n".join(lines), tuple(pictures), tuple(absent))

    def _picture(self, name: Scalar) -> Picture | None:
        self._pictures_named += 1
        if self._pictures_named > limits.PICTURES:
            raise limits.exceeded(wording.PICTURE_COUNT, limits.PICTURES, name.place)
        content = self._source.content(name.text)
        if content is None:
            self.warnings.append(PictureNotAtHand(name=name.text).problem(name.place))
            return None
        return decode_picture(content, name.text, name.place)


def _parts(tree: Tree) -> list[Scalar]:
    """The entries of a list. One cell may name several pictures too, with semicolons or line ends between."""
    entries = [tree]
    if isinstance(tree, Items):
        entries = list(tree.items)
    parts = []
    for entry in entries:
        if not is_blank(entry):
            parts += _split_at_pictures(single(entry))
    return parts


def _split_at_pictures(cell: Scalar) -> list[Scalar]:
    pieces = [piece.strip() for piece in _SEPARATOR.split(cell.text)]
    if not any(map(is_picture_name, pieces)):
        return [cell]
    return [cell._replace(text=piece) for piece in pieces if piece]
