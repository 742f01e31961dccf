"""What can be wrong with a check, its cases, or what says which figures to believe."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class IndicatorWithoutLimit(Diagnostic):
    """An indicator with a unit has no case."""

    code = "incomplete"
    message = Text("指标没有限值。", "The indicator has no limit.")
    mend = Text("请在其下加上限值，如 always: <= 6 [Table 1]", "Add one under it, such as always: <= 6 [Table 1]")


class CaseOfAnotherKind(Diagnostic):
    """A yes/no check is given a limit, or an indicator with a unit a `require`."""

    code = "type"
    message = Text("这种要求与指标的类型不符。", "This does not suit the kind of check.")
    mend = Text(
        "有单位的指标写限值（<= 6）；yes/no 的写 required 或 require …。",
        "An indicator with a unit takes a limit (<= 6); a yes/no check takes `required` or `require …`.",
    )


class RefutedTwice(Diagnostic):
    """`refuted by` stands under a check that has grades, or that already rests on another standard."""

    code = "type"
    message = Text(
        "refuted by 不能与 grade 或 meets standard 同用。",
        "`refuted by` goes with neither `grade` nor `meets standard`.",
    )
    mend = Text("请把它写在另一个评价项下。", "Put it under a check of its own.")


class RequiredGradeWithoutLimit(Diagnostic):
    """A graded case leaves out the grade that is required."""

    code = "incomplete"
    message = Text("缺少须达到的等级 {grade} 的限值。", "There is no limit for grade {grade}, which is required.")
    mend = Text("请补上。", "Add it.")
    grade: str


class OwnFactNotYesNo(Diagnostic):
    """A check asks for a yes under its own name, which is that of another kind of fact."""

    code = "type"
    message = Text("“{name}”不是 yes/no。", "'{name}' is not yes or no.")
    mend = Text("请用 require … 写明要求。", "Say what is asked with `require …`.")
    name: str


class UnfitDetectionLimit(Diagnostic):
    """A detection limit is not a ceiling above zero."""

    code = "empty-range"
    message = Text("检出限的要求应是一个大于零的上限。", "What is asked of a detection limit is a ceiling above zero.")
    mend = Text.of("not detected, detection limit <= 5 mg/kg")


class RoundedAndNotDetected(Diagnostic):
    """An indicator that must not be detected is rounded, which could turn a finding into zero."""

    code = "misplaced"
    message = Text("不得检出的指标不能先修约。", "What must not be detected cannot be rounded first.")
    mend = Text("请删去 rounded。", "Remove the `rounded` line.")


class NotAListOfFields(Diagnostic):
    """`for each of` names something other than a list with fields."""

    code = "type"
    message = Text("“{name}”不是带字段的列表。", "'{name}' is not a list with fields.")
    mend = Text(
        '请声明 list {name} "中文" "English"，字段写在其下。',
        'Declare list {name} "中文" "English", with its fields under it.',
    )
    name: str


class WaiverIsNotText(Diagnostic):
    """`waived by` names something other than a text input."""

    code = "type"
    message = Text(
        "“{name}”不是文字，不能写明豁免的理由。", "'{name}' is not text, so it cannot hold the reason for a waiver."
    )
    mend = Text('请声明为 input {name} "中文" "English": text。', 'Declare it as input {name} "中文" "English": text.')
    name: str


class BesideAJudgedFigure(Diagnostic):
    """`shown beside` names an indicator that has a figure of its own."""

    code = "type"
    message = Text(
        "“{name}”有自己的数值，不能在旁边另列一个。",
        "'{name}' has a figure of its own, so no other is shown beside it.",
    )
    mend = Text("请写一个 yes/no 评价项的名称。", "Name a yes/no check.")
    name: str


class CasesLeaveAGap(Diagnostic):
    """Some dossier would meet no case of a check."""

    code = "gap"
    message = Text("“{name}”的各行都不适用于：{variant}。", "No case of '{name}' covers {variant}.")
    mend = Text("请补上一行，或写 otherwise: not applicable。", "Add a case, or `otherwise: not applicable`.")
    name: str
    variant: Text


class ValueCasesLeaveAGap(CasesLeaveAGap):
    """Some dossier would meet no case of a derived value or a field."""

    mend = Text("请补上一行或一列，或写 otherwise: no value。", "Add a row or a column, or `otherwise: no value`.")


class CasesOverlap(Diagnostic):
    """Some dossier would meet two cases of a check."""

    code = "overlap"
    message = Text("“{name}”有两行同时适用于：{variant}。", "Two cases of '{name}' cover {variant}.")
    mend = Text(
        "请收窄其中一行的条件；两个 require 请用 and 合成一行。",
        "Narrow the condition of one. Two `require` lines go in one, with `and`.",
    )
    name: str
    variant: Text


class UnreachableCase(Diagnostic):
    """The condition of a case can never hold."""

    code = "unreachable"
    message = Text("没有任何情形会用到这一行。", "No dossier can reach this case.")
    mend = Text("请改正条件或删去。", "Mend its condition, or remove it.")


class ImpossibleRequirement(Diagnostic):
    """The condition after `require` can never hold."""

    code = "empty-range"
    message = Text("没有任何档案能满足这个要求。", "No dossier can meet this requirement.")
    mend = Text("请核对条件。", "Check its condition.")


class ImpossibleLimit(Diagnostic):
    """No value that the indicator can have is within a limit."""

    code = "empty-range"
    message = Text("没有任何数值能满足这个限值。", "No value can meet this limit.")
    mend = Text(
        "范围应先小后大；可为负的指标请写 may be negative。",
        "A range goes from low to high; an indicator that can be below zero needs `may be negative`.",
    )


class GradesOutOfOrder(Diagnostic):
    """A better grade admits a value that a worse one does not."""

    code = "grade-order"
    message = Text("{better} 级的限值比 {worse} 级还宽。", "Grade {better} is looser than grade {worse}.")
    mend = Text(
        "grades 中最好的等级在前；请核对数字和比较符。",
        "`grades` lists the best first. Check the figures and their signs.",
    )
    better: str
    worse: str


class RangeWithNames(Diagnostic):
    """A plausible range has a formula for a bound."""

    code = "type"
    message = Text("这里只能写数字。", "Only figures can stand here.")
    mend = Text(
        "含名称的条件请用 valid when 或 relation。", "Use `valid when` or a `relation` for a condition with names."
    )


class NothingPlausible(Diagnostic):
    """A plausible range, or those that always hold taken together, admit no value."""

    code = "empty-range"
    message = Text("没有任何数值是合理的。", "No value would be plausible.")
    mend = Text("请核对范围。", "Check the bounds.")


class RelationWithoutRequirement(Diagnostic):
    """A relation does not say what a real plant's facts meet."""

    code = "incomplete"
    message = Text("关系“{name}”没有写明要求。", "The relation '{name}' asks nothing.")
    mend = Text(
        "请在其下加上 doubt unless … 或 implausible unless …。",
        "Add `doubt unless …` or `implausible unless …` under it.",
    )
    name: str


class RelationWithoutFacts(Diagnostic):
    """A relation compares figures only, so no dossier bears on it."""

    code = "incomplete"
    message = Text("关系“{name}”没有用到任何数据。", "The relation '{name}' uses no fact.")
    mend = Text("请在条件中写上输入或指标的名称。", "Name an input or an indicator in its condition.")
    name: str


class BlankReason(Diagnostic):
    """A doubt is moved or silenced with an empty reason."""

    code = "incomplete"
    message = Text("理由是空的。", "The reason is blank.")
    mend = Text("请写明为什么这样的数值是正常的。", "Say why such a figure is normal.")


class DoubtOfEveryPass(Diagnostic):
    """`doubt beyond` has a multiple of 1 or less, which would doubt every figure that passes."""

    code = "empty-range"
    message = Text(
        "倍数应大于 1，否则每个达标的数值都会存疑。", "The multiple must be above 1, or every pass is a doubt."
    )
    mend = Text("例如 doubt beyond 20 times。", "Such as doubt beyond 20 times.")
