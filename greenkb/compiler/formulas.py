"""Check the names, types and dimensions of formulas and conditions."""

import operator
from dataclasses import dataclass, replace
from fractions import Fraction

from pint.util import UnitsContainer

from greenkb.base import limits
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import compare
from greenkb.base.problems import Refusal, refuse
from greenkb.base.text import Text
from greenkb.compiler import diagnostics
from greenkb.compiler.scope import Scope
from greenkb.language.syntax import Node
from greenkb.model import expressions as ex
from greenkb.model.units import NUMBER, Unit
from greenkb.model.variables import Variable

_SPELLED = {"≤": "<=", "≥": ">=", "−": "-", "×": "*", "÷": "/"}
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "in": operator.mul, "/": operator.truediv}
_KINDS = {
    "quantity": Text("数量", "a quantity"),
    "measure": Text("单位不定的数量", "an amount in any unit"),
    "yes_no": Text("是/否", "yes or no"),
    "choice": Text("单选项", "a choice"),
    "choices": Text("多选项", "a one-or-more choice"),
    "text": Text("文字", "text"),
    "list": Text("记录列表", "a list"),
}


@dataclass(frozen=True, slots=True)
class Typed:
    """A formula with its dimension. It is `bare` if no unit went into it, not even %."""

    formula: ex.Formula
    dimension: UnitsContainer
    bare: bool

    @staticmethod
    def of(formula: ex.Formula, unit: Unit) -> "Typed":
        return Typed(formula, UnitsContainer(dict(unit.dimension)), unit == NUMBER)

    @property
    def is_zero(self) -> bool:
        return self.bare and self.formula == ex.Number(Fraction(0), "")

    def describe(self) -> Text:
        if not self.dimension:
            return (
                Text("无单位的数", "a bare number")
                if self.bare
                else Text("比值（如 % 或 t/t）", "a ratio (like % or t/t)")
            )
        powers = sorted(((name, int(n.real)) for name, n in self.dimension.items()), key=lambda item: item[1] < 0)
        text = "".join(("·" if n > 0 else "/") + name + (str(abs(n)) if abs(n) != 1 else "") for name, n in powers)
        return Text("{} 一类的量", "a quantity like {}").format(text[1:] if text[0] == "·" else "1" + text)


