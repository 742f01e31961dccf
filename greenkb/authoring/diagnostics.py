"""What can be wrong with an author's files, and what `check` warns of in a standard that compiles."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text

_ACKNOWLEDGE_DOCUMENT = Text(
    '若原文如此，请加一条 reading acknowledges "{document}"。',
    'If the text is so, add a reading that acknowledges "{document}".',
)
_ACKNOWLEDGE_OUTLIER = Text(
    "请核对数字和单位。若原文如此，请在该行下加一条 reading acknowledges outlier。",
    "Check the figure and its unit. If the text is so, add a reading under the case that acknowledges outlier.",
)


class BadStandardId(Diagnostic):
    """`greenkb new` is given a name that cannot be a standard's id."""

    code = "usage"
    message = Text("“{name}”不能用作标准的代码。", "'{name}' cannot be a standard's id.")
    mend = Text(
        "请用英文字母、数字和下划线，以字母开头。", "Use letters, digits and underscores, beginning with a letter."
    )
    name: str


class NotAnExample(Diagnostic):
    """A file that begins with `examples for` declares something other than an example."""

    code = "misplaced"
    message = Text("示例文件中只能有 example。", "A file of examples holds only examples.")
    mend = Text("请移到标准的文件中。", "Move this to the standard's file.")


class ExamplesWithoutStandard(Diagnostic):
    """`examples for` names a standard that is neither beside the file nor bundled."""

    code = "unknown-name"
    message = Text("此文件旁没有标准“{name}”。", "There is no standard '{name}' beside this file.")
    mend = Text.of("{suggestion}")
    name: str
    suggestion: Text


class TodoLeft(Caution):
    """A rule file has a `todo` line."""

    code = "todo"
    message = Text("待办：{text}", "To do: {text}")
    mend = Text(
        "办完后删去此行；此前任何企业都不会判为符合。", "Do it and remove the line. Until then, no plant passes."
    )
    text: Text


class MissingLabel(Caution):
    """A label has only one language, or has the English first."""

    code = "missing-label"
    message = Text("缺少中文或英文名称，或两者写反了。", "The Chinese or the English is missing, or they are swapped.")
    mend = Text('请写两个：先 "中文"，后 "English"。', 'Give both: "中文" and then "English".')


class MissingClause(Caution):
    """A limit, a requirement or a formula cites no clause."""

    code = "missing-clause"
    message = Text("没有注明条款。", "No clause is cited.")
    mend = Text("请在行尾注明，如 [Table 1]。", "Cite it at the end of the line, as in [Table 1].")


class UnclassifiedIndicator(Caution):
    """An indicator has no attribute, stage or concept."""

    code = "unclassified"
    message = Text(
        "指标没有写 {lacking}，跨标准的查询会漏掉它。",
        "The indicator has no {lacking}, so queries across standards will miss it.",
    )
    mend = Text(
        "例如：attribute resource, stage production, concept water_intake",
        "For example: attribute resource, stage production, concept water_intake",
    )
    lacking: str


class UnusedName(Caution):
    """Nothing uses an input, a derived value, a unit, a term, the grades or a table of factors."""

    code = "unused-name"
    message = Text("“{name}”没有被用到。", "'{name}' is never used.")
    mend = Text("请用上或删去它。", "Use it, or remove it.")
    name: str


class AmbiguousLabel(Caution):
    """Two facts have one label, so a dossier must name them by id."""

    code = "ambiguous-label"
    message = Text(
        "“{label}”既指 {first} 又指 {second}，档案不能用它。",
        "'{label}' names both {first} and {second}, so a dossier cannot use it.",
    )
    mend = Text("请改掉其一。", "Reword one.")
    label: str
    first: str
    second: str


class UndeclaredDocument(Caution):
    """A cited document is neither bundled nor declared with `document`."""

    code = "unknown-document"
    message = Text("未知的文件“{document}”。", "Unknown document '{document}'.")
    mend = Text(
        '请核对编号，或声明它：document "{document}" "中文名称" "English title"',
        'Check the designation, or declare it: document "{document}" "中文名称" "English title"',
    )
    document: str


class UnlistedDocument(Caution):
    """A method or other document is used, but is not among the `references`."""

    code = "unlisted-document"
    message = Text(
        "用到了 {document}，但 references 没有列出它。", "{document} is used, but not listed among the references."
    )
    mend = Text("请列入。", "List it. ") + _ACKNOWLEDGE_DOCUMENT
    document: str


class ReplacedDocumentCited(Caution):
    """A rule file cites a document that is known to have been replaced."""

    code = "replaced-document"
    message = Text("{document} 已被 {replacement} 替代。", "{document} has been replaced by {replacement}.")
    mend = _ACKNOWLEDGE_DOCUMENT
    document: str
    replacement: str


class PercentTimes100(Caution):
    """A formula in `%` multiplies by 100, as printed formulas do."""

    code = "times-100"
    message = Text(
        "{name} 的单位已是 %，再乘 100 会大一百倍。",
        "{name} is in % already, so multiplying by 100 makes it a hundred times too large.",
    )
    mend = Text("请删去 * 100。", "Remove the * 100.")
    name: str


class RateOfWholeShare(Caution):
    """A figure times a share is added to a base, where the text most likely means so much for each percentage point."""

    code = "per-point"
    message = Text(
        "{rate} 乘以 {share}，要到 100 % 时才是 {rate}，而不是每个百分点 {rate}。",
        "{rate} times {share} comes to {rate} at 100 %, and not for each percentage point.",
    )
    mend = Text(
        "若指每个百分点，请写 per point of 代替 *；若确指 100 % 时的量，请在其后加上 / 100 %。",
        "For so much a point, write `per point of` in place of the *. If it is meant as it is, put / 100 % after it.",
    )
    rate: str
    share: Text


class LimitAlwaysMet(Caution):
    """No possible value breaks a limit."""

    code = "always-met"
    message = Text("任何数值都满足这个限值。", "Every possible value meets this limit.")
    mend = Text("请核对数字和单位。", "Check the figure and its unit.")


class LcaWithoutFunctionalUnit(Caution):
    """A rule file has an `lca` block and no functional unit."""

    code = "incomplete"
    message = Text("生命周期评价需要功能单位。", "A life-cycle assessment needs a functional unit.")
    mend = Text(
        "请在 standard 之下加上 functional unit 1 单位 of 产量。",
        "Add `functional unit 1 UNIT of INPUT` under `standard`.",
    )


class LimitFarFromSiblings(Caution):
    """A limit is a hundred times or more off most other limits of its indicator."""

    code = "outlier"
    message = Text(
        "限值 {limit} 与其他情形的 {sibling} 相差百倍以上。",
        "The limit {limit} is a hundred times or more off its sibling {sibling}.",
    )
    mend = _ACKNOWLEDGE_OUTLIER
    limit: str
    sibling: str


class LimitNotPlausible(Caution):
    """In some variant, every value that meets a limit lies outside a plausible range."""

    code = "outlier"
    message = Text("没有合理的数值能满足限值 {limit}。", "No plausible value meets the limit {limit}.")
    mend = _ACKNOWLEDGE_OUTLIER
    limit: str


class GradesMayCross(Caution):
    """The limits of two grades are formulas, and for some dossier the better grade may be the looser."""

    code = "grade-order"
    message = Text(
        "对某些档案，{better} 级的限值可能比 {worse} 级还宽。",
        "For some dossiers, grade {better} may be looser than grade {worse}.",
    )
    mend = _ACKNOWLEDGE_OUTLIER
    better: str
    worse: str
