"""The query language: what is legal, what is exact, and what is loaded for a query."""

import csv
import json
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import Store

import greenkb
from greenkb.catalog.catalog import Catalog
from greenkb.knowledge.asking import LegalQuery
from greenkb.knowledge.loading import add_files
from tests.support import ROOT, changed_rules, dossier, run, saved

TINY, HUGE = "0.0000000000000000000001", "100000000000000000000000"
FIGURES = st.builds(
    lambda digits, power: Decimal(f"{digits}e{power}"), st.integers(-(10**22), 10**22), st.integers(-30, 9)
)


def rows(text):
    """The text of each term, from an empty store."""
    found = LegalQuery.of(text).ask(Store(), {}).rows
    return [tuple(None if term is None else term.value for term in row) for row in found]


def literal(figure):
    return f'"{figure:f}"^^xsd:decimal'


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("0.0/1.5", "0.0"),
        ("1.0/3.0*3.6", "1.2"),
        ("(1/3)*3", "1.0"),
        ("2/3", "0.6666666666666666666666666667"),
        ("0.000000118*0.000000118*0.5", "0.000000000000006962"),
        ("0.0000000001*0.0000000001", "0.00000000000000000001"),
        ("9223372036854775807+1", "9223372036854775808"),
        ("10-2-3", "5"),
        ("1 -2*-3", "7"),
        ("-(1/8)", "-0.125"),
        ("1/0", None),
        ('1+"a"', None),
        ("?unbound*2", None),
        ("1/4*2e0", "0.5"),
        ("1/3>0.3333333333333333333", "true"),
        ("1/3<1e0", "true"),
        ("1<2&&3>2", "true"),
        (f"{TINY}>0", "true"),
        (f"{TINY}!=0", "true"),
        (f"{TINY}={TINY}0", "true"),
        (f"{TINY} IN (1, {TINY}0)", "true"),
        (f"{TINY} NOT IN (0, 1)", "true"),
        ("1 IN ()", "false"),
        ('REGEX("Water", "^(?!water)", "i")', "false"),
        ('REGEX("salt", "^(?!water)")', "true"),
        (r'REPLACE("a book", "(.)\\1", "<$1>")', "a b<o>k"),
        (f"IF({TINY}, 1, 2)", "1"),
        (f"!{TINY} || false", "false"),
        (f"isNumeric({TINY})", "true"),
        ("isNumeric(gkb:id)", "false"),
        (f"ABS(-{TINY})", TINY),
        (f"CEIL({TINY})", "1.0"),
        (f"FLOOR(-{TINY})", "-1.0"),
        ("ROUND(200/3)/100", "0.67"),
        ("ROUND(-2.5)", "-2.0"),
        ("ROUND(2.6e0)", "3"),
        ("xsd:integer(10/3)", "3"),
        (f"xsd:integer({HUGE}.5)", HUGE),
        (f'xsd:decimal("{TINY}")*10', "0.000000000000000000001"),
        ("xsd:decimal(1e-22)", TINY),
        ('xsd:integer("1.5")', None),
        ("xsd:double(1/3)", "0.3333333333333333"),
        ("xsd:string(1/3)", "0.3333333333333333333333333333"),
        ('"5"^^xsd:int+1', "6"),
        ("STR(6.0)", "6.0"),
        ('"2025-03-01"^^xsd:date - "2025-02-01"^^xsd:date', "P28D"),
        ('COALESCE (?none, "a"@en)', "a"),
        ('IF(true, "a", 1) < IF(true, "b", 1)', "true"),
        ("IF(true, BNODE(), 1) = 1", "false"),
        ('CONCAT("SERVICE # ", """a"b\n""", \'\\u0041\\\\u0041\')', 'SERVICE # a"b\nA\\u0041'),
        ("NOT EXISTS { ?s ?p ?o FILTER (?o/2 > 1) } && TRUE", "true"),
    ],
)
def test_expressions(expression, expected):
    assert rows(f"SELECT ({expression} AS ?x) {{}}") == [(expected,)]


