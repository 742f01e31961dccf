"""The three journeys, in headless Chromium."""

import json
import os
import re
import shutil

import docx
import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import dossier, fact_rows, result_of, saved, saved_table, wide_rows

expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("GREENKB_BROWSER") or next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if not path:
        (pytest.fail if os.environ.get("GREENKB_REQUIRE_BROWSER") else pytest.skip)(
            "no Chromium was found, so the browser journeys did not run"
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, server):
    with browser.new_context(base_url=server, locale="en-GB") as context:
        page, trouble = context.new_page(), []
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text))
        page.on("request", lambda request: request.url.startswith(server) or trouble.append(request.url))
        yield page
        assert trouble == []


def downloaded(page, name, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=name, exact=True).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_assess_a_workbook_change_a_figure_and_download(page, tmp_path):
    book = openpyxl.Workbook()
    for row in fact_rows("soda_ammonia"):
        book.active.append(row)
    book.save(tmp_path / "plant.xlsx")
    page.goto("/")
    page.locator("#file").set_input_files(tmp_path / "plant.xlsx")
    expect(page.locator("#verdict")).to_contain_text("✗ fail")
    first = page.locator(".check").first
    expect(first).to_contain_text("plant.xlsx:Sheet!B9")
    expect(first.locator("svg")).to_be_visible()

    first.get_by_role("link", name="Fresh water").press("Enter")
    water = page.get_by_label("Fresh water", exact=True)
    expect(water).to_be_focused()
    water.fill("约380万")
    expect(page.locator("#problems-fresh_water")).to_contain_text("not an exact figure")
    expect(water).to_have_value("约380万")
    water.fill("380.88万")
    expect(page.locator("#verdict")).to_contain_text("✓ pass")
    page.locator("#check-salt_per_tonne summary").press("Enter")
    expect(page.locator("#check-salt_per_tonne .proof")).to_contain_text("plant.xlsx:Sheet!B12")

    assert result_of(downloaded(page, "Dossier", tmp_path))["status"] == "pass"
    assert json.loads(downloaded(page, "Result, JSON", tmp_path).read_text(encoding="utf-8"))["status"] == "pass"
    assert docx.Document(downloaded(page, "Report, Word", tmp_path)).inline_shapes
    page.get_by_role("link", name="中文").click()
    expect(page.get_by_label("新鲜水量", exact=True)).to_have_value("380.88万")


def test_the_form_follows_the_variant_and_grows_its_lists(page):
    page.goto("/assess/soda_ash")
    page.get_by_label("Process route", exact=True).select_option("combined_soda")
    expect(page.get_by_label("Limestone used", exact=True)).to_be_hidden()
    expect(page.locator("#problems-salt_mud")).to_contain_text("Still needed")
    page.get_by_label("Energy by carrier 1 Item").select_option("raw_coal")
    page.get_by_label("Energy by carrier 1 Amount").fill("1000 t")
    expect(page.get_by_label("Energy by carrier 2 Amount")).to_be_visible()
    page.get_by_label("Output", exact=True).fill("1000")
    expect(page.locator("#check-energy_per_tonne summary")).to_contain_text("714.3 kgce/t")


def test_a_figure_typed_before_the_page_has_loaded_is_judged(page):
    held = []
    page.route("**/static/workbench.js", lambda route: held.append(route))
    page.goto("/assess/soda_ash", wait_until="commit")
    page.get_by_label("Output", exact=True).fill("1000")
    page.get_by_label("Fresh water", exact=True).fill("7000")
    [script] = held
    script.continue_()
    expect(page.locator("#check-water_per_tonne summary")).to_contain_text("7 m3/t")


def opened_with_metered_water(page, folder):
    water = {"value": "406.272 万m³", "evidence": "meter log 7", "confirmed": "two meters agree"}
    page.goto("/")
    page.locator("#file").set_input_files(saved(folder, dossier("soda_ammonia", output="100 万t", fresh_water=water)))
    return page.get_by_label("Fresh water", exact=True), page.locator("#field-fresh_water")


def test_a_retyped_figure_keeps_its_unit_and_not_its_notes(page, tmp_path):
    water, field = opened_with_metered_water(page, tmp_path)
    expect(field.get_by_label("Confirmed:")).to_have_value("two meters agree")
    water.fill("400")
    expect(page.locator("#check-water_per_tonne summary")).to_contain_text("4 m3/t")
    expect(field.get_by_label("Unit:")).to_have_value("万m³")
    expect(field.get_by_label("Confirmed:")).to_have_value("")
    expect(field).to_contain_text("'meter log 7' no longer counts")
    field.get_by_label("It shows the new value too").click()
    expect(field).not_to_contain_text("no longer counts")
    facts = result_of(downloaded(page, "Dossier", tmp_path))["input"]["facts"]
    assert facts["fresh_water"] == {"value": "400 万m³", "evidence": "meter log 7"}

    water.fill("406 m3")
    expect(field.get_by_label("Unit:")).to_have_value("m3")
    field.get_by_label("Confirmed:").fill("the plant runs on sea water")
    expect(water).to_have_value("406")
    facts = result_of(downloaded(page, "Dossier", tmp_path))["input"]["facts"]
    assert facts["fresh_water"] == {"value": "406 m3", "confirmed": "the plant runs on sea water"}


