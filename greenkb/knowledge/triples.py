"""Triples written as Turtle text, which is many times quicker than building a graph of objects."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache

from greenkb.base.text import Text, printable
from greenkb.model import iris

PLACES = 18  # a store such as Oxigraph holds no more
_VOCABULARIES = {
    "gkb": iris.GKB,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dcterms": "http://purl.org/dc/terms/",
    "prov": "http://www.w3.org/ns/prov#",
}
_KINDS = ("standard", "concept", "stage", "attribute", "evidence", "flow", "check", "fact", "option")
PREFIXES = {
    **_VOCABULARIES,
    "sh": "http://www.w3.org/ns/shacl#",
    "qudt": "http://qudt.org/schema/qudt/",
    "doc": iris.iri("document", ""),
    **{kind: iris.iri(kind, "") for kind in _KINDS},
}
HEADER = "".join(f"@prefix {prefix}: <{space}> .\n" for prefix, space in _VOCABULARIES.items()) + "\n"
TYPE = "rdf:type"
_OTHER_PROPERTIES = {
    "a": TYPE,
    "label": "rdfs:label",
    "comment": "rdfs:comment",
    "subClassOf": "rdfs:subClassOf",
    "title": "dcterms:title",
    "issued": "dcterms:issued",
    "prefLabel": "skos:prefLabel",
    "altLabel": "skos:altLabel",
    "definition": "skos:definition",
    "wasDerivedFrom": "prov:wasDerivedFrom",
    "wasGeneratedBy": "prov:wasGeneratedBy",
    "used": "prov:used",
}
_NEEDS_ESCAPE = re.compile(r'["\\\x00-\x1f\x7f-\x9f\ud800-\udfff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}


class RdfTerm(str):
    """An IRI or a literal, as Turtle writes it. A plain `str` is text, which has yet to be quoted."""

    __slots__ = ()


class _Vocabulary:
    """`GKB.Standard` and `GKB["Standard"]` are the term `gkb:Standard`."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix

    def __getitem__(self, name: str) -> RdfTerm:
        return RdfTerm(f"{self._prefix}:{name}")

    def __getattr__(self, name: str) -> RdfTerm:
        setattr(self, name, self[name])  # so that it is made once
        return self[name]


GKB, OWL, PROV, RDF, SKOS = map(_Vocabulary, ("gkb", "owl", "prov", "rdf", "skos"))


@dataclass(frozen=True, slots=True)
class Reach:
    """The properties and classes whose triples a query can match, or None for all. `TYPE` stands for every class."""

    names: frozenset[str] | None = None

    def includes(self, name: str) -> bool:
        return self.names is None or name in self.names

    def includes_any(self, beginnings: tuple[str, ...]) -> bool:
        return self.names is None or any(name.startswith(beginnings) for name in self.names)


EVERYTHING = Reach()


class Turtle:
    """Statements that follow `HEADER`. Those beyond `reach` are left out."""

    def __init__(self, reach: Reach = EVERYTHING) -> None:
        self.reach = reach
        self.statements: list[str] = []

    def text(self) -> str:
        return "".join(self.statements)

    def add(self, subject: RdfTerm, predicate: RdfTerm, value: object) -> None:
        """Add the triples of one property, which may be of any vocabulary."""
        objects = _objects(value)
        if objects and self.reach.includes(predicate):
            self.statements.append(f"{subject} {predicate} {objects} .\n")


def describe(graph: Turtle, subject: RdfTerm, **properties: object) -> RdfTerm:
    """Add a triple for each value. A name is of gkb: unless `_OTHER_PROPERTIES` has it. None and "" add nothing."""
    if graph.reach.names is not None:
        properties = _within(graph.reach.names, properties)
    lines = []
    for name, value in properties.items():
        if value is None or value == "":
            continue
        objects = _objects(value)
        if objects:
            lines.append(f"{_predicate(name)} {objects}")
    if lines:
        pairs = " ;\n    ".join(lines)
        graph.statements.append(f"{subject} {pairs} .\n")
    return subject


def _within(names: frozenset[str], properties: dict[str, object]) -> dict[str, object]:
    kept = {name: value for name, value in properties.items() if _predicate(name) in names}
    classes = properties.get("a")
    if not isinstance(classes, list):
        classes = [classes]
    if not names.isdisjoint(classes):
        kept["a"] = classes
    return kept


@cache
def _predicate(name: str) -> str:
    return _OTHER_PROPERTIES.get(name, f"gkb:{name}")


def _objects(value: object) -> str:
    if isinstance(value, RdfTerm):
        return value
    if isinstance(value, str):
        return _text(value)
    if isinstance(value, list | tuple):
        return ", ".join(filter(None, map(_objects, value)))
    if isinstance(value, Text):
        return _objects([tagged(value.zh, "zh"), tagged(value.en, "en")])
    if isinstance(value, Fraction):
        return decimal(value)
    if isinstance(value, int):  # a bool too
        return str(value).lower()
    if value is None:
        return ""
    raise TypeError(f"no RDF term for {value!r}")


@lru_cache(maxsize=4096)
def _text(text: str) -> str:
    if not text:
        return ""
    return verbatim(printable(text))


def verbatim(text: str) -> RdfTerm:
    """A string that keeps its control characters, so that it reads back as it was written."""
    return RdfTerm(f'"{_NEEDS_ESCAPE.sub(_escape, text)}"')


def _escape(found: re.Match[str]) -> str:
    character = found[0]
    if "\ud800" <= character <= "\udfff":  # half of a pair, as in a file's name that is not UTF-8
        return "\ufffd"
    return _ESCAPES.get(character, f"\\u{ord(character):04X}")


def tagged(text: str, lang: str) -> RdfTerm | None:
    if not text:
        return None
    return RdfTerm(f"{_text(text)}@{lang}")


def typed(text: str, datatype: str) -> RdfTerm:
    """A literal of an XSD type, such as `date`."""
    return RdfTerm(f"{verbatim(text)}^^xsd:{datatype}")


def decimal(value: Fraction) -> RdfTerm:
    """An xsd:decimal, rounded half to even to `PLACES`."""
    units, rest = divmod(value.numerator * 10**PLACES, value.denominator)
    if 2 * rest > value.denominator or (2 * rest == value.denominator and units % 2):
        units += 1
    sign, digits, _ = Decimal(units).as_tuple()
    text = f"{Decimal((sign, digits, -PLACES)):f}".rstrip("0")
    if text.endswith("."):
        text += "0"
    return RdfTerm(text)


def decimal_as_written(figure: str) -> RdfTerm:
    """The xsd:decimal of a plain figure such as `6` or `-0.4`, with all its places."""
    if "." in figure:
        return RdfTerm(figure)
    return RdfTerm(f"{figure}.0")


@lru_cache(maxsize=16384)
def node(kind: str, *names: str) -> RdfTerm:
    return RdfTerm(f"<{iris.iri(kind, *names)}>")


def child(parent: RdfTerm, *names: str) -> RdfTerm:
    """The node whose IRI is its parent's with `:NAME:NAME` added."""
    return RdfTerm(parent[:-1] + _ending(names))


@lru_cache(maxsize=16384)
def _ending(names: tuple[str, ...]) -> str:
    return iris.iri("", *names).removeprefix(iris.BASE) + ">"


@lru_cache(maxsize=16384)
def term_of(iri: str) -> RdfTerm:
    """An IRI in the form that this module writes it."""
    for prefix, space in _VOCABULARIES.items():
        if iri.startswith(space):
            return RdfTerm(f"{prefix}:{iri.removeprefix(space)}")
    return RdfTerm(f"<{iri}>")
