"""A dossier in Turtle or JSON-LD, to a tree. It takes the terms that the exported shapes allow, and no others."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from rdflib import RDF, RDFS, XSD, Graph, Literal, URIRef
from rdflib.term import Node

from greenkb.base.problems import Place
from greenkb.base.text import suggest
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.graph import FIGURE_TYPES, GKB, HEADING_PROPERTIES, literals, option
from greenkb.dossier.values import Binder
from greenkb.intake import diagnostics
from greenkb.intake.rdf_graph import parse_graph
from greenkb.model import iris
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.names import NOTES
from greenkb.reading.tree import Entries, Items, Scalar, Tree

_ANYWHERE = (RDF.type, RDFS.label, RDFS.comment, GKB.entry)
_DOSSIER_CLASS = iris.iri("dossier-class", "")
Pairs = list[tuple[Scalar, Tree]]


def read_rdf(text: str, file: str, is_json: bool, catalog: Catalog) -> list[Tree]:
    graph = parse_graph(text, file, is_json)
    dossiers = {
        node for node, kind in graph.subject_objects(RDF.type) if kind == GKB.Dossier or _is_dossier_class(kind)
    }
    return [_dossier(graph, node, catalog, Place(file)) for node in sorted(dossiers, key=str)]


def _is_dossier_class(kind: Node) -> bool:
    return str(kind).startswith(_DOSSIER_CLASS)


def _dossier(graph: Graph, node: Node, catalog: Catalog, place: Place) -> Entries:
    standards = _standards(graph, node, place)
    pairs: Pairs = [(Scalar("standard", place), Scalar(name, place)) for name in standards]
    for key in ("id", "applicant"):
        pairs += _texts(key, graph.objects(node, GKB[key]), place)
    confirmations = _texts("confirmed", graph.objects(node, GKB.periodConfirmedText), place)
    for word, period in _texts("period", graph.objects(node, GKB.period), place):
        if confirmations:
            period = Entries([(Scalar("value", place), period), *confirmations], place)
        pairs.append((word, period))
    if len(standards) == 1:
        standard = catalog.get(standards[0], place)
        facts = _FactReader(graph, standard, place).facts(node, standard.facts, (), HEADING_PROPERTIES)
        pairs.append((Scalar("facts", place), facts))
    return Entries(pairs, place)


def _standards(graph: Graph, node: Node, place: Place) -> list[str]:
    """gkb:standard and the dossier's class must name the same standard, or the shapes of another would judge it."""
    classes = list(filter(_is_dossier_class, graph.objects(node, RDF.type)))
    cited = list(graph.objects(node, GKB.standard))
    is_typed = (node, RDF.type, GKB.Dossier) in graph
    if is_typed and not (classes and len(cited) == 1 and isinstance(cited[0], URIRef)):
        raise diagnostics.DossierWithoutClass().refusal(place)
    return sorted({iris.local_name(str(each)) for each in (*cited, *classes)})


def _texts(key: str, terms: Iterable[Node], place: Place) -> Pairs:
    return [(Scalar(key, place), Scalar(str(term).strip(), place)) for term in terms]


