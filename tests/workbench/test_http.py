import html
import json
import multiprocessing
import re
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from urllib.error import HTTPError
from urllib.parse import quote, urlencode

import pytest
import SPARQLWrapper as sparql

import greenkb
from greenkb.workbench.query_pool import QueryPool, Question
from tests.support import NAMES, dossier, path_of, result_of, verdicts

IDS = "SELECT ?id WHERE { ?s a gkb:Standard ; gkb:id ?id } ORDER BY ?id"


def fetch(url, data=None, **headers):
    request = urllib.request.Request(url, data, {name.replace("_", "-"): value for name, value in headers.items()})
    try:
        response = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60)
    except HTTPError as error:
        response = error
    with response:
        return response.status, response.read().decode(errors="replace"), response.headers


def post_file(url, name, content):
    body = b'--x\r\nContent-Disposition: form-data; name="file"; filename="%s"\r\n\r\n%s\r\n--x--\r\n' % (
        name.encode(),
        content,
    )
    return fetch(url, body, Content_Type="multipart/form-data; boundary=x")


def test_the_api_gives_the_commands_json(server, monkeypatch):
    path = path_of("soy_glass")
    monkeypatch.chdir(path.parent)
    assert json.loads(fetch(f"{server}/api/assess?filename={path.name}", path.read_bytes())[1]) == result_of(path.name)
    assert json.loads(post_file(f"{server}/api/assess?strict=1&lang=zh", path.name, path.read_bytes())[1]) == result_of(
        path.name, "--strict", "--lang", "zh"
    )
    status, body, _ = fetch(
        f"{server}/api/assess", b'{"standard": "soda_ash", "facts": {"output": 5}}', Content_Type="application/json"
    )
    assert (status, json.loads(body)["errors"][0]["code"]) == (400, "no-unit")


def test_twenty_at_once_each_get_their_own_answer(server):
    def water(n):
        body = json.dumps(dossier("soda_combined", output="1000 t", fresh_water=f"{n * 500} m3")).encode()
        check = next(
            c
            for c in json.loads(fetch(f"{server}/api/assess", body, Content_Type="application/json")[1])["checks"]
            if c["id"] == "water_per_tonne"
        )
        return Fraction(check["value"]), check["status"]

    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(water, range(1, 21))) == [
            (Fraction(n, 2), "pass" if n <= 12 else "fail") for n in range(1, 21)
        ]


def form_of(page):
    """What a browser would post for the dossier's form."""
    form = page[page.index('id="dossier"') :]
    fields = re.findall(r'<input (?:type="hidden" )?name="([^"]+)"[^>]*? value="([^"]*)"', form)
    fields += re.findall(r'<input type="checkbox" name="([^"]+)" value="([^"]+)" checked', form)
    fields += [
        (name, each)
        for name, options in re.findall(r'<select name="([^"]+)"(.*?)</select>', form, re.S)
        for each in re.findall(r'value="([^"]+)" selected', options)
    ]
    return urlencode([(name, html.unescape(value)) for name, value in fields]).encode()


@pytest.mark.parametrize("name", NAMES)
def test_the_form_carries_a_dossier_whole(server, name):
    posted = form_of(fetch(f"{server}/examples/{name}")[1])
    record = json.loads(fetch(f"{server}/assess/{dossier(name)['standard']}/json", posted)[1])
    assert (verdicts(record), record["input"]) == (
        verdicts(result_of(path_of(name))),
        result_of(path_of(name))["input"],
    )


def test_a_figure_with_no_unit_does_not_gain_one_in_the_form(server):
    page = post_file(f"{server}/upload", "a.json", json.dumps(dossier("soda_combined", output="57.42")).encode())[1]
    assert fetch(f"{server}/assess/soda_ash", form_of(page))[0] == 400


@pytest.mark.parametrize("extra", ["新鲜水量", "fresh_watter"])
def test_a_fault_that_no_box_shows_stays_until_it_is_settled(server, extra):
    page = post_file(f"{server}/upload", "a.json", json.dumps(dossier("soda_combined", **{extra: "9e9 m3"})).encode())[
        1
    ]
    assert [fetch(f"{server}/assess/soda_ash", form_of(page) + more)[0] for more in (b"", b"&settled=on")] == [400, 200]