def test_every_built_in_function_is_understood():
    of_text = "STR LANG DATATYPE IRI URI BNODE STRLEN UCASE LCASE ENCODE_FOR_URI MD5 SHA1 SHA256 SHA384 SHA512"
    calls = [f'{name} ("a")' for name in f"{of_text} isIRI isURI isBLANK isLITERAL CONCAT".split()]
    of_two = "LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG sameTerm REGEX"
    calls += [f'{name} ("a", "en")' for name in of_two.split()]
    calls += [f"{name} (NOW ())" for name in ("YEAR", "MONTH", "DAY", "HOURS", "MINUTES", "SECONDS", "TIMEZONE", "TZ")]
    calls += ["RAND ()", "UUID ()", "STRUUID ()", "BNODE ()", "BOUND (?x)", 'SUBSTR ("ab", 1+1)']
    calls += ['REPLACE ("a", "A", "b", "i")', 'STRDT ("1", xsd:integer)']
    assert [call for call in calls if rows(f"SELECT ({call} AS ?y) {{}}") == [(None,)]] == []


@settings(max_examples=40, deadline=None, derandomize=True)
@given(FIGURES, FIGURES, FIGURES.filter(bool))
def test_arithmetic_agrees_with_fractions(first, second, third):
    values = f"VALUES (?a ?b ?c) {{ ({literal(first)} {literal(second)} {literal(third)}) }}"
    [(product, quotient, is_less)] = rows(f"SELECT (?a*?b-?c AS ?x) (?a/?c AS ?y) (?a<?b AS ?z) {{ {values} }}")
    a, b, c = map(Fraction, (first, second, third))
    assert (Fraction(product), is_less) == (a * b - c, str(a < b).lower())
    assert abs(Fraction(quotient) - a / c) <= abs(a / c) / 10**27


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(FIGURES, min_size=1, max_size=6))
def test_aggregates_and_order_agree_with_fractions(figures):
    values, exact = f"VALUES ?v {{ {' '.join(map(literal, figures))} }}", list(map(Fraction, figures))
    [found] = rows(f"SELECT (SUM(?v) AS ?s) (MIN(?v) AS ?l) (MAX(?v) AS ?g) (AVG(?v) AS ?a) {{ {values} }}")
    *others, mean = map(Fraction, found)
    assert others == [sum(exact), min(exact), max(exact)]
    assert abs(mean * len(exact) - sum(exact)) <= abs(sum(exact)) / 10**27
    assert [Fraction(each) for (each,) in rows(f"SELECT ?v {{ {values} }} ORDER BY DESC(?v)")] == sorted(exact)[::-1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('SELECT (GROUP_CONCAT(DISTINCT ?v; separator="|") AS ?x) { VALUES ?v { "a" UNDEF "a" } }', ["a"]),
        ("SELECT (GROUP_CONCAT(?v) AS ?x) { VALUES ?v { 6.0 6.0 } }", ["6.0 6.0"]),
        ("SELECT (AVG(?v) AS ?x) { VALUES ?v { 1 UNDEF 2 } }", ["1.5"]),
        ("SELECT (SUM(DISTINCT ?v) AS ?x) { VALUES ?v { 1 1 2e0 } }", ["3"]),
        ("SELECT (SUM(1/?v) AS ?x) { VALUES ?v { 1 0 } }", [None]),
        ("SELECT (SUM(?v) AS ?x) { ?s ?p ?v }", ["0"]),
        ('SELECT (MAX(?v) AS ?x) { VALUES ?v { "b" UNDEF "c" 9 } }', ["c"]),
        ('SELECT ?v { VALUES ?v { "b" 2 UNDEF <urn:a> 0.5 } } ORDER BY ?v LIMIT 4', [None, "urn:a", "0.5", "2"]),
        (f"SELECT ?v {{ VALUES ?v {{ 1{TINY[1:]} 1 }} }} ORDER BY ?v", ["1", f"1{TINY[1:]}"]),
        ("SELECT ?k { VALUES ?v { 1 2 4 } } GROUP BY (?v/3>0.5 AS ?k) HAVING (AVG(?v/7)>0.2) (COUNT(*))", ["true"]),
        ("SELECT ?v { VALUES ?v { 1 2 } } GROUP BY ?v ORDER BY DESC(SUM(?v)/3) xsd:double(?v) STR(?v)", ["2", "1"]),
        ("SELECT ?x { { SELECT (1/8 AS ?x) {} } FILTER xsd:boolean(?x) } VALUES (?y) { (-1) }", ["0.125"]),
        ("BASE <http://a.example/b/> PREFIX : <c#> SELECT (:d.e.f AS ?x) {}", ["http://a.example/b/c#d.e.f"]),
        ("select ?from { bind (<urn:service> as ?from) } # LOAD", ["urn:service"]),
        ("SELECT ?名称 { BIND (doc:办法 AS ?名称) }", ["urn:greenkb:document:办法"]),
        ("SELECT ?s { ?s ?p (1 -2 [ a [] ]) ; !(a|^<p>)/<q>* () ; <r>? 'a'@en-GB , _:b. MINUS {} }", []),
    ],
)
def test_legal_queries(text, expected):
    assert [value for (value,) in rows(text)] == expected


