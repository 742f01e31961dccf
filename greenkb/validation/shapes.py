"""Generate a standard's data shapes, with core constraints only: sh:sparql is 200 times slower."""

from collections.abc import Container, Iterable, Sequence
from fractions import Fraction
from itertools import count

from rdflib import RDF, RDFS, SH, XSD, BNode, Graph, Literal, URIRef
from rdflib.collection import Collection
from rdflib.term import Node

from greenkb.base.comparators import Comparator
from greenkb.base.text import Text
from greenkb.dossier.graph import DATE_TYPES, FIGURE_TYPES, GKB, HEADING_PROPERTIES, decimal, node, option
from greenkb.model.expressions import ALWAYS, All, AnyOf, Condition, Has, Is, Not
from greenkb.model.relevance import Need, needs
from greenkb.model.size_rules import SizeRule, size_rules
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.validation.wording import MISSING

PART_CONSTRAINT = SH.lessThanOrEquals
_BOUNDS = {
    Comparator.BELOW: SH.maxExclusive,
    Comparator.AT_MOST: SH.maxInclusive,
    Comparator.AT_LEAST: SH.minInclusive,
    Comparator.ABOVE: SH.minExclusive,
}
_OTHER_SIZE_CONSTRAINTS = {SizeRule.NOT_ZERO: SH["not"], SizeRule.WHOLE_NUMBER: SH.pattern}
_WHOLE_NUMBER = r"^[+-]?[0-9]+([.]0*)?$"
_OTHER_PROPERTIES = (RDF.type, RDFS.label, RDFS.comment, GKB.entry)
Pairs = list[tuple[URIRef, Node]]  # the predicates and objects of one shape


def add_shapes(graph: Graph, standard: Standard, given: Container[str] | None = None) -> None:
    """A wrong value is a sh:Violation. A fact that the variant needs and lacks is a sh:Warning.

    For one dossier that has the facts `given`, the shapes that it cannot fail are left out.
    """
    shapes = _ShapeGraph(graph, standard)
    value_shapes = _ValueShapes(shapes, standard, is_exported=given is None)
    value_shapes.add([each for each in standard.facts if given is None or each.id in given])
    need_shapes = _NeedShapes(shapes, standard)
    for fact, ways in needs(standard).items():
        if given is None or fact not in given:
            need_shapes.add(fact, ways)


def add_value_shapes(graph: Graph, standard: Standard, given: Iterable[str]) -> None:
    """Only the shapes that the values of the facts `given` can violate."""
    value_shapes = _ValueShapes(_ShapeGraph(graph, standard), standard, is_exported=False)
    value_shapes.add([standard.variables[name] for name in given])


def size_constraint(rule: SizeRule) -> URIRef:
    """The SHACL constraint that states a rule of sign or size."""
    if rule.limit:
        return _BOUNDS[rule.limit.comparator]
    return _OTHER_SIZE_CONSTRAINTS[rule]


class _ShapeGraph:
    """Writes one standard's shapes and lists into a graph."""

    def __init__(self, graph: Graph, standard: Standard) -> None:
        self._graph = graph
        self._standard_id = standard.id
        self._numbers = count(1)
        self.targets_dossiers = (SH.targetClass, node("dossier-class", standard.id))

    def name(self, *parts: str) -> URIRef:
        return node("shape", self._standard_id, *parts)

    def path(self, *names: str) -> URIRef:
        """The property of a fact, or of a list's field."""
        return node("fact", self._standard_id, *names)

    def add(self, pairs: Pairs, name: URIRef | None = None) -> Node:
        if name is None:  # rdflib's Turtle writer can garble a list that holds a shared blank node
            name = self.name(f"_{next(self._numbers)}")
        for predicate, value in pairs:
            self._graph.add((name, predicate, value))
        return name

    def listed(self, items: Iterable[Node]) -> Node:
        members = list(items)
        if not members:
            return RDF.nil
        return Collection(self._graph, BNode(), members).uri

    def all_of(self, shapes: Sequence[Node]) -> Node:
        if not shapes:
            return self.add([(SH.nodeKind, SH.BlankNodeOrIRI)])  # as every dossier is
        return self._joined(SH["and"], shapes)

    def any_of(self, shapes: Sequence[Node]) -> Node:
        if not shapes:
            return self.add([(SH.nodeKind, SH.Literal)])  # as no dossier is
        return self._joined(SH["or"], shapes)

    def _joined(self, connective: URIRef, shapes: Sequence[Node]) -> Node:
        if len(shapes) == 1:
            return shapes[0]
        return self.add([(connective, self.listed(shapes))])


