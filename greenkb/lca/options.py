"""The background table and factor set that a user names."""

from dataclasses import dataclass
from pathlib import Path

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
from greenkb.lca.factor_sets import FactorSet, from_table, of_standard
from greenkb.lca.study import Study, study
from greenkb.lca.user_tables import Upload, records_in_file
from greenkb.model.standard import Standard
from greenkb.reading.tree import Tree, to_data

_TABLE_SUFFIXES = (".csv", ".tsv", *WORKBOOKS)


@dataclass(frozen=True, slots=True)
class LcaOptions:
    background: Upload | None = None
    factors: Upload | Standard | None = None

    @staticmethod
    def named(background: Path | None, factors: str | None, catalog: Catalog) -> "LcaOptions":
        """`factors` is a file's name or a standard's."""
        table = None
        if background:
            table = _read(background)
        if not factors:
            return LcaOptions(table)
        if Path(factors).suffix.lower() in _TABLE_SUFFIXES:
            return LcaOptions(table, _read(Path(factors)))
        return LcaOptions(table, catalog.get(factors))

    def study(self, dossier: Dossier) -> Study | None:
        """None if the dossier has no inventory."""
        warnings: list[Problem] = []
        factors = self._factor_set(dossier.standard, warnings)
        background: list[Tree] = []
        if self.background:
            background = records_in_file(self.background, BACKGROUND, warnings)
        return study(dossier, background=background, factors=factors, warnings=warnings)

    def _factor_set(self, standard: Standard, warnings: list[Problem]) -> FactorSet | None:
        if self.factors is None:
            return None
        if not isinstance(self.factors, Standard):
            return from_table(self.factors, standard, warnings)
        borrowed = of_standard(self.factors)
        if not borrowed.impacts:
            raise StandardHasNoFactors(standard=self.factors.id).refusal()
        return borrowed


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
