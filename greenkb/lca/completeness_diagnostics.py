"""The findings about what an inventory lacks, and what in it or its background data cannot be right."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text


class EmptyStage(Diagnostic):
    """A stage of the standard's system boundary has no line with an amount."""

    code = "empty-stage"
    message = Text("系统边界内的阶段“{stage}”没有任何数据。{clause}", "The stage '{stage}' is empty.{clause}")
    mend = Text(
        "请补上；确实没有消耗和排放的，加一条数量为 0 的记录，并在数据来源中写明理由。",
        "Add its lines. If nothing arises there, add one of 0, with the reason as its source.",
    )
    stage: Text
    clause: Text


class NoEnergy(Diagnostic):
    """The inventory has no input of energy."""

    code = "no-energy"
    message = Text("清单中没有任何能源输入。{clause}", "The inventory lists no energy.{clause}")
    mend = Text("能源的所有输入均应列出。", "List every input of energy.")
    clause: Text


class NoRawMaterial(Diagnostic):
    """The inventory has no raw material."""

    code = "no-raw-material"
    message = Text("清单中没有任何原料输入。{clause}", "The inventory lists no raw material.{clause}")
    mend = Text("请列出原料，并把类别写作“原料”。", "List the raw materials, with `kind: raw_material`.")
    clause: Text


class SourcesLacking(Diagnostic):
    """The standard asks for the source of all field data, and lines have none, or only a word such as 待定."""

    code = "source-lacking"
    message = Text("以下数据没有写明来源：{flows}。{clause}", "There is no source for: {flows}.{clause}")
    mend = Text("请补上数据来源（source）。", "Add each one's `source`.")
    flows: Text
    clause: Text


class YearInFuture(Diagnostic):
    """A line is of a year after the dossier's period, or background data are of a year that has not begun."""

    code = "future-year"
    message = Text(
        "{name}的年份是 {year} 年，晚于 {latest} 年。", "{name} is dated {year}, which is in the future of {latest}."
    )
    mend = Text("请核对年份。", "Check the year.")
    name: Text
    year: int
    latest: int


class FlowContradictsFacts(Diagnostic):
    """A flow of the inventory and the fact for the same thing differ, and the dossier does not say why."""

    code = "contradicts-facts"
    message = Text("清单与填报的数据矛盾：{difference}", "The inventory contradicts the facts: {difference}")
    mend = Text(
        "请改正有误的一处；清单中数量留空，即取填报的数据。",
        "Mend the one that is wrong. A line with no amount takes the fact's.",
    )
    difference: Text


class FactNotInInventory(Caution):
    """A fact states an amount of a flow, and the inventory has no amount of that flow."""

    code = "fact-not-listed"
    message = Text(
        "以下填报的数据不在清单中，因此未计入：{flows}。",
        "These are among the facts but not in the inventory, and so are not counted: {flows}.",
    )
    mend = Text(
        "请各加一条（只加一条）记录；数量留空，即取填报的数据。",
        "Give each exactly one line. With no amount, it takes the fact's.",
    )
    flows: Text


class AveragedOverYears(Caution):
    """Amounts of several years are averaged, and the output of those years is not stated."""

    code = "averaged"
    message = Text(
        "以下数据取了 {years} 年的平均，并假定各年产量与报告期相同：{flows}。",
        "These are averaged over {years} years, whose output is taken to be like the period's: {flows}.",
    )
    mend = Text("产量不同的，请写明“同期本产品产量”（output）。", "If it was not, state it as each line's `output`.")
    years: str
    flows: Text


class FewerMonthsThanPeriod(Caution):
    """A form's first and last months span less than the dossier's period, whose whole output divides its amounts."""

    code = "short-span"
    message = Text(
        "“{process}”的数据只覆盖 {months} 个月，却除以整个报告期的产量。",
        "The data of '{process}' cover {months} months, but are divided by the whole period's output.",
    )
    mend = Text(
        "请填整个报告期的总量，或写明“同期本产品产量”（output）。",
        "Give the whole period's totals, or state the `output` of those months.",
    )
    process: str
    months: int


class UnlikelyProperty(Diagnostic):
    """A line's density, heating value, carbon content or oxidation is, by our judgement, that of no real material."""

    code = "implausible-property"
    message = Text("{flow}的{name} {figure} 不可信。", "For {flow}, {figure} is not a plausible {name}.")
    mend = Text("请核对单位和小数点。", "Check its unit and its decimal point.")
    flow: Text
    name: Text
    figure: str


class MisspeltActivity(Diagnostic):
    """An activity of the background data serves no line, and is spelt nearly as a flow that has no background."""

    code = "unknown-activity"
    message = Text(
        "背景数据的上游过程“{activity}”与清单中的任何名称都不相同，其负荷未计入。",
        "The background activity '{activity}' matches no flow of the inventory, so its burdens are not counted.",
    )
    mend = Text.of("{suggestion}")
    activity: str
    suggestion: Text


class UnusedActivities(Caution):
    """Activities of the background data are neither known flows nor flows of the inventory."""

    code = "unknown-activity"
    message = Text(
        "背景数据中的这些上游过程不是已知的名称，清单也没有用到：{activities}。",
        "These background activities are no known flow, and no line uses them: {activities}.",
    )
    mend = Text("如应计入，请改用清单中的名称。", "If one should count, name it as the inventory does.")
    activities: Text


class BackgroundUnitUnfit(Caution):
    """The background data of a flow are per a kind of unit that its line's amount cannot be converted to."""

    code = "background-unit"
    message = Text(
        "{flow}的背景数据按 {per} 计，“{amount}”无法换算，其负荷未计入。",
        "The background of {flow} is per {per}, and '{amount}' cannot be converted, so it is not counted.",
    )
    mend = Text(
        "请改用同类单位，或写明密度（density）或低位发热量（heating_value）。",
        "Use a unit of that kind, or state the line's `density` or `heating_value`.",
    )
    flow: Text
    per: str
    amount: str


class MadeOnSite(Caution):
    """A flow is listed as an intermediate of the plant, and its use takes background data as if it were bought."""

    code = "made-on-site"
    message = Text(
        "{flow}既由本厂产出，其消耗又全部按外购计入了上游负荷。",
        "{flow} is made on site, yet all that is used bears upstream burdens as if it were bought.",
    )
    mend = Text(
        "请把自产自用部分的类别写作“中间产品”。", "Give the part that the plant makes itself `kind: intermediate`."
    )
    flow: Text
