"""Each named query, with answers taken from the texts, in greenkb and again in a plain Oxigraph store."""

import csv
import json
import socket
from decimal import Decimal

import pyoxigraph
import pytest

import greenkb
from greenkb.knowledge.named import named_queries
from tests.support import DOSSIERS, ROOT, assess, changed_rules, dossier, path_of, run, saved

COMPLETE = ROOT / "examples" / "complete" / "soda_ash.yaml"


def ask(name, *columns, **parameters):
    rows = greenkb.query(name, parameters=parameters)
    return [
        tuple(str(row[each]).rpartition(":")[2] if isinstance(row[each], str) else row[each] for each in columns)
        for row in rows
    ]


def table(*arguments):
    return list(csv.DictReader(run("query", *arguments, "--format", "csv").stdout.splitlines()))


def test_concept_limits():
    assert [figure for (figure,) in ask("concept-limits", "figure", concept="综合能耗")] == [
        80,
        260,
        320,
        380,
        420,
        1000,
        1100,
        1400,
        7000,
    ]
    assert {standard for (standard,) in ask("concept-limits", "standard", concept="取水量")} == set(greenkb.standards())
    assert ask("concept-limits", "standard", "figure", concept="water_reuse")[0] == ("stainless_steel", 97)
    assert ask("concept-limits", "figure", concept="wastewater_discharged") == [(5,), (8,)]
    assert ask("concept-limits", "figure", concept="arsenic_content") == [(Decimal("0.5"),), (2,), (2,), (2,)]


def test_compare_routes():
    soda = ask("compare-routes", "indicator", "firstAsks", "secondAsks")
    assert {("ammonia_per_tonne", "≤ 3.5 kg/t", "≤ 340 kg/t"), ("salt_mud_per_tonne", None, "≤ 4 kg/t")} <= set(soda)
    assert ask("compare-routes", "indicator", "firstAsks", "secondAsks", first="rkef", second="红土镍矿高炉") == [
        ("ore_nickel", "≥ 1.5 %", "≥ 1.0 %"),
        ("water_per_tonne", "≤ 4.2 m3/t", "≤ 4.2 m3/t"),
        ("blast_furnace_energy_per_tonne", None, "≤ 525 kgce/t"),
        ("rkef_energy_per_tonne", "≤ 1800 kgce/t", None),
    ]


def test_documents():
    assert ask("method-users", "standard", "indicator") == [
        (each, "ammonia_nitrogen_per_tonne") for each in ("amino_acids", "soda_ash", "soy_sauce")
    ]
    assert ask("method-users", "standard", document="hj828-2017") == [("amino_acids",), ("soy_sauce",)]
    assert ask("revision-impact", "check", "followsRevision", document="GB/T 18186") == [
        (None, False),
        ("quality_grade", False),
    ]
    assert {each for (each,) in ask("revision-impact", "standard", document="GB 17167")} == set(greenkb.standards())
    assert ask("replaced-documents", "standard", "replacement") == [
        ("cane_sugar", "GB/T 45001-2020"),
        ("soda_ash", "GB/T 210-2022"),
        ("soy_sauce", "GB/T 45001-2020"),
        ("soy_sauce", "HJ 353-2019"),
        ("stainless_steel", "GB 4806.9-2023"),
        ("stainless_steel", "GB/T 45001-2020"),
    ]
    assert [each for (each,) in ask("unlisted-documents", "document")] == [
        "企业事业单位环境信息公开办法",
        "GB-50632",
        "YB-4334",
    ]
    assert [
        each for standard, each in ask("unused-documents", "standard", "document") if standard != "stainless_steel"
    ] == ["GB-1903.1", "GB-2720"]


def test_structure():
    counts = ask("stages-and-attributes", "standard", "stage", "attribute", "indicators")
    assert [row[1:] for row in counts if row[0] == "soda_ash"] == [
        ("process_control", "environment", 7),
        ("production", "energy", 1),
        ("production", "product", 3),
        ("production", "resource", 8),
    ]
    differing = ask("requirement-differences", "id", "standard", "obligation")
    assert [row[2] for row in differing if row[0] == "encouraged_technology"] == [
        "should",
        "shall",
        "shall",
        "should",
        "should",
    ]
    assert {"worst_incident", "energy_system"} <= {row[0] for row in differing} - {"lca_report"}
    assert not [row for row in differing if row[0] == "lca_report"]
    assert ("soda_ash", "1.17 kg/t", "1.17 t/t") in ask("readings", "standard", "printed", "applied")
    assert [row[1:] for row in ask("lca-factors", "flow", "standard", "factor") if row[0] == "natural_gas"] == [
        ("soda_ash", Decimal("1.18e-7")),
        ("soy_sauce", Decimal("1.42e-4")),
    ]


