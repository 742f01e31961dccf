"""Several sources of background data, of which the later wins for each activity."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from greenkb.base.problems import Problem
from greenkb.inventory.conversions import converted
from greenkb.inventory.lines import InventoryLine
from greenkb.lca.background import Burden, BurdensByActivity, Supply
from greenkb.lca.official.diagnostics import CombustionReplaced
from greenkb.lca.official.factors import OfficialFactors
from greenkb.model.lca import RELEASES, Flow
from greenkb.model.standard import Standard

OFFICIAL: Final = "official"


@dataclass(frozen=True, slots=True)
class BackgroundSources:
    """`named` are in the user's order. The dossier's `own` rows are a part of each table, and win over official ones."""

    standard: Standard
    own: BurdensByActivity
    named: Sequence[BurdensByActivity | OfficialFactors]

    @property
    def tables(self) -> list[BurdensByActivity]:
        return [self.own, *(source for source in self.named if not isinstance(source, OfficialFactors))]

    def burdens(self, line: InventoryLine, findings: list[Problem]) -> Sequence[Burden]:
        """All from one source, so that no gas is counted both by itself and within a CO2 equivalent."""
        if line.amount is None or _has_escaped(line) or _is_only_carried(line):
            return ()
        supplies = self._supplies(line)
        for supply in supplies:
            if supply.burdens:
                findings.extend(_about_burning(line, supply, supplies))
                return supply.burdens
        for supply in supplies:
            findings.extend(supply.findings)
        return ()

    def _supplies(self, line: InventoryLine) -> list[Supply]:
        """In order of precedence. A vehicle that no source has takes what a table has for its mode."""
        supplies = [self._of_table(self.own, line.flow, line)]
        for source in self.named:
            if not isinstance(source, OfficialFactors):
                supplies.insert(0, self._of_table(source, line.flow, line))
            elif self._of_table(self.own, line.flow, line).burdens:
                supplies.append(source.supply(line))
            else:
                supplies.insert(0, source.supply(line))
        if line.kind == "transport" and line.flow.parent:
            mode = self.standard.lca.flows[line.flow.parent]
            supplies += [self._of_table(table, mode, line) for table in reversed(self.tables)]
        return supplies

    def _of_table(self, table: BurdensByActivity, activity: Flow, line: InventoryLine) -> Supply:
        """The rows that are per the line's kind of unit, or else per one that it converts to."""
        assert line.amount is not None
        rows = table.get(activity, ())
        for unit in (line.amount.unit, *(row.per.unit for row in rows)):
            fitting = [row for row in rows if row.per.unit.fits(unit)]
            if fitting and converted(line, unit, self.standard.units):
                return Supply(fitting)
        return Supply()


def _has_escaped(line: InventoryLine) -> bool:
    """Ammonia that escapes to the air does not bear the burdens of ammonia that is bought."""
    return line.kind in ("air", "effluent") and line.flow.kind not in RELEASES


def _is_only_carried(line: InventoryLine) -> bool:
    """A material on a form of transport is bought on another."""
    return line.kind == "transport" and line.flow.kind not in ("", "transport")


def _about_burning(line: InventoryLine, winner: Supply, supplies: Sequence[Supply]) -> Iterator[Problem]:
    """A table that has a fuel's supply may not have its combustion, so what is known of that is still told."""
    if not _burns(winner) and any(map(_burns, supplies)):
        yield CombustionReplaced(flow=line.flow.term.label).problem(line.place)
    for supply in supplies:
        yield from (finding for finding in supply.findings if finding.code == CombustionReplaced.code)


def _burns(supply: Supply) -> bool:
    return any(burden.is_combustion for burden in supply.burdens)
