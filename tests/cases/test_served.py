"""A real workbench on loopback: the printed token, a kill, and saving from Chromium."""

import re
import subprocess
from contextlib import contextmanager
from urllib.parse import quote

from playwright.sync_api import expect

from tests.cases.auditor import listed, plant
from tests.support import COMMAND, DOSSIERS, run
from tests.workbench.test_browser import browser  # noqa: F401 (a fixture)
from tests.workbench.test_http import fetch


@contextmanager
def served(*options):
    """It ends by a kill."""
    command = [*COMMAND, "serve", "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, encoding="utf-8") as process:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0], process.stdout
        finally:
            process.kill()


def test_cases_and_their_triples_need_the_printed_token(store):
    run("cases", "add", DOSSIERS / "soda_ammonia.yaml", "--store", store)
    case, query = listed(store)[0]["id"], "/sparql?query=" + quote("SELECT ?id { [] gkb:caseId ?id }")
    with served("--store", store, "--allow-host", "audit.example", "--query-seconds", "50") as (url, printed):
        token = re.search(r"/cases\?token=(\w+)", printed.readline())[1]
        without = [fetch(url + path) for path in ("/cases", query)]
        with_token = [fetch(url + path, Authorization=f"token {token}") for path in ("/cases", query)]
    assert [(status, case in body) for status, body, _ in without] == [(403, False), (200, False)]
    assert [(status, case in body) for status, body, _ in with_token] == [(200, True), (200, True)]


def test_typing_saves_and_a_second_tab_keeps_its_work_apart(browser, store, tmp_path):  # noqa: F811
    (folder := tmp_path / "plants").mkdir()
    (folder / "a.yaml").write_bytes(plant())
    (folder / "notes.docx").write_bytes(b"x")
    with served("--store", store) as (url, _), browser.new_context(base_url=url, locale="en-GB") as context:
        first, second = context.new_page(), context.new_page()
        first.goto("/")
        first.locator("#file").set_input_files(list(folder.iterdir()))
        expect(first.locator("#fates")).to_have_text("kept: 1 · skipped: 1")
        first.get_by_role("link", name="Plant A").click()
        expect(first.locator("#verdict")).to_contain_text("✗ fail")
        second.goto(first.url)
        first.get_by_label("Fresh water", exact=True).fill("3745000")
        first.get_by_role("link", name="Sign-off and history").click()  # at once, before the pause that saves
        expect(first.locator("#revision-2")).to_contain_text("3745000 m3")
        second.get_by_label("Fresh water", exact=True).fill("4000000")
        second.get_by_role("button", name="Keep what I typed").click()
        expect(second.locator("#tried")).to_contain_text("4062720 m3 → 4000000 m3")
    assert [(each["status"], each["revision"]) for each in listed(store)] == [("pass", 2)]
