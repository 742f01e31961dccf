"""Working on one case: saving, history, what-ifs, review and sign-off."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import docx
import pytest
from PIL import Image

from tests.cases.auditor import Auditor, listed, pdf, plant
from tests.support import ROOT, changed_rules, check_of, run, saved

PASSING = "3745000"  # m3 of water for 634,800 t is 5.9 m3/t
EDITION = """standard demo "示例" "Demo"
  edition "{year}" in force from {year}-01-01
indicator dust "粉尘" "Dust": mg/m3
  always: <= {limit} [1]
"""


def test_an_edit_is_kept_with_who_and_why_and_outlasts_a_restart(auditor, store):
    auditor.open("/cases").submit("/name", {"by": "审核员甲"})
    case = auditor.add().edit("meter was misread", fresh_water=PASSING)
    again = Auditor(store).open(case.path)
    assert (again.value("fresh_water"), again.result()["status"]) == (PASSING, "pass")
    revision = again.tab("/history").text("revision-2")
    assert [each in revision for each in ("审核员甲", "meter was misread", "4062720 m3", "3745000 m3")] == [True] * 4
    assert again.tab("/revisions/1").result()["status"] == "fail"
    assert again.tab("/history").submit("/1/revert").value("fresh_water") == "4062720"


@pytest.mark.parametrize("path", sorted((ROOT / "examples" / "complete").glob("*.yaml")), ids=lambda path: path.stem)
def test_saving_an_untouched_form_makes_no_revision(auditor, store, path):
    auditor.drop({path.name: path.read_bytes()}).edit()
    assert listed(store)[0]["revision"] == 1


def test_a_reason_may_follow_its_change_once(auditor):
    case = auditor.add().edit(fresh_water=PASSING).edit("typed afterwards").edit("second thoughts")
    assert "typed afterwards" in case.tab("/history").text("revision-2")


def test_a_faulty_figure_is_kept_as_typed_and_has_no_verdict(auditor, store):
    case = auditor.add().edit(fresh_water="约380万")
    assert (case.tab().value("fresh_water"), listed(store)[0]["status"]) == ("约380万", "invalid")
    assert {case.tab(each).status for each in ("/review", "/options", "/history")} == {200}


def test_a_fault_that_no_box_shows_cannot_be_posted_away(auditor, store):
    case = auditor.add(fresh_water=f"{PASSING} m3", 新鲜水量="9000000 m3")
    case = case.submit(case.path, {"kept": "{}", "f.salt": "784001"})
    assert listed(store)[0]["status"] == "invalid"
    case.submit(case.path, {"settled": "on", "f.fresh_water": PASSING, "f.fresh_water.unit": "m3"})
    assert listed(store)[0]["status"] == "pass"


def test_a_second_tab_cannot_overwrite_the_first_and_loses_nothing(auditor):
    first = auditor.add()
    second = first.tab()
    first.edit(fresh_water=PASSING)
    refused = second.edit(salt="780000")
    assert (refused.status, refused.value("salt"), "Not saved" in refused.text("conflict")) == (409, "780000", True)
    assert refused.edit(salt="780001").status == 409
    assert (first.tab().value("fresh_water"), first.tab().value("salt")) == (PASSING, "784000")


def test_of_tabs_that_save_at_once_exactly_one_succeeds(auditor, store):
    path = auditor.add().path
    tabs = [Auditor(store).open(path) for _ in range(4)]
    with ThreadPoolExecutor(4) as pool:
        statuses = list(pool.map(lambda n: tabs[n].edit(salt=f"78000{n}").status, range(4)))
    assert sorted(statuses) == [200, 409, 409, 409]
    assert auditor.open(path).value("salt") == f"78000{statuses.index(200)}"


def test_a_mark_is_not_put_on_a_figure_that_changed_unseen(auditor):
    case = auditor.add()
    review = case.tab("/review?fact=fresh_water")
    case.edit(fresh_water=PASSING)
    assert review.submit("/marks", {"kind": "verified"}).status == 409


def test_a_what_if_is_apart_until_adopted_and_keeps_other_changes(auditor, store):
    case = auditor.add()
    tried = case.submit("/what-ifs").edit(fresh_water=PASSING)
    assert ("✓ pass" in tried.text("verdict"), listed(store)[0]["status"]) == (True, "fail")
    case.edit(salt="780000")
    adopted = tried.submit("/adopt", {"reason": "new meter"})
    assert (adopted.value("fresh_water"), adopted.value("salt")) == (PASSING, "780000")
    assert (listed(store)[0]["status"], tried.submit("/adopt").status) == ("pass", 409)


def test_a_what_if_does_not_overwrite_a_later_change_or_another_tab(auditor):
    case = auditor.add()
    started = case.submit("/what-ifs")
    tried = started.edit(fresh_water=PASSING)
    assert started.edit(salt="780000").status == 409
    case.edit(fresh_water="4000000")
    assert (tried.submit("/adopt").status, case.tab().value("fresh_water")) == (409, "4000000")


def test_deleting_can_be_undone(auditor, store):
    case = auditor.add()
    deleted = case.tab("/history").submit("/delete")
    assert (listed(store), case.edit(salt="1").status, len(auditor.open("/cases?only=deleted").rows())) == ([], 409, 1)
    deleted.submit("/restore")
    assert len(listed(store)) == 1


def test_the_named_page_of_the_evidence_is_shown_and_the_report_lists_it(auditor):
    review = auditor.add().attach("fresh_water", pdf("white", "red"), "水表.pdf", page=2)
    drawn = Image.open(BytesIO(auditor.client.get(review.html.xpath("//figure//img/@src")[0]).data))
    red, green, _ = drawn.getpixel((50, 50))
    assert (red > 200, green < 50) == (True, True)
    report = review.mark("fresh_water", "verified", "read on site").tab().report()
    assert [each in report for each in ("水表.pdf, page 2", "Verified", "read on site")] == [True] * 3


@pytest.mark.parametrize(
    ("content", "page", "message"),
    [(b"<svg onload='alert(1)'/>", 1, "PDF or a picture"), (b"", 1, "PDF or a picture"), (pdf("red"), 2, "no page 2")],
    ids=["svg", "empty", "page"],
)
def test_what_is_no_evidence_is_refused(auditor, store, content, page, message):
    refused = auditor.add().attach("output", content, "scan.pdf", page)
    assert (refused.status, message in refused.text(), listed(store)[0]["revision"]) == (400, True, 1)


def test_a_changed_figure_loses_its_marks_and_evidence_and_others_keep_theirs(auditor):
    case = auditor.add()
    case.attach("fresh_water", pdf("red")).mark("fresh_water", "verified").mark("salt", "verified")
    assert case.tab().result()["input"]["facts"]["fresh_water"]["evidence"] == "meter.pdf#page=1"
    case = case.edit(fresh_water=PASSING)  # from a tab that has not seen the marks
    assert ("Verified" in case.text("reviewed-fresh_water"), "Verified" in case.text("reviewed-salt")) == (False, True)
    assert (case.result()["input"]["facts"]["fresh_water"], "meter.pdf" in case.report()) == (f"{PASSING} m3", False)
    case = case.submit(case.path, {"f.salt.unit": "kg"})
    assert "Verified" not in case.text("reviewed-salt")


@pytest.mark.parametrize("fact", ["fresh_water", "route", "discharge_permit"])
def test_a_queried_fact_is_a_doubt_even_if_the_applicant_confirmed_it(auditor, store, fact):
    case = auditor.add(fresh_water={"value": f"{PASSING} m3", "confirmed": "it is right"})
    assert case.mark(fact, "queried").status == 400
    case.mark(fact, "queried", "no document")
    assert (listed(store)[0]["status"], listed(store)[0]["doubts"]) == ("pass", 1)
    case.tab("/options").submit("/options", {"strict": "on"})
    assert listed(store)[0]["status"] == "undetermined"


def test_a_doubt_is_confirmed_or_upheld(auditor, store):
    case = auditor.add(fresh_water="338560 m3")  # a month's water
    assert listed(store)[0]["doubts"] > 0
    confirmed = case.mark("fresh_water", "confirmed", "condensate covers the rest").tab()
    assert (listed(store)[0]["doubts"], confirmed.result()["confirmations"][0]["fact"]) == (0, "fresh_water")
    upheld = case.mark("fresh_water", "upheld", "only December was read").tab()
    assert (listed(store)[0]["doubts"] > 0, upheld.result()["confirmations"]) == (True, [])
    assert (listed(store)[0]["status"], "only December was read" in upheld.report()) == ("undetermined", True)
    assert "upheld" not in upheld.edit(fresh_water=PASSING).text("reviewed-fresh_water")


def test_restoring_earlier_figures_does_not_lift_an_upheld_doubt(auditor):
    page = auditor.add(fresh_water="3745000 m3", period="2025-03")
    page.mark("period", "confirmed", "a trial run")
    page.mark("period", "upheld", "the standard asks for a year")
    page.tab().edit(salt="780000")
    restored = page.tab("/history").submit("/revisions/2/revert")
    assert restored.value("salt") == page.value("salt")
    assert (restored.result()["status"], restored.result()["confirmations"]) == ("undetermined", [])


def test_a_doubt_about_the_file_is_confirmed_by_itself(auditor, store):
    case = auditor.drop({"a.yaml": plant() + b"doubts: [a column was not read]\n"})
    assert listed(store)[0]["doubts"] == 1
    case.tab("/review").submit("/marks", {"kind": "confirmed", "note": "it holds prices"})
    assert (listed(store)[0]["doubts"], "it holds prices" in case.tab().report()) == (0, True)


def test_sign_off_freezes_the_revision_and_its_report(auditor, store, tmp_path):
    case = auditor.add(fresh_water=f"{PASSING} m3")
    signed = case.tab("/history").submit("/sign", {"by": "Auditor B"})
    frozen = signed.tab().download("docx")
    assert "signed off by Auditor B" in " ".join(each.text for each in docx.Document(BytesIO(frozen)).paragraphs)
    assert (case.edit(salt="780000").status, listed(store)[0]["signed_by"]) == (409, "Auditor B")
    assert signed.submit("/reopen").status == 400
    signed.submit("/reopen", {"reason": "a new ledger"}).edit(fresh_water="4062720")
    assert (listed(store)[0]["status"], listed(store)[0]["signed_by"]) == ("fail", None)
    assert Auditor(store).open(case.case + "/revisions/2?lang=zh").download("docx") == frozen


def test_a_case_keeps_its_base_and_background(store, tmp_path):
    examples = ROOT / "examples"
    file = examples / "complete" / "soda_ash.yaml"
    options = ("--base", examples / "soda_ash-2024.yaml", "--background", examples / "background.csv")
    assert run("cases", "add", file, *options, "--store", store).exit_code == 0
    case = Auditor(store).open("/cases/" + listed(store)[0]["id"])
    case = case.edit(arsenic="1.3")
    assert check_of(case.result(), "water_per_tonne")["base"]["trend"] == "better"
    assert "1379 kg" in case.report()  # of CO2 eq, where the inventory alone gives 1159
    options = case.tab("/options")
    without = options.submit("/options", {"remove": options.html.xpath("//*[@name='remove']/@value")})
    assert ("1159 kg" in without.tab().report(), "1379 kg" in case.tab("/revisions/1").report()) == (True, True)


def test_a_case_keeps_its_rules_until_newer_ones_are_taken(auditor, store, tmp_path):
    path = auditor.add().path
    (rules := tmp_path / "rules").mkdir()
    changed_rules(rules, "soda_ash", "<= 6 ", "<= 7 ")
    case = Auditor(store, [rules]).open(path).edit(salt="780000")
    assert (case.result()["status"], "kept-rules" in str(case.result()["warnings"])) == ("fail", True)
    assert case.tab("/options").submit("/rules").result()["status"] == "pass"
    assert auditor.open(path + "/revisions/2").result()["status"] == "fail"


def test_a_case_keeps_the_edition_of_its_period(store, tmp_path):
    (folder := tmp_path / "rules").mkdir()
    for year, limit in ((2020, 6), (2026, 4)):
        saved(folder, EDITION.format(year=year, limit=limit), f"demo{year}.gkb")
    data = {"standard": "demo", "applicant": "Plant A", "facts": {"dust": "5 mg/m3"}}
    files = [saved(tmp_path, {**data, "period": year}, f"{year}.yaml") for year in (2025, 2026)]
    assert run("cases", "add", *files, "--rules", folder, "--store", store).exit_code == 0
    shutil.rmtree(folder)
    earlier, later = (Auditor(store).open(f"/cases/{each['id']}").edit(dust="4.5") for each in listed(store))
    assert [each["status"] for each in listed(store)] == ["pass", "fail"]
    later = later.submit("/base", {"base_case": earlier.case.rpartition("/")[2]})
    assert check_of(later.result(), "dust")["base"]["trend"] == "unchanged"


def test_an_empty_case_and_an_example_can_be_kept(auditor, store):
    empty = auditor.open("/").submit("/new/soy_sauce")
    assert {empty.tab(each).status for each in ("", "/review", "/options", "/history")} == {200}
    example = auditor.open("/examples/soda_combined")
    example.html.get_element_by_id("dossier").action = example.html.get_element_by_id("keep").get("formaction")
    example.submit("/new/soda_ash")
    assert [each["status"] for each in listed(store)] == ["undetermined", "pass"]