@pytest.mark.parametrize("stored", [None, "results.json", "results.jsonl", "results.ttl"])
def test_verdicts_from_dossiers_or_results(tmp_path, stored):
    files = sorted(DOSSIERS.glob("*.yaml"))
    if stored:
        run("assess", *files, "-o", tmp_path / stored)
        files = [tmp_path / stored]
    failed = [
        (row["indicator"].rpartition(":")[2], row["failed"], row["judged"])
        for row in table("most-failed", "--with", *files)
    ]
    assert failed == [
        ("cod_per_tonne", "1", "1"),
        ("water_per_tonne", "1", "3"),
        ("blast_furnace_energy_per_tonne", "1", "1"),
    ]
    narrowest = table("--with", *files, "narrowest-passes")[0]
    assert (narrowest["dossier"], round(Decimal(narrowest["margin"]), 10)) == ("soy_glass", Decimal("0.3861892583"))


def test_a_stored_result_keeps_its_verdict_under_new_rules(tmp_path):
    run("assess", path_of("soda_ammonia"), "-o", tmp_path / "old.json")
    changed_rules(tmp_path, "soda_ash", "seawater: <= 6 ", "seawater: <= 7 ")
    assert [
        len(table("most-failed", "--rules", tmp_path, "--with", each))
        for each in (tmp_path / "old.json", path_of("soda_ammonia"))
    ] == [1, 0]


def questioned(folder):
    """A plant with a month for its period, and a figure that it confirms."""
    salt = {"value": "784000 t", "confirmed": "weighed twice"}
    return saved(folder, {**dossier("soda_ammonia", salt=salt), "id": "questioned", "period": "2025-03"})


def test_doubts(tmp_path):
    rows = table("doubts", "--with", DOSSIERS, questioned(tmp_path))
    assert [(row["dossier"], row["state"], row["fact"]) for row in rows] == [
        ("questioned", "open", ""),
        ("questioned", "confirmed", "salt"),
    ]
    assert ("2025-03" in rows[0]["text"], rows[1]["text"]) == (True, "weighed twice")


def test_lca_results():
    [climate] = [row for row in table("lca-results", "--with", COMPLETE) if row["impact"] == "climate_change"]
    assert round(Decimal(climate["total"]), 9) == round(Decimal(736_000_000) / 634_800, 9)


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder, store = tmp_path_factory.mktemp("archive"), pyoxigraph.Store()
    run("assess", DOSSIERS, questioned(tmp_path_factory.mktemp("plant")), "-o", folder / "results.ttl")
    run("lca", COMPLETE, "-o", folder / "lca.ttl")
    for turtle in (run("export").stdout_bytes, *(each.read_bytes() for each in folder.iterdir())):
        store.load(turtle, pyoxigraph.RdfFormat.TURTLE)
    return folder, store


@pytest.mark.parametrize("name", named_queries())
def test_oxigraph_gives_the_same_answers(archive, name):
    def rows(results):
        found = json.loads(results)["results"]["bindings"]
        return [
            {
                k: Decimal(v["value"]) if v.get("datatype", "").endswith("decimal") else v["value"]
                for k, v in row.items()
            }
            for row in found
        ]

    folder, store = archive
    needed = ["--with", folder] if "--with" in named_queries()[name].about.en else []
    ours = rows(run("query", name, *needed, "--format", "json", "--lang", "zh").stdout)
    assert ours == rows(
        store.query(run("query", name, "--show", "--lang", "zh").stdout).serialize(
            format=pyoxigraph.QueryResultsFormat.JSON
        )
    )
    assert ours
    assert name in run("query", "--list").stdout


