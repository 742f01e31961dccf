"""What can be wrong with a formula or a condition."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text
from greenkb.compiler import wording
from greenkb.model.functions import example_calls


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


class BareRateTimesShare(UnlikeDimensions):
    """A bare figure is added to a multiple of a share, where so much for each percentage point may be meant."""

    mend = Text(
        "若指每个百分点增减多少，请写 52 + 0.15 per point of share；否则请给数字写上单位（如 100 % - share）。",
        "For so much each percentage point, write 52 + 0.15 per point of share. Or else give each figure its unit, as in 100 % - share.",
    )


class PerPointOfNoShare(Diagnostic):
    """What follows `per point of` is not a share."""

    code = "dimension"
    message = Text("per point of 之后应是百分比，这里是{given}。", "`per point of` needs a share, and this is {given}.")
    mend = Text("其他量请写成 0.1 kg/t * thickness / 1 mm。", "For any other, write as in 0.1 kg/t * thickness / 1 mm.")
    given: Text


class UnfitRoundingStep(Diagnostic):
    """The second value of `round` is not a figure above zero."""

    code = "type"
    message = Text("修约间隔应是大于零的数字。", "The rounding interval must be a figure above zero.")
    mend = Text.of("round(thickness, 0.5 mm)")


class UnfitPower(Diagnostic):
    """An exponent has a dimension, or a power would leave a fraction of a unit."""

    code = "dimension"
    message = Text("这个乘方或开方得不到有意义的单位。", "This power or root has no unit that makes sense.")
    mend = Text(
        "请先除以单位，如 (mass / 1 kg) ^ 0.75；指数不带单位。",
        "Divide by the unit first, as in (mass / 1 kg) ^ 0.75. An exponent has no unit.",
    )


class NoSuchPower(Diagnostic):
    """Figures give a root of a negative number, or zero to a negative power."""

    code = "type"
    message = Text("这个乘方没有实数值。", "This power has no real value.")
    mend = Text("请核对公式。", "Check the formula.")


class DateInArithmetic(Diagnostic):
    """A date stands in a formula, where it can only be compared with another."""

    code = "type"
    message = Text("“{text}”是日期，只能与日期比较。", "'{text}' is a date, which can only be compared with a date.")
    mend = Text(
        "例如 built < 2026-07-01；若指算式，请在运算符两侧加空格。",
        "Such as built < 2026-07-01. If arithmetic is meant, put spaces around its signs.",
    )
    text: str


class NotADate(Diagnostic):
    """A date is compared with something else, or the calendar has no such day."""

    code = "type"
    message = Text("这里在比较日期，而“{text}”不是某一天。", "Dates are compared here, and '{text}' is not a day.")
    mend = Text(
        '日期写作 2026-07-01；日期型数据声明为 input built "中文" "English": date。',
        'Write a day as 2026-07-01, and declare a fact as input built "中文" "English": date.',
    )
    text: str


class UnfitCount(Diagnostic):
    """`at least` asks for none, or for more conditions than it lists."""

    code = "empty-range"
    message = Text("不能要求 {listed} 项中至少 {fewest} 项。", "At least {fewest} of {listed} cannot be asked.")
    mend = Text("请写 1 到 {listed} 之间的数。", "Write a number from 1 to {listed}.")
    fewest: int
    listed: int


class NumberAsYesOrNo(Diagnostic):
    """A derived yes/no has a formula or cases, where it needs one condition."""

    code = "type"
    message = Text(
        "“{name}”是 yes/no，它的值应是条件，而不是数。",
        "'{name}' is yes or no, so its value is a condition, not a number.",
    )
    mend = Text("例如 value output > 1 t。", "Such as value output > 1 t.")
    name: str


class UnevenTable(Diagnostic):
    """A case has more or fewer values than there are columns."""

    code = "incomplete"
    message = Text(
        "这一行有 {cells} 个值，而表有 {columns} 列。", "This row has {cells} values, for {columns} columns."
    )
    mend = Text(
        "每列一个值，用 | 分隔，空格写 no value；各列的条件写在 columns 一行。",
        "Give one for each, with | between and `no value` for a blank. The columns' conditions go on a `columns` line.",
    )
    cells: int
    columns: int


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
    mend = Text.of(", ".join(example_calls()))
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
    """A value has more than one of `value`, `alternatively` and cases."""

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
    """A derived text, date or choice has a formula, which can only give a quantity or a yes/no."""

    code = "type"
    message = Text("“{name}”不是数量，不能用公式计算。", "'{name}' is not a quantity, so no formula can compute it.")
    mend = Text("请给它一个单位，或声明为 yes/no。", "Give it a unit, or make it yes/no.")
    name: str


class FormulasInACircle(Diagnostic):
    """Values are computed from each other, or a range depends on the value that it limits."""

    code = "cycle"
    message = Text("公式循环引用：{circle}。", "Formulas use each other in a circle: {circle}.")
    mend = Text("请把其中之一改为 input。", "Make one of them an input.")
    circle: str
