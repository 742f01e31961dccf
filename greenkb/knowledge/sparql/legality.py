"""Let Oxigraph say whether a query is legal, and find the place if it is not."""

import re
from itertools import takewhile

from pyoxigraph import Store

from greenkb.base import limits
from greenkb.base.problems import Place, Refusal
from greenkb.knowledge import wording
from greenkb.knowledge.query_diagnostics import StarWithGroups, UngroupedVariable, VariableBoundTwice
from greenkb.knowledge.sparql.scanning import QueryText
from greenkb.knowledge.sparql.tokens import Group, Item, Kind, Token, first_token

AGGREGATES = ("COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT")
# Each token gets a line, so that the line of an error names its token. Oxigraph reports a keyword that it missed at
# the place where that would have ended, so the line is longer than any keyword.
_LINE_END = " " * 20 + "\n"


def check_legal(query: Group, source: QueryText) -> None:
    if sum(len(group.items) for group in query.groups()) > limits.QUERY_TOKENS:
        raise limits.exceeded(wording.QUERY_LENGTH, limits.QUERY_TOKENS, Place(source.file))
    tokens = list(query.tokens())
    try:
        Store().query(_line_for_each(tokens))
    except SyntaxError as error:
        raise _refusal(str(error), query, tokens, source) from None


def _line_for_each(tokens: list[Token]) -> str:
    lines = [token.written() for token in tokens]
    for index, token in enumerate(tokens):
        if token.kind is Kind.KEYWORD and tokens[index + 1].is_sign("("):  # Oxigraph refuses a space after CONCAT
            lines[index : index + 2] = [f"{token.text}(", ""]
    return _LINE_END.join(lines)


def _refusal(message: str, query: Group, tokens: list[Token], source: QueryText) -> Refusal:
    """Oxigraph notices a misused variable only where its clause ends, so that is looked for first."""
    stopped = tokens[-1]
    position = re.match(r"error at (\d+):", message)
    if position:
        stopped = tokens[int(position[1]) - 1]
    for group in query.groups():
        if group.is_query() and group.closing.start <= stopped.start:
            _check_selection(group, source)
        rebound = _rebound_variable(group)
        if rebound and rebound.start <= stopped.start:
            return VariableBoundTwice(name=rebound.text).refusal(source.place(rebound.start, rebound.end))
    return source.syntax_error(stopped.start, stopped.end)


def _check_selection(query: Group, source: QueryText) -> None:
    ungrouped = _ungrouped_variable(query)
    if ungrouped and ungrouped.is_sign("*"):
        raise StarWithGroups().refusal(source.place(ungrouped.start, ungrouped.end))
    if ungrouped:
        raise UngroupedVariable(name=ungrouped.text).refusal(source.place(ungrouped.start, ungrouped.end))
    reselected = _reselected_variable(query)
    if reselected:
        raise VariableBoundTwice(name=reselected.text).refusal(source.place(reselected.start, reselected.end))


def _selection(query: Group) -> list[Item]:
    """What stands before the pattern."""
    return list(takewhile(lambda item: not first_token(item).is_sign("{"), query.items))


def _reselected_variable(query: Group) -> Token | None:
    """The first variable that is selected twice, or that AS gives a value though the pattern has."""
    selection = _selection(query)
    in_pattern = set()
    for pattern in query.items[len(selection) : len(selection) + 1]:
        if isinstance(pattern, Group):
            in_pattern = {item.written() for item in pattern.items}
    selected = set()
    for item in selection:
        token = first_token(item)
        if isinstance(item, Group):
            token = item.last()
        is_assigned_again = isinstance(item, Group) and token.written() in in_pattern
        if token.kind is Kind.VARIABLE and (token.text in selected or is_assigned_again):
            return token
        selected.add(token.text)
    return None


def _ungrouped_variable(query: Group) -> Token | None:
    """The first variable, or the `*`, that a query with groups selects, though it has no one value in a group."""
    grouped = _grouping_variables(query)
    if not grouped and not _has_aggregate(query):
        return None
    for item in _selection(query):
        if first_token(item).is_sign("*"):
            return first_token(item)
        if isinstance(item, Group):
            used = _unaggregated(item)
            grouped.add(item.last().text)
        else:
            used = [item]
        for token in used:
            if token.kind is Kind.VARIABLE and token.text not in grouped:
                return token
    return None


def _grouping_variables(query: Group) -> set[str]:
    names, is_grouping = set(), False
    for item in query.items:
        if isinstance(item, Token) and item.is_keyword("GROUP", "HAVING", "ORDER", "VALUES"):
            is_grouping = item.text == "GROUP"
        elif is_grouping and isinstance(item, Group):
            names.add(item.last().text)
        elif is_grouping and isinstance(item, Token):
            names.add(item.text)
    return names


def _has_aggregate(query: Group) -> bool:
    for item in query.items:
        if isinstance(item, Token) or not item.holds_expressions:
            continue
        if any(token.is_keyword(*AGGREGATES) for token in item.tokens()):
            return True
    return False


def _unaggregated(expression: Group) -> list[Token]:
    tokens = []
    for index, item in enumerate(expression.items):
        if isinstance(item, Token):
            tokens.append(item)
        elif not expression.token(index - 1).is_keyword("EXISTS", *AGGREGATES):
            tokens += _unaggregated(item)
    return tokens


def _rebound_variable(pattern: Group) -> Token | None:
    """The first variable that BIND gives a value, though a triple or a BIND before it in the pattern has."""
    bound = set()
    for index, item in enumerate(pattern.items):
        if isinstance(item, Token) and item.kind is Kind.VARIABLE:
            bound.add(item.text)
        elif isinstance(item, Group) and pattern.token(index - 1).is_keyword("BIND"):
            target = item.last()
            if target.text in bound and item.token(len(item.items) - 2).is_keyword("AS"):
                return target
            bound.add(target.text)
    return None