def test_legal_queries_of_the_knowledge_base():
    second_prefix = "PREFIX g: <urn:greenkb:ontology#> SELECT ?s { ?s a g:Standard ; gkb:id ?id }"
    assert len(greenkb.query(second_prefix)) == len(greenkb.standards())
    assert len(greenkb.query("CONSTRUCT WHERE { ?s a gkb:Standard } LIMIT 2")) == 2
    failing = greenkb.assess(dossier("soda_ammonia"))
    assert greenkb.query("ASK { ?verdict gkb:margin -0.4 }", results=[failing]) is True
    assert greenkb.query("ASK { check:soda_ash:arsenic a gkb:Check . stage:production a skos:Concept }") is True


def test_the_api_gives_python_values():
    [row] = greenkb.query(
        'SELECT * { VALUES (?z ?y ?x ?w ?v ?u ?t) { (6.0 0 false "2020-03-06"^^xsd:date "a"@en gkb:id UNDEF) } }'
    )
    expected = [Decimal("6.0"), 0, False, date(2020, 3, 6), "a", "urn:greenkb:ontology#id", None]
    assert list(map(repr, row.values())) == list(map(repr, expected))


@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?s { ?s a gkb:Standard ; gkb:id ?name FILTER (?name = ?id) }",
        "SELECT ?s { { SELECT ?s { ?s a gkb:Standard ; gkb:id ?id } } }",
        "SELECT ?s { ?s a gkb:Standard FILTER EXISTS { ?s gkb:id ?name { FILTER (BOUND(?id)) } FILTER (?name = ?id) } }",
        "CONSTRUCT WHERE { ?s gkb:id ?id }",
        "CONSTRUCT { ?s a ?id } { ?s gkb:id ?id }",
    ],
)
def test_a_parameter_holds_wherever_it_is_named(text):
    [row] = greenkb.query(text, parameters={"id": "soy_sauce"})
    assert "urn:greenkb:standard:soy_sauce" in row.values()


@pytest.mark.parametrize(
    ("text", "code", "marked"),
    [
        ("SELECT ?id (COUNT(?c) AS ?n) { ?c gkb:standard/gkb:id ?id }", "syntax", "?id"),
        ("SELECT ?a (?b + SUM(?c) AS ?n) { ?a ?b ?c } GROUP BY ?a", "syntax", "?b"),
        ("ASK { { SELECT ?a ?b { ?a ?b ?c } GROUP BY ?a } }", "syntax", "?b"),
        ("SELECT * { ?s ?p ?o BIND (1 AS ?o) }", "syntax", "?o"),
        ("SELECT * { ?s ?p ?o } GROUP BY ?s", "syntax", "*"),
        ("SELECT (1 AS ?x) (2 AS ?x) {}", "syntax", "?x"),
        ("SELECT (1 AS ?x) { ?x ?p ?o }", "syntax", "?x"),
        ("SELECT ?s\nWHERE { ?\\u0073 ?p }", "syntax", "}"),
        ("SELECT ?s { ?s ?p ?o ?q ?r }", "syntax", "?q"),
        ("SELECT ?s { ?s ?p ?o FILTER (?o > ) }", "syntax", ")"),
        ("SELECT ?s { ?s ?p ?o ) }", "syntax", ")"),
        ("SELECT ?s { ?s ?p 'open }", "syntax", "'"),
        ("SELECT ?s { ?s ?p '\\uD800' }", "syntax", "\\uD800"),
        ("SELEC ?s {}", "syntax", "SELEC"),
        ("ASK { ?s ?p ?o LATERAL {} }", "syntax", "LATERAL"),
        ("ASK { ?s gbk:id ?o }", "unknown-name", "gbk:"),
        ("ASK { \\u0047raph ?g {} }", "remote", "\\u0047raph"),
        ("# a note\n insert DATA { <a> <b> <c> }", "read-only", "insert"),
        ("ASK { FILTER " + "(" * 500, "over-limit", "("),
    ],
)
def test_an_illegal_query_is_refused_with_its_place(text, code, marked):
    with pytest.raises(greenkb.Refusal) as refused:
        LegalQuery.of(text)
    [problem] = refused.value.problems
    assert (problem.code, problem.place.excerpt[problem.place.column - 1 :][: problem.place.length]) == (code, marked)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from(["?x", "1", "-", "*", "<", "!", "(", ")", ",", "IN", "NOT", "SUM(", "IF(", "'a'", "AS"]))
)
def test_any_expression_is_answered_or_is_a_syntax_error(words):
    try:
        assert len(rows(f"SELECT ({' '.join(words)} AS ?y) {{}}")) == 1
    except greenkb.Refusal as refusal:
        assert refusal.problems[0].code == "syntax"