@dataclass(frozen=True, slots=True)
class Checker:
    """Inside `sum(… over list)`, `records` is that list, whose fields are then in reach."""

    scope: Scope
    records: Variable | None = None

    def value(self, node: Node, owner: Variable) -> ex.Formula:
        """The formula of `owner`."""
        typed = self.formula(node)
        wanted = Typed.of(typed.formula, owner.unit)
        if typed.dimension != wanted.dimension or (typed.bare and not wanted.bare and owner.unit.symbol != "%"):
            raise not_in_unit(typed, node, owner)
        return typed.formula

    def formula(self, node: Node) -> Typed:
        match node.kind:
            case "figure":
                return Typed.of(*self.scope.figure(node))
            case "name":
                ref, variable = self._ref(node, "quantity")
                return Typed.of(ref, variable.unit)
            case "negate":
                typed = self.formula(node.parts[1])
                if isinstance(typed.formula, ex.Number):
                    return replace(typed, formula=ex.Number(-typed.formula.value, "-" + typed.formula.text))
                return replace(typed, formula=ex.Operation("negate", (typed.formula,)))
            case "arithmetic":
                return self._arithmetic(node)
            case "call":
                return self._call(node)
            case "aggregate":
                return self._aggregate(node)
            case "partial_total":
                return self._partial_total(node)
            case "conditional":
                common, (then, otherwise) = self._alike(node.parts[1:], node)
                return replace(common, formula=ex.Conditional(self.condition(node.parts[0]), then, otherwise))
        mend = Text("可写成 if … then … else …。", "Write if … then … else … to turn it into one.")
        raise refuse(
            "type",
            Text("这是条件，这里需要数量。", "This is a condition, where a quantity is needed."),
            mend,
            node.place,
        )

    def condition(self, node: Node) -> ex.Condition:
        match node.kind:
            case "conjunction":
                return ex.All(tuple(map(self.condition, node.parts)))
            case "disjunction":
                return ex.AnyOf(tuple(map(self.condition, node.parts)))
            case "not":
                return ex.Not(self.condition(node.parts[0]))
            case "name":
                return ex.Is(self._ref(node, "yes_no")[0], ("yes",))
            case "is" | "is_not" | "in":
                ref, variable = self._ref(node.parts[0], "choice", "yes_no")
                test = ex.Is(ref, tuple(self._option(word, variable) for word in node.all("NAME")))
                return ex.Not(test) if node.kind == "is_not" else test
            case "has":
                ref, variable = self._ref(node.parts[0], "choices")
                return ex.Has(ref, self._option(node.parts[1], variable))
            case "compare":
                return self._comparison(node)
        mend = Text("请与某个数比较，如 > 0。", "Compare it with something, as in > 0.")
        raise refuse(
            "type",
            Text("这是数量，这里需要条件。", "This is a quantity, where a condition is needed."),
            mend,
            node.place,
        )

    def _ref(self, node: Node, *kinds: str) -> tuple[ex.Ref, Variable]:
        fields = {each.id: each for each in self.records.fields} if self.records else {}
        owner = next(
            (
                v
                for v in self.scope.variables.values()
                if v.kind == "choice" and any(o.id == node.text for o in v.options)
            ),
            None,
        )
        if owner and node.text not in {**self.scope.variables, **fields}:
            message = Text("“{}”是 {} 的选项，不是名称。", "'{}' is an option of {}, not a name.").format(
                node.text, owner.id
            )
            raise refuse(
                "type",
                message,
                Text("请写 {0} is {1} 或 {0} in (…, {1})。", "Write {0} is {1}, or {0} in (…, {1}).").format(
                    owner.id, node.text
                ),
                node.place,
                owner.place,
            )
        variable = self.scope.look_up(node, {**self.scope.variables, **fields}, Text("名称", "name"))
        if kinds and variable.kind not in kinds:
            message = Text("“{}”是{}，这里需要{}。", "'{}' is {}, where {} is needed.")
            mend = Text(
                "单选项用 is，多选项用 has，有序选项与选项比较，列表用 sum(… over 列表)，数量用比较符。",
                "Use `is` with a choice, `has` with one or more, < OPTION with an ordered one, sum(… over list) with a list, and <= with a quantity.",
            )
            raise refuse(
                "type",
                message.format(node.text, _KINDS[variable.kind], _KINDS[kinds[0]]),
                mend,
                node.place,
                variable.place,
            )
        return ex.Ref(variable.id, variable.id in fields), variable

    def _option(self, word: Node, variable: Variable) -> str:
        options = {option.id: option for option in variable.options}
        return self.scope.look_up(word, options, Text("选项", "option"), variable.place).id

    def _comparison(self, node: Node) -> ex.Condition:
        left, sign, right = node.parts[0], sign_of(node.parts[1]), node.parts[2]
        if left.kind == "name" and right.kind == "name" and self._ref(left)[1].ordered:
            ref, variable = self._ref(left)
            options = [option.id for option in variable.options]
            mark = Fraction(options.index(self._option(right, variable)))
            return ex.Is(ref, tuple(each for rank, each in enumerate(options) if compare(Fraction(rank), sign, mark)))
        sides = [
            ex.Number(value, side.text) if (value := constant(formula, side)) is not None else formula
            for side, formula in zip((left, right), self._alike((left, right), node)[1], strict=True)
        ]
        return ex.Compare(sides[0], Comparator(sign), sides[1])

    def _alike(self, nodes: tuple[Node, ...], whole: Node) -> tuple[Typed, tuple[ex.Formula, ...]]:
        """Formulas that are added or compared: all of one dimension, though a bare zero goes with any."""
        typed = [self.formula(node) for node in nodes]
        common = next((each for each in typed if not each.is_zero), typed[0])
        for each in typed:
            if not each.is_zero and (each.dimension, each.bare) != (common.dimension, common.bare):
                message = Text("{}与{}不能相加或比较。", "Cannot add or compare {} and {}.")
                mend = Text(
                    "请核对单位，并给数字写上单位（如 100 % - share）。",
                    "Check the units, and give each figure its unit, as in 100 % - share.",
                )
                raise refuse("dimension", message.format(common.describe(), each.describe()), mend, whole.place)
        return common, tuple(each.formula for each in typed)

    def _arithmetic(self, node: Node) -> Typed:
        sign = sign_of(node.parts[1])
        if sign in "+-":
            common, operands = self._alike(node.parts[::2], node)
            return replace(common, formula=ex.Operation(sign, operands))
        left, right = map(self.formula, node.parts[::2])
        dimension = _ARITHMETIC[sign](left.dimension, right.dimension)
        return Typed(ex.Operation(sign, (left.formula, right.formula)), dimension, left.bare and right.bare)

    def _call(self, node: Node) -> Typed:
        if (name := node.parts[0].text) in ("sum", "mean", "first"):
            message = Text("{} 没有写明对哪个列表。", "{} does not say over which list.").format(name)
            raise refuse("type", message, Text.of(f"{name}(FORMULA over LIST)"), node.place)
        function = self.scope.look_up(
            node.parts[0], {f: f for f in ("min", "max", "abs", "total")}, Text("函数", "function")
        )
        arguments = node.parts[1:]
        if (len(arguments) == 1) != (function in ("abs", "total")):
            message = Text("{} 的参数个数不对。", "Wrong number of values for {}.").format(function)
            raise refuse("type", message, Text.of("min(a, b), max(a, b), abs(a), total(list)"), node.place)
        if function == "total":
            ref, variable = self._list(arguments[0], itemised=True)
            return Typed.of(ex.Total(ref), variable.unit)
        common, operands = self._alike(arguments, node)
        return replace(common, formula=ex.Operation(function, operands))

    def _aggregate(self, node: Node) -> Typed:
        functions = {name: name for name in ("sum", "mean", "min", "max", "first")}
        function = self.scope.look_up(node.parts[0], functions, Text("函数", "function"))
        ref, records = self._list(node.parts[2], itemised=False)
        inner = Checker(self.scope, records)
        body = inner.formula(node.parts[1])
        where = inner.condition(node.parts[3]) if node.parts[3:] else None
        return replace(body, formula=ex.Aggregate(function, body.formula, ref, where))

    def _partial_total(self, node: Node) -> Typed:
        function, over, where = node.parts
        if function.text != "total":
            raise diagnostics.WhereWithoutList(function=function.text).refusal(node.place)
        ref, records = self._list(over, itemised=True)
        return Typed.of(ex.Total(ref, Checker(self.scope, records).condition(where)), records.unit)

    def _list(self, node: Node, itemised: bool) -> tuple[ex.Ref, Variable]:
        ref, variable = self._ref(node, "list")
        if bool(variable.factors) != itemised:
            message = Text("这种列表不能这样汇总。", "This kind of list is not summed this way.")
            mend = Text(
                "items of 列表用 total(列表)，其他列表用 sum(… over 列表)。",
                "Use total(list) for a list of `items of`, and sum(… over list) for any other.",
            )
            raise refuse("type", message, mend, node.place, variable.place)
        return ref, variable


