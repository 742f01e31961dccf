"""What can be wrong with the facts of a dossier."""

from greenkb.base.diagnostic import Caution, Diagnostic, Doubt
from greenkb.base.text import Text


class NoReason(Caution):
    """`confirmed` holds a bare yes or a placeholder, where it needs a reason."""

    code = "no-reason"
    message = Text("核实说明“{text}”不是理由，不算核实。", "'{text}' is no reason, so it confirms nothing.")
    mend = Text("请写明此数为何无误。", "Say why the figure is right.")
    text: str


class WaiverWithoutReason(Caution):
    """The statement that would set a check aside is a bare yes or no, or a placeholder."""

    code = "no-reason"
    message = Text("“{text}”不是理由，视为未填。", "'{text}' is no reason, so it counts as not given.")
    mend = Text(
        "请写明为何没有此项可测，或留空。", "Say why there is nothing of the kind to measure, or leave it empty."
    )
    text: str


class NotADossier(Diagnostic):
    """A file holds a single value or a list, where a dossier is a mapping."""

    code = "wrong-kind"
    message = Text("这不是一份档案。", "This is not a dossier.")
    mend = Text("可用 greenkb template 生成空白档案。", "`greenkb template` writes an empty one.")


class NoStandard(Diagnostic):
    """A dossier does not say which standard it is under."""

    code = "no-standard"
    message = Text("档案没有写明标准。", "The dossier names no standard.")
    mend = Text("请加上 standard：{known}。", "Add `standard`: {known}.")
    known: str


class TableWithoutStandard(Diagnostic):
    """No cell of a table says which standard it is under."""

    code = "no-standard"
    message = NoStandard.message
    mend = Text(
        "请在表头上方加一行，一格写“标准”，右边一格写：{known}。",
        "Add a row above the header, with `standard` in one cell and one of these in the next: {known}.",
    )
    known: str


class OwnRules(Caution):
    """A rule file of the user's own has the id of a bundled standard, and takes its place."""

    code = "own-rules"
    message = Text(
        "使用的是 {path}，而不是内置的同名标准。", "The rules are those of {path}, not the bundled ones of that id."
    )
    path: str


class FactsNotAMapping(Diagnostic):
    """What stands under `facts` is not names with values."""

    code = "wrong-kind"
    message = Text("facts 之下应逐行写“名称: 值”。", "Under `facts`, each line must be `name: value`.")
    mend = Text("请检查冒号和缩进。", "Check colons and indentation.")


class UnknownPath(Diagnostic):
    """What follows a fact's name after a dot is neither a record's field nor a note."""

    code = "unknown-name"
    message = Text("未知的项目“{word}”。", "Unknown fact '{word}'.")
    mend = Text("请写成 列表.1.字段 或 项目.evidence。", "Write list.1.field or fact.evidence.")
    word: str


class NotOneValue(Diagnostic):
    """A list or a mapping stands where one value belongs."""

    code = "wrong-kind"
    message = Text("这里只能填一个值。", "This takes one value.")
    mend = Text("请去掉括号和多余的项。", "Remove the brackets and other items.")


class NotRecords(Diagnostic):
    """A list of records is given as something else."""

    code = "wrong-kind"
    message = Text("应为一组记录。", "This must be a list of records.")
    mend = Text(
        "请逐条填写，如 {example}；表格中用单独的工作表或 {path}。",
        "Write each as {example}; in a table, use its own sheet or {path}.",
    )
    example: str
    path: str


class ListInACell(Diagnostic):
    """A table has a list of records in one cell, or on a sheet with no header that is known."""

    code = "wrong-kind"
    message = NotRecords.message
    mend = Text(
        "请在名为“{sheet}”的工作表中每行写一条，表头为“{header}”；或每格一行，名称写作 {path}。",
        "Give a record a row on a sheet named '{sheet}', under the header `{header}`; or name each cell as {path}.",
    )
    sheet: Text
    header: Text
    path: str


class TwoUnits(Diagnostic):
    """A name or a header has one unit, and the unit cell another."""

    code = "two-units"
    message = Text("同时写了两个单位：{first} 和 {second}。", "Two units are given: {first} and {second}.")
    mend = Text("请只保留一个单位。", "Keep one unit.")
    first: str
    second: str


class SamplesNotAveraged(Diagnostic):
    """Several figures are given for a fact that the standard does not average."""

    code = "samples"
    message = Text(
        "给了多个样本，而标准没有规定对此项取平均。",
        "Several samples are given, but the standard prescribes no average here.",
    )
    mend = Text("请只填一个值。", "Give one value.")


