"""Split a query into tokens, nested by their brackets.

Oxigraph never sees the user's text, only these tokens written out again. So it can find no keyword that was not
found here: comments are gone, escapes are read, prefixed names are whole IRIs, and every word is one of `_KEYWORDS`.
"""

import re
from bisect import bisect_left

from pyoxigraph import RdfFormat, parse

from greenkb.base import limits
from greenkb.base.problems import Place, Refusal
from greenkb.base.text import suggest
from greenkb.knowledge import wording
from greenkb.knowledge.query_diagnostics import OtherGraph, QuerySyntax, UnknownPrefix, UpdateRefused
from greenkb.knowledge.sparql.tokens import Group, Kind, Token
from greenkb.knowledge.triples import PREFIXES

BASE = "file:///"  # only to make relative IRIs whole; nothing is read from it
_OTHER_GRAPHS = ("SERVICE", "FROM", "GRAPH")
_UPDATES = ("INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH")
_KEYWORDS = re.compile(
    """BASE|PREFIX|SELECT|CONSTRUCT|DESCRIBE|ASK|DISTINCT|REDUCED|AS|WHERE|GROUP|BY|HAVING|ORDER|ASC|DESC|LIMIT|OFFSET
    |VALUES|UNDEF|OPTIONAL|MINUS|UNION|FILTER|BIND|IN|NOT|EXISTS|COUNT|SUM|MIN|MAX|AVG|SAMPLE|GROUP_CONCAT|SEPARATOR
    |STR|LANG|LANGMATCHES|DATATYPE|BOUND|IRI|URI|BNODE|RAND|ABS|CEIL|FLOOR|ROUND|CONCAT|SUBSTR|STRLEN|REPLACE|UCASE
    |LCASE|ENCODE_FOR_URI|CONTAINS|STRSTARTS|STRENDS|STRBEFORE|STRAFTER|YEAR|MONTH|DAY|HOURS|MINUTES|SECONDS|TIMEZONE
    |TZ|NOW|UUID|STRUUID|MD5|SHA1|SHA256|SHA384|SHA512|COALESCE|IF|STRLANG|STRDT|SAMETERM|ISIRI|ISURI|ISBLANK
    |ISLITERAL|ISNUMERIC|REGEX""",
    re.VERBOSE,
)
_CLOSING = {"(": ")", "{": "}", "[": "]"}

# The terminals of the SPARQL 1.1 grammar. Characters beyond ASCII are taken broadly here, and checked by Oxigraph.
_LETTER = r"(?:[A-Za-z]|[^\x00-\xb6\u2000-\u200b\u3000])"
_NAME_START = rf"(?:{_LETTER}|[0-9_])"
_NAME_PART = rf"(?:{_NAME_START}|-)"
_LOCAL_PART = rf"(?:{_NAME_PART}|:|%[0-9A-Fa-f]{{2}}|\\[_~.\-!$&'()*+,;=/?\#@%])"
_ESCAPE = r"""\\[tbnrf"'\\]"""
_TOKEN = re.compile(
    rf"""(?P<space>[ \t\r\n]+|\#[^\r\n]*)
    |(?P<iri><[^<>"{{}}|^`\\\x00-\x20]*>)
    |(?P<long_string>"{{3}}(?:"{{0,2}}(?:[^"\\]|{_ESCAPE}))*+"{{3}}|'{{3}}(?:'{{0,2}}(?:[^'\\]|{_ESCAPE}))*+'{{3}})
    |(?P<string>"(?:[^"\\\r\n]|{_ESCAPE})*+"|'(?:[^'\\\r\n]|{_ESCAPE})*+')
    |(?P<language>@[A-Za-z]+(?:-[A-Za-z0-9]+)*)
    |(?P<variable>[?$]{_NAME_START}+)
    |(?P<blank>_:{_NAME_START}(?:\.*{_NAME_PART})*+)
    |(?P<number>[+-]?(?:[0-9]+\.[0-9]*[eE][+-]?[0-9]+|(?:[0-9]*\.[0-9]+|[0-9]+)(?:[eE][+-]?[0-9]+)?))
    |(?P<name>(?:{_LETTER}(?:\.*{_NAME_PART})*+)?:(?:(?!-){_LOCAL_PART}(?:\.*{_LOCAL_PART})*+)?)
    |(?P<word>[A-Za-z][A-Za-z0-9_]*)
    |(?P<sign>\^\^|&&|\|\||[!<>]=|[-+*/!<>=^|?.,;(){{}}\[\]])""",
    re.VERBOSE,
)
_OPERATOR = re.compile(r"(?P<sign><=?|[+-])")  # after an operand, these begin no IRI and no number
_CODEPOINT = re.compile(r"\\\\|\\u([0-9A-Fa-f]{4})|\\U(000[0-9A-Fa-f]{5}|0010[0-9A-Fa-f]{4})")
_ESCAPED = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}
_PLAIN_KINDS = {"language": Kind.LANGUAGE, "blank": Kind.BLANK, "number": Kind.NUMBER, "sign": Kind.SIGN}


