"""Write a legal query again for Oxigraph, with exact expressions and with its parameters bound."""

from collections.abc import Mapping, Sequence

from greenkb.knowledge.sparql.arithmetic import Value
from greenkb.knowledge.sparql.expressions import ExpressionWriter
from greenkb.knowledge.sparql.tokens import Group, Item, Kind, Token, first_token

_CLAUSES = ("SELECT", "CONSTRUCT", "DESCRIBE", "ASK", "GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES")
_JOINING_WORDS = ("BY", "DISTINCT", "REDUCED", "WHERE")


class QueryWriter:
    """A parameter is given its value at the start of the outermost pattern, and of each other that names it."""

    def __init__(self, bindings: Mapping[str, Value]) -> None:
        self._bindings = bindings
        self.expressions = ExpressionWriter(self._pattern)

    def write(self, query: Group) -> str:
        written, clause, has_pattern = [], "", False
        for phrase in _phrases(query.items):
            first, last = first_token(phrase[0]), phrase[-1]
            if first.is_keyword(*_CLAUSES):
                clause = first.text
            if clause == "VALUES" or first.is_keyword(*_JOINING_WORDS):
                written += [item.written() for item in phrase]
            elif isinstance(last, Group) and first.is_sign("{") and _is_where(query, last):
                written.append(self._pattern(last, is_outermost=not query.opening.text))
                has_pattern = True
            else:
                written.append(self._phrase(clause, phrase))
        if not has_pattern:  # a bare DESCRIBE, or the short form of CONSTRUCT
            written.append(self._values_row(list(self._bindings)))
        return " ".join(written)

    def _phrase(self, clause: str, phrase: Sequence[Item]) -> str:
        first, last = first_token(phrase[0]), phrase[-1]
        if not _is_expression(phrase):
            return " ".join(item.written() for item in phrase)
        if clause == "ORDER":
            return self._order_keys(phrase)
        if clause == "HAVING":
            return f"({self.expressions.write(phrase).as_condition()})"
        if first.kind is Kind.VARIABLE:
            return first.written()
        if isinstance(last, Group) and len(phrase) == 1:
            return self._assignment(last.items)
        return self._assignment(phrase)

    def _order_keys(self, phrase: Sequence[Item]) -> str:
        direction = "ASC"
        if first_token(phrase[0]).is_keyword("ASC", "DESC"):
            direction, phrase = first_token(phrase[0]).text, phrase[1:]
        return " ".join(f"{direction}({key})" for key in self.expressions.write(phrase).as_order_keys())

    def _assignment(self, items: Sequence[Item]) -> str:
        """`(expression AS ?name)`, or in GROUP BY an expression alone."""
        if len(items) > 2 and first_token(items[-2]).is_keyword("AS"):
            return f"({self.expressions.write(items[:-2]).text} AS {items[-1].written()})"
        return f"({self.expressions.write(items).text})"

    def _pattern(self, pattern: Group, is_outermost: bool = False) -> str:
        names = list(self._bindings)
        if not is_outermost:
            names = _named_in(pattern, names)
        if pattern.is_query():
            return f"{{ {self._values_row(names)} {{ {self.write(pattern)} }} }}"
        written, index = [self._values_row(names)], 0
        while index < len(pattern.items):
            item, end = pattern.items[index], index + 1
            if pattern.token(index - 1).is_keyword("FILTER"):
                end = _end_of_call(pattern.items, index)
                written.append(f"({self.expressions.write(pattern.items[index:end]).as_condition()})")
            elif isinstance(item, Group) and item.holds_expressions:
                written.append(self._assignment(item.items))
            elif isinstance(item, Group) and item.opening.is_sign("{") and not pattern.is_data(index):
                written.append(self._pattern(item))
            else:
                written.append(item.written())
            index = end
        return f"{{ {' '.join(written)} }}"

    def _values_row(self, names: Sequence[str]) -> str:
        if not names:
            return ""
        variables = " ".join(f"?{name}" for name in names)
        values = " ".join(str(self._bindings[name]) for name in names)
        return f"VALUES ({variables}) {{ ({values}) }}"


def _is_expression(phrase: Sequence[Item]) -> bool:
    first = first_token(phrase[0])
    return first.kind is Kind.VARIABLE or first.is_keyword("EXISTS", "NOT") or first_token(phrase[-1]).is_sign("(")


def _named_in(pattern: Group, names: Sequence[str]) -> list[str]:
    if not names:
        return []
    variables = {token.text for token in pattern.tokens() if token.kind is Kind.VARIABLE}
    return [name for name in names if name in variables]


def _is_where(query: Group, braces: Group) -> bool:
    """Whether these braces are a pattern that may hold more than triples, as a CONSTRUCT's template may not."""
    index = next(index for index, item in enumerate(query.items) if item is braces)
    before = query.token(index - 1)
    if before.is_keyword("WHERE"):
        before = query.token(index - 2)
    return not before.is_keyword("CONSTRUCT")


def _phrases(items: Sequence[Item]) -> list[Sequence[Item]]:
    """A query's items one by one, but for a function's name, which stays with its arguments."""
    phrases, index = [], 0
    while index < len(items):
        end = index + 1
        if _begins_call(items, index):
            end = _end_of_call(items, index)
        phrases.append(items[index:end])
        index = end
    return phrases


def _begins_call(items: Sequence[Item], index: int) -> bool:
    item = items[index]
    if not isinstance(item, Token):
        return False
    if item.kind is Kind.IRI:
        return any(first_token(following).is_sign("(") for following in items[index + 1 : index + 2])
    return item.kind is Kind.KEYWORD and not item.is_keyword("BASE", "UNDEF", *_CLAUSES, *_JOINING_WORDS)


def _end_of_call(items: Sequence[Item], index: int) -> int:
    while not isinstance(items[index], Group):
        index += 1
    return index + 1