class FigureOrSamples(Diagnostic):
    """Digits with commas or spaces between them may be one figure or several samples."""

    code = "ambiguous"
    message = Text("“{text}”可能是一个数，也可能是几个样本。", "'{text}' may be one figure or several samples.")
    mend = Text(
        "样本之间请用分号，数字中不要用逗号或空格。", "Put ; between samples, and no comma or space in a figure."
    )
    text: str


class SeveralTicked(Diagnostic):
    """More than one box is ticked, where one option is asked for."""

    code = "ambiguous"
    message = Text("“{text}”勾选了不止一项。", "'{text}' has more than one box ticked.")
    mend = Text("请只勾选一项。", "Tick one.")
    text: str


class RecordWithoutItem(Diagnostic):
    """A record of an itemised list does not say what it is an amount of."""

    code = "incomplete"
    message = Text("这一条没有写种类。", "This record names no item.")
    mend = Text("请补上。", "Add it.")


class AmountUnsuited(Diagnostic):
    """An item's amount is in a unit that its factor cannot convert."""

    code = "wrong-unit"
    message = Text(
        "“{amount}”不能用单位为 {unit} 的系数折算。", "'{amount}' cannot be converted by a factor in {unit}."
    )
    mend = Text("请改用相应的单位，或给出自己的系数。", "Use a unit that suits it, or give your own factor.")
    amount: str
    unit: str


class FactorWithoutUnit(Diagnostic):
    """A factor has no unit, and cannot be tonnes of standard coal for one unit of its amount."""

    code = "no-unit"
    message = Text(
        "系数“{factor}”没有单位；按每计量单位的吨标准煤理解，它不可能成立。",
        "The factor '{factor}' has no unit, and cannot be tce for one unit of its amount.",
    )
    mend = Text("请照其出处写上单位。", "Add the unit that its source gives it.")
    factor: str


class ConvertedTwice(Diagnostic):
    """An amount that is already in its list's unit has a factor other than one."""

    code = "wrong-unit"
    message = Text(
        "“{amount}”已经折算过，不能再乘系数 {factor}。",
        "'{amount}' is converted already, and takes no factor {factor}.",
    )
    mend = Text("请填写实物量，或把系数写作 1。", "Give the physical amount, or 1 as the factor.")
    amount: str
    factor: str


class InexactPart(Diagnostic):
    """A figure that is to be added or taken off is only a bound, such as <5."""

    code = "not-a-figure"
    message = Text(
        "“{text}”不是确切的数量，无法加减。", "'{text}' is no exact amount, so it cannot be added or taken off."
    )
    mend = Text("请填写确切的数值。", "Give the exact figure.")
    text: str


class SuppliedOutside(Caution):
    """A record is marked as supplied outside the plant, and so lowers its list's total."""

    code = "supplied-outside"
    message = Text("外供的 {amount} 已从总量中扣除。", "The {amount} supplied outside is taken off the total.")
    mend = Text("若其他各条已不含外供量，请删去这一条。", "If the other records leave it out already, remove this one.")
    amount: str


class CarriedDoubt(Doubt):
    """A dossier that was saved from a plant's tables lists a doubt that reading those tables raised."""

    code = "carried"
    message = Text("{text}", "{text}")
    mend = Text(
        "这是读取原表格时留下的疑点。请对照原表核实，再从档案的 doubts 中删去它。",
        "This arose when the original tables were read. Check them, and then delete it from the dossier's `doubts`.",
    )
    text: Text


class DoubtWithoutWords(Diagnostic):
    """An entry of a dossier's `doubts` does not say what is doubted."""

    code = "incomplete"
    message = Text("这个疑点没有写内容。", "This doubt does not say what is doubted.")
    mend = Text("请写在 zh 或 en 之下，或删去这一条。", "Write that under `zh` or `en`, or delete the entry.")


class UnreadableDate(Diagnostic):
    """A fact that is a date is written as something else, or as a day that the calendar does not have."""

    code = "not-a-date"
    message = Text("“{text}”不是明确的日期。", "'{text}' is not a clear date.")
    mend = Text("请写作 2026-07-01 或 2026年7月1日。", "Write it as 2026-07-01.")
    text: str


class DayOrMonthFirst(UnreadableDate):
    """A date with its year last could have the day first or the month."""

    message = Text("“{text}”分不清哪个是月、哪个是日。", "'{text}' could have the day first or the month.")


class SerialAsDate(Diagnostic):
    """A date is given as the number that a spreadsheet keeps for it, which depends on the spreadsheet."""

    code = "not-a-date"
    message = Text("“{text}”是数字，不是日期。", "'{text}' is a number, not a date.")
    mend = Text(
        "若指 {likely}，请这样写，或把单元格设为日期格式。",
        "If {likely} is meant, write that, or format the cell as a date.",
    )
    text: str
    likely: str
