"""Which triples a query can match, so that no others need be made of a thousand results."""

from collections.abc import Iterator

from greenkb.knowledge.sparql.tokens import Group, Kind, Token
from greenkb.knowledge.triples import EVERYTHING, TYPE, Reach, term_of


def reach_of(query: Group) -> Reach:
    """Every IRI that the query's patterns name, unless one of them can match a triple that it does not name."""
    if any(token.is_keyword("DESCRIBE") for token in query.tokens()):
        return EVERYTHING
    patterns = list(_patterns(query))
    if any(map(_is_open, patterns)):
        return EVERYTHING
    names: set[str] = set()
    for pattern in patterns:
        names.update(_names_in(pattern))
    return Reach(frozenset(names))


def _patterns(query: Group) -> Iterator[Group]:
    headings = set(map(id, _headings_of_values(query)))
    for group in query.groups():
        if not group.holds_expressions and not group.is_query() and id(group) not in headings:
            yield group


def _headings_of_values(query: Group) -> Iterator[Group]:
    """The `(?a ?b)` of each VALUES clause, which looks like a list in a pattern and matches nothing."""
    for group in query.groups():
        for index, item in enumerate(group.items):
            if isinstance(item, Group) and group.token(index - 1).is_keyword("VALUES"):
                yield item


def _is_open(pattern: Group) -> bool:
    for index in range(len(pattern.items)):
        is_negated = pattern.token(index).is_sign("!")  # such a property matches any other
        if is_negated or _may_have_no_steps(pattern, index) or _may_be_variable_property(pattern, index):
            return True
    return False


def _may_have_no_steps(pattern: Group, index: int) -> bool:
    """Such a path matches every node of every triple. In `a/b*` there is always the step `a`."""
    return pattern.token(index).is_sign("*", "?") and not pattern.token(index - 2).is_sign("/")


def _names_in(pattern: Group) -> Iterator[str]:
    for index in range(len(pattern.items)):
        token = pattern.token(index)
        if token.kind in (Kind.IRI, Kind.A) and not _asks_for_named_class(pattern, index):
            yield _name(token)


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
