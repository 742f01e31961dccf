"""What can be wrong with the files, names and declarations of a standard."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text
from greenkb.compiler import wording


class NotOneStandard(Diagnostic):
    """A rule file has no `standard` line, or several."""

    code = "no-standard"
    message = Text("规则文件应当恰好声明一个标准。", "A rule file declares exactly one standard.")
    mend = Text('请以 standard name "中文" "English" 开头。', 'Begin it with standard name "中文" "English".')


class NothingBinds(Diagnostic):
    """A standard has no check that could decide a verdict."""

    code = "incomplete"
    message = Text("标准没有任何指标或基本要求。", "The standard has no indicator and no requirement.")
    mend = Text("请至少加上一项。", "Add one.")


class UnknownSharedFile(Diagnostic):
    """`use` names a file that is neither beside the rule file nor bundled."""

    code = "unknown-name"
    message = Text("找不到共用文件 {name}.gkb。", "There is no shared file {name}.gkb.")
    mend = Text.of("{suggestion}")
    name: str
    suggestion: Text


class FilesInACircle(Diagnostic):
    """Shared files use each other."""

    code = "cycle"
    message = Text("文件循环引用：{circle}。", "Files use each other in a circle: {circle}.")
    mend = Text("请删去其中一个 use。", "Remove one of the `use` lines.")
    circle: str


class StandardUsed(Diagnostic):
    """`use` names a standard or a file of examples."""

    code = "misplaced"
    message = Text("只能 use 共用文件，不能 use 标准。", "Only a shared file can be used, not a standard.")
    mend = Text("请把共用的声明移到单独的文件。", "Move the shared declarations to a file of their own.")


class DeclaredTwice(Diagnostic):
    """Two declarations of one kind have one name."""

    code = "duplicate"
    message = Text("“{name}”声明了两次。", "'{name}' is declared twice.")
    mend = wording.RENAME_OR_REMOVE_ONE
    name: str


class UndeclaredName(Diagnostic):
    """A rule file uses a name that is neither declared nor bundled."""

    code = "unknown-name"
    message = Text("未知的{what}“{name}”。", "Unknown {what} '{name}'.")
    mend = Text.of("{suggestion}")
    what: Text
    name: str
    suggestion: Text


class MisplacedDetail(Diagnostic):
    """A detail stands under a declaration that cannot have it."""

    code = "misplaced"
    message = Text("“{detail}”不能写在这种声明之下。", "'{detail}' does not belong under this kind of line.")
    mend = Text("请删去，或检查缩进。", "Remove it, or check its indentation.")
    detail: str


class DetailStatedTwice(Diagnostic):
    """A detail that may stand once stands twice under one declaration."""

    code = "duplicate"
    message = Text("此项写了两次。", "This is stated twice.")
    mend = wording.REMOVE_ONE


class ExclusiveDetails(Diagnostic):
    """Two details that exclude each other stand under one declaration."""

    code = "duplicate"
    message = Text("这两项不能同时写。", "These two exclude each other.")
    mend = wording.REMOVE_ONE


class NotAWholeNumber(Diagnostic):
    """A count or the number of a part has a fraction, or is too long."""

    code = "type"
    message = Text("这里应为整数。", "This must be a whole number.")
    mend = Text("例如 3。", "Such as 3.")


class NoSignificantDigit(Diagnostic):
    """A value is rounded to no significant digits."""

    code = "empty-range"
    message = Text("至少应保留一位有效数字。", "At least one significant digit must be kept.")
    mend = Text("修约到整数请写 rounded to 0 places。", "For a whole number, write rounded to 0 places.")


class UnfitIndicatorType(Diagnostic):
    """An indicator has a date or a choice in place of its unit."""

    code = "type"
    message = Text("指标应有单位，或是 yes/no，不能是“{word}”。", "An indicator has a unit or is yes/no, not '{word}'.")
    mend = Text(
        "请把它声明为 input，再在 yes/no 指标下用 require 写明要求。",
        "Declare that as an input, and `require` something of it under a yes/no indicator.",
    )
    word: str


class NotAShare(Diagnostic):
    """A figure that must be a share has a dimension, or no unit."""

    code = "dimension"
    message = Text("这里应为比例。", "This must be a share.")
    mend = Text("例如 1 %。", "Such as 1 %.")


class ReadingWithoutReason(Diagnostic):
    """A reading has no `because`."""

    code = "incomplete"
    message = Text("解读缺少理由。", "The reading gives no reason.")
    mend = Text('请加上 because "…"。', 'Add because "…".')


class UnfitFunctionalUnit(Diagnostic):
    """The functional unit is zero, or is not in a unit of the input that it is of."""

    code = "dimension"
    message = Text("功能单位应是“{name}”的一个正数量。", "The functional unit must be a positive amount of '{name}'.")
    mend = Text.of("functional unit {amount} of {name}")
    name: str
    amount: str


class UnfitUnitDefinition(Diagnostic):
    """A rule file's own unit is a compound, or is defined as zero."""

    code = "type"
    message = Text("单位应为一个词，且不等于零。", "A unit is one word, and is not zero.")
    mend = Text.of('unit dozen "打" "dozen" = 12 piece')


