"""The background data and the factor set that a user names."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from greenkb.base import limits
from greenkb.base.files import read_bytes
from greenkb.base.problems import Problem
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.dossier import Dossier
from greenkb.intake.kinds import WORKBOOKS
from greenkb.inventory.lca_section import record_trees
from greenkb.inventory.lines import INVENTORY
from greenkb.lca.background import BACKGROUND
from greenkb.lca.diagnostics import StandardHasNoFactors
from greenkb.lca.factor_sets import FactorSet, from_table, of_standard, prints_factors
from greenkb.lca.sources import OFFICIAL
from greenkb.lca.study import NamedBackground, Study, study
from greenkb.lca.user_tables import Upload, records_in_file
from greenkb.model.standard import Standard
from greenkb.reading.tree import to_data

_TABLE_SUFFIXES = (".csv", ".tsv", *WORKBOOKS)


@dataclass(frozen=True, slots=True)
class LcaOptions:
    background: Sequence[Upload | Literal["official"]] = ()  # the later wins
    factors: Upload | Standard | None = None

    @staticmethod
    def named(background: Sequence[str], factors: str | None, catalog: Catalog) -> "LcaOptions":
        """Each of `background` is a file's name or `official`, and `factors` is a file's name or a standard's."""
        sources = tuple(map(_background_source, background))
        if not factors:
            return LcaOptions(sources)
        if Path(factors).suffix.lower() in _TABLE_SUFFIXES:
            return LcaOptions(sources, _read(Path(factors)))
        return LcaOptions(sources, catalog.get(factors))

    def study(self, dossier: Dossier) -> Study | None:
        """None if the dossier has no inventory."""
        warnings: list[Problem] = []
        factors = self._factor_set(dossier.standard, warnings)
        background: list[NamedBackground] = []
        for source in self.background:
            if isinstance(source, str):
                background.append(source)
            else:
                background.append(records_in_file(source, BACKGROUND, warnings))
        return study(dossier, background=background, factors=factors, warnings=warnings)

    def _factor_set(self, standard: Standard, warnings: list[Problem]) -> FactorSet | None:
        if self.factors is None:
            return None
        if not isinstance(self.factors, Standard):
            return from_table(self.factors, standard, warnings)
        if not prints_factors(self.factors):
            raise StandardHasNoFactors(standard=self.factors.id).refusal()
        return of_standard(self.factors)


def _background_source(name: str) -> Upload | Literal["official"]:
    if name == OFFICIAL:
        return OFFICIAL
    return _read(Path(name))


def _read(path: Path) -> Upload:
    return read_bytes(path, limits.WORKBOOK_BYTES), str(path)


def sections_as_data(dossier: Dossier) -> dict[str, object]:
    """The dossier's `lca` and `report` as plain data, with the records of any sheets among them."""
    sections = {name: to_data(tree) for name, tree in dossier.sections.items()}
    for table in (INVENTORY, BACKGROUND):
        if not table.in_sheets(dossier.sheets.values()):
            continue
        lca = sections.setdefault("lca", {})
        if isinstance(lca, dict):
            lca[table.name] = [to_data(tree) for tree in record_trees(dossier, table)]
    return sections
