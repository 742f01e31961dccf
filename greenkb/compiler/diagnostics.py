"""What can be wrong with the declarations of a rule file."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class ExclusiveDetails(Diagnostic):
    """Two details that exclude each other stand under one declaration."""

    code = "duplicate"
    message = Text("这两项不能同时写。", "These two exclude each other.")
    mend = Text("请删去其一。", "Remove one.")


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


class WaiverIsNotText(Diagnostic):
    """`waived by` names something other than a text input."""

    code = "type"
    message = Text(
        "“{name}”不是文字，不能写明豁免的理由。", "'{name}' is not text, so it cannot hold the reason for a waiver."
    )
    mend = Text('请声明为 input {name} "中文" "English": text。', 'Declare it as input {name} "中文" "English": text.')
    name: str


class FormulaWithoutUnit(Diagnostic):
    """A derived value of yes/no or text has a formula, which can only give a quantity."""

    code = "type"
    message = Text("“{name}”不是数量，不能用公式计算。", "'{name}' is not a quantity, so no formula can compute it.")
    mend = Text(
        "请把条件直接写在用到它的 when 或 require 中，或给它一个单位。",
        "Write the condition in the `when` or `require` that uses it, or give it a unit.",
    )
    name: str


class WhereWithoutList(Diagnostic):
    """A function other than `total` has `where` but no `over`."""

    code = "type"
    message = Text("{function} 不能这样使用 where。", "{function} does not take `where` this way.")
    mend = Text.of("total(LIST where CONDITION), sum(FORMULA over LIST where CONDITION)")
    function: str


class NotAShare(Diagnostic):
    """A figure that must be a share has a dimension, or no unit."""

    code = "dimension"
    message = Text("这里应为比例。", "This must be a share.")
    mend = Text("例如 1 %。", "Such as 1 %.")