class _ValueShapes:
    """The shapes that say which facts a dossier may have, and what each can be."""

    def __init__(self, shapes: _ShapeGraph, standard: Standard, is_exported: bool) -> None:
        self._shapes = shapes
        self._standard = standard
        # Our own graphs hold only xsd:decimal, which is quicker to check. A person's may hold integers too.
        self._is_a_figure: tuple[URIRef, Node] = (SH.datatype, XSD.decimal)
        if is_exported:
            any_type = shapes.any_of([shapes.add([(SH.datatype, each)]) for each in FIGURE_TYPES])
            self._is_a_figure = (SH.node, any_type)

    def add(self, facts: Sequence[Variable]) -> None:
        shapes = self._shapes
        of_dossier = self._closed(facts, within=(), ignoring=HEADING_PROPERTIES)
        shapes.add([shapes.targets_dossiers, *of_dossier], shapes.name())
        for variable in facts:
            if variable.kind == "list":
                of_record = self._closed(variable.stated_fields, within=(variable.id,), ignoring=(GKB.position,))
                targets_records = (SH.targetObjectsOf, shapes.path(variable.id))
                position = shapes.add([(SH.path, GKB.position), (SH.minCount, Literal(1)), (SH.maxCount, Literal(1))])
                shapes.add([targets_records, *of_record, (SH.property, position)], shapes.name(variable.id, "record"))

    def _closed(self, variables: Sequence[Variable], within: tuple[str, ...], ignoring: tuple[URIRef, ...]) -> Pairs:
        """The shape of a node that has no facts but `variables`. `within` names their list, if they are fields."""
        shapes = self._shapes
        pairs: Pairs = [
            (RDF.type, SH.NodeShape),
            (SH.closed, Literal(True)),
            (SH.ignoredProperties, shapes.listed((*_OTHER_PROPERTIES, *ignoring))),
        ]
        for variable in variables:
            shape = shapes.add(self._property(variable, within), shapes.name(*within, variable.id))
            pairs.append((SH.property, shape))
        return pairs

    def _property(self, variable: Variable, within: tuple[str, ...]) -> Pairs:
        pairs: Pairs = [
            (RDF.type, SH.PropertyShape),
            (SH.path, self._shapes.path(*within, variable.id)),
            *_in_both_languages(SH.name, variable.label),
        ]
        if variable.kind not in ("list", "choices") and not variable.averaged:
            pairs.append((SH.maxCount, Literal(1)))
        if variable.kind in ("quantity", "measure"):
            pairs += self._figure(variable, within)
        elif variable.kind == "date":
            pairs.append(
                (SH.node, self._shapes.any_of([self._shapes.add([(SH.datatype, each)]) for each in DATE_TYPES]))
            )
        elif variable.options:
            options = [option(variable, each.id, self._standard, within) for each in variable.options]
            pairs.append((SH["in"], self._shapes.listed(options)))
        elif variable.count:
            least, most = variable.count
            pairs.append((SH.maxCount, Literal(most)))
            if least > 1:
                self._add_least_count(variable, least)
        return pairs

    def _figure(self, variable: Variable, within: tuple[str, ...]) -> Pairs:
        pairs: Pairs = [self._is_a_figure]
        for rule in size_rules(variable):
            pairs.append((size_constraint(rule), self._size_parameter(rule, variable)))
        if variable.part_of:
            pairs.append((PART_CONSTRAINT, self._shapes.path(*within, variable.part_of)))
        return pairs

    def _size_parameter(self, rule: SizeRule, variable: Variable) -> Node:
        """The object of `size_constraint(rule)`. A figure in RDF is in its variable's unit."""
        if rule.limit and isinstance(rule.limit.figure, Fraction):
            return decimal(variable.unit.measure(rule.limit.figure))
        if rule is SizeRule.WHOLE_NUMBER:
            return Literal(_WHOLE_NUMBER)
        zero = decimal(Fraction(0))
        return self._shapes.add([(SH.minInclusive, zero), (SH.maxInclusive, zero)])

    def _add_least_count(self, variable: Variable, least: int) -> None:
        """A shape of its own, because no records at all are a missing fact, and not a wrong one."""
        shapes = self._shapes
        path = shapes.path(variable.id)
        none = shapes.add([(SH.path, path), (SH.maxCount, Literal(0))])
        enough = shapes.add([(SH.path, path), (SH.minCount, Literal(least))])
        pairs: Pairs = [
            (RDF.type, SH.NodeShape),
            (SH.targetSubjectsOf, path),
            (GKB.fact, path),
            (SH["or"], shapes.listed([none, enough])),
        ]
        shapes.add(pairs, shapes.name(variable.id, "count"))


