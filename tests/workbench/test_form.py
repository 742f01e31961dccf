"""The dossier's form as a browser without JavaScript uses it. All figures are invented."""

import json
from fractions import Fraction
from io import BytesIO

import docx
import lxml.html
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from werkzeug.datastructures import MultiDict

from greenkb.catalog.catalog import Catalog
from greenkb.workbench.app import Settings, create_app
from greenkb.workbench.query_pool import QueryPool
from tests.dossier.plants import MONTHS, OUTPUT, VARIANT, WATER, saved_book
from tests.support import ROOT, check_of, dossier, examples, fact_rows, result_of, saved, verdicts

METERED = {"value": "406.272 万m³", "evidence": "meter log 7", "confirmed": "two meters agree"}


@pytest.fixture(scope="module")
def client():
    return create_app(Settings(Catalog(), QueryPool(), frozenset({"localhost"}))).test_client()


class Page:
    def __init__(self, client, response):
        self.client, self.status = client, response.status_code
        self.html = lxml.html.fromstring(response.text)
        self.form = self.html.get_element_by_id("dossier")
        self.fields = MultiDict(self.form.form_values())

    def posting(self, changes):
        fields = self.fields.copy()
        for name, text in changes.items():
            fields[name] = text
        return fields

    def submit(self, changes=None):
        return Page(self.client, self.client.post(self.form.action, data=self.posting(changes or {})))

    def download(self, form, changes=None):
        address = self.html.get_element_by_id(f"download-{form}").get("formaction")
        return yaml.safe_load(self.client.post(address, data=self.posting(changes or {})).text)

    def text(self, element):
        return self.html.get_element_by_id(element).text_content()

    def offers_confirmation(self, name):
        return "offered" in self.html.get_element_by_id(f"confirm-{name}").classes


def upload(client, data):
    return Page(client, client.post("/upload", data={"file": (BytesIO(json.dumps(data).encode()), "plant.json")}))


def soda(client, **changes):
    return upload(client, dossier("soda_ammonia", **{"output": "100 万t", **changes}))


def water(page, changes=None):
    return Fraction(check_of(page.download("json", changes), "water_per_tonne")["value"])


@pytest.mark.parametrize(
    ("written", "box", "unit", "retyped"),
    [
        ("406.272 万m³", "406.272", "万m³", 4),
        ("406.272万立方米", "406.272", "万立方米", 4),
        ("406.272 万m3/a", "406.272", "万m3/a", 4),
        ("406.272 10⁴m³", "406.272", "10⁴m³", 4),
        ("４０６．２７２ 万m³", "４０６．２７２", "万m³", 4),
        ("4.06272×10⁹ L", "4.06272×10⁹", "L", Fraction(4, 10**7)),
        ("4 062 720 m3", "4 062 720", "m3", Fraction(4, 10**4)),
    ],
)
def test_retyping_a_figure_keeps_its_unit(client, written, box, unit, retyped):
    page = soda(client, fresh_water=written)
    assert (page.fields["f.fresh_water"], page.fields["f.fresh_water.unit"]) == (box, unit)
    assert water(page) == Fraction("4.06272")
    assert water(page, {"f.fresh_water": "400"}) == retyped


@settings(max_examples=examples(10))
@given(st.integers(1, 10**6), st.sampled_from([("m3", 1), ("万m3", 10**4), ("万m³", 10**4)]), st.booleans())
def test_a_unit_may_be_chosen_or_typed(client, figure, unit, typed):
    symbol, cubic_metres = unit
    changes = {"f.fresh_water": str(figure), "f.fresh_water.unit": symbol}
    if typed:
        changes = {"f.fresh_water": f"{figure} {symbol}", "f.fresh_water.unit": "L"}
    page = soda(client).submit(changes)
    assert (page.fields["f.fresh_water"], page.fields["f.fresh_water.unit"]) == (str(figure), symbol)
    assert water(page) == Fraction(figure * cubic_metres, 10**6)


def test_samples_and_record_fields_keep_their_units(client):
    page = upload(client, dossier("amino_lysine", cod_concentration=["0.1 g/L", "0.3 g/L"]))
    facts = page.download("yaml", {"f.cod_concentration": "0.2; 0.4"})["facts"]
    assert facts["cod_concentration"] == "[0.2 g/L; 0.4 g/L]"
    page = soda(client, energy=None, energy_carriers=[{"item": "raw_coal", "amount": "31 万t"}])
    result = page.download("json", {"f.energy_carriers.1.amount": "40"})
    assert Fraction(check_of(result, "energy_per_tonne")["value"]) == Fraction("0.7143") * 400


def test_the_units_on_offer_are_of_the_right_kind(client):
    form = Page(client, client.get("/assess/soda_ash")).form
    assert {"t", "万t", "kg"} <= set(form.inputs["f.output.unit"].value_options) <= {"t", "万t", "kg", "kt"}
    assert set(form.inputs["f.fresh_water.unit"].value_options) == {"m3", "万m3", "dm3", "L", "t"}  # a tonne of water
    assert {"?", "万t", "万kWh", "GJ"} <= set(form.inputs["f.energy_carriers.1.amount.unit"].value_options)