def test_every_format_keeps_zero_and_false():
    text = "SELECT * { VALUES (?a ?b ?c ?d) { (0 false -6.0 '=1') } }"
    assert list(csv.reader(run("query", text, "--format", "csv").stdout.splitlines()))[1] == [
        "0",
        "false",
        "-6.0",
        "'=1",
    ]
    [row] = json.loads(run("query", text, "--format", "json").stdout)["results"]["bindings"]
    assert [row[name]["value"] for name in "abcd"] == ["0", "false", "-6.0", "=1"]
    for empty, bindings in (("SELECT * {}", [{}]), ("SELECT ?a {}", [{}]), ("SELECT * { FILTER (false) }", [])):
        assert json.loads(run("query", empty, "--format", "json").stdout)["results"]["bindings"] == bindings


@pytest.mark.parametrize("stored", [False, True])
def test_a_query_finds_the_same_in_the_triples_that_it_can_reach_as_in_all(tmp_path, stored):
    facts = {"dust": {"value": "1 g", "confirmed": "gas boiler", "evidence": "a report"}, "sludge": None}
    files = [saved(tmp_path, {**dossier("soy_glass", **facts), "period": "2025-03"})]
    if stored:
        run("assess", *files, "-o", tmp_path / "results.ttl")
        files = [tmp_path / "results.ttl"]
    whole, catalog = Store(), Catalog()
    add_files(whole, files, catalog)
    properties = {str(row[0]) for row in whole.query("SELECT ?p { ?s ?p ?o }")}
    patterns = [f"?s {each} ?o" for each in properties if ":fact:" not in each]
    patterns += [f"?s a {row[0]}" for row in whole.query("SELECT DISTINCT ?c { ?s a ?c }")]
    patterns += ["?s fact:soy_sauce:dust ?o", "?s ?p 'pass'", "[ ?p 'pass' ]", "?s gkb:id ?o ; ?p []", "?s !gkb:id ?o"]
    patterns += [
        "?s gkb:id? ?o",
        "gkb:Entry ^a ?o",
        "?s a gkb:Verdict, gkb:Conclusion",
        "FILTER EXISTS { ?s gkb:rule ?o }",
    ]
    for pattern in patterns:
        query, part = LegalQuery.of(f"SELECT * {{ {pattern} }}"), Store()
        add_files(part, files, catalog, query.reach)
        expected = sorted(map(str, query.ask(whole, {}).rows))
        assert expected and sorted(map(str, query.ask(part, {}).rows)) == expected, pattern


def test_a_query_of_verdicts_is_spared_the_proofs():
    store = Store()
    reach = LegalQuery.of((ROOT / "queries" / "most-failed.rq").read_text(encoding="utf-8")).reach
    add_files(store, [ROOT / "examples" / "dossiers" / "soda_ammonia.yaml"], Catalog(), reach)
    assert {quad.predicate.value.partition("#")[2] for quad in store} == {"check", "status", "standard"}


def test_the_kept_knowledge_base_is_never_stale_or_damaged(tmp_path, monkeypatch):
    def limit(**options):
        text = "SELECT ?most { check:soda_ash:water_per_tonne gkb:limit [ gkb:max ?most ; gkb:variant [ gkb:id 'seawater' ] ] }"
        return greenkb.query(text, **options)[0]["most"]

    monkeypatch.setenv("GREENKB_CACHE", str(tmp_path / "cache"))
    assert limit() == 6
    [entry] = (tmp_path / "cache").glob("*.knowledge")
    entry.write_bytes(entry.read_bytes().replace(b" 6.0", b" 9.0"))
    assert limit() == 6
    changed_rules(tmp_path, "soda_ash", "seawater: <= 6 ", "seawater: <= 7 ")
    assert limit(rules=tmp_path) == 7
