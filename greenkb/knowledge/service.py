"""What the endpoint says of itself, in the SPARQL 1.1 Service Description vocabulary."""

from pyoxigraph import BlankNode, NamedNode

from greenkb.knowledge.answers import TRIPLE_COLUMNS, QueryResult, Row
from greenkb.knowledge.knowledge_base import RDF_TYPE

_FORMATS = (
    *("SPARQL_Results_JSON", "SPARQL_Results_XML", "SPARQL_Results_CSV", "SPARQL_Results_TSV"),
    *("Turtle", "JSON-LD", "N-Triples", "RDF_XML"),
)


def service_description(endpoint: str) -> QueryResult:
    service, dataset, graph = BlankNode(), BlankNode(), BlankNode()
    triples: list[Row] = [
        (service, RDF_TYPE, _term("Service")),
        (service, _term("endpoint"), NamedNode(endpoint)),
        (service, _term("supportedLanguage"), _term("SPARQL11Query")),
        (service, _term("defaultDataset"), dataset),
        (dataset, RDF_TYPE, _term("Dataset")),
        (dataset, _term("defaultGraph"), graph),
        (graph, RDF_TYPE, _term("Graph")),
    ]
    for name in _FORMATS:
        triples.append((service, _term("resultFormat"), NamedNode(f"http://www.w3.org/ns/formats/{name}")))
    return QueryResult(TRIPLE_COLUMNS, triples, is_graph=True)


def _term(name: str) -> NamedNode:
    return NamedNode(f"http://www.w3.org/ns/sparql-service-description#{name}")
