"""The background table and factor set that a user names."""

from dataclasses import dataclass
from pathlib import Path

from greenkb.base import limits
from greenkb.base.files import read_bytes
from greenkb.base.problems import refuse
from greenkb.base.text import Text
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.dossier import Dossier
from greenkb.inventory.lines import INVENTORY
from greenkb.inventory.records import trees_of
from greenkb.lca.background import BACKGROUND
from greenkb.lca.factor_sets import from_table, of_standard
from greenkb.lca.study import Study, study
from greenkb.model.standard import Standard
from greenkb.reading.tree import is_blank, to_data

Upload = tuple[bytes, str]  # a file's content and its name


@dataclass(frozen=True, slots=True)
class LcaOptions:
    background: Upload | None = None
    factors: Upload | Standard | None = None

    @staticmethod
    def named(background: Path | None, factors: str | None, catalog: Catalog) -> "LcaOptions":
        """`factors` is a file's name or a standard's."""

        def read(path: Path) -> Upload:
            return read_bytes(path, limits.WORKBOOK_BYTES), str(path)

        is_file = factors and Path(factors).suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls")
        return LcaOptions(
            read(background) if background else None,
            None if not factors else read(Path(factors)) if is_file else catalog.get(factors),
        )

    def study(self, dossier: Dossier) -> Study | None:
        if isinstance(self.factors, Standard) and not of_standard(self.factors).impacts:
            message = Text("{} 没有特征化因子。", "{} has no characterisation factors.").format(self.factors.id)
            raise refuse(
                "no-factors",
                message,
                Text("请指定别的标准或一张因子表。", "Name another standard, or a table of factors."),
            )
        factors = (
            of_standard(self.factors)
            if isinstance(self.factors, Standard)
            else from_table(*self.factors, dossier.standard)
            if self.factors
            else None
        )
        return study(dossier, BACKGROUND.in_file(*self.background) if self.background else (), factors)


def sections_as_data(dossier: Dossier) -> dict[str, object]:
    """The dossier's `lca` and `report` as plain data, with the records of any sheets among them."""
    data = {name: to_data(tree) for name, tree in dossier.sections.items()}
    for name, table in (("inventory", INVENTORY), ("background", BACKGROUND)):
        if table.in_sheets(dossier.sheets.values()) and isinstance(lca := data.setdefault("lca", {}), dict):
            lca[name] = [to_data(each) for each in trees_of(dossier, name, table) if not is_blank(each)]
    return data
