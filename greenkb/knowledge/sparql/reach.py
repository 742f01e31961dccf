"""Which triples a query can match, so that no others need be made of a thousand results."""

from greenkb.knowledge.sparql.tokens import Group, Kind, Token
from greenkb.knowledge.triples import EVERYTHING, TYPE, Reach, term_of

# A negated property matches any other, and a path of no steps matches every node of every triple.
_OPEN_PATHS = ("!", "*", "?")


def reach_of(query: Group) -> Reach:
    """Every IRI that the query's patterns name, unless one of them can match a triple that it does not name."""
    if any(token.is_keyword("DESCRIBE") for token in query.tokens()):
        return EVERYTHING
    names: set[str] = set()
    for group in query.groups():
        if group.holds_expressions or group.is_query():
            continue
        for index in range(len(group.items)):
            token = group.token(index)
            if token.is_sign(*_OPEN_PATHS) or _may_be_variable_property(group, index):
                return EVERYTHING
            if token.kind in (Kind.IRI, Kind.A) and not _asks_for_named_class(group, index):
                names.add(_name(token))
    return Reach(frozenset(names))


def _name(token: Token) -> str:
    if token.kind is Kind.A:
        return TYPE
    return term_of(token.text)


def _may_be_variable_property(pattern: Group, index: int) -> bool:
    """A variable that a term follows is a subject or a property, and only a subject begins a triple."""
    following = pattern.token(index + 1)
    if pattern.token(index).kind is not Kind.VARIABLE or not (following.is_term() or following.is_sign("(", "[")):
        return False
    if index == 0:
        return not pattern.opening.is_sign("{")
    before = pattern.token(index - 1)
    follows_constraint = before.is_sign("(") and pattern.token(index - 2).is_keyword("FILTER", "BIND")
    return not (before.is_sign(".", "{") or follows_constraint)


def _asks_for_named_class(pattern: Group, index: int) -> bool:
    """Whether it is the `a` of `?s a gkb:Verdict`, which needs the members of that class and of no other."""
    if _name(pattern.token(index)) != TYPE or pattern.token(index - 1).is_sign("^"):
        return False
    return pattern.token(index + 1).kind is Kind.IRI and not pattern.token(index + 2).is_sign(",")