class GradesDeclaredTwice(Diagnostic):
    """A standard has two `grades` declarations."""

    code = "duplicate"
    message = Text("等级声明了两次。", "The grades are declared twice.")
    mend = wording.REMOVE_ONE


class SpellingOfTwoOptions(Diagnostic):
    """Two options of a choice, or two grades, share a name, a label or an alias."""

    code = "duplicate"
    message = Text("“{spelling}”同时指两个选项。", "'{spelling}' stands for two options.")
    mend = wording.RENAME_OR_REMOVE_ONE
    spelling: str


class NoOptions(Diagnostic):
    """A choice or `grades` has nothing under it."""

    code = "incomplete"
    message = Text("没有任何选项。", "There are no options.")
    mend = Text(
        '请在其下每行缩进写一个：name "中文" "English"', 'Indent one under it on each line: name "中文" "English"'
    )


class UnfitFactorUnit(Diagnostic):
    """A factor, or the table that another is built from, does not give the table's unit."""

    code = "dimension"
    message = Text("此系数不能折算为 {unit}。", "This factor does not convert to {unit}.")
    mend = Text("系数的单位应形如 {unit}/kg。", "Its unit must be like {unit}/kg.")
    unit: str


class FieldsOrItems(Diagnostic):
    """A list has both fields and `items of`, or neither."""

    code = "incomplete"
    message = Text("列表应有字段，或写明 items of，二者取一。", "A list has either fields or `items of`.")
    mend = Text('字段缩进写在其下：mass "质量" "Mass": t', 'Indent its fields: mass "质量" "Mass": t')


class NoCountFits(Diagnostic):
    """A list's range of records is empty, or starts at zero."""

    code = "empty-range"
    message = Text("记录条数的范围为空。", "No number of records fits.")
    mend = Text.of("1 to 3")


class UnfitAcceptedUnit(Diagnostic):
    """`accept` takes a unit as one that is not of the value's kind."""

    code = "dimension"
    message = Text("{meant} 与 {unit} 不是同类单位。", "{meant} is not a unit like {unit}.")
    mend = Text.of("accept … as {unit}")
    meant: str
    unit: str


class UnfitWhole(Diagnostic):
    """`part of` names something other than an input in the same unit."""

    code = "dimension"
    message = Text("部分与整体应是单位相同的输入。", "A part and its whole must be inputs in the same unit.")
    mend = Text("请统一单位。", "Give both one unit.")


class ImpactFactorUnit(Diagnostic):
    """A characterisation factor has a unit of its own, or its impact has none."""

    code = "dimension"
    message = Text(
        "因子按每千克计，其单位写在 impact 一行。", "A factor is per kg, and its unit stands on the `impact` line."
    )
    mend = Text.of('impact … : "kg CO2 eq"')


class FormWithoutStage(Diagnostic):
    """A form of the inventory does not say which stage it is for."""

    code = "incomplete"
    message = Text("表格没有写阶段。", "The form has no stage.")
    mend = Text.of("stage production")
