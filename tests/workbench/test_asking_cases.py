"""The stored cases in the search and in queries. The plants are invented."""

import multiprocessing

import pytest
from msgspec.structs import replace

from greenkb.cases.adding import CaseAdder
from greenkb.cases.casework import Casework
from greenkb.cases.opening import open_store
from greenkb.catalog.catalog import Catalog
from greenkb.workbench.query_pool import QueryPool
from tests.support import DOSSIERS, dossier, saved
from tests.workbench.clients import box, client_of, element, table_rows, text_in

APPLICANT = "<i>海州</i>碱业 Haizhou"
TOKEN = {"Authorization": "token sesame"}
FAILURES = 'SELECT ?id WHERE { ?a gkb:dossierId ?id ; gkb:status "fail" } ORDER BY ?id'


@pytest.fixture
def work(tmp_path):
    return Casework(open_store(tmp_path / "store", Catalog()), Catalog(), "auditor")


@pytest.fixture
def client(work):
    queries = QueryPool(files=[DOSSIERS / "soda_ammonia.yaml"], seconds=100, store_folder=work.store.folder)
    yield client_of(queries, store=work.store, access_token="sesame")
    for worker in multiprocessing.active_children():
        worker.kill()
        worker.join()


def add(work, path):
    [receipt] = CaseAdder(work).add_paths([path])
    return receipt.case


def haizhou(work, folder, period="2025"):
    return add(work, saved(folder, {**dossier("soda_ammonia"), "id": "hz", "applicant": APPLICANT, "period": period}))


def failures(client, headers=TOKEN):
    return client.get(
        "/sparql", query_string={"query": FAILURES}, headers={"Accept": "text/csv", **headers}
    ).text.split()


@pytest.mark.parametrize("typed", ["海州", "ＨＡＩＺＨＯＵ 2025"])
def test_an_applicants_name_finds_its_cases_with_the_token_alone(client, work, tmp_path, typed):
    case = haizhou(work, tmp_path)
    [link] = element(client.get("/search", query_string={"q": typed}, headers=TOKEN), "cases").xpath(".//a")
    assert (link.text, link.get("href")) == (APPLICANT, f"/cases/{case.id}?lang=en")
    without = client.get("/search", query_string={"q": typed})
    assert ("碱业" in without.text, "the cases are not searched" in text_in(without)) == (False, True)


def test_queries_see_the_cases_with_the_token_alone(client, work, tmp_path):
    haizhou(work, tmp_path, period="2025-03")
    page = client.get("/query?name=doubts&lang=zh", headers=TOKEN)
    [_, doubt] = table_rows(page)
    assert doubt[:3] == [f"{APPLICANT} 2025-03", "不符合", "尚未核实"]
    assert "2025-03" in doubt[4] and "period" not in doubt[4]
    in_editor = {"query": box(page, "query")}
    assert table_rows(client.post("/query", data=in_editor, headers=TOKEN))[1][0] == "hz"
    assert failures(client) == ["id", "hz", "soda_ammonia"]

    # The same worker answers these, with the cases loaded.
    assert table_rows(client.get("/query?name=doubts"))[1:] == []
    assert table_rows(client.post("/query", data=in_editor))[1:] == []
    assert failures(client, {"Authorization": "token guess"}) == ["id", "soda_ammonia"]


def test_answers_follow_each_change_of_a_case(client, work, tmp_path):
    assert failures(client) == ["id", "soda_ammonia"]
    case = haizhou(work, tmp_path)
    twin = add(work, DOSSIERS / "soda_ammonia.yaml")
    assert failures(client)[:2] == ["id", "hz"]

    with work.store.writing() as tables:
        tables.delete(case.id, "auditor")
        tables.delete(twin.id, "auditor")
    assert failures(client) == ["id", "soda_ammonia"]  # the one of --with stays
    with work.store.writing() as tables:
        tables.restore(case.id)
    assert failures(client) == ["id", "hz", "soda_ammonia"]

    form = work.store.latest(case.id).state.form
    work.edit(case.id, case.revision, replace(form, cells={**form.cells, "fresh_water": "3800000 m3"}))
    assert failures(client) == ["id", "soda_ammonia"]