def test_a_form_without_unit_controls_means_the_standards_units(client):
    fields = {"f.route": "combined_soda", "f.output": "100 万t", "f.fresh_water": "4000000"}
    assert check_of(client.post("/assess/soda_ash/json", data=fields).json, "water_per_tonne")["value"] == "4"


def test_notes_stay_while_their_figure_does(client):
    page = soda(client, fresh_water=METERED).submit({"f.salt": "1400000"}).submit()
    assert page.download("yaml")["facts"]["fresh_water"] == METERED


@pytest.mark.parametrize("change", [{"f.fresh_water": "400"}, {"f.fresh_water.unit": "m3"}])
def test_a_changed_figure_or_unit_loses_its_notes_and_says_so(client, change):
    page = soda(client, fresh_water=METERED)
    assert isinstance(page.download("yaml", change)["facts"]["fresh_water"], str)
    page = page.submit(change).submit()
    assert (page.fields["f.fresh_water.evidence"], page.fields["f.fresh_water.confirmed"]) == ("", "")
    assert "'meter log 7' no longer counts" in page.text("problems-fresh_water")
    assert "'two meters agree' was dropped" in page.text("problems-fresh_water")
    page = page.submit({"evidence_holds": "fresh_water"})
    assert set(page.download("yaml")["facts"]["fresh_water"]) == {"value", "evidence"}
    assert "no longer counts" not in page.text("problems-fresh_water")


def test_notes_written_for_the_new_figure_stand(client):
    changes = {"f.fresh_water": "400", "f.fresh_water.evidence": "bill 8", "f.fresh_water.confirmed": "as billed"}
    facts = soda(client, fresh_water=METERED).submit(changes).download("yaml")["facts"]
    assert facts["fresh_water"] == {"value": "400 万m³", "evidence": "bill 8", "confirmed": "as billed"}


def test_a_changed_answer_loses_its_evidence(client):
    page = soda(client, quality_system={"value": "no", "evidence": "audit of\nMay"})
    changes = {"f.quality_system": "yes", "f.quality_system.evidence": "audit ofMay"}
    assert page.download("yaml", changes)["facts"]["quality_system"] == "yes"


def test_a_list_is_confirmed_as_a_whole(client):
    record = {"item": "raw_coal", "amount": "31 万t", "confirmed": "one boiler only"}
    page = soda(client, energy=None, energy_carriers=[record])
    assert page.download("yaml")["facts"]["energy_carriers"]["confirmed"] == "one boiler only"
    assert (
        "confirmed" not in page.download("yaml", {"f.energy_carriers.1.amount.unit": "kt"})["facts"]["energy_carriers"]
    )


def test_the_period_is_confirmed_until_it_changes(client):
    page = soda(client).submit({"period": "2025-03"})
    assert page.offers_confirmation("period")
    page = page.submit({"period.confirmed": "a trial month"})
    assert not page.text("problems-period").strip()
    saved = page.download("yaml")
    assert saved["period"] == {"value": "2025-03", "confirmed": "a trial month"}
    assert upload(client, saved).fields["period.confirmed"] == "a trial month"
    assert page.download("yaml", {"period": "2025-04"})["period"] == "2025-04"


@pytest.mark.parametrize("figure", ["406 m3", "40 万m3"], ids=["implausible", "doubted"])
def test_a_reason_is_asked_for_beside_the_figure_that_it_would_clear(client, figure):
    assert not upload(client, dossier("soda_ammonia")).offers_confirmation("f.fresh_water")
    page = upload(client, dossier("soda_ammonia", fresh_water=figure))
    assert (page.offers_confirmation("f.fresh_water"), page.offers_confirmation("f.salt")) == (True, False)
    result = page.download("json", {"f.fresh_water.confirmed": "the plant runs on sea water"})
    assert check_of(result, "water_per_tonne")["status"] == "pass"
    assert [each for each in result["warnings"] if each.get("fact") == "fresh_water"] == []


def test_a_doubt_about_the_uploaded_file_outlasts_a_change(client):
    months = [f"{month}月" for month in range(1, 13)]
    rows = ["标准,纯碱", ",".join(["项目", "单位", *months]), "产品产量,t" + ",100" * 12, "新鲜水量,m3," + ",500" * 11]
    page = Page(client, client.post("/upload", data={"file": (BytesIO("\n".join(rows).encode()), "months.csv")}))
    result = page.submit({"f.route": "combined_soda"}).download("json")
    assert [each["code"] for each in result["warnings"] if each.get("doubt")] == ["missing-month"]


