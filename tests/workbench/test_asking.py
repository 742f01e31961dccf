"""The search box, the named queries as forms, and the concept page."""

import multiprocessing
import re

import pytest

from greenkb.knowledge.asking import LegalQuery
from greenkb.knowledge.named import named_queries
from greenkb.workbench.query_pool import QueryPool
from tests.support import DOSSIERS
from tests.workbench.clients import box, client_of, element, table_rows, text_in


@pytest.fixture(scope="module")
def client():
    yield client_of(QueryPool(files=[DOSSIERS / "soda_ammonia.yaml"], seconds=100))
    for worker in multiprocessing.active_children():
        worker.kill()
        worker.join()


def search(client, typed, lang="en"):
    return client.get("/search", query_string={"q": typed, "lang": lang})


def ask(client, name, lang="zh", **parameters):
    return client.get(
        "/query", query_string={"name": name, "lang": lang} | {f"p.{k}": v for k, v in parameters.items()}
    )


@pytest.mark.parametrize("typed", ["砷", "arsenic", "ＡＲＳＥＮ"])
def test_a_substance_finds_its_indicators_and_concepts(client, typed):
    page = search(client, typed)
    assert "Arsenic content" in text_in(page, "concepts")
    assert "Arsenic migration" in text_in(page, "checks")
    assert "Lead" not in text_in(page, "checks")


@pytest.mark.parametrize("typed", ["管理体系", "包装", "砷"])
def test_a_hit_leads_to_its_own_row(client, typed):
    links = element(search(client, typed), "checks").xpath(".//a")
    assert links
    for link in links:
        address, _, anchor = link.get("href").partition("#")
        page = client.get(address)
        assert page.text.count(f'id="{anchor}"') == 1
        assert link.text_content() in text_in(page, anchor)


def test_a_product_narrows_the_search(client):
    found = text_in(search(client, "不锈钢 砷", "zh"), "checks")
    assert ("砷迁移量" in found, "氨基酸" in found) == (True, False)


@pytest.mark.parametrize("typed", ["HJ 535", "hj535", "ＨＪ　５３５", "HJ 535—2009", "HJ/T 535"])
def test_a_designation_finds_its_document_and_who_cites_it(client, typed):
    [hit] = element(search(client, typed), "documents").xpath(".//li")
    links = [each.text_content() for each in hit.xpath(".//a")]
    assert links[0] == "HJ 535"
    assert len([each for each in links if "Ammonia nitrogen" in each]) == 3


def test_a_standard_is_found_by_its_own_designation(client):
    assert "Sodium carbonate" in text_in(search(client, "hg/t5978"), "standards")


@pytest.mark.parametrize("typed", ['"><script>alert(1)</script>', ".*", "(", "{}", "%%", "\\", "x" * 5000])
def test_what_is_typed_stays_text(client, typed):
    page = search(client, typed)
    assert page.status_code == 200
    assert typed[:200] in text_in(page)
    assert "<script>alert" not in page.text
    assert ("Nothing was found" in page.text) is (typed != "(")


@pytest.mark.parametrize("path", ["/", "/standards", "/query", "/author", "/no-such-page"])
def test_the_search_box_is_on_every_page(client, path):
    assert 'role="search"' in client.get(path).text


@pytest.mark.parametrize("name", named_queries())
def test_a_named_query_answers_in_chinese_labels_and_has_its_text_in_the_editor(client, name):
    page = ask(client, name)
    header, *rows = table_rows(page)
    assert not any(title.isascii() for title in header)
    assert not re.search(r"urn:|[a-z]_[a-z]|\b(true|shall|fail)\b", str(rows).replace("soda_ammonia", "the dossier"))
    assert "--with" not in text_in(page)
    assert len(table_rows(client.post("/query", data={"query": box(page, "query")}))) == len(rows) + 1


def test_a_form_shows_its_choice_and_every_item_of_its_menus_can_be_asked(client):
    for name, parameter, chosen in [
        ("method-users", "document", "HJ 535"),
        ("concept-limits", "concept", "单位产品取水量"),
        ("compare-routes", "second", "联碱法"),
    ]:
        menu = element(ask(client, name), f"p.{parameter}")
        assert menu.xpath(".//option[@selected]")[0].text_content().startswith(chosen)
        for value in menu.value_options:
            assert ask(client, name, **{parameter: value}).status_code == 200, value


def test_a_query_is_narrowed_to_one_standard(client):
    assert {row[0] for row in table_rows(ask(client, "readings", standard="soy_sauce"))[1:]} == {"酱油"}
    assert table_rows(ask(client, "most-failed", standard="soda_ash"))[1:] == [
        ["碳酸钠（纯碱）", "新鲜水消耗", "1", "1"]
    ]
    assert table_rows(ask(client, "narrowest-passes", standard="soy_sauce"))[1:] == []


def test_the_table_downloads_in_labels(client):
    lines = client.get("/query?name=most-failed&lang=zh&csv=").data.decode("utf-8-sig").split()
    assert lines == ["标准,指标,不符合次数,判定次数", "碳酸钠（纯碱）,新鲜水消耗,1,1"]


def test_an_unknown_parameter_is_said_beside_the_form(client):
    page = ask(client, "concept-limits", "en", concept="<b>nothing")
    assert (page.status_code, "<b>nothing" in text_in(page, "answer")) == (400, True)


def test_the_concept_page_quotes_a_limit_as_printed_with_the_converted_one_beside_it(client):
    concept = client.application.config["GREENKB"].catalog.get("soda_ash").checks["salt_per_tonne"].concept.id
    [salt] = [row for row in table_rows(client.get(f"/concepts/{concept}")) if "1.17" in row[3]]
    assert salt[3].startswith("≤ 1.17 kg/t Applied as ≤ 1.17 t/t. A.3 and Table 1 use t/t")
    assert ["≤ 0.08 tce/t", "≤ 80 kgce/t"] in [row[3:5] for row in table_rows(client.get("/concepts/energy_use"))]


@pytest.mark.parametrize(
    ("pattern", "needs_every_triple"),
    [
        ("VALUES (?a ?b) { (1 2) } ?s gkb:id ?a", False),
        ("?s gkb:concept/skos:broader* ?c", False),
        ("?s gkb:concept?/skos:broader* ?c", True),
        ("?s gkb:concept|skos:broader* ?c", True),
        ("VALUES (?a ?b) { (1 2) } ?s ?a ?b", True),
    ],
)
def test_a_named_querys_text_in_the_editor_loads_no_more_of_the_cases_than_it_can_match(pattern, needs_every_triple):
    assert (LegalQuery.of(f"SELECT * {{ {pattern} }}").reach.names is None) is needs_every_triple
