"""What can be wrong with the records of the inventory, the background table or a table of factors."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class LcaSectionNotAMapping(Diagnostic):
    """A dossier's `lca` is a list or a single value."""

    code = "wrong-kind"
    message = Text("lca 之下应有 inventory。", "`lca` must have an `inventory` under it.")
    mend = Text.of("lca: {{inventory: […]}}")


class NotAnLcaRecord(Diagnostic):
    """An item of the inventory or of the background data has no named fields."""

    code = "wrong-kind"
    message = Text("这不是一条记录。", "This is not a record.")
    mend = Text.of("- {{{fields}}}")
    fields: str


class LcaCellMissing(Diagnostic):
    """A record of a life-cycle table lacks a field that it needs."""

    code = "incomplete"
    message = Text("这条记录缺少“{header}”（{column}）。", "This record has no {column}.")
    mend = Text("请补上。", "Add it.")
    column: str
    header: str


class NotAYear(Diagnostic):
    """The `year` of a life-cycle record holds no year."""

    code = "not-a-figure"
    message = Text("“{text}”不是年份。", "'{text}' is not a year.")
    mend = Text("例如 2025。", "Such as 2025.")
    text: str


class InexactLcaAmount(Diagnostic):
    """An amount in a life-cycle table is negative, or is a bound such as `<5 kg`."""

    code = "not-a-figure"
    message = Text("“{text}”应为不小于零的确切数量。", "'{text}' must be an exact amount, not below zero.")
    mend = Text("低于检出限的可按检出限填写。", "Below a detection limit, give that limit.")
    text: str


class WrongLcaUnit(Diagnostic):
    """A transported amount, a distance, a density or another figure of a line has a unit of the wrong kind."""

    code = "wrong-unit"
    message = Text("“{written}”的单位类别不对。", "'{written}' has a unit of another kind.")
    mend = Text("请用 {unit} 或同类单位。", "Use {unit}, or a unit of that kind.")
    written: str
    unit: str


class NoFunctionalUnit(Diagnostic):
    """A dossier has an inventory, but its standard declares no functional unit."""

    code = "incomplete"
    message = Text("标准没有声明功能单位。", "The standard declares no functional unit.")
    mend = Text.of("functional unit 1 t of output")


class NoExactOutput(Diagnostic):
    """The fact that the inventory is divided by is missing, zero or only a bound."""

    code = "incomplete"
    message = Text("生命周期评价需要确切的 {output}。", "A life-cycle assessment needs an exact {output}.")
    mend = Text("请补上。", "Add it.")
    output: str


class ZeroLcaFigure(Diagnostic):
    """A density, a heating value or an output that an amount is converted by is zero."""

    code = "zero"
    message = Text("“{header}”不能为零。", "`{column}` cannot be zero.")
    mend = Text("不知道的请留空。", "Leave it empty if it is unknown.")
    column: str
    header: str


class OxidationAboveWhole(Diagnostic):
    """The share of a fuel's carbon that burns is above 100 %."""

    code = "not-a-figure"
    message = Text("碳氧化率“{text}”超过了 100 %。", "An oxidation rate of '{text}' is above 100 %.")
    mend = Text("例如 98 %。", "Such as 98 %.")
    text: str


class PerUnitDisagrees(Diagnostic):
    """A line has both an amount and a figure per unit of product, and they are over 5 % apart."""

    code = "conflict"
    message = Text(
        "数量“{amount}”与按单位产品消耗量算得的“{per_unit}”不符。",
        "The amount, '{amount}', disagrees with the figure per unit of product, which makes '{per_unit}'.",
    )
    mend = Text("请核对，或只填一个。", "Check them, or give only one.")
    amount: str
    per_unit: str