class _NeedShapes:
    """The shapes that warn of a fact that the dossier's variant needs and lacks."""

    def __init__(self, shapes: _ShapeGraph, standard: Standard) -> None:
        self._shapes = shapes
        self._standard = standard
        self._excuses: dict[Need, Node] = {}
        self._presences: dict[str, Node] = {}

    def add(self, fact: str, ways: Sequence[Need]) -> None:
        shapes = self._shapes
        pairs: Pairs = [
            shapes.targets_dossiers,
            (SH.severity, SH.Warning),
            *_in_both_languages(SH.message, MISSING.format(label=self._standard.variables[fact].label)),
            (GKB.fact, shapes.path(fact)),
        ]
        if Need(ALWAYS) in ways:
            pairs += [(RDF.type, SH.PropertyShape), (SH.path, shapes.path(fact)), (SH.minCount, Literal(1))]
        else:
            excused = shapes.all_of([self._excused(need) for need in ways])
            pairs += [(RDF.type, SH.NodeShape), (SH["or"], shapes.listed([self._given(fact), excused]))]
        shapes.add(pairs, node("needs", self._standard.id, fact))

    def _excused(self, need: Need) -> Node:
        """The shape of a dossier to which this need does not apply: it has a waiver, say, or is of another variant."""
        if need not in self._excuses:
            excuses = [self._given(name) for name in need.instead]
            excuses += [self._known_to_be(True, each) for each in need.unless]
            if need.when != ALWAYS:
                excuses.append(self._shapes.add([(SH["not"], self._known_to_be(True, need.when))]))
            self._excuses[need] = self._shapes.any_of(excuses)
        return self._excuses[need]

    def _given(self, name: str) -> Node:
        if name not in self._presences:
            self._presences[name] = self._shapes.add([(SH.path, self._shapes.path(name)), (SH.minCount, Literal(1))])
        return self._presences[name]

    def _known_to_be(self, truth: bool, condition: Condition) -> Node:
        """The shape of a dossier in which the condition is known to be true, or known to be false."""
        match condition:
            case Not(operand):
                return self._known_to_be(not truth, operand)
            case All() | AnyOf():
                return self._connected(truth, condition)
            case Is(ref, chosen) if not ref.in_record:
                return self._chosen(truth, self._standard.variables[ref.name], chosen)
            case Has(ref, value) if not ref.in_record:
                return self._includes(truth, self._standard.variables[ref.name], value)
        return self._shapes.any_of([])  # arithmetic is the engine's: the shapes never know it to be true or false

    def _connected(self, truth: bool, condition: All | AnyOf) -> Node:
        operands = [self._known_to_be(truth, each) for each in condition.operands]
        if isinstance(condition, All) == truth:  # a true `and`, or a false `or`
            return self._shapes.all_of(operands)
        return self._shapes.any_of(operands)

    def _includes(self, truth: bool, variable: Variable, value: str) -> Node:
        if not truth:
            return self._chosen(False, variable, [value])
        wanted = option(variable, value, self._standard)
        return self._shapes.add([(SH.path, self._shapes.path(variable.id)), (SH.hasValue, wanted)])

    def _chosen(self, truth: bool, variable: Variable, among: Container[str]) -> Node:
        """The shape of a dossier that states the choice, and only values `among` these, or else only others."""
        shapes = self._shapes
        allowed = [each.id for each in variable.options if (each.id in among) == truth]
        values = shapes.listed(option(variable, each, self._standard) for each in allowed)
        return shapes.add([(SH.path, shapes.path(variable.id)), (SH.minCount, Literal(1)), (SH["in"], values)])


def _in_both_languages(predicate: URIRef, text: Text) -> Pairs:
    return [(predicate, Literal(text.zh, lang="zh")), (predicate, Literal(text.en, lang="en"))]
