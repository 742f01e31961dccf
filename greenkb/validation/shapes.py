"""Generate a standard's data shapes, with core constraints only: sh:sparql is 200 times slower."""

from collections.abc import Container, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import count

from rdflib import RDF, RDFS, SH, XSD, BNode, Graph, Literal, URIRef
from rdflib.collection import Collection
from rdflib.term import Node

from greenkb.base.text import Text
from greenkb.dossier.graph import GKB, decimal, node, option
from greenkb.model.expressions import ALWAYS, All, AnyOf, Condition, Has, Is, Not
from greenkb.model.relevance import Need, needs
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

_OTHER_PROPERTIES = (RDF.type, RDFS.label, RDFS.comment, GKB.entry)
_HEADING = (GKB.standard, GKB.id, GKB.applicant, GKB.period)
Pairs = list[tuple[URIRef, Node]]


def add_shapes(graph: Graph, standard: Standard, given: Container[str] | None = None) -> None:
    """A wrong value is a sh:Violation. A fact that the variant needs and lacks is a sh:Warning.

    For one dossier that has the facts `given`, the shapes that it cannot fail are left out.
    """
    writer = _Writer(graph, standard)
    writer.values([each for each in standard.facts if given is None or each.id in given])
    writer.needs({fact: ways for fact, ways in needs(standard).items() if given is None or fact not in given})


