"""What stops a life-cycle assessment: faults of its tables, its functional unit and its allocation."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class NoLcaTable(Diagnostic):
    """The file named as background data or as factors has no table with the right header."""

    code = "no-table"
    message = Text("文件中没有找到所需的表格。", "The file does not hold such a table.")
    mend = Text("表头应有：{columns}。", "Its header must have: {columns}.")
    columns: str


class RepeatedBurden(Diagnostic):
    """The background data give one flow twice for one activity."""

    code = "duplicate"
    message = Text("{activity}的{flow}出现了两次。", "{flow} is given twice for {activity}.")
    mend = Text("请只保留一条。", "Keep one.")
    activity: Text
    flow: Text


class BurdenPerZero(Diagnostic):
    """A record of background data is stated per zero of its activity."""

    code = "zero"
    message = Text("基准量不能为零。", "`per` cannot be zero.")
    mend = Text("例如 1 kWh。", "Such as 1 kWh.")


class RepeatedCharacterisationFactor(Diagnostic):
    """A table of factors repeats a flow for one impact, or gives that impact a second unit."""

    code = "duplicate"
    message = Text(
        "此因子重复，或单位与同类的不同。", "This factor is repeated, or its unit differs from its impact's."
    )
    mend = Text("请核对。", "Check it.")


class StandardHasNoFactors(Diagnostic):
    """`--factors` names a standard that prints no characterisation factors."""

    code = "no-factors"
    message = Text("{standard} 没有特征化因子。", "{standard} has no characterisation factors.")
    mend = Text("请指定别的标准或一张因子表。", "Name another standard, or a table of factors.")
    standard: str


class UnknownSharedProcess(Diagnostic):
    """The `shares` of a co-product or by-product names a process that the inventory lacks."""

    code = "unknown-name"
    message = Text("未知的单元过程“{process}”。", "Unknown process '{process}'.")
    mend = Text.of("{suggestion}")
    process: str
    suggestion: Text


class NoAllocationBasis(Diagnostic):
    """The inventory has other products, and neither the standard nor the dossier says how to allocate."""

    code = "incomplete"
    message = Text("标准没有规定分配方法。", "The standard prescribes no way to allocate.")
    mend = Text("请写明 lca.allocation：mass 或 value。", "State lca.allocation: mass or value.")


class AllocationNeedsMass(Diagnostic):
    """Burdens are allocated by mass, and a product's amount is not a mass."""

    code = "wrong-unit"
    message = Text("按质量分配需要各产品的质量。", "Allocation by mass needs the mass of each product.")
    mend = Text("请以 t 计。", "Give it in t.")


class AllocationNeedsPrice(Diagnostic):
    """Burdens are allocated by value, and a product has no usable price."""

    code = "incomplete"
    message = Text("按价值分配需要各产品的单价。", "Allocation by value needs a price above zero for each product.")
    mend = Text(
        "请给每个联产品、副产品，以及一条 kind: product 的记录写上 price（如 CNY/{unit}）。",
        "Give a `price`, in CNY/{unit} or the like, for each co-product and by-product, and on a record of `kind: product`.",
    )
    unit: str