def test_every_link_leads_to_a_page(server):
    pages = [fetch(server + each)[1] for each in ("/", "/standards?lang=zh", "/query")]
    links = {html.unescape(each) for page in pages for each in re.findall(r'(?:href|src)="([^"#]+)', page)}
    assert all(each.startswith("/") for each in links)
    assert {each: status for each in links if (status := fetch(server + each)[0]) != 200} == {}


def test_guards(server):
    assert fetch(server, Host="elsewhere.example")[0] == 400
    assert fetch(server, Host="localhost:1")[0] == 200
    status, body, _ = fetch(f"{server}/api/assess", b"#" * 9_000_000)
    assert (status, "8 MiB" in body) == (413, True)
    assert [
        fetch(server + each)[0] for each in ("/examples/..%2F..%2Fcli", "/assess/nothing", "/static/../app.py")
    ] == [404] * 3
    sly = '"><script>alert(1)</script>'
    status, body, headers = fetch(
        f"{server}/assess/soda_ash",
        urlencode({"id": sly, "f.output": sly, "f.route": sly, "f.salt": "1", "f.salt.evidence": sly}).encode(),
    )
    assert (status, "<script>alert" in body, "default-src 'none'" in headers["Content-Security-Policy"]) == (
        400,
        False,
        True,
    )


@pytest.mark.parametrize(("method", "directly"), [("GET", False), ("POST", False), ("POST", True)])
def test_the_sparql_protocol(server, method, directly):
    def ask(query, form):
        client = sparql.SPARQLWrapper(f"{server}/sparql", returnFormat=form)
        client.setMethod(method)
        client.setRequestMethod(sparql.POSTDIRECTLY if directly else sparql.URLENCODED)
        client.setQuery(query)
        return client.queryAndConvert()

    assert ask(IDS, sparql.JSON)["results"]["bindings"][0]["id"]["value"] == "amino_acids"
    assert len(ask(IDS, sparql.XML).getElementsByTagName("result")) == 5
    assert ask(IDS, sparql.CSV).split()[:2] == [b"id", b"amino_acids"]
    assert ask('ASK { ?v gkb:status "fail" . ?s rdfs:label "酱油"@zh }', sparql.JSON)["boolean"] is True
    assert len(ask("CONSTRUCT WHERE { ?s a gkb:Standard }", sparql.RDFXML)) == 5
    assert b"gkb:Standard" in ask("DESCRIBE standard:soda_ash", sparql.TURTLE)
    with pytest.raises(sparql.SPARQLExceptions.QueryBadFormed):
        ask("SELECT WHERE", sparql.JSON)


def test_the_endpoint_refuses_what_it_does_not_do(server):
    url = f"{server}/sparql"
    assert (
        fetch(url)[0]
        == fetch(url, b"update=CLEAR+ALL")[0]
        == fetch(url, b"CLEAR ALL", Content_Type="application/sparql-update")[0]
        == 400
    )
    assert fetch(f"{url}?query={quote(IDS)}", Accept="image/png")[0] == 406
    assert (
        fetch(f"{url}?query={quote(IDS)}", Accept="text/csv;q=0.5, application/sparql-results+xml")[
            2
        ].get_content_type()
        == "application/sparql-results+xml"
    )
    status, body, _ = fetch(f"{url}?query={quote('SELECT ?a { ?a ?b ?c . ?d ?e ?f }')}")
    assert (status, "number of rows" in body) == (400, True)


def test_a_runaway_query_is_stopped_while_others_are_served(impatient_server):
    server = impatient_server
    with ThreadPoolExecutor(1) as pool:
        runaway = pool.submit(
            fetch, f"{server}/sparql?query={quote('SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }')}"
        )
        assert (fetch(server)[0], runaway.done()) == (200, False)
        assert fetch(f"{server}/sparql?query={quote(IDS)}")[0] == 200
        assert (runaway.result()[0], "was stopped" in runaway.result()[1]) == (503, True)
    assert fetch(f"{server}/sparql?query={quote(IDS)}")[0] == 200


def test_a_stopped_query_leaves_no_process():
    queries = QueryPool(seconds=0.3)
    queries.warm()
    [worker] = multiprocessing.active_children()
    with pytest.raises(greenkb.Refusal, match="was stopped"):
        queries.ask(Question("ASK { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER (CONCAT(?c, ?f, ?i) = 'never') }", "en"))
    assert not worker.is_alive()