class QueryText:
    """A query's text with its `\\u` escapes read, which SPARQL does before all else, and the places in it."""

    def __init__(self, written: str, file: str) -> None:
        self._written, self.file = written, file
        self._escapes: list[int] = []  # where each stands in `text`
        self._shifts = [0]  # how much longer the written text is, after so many escapes
        self.text = _CODEPOINT.sub(self._read_escape, written)

    def _read_escape(self, found: re.Match[str]) -> str:
        digits = found[1] or found[2]
        if not digits:
            return found[0]
        self._escapes.append(found.start() - self._shifts[-1])
        self._shifts.append(self._shifts[-1] + len(found[0]) - 1)
        return chr(int(digits, 16))

    def place(self, start: int, end: int) -> Place:
        start += self._shifts[bisect_left(self._escapes, start)]
        end += self._shifts[bisect_left(self._escapes, end)]
        before = self._written[:start].split("\n")
        excerpt = self._written.split("\n")[len(before) - 1]
        return Place(self.file, len(before), column=len(before[-1]) + 1, length=max(end - start, 1), excerpt=excerpt)

    def syntax_error(self, start: int, end: int) -> Refusal:
        place = self.place(start, end)
        return QuerySyntax(line=place.line, column=place.column).refusal(place)


def scan(source: QueryText) -> Group:
    """The query without its PREFIX declarations, as a group that has no brackets."""
    half_of_a_pair = re.search(r"[\ud800-\udfff]", source.text)
    if half_of_a_pair:
        raise source.syntax_error(*half_of_a_pair.span())
    return _Scanner(source).query()