def test_a_fact_is_confirmed_without_javascript(browser, server, tmp_path):
    with browser.new_context(base_url=server, locale="en-GB", java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("/examples/soda_combined")
        field = page.locator("#field-salt")
        expect(field.get_by_label("Confirmed:")).to_be_hidden()
        field.locator("summary").click()
        field.get_by_label("Confirmed:").fill("weighed twice")
        page.get_by_role("button", name="Assess").click()
        expect(field.get_by_label("Confirmed:")).to_be_visible()
        facts = result_of(downloaded(page, "Dossier", tmp_path))["input"]["facts"]
        assert facts["salt"]["confirmed"] == "weighed twice"


def test_a_table_of_many_opens_one(page, tmp_path):
    page.goto("/")
    page.locator("#file").set_input_files(
        saved_table(tmp_path, wide_rows(fact_rows("soy_glass"), fact_rows("amino_lysine")))
    )
    page.get_by_role("row", name="amino_lysine").get_by_role("button").click()
    expect(page.locator(".check").first).to_contain_text("COD per tonne")


def test_browse(page, tmp_path):
    page.goto("/standards")
    page.get_by_role("link", name="Sodium carbonate").click()
    page.get_by_label("Process route").select_option("combined_soda")
    page.get_by_role("button", name="Show").click()
    expect(page.locator("main")).not_to_contain_text("Limestone per tonne")
    assert result_of(downloaded(page, "Template .xlsx", tmp_path))["input"]["facts"] == {"route": "Combined-soda"}
    page.get_by_role("link", name="HJ 535").click()
    expect(page.get_by_role("link", name=re.compile("Ammonia nitrogen"))).to_have_count(3)
    page.get_by_role("link", name=re.compile("Ammonia nitrogen")).first.click()
    page.get_by_role("link", name="Energy per tonne").click()
    expect(page.locator("tbody tr").first).to_contain_text("Soy sauce")


def test_query(page, tmp_path):
    page.goto("/query")
    page.get_by_role("link", name="Which indicators use a given method").click()
    expect(page.locator("tbody tr")).to_have_count(3)
    page.get_by_label("Document", exact=True).select_option("GB-2589")
    page.get_by_role("button", name="Ask").click()
    expect(page.locator("tbody")).to_contain_text("Energy per tonne")
    page.get_by_text("Edit as SPARQL").click()
    expect(page.locator("#query")).to_have_value(re.compile("document:GB-2589"))
    page.locator("#query").fill("SELECT ?s WHERE { ?s a }")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("alert")).to_contain_text("syntax error")
    expect(page.locator("#query")).to_have_value("SELECT ?s WHERE { ?s a }")
    page.locator("#query").fill('SELECT ?s ("=1+1" AS ?sly) WHERE { ?s gkb:designation "HG/T 5978—2021" }')
    assert downloaded(page, "Download CSV", tmp_path).read_text(encoding="utf-8-sig").split() == [
        "s,sly",
        "urn:greenkb:standard:soda_ash,'=1+1",
    ]
    page.get_by_role("button", name="Run").click()
    page.get_by_role("link", name="soda_ash").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("sodium carbonate")


def test_search(page):
    page.goto("/standards")
    page.get_by_role("searchbox").fill("ｈｊ５３５")
    page.get_by_role("searchbox").press("Enter")
    page.get_by_role("link", name="HJ 535").click()
    expect(page.get_by_role("link", name=re.compile("Ammonia nitrogen"))).to_have_count(3)


def test_write_a_rule_file_mend_it_and_try_a_dossier(page, tmp_path):
    page.goto("/author")
    page.get_by_role("link", name="Start from an example").click()
    editor = page.get_by_label("Rule file or table")
    rules = editor.input_value()
    editor.fill(rules.replace("fresh_water / output", "fresh_watr / output"))
    page.get_by_role("button", name="Check").click()
    page.locator("#findings").get_by_role("link", name=re.compile("Line")).first.click()
    page.keyboard.type("  value fresh_water / output [A.1]")  # over the line that the link selected
    page.get_by_label("Dossier to try").fill("standard: new_standard\nfacts: {route: dry, water_per_tonne: 1.6 m3/t}")
    page.get_by_role("button", name="Try the dossier").click()
    expect(page.locator("#verdicts .verdict")).to_contain_text("✗ fail")
    assert downloaded(page, "Download the rule file", tmp_path).read_text(encoding="utf-8") == rules
    page.get_by_role("link", name="中文").click()
    expect(page.locator("#findings")).to_contain_text("没有错误")


@pytest.mark.parametrize(
    "path", ["/", "/author", "/search", "/examples/soy_glass", "/standards/stainless_steel", "/query"]
)
def test_a_narrow_screen_never_scrolls_sideways(page, path):
    page.set_viewport_size({"width": 360, "height": 800})
    for lang in ("zh", "en"):
        page.goto(f"{path}?lang={lang}")
        assert page.locator("html").evaluate("html => html.scrollWidth") == 360
