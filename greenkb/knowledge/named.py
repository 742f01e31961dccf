"""The named queries of `queries/`. Their parameters are bound as terms, never pasted into the text."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Store

from greenkb.base.files import bundled
from greenkb.base.text import COMMA, Lang, Text, fold, suggest
from greenkb.knowledge.knowledge_base import RDF_TYPE
from greenkb.knowledge.query_diagnostics import (
    AmbiguousParameterValue,
    UnknownParameter,
    UnknownParameterValue,
    UnknownQuery,
)
from greenkb.knowledge.triples import PREFIXES
from greenkb.model import iris
from greenkb.model.documents import identify

_CLASSES = {"concept": "Concept", "option": "Option", "document": "Document", "standard": "Standard"}
_SPELLINGS = (iris.GKB + "designation", PREFIXES["skos"] + "prefLabel", PREFIXES["skos"] + "altLabel")
_NEEDS_RESULTS = re.compile(r"（需 --with）| \(needs --with\)")
Binding = NamedNode | Literal


class Parameter(NamedTuple):
    kind: str = "text"
    default: str = ""


@dataclass(frozen=True, slots=True)
class Query:
    """A query of the user's own may declare its description and parameters as the named ones do."""

    text: str
    about: Text
    parameters: Mapping[str, Parameter]

    @staticmethod
    def of(text: str) -> "Query":
        about = dict(re.findall(r"^# (zh|en): (.*)", text, re.M))
        declared = re.findall(r"^# parameter: (\w+) \((\w+)\) = (.*)", text, re.M)
        return Query(
            text,
            Text(about.get("zh", ""), about.get("en", "")),
            {name: Parameter(kind, default) for name, kind, default in declared},
        )

    @property
    def needs_results(self) -> bool:
        """Whether its description says that it asks about dossiers, and not about the standards alone."""
        return bool(_NEEDS_RESULTS.search(self.about.en))

    @property
    def title(self) -> Text:
        """The description without what it says of the command line."""
        return Text(_NEEDS_RESULTS.sub("", self.about.zh), _NEEDS_RESULTS.sub("", self.about.en))

    @property
    def optional_parameters(self) -> dict[str, Parameter]:
        """A described query that has a `?standard` can be narrowed to one."""
        if self.about and re.search(r"\?standard\b", self.text):
            return {"standard": Parameter("standard")}
        return {}

    def bindings(self, given: Mapping[str, str], store: Store, lang: Lang) -> dict[str, Binding]:
        """A term for each parameter. In a query with no description, any variable may be given a value."""
        declared = {**self.optional_parameters, **self.parameters}
        variables = list(declared)
        if not self.about:
            variables = re.findall(r"[?$](\w+)", self.text)
        for name in given:
            if name not in variables:
                raise UnknownParameter(name=name, suggestion=suggest(name, variables)).refusal()
        terms = {}
        for name in dict.fromkeys((*self.parameters, *given)):
            parameter = declared.get(name, Parameter())
            terms[name] = _term(parameter.kind, given.get(name, parameter.default), store)
        if self.about and "?lang" in self.text:
            terms["lang"] = Literal(lang)
        return terms

    def standalone(self, bindings: Mapping[str, Binding]) -> str:
        """The query with its prefixes and a VALUES block, for another SPARQL store or an editor."""
        text = re.sub(r"^# (zh|en|parameter): .*\n", "", self.text, flags=re.M)
        if bindings:
            names = " ".join(f"?{name}" for name in bindings)
            terms = " ".join(map(str, bindings.values()))
            values = f"\n  VALUES ({names}) {{ ({terms}) }}"
            text = re.sub(r"WHERE\s*\{", lambda opening: opening[0] + values, text, count=1, flags=re.I)
        used = [name for name in PREFIXES if re.search(rf"(?<![\w:]){name}:", text)]
        return "".join(f"PREFIX {name}: <{PREFIXES[name]}>\n" for name in used) + text


@cache
def named_queries() -> Mapping[str, Query]:
    return {path.stem: Query.of(path.read_text(encoding="utf-8")) for path in sorted(bundled("queries").glob("*.rq"))}


def find_query(text: str) -> Query:
    """A named query, or the text as a query."""
    if not re.fullmatch(r"[\w.\-/\\:]+", text):
        return Query.of(text)
    found = named_queries().get(text.replace("_", "-").removesuffix(".rq"))
    if found is None:
        raise UnknownQuery(name=text, suggestion=suggest(text, named_queries())).refusal()
    return found


def _term(kind: str, value: str, store: Store) -> Binding:
    """A parameter of a known kind is found by id, label or designation; any other is text, or an <iri>."""
    if kind in _CLASSES:
        return _find(kind, value, store)
    if re.fullmatch(r'<\w+:[^\s<>"{}|\\^`]*>', value):
        with suppress(ValueError):
            return NamedNode(value[1:-1])
    return Literal(value.encode(errors="replace").decode())


def _find(kind: str, value: str, store: Store) -> NamedNode:
    spelled = _by_spelling(_CLASSES[kind], store)
    key, _ = identify(value)
    found: dict[NamedNode, None] = {}
    for spelling, subjects in spelled.items():
        if fold(spelling) in (fold(value), fold(key)):
            found.update(dict.fromkeys(subjects))
    if not found:
        raise UnknownParameterValue(kind=kind, value=value, suggestion=suggest(value, spelled)).refusal()
    if len(found) > 1:
        raise AmbiguousParameterValue(value=value, paths=COMMA.join(map(path_of, found))).refusal()
    return next(iter(found))


def _by_spelling(class_name: str, store: Store) -> dict[str, list[NamedNode]]:
    members = [quad.subject for quad in store.quads_for_pattern(None, RDF_TYPE, NamedNode(iris.GKB + class_name))]
    spelled: dict[str, list[NamedNode]] = {}
    for subject in sorted((each for each in members if isinstance(each, NamedNode)), key=path_of):
        spellings: list[str] = []
        for predicate in _SPELLINGS:
            labels = [quad.object for quad in store.quads_for_pattern(subject, NamedNode(predicate), None)]
            spellings += sorted(label.value for label in labels if isinstance(label, Literal))
        path = path_of(subject)
        for spelling in dict.fromkeys((*spellings, path.rpartition(":")[2], path)):
            spelled.setdefault(spelling, []).append(subject)
    return spelled


def path_of(subject: NamedNode) -> str:
    """What follows `urn:greenkb:KIND:`."""
    return subject.value.split(":", 3)[3]
