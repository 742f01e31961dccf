"""`/sparql` as other programs use it."""

from decimal import Decimal
from http.client import HTTPConnection
from urllib.parse import quote

import pytest
from rdflib import Graph, Namespace, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from tests.support import run

SD = Namespace("http://www.w3.org/ns/sparql-service-description#")
VALUES = "SELECT ?a ?b ?c ?d ?e { VALUES (?a ?b ?c ?d ?e) { (0 false 0.0 '酱\\t<油'@zh UNDEF) } }"


def send(server, query=None, method="GET", path="/sparql", **headers):
    connection = HTTPConnection(server.removeprefix("http://"), timeout=60)
    connection.request(method, f"{path}?query={quote(query)}" if query else path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read().decode(), response.headers


def test_rdflibs_own_client_reads_zero_and_false(server, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    store = SPARQLStore(f"{server}/sparql", returnFormat="xml")
    [row] = store.query(VALUES)
    assert [repr(term.toPython()) for term in row[:4]] == ["0", "False", repr(Decimal("0.0")), "'酱\\t<油'"]
    assert (row.e, store.query("ASK { FILTER (false) }").askAnswer) == (None, False)


def test_tab_separated_values(server):
    _, body, headers = send(server, VALUES, Accept="text/tab-separated-values")
    assert headers.get_content_type() == "text/tab-separated-values"
    assert body == '?a\t?b\t?c\t?d\t?e\n0\t"false"^^<http://www.w3.org/2001/XMLSchema#boolean>\t0.0\t"酱\\t<油"@zh\t\n'


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("application/sparql-results+xml; charset=utf-8", "application/sparql-results+xml"),
        ('text/csv;header="present";q=0.9, application/json;q=0.2', "text/csv"),
        ("application/sparql-results+json;q=0, */*", "application/sparql-results+xml"),
        ("TEXT/*", "text/csv"),
    ],
)
def test_parameters_in_accept(server, accept, expected):
    assert send(server, VALUES, Accept=accept)[2].get_content_type() == expected


@pytest.mark.parametrize(("accept", "form"), [("*/*", "turtle"), ("application/rdf+xml", "xml")])
def test_the_service_describes_itself(server, accept, form):
    graph = Graph().parse(data=send(server, Accept=accept)[1], format=form)
    service = graph.value(None, SD.endpoint, URIRef(f"{server}/sparql"))
    assert graph.value(service, SD.supportedLanguage) == SD.SPARQL11Query
    assert (service, SD.resultFormat, URIRef("http://www.w3.org/ns/formats/SPARQL_Results_TSV")) in graph


def test_a_graph_that_has_no_rdf_xml_is_refused(server):
    status, body, _ = send(server, "CONSTRUCT { <urn:a> <urn:1> 0 } {}", Accept="application/rdf+xml")
    assert (status, "error[query]" in body) == (400, True)


def test_a_wrong_method_is_told_the_right_ones(server):
    status, _, headers = send(server, method="PUT")
    assert (status, headers["Allow"]) == (405, "GET, HEAD, OPTIONS, POST")


def test_only_named_origins_may_read_and_only_the_endpoint(server):
    def allowed(origin, query="ASK {}", **options):
        return send(server, query, Origin=origin, **options)[2]["Access-Control-Allow-Origin"]

    for origin in ("http://localhost:3000", "https://editor.example"):
        assert allowed(origin) == allowed(origin, "ASK {") == allowed(origin, method="OPTIONS") == origin
        assert allowed(origin, path="/standards") is None
    for origin in ("http://localhost:3001", "http://editor.example", "https://editor.example.org", "null"):
        assert (allowed(origin), allowed(origin, method="OPTIONS")) == (None, None)
    headers = send(server, method="OPTIONS", Origin="http://localhost:3000")[2]
    assert ("Content-Type" in headers["Access-Control-Allow-Headers"], headers["Vary"]) == (True, "Accept, Origin")


@pytest.mark.parametrize("origin", ["*", "null", "editor.example", "https://*.example", "https://editor.example/page"])
def test_an_origin_must_be_named_in_full(origin):
    done = run("serve", "--port", "0", "--allow-origin", origin)
    assert (done.exit_code, "is not an origin" in done.stderr) == (2, True)
