"""What can be wrong with the figures of a dossier's tables."""

from greenkb.base.diagnostic import Caution, Diagnostic, Doubt
from greenkb.base.text import Text


class Unread(Caution):
    """A sheet, a row or a column holds figures that are not read."""

    code = "unread"
    message = Text("{where}有数据，但没有被读取。", "Figures are not read in {where}.")
    mend = Text("{advice}", "{advice}")
    where: Text
    advice: Text


class UnreadFact(Doubt):
    """Figures that are not read stand by the name of a fact, and so could contradict it."""

    code = "unread"
    message = Text(
        "{where}有数据，但没有被读取，而它可能与“{label}”有关。",
        "Figures are not read in {where}, and they may bear on '{label}'.",
    )
    mend = Text("{advice}", "{advice}")
    where: Text
    label: Text
    advice: Text


class ValueWithoutName(Diagnostic):
    """A row of greenkb's own table has a value, and no name."""

    code = "incomplete"
    message = Text("这一行有数值，却没有项目名称。", "This row has a value but no name.")
    mend = Text("请写上名称，或删去数值。", "Name it, or remove the value.")


class CodeAndLabelDiffer(Diagnostic):
    """A row's code names one fact, and its label another."""

    code = "ambiguous"
    message = Text(
        "代码 {code_text} 与项目“{label}”不是同一项。",
        "The name {code_text} and the label '{label}' are different facts.",
    )
    mend = Text("请改正其一。", "Mend one.")
    code_text: str
    label: str


class StatedTwice(Diagnostic):
    """Two tables of one dossier state a fact differently."""

    code = "stated-twice"
    message = Text("这里是“{here}”，另一处却是“{there}”。", "It is '{here}' here, but '{there}' in another place.")
    mend = Text("同一项目各处应当一致，请核实并改正。", "A fact that is stated twice must agree. Find which is right.")
    here: str
    there: str


class StatedAgainRounded(Caution):
    """Two tables state a fact, one of them rounded from the other."""

    code = "rounded"
    message = Text(
        "“{rounded}”视为“{kept}”的修约值，按后者计。",
        "'{rounded}' is taken as '{kept}' rounded, and the latter counts.",
    )
    kept: str
    rounded: str


class OtherHeading(Doubt):
    """A sheet is read into a dossier, but names another standard, applicant or period."""

    code = "other-heading"
    message = Text(
        "这张表的{name}是“{here}”，而档案的是“{there}”。",
        "This sheet has '{here}' for {name}, and the dossier has '{there}'.",
    )
    mend = Text(
        "若它不属于这份档案，请移走或隐藏此表。", "If it is no part of this dossier, remove the sheet or hide it."
    )
    name: str
    here: str
    there: str


class MissingMonth(Doubt):
    """A row of monthly amounts lacks a month, so its sum is unknown."""

    code = "missing-month"
    message = Text(
        "缺少 {months} 月的数量，这一行的总量未知。",
        "There is no amount for month {months}, so this row's sum is unknown.",
    )
    mend = Text("请补上；确实没有发生的月份请填 0。", "Fill it in. Write 0 for a month in which there really was none.")
    months: Text


class MonthsOfASeason(Caution):
    """A table has fewer than twelve months, and they are taken as the whole of a season."""

    code = "season"
    message = Text(
        "表中只有 {count} 个月，按整个榨季计。", "The table has {count} months, which are taken as the whole season."
    )
    count: int


class NegativeMonth(Diagnostic):
    """A month's amount is below zero, and would lower the sum."""

    code = "negative"
    message = Text("“{text}”是负数。", "'{text}' is negative.")
    mend = Text("冲回的数量请并入它所属的月份。", "Put a correction into the month that it corrects.")
    text: str


class MixedUnits(Diagnostic):
    """The months of one row are in units of different kinds."""

    code = "wrong-unit"
    message = Text("“{other}”不能与“{first}”相加。", "'{other}' cannot be added to '{first}'.")
    mend = Text("各月请用同类单位。", "Give every month in one kind of unit.")
    first: str
    other: str


