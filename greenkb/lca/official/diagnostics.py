"""Why the official factors have nothing for a line, or what to know of what they have."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text


class UnknownGrid(Diagnostic):
    """A `grid` is no province, region or source of power that the official factors have."""

    code = "official-factor"
    message = Text(
        "官方因子中没有电网或电源“{grid}”，这部分电力未计入。",
        "The official factors have no grid or source '{grid}', so this electricity is not counted.",
    )
    mend = Text.of("{suggestion}")
    grid: str
    suggestion: Text


class NoFactorSoEarly(Diagnostic):
    """Every year of an official factor is after the dossier's period."""

    code = "official-factor"
    message = Text(
        "{name}最早是 {first} 年的，晚于 {period} 年，因此未采用。",
        "{name} begins in {first}, after {period}, so it is not used.",
    )
    mend = Text(
        "请写明有该年因子的电网（grid），或用 --background 给出该年的数据。",
        "Name a `grid` that has that year, or give that year's figure with --background.",
    )
    name: Text
    first: int
    period: int


class VehicleNotNamed(Caution):
    """Freight names no vehicle that the official factors have, and they have no average of its mode."""

    code = "official-factor"
    message = Text(
        "官方运输因子按车船类型给出，而“{flow}”不是其中一种，这段运输未计入。",
        "The official freight factors go by vehicle, and '{flow}' names none of them, so it is not counted.",
    )
    mend = Text("请写明车船类型（vehicle）：{vehicles}。", "Name its `vehicle`: {vehicles}.")
    flow: Text
    vehicles: Text


class OfficialUnitUnfit(Caution):
    """A line's amount cannot be converted to the unit that its official factor is per."""

    code = "official-factor"
    message = Text(
        "{flow}的官方因子按 {per} 计，“{amount}”无法换算，因此未计入。",
        "The official factor of {flow} is per {per}, and '{amount}' cannot be converted, so it is not counted.",
    )
    mend = Text(
        "请改用该单位；燃料也可写明密度（density）或低位发热量（heating_value）。",
        "Give it in that unit, or for a fuel state its `density` or `heating_value`.",
    )
    flow: Text
    per: str
    amount: str


class FuelNeedsMeasuring(Diagnostic):
    """A fuel is burnt, the inventory lists no CO2 of it, and it has no official default, as coal has none."""

    code = "combustion"
    message = Text(
        "{flow}燃烧产生的二氧化碳未计入：清单没有列出，这种燃料也没有统一的缺省值。",
        "The CO2 of burning {flow} is not counted: the inventory lists none, and this fuel has no agreed default.",
    )
    mend = Text(
        "请列出该排放，或写明实测的低位发热量（heating_value）和含碳量（carbon）。",
        "List that CO2, or state the fuel's measured `heating_value` and `carbon`.",
    )
    flow: Text


class CombustionTakenAsListed(Caution):
    """The CO2 of a fuel is taken to be among that of another process, which burns no fuel of its own."""

    code = "combustion"
    message = Text(
        "{flow}燃烧产生的二氧化碳视为已含在“{process}”所列的排放中，没有另加。",
        "The CO2 of burning {flow} is taken to be among that listed for '{process}', and is not added.",
    )
    mend = Text(
        "请在这条燃料上写明“燃烧排放已列出”（co2_listed）：是或否。",
        "Say `co2_listed: yes` or `no` on the fuel's line.",
    )
    flow: Text
    process: str


class ListedCombustionTooSmall(Diagnostic):
    """A process lists its CO2, and that is far less than its fuels give when burnt."""

    code = "combustion"
    message = Text(
        "{flow}燃烧约产生 {expected} t 二氧化碳，而同一过程只列出 {listed} t；计入的只有所列的量。",
        "Burning {flow} gives some {expected} t of CO2, but its process lists {listed} t, which is all that is counted.",
    )
    mend = Text(
        "请核对；若所列的量不含它，请写明“燃烧排放已列出”（co2_listed）：否。",
        "Check it; if the listed CO2 does not include this fuel's, say `co2_listed: no`.",
    )
    flow: Text
    expected: str
    listed: str


class CombustionReplaced(Caution):
    """A table of background data wins over the official factor for burning a fuel whose CO2 is not listed."""

    code = "combustion"
    message = Text(
        "{flow}采用了背景数据表，而不是官方燃烧因子；除非该表已含燃烧，否则燃烧排放未计入。",
        "{flow} takes a background table and not the official factor, so its burning counts only if that table has it.",
    )
    mend = Text("如未包含，请在清单中列出该排放。", "If it has not, list that CO2 in the inventory.")
    flow: Text
