"""A dossier in Turtle or JSON-LD, to a tree. Parsing reaches neither the network nor the disk."""

import json
from decimal import Decimal

from rdflib import RDF, RDFS, XSD, Graph, Literal, URIRef
from rdflib.term import Node

from greenkb.base.problems import Place, Refusal, refuse
from greenkb.base.text import Text, suggest
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.graph import GKB, literals
from greenkb.dossier.values import Binder
from greenkb.model import iris
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.names import NOTES
from greenkb.reading.tree import Entries, Items, Scalar, Tree

_HEADING = {GKB.id: "id", GKB.applicant: "applicant", GKB.period: "period"}
_NOT_FACTS = {RDF.type, RDFS.label, RDFS.comment, GKB.standard, GKB.entry, GKB.position, *_HEADING}


def read_rdf(text: str, file: str, is_json: bool, catalog: Catalog) -> list[Tree]:
    graph, place = parse_graph(text, file, is_json), Place(file)
    trees: list[Tree] = []
    for node in sorted(graph.subjects(RDF.type, GKB.Dossier), key=str):
        named = [iris.local_name(str(each)) for each in graph.objects(node, GKB.standard)]
        stated = [("standard", name) for name in named]
        stated += [(key, str(value)) for predicate, key in _HEADING.items() for value in graph.objects(node, predicate)]
        top: list[tuple[Scalar, Tree]] = [(Scalar(key, place), Scalar(value, place)) for key, value in stated]
        if len(named) == 1:
            standard = catalog.get(named[0], place)
            top.append((Scalar("facts", place), _Reader(graph, standard, place).facts(node, standard.facts, ())))
        trees.append(Entries(top, place))
    return trees


def parse_graph(text: str, file: str, is_json: bool) -> Graph:
    try:
        if is_json:
            _refuse_remote_contexts(json.loads(text), file)
        return Graph(bind_namespaces="core").parse(
            data=text, format="json-ld" if is_json else "turtle", publicID="file:///"
        )
    except Refusal:
        raise
    except Exception as error:  # rdflib's parsers raise many kinds
        line = getattr(error, "lineno", None) or getattr(error, "lines", -1) + 1
        why = getattr(error, "_why", None) or getattr(error, "msg", None) or type(error).__name__
        message = Text("不是有效的 {}（{}）。", "This is not valid {} ({}).").format(
            "JSON-LD" if is_json else "Turtle", why
        )
        raise refuse(
            "syntax",
            message,
            Text("请检查前缀、引号和标点。", "Check its prefixes, quotes and punctuation."),
            Place(file, line),
        ) from None


def _refuse_remote_contexts(data: object, file: str, is_context: bool = False) -> None:
    if isinstance(data, list):
        for each in data:
            _refuse_remote_contexts(each, file, is_context)
    elif isinstance(data, dict):
        for key, value in data.items():
            _refuse_remote_contexts(value, file, key in ("@context", "@import"))
    elif is_context and isinstance(data, str):
        message = Text(
            "JSON-LD 引用了外部上下文 {}，greenkb 不会去获取。",
            "The JSON-LD names the remote context {}, which greenkb will not fetch.",
        )
        raise refuse(
            "remote", message.format(data), Text("请把上下文写在文件里。", "Put the context in the file."), Place(file)
        )


class _Reader:
    """A property's figure is in the unit that the standard declares. A gkb:entry adds the text as written."""

    def __init__(self, graph: Graph, standard: Standard, place: Place) -> None:
        self._graph, self._standard, self._place = graph, standard, place

    def facts(self, node: Node, variables: list[Variable], path: tuple[str, ...]) -> Entries:
        known = {iris.iri("fact", self._standard.id, *path, each.id): each for each in variables}
        entries = [
            (fact, entry)
            for entry in self._graph.objects(node, GKB.entry)
            for fact in self._graph.objects(entry, GKB.fact)
        ]
        pairs: list[tuple[Scalar, Tree]] = []
        for predicate in sorted({*self._graph.predicates(node), *(fact for fact, _ in entries)} - _NOT_FACTS, key=str):
            if (variable := known.get(str(predicate))) is None:
                message = Text("未知的属性 <{}>。", "Unknown property <{}>.").format(predicate)
                raise refuse("unknown-name", message, suggest(str(predicate), known), self._place)
            objects = sorted(self._graph.objects(node, predicate), key=str)
            described: list[Node | None] = [entry for fact, entry in entries if fact == predicate]
            for entry in described or [None]:
                pairs.append((self._word(variable.id), self._fact(variable, objects, entry, path)))
        return Entries(pairs, self._place)

    def _fact(self, variable: Variable, objects: list[Node], entry: Node | None, path: tuple[str, ...]) -> Tree:
        written = self._graph.value(entry, GKB.written) if entry is not None else None
        value = self._value(variable, objects, path) if written is None else self._word(written)
        if written is not None and objects and variable.kind != "text":
            given = Binder(self._standard).fact(variable, value)
            stated = {each.toPython() if isinstance(each, Literal) else each for each in objects}
            meant = literals(variable, given, self._standard, path) if given else []
            if given and stated != {each.toPython() if isinstance(each, Literal) else each for each in meant}:
                message = Text(
                    "{} 的数值与 gkb:written“{}”不一致。", "The value of {} disagrees with its gkb:written, '{}'."
                )
                raise refuse(
                    "ambiguous",
                    message.format(variable.id, written),
                    Text("请改正或删去其一。", "Mend or remove one."),
                    self._place,
                )
        notes = (
            [(key, each) for key in NOTES for each in self._graph.objects(entry, GKB[f"{key}Text"])]
            if entry is not None
            else []
        )
        if path and not notes:
            return value
        return Entries(
            [(self._word("value"), value), *((self._word(key), self._word(each)) for key, each in notes)], self._place
        )

    def _value(self, variable: Variable, objects: list[Node], path: tuple[str, ...]) -> Tree:
        if variable.kind == "list":
            records = sorted(objects, key=lambda each: str(self._graph.value(each, GKB.position)).zfill(9))
            if len({self._graph.value(each, GKB.position) for each in records} - {None}) != len(records):
                message = Text(
                    "{} 的每条记录都需要各自的 gkb:position。", "Each record of {} needs its own gkb:position."
                )
                raise refuse(
                    "incomplete",
                    message.format(variable.id),
                    Text("请从 1 起编号。", "Number them from 1."),
                    self._place,
                )
            return Items(
                [self.facts(each, list(variable.stated_fields), (variable.id,)) for each in records], self._place
            )
        words = [self._scalar(variable, each) for each in objects]
        return words[0] if len(words) == 1 else Items(words, self._place)

    def _scalar(self, variable: Variable, term: Node) -> Scalar:
        if isinstance(term, URIRef):
            return self._word(iris.local_name(term))
        if isinstance(term, Literal) and term.datatype in (XSD.double, XSD.float):
            message = Text("{} 的值是二进制浮点数，不精确。", "The value of {} is a binary float, which is not exact.")
            raise refuse(
                "not-a-figure", message.format(variable.id), Text("请用 xsd:decimal。", "Use xsd:decimal."), self._place
            )
        value = term.toPython() if isinstance(term, Literal) else term
        is_figure = isinstance(value, Decimal | int) and not isinstance(value, bool)
        return self._word(term)._replace(unit=variable.unit.symbol if is_figure else "")

    def _word(self, text: object) -> Scalar:
        return Scalar(str(text).strip(), self._place)