def test_energy_supplied_outside_is_still_taken_off(client):
    carriers = [{"item": "raw_coal", "amount": "40 万t"}, {"item": "electricity", "amount": "外供 1000 万kWh"}]
    page = soda(client, energy=None, energy_carriers=carriers)
    retyped = {"f.energy_carriers.2.amount": "外供 2000", "f.energy_carriers.2.amount.unit": "万kWh"}
    values = [check_of(page.download("json", each), "energy_per_tonne")["value"] for each in ({}, retyped)]
    assert values == ["284.491", "283.262"]  # 0.7143 × 400, less 0.1229 × 10 or × 20


def test_the_qualifier_stands_beside_its_box(client):
    assert "折百" in Page(client, client.get("/assess/soda_ash?lang=zh")).text("field-salt")


@pytest.mark.parametrize(
    "kept", ["[]", '{"warnings": [1]}', '{"vouchings": {"period": 1}}', '{"vouchings": {"period": {"x": 1}}}']
)
def test_a_damaged_form_is_refused(client, kept):
    response = client.post("/assess/soda_ash", data={"kept": kept})
    assert (response.status_code, "The form is damaged" in response.text) == (400, True)


def test_a_plants_tables_fill_the_form_and_keep_their_doubts(client, tmp_path):
    sheets = {
        "月报": [*VARIANT, ["项目", "单位", *MONTHS], ["产量", "t", *OUTPUT], ["新鲜水量", "m3", *WATER]],
        "能源": [
            ["能源名称", "单位", "消费量", "折标系数"],
            ["蒸汽", "吨", 2200000, 0.1286],
            ["外供电力", "万kWh", 100],
        ],
        "检测": [["检验项目", "检验结果", "复测"], ["砷", "1.4 mg/kg", 3.2]],
    }
    path = saved_book(tmp_path, sheets)
    page = Page(client, client.post("/upload", data={"file": (BytesIO(path.read_bytes()), "plant.xlsx")}))
    assert (page.fields["f.output"], page.fields["f.fresh_water"]) == ("634800", "4062720")
    record = page.submit().download("json")
    assert verdicts(record) == verdicts(result_of(path))
    assert [each["fact"] for each in record["warnings"] if each.get("doubt")] == ["arsenic"]


def word_download(page, form, changes=None):
    address = page.html.get_element_by_id(f"download-{form}").get("formaction")
    response = page.client.post(address, data=page.posting(changes or {}))
    return response, docx.Document(BytesIO(response.data))


def test_the_notice_is_a_download(client):
    response, word = word_download(soda(client, salt=None), "notice")
    assert response.headers["Content-Disposition"].endswith("-notice.docx")
    assert "Salt" in word.tables[0].cell(1, 1).text


def test_a_report_takes_only_the_pictures_and_template_that_are_uploaded(client, monkeypatch):
    bag = ROOT / "examples" / "report" / "bag.png"
    monkeypatch.chdir(bag.parent)
    page = upload(client, dossier("soda_ammonia") | {"report": {"packaging_picture": [str(bag), "bag.png"]}})

    def pictures(word):
        return word.element.xpath(".//wp:docPr/@descr").count("Picture of the packaging")

    assert pictures(word_download(page, "docx")[1]) == 0
    template, content = docx.Document(), BytesIO()
    template.add_paragraph("Our own cover")
    template.save(content)
    files = {"pictures": (BytesIO(bag.read_bytes()), "bag.png"), "template": (BytesIO(content.getvalue()), "a.docx")}
    word = word_download(page, "docx", files)[1]
    assert (pictures(word), word.paragraphs[0].text) == (2, "Our own cover")


def test_a_downloaded_dossier_keeps_the_doubts_about_its_file(client, tmp_path):
    sheets = {
        "填报表": fact_rows("sugar_guangxi"),
        "检测": [["检验项目", "检验结果", "复测"], ["砷", "0.35 mg/kg", 3.2]],
    }
    content = saved_book(tmp_path, sheets).read_bytes()
    page = Page(client, client.post("/upload", data={"file": (BytesIO(content), "plant.xlsx")}))
    downloaded = page.download("yaml")
    [doubt] = result_of(saved(tmp_path, downloaded))["warnings"]
    assert (doubt["code"], doubt["checks"], "复测" in doubt["message"]) == ("carried", ["arsenic"], True)
    assert upload(client, downloaded).download("yaml")["doubts"] == downloaded["doubts"]
    confirmed = page.download("yaml", {"f.arsenic.confirmed": "the retest was of another batch"})
    assert result_of(saved(tmp_path, confirmed))["warnings"] == []


def test_no_reason_is_asked_for_beside_a_broken_mass_balance(client):
    page = upload(client, dossier("soda_ammonia", salt="78.4 t"))
    assert "mass balance" in page.text("problems-salt")
    assert not page.offers_confirmation("f.salt")


def test_a_pass_with_a_doubt_is_not_tinted_as_a_pass(client):
    page = upload(client, dossier("sugar_guangxi", fresh_water="7225 m3"))
    tints = [page.html.get_element_by_id(f"check-{name}").get("class") for name in ("water_per_tonne", "lead")]
    assert tints == ["check undetermined", "check pass"]
