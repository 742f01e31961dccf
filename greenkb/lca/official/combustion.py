"""The CO2 of burning a fuel: heat × carbon per heat × share oxidised × 44/12. It is never counted twice."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.numbers import decimal_text, shown
from greenkb.base.text import COMMA, SEMICOLON, Text
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.conversions import CO2, CO2E, converted, exact_quantity, quantity_of
from greenkb.inventory.lines import FlowProperties, InventoryLine
from greenkb.lca.background import Burden, Supply
from greenkb.lca.official import diagnostics, wording
from greenkb.lca.official.published import published_factors
from greenkb.model.standard import Standard

_CO2_PER_CARBON = Fraction(44, 12)
_ENOUGH_OF_IT = Fraction(8, 10)  # our own judgement of how far a measured release may fall below the computed one


@dataclass(frozen=True, slots=True)
class Combustion:
    """Burns the fuels of one inventory."""

    standard: Standard
    lines: Sequence[InventoryLine]

    def supply(self, fuel: InventoryLine) -> Supply:
        if fuel.co2_listed:
            return Supply()
        computed = self._computed(fuel)
        if fuel.co2_listed is False:
            return computed
        if self._co2_beside(fuel):
            return self._listed_beside(fuel)
        elsewhere = self._co2_without_fuel(fuel.stage)
        unlisted = [each for each in self._fuels_to_cover() if each.stage == fuel.stage and not self._co2_beside(each)]
        if elsewhere and _tonnes(elsewhere) >= sum(map(self._tonnes_released, unlisted)) * _ENOUGH_OF_IT:
            taken = diagnostics.CombustionTakenAsListed(
                flow=fuel.flow.term.label, process=elsewhere[0].process or elsewhere[0].flow.term.id
            )
            return Supply(findings=[taken.problem(fuel.place, other=elsewhere[0].place)])
        return computed

    def _fuels_to_cover(self) -> list[InventoryLine]:
        """Those whose CO2 may be among what the inventory lists."""
        return [line for line in self.lines if is_burnt(line) and line.co2_listed is not False]

    def _co2_lines(self) -> list[InventoryLine]:
        tonne = self.standard.units.parse("t")
        released = [line for line in self.lines if line.flow.term.id in (CO2, CO2E) and line.kind == "air"]
        return [line for line in released if line.amount and line.amount.figure and line.amount.unit.fits(tonne)]

    def _co2_beside(self, fuel: InventoryLine) -> list[InventoryLine]:
        return [line for line in self._co2_lines() if _are_of_one_process(line, fuel)]

    def _co2_without_fuel(self, stage: str) -> list[InventoryLine]:
        """That of processes that burn nothing, such as a form of all the plant's emissions."""
        burning = {line.process for line in self.lines if line.stage == stage and is_burnt(line)}
        return [line for line in self._co2_lines() if line.stage == stage and line.process not in burning]

    def _listed_beside(self, fuel: InventoryLine) -> Supply:
        """The listed CO2 must be enough for all the fuels of its process together."""
        fuels = [each for each in self._fuels_to_cover() if _are_of_one_process(each, fuel)]
        listed = _tonnes(self._co2_beside(fuel))
        expected = sum(map(self._tonnes_released, fuels), Fraction(0))
        if listed >= expected * _ENOUGH_OF_IT:
            return Supply()
        labels = dict.fromkeys(each.flow.term.label for each in fuels if self._tonnes_released(each))
        too_small = diagnostics.ListedCombustionTooSmall(
            flow=COMMA.join(labels), expected=shown(expected), listed=shown(listed)
        )
        return Supply(findings=[too_small.problem(fuel.place)])

    def _tonnes_released(self, fuel: InventoryLine) -> Fraction:
        """Zero where it cannot be worked out."""
        for burden in self._computed(fuel).burdens:
            burnt = converted(fuel, burden.per.unit, self.standard.units)
            if burnt:
                return burnt.figure / burden.per.figure * burden.amount.figure
        return Fraction(0)

    def _computed(self, fuel: InventoryLine) -> Supply:
        assert fuel.amount is not None
        units, label = self.standard.units, fuel.flow.term.label
        properties = self._with_defaults(fuel)
        if properties.carbon is None:
            return Supply(findings=[diagnostics.FuelNeedsMeasuring(flow=label).problem(fuel.place)])
        carbon_is_per = "t"
        if properties.carbon.unit.fits(units.parse("tC/TJ")):
            carbon_is_per = "GJ"
        one_unit = exact_quantity(fuel.amount.unit.factor, fuel.amount.unit, f"1 {fuel.amount.unit.symbol}")
        burnt = converted(replace(fuel, amount=one_unit, properties=properties), units.parse(carbon_is_per), units)
        if burnt:
            return Supply([self._burden(fuel, one_unit, [burnt, properties.carbon, properties.oxidation])])
        if properties.heating_value is None:
            return Supply(findings=[diagnostics.FuelNeedsMeasuring(flow=label).problem(fuel.place)])
        heat_unit = properties.heating_value.unit
        per = heat_unit.parts.denominator or heat_unit.symbol
        unfit = diagnostics.OfficialUnitUnfit(flow=label, per=per, amount=fuel.amount.written)
        return Supply(findings=[unfit.problem(fuel.place)])

    def _with_defaults(self, fuel: InventoryLine) -> FlowProperties:
        """A plant's measured value takes precedence."""
        defaults = {
            row.table: quantity_of(row.figure, row.unit, self.standard.units)
            for row in published_factors()
            if row.flow == fuel.flow.term.id
        }
        own = fuel.properties
        return FlowProperties(
            density=own.density,
            heating_value=own.heating_value or defaults.get("fuel_heating_value"),
            carbon=own.carbon or defaults.get("fuel_carbon"),
            oxidation=own.oxidation or defaults.get("fuel_oxidation"),
        )

    def _burden(self, fuel: InventoryLine, per: Quantity, terms: Iterable[Quantity | None]) -> Burden:
        """With no rate of oxidation, all the carbon burns."""
        tonnes, written = _CO2_PER_CARBON, []
        for term in filter(None, terms):
            tonnes *= term.figure
            written.append(term.written)
        kilogram = self.standard.units.parse("kg")
        return Burden(
            activity=fuel.flow,
            per=per,
            flow=self.standard.lca.flows[CO2],
            amount=exact_quantity(tonnes, kilogram, f"{decimal_text(kilogram.measure(tonnes), 6)} kg"),
            name=wording.BURNING.format(fuel=fuel.flow.term.label, working=" × ".join([*written, "44/12"])),
            citation=self._citation(fuel),
            boundary=wording.COMBUSTION_ONLY,
            year=None,
            place=fuel.place,
            is_official=True,
            is_combustion=True,
        )

    def _citation(self, fuel: InventoryLine) -> Text:
        sources = []
        if self._with_defaults(fuel) != fuel.properties:
            sources.append(wording.ACCOUNTING_DEFAULTS)
        if fuel.properties != FlowProperties():
            sources.append(wording.PLANTS_OWN)
        return SEMICOLON.join(sources)


def is_burnt(line: InventoryLine) -> bool:
    """Coke that is listed as a raw material is not."""
    return line.flow.is_fossil_fuel and line.kind == "energy" and bool(line.amount and line.amount.figure)


def _are_of_one_process(one: InventoryLine, other: InventoryLine) -> bool:
    return (one.stage, one.process) == (other.stage, other.process)


def _tonnes(lines: Iterable[InventoryLine]) -> Fraction:
    return sum((line.amount.figure for line in lines if line.amount), Fraction(0))