def sign_of(word: Node) -> str:
    return _SPELLED.get(word.text, word.text)


def constant(formula: ex.Formula, node: Node) -> Fraction | None:
    """The value of plain arithmetic on figures."""
    if isinstance(formula, ex.Number):
        return formula.value
    if not isinstance(formula, ex.Operation) or formula.operator not in _ARITHMETIC:
        return None
    left, right = (constant(operand, node) for operand in formula.operands)
    if formula.operator == "/" and right == 0:
        raise refuse(
            "type", Text("除数为零。", "This divides by zero."), Text("请核对公式。", "Check the formula."), node.place
        )
    if left is None or right is None:
        return None
    value = Fraction(_ARITHMETIC[formula.operator](left, right))
    if max(abs(value.numerator), value.denominator).bit_length() > limits.RESULT_BITS:
        raise limits.exceeded(Text("结果的二进制位数", "The result's size in bits"), limits.RESULT_BITS, node.place)
    return value


def not_in_unit(typed: Typed, node: Node, owner: Variable) -> Refusal:
    message = Text("这里得到{}，而“{}”的单位是 {}。", "This gives {}, but '{}' is in {}.")
    mend = Text("请改正公式或单位；常数也要写上单位。", "Mend the formula or the unit. A constant needs its unit too.")
    return refuse(
        "dimension",
        message.format(typed.describe(), owner.id, owner.unit.symbol or "number"),
        mend,
        node.place,
        owner.place,
    )