class _Writer:
    def __init__(self, graph: Graph, standard: Standard) -> None:
        self._graph, self._standard = graph, standard
        self._shared: dict[object, Node] = {}
        self._numbers = count(1)

    def values(self, facts: Sequence[Variable]) -> None:
        name = self._standard.id
        target = (SH.targetClass, node("dossier-class", name))
        self._closed(node("shape", name), target, facts, (), _HEADING)
        for variable in facts:
            if variable.kind == "list":
                of_records = (SH.targetObjectsOf, self._path(variable.id))
                self._closed(
                    node("shape", name, variable.id, "record"),
                    of_records,
                    variable.stated_fields,
                    (variable.id,),
                    (GKB.position,),
                )

    def needs(self, needed: Mapping[str, list[Need]]) -> None:
        name = self._standard.id
        target = (SH.targetClass, node("dossier-class", name))
        for fact, ways in needed.items():
            message = Text("缺少“{}”。", "'{}' is missing.").format(self._standard.variables[fact].label)
            shape = [target, (SH.severity, SH.Warning), *_tagged(SH.message, message), (GKB.fact, self._path(fact))]
            if any(need == Need(ALWAYS) for need in ways):
                shape += [(RDF.type, SH.PropertyShape), (SH.path, self._path(fact)), (SH.minCount, Literal(1))]
            else:
                excused = self._combine(SH["and"], [self._excused(need) for need in ways])
                shape += [(RDF.type, SH.NodeShape), (SH["or"], self._list([self._given(fact), excused]))]
            self._add(shape, node("needs", name, fact))

    def _closed(
        self,
        shape: URIRef,
        target: tuple[URIRef, Node],
        variables: Sequence[Variable],
        path: tuple[str, ...],
        others: tuple[URIRef, ...],
    ) -> None:
        pairs: Pairs = [(RDF.type, SH.NodeShape), target, (SH.closed, Literal(True))]
        pairs.append((SH.ignoredProperties, self._list((*_OTHER_PROPERTIES, *others))))
        for variable in variables:
            pairs.append(
                (
                    SH.property,
                    self._add(self._property(variable, path), node("shape", self._standard.id, *path, variable.id)),
                )
            )
        self._add(pairs, shape)

    def _property(self, variable: Variable, path: tuple[str, ...]) -> Pairs:
        pairs: Pairs = [
            (RDF.type, SH.PropertyShape),
            (SH.path, self._path(*path, variable.id)),
            *_tagged(SH.name, variable.label),
        ]
        if variable.kind not in ("list", "choices") and not variable.averaged:
            pairs.append((SH.maxCount, Literal(1)))
        if variable.kind in ("quantity", "measure"):
            pairs.append((SH.datatype, XSD.decimal))
            if not variable.signed:
                pairs.append((SH.minExclusive if variable.nonzero else SH.minInclusive, decimal(Fraction(0))))
            elif variable.nonzero:
                pairs.append(
                    (
                        SH["not"],
                        self._add([(SH.minInclusive, decimal(Fraction(0))), (SH.maxInclusive, decimal(Fraction(0)))]),
                    )
                )
            if variable.is_share:
                pairs.append((SH.maxInclusive, decimal(1 / variable.unit.factor)))
            if variable.part_of:
                pairs.append((SH.lessThanOrEquals, self._path(*path, variable.part_of)))
            if variable.whole:
                pairs.append((SH.pattern, Literal(r"^[+-]?[0-9]+([.]0*)?$")))
        elif variable.options:
            pairs.append(
                (SH["in"], self._list(option(variable, each.id, self._standard, path) for each in variable.options))
            )
        elif variable.count:
            least, most = variable.count
            pairs.append((SH.maxCount, Literal(most)))
            if least > 1:  # none at all is a missing fact, not a wrong one
                either = [
                    self._add([(SH.path, self._path(variable.id)), pair])
                    for pair in ((SH.maxCount, Literal(0)), (SH.minCount, Literal(least)))
                ]
                shape: Pairs = [
                    (RDF.type, SH.NodeShape),
                    (SH.targetSubjectsOf, self._path(variable.id)),
                    (GKB.fact, self._path(variable.id)),
                ]
                self._add(
                    [*shape, (SH["or"], self._list(either))], node("shape", self._standard.id, variable.id, "count")
                )
        return pairs

    def _excused(self, need: Need) -> Node:
        """The shape of a dossier to which this need does not apply."""
        if need not in self._shared:
            excuses = [self._given(name) for name in need.instead] + [self._holds(each) for each in need.unless]
            if need.when != ALWAYS:
                excuses.append(self._add([(SH["not"], self._holds(need.when))]))
            self._shared[need] = self._combine(SH["or"], excuses)
        return self._shared[need]

    def _given(self, name: str) -> Node:
        if name not in self._shared:
            self._shared[name] = self._add([(SH.path, self._path(name)), (SH.minCount, Literal(1))])
        return self._shared[name]

    def _holds(self, condition: Condition, wanted: bool = True) -> Node:
        """The shape of a dossier in which the condition is known to be true, or known to be false."""
        match condition:
            case Not(operand):
                return self._holds(operand, not wanted)
            case All(operands) | AnyOf(operands):
                both = isinstance(condition, All) == wanted
                return self._combine(SH["and"] if both else SH["or"], [self._holds(each, wanted) for each in operands])
            case Is(ref, chosen) if not ref.in_record:
                variable = self._standard.variables[ref.name]
                allowed = [each.id for each in variable.options if (each.id in chosen) == wanted]
            case Has(ref, value) if not ref.in_record:
                variable = self._standard.variables[ref.name]
                if wanted:
                    return self._add(
                        [(SH.path, self._path(ref.name)), (SH.hasValue, option(variable, value, self._standard))]
                    )
                allowed = [each.id for each in variable.options if each.id != value]
            case _:  # arithmetic is the engine's: the shapes never know it to be true or false
                return self._combine(SH["or"], [])
        values = self._list(option(variable, each, self._standard) for each in allowed)
        return self._add([(SH.path, self._path(variable.id)), (SH.minCount, Literal(1)), (SH["in"], values)])

    def _combine(self, how: URIRef, shapes: list[Node]) -> Node:
        if not shapes:  # every dossier has the first shape, and none the second
            return self._add([(SH.nodeKind, SH.BlankNodeOrIRI if how == SH["and"] else SH.Literal)])
        return shapes[0] if len(shapes) == 1 else self._add([(how, self._list(shapes))])

    def _path(self, *names: str) -> URIRef:
        return node("fact", self._standard.id, *names)

    def _list(self, items: Iterable[Node]) -> Node:
        members = list(items)
        return Collection(self._graph, BNode(), members).uri if members else RDF.nil

    def _add(self, pairs: Pairs, subject: Node | None = None) -> Node:
        # Named, because rdflib's Turtle writer can garble a list that holds a shared blank node.
        subject = subject or node("shape", self._standard.id, f"_{next(self._numbers)}")
        for predicate, value in pairs:
            self._graph.add((subject, predicate, value))
        return subject


def _tagged(predicate: URIRef, text: Text) -> Pairs:
    return [(predicate, Literal(text.zh, lang="zh")), (predicate, Literal(text.en, lang="en"))]