class TotalDisagrees(Diagnostic):
    """A total is more than 0.5 % off the sum of its parts."""

    code = "total"
    message = Text("合计是 {total}，各项相加却是 {parts}。", "The total is {total}, but its parts add up to {parts}.")
    mend = Text("请查明是漏了一项，还是合计有误。", "Find whether a part is missing or the total is wrong.")
    total: str
    parts: str


class TotalALittleOff(Doubt):
    """A total is off the sum of its parts by more than its own rounding, but by at most 0.5 %."""

    code = "total"
    message = Text(
        "合计是 {total}，各项相加是 {parts}，按后者计。",
        "The total is {total}, and its parts add up to {parts}, which counts.",
    )
    mend = Text("请核对差额是否只来自修约。", "Check that rounding is all that lies between them.")
    total: str
    parts: str


class TotalUnchecked(Caution):
    """A figure in a row of totals cannot be held against its parts."""

    code = "unread"
    message = Text(
        "合计行的“{total}”没有被读取，也无法与各项核对。",
        "'{total}', in a row of totals, is not read and cannot be checked.",
    )
    mend = Text(
        "核对需要它有单位，且各项齐全、可以相加。",
        "To be checked it needs a unit, and parts that are complete and add up.",
    )
    total: str


class TitleOfOtherFigures(Doubt):
    """A sheet's figures are read, but its title speaks of a plan, a part of the year or an earlier year."""

    code = "other-heading"
    message = Text(
        "标题是“{title}”，表中的数却是按整个报告期的实际值读取的。",
        "The title is '{title}', but the sheet's figures are read as the actual ones of the whole period.",
    )
    mend = Text(
        "请换成整个报告期的实际值；若是标题有误，请改正。", "Give the period's actual figures, or mend the title."
    )
    title: str


class UnknownRowFails(Doubt):
    """A row that the standard has no fact for is marked as not conforming."""

    code = "marked-failing"
    message = Text(
        "“{name}”不是本标准中的项目名称，但表中判为“{finding}”。",
        "The standard has no fact named '{name}', but the table marks it '{finding}'.",
    )
    mend = Text(
        "请核实它是否就是某项指标，或涉及某项基本要求。",
        "Check whether it is an indicator by another name, or bears on a basic requirement.",
    )
    name: str
    finding: str


class RunningTotals(Doubt):
    """A row's months rise without a break to over five times the first, as running totals do."""

    code = "odd-months"
    message = Text(
        "各月的数逐月递增，像是累计数，却已逐月相加。", "The months rise like running totals, but they were added up."
    )
    mend = Text("若是累计数，请改填当月数。", "If they are running totals, give each month's own amount.")


class MonthsNearZero(Doubt):
    """A month's amount is zero or under a hundredth of the usual, and the table does not show a standstill."""

    code = "odd-months"
    message = Text(
        "{months} 月的数量为 0，或不到其他月份的百分之一。",
        "The amount for month {months} is zero, or under a hundredth of the usual.",
    )
    mend = Text(
        "请核对是否漏填或单位有误；确实停产的，请写核实说明。",
        "Check for a gap or a wrong unit. If the plant stood still, confirm the figure.",
    )
    months: Text


class SecondRow(Doubt):
    """One table has two rows of months for one fact, and they are not added."""

    code = "second-row"
    message = Text("同一张表中有两行，两行没有相加。", "The table has two rows for it, which are not added.")
    mend = Text(
        "若分属不同车间，请合为一行全厂的总数。", "If they are of two workshops, make one row for the whole plant."
    )


class TwoColumnsForOne(Diagnostic):
    """Two columns of a list are headed with names of the same field."""

    code = "duplicate"
    message = Text(
        "“{first}”和“{second}”两列指同一项，无法确定读哪一列。",
        "The columns '{first}' and '{second}' mean the same field.",
    )
    mend = Text("请只保留应计入的一列。", "Keep only the one that should count.")
    first: str
    second: str


class ListOnTwoSheets(Diagnostic):
    """Two places of one workbook hold the same list, and may be a copy or two workshops."""

    code = "duplicate"
    message = Text("有两处都是“{label}”。", "Two places hold '{label}'.")
    mend = Text(
        "若各是一部分，请合到一张表里；若是副本，请删去一处。",
        "If each is a part, put them in one sheet. If one is a copy, remove it.",
    )
    label: Text
