"""The path of one dossier: read, bind, validate, chain forward."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from greenkb.assessment.results import Assessment
from greenkb.base.problems import Place, Refusal, refuse
from greenkb.base.text import Text
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import Setting, bind, stated_heading
from greenkb.dossier.dossier import Dossier
from greenkb.engine.program import choose_engine, program
from greenkb.intake.files import Unreadable, read_file
from greenkb.reading.tree import Raw
from greenkb.validation.validate import validate


class Refused(NamedTuple):
    """A dossier that was not assessed."""

    id: str
    standard: str
    refusal: Refusal

    @property
    def status(self) -> str:
        return "invalid"


Outcome = Assessment | Refused


def assess_dossier(dossier: Dossier, strict: bool = False, engine: str | None = None) -> Assessment:
    chosen = choose_engine(engine)
    lacking = validate(dossier)
    return Assessment(dossier, program(dossier.standard, chosen).run(dossier.facts, strict), chosen, lacking)


@dataclass(frozen=True, slots=True)
class Assessor:
    """Assesses dossiers under one set of options. `settings` replace facts, for a what-if."""

    catalog: Catalog = field(default_factory=Catalog)
    strict: bool = False
    engine: str | None = None
    settings: Sequence[Setting] = ()

    def assess(self, raw: Raw) -> Assessment:
        return assess_dossier(bind(raw, self.catalog, self.settings), self.strict, self.engine)

    def outcome(self, raw: Raw | Unreadable) -> Outcome:
        """A refusal as a value, so that the rest of a batch goes on."""
        if isinstance(raw, Unreadable):
            return Refused(raw.default_id, "", raw.refusal)
        try:
            return self.assess(raw)
        except Refusal as refusal:
            return Refused(stated_heading(raw, "id") or raw.default_id, stated_heading(raw, "standard"), refusal)

    def each(self, path: Path) -> Iterator[Assessment]:
        """Every dossier of a file; the first refusal is raised."""
        for raw in read_file(path, self.catalog):
            if isinstance(raw, Unreadable):
                raise raw.refusal
            yield self.assess(raw)

    def one(self, path: Path) -> Assessment:
        return self.assess(only(read_file(path, self.catalog), str(path)))


def only(raws: Iterable[Raw | Unreadable], file: str) -> Raw:
    """The dossier of a file that must hold exactly one."""
    remaining = iter(raws)
    first, second = next(remaining), next(remaining, None)
    if isinstance(first, Unreadable):
        raise first.refusal
    if second is not None:
        message = Text("文件中有多份档案，而这里只能处理一份。", "The file holds several dossiers, and this takes one.")
        raise refuse(
            "several-dossiers",
            message,
            Text("请把要用的那份单独保存。", "Save that dossier in a file of its own."),
            Place(file),
        )
    return first