@pytest.mark.parametrize("name", named_queries())
def test_labels_come_last_and_in_the_users_language(archive, name):
    needed = ["--with", archive[0]] if "--with" in named_queries()[name].about.en else []
    rows = table(name, *needed, "--lang", "zh")
    labels = [column for column in rows[0] if column.endswith("Label")]
    assert labels and list(rows[0])[-len(labels) :] == labels
    assert all(any(not row[column].isascii() for row in rows) for column in labels)


def test_the_api_gives_labels_in_either_language():
    assert [greenkb.query("method-users", lang=lang)[-1]["standardLabel"] for lang in ("zh", "en")] == [
        "酱油",
        "Soy sauce",
    ]


def test_every_form_of_query(tmp_path):
    assert (
        json.loads(run("query", 'ASK { ?s a gkb:Standard ; gkb:id "soda_ash" }', "--format", "json").stdout)["boolean"]
        is True
    )
    assert "HG/T 5978—2021" in run("query", "DESCRIBE standard:soda_ash").stdout
    assert run("query", "CONSTRUCT WHERE { ?s a gkb:Standard }", "--format", "ntriples").stdout.count("\n") == 5
    path = saved(tmp_path, "SELECT ?s WHERE { ?s gkb:id ?id ; a gkb:Standard }", "mine.rq")
    assert table(path, "--param", "id=soy_sauce") == [{"s": "urn:greenkb:standard:soy_sauce"}]
    assert table(path, "--param", 'id=x" } UNION { ?s ?p ?o') == []
    assert greenkb.query('ASK { ?v gkb:status "fail" }', results=[assess("soda_ammonia")]) is True


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["SELECT ?s\nWHERE { ?s ?p }"], "line 2, column"),
        (["SELECT * { ?s gbk:id ?o }"], "Did you mean 'gkb'"),
        (["DELETE WHERE { ?s ?p ?o }"], "read-only"),
        (["concept-limit"], "Did you mean 'concept-limits'"),
        (["method-users", "--param", "document=HJ 53"], "Unknown document"),
        (["method-users", "--param", "method=HJ 535"], "no parameter"),
        (["compare-routes", "--param", "first=carbonation"], "cane_sugar:clarification:carbonation"),
    ],
)
def test_refusals(arguments, expected):
    done = run("query", *arguments)
    assert (done.exit_code, expected in done.stderr) == (2, True)


def test_nothing_reaches_the_network_or_the_disk(tmp_path):
    secret = saved(tmp_path, "<urn:a> <urn:b> 'secret' .", "secret.ttl").as_uri()
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/"
        queries = [
            f"ASK {{ FILTER EXISTS {{ SERVICE SILENT <{url}> {{ ?s ?p ?o }} }} }}",
            f"LOAD <{url}>",
            f"PREFIX a: <urn:a> # a comment\nload silent <{secret}>",
            f"ASK {{ sErViCe#\n<{url}>{{}} }}",
            f"ASK {{ #\rSERVICE <{url}> {{}} }}",
            f"ASK {{ #\\u000ASERVICE <{url}> {{}} }}",
            f"ASK {{ \\u0053ERVIC\\U00000045 <{url}> {{}} }}",
            f"ASK {{ ?s ?p trueSERVICE<{url}>{{}} }}",
            f"ASK {{ ?s ?p 1.SERVICESILENT<{url}>{{}} }}",
            f"PREFIX : <{url}> PREFIX SERVICE: <{url}> ASK {{ SERVICE:x {{}} }}",
            f"PREFIX : <{url}> ASK {{ FILTER(0<1)SERVICE:x#>\n{{}} }}",
            f"PREFIX : <{url}> ASK {{ BIND(:a\\# AS ?a) SERVICE :x {{}} }}",
            f"SELECT*FROM<{secret}>{{?s?p?o}}",
            *(f"SELECT * FROM {how} <{each}> {{ ?s ?p ?o }}" for each in (url, secret) for how in ("", "NAMED")),
        ]
        assert {run("query", each).exit_code for each in queries} == {2}
        for context in (url, [{}, secret], {"@import": url}, {"x": {"@id": "urn:x", "@context": url}}):
            path = saved(tmp_path, json.dumps({"@context": context, "x": {"@id": "urn:y"}}), "plant.jsonld")
            assert "error[remote]" in run("assess", path).stderr
            assert "error[remote]" in run("query", "readings", "--with", path).stderr
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
