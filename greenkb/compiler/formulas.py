"""Check the names, types and dimensions of formulas and conditions."""

import re
from collections import ChainMap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.days import days_of, days_text
from greenkb.base.intervals import Limit
from greenkb.compiler import formula_diagnostics as diagnostics
from greenkb.compiler import wording
from greenkb.compiler.dimensions import TypedFormula, constant
from greenkb.compiler.operations import common_type, operation
from greenkb.compiler.scope import Scope, whole_number
from greenkb.language.syntax import Node
from greenkb.model import expressions as ex
from greenkb.model.functions import CALLED_OVER_RECORDS, CALLED_WITH_VALUES, FUNCTIONS, TOTAL, Dimensions, Form
from greenkb.model.units import NUMBER
from greenkb.model.variables import Variable

_PLAIN_SIGNS = {"≤": "<=", "≥": ">=", "−": "-", "×": "*", "÷": "/"}


def comparator_of(word: Node) -> Comparator:
    return Comparator(_plain_sign(word))


def _plain_sign(word: Node) -> str:
    return _PLAIN_SIGNS.get(word.text, word.text)


@dataclass(frozen=True, slots=True)
class Checker:
    """Inside `sum(… over list)`, `records` is that list, whose fields are then in reach."""

    scope: Scope
    records: Variable | None = None

    def value(self, node: Node, owner: Variable) -> ex.Formula:
        """The formula of `owner`. One of bare numbers can give only a number or a percentage."""
        typed = self.formula(node)
        needs_a_unit = owner.unit != NUMBER and owner.unit.symbol != "%"
        if not typed.has_dimension_of(owner.unit) or (typed.bare and needs_a_unit):
            raise typed.not_in_unit_of(owner, node)
        return typed.formula

    def formula(self, node: Node) -> TypedFormula:
        match node.kind:
            case "figure":
                return TypedFormula.in_unit(*self.scope.figure(node))
            case "name":
                ref, variable = self._variable_of_kind(node, "quantity")
                return TypedFormula.in_unit(ref, variable.unit)
            case "negate":
                return self._negation(node)
            case "arithmetic":
                return self._arithmetic(node)
            case "per_point":
                return self._operation("per point", node.parts, node)
            case "date":
                raise diagnostics.DateInArithmetic(text=node.text).refusal(node.place)
            case "weighted":
                return self._weighted_mean(node)
            case "call":
                return self._call(node)
            case "aggregate":
                return self._aggregate(node)
            case "partial_total":
                return self._partial_total(node)
            case "conditional":
                common, (then, otherwise) = self._alike(node.parts[1:], node)
                return replace(common, formula=ex.Conditional(self.condition(node.parts[0]), then, otherwise))
        raise diagnostics.ConditionAsQuantity().refusal(node.place)

    def condition(self, node: Node) -> ex.Condition:
        match node.kind:
            case "conjunction":
                return ex.All(tuple(map(self.condition, node.parts)))
            case "disjunction":
                return ex.AnyOf(tuple(map(self.condition, node.parts)))
            case "not":
                return ex.Not(self.condition(node.parts[0]))
            case "name":
                ref, _ = self._variable_of_kind(node, "yes_no")
                return ex.Is(ref, ("yes",))
            case "is" | "in":
                return self._is(node)
            case "is_not":
                return ex.Not(self._is(node))
            case "has":
                ref, variable = self._variable_of_kind(node.parts[0], "choices")
                return ex.Has(ref, self._option(node.parts[1], variable))
            case "compare":
                return self._comparison(node)
            case "at_least":
                return self._at_least(node)
        raise diagnostics.QuantityAsCondition().refusal(node.place)

    def when(self, line: Node | None) -> ex.Condition:
        """The condition after `when`. With no such line, it always holds."""
        if line is None:
            return ex.ALWAYS
        return self.condition(line.parts[0])

    # ---- Names

    def _variable(self, node: Node) -> tuple[ex.Ref, Variable]:
        """A field of the record at hand hides a variable of its name."""
        fields = {}
        if self.records:
            fields = {each.id: each for each in self.records.fields}
        in_reach = ChainMap(fields, self.scope.variables)
        if node.text not in in_reach:
            self._refuse_an_option(node)
        variable = self.scope.look_up(node, in_reach, wording.NAME)
        return ex.Ref(variable.id, in_record=variable.id in fields), variable

    def _refuse_an_option(self, node: Node) -> None:
        for choice in self.scope.variables.values():
            if choice.kind == "choice" and any(option.id == node.text for option in choice.options):
                mistake = diagnostics.OptionAsName(option=node.text, choice=choice.id)
                raise mistake.refusal(node.place, other=choice.place)

    def _variable_of_kind(self, node: Node, *kinds: str) -> tuple[ex.Ref, Variable]:
        ref, variable = self._variable(node)
        if variable.kind == "date" and "quantity" in kinds:
            raise diagnostics.DateInArithmetic(text=node.text).refusal(node.place, other=variable.place)
        if variable.kind not in kinds:
            mistake = diagnostics.WrongKindOfVariable(
                name=node.text, kind=wording.KINDS[variable.kind], needed=wording.KINDS[kinds[0]]
            )
            raise mistake.refusal(node.place, other=variable.place)
        return ref, variable

    def _list(self, node: Node, *, itemised: bool) -> tuple[ex.Ref, Variable]:
        ref, variable = self._variable_of_kind(node, "list")
        if bool(variable.factors) != itemised:
            raise diagnostics.WrongKindOfList().refusal(node.place, other=variable.place)
        return ref, variable

    def _option(self, word: Node, variable: Variable) -> str:
        options = {option.id: option for option in variable.options}
        return self.scope.look_up(word, options, wording.OPTION, variable.place).id

    # ---- Conditions

    def _is(self, node: Node) -> ex.Is:
        ref, variable = self._variable_of_kind(node.parts[0], "choice", "yes_no")
        return ex.Is(ref, tuple(self._option(word, variable) for word in node.all("NAME")))

    def _comparison(self, node: Node) -> ex.Condition:
        left, sign, right = node.parts
        comparator = comparator_of(sign)
        if left.kind == "name" and right.kind == "name":
            ref, variable = self._variable(left)
            if variable.ordered:
                return ex.Is(ref, self._ranked_options(variable, comparator, right))
        if self._is_a_date(left) or self._is_a_date(right):
            return ex.Compare(self._date(left), comparator, self._date(right))
        _, (left_formula, right_formula) = self._alike((left, right), node)
        return ex.Compare(_folded(left_formula, left), comparator, _folded(right_formula, right))

    def _is_a_date(self, node: Node) -> bool:
        if node.kind == "name":
            return self._variable(node)[1].kind == "date"
        return node.kind == "date"

    def _date(self, node: Node) -> ex.Formula:
        if node.kind == "date":
            return _day(node)
        if not self._is_a_date(node):
            raise diagnostics.NotADate(text=node.text).refusal(node.place)
        ref, _ = self._variable(node)
        return ref

    def _at_least(self, node: Node) -> ex.Compare:
        _, digits, *conditions = node.parts
        fewest = whole_number(digits)
        if not 1 <= fewest <= len(conditions):
            raise diagnostics.UnfitCount(fewest=fewest, listed=len(conditions)).refusal(digits.place)
        count = self._operation("count", conditions, node)
        return ex.Compare(count.formula, Comparator.AT_LEAST, ex.Number(Fraction(fewest), digits.text))

    def _ranked_options(self, variable: Variable, comparator: Comparator, word: Node) -> tuple[str, ...]:
        """The options of an ordered choice that compare so with the one named."""
        options = [option.id for option in variable.options]
        limit = Limit(comparator, Fraction(options.index(self._option(word, variable))))
        return tuple(option for rank, option in enumerate(options) if limit.admits(Fraction(rank)))

    # ---- Formulas

    def _alike(self, nodes: tuple[Node, ...], whole: Node) -> tuple[TypedFormula, tuple[ex.Formula, ...]]:
        """The type that formulas share when they are compared or chosen between, and each of them."""
        operands = [self.formula(node) for node in nodes]
        return common_type(operands, whole), tuple(operand.formula for operand in operands)

    def _operation(self, name: str, operands: Sequence[Node], whole: Node) -> TypedFormula:
        return operation(name, [self._operand(name, operand) for operand in operands], whole)

    def _operand(self, function: str, node: Node) -> TypedFormula:
        if FUNCTIONS[function].dimensions is Dimensions.COUNT:
            return TypedFormula.in_unit(ex.OneIf(self.condition(node)), NUMBER)
        return self.formula(node)

    def _negation(self, node: Node) -> TypedFormula:
        typed = self.formula(node.parts[1])
        if isinstance(typed.formula, ex.Number):
            return replace(typed, formula=typed.formula.negated())
        return replace(typed, formula=ex.Operation("negate", (typed.formula,)))

    def _arithmetic(self, node: Node) -> TypedFormula:
        left, sign, right = node.parts
        return self._operation(_plain_sign(sign), (left, right), node)

    def _call(self, node: Node) -> TypedFormula:
        word, arguments = node.parts[0], node.parts[1:]
        if word.text in CALLED_OVER_RECORDS and word.text not in CALLED_WITH_VALUES:
            raise diagnostics.NoListNamed(function=word.text).refusal(node.place)
        name = self.scope.word_among(word, (*CALLED_WITH_VALUES, TOTAL), wording.FUNCTION)
        if not _takes(name, len(arguments)):
            raise diagnostics.WrongNumberOfValues(function=name).refusal(node.place)
        if name == TOTAL:
            ref, items = self._list(arguments[0], itemised=True)
            return TypedFormula.in_unit(ex.Total(ref), items.unit)
        return self._operation(name, arguments, node)

    def _partial_total(self, node: Node) -> TypedFormula:
        word, over, where = node.parts
        if word.text != TOTAL:
            raise diagnostics.WhereWithoutList(function=word.text).refusal(node.place)
        ref, items = self._list(over, itemised=True)
        counted = Checker(self.scope, items).condition(where)
        return TypedFormula.in_unit(ex.Total(ref, counted), items.unit)

    def _aggregate(self, node: Node) -> TypedFormula:
        word, body, over, *where = node.parts
        name = self.scope.word_among(word, CALLED_OVER_RECORDS, wording.FUNCTION)
        ref, records = self._list(over, itemised=False)
        in_record = Checker(self.scope, records)
        return in_record._over_records(name, in_record._operand(name, body), ref, where)

    def _weighted_mean(self, node: Node) -> TypedFormula:
        """It is the quotient of two sums, and a proof shows it as that."""
        word, body, over, weighting, *where = node.parts
        self.scope.word_among(word, ("mean",), wording.FUNCTION)
        ref, records = self._list(over, itemised=False)
        in_record = Checker(self.scope, records)
        term, weight = in_record.formula(body), in_record.formula(weighting)
        weighted_sum = in_record._over_records("sum", operation("*", (term, weight), node), ref, where)
        all_weights = in_record._over_records("sum", weight, ref, where)
        return replace(term, formula=ex.Operation("/", (weighted_sum.formula, all_weights.formula)))

    def _over_records(self, function: str, body: TypedFormula, over: ex.Ref, where: Sequence[Node]) -> TypedFormula:
        counted = None
        if where:
            counted = self.condition(where[0])
        return replace(body, formula=ex.Aggregate(function, body.formula, over, counted))


def _takes(function: str, count: int) -> bool:
    """Whether the function may be called with so many values."""
    if function == TOTAL or Form.ONE_VALUE in FUNCTIONS[function].forms:
        return count == 1
    if Form.TWO_VALUES in FUNCTIONS[function].forms:
        return count == 2
    return count > 1


def _day(node: Node) -> ex.Number:
    try:
        day = days_of(*map(int, re.split("[-/]", node.text)))
    except ValueError:
        raise diagnostics.NotADate(text=node.text).refusal(node.place) from None
    if not isinstance(day, Fraction):  # a whole month
        raise diagnostics.NotADate(text=node.text).refusal(node.place)
    return ex.Number(day, days_text(day))


def _folded(formula: ex.Formula, node: Node) -> ex.Formula:
    """Arithmetic on figures as one figure, so that the coverage analysis sees a threshold."""
    value = constant(formula, node)
    if value is None:
        return formula
    return ex.Number(value, node.text)
