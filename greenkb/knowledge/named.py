"""The named queries of `queries/`. Their parameters are bound as terms, never pasted into the text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from rdflib import RDF, SKOS, Graph, Literal, URIRef
from rdflib.term import Identifier

from greenkb.base.files import bundled
from greenkb.base.problems import refuse
from greenkb.base.text import COMMA, Lang, Text, fold, suggest
from greenkb.dossier.graph import GKB
from greenkb.knowledge.triples import PREFIXES
from greenkb.model.documents import identify

_CLASSES = {"concept": GKB.Concept, "option": GKB.Option, "document": GKB.Document, "standard": GKB.Standard}


@dataclass(frozen=True, slots=True)
class Query:
    """`parameters` has each one's kind and default; a query of the user's own may declare them in the same way."""

    text: str
    about: Text
    parameters: Mapping[str, tuple[str, str]]

    @staticmethod
    def of(text: str) -> "Query":
        about = dict(re.findall(r"^# (zh|en): (.*)", text, re.M))
        declared = re.findall(r"^# parameter: (\w+) \((\w+)\) = (.*)", text, re.M)
        return Query(
            text,
            Text(about.get("zh", ""), about.get("en", "")),
            {name: (kind, default) for name, kind, default in declared},
        )

    def bindings(self, given: Mapping[str, str], graph: Graph, lang: Lang) -> dict[str, Identifier]:
        variables = list(self.parameters) if self.about else re.findall(r"[?$](\w+)", self.text)
        for name in (name for name in given if name not in variables):
            raise refuse(
                "unknown-name",
                Text("查询没有参数“{}”。", "The query has no parameter '{}'.").format(name),
                suggest(name, variables),
            )
        values = {**{name: default for name, (_, default) in self.parameters.items()}, **given}
        terms = {name: _term(self.parameters.get(name, ("text",))[0], value, graph) for name, value in values.items()}
        return {**terms, "lang": Literal(lang)} if self.about and "?lang" in self.text else terms

    def standalone(self, bindings: Mapping[str, Identifier]) -> str:
        """The query with its prefixes and a VALUES block, for another SPARQL store or an editor."""
        text = re.sub(r"^# (zh|en|parameter): .*\n", "", self.text, flags=re.M)
        values = "".join(f"\n  VALUES ?{name} {{ {term.n3()} }}" for name, term in bindings.items())
        text = re.sub(r"WHERE\s*\{", lambda opening: opening[0] + values, text, count=1, flags=re.I)
        return (
            "".join(
                f"PREFIX {name}: <{space}>\n"
                for name, space in PREFIXES.items()
                if re.search(rf"(?<![\w:]){name}:", text)
            )
            + text
        )


@cache
def named_queries() -> Mapping[str, Query]:
    return {path.stem: Query.of(path.read_text(encoding="utf-8")) for path in sorted(bundled("queries").glob("*.rq"))}


def _term(kind: str, value: str, graph: Graph) -> Identifier:
    """A parameter of a known kind is found by id, label or designation; any other is text, or an <iri>."""
    if kind not in _CLASSES:
        return URIRef(value[1:-1]) if re.fullmatch(r'<\w+:[^\s<>"{}|\\^`]*>', value) else Literal(value)
    spelled: dict[str, list[URIRef]] = {}
    for subject in sorted(each for each in graph.subjects(RDF.type, _CLASSES[kind]) if isinstance(each, URIRef)):
        path = subject.split(":", 3)[3]
        labels = [
            str(each)
            for predicate in (GKB.designation, SKOS.prefLabel, SKOS.altLabel)
            for each in graph.objects(subject, predicate)
        ]
        for name in dict.fromkeys((*labels, path.rpartition(":")[2], path)):
            spelled.setdefault(name, []).append(subject)
    wanted = {fold(value), fold(identify(value)[0])}
    found = list(
        dict.fromkeys(subject for name, subjects in spelled.items() if fold(name) in wanted for subject in subjects)
    )
    if len(found) > 1:
        paths = COMMA.join(each.split(":", 3)[3] for each in found)
        raise refuse(
            "ambiguous",
            Text("“{}”可指多个对象。", "'{}' may mean several things.").format(value),
            Text("请写 {} 之一。", "Write one of {}.").format(paths),
        )
    if not found:
        raise refuse(
            "unknown-name", Text("找不到“{1}”。", "Unknown {0} '{1}'.").format(kind, value), suggest(value, spelled)
        )
    return found[0]
