"""Write a legal expression again, with a call of ours wherever Oxigraph could get a number wrong."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from greenkb.knowledge.sparql import arithmetic, look_around
from greenkb.knowledge.sparql.aggregates import UNBOUND, QueryAggregate
from greenkb.knowledge.sparql.tokens import Group, Item, Kind, Token, first_token
from greenkb.knowledge.triples import verbatim
from greenkb.model import iris


def _string(value: arithmetic.Value) -> Literal | None:
    text = arithmetic.text_of(value)
    if text is None:
        return None
    return Literal(text)


def _function(name: str) -> NamedNode:
    return NamedNode(iris.iri("function", name))


_CALCULATE, _COMPARE, _APPLY, _STRING = map(_function, ("calculate", "compare", "apply", "string"))
_ROUGH_RANK, _FINE_RANK = _function("rough-rank"), _function("fine-rank")
_WITH_LOOK_AROUND = {"REGEX": _function("matches"), "REPLACE": _function("replace")}
FUNCTIONS: dict[NamedNode, Callable[..., arithmetic.Value | None]] = {
    _CALCULATE: arithmetic.calculate,
    _COMPARE: arithmetic.compare,
    _APPLY: arithmetic.apply,
    _STRING: _string,
    _ROUGH_RANK: arithmetic.rough_rank,
    _FINE_RANK: arithmetic.fine_rank,
    _WITH_LOOK_AROUND["REGEX"]: look_around.matches,
    _WITH_LOOK_AROUND["REPLACE"]: look_around.replace,
}
_OUR_AGGREGATES = ("SUM", "AVG", "MIN", "MAX", "GROUP_CONCAT")
_PASSING_ANY_VALUE = ("IF", "COALESCE", "SAMPLE", "STRDT")
_GIVING_NUMBERS = ("COUNT", "STRLEN", "YEAR", "MONTH", "DAY", "HOURS", "MINUTES", "SECONDS")


@dataclass(frozen=True, slots=True)
class Rewritten:
    """An expression that can stand as an operand. A calculation keeps its parts, to be joined with one around it."""

    text: str
    may_be_number: bool = True
    is_term: bool = False  # a variable or a constant, which costs nothing to write twice
    formula: str = arithmetic.OPERAND
    operands: tuple[str, ...] = ()

    def as_condition(self) -> str:
        if not self.may_be_number:
            return self.text
        return f"(!{self.negated()})"

    def negated(self) -> str:
        if not self.may_be_number:
            return f"(!{self.text})"
        ours = f'{_APPLY}("!", {self.text})'
        if self.is_term:
            return f"COALESCE(!{self.text}, {ours})"
        return ours

    def as_order_keys(self) -> list[str]:
        if not self.may_be_number:
            return [self.text]
        return [f"{_ROUGH_RANK}({self.text})", f"{_FINE_RANK}({self.text})"]


class ExpressionWriter:
    """`write_pattern` writes the pattern of an EXISTS. `aggregates` gathers those that the expressions call."""

    def __init__(self, write_pattern: Callable[[Group], str]) -> None:
        self._write_pattern = write_pattern
        self.aggregates: dict[QueryAggregate, NamedNode] = {}

    def write(self, items: Sequence[Item]) -> Rewritten:
        """Each operator is looked for in turn, from the one that binds least."""
        for connective in ("||", "&&"):
            parts, signs = split(items, connective)
            if signs:
                conditions = [self.write(part).as_condition() for part in parts]
                return Rewritten(f"({connective.join(conditions)})", may_be_number=False)
        parts, signs = split(items, *arithmetic.COMPARISONS)
        if signs:
            return _comparison(self.write(parts[0]), signs[0], self.write(parts[1]))
        if len(items) > 2 and first_token(items[-2]).is_keyword("IN"):
            return self._membership(items)
        for operators in (("+", "-"), ("*", "/")):
            parts, signs = split(items, *operators)
            if signs:
                return _calculation([self.write(part) for part in parts], signs)
        return self._operand(items)

    def _membership(self, items: Sequence[Item]) -> Rewritten:
        is_negated = first_token(items[-3]).is_keyword("NOT")
        value = self.write([item for item in items[:-2] if not first_token(item).is_keyword("NOT")])
        members = self._arguments(items[-1])
        text = f"({value.text} IN ({_listed(members)}))"
        if value.may_be_number and any(member.may_be_number for member in members):
            text = f"({'||'.join(_comparison(value, '=', member).text for member in members)})"
        if is_negated:
            text = f"(!{text})"
        return Rewritten(text, may_be_number=False)

    def _operand(self, items: Sequence[Item]) -> Rewritten:
        first, last = first_token(items[0]), items[-1]
        if first.is_sign("!"):
            return Rewritten(self.write(items[1:]).negated(), may_be_number=False)
        if first.is_sign("+", "-"):
            return Rewritten(f'{_APPLY}("{first.text}", {self.write(items[1:]).text})')
        if isinstance(last, Token):
            return _term(items)
        if last.opening.is_sign("{"):
            keywords = " ".join(item.written() for item in items[:-1])
            return Rewritten(f"({keywords} {self._write_pattern(last)})", may_be_number=False)
        if len(items) == 1:
            return self.write(last.items)
        if first.is_keyword("COUNT", "SAMPLE", *_OUR_AGGREGATES):
            return self._aggregate(first.text, last)
        return _call(first, self._arguments(last))

    def _arguments(self, brackets: Item) -> list[Rewritten]:
        assert isinstance(brackets, Group)
        parts, _ = split(brackets.items, ",")
        return [self.write(part) for part in parts if part]

    def _aggregate(self, name: str, brackets: Group) -> Rewritten:
        (items, *options), _ = split(brackets.items, ";")
        is_distinct = brackets.token(0).is_keyword("DISTINCT")
        modifier = ""
        if is_distinct:
            modifier, items = "DISTINCT ", items[1:]
        if first_token(items[0]).is_sign("*"):
            return Rewritten(f"COUNT({modifier}*)")
        value = self.write(items)
        if name not in _OUR_AGGREGATES:
            return Rewritten(f"{name}({modifier}{value.text})")
        separator = " "
        if options:
            separator = first_token(options[0][-1]).text
        aggregate = QueryAggregate(name, is_distinct, separator)
        function = self.aggregates.setdefault(aggregate, _function(f"aggregate{len(self.aggregates)}"))
        if name in ("SUM", "AVG") and not value.is_term:  # an error in one row must not pass for a zero
            return Rewritten(f"{function}({value.text})")
        return Rewritten(f"{function}(COALESCE({value.text}, {UNBOUND}))")


def split(items: Sequence[Item], *operators: str) -> tuple[list[list[Item]], list[str]]:
    """The parts between these signs, and the signs. One that follows no operand belongs to the next."""
    parts: list[list[Item]] = [[]]
    signs = []
    for item in items:
        if isinstance(item, Token) and item.is_sign(*operators) and _ends_with_operand(parts[-1]):
            parts.append([])
            signs.append(item.text)
        else:
            parts[-1].append(item)
    return parts, signs


def _ends_with_operand(items: Sequence[Item]) -> bool:
    return bool(items) and (isinstance(items[-1], Group) or items[-1].is_term())


def _term(items: Sequence[Item]) -> Rewritten:
    """A variable or a constant. A literal's language or type follows its text."""
    first = first_token(items[0])
    if first.kind is Kind.NUMBER:
        return Rewritten(_number(first.text), is_term=True)
    is_typed = first.kind is Kind.STRING and first_token(items[-1]).kind is Kind.IRI
    may_be_number = is_typed or first.kind is Kind.VARIABLE
    return Rewritten(" ".join(item.written() for item in items), may_be_number, is_term=True)


