"""The path of one dossier: read, bind, validate, chain forward."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import NamedTuple

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.diagnostics import SeveralDossiers
from greenkb.base.problems import Place, Refusal
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import Setting, bind, stated_heading
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.period import period_doubt
from greenkb.engine.conclusions import LENIENT, Strictness
from greenkb.engine.program import Circumstances, choose_engine, program
from greenkb.intake.files import Unreadable, read_file
from greenkb.inventory.totals import has_inventory, inventory_totals
from greenkb.reading.tree import Raw
from greenkb.reading.years import earlier_period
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


def assess_dossier(dossier: Dossier, strictness: Strictness = LENIENT, engine: str | None = None) -> Assessment:
    chosen = choose_engine(engine)
    lacking = validate(dossier)
    circumstances = _circumstances(dossier)
    reasoning = program(dossier.standard, chosen).run(dossier.facts, strictness, circumstances)
    return Assessment(dossier, reasoning, chosen, lacking, circumstances)


def _circumstances(dossier: Dossier) -> Circumstances:
    doubts = [warning for warning in dossier.warnings if warning.doubt]
    about_period = period_doubt(dossier, date.today())
    if about_period:
        doubts.append(about_period)
    if dossier.period_confirmed:
        doubts = [doubt for doubt in doubts if doubt.fact != "period"]
    if not has_inventory(dossier):
        return Circumstances(doubts=doubts)
    return Circumstances(inventory_totals(dossier), has_inventory=True, doubts=doubts)


@dataclass(frozen=True, slots=True)
class Assessor:
    """Assesses dossiers under one set of options. `settings` replace facts, for a what-if."""

    catalog: Catalog = field(default_factory=Catalog)
    strictness: Strictness = LENIENT
    engine: str | None = None
    settings: Sequence[Setting] = ()

    def assess(self, raw: Raw) -> Assessment:
        return assess_dossier(bind(raw, self.catalog, self.settings), self.strictness, self.engine)

    def outcome(self, raw: Raw | Unreadable) -> Outcome:
        """A refusal as a value, so that the rest of a batch goes on."""
        return self.outcomes([raw])[0]

    def outcomes(self, raws: Sequence[Raw | Unreadable]) -> list[Outcome]:
        """All are bound before any is assessed. Keeping to one stage suits the processor's caches, and is quicker."""
        dossiers = [self._bound(raw) for raw in raws]
        return [self._assessed(dossier, raw) for dossier, raw in zip(dossiers, raws, strict=True)]

    def _bound(self, raw: Raw | Unreadable) -> Dossier | Refused:
        if isinstance(raw, Unreadable):
            return _refused(raw, raw.refusal)
        try:
            return bind(raw, self.catalog, self.settings)
        except Refusal as refusal:
            return _refused(raw, refusal)

    def _assessed(self, dossier: Dossier | Refused, raw: Raw | Unreadable) -> Outcome:
        if isinstance(dossier, Refused):
            return dossier
        try:
            return assess_dossier(dossier, self.strictness, self.engine)
        except Refusal as refusal:
            return _refused(raw, refusal)

    def each(self, path: Path) -> Iterator[Assessment]:
        """Every dossier of a file; the first refusal is raised."""
        for raw in read_file(path, self.catalog):
            if isinstance(raw, Unreadable):
                raise raw.refusal
            yield self.assess(raw)

    def one(self, path: Path) -> Assessment:
        return self.assess(only(read_file(path, self.catalog), str(path)))

    def base(self, path: Path, assessed: Iterable[Path]) -> Assessment:
        """The base period. A file that is itself among those `assessed` gives the earlier of its years."""
        raw = only(read_file(path, self.catalog), str(path))
        if any(path.resolve() == each.resolve() for each in assessed):
            raw = earlier_period(raw)
        return self.assess(raw)


def _refused(raw: Raw | Unreadable, refusal: Refusal) -> Refused:
    if isinstance(raw, Unreadable):
        return Refused(raw.default_id, "", refusal)
    return Refused(stated_heading(raw, "id") or raw.default_id, stated_heading(raw, "standard"), refusal)


def only(raws: Iterable[Raw | Unreadable], file: str) -> Raw:
    """The dossier of a file that must hold exactly one."""
    remaining = iter(raws)
    first, second = next(remaining), next(remaining, None)
    if isinstance(first, Unreadable):
        raise first.refusal
    if isinstance(second, Unreadable):
        raise second.refusal
    if second is not None:
        raise SeveralDossiers().refusal(Place(file))
    return first
