"""The triples of the cases. They are kept by property, so that a query loads only those that it can match."""

from collections import defaultdict
from functools import cache

from pyoxigraph import NamedNode, RdfFormat, Store, Triple, parse, serialize

from greenkb.base.files import digest
from greenkb.cases.store import CaseStore, deflate
from greenkb.catalog.disk_cache import code_stamp
from greenkb.knowledge.knowledge_base import RDF_TYPE
from greenkb.knowledge.triples import HEADER, TYPE, Reach, term_of

_OF_CLASS = f"{TYPE} "


@cache
def index_stamp() -> str:
    """Names the code that derives summaries and triples. Those that other code derived are derived again."""
    return digest(code_stamp(("cases", "knowledge")))


def by_term(turtle: str) -> dict[str, bytes]:
    """The statements as deflated N-Triples, by their property, or for `rdf:type` by that and their class."""
    groups: dict[str, list[Triple]] = defaultdict(list)
    for quad in parse(HEADER + turtle, RdfFormat.TURTLE, lenient=True, rename_blank_nodes=True):
        predicate = quad.predicate
        if predicate == RDF_TYPE and isinstance(quad.object, NamedNode):
            groups[_OF_CLASS + term_of(quad.object.value)].append(quad.triple)
        else:
            groups[term_of(predicate.value)].append(quad.triple)
    return {term: deflate(serialize(group, format=RdfFormat.N_TRIPLES) or b"") for term, group in groups.items()}


def add_cases(graph: Store, store: CaseStore, reach: Reach) -> None:
    """Add the triples within `reach`."""
    with store.reading() as tables:
        terms = [term for term in tables.terms() if any(map(reach.includes, term.split(" ")))]
        documents = [tables.triples(term) for term in terms]
    graph.load(b"".join(documents), RdfFormat.N_TRIPLES, lenient=True)