def _number(digits: str) -> str:
    """With its type spelt out, or Oxigraph would read a sign as an operator, and fail to negate a long number."""
    if "e" in digits.lower():
        return digits
    if "." in digits:
        return str(Literal(digits, datatype=arithmetic.DECIMAL))
    return str(Literal(digits, datatype=arithmetic.INTEGER))


def _listed(expressions: Sequence[Rewritten]) -> str:
    return ", ".join(each.text for each in expressions)


def _comparison(left: Rewritten, sign: str, right: Rewritten) -> Rewritten:
    native = f"({left.text} {sign} {right.text})"
    if not (left.may_be_number and right.may_be_number):
        return Rewritten(native, may_be_number=False)
    ours = f'{_COMPARE}("{sign}", {left.text}, {right.text})'
    if left.is_term and right.is_term:  # Oxigraph is quicker, and gives an error where it cannot compare
        return Rewritten(f"COALESCE({native}, {ours})", may_be_number=False)
    return Rewritten(ours, may_be_number=False)


def _calculation(parts: Sequence[Rewritten], signs: Sequence[str]) -> Rewritten:
    steps = [parts[0].formula]
    for part, sign in zip(parts[1:], signs, strict=True):
        steps += [part.formula, sign]
    operands: list[str] = []
    for part in parts:
        operands += part.operands or [part.text]
    formula = " ".join(steps)
    return Rewritten(f'{_CALCULATE}("{formula}", {", ".join(operands)})', formula=formula, operands=tuple(operands))


def _call(function: Token, arguments: Sequence[Rewritten]) -> Rewritten:
    name = function.text
    if function.kind is Kind.IRI:
        name = f"<{name}>"
    if name in arithmetic.FUNCTIONS and len(arguments) == 1:
        return Rewritten(f"{_APPLY}({verbatim(name)}, {arguments[0].text})", may_be_number=name != "ISNUMERIC")
    if name == "STR" and arguments[0].may_be_number:
        return Rewritten(f"{_STRING}({arguments[0].text})", may_be_number=False)
    if name in _WITH_LOOK_AROUND and look_around.LOOK_AROUND.search(arguments[1].text):
        return Rewritten(f"{_WITH_LOOK_AROUND[name]}({_listed(arguments)})", may_be_number=False)
    if name == "IF":
        return Rewritten(f"IF({arguments[0].as_condition()}, {_listed(arguments[1:])})")
    may_be_number = name in _PASSING_ANY_VALUE or name in _GIVING_NUMBERS
    return Rewritten(f"{function.written()}({_listed(arguments)})", may_be_number)
