"""What can be wrong with a formula or a condition."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text
from greenkb.compiler import wording


class NameAsUnit(Diagnostic):
    """The name of a variable stands straight after a figure, where a unit would."""

    code = "unknown-unit"
    message = Text("“{name}”是名称，不是单位。", "'{name}' is a name, not a unit.")
    mend = Text("相乘请写 * {name}", "To multiply, write * {name}")
    name: str


class OptionAsName(Diagnostic):
    """An option of a choice stands alone, as if it were a variable."""

    code = "type"
    message = Text("“{option}”是 {choice} 的选项，不是名称。", "'{option}' is an option of {choice}, not a name.")
    mend = Text(
        "请写 {choice} is {option} 或 {choice} in (…, {option})。",
        "Write {choice} is {option}, or {choice} in (…, {option}).",
    )
    option: str
    choice: str


class ConditionAsQuantity(Diagnostic):
    """A condition stands where a quantity is needed."""

    code = "type"
    message = Text("这是条件，这里需要数量。", "This is a condition, where a quantity is needed.")
    mend = Text("可写成 if … then … else …。", "Write if … then … else … to turn it into one.")


class QuantityAsCondition(Diagnostic):
    """A quantity stands where a condition is needed."""

    code = "type"
    message = Text("这是数量，这里需要条件。", "This is a quantity, where a condition is needed.")
    mend = Text("请与某个数比较，如 > 0。", "Compare it with something, as in > 0.")


class WrongKindOfVariable(Diagnostic):
    """A variable is used in a way that its kind does not allow."""

    code = "type"
    message = Text("“{name}”是{kind}，这里需要{needed}。", "'{name}' is {kind}, where {needed} is needed.")
    mend = Text(
        "单选项用 is，多选项用 has，有序选项与选项比较，列表用 sum(… over 列表)，数量用比较符。",
        "Use `is` with a choice, `has` with one or more, < OPTION with an ordered one, sum(… over list) with a list, and <= with a quantity.",
    )
    name: str
    kind: Text
    needed: Text


class UnlikeDimensions(Diagnostic):
    """Quantities of different dimensions are added or compared."""

    code = "dimension"
    message = Text("{one}与{other}不能相加或比较。", "Cannot add or compare {one} and {other}.")
    mend = Text(
        "请核对单位，并给数字写上单位（如 100 % - share）。",
        "Check the units, and give each figure its unit, as in 100 % - share.",
    )
    one: Text
    other: Text


class NotInOwnUnit(Diagnostic):
    """A formula or a limit is not of the dimension of the value that it belongs to."""

    code = "dimension"
    message = Text("这里得到{given}，而“{name}”的单位是 {unit}。", "This gives {given}, but '{name}' is in {unit}.")
    mend = Text("请改正公式或单位；常数也要写上单位。", "Mend the formula or the unit. A constant needs its unit too.")
    given: Text
    name: str
    unit: str


class NoListNamed(Diagnostic):
    """A function over records has no `over`."""

    code = "type"
    message = Text("{function} 没有写明对哪个列表。", "{function} does not say over which list.")
    mend = Text.of("{function}(FORMULA over LIST)")
    function: str


class WrongNumberOfValues(Diagnostic):
    """A function is given too many values, or too few."""

    code = "type"
    message = Text("{function} 的参数个数不对。", "Wrong number of values for {function}.")
    mend = Text.of("min(a, b), max(a, b), abs(a), total(list)")
    function: str


class WhereWithoutList(Diagnostic):
    """A function other than `total` has `where` but no `over`."""

    code = "type"
    message = Text("{function} 不能这样使用 where。", "{function} does not take `where` this way.")
    mend = Text.of("total(LIST where CONDITION), sum(FORMULA over LIST where CONDITION)")
    function: str


class WrongKindOfList(Diagnostic):
    """`total` is given a list of fields, or a function over records a list of items."""

    code = "type"
    message = Text("这种列表不能这样汇总。", "This kind of list is not summed this way.")
    mend = Text(
        "items of 列表用 total(列表)，其他列表用 sum(… over 列表)。",
        "Use total(list) for a list of `items of`, and sum(… over list) for any other.",
    )


class DividesByZero(Diagnostic):
    """A formula divides by a constant zero."""

    code = "type"
    message = Text("除数为零。", "This divides by zero.")
    mend = Text("请核对公式。", "Check the formula.")


class FieldUsesOthers(Diagnostic):
    """A computed field's formula names something outside its record."""

    code = "type"
    message = Text("字段的公式只能用同一记录的字段。", "A field's formula may use only the record's fields.")
    mend = Text("请把它写进 sum(…)。", "Move it into the sum(…).")


class TwoFormulas(Diagnostic):
    """A value has both `value` and `alternatively`."""

    code = "duplicate"
    message = Text("一个量只能有一个公式。", "A value has one formula.")
    mend = wording.REMOVE_ONE


class NoFormula(Diagnostic):
    """A derived value, or one with `valid when`, has no formula."""

    code = "incomplete"
    message = Text("“{name}”缺少公式。", "'{name}' has no formula.")
    mend = Text("请在其下加上 value …。", "Add `value …` under it.")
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


class FormulasInACircle(Diagnostic):
    """Values are computed from each other, or a range depends on the value that it limits."""

    code = "cycle"
    message = Text("公式循环引用：{circle}。", "Formulas use each other in a circle: {circle}.")
    mend = Text("请把其中之一改为 input。", "Make one of them an input.")
    circle: str