class _FactReader:
    """A property's figure is in the unit that the standard declares. A gkb:entry adds the text as written."""

    def __init__(self, graph: Graph, standard: Standard, place: Place) -> None:
        self._graph = graph
        self._standard = standard
        self._place = place

    def facts(
        self, node: Node, variables: Sequence[Variable], path: tuple[str, ...], others: Sequence[URIRef]
    ) -> Entries:
        """The facts of a dossier, or of a record of the list in `path`. It may also have the properties `others`."""
        known = {iris.iri("fact", self._standard.id, *path, each.id): each for each in variables}
        entries = self._entries(node)
        pairs: Pairs = []
        for predicate in sorted({*self._graph.predicates(node), *entries} - {*_ANYWHERE, *others}, key=str):
            variable = known.get(str(predicate))
            if variable is None:
                unknown = diagnostics.UnknownProperty(
                    property=str(predicate), suggestion=suggest(str(predicate), known)
                )
                raise unknown.refusal(self._place)
            terms = sorted(self._graph.objects(node, predicate), key=str)
            value = self._value(variable, terms, path)
            if predicate not in entries:
                pairs.append((self._word(variable.id), value))
            for entry in entries.get(predicate, ()):
                pairs.append((self._word(variable.id), self._described(variable, value, terms, entry, path)))
        return Entries(pairs, self._place)

    def _entries(self, node: Node) -> dict[Node, list[Node]]:
        """The entries of a dossier or a record, by the fact that each is about."""
        entries: dict[Node, list[Node]] = {}
        for entry in self._graph.objects(node, GKB.entry):
            facts = list(self._graph.objects(entry, GKB.fact))
            if len(facts) != 1 or len(list(self._graph.objects(entry, GKB.written))) > 1:
                raise diagnostics.MalformedEntry().refusal(self._place)
            entries.setdefault(facts[0], []).append(entry)
        return entries

    def _described(
        self, variable: Variable, value: Tree, terms: list[Node], entry: Node, path: tuple[str, ...]
    ) -> Tree:
        """The value as its entry writes it, with the entry's notes."""
        written = self._graph.value(entry, GKB.written)
        if written is not None:
            value = self._word(written)
            if terms and variable.kind != "text":
                self._check_agreement(variable, value, terms, path)
        notes: Pairs = []
        for key in NOTES:
            notes += _texts(key, self._graph.objects(entry, GKB[f"{key}Text"]), self._place)
        if not notes:
            return value
        return Entries([(self._word("value"), value), *notes], self._place)

    def _check_agreement(self, variable: Variable, written: Scalar, terms: list[Node], path: tuple[str, ...]) -> None:
        given = Binder(self._standard).fact(variable, written)
        if given is None:  # its fault is reported when the dossier is bound
            return
        meant = literals(variable, given, self._standard, path)
        if set(map(_comparable, terms)) != set(map(_comparable, meant)):
            raise diagnostics.WrittenDisagrees(fact=variable.id, written=written.text).refusal(self._place)

    def _value(self, variable: Variable, terms: list[Node], path: tuple[str, ...]) -> Tree:
        if variable.kind == "list":
            return self._records(variable, terms)
        words = [self._scalar(variable, term, path) for term in terms]
        if len(words) == 1:
            return words[0]
        return Items(words, self._place)

    def _records(self, variable: Variable, nodes: list[Node]) -> Items:
        by_position: dict[int, Node] = {}
        for node in nodes:
            positions = [str(each) for each in self._graph.objects(node, GKB.position)]
            if len(positions) == 1 and positions[0].isdecimal():
                by_position[int(positions[0][:20])] = node
        if len(by_position) != len(nodes):
            raise diagnostics.RecordWithoutPosition(fact=variable.id).refusal(self._place)
        records = [
            self.facts(by_position[position], variable.stated_fields, (variable.id,), (GKB.position,))
            for position in sorted(by_position)
        ]
        return Items(records, self._place)

    def _scalar(self, variable: Variable, term: Node, path: tuple[str, ...]) -> Scalar:
        if isinstance(term, Literal) and term.ill_typed:
            datatype = str(term.datatype).rpartition("#")[2]
            raise diagnostics.IllTypedLiteral(fact=variable.id, datatype=datatype).refusal(self._place)
        if variable.kind in ("quantity", "measure"):
            return self._figure(variable, term)
        if variable.options:
            return self._option(variable, term, path)
        return self._word(term)

    def _figure(self, variable: Variable, term: Node) -> Scalar:
        datatype = getattr(term, "datatype", None)
        if datatype in (XSD.double, XSD.float):
            raise diagnostics.BinaryFloat(fact=variable.id).refusal(self._place)
        if datatype not in FIGURE_TYPES:
            raise diagnostics.NotADecimal(fact=variable.id, term=_quoted(term)).refusal(self._place)
        return Scalar(str(term).strip(), self._place, unit=variable.unit.symbol)

    def _option(self, variable: Variable, term: Node, path: tuple[str, ...]) -> Scalar:
        allowed = {option(variable, each.id, self._standard, path): each.id for each in variable.options}
        if term not in allowed:
            options = ", ".join(map(_quoted, allowed))
            raise diagnostics.NotAnOption(fact=variable.id, term=_quoted(term), options=options).refusal(self._place)
        return self._word(allowed[term])

    def _word(self, text: object) -> Scalar:
        return Scalar(str(text).strip(), self._place)


def _comparable(term: Node) -> object:
    """5 and 5.0 are different terms, and the same figure."""
    if isinstance(term, Literal) and term.datatype in FIGURE_TYPES:
        return Decimal(str(term))
    return term


def _quoted(term: Node) -> str:
    """A term much as Turtle writes it."""
    if not isinstance(term, Literal):
        return f"<{term}>"
    if term.datatype == XSD.boolean:
        return str(term)
    return f'"{term[:80]}"'
