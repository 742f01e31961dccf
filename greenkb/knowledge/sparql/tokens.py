"""A query as tokens within brackets."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from greenkb.knowledge.triples import verbatim


class Kind(Enum):
    IRI = auto()
    A = auto()  # the short form of rdf:type
    VARIABLE = auto()
    BLANK = auto()
    STRING = auto()
    LANGUAGE = auto()
    NUMBER = auto()
    BOOLEAN = auto()
    KEYWORD = auto()
    SIGN = auto()


@dataclass(frozen=True, slots=True)
class Token:
    """`text` is an IRI in full, a variable's name, a string's content, or a keyword in capitals."""

    kind: Kind
    text: str
    start: int = 0
    end: int = 0

    def is_sign(self, *signs: str) -> bool:
        return self.kind is Kind.SIGN and self.text in signs

    def is_keyword(self, *words: str) -> bool:
        return self.kind is Kind.KEYWORD and self.text in words

    def is_term(self) -> bool:
        """Whether it is an RDF term or a variable, or ends one."""
        return self.kind not in (Kind.KEYWORD, Kind.SIGN)

    def written(self) -> str:
        match self.kind:
            case Kind.IRI:  # with an escape first, no parser can take it for "less than" and some code
                return f"<\\u{ord(self.text[0]):04X}{self.text[1:]}>"
            case Kind.STRING:
                return verbatim(self.text)
            case Kind.VARIABLE:
                return f"?{self.text}"
        return self.text


NOTHING = Token(Kind.SIGN, "")  # before a group's first item, and after its last


@dataclass(slots=True)
class Group:
    """What stands between a pair of brackets. Round ones hold expressions, or else a path, a list or VALUES."""

    opening: Token
    holds_expressions: bool
    items: list["Item"] = field(default_factory=list)
    closing: Token = NOTHING

    def token(self, index: int) -> Token:
        """The item at `index`, or its opening bracket if it is a group."""
        if not 0 <= index < len(self.items):
            return NOTHING
        return first_token(self.items[index])

    def last(self) -> Token:
        return self.token(len(self.items) - 1)

    def is_query(self) -> bool:
        """Whether it is the whole query or a subquery, and so has clauses where a pattern has triples."""
        return not self.opening.text or self.token(0).is_keyword("SELECT")

    def is_data(self, index: int) -> bool:
        """Whether the item at `index` is the rows of a VALUES clause."""
        return self.token(index).is_sign("{") and self.token(index - 2).is_keyword("VALUES")

    def awaits_expression(self) -> bool:
        """Whether a round bracket after the items so far would open an expression."""
        last, before = self.last(), self.token(len(self.items) - 2)
        if last.is_keyword("VALUES"):
            return False
        if self.holds_expressions or self.is_query() or last.is_keyword("FILTER", "BIND"):
            return True
        return before.is_keyword("FILTER") and last.kind in (Kind.KEYWORD, Kind.IRI)

    def ends_with_operand(self) -> bool:
        last = self.last()
        return last.is_term() or last.is_sign("(", "{")

    def tokens(self) -> Iterator[Token]:
        yield self.opening
        for item in self.items:
            if isinstance(item, Group):
                yield from item.tokens()
            else:
                yield item
        yield self.closing

    def groups(self) -> Iterator["Group"]:
        """This group and those within it, but for the rows of VALUES."""
        yield self
        for index, item in enumerate(self.items):
            if isinstance(item, Group) and not self.is_data(index):
                yield from item.groups()

    def written(self) -> str:
        return " ".join(token.written() for token in self.tokens())


Item = Token | Group


def first_token(item: Item) -> Token:
    if isinstance(item, Group):
        return item.opening
    return item
