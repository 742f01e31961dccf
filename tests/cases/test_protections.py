"""The tokens, and users' files and text as the workbench serves them."""

import re
from io import BytesIO

import pytest

from greenkb.catalog.catalog import Catalog
from greenkb.workbench.app import Settings, create_app
from greenkb.workbench.query_pool import QueryPool
from tests.cases.auditor import Auditor, listed, pdf, plant

TOKEN = "an-invented-token"


def addresses(auditor, case, method):
    """Every address under /cases that takes this method."""
    parts = {"case_id": case.rpartition("/")[2], "standard": "soda_ash", "digest": "0" * 64, "form": "json"}
    for rule in auditor.client.application.url_map.iter_rules():
        if rule.rule.startswith("/cases") and method in rule.methods:
            yield re.sub(r"<(?:[^>]*:)?(\w+)>", lambda found: parts.get(found[1], "1"), rule.rule)


def test_every_change_needs_the_csrf_token_and_no_get_changes_anything(auditor, store):
    case = auditor.add().path
    before = (store / "cases.sqlite").read_bytes()
    posts = list(addresses(auditor, case, "POST"))
    for offered in ({}, {"csrf_token": "伪造"}):
        assert {auditor.client.post(each, data={"revision": 1, **offered}).status_code for each in posts} == {403}
    assert {auditor.client.get(each).status_code for each in addresses(auditor, case, "GET")} == {200, 404}
    assert (len(posts) > 15, (store / "cases.sqlite").read_bytes() == before) == (True, True)


def test_the_released_routes_need_no_token_and_keep_nothing(auditor, store):
    case = auditor.add().path
    before = (store / "cases.sqlite").read_bytes()
    client = Auditor(store, token=TOKEN).client
    fields = {"id": case.rpartition("/")[2], "revision": 1, "f.output": "5 t"}
    answers = [
        client.post("/api/assess", data=plant("Plant B")),
        client.post("/upload", data={"file": (BytesIO(plant("Plant B")), "b.yaml")}),
        client.post("/assess/soda_ash", data=fields),
        client.post("/assess/soda_ash/json", data=fields),
        client.get("/examples/soy_glass"),
        client.get("/"),
    ]
    assert {each.status_code for each in answers} == {200}
    assert [each for each in answers if auditor.store.csrf_token in each.text or "Plant A" in each.text] == []
    assert (store / "cases.sqlite").read_bytes() == before


def test_a_shared_workbench_shows_no_case_without_the_access_token(auditor, store):
    case = auditor.add().path
    shared = Auditor(store, token=TOKEN)
    csrf = {"csrf_token": auditor.store.csrf_token, "revision": 1}
    answers = [shared.client.get(each + "?token=错") for each in addresses(shared, case, "GET")]
    answers += [shared.client.post(each, data=csrf) for each in addresses(shared, case, "POST")]
    assert {(each.status_code, "Plant A" in each.text) for each in answers} == {(403, False)}
    assert shared.client.get(case, headers={"Authorization": f"token {TOKEN}"}).status_code == 200
    assert TOKEN not in shared.client.get(f"/cases?token={TOKEN}").text
    assert shared.open(case).edit(salt="780000").status == 200


def test_an_attachment_cannot_run_as_a_page(auditor):
    content = pdf("red") + b"<script>alert(1)</script>"
    review = auditor.add().attach("output", content, '证"明.html')
    served = auditor.client.get(review.html.xpath("//figcaption/a/@href")[0])
    assert (served.data, served.mimetype) == (content, "application/octet-stream")
    assert served.headers["Content-Disposition"].startswith("attachment")
    assert "sandbox" in served.headers["Content-Security-Policy"]
    assert served.headers["X-Content-Type-Options"] == "nosniff"


def test_users_text_stays_text(auditor):
    sly = '"><img src=x onerror=alert(1)>'
    case = auditor.add(applicant=sly).edit(sly, salt="780000")
    case.attach("salt", pdf("red"), sly + ".pdf").mark("salt", "queried", sly)
    pages = [case.tab(each) for each in ("", "/review?fact=salt", "/options", "/history")]
    pages += [auditor.open("/cases"), auditor.open("/cases/grid")]
    assert [(sly in page.text(), page.html.xpath("//*[@onerror]")) for page in pages] == [(True, [])] * 6


@pytest.mark.parametrize("ending", ["/revisions/" + "9" * 30, "/what-ifs/7", "x", "x/history", "x/export"])
def test_what_is_not_there_is_not_found(auditor, ending):
    assert auditor.add().tab(ending).status == 404


def test_without_a_store_there_are_no_cases_and_each_file_is_still_assessed(store):
    client = create_app(Settings(Catalog(), QueryPool(), frozenset({"localhost"}))).test_client()
    files = [(BytesIO(plant("Plant A")), "a.yaml"), (BytesIO(plant("Plant B")), "b.yaml"), (BytesIO(b""), "c.yaml")]
    page = client.post("/upload", data={"file": files}).text
    assert [each in page for each in ("Plant A", "Plant B", "c.yaml", "/cases?")] == [True, True, True, False]
    assert (client.get("/cases").status_code, listed(store), store.exists()) == (404, [], False)