class _Scanner:
    def __init__(self, source: QueryText) -> None:
        self._source = source
        self._position = 0
        self._base = BASE
        self._prefixes = dict(PREFIXES)

    def query(self) -> Group:
        whole = Group(opening=Token(Kind.SIGN, "", 0, 0), holds_expressions=False)
        self._read_prologue(whole)
        self._fill(whole, depth=0)
        return whole

    def _read_prologue(self, whole: Group) -> None:
        while True:
            start, found = self._position, self._next()
            if found and found[0].upper() == "PREFIX":
                name = self._expect("name")
                prefix, _, local = name[0].partition(":")
                if local:
                    raise self._source.syntax_error(*name.span())
                self._prefixes[prefix] = self._resolved(self._expect("iri"))
            elif found and found[0].upper() == "BASE":
                declared = self._expect("iri")
                self._base = self._resolved(declared)
                whole.items += [self._token(found), Token(Kind.IRI, self._base, *declared.span())]
            else:
                self._position = start
                return

    def _fill(self, group: Group, depth: int) -> None:
        """Read the group's items and its closing bracket."""
        if depth > limits.EXPRESSION_DEPTH:
            place = self._source.place(group.opening.start, group.opening.end)
            raise limits.exceeded(wording.QUERY_DEPTH, limits.EXPRESSION_DEPTH, place)
        while True:
            token = self._next_token(group)
            if token.is_sign(*_CLOSING):
                inner = Group(token, holds_expressions=token.text == "(" and group.awaits_expression())
                self._fill(inner, depth + 1)
                group.items.append(inner)
            elif token.is_sign(_CLOSING.get(group.opening.text, "")):
                group.closing = token
                return
            elif token.is_sign("", *_CLOSING.values()):
                raise self._source.syntax_error(token.start, token.end)
            else:
                group.items.append(token)

    def _next_token(self, group: Group) -> Token:
        """The end of the text is a sign with no text."""
        found = self._next(after_operand=group.holds_expressions and group.ends_with_operand())
        if found is None:
            end = len(self._source.text.rstrip())
            return Token(Kind.SIGN, "", end, end)
        return self._token(found)

    def _next(self, after_operand: bool = False) -> re.Match[str] | None:
        text = self._source.text
        while self._position < len(text):
            found = _TOKEN.match(text, self._position)
            if after_operand:
                found = _OPERATOR.match(text, self._position) or found
            if found is None:
                raise self._source.syntax_error(self._position, self._position + 1)
            self._position = found.end()
            if found.lastgroup != "space":
                return found
        return None

    def _expect(self, terminal: str) -> re.Match[str]:
        found = self._next()
        if found is None:
            raise self._source.syntax_error(self._position, self._position)
        if found.lastgroup != terminal:
            raise self._source.syntax_error(*found.span())
        return found

    def _token(self, found: re.Match[str]) -> Token:
        text = found[0]
        match found.lastgroup:
            case "iri":
                return Token(Kind.IRI, self._resolved(found), *found.span())
            case "name":
                return Token(Kind.IRI, self._expanded(found), *found.span())
            case "long_string":
                return Token(Kind.STRING, _unescaped(text[3:-3]), *found.span())
            case "string":
                return Token(Kind.STRING, _unescaped(text[1:-1]), *found.span())
            case "variable":
                return Token(Kind.VARIABLE, text[1:], *found.span())
            case "word":
                return self._word(found)
        return Token(_PLAIN_KINDS[str(found.lastgroup)], text, *found.span())

    def _word(self, found: re.Match[str]) -> Token:
        word = found[0].upper()
        if found[0] == "a":
            return Token(Kind.A, "a", *found.span())
        if word in ("TRUE", "FALSE"):
            return Token(Kind.BOOLEAN, word.lower(), *found.span())
        if _KEYWORDS.fullmatch(word):
            return Token(Kind.KEYWORD, word, *found.span())
        if word in _OTHER_GRAPHS:
            raise OtherGraph(keyword=word).refusal(self._source.place(*found.span()))
        if word in _UPDATES:
            raise UpdateRefused().refusal(self._source.place(*found.span()))
        raise self._source.syntax_error(*found.span())

    def _expanded(self, found: re.Match[str]) -> str:
        prefix, _, local = found[0].partition(":")
        if prefix not in self._prefixes:
            unknown = UnknownPrefix(prefix=prefix, suggestion=suggest(prefix, sorted(self._prefixes)))
            raise unknown.refusal(self._source.place(found.start(), found.start() + len(prefix) + 1))
        return self._prefixes[prefix] + local.replace("\\", "")

    def _resolved(self, found: re.Match[str]) -> str:
        try:
            [quad] = parse(f"[] {found[0]} [] .", RdfFormat.TURTLE, base_iri=self._base)
        except (SyntaxError, ValueError):
            raise self._source.syntax_error(*found.span()) from None
        return str(quad.predicate.value)


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda found: _ESCAPED.get(found[1], found[1]), text)
