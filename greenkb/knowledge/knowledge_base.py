"""The ontology and the standards as one document, which is kept on disk while none of them changes."""

from collections.abc import Iterable, Sequence

from pyoxigraph import NamedNode, Quad, RdfFormat, Store, parse, serialize

from greenkb.base.files import bundled, digest
from greenkb.catalog.disk_cache import DiskCache, code_stamp
from greenkb.knowledge.triples import HEADER, PREFIXES, Turtle
from greenkb.model.standard import Standard

RDF_TYPE = NamedNode(PREFIXES["rdf"] + "type")
_SUBCLASS_OF = NamedNode(PREFIXES["rdfs"] + "subClassOf")
_ON_DISK = DiskCache(suffix="knowledge", most_entries=16)
_WRITING_PACKAGES = ("base", "model", "language", "compiler", "knowledge")


def knowledge_store(standards: Sequence[Standard]) -> Store:
    """A store in memory, which is the caller's own to add to."""
    store = Store()
    load(store, knowledge_turtle(standards))
    return store


def load(store: Store, turtle: str | bytes) -> None:
    """Add Turtle that we wrote ourselves, whose IRIs need no checking."""
    store.load(turtle, RdfFormat.TURTLE, lenient=True)


def knowledge_turtle(standards: Sequence[Standard]) -> bytes:
    rules = [(standard.id, standard.digest) for standard in standards]
    key = digest(f"{code_stamp(_WRITING_PACKAGES)} {rules}")
    turtle = _ON_DISK.recall(key)
    if turtle is None:
        turtle = _written(standards)
        _ON_DISK.keep(key, turtle)
    return turtle


def _written(standards: Sequence[Standard]) -> bytes:
    from greenkb.knowledge.standards import add_standards  # slow to import, and not needed on a hit

    graph = Turtle()
    add_standards(graph, standards)
    documents = [path.read_text(encoding="utf-8") for path in sorted(bundled("ontology").glob("*.ttl"))]
    quads: list[Quad] = []
    for document in (*documents, HEADER + graph.text()):
        quads += parse(document, RdfFormat.TURTLE, lenient=True)
    quads += _inherited_types(quads)
    return serialize(dict.fromkeys(quads), format=RdfFormat.TURTLE, prefixes=PREFIXES) or b""


def _inherited_types(quads: Iterable[Quad]) -> list[Quad]:
    """Each node's membership of the classes above its own, so that a query needs no reasoner."""
    parents: dict[object, list[Quad]] = {}
    pending = []
    for quad in quads:
        if quad.predicate == _SUBCLASS_OF:
            parents.setdefault(quad.subject, []).append(quad)
        elif quad.predicate == RDF_TYPE:
            pending.append(quad)
    inherited = []
    while pending:
        member = pending.pop()
        above = [Quad(member.subject, RDF_TYPE, link.object) for link in parents.get(member.object, ())]
        inherited += above
        pending += above
    return inherited
