"""Taking in many plants, and seeing them side by side."""

import csv
import zipfile
from io import BytesIO, StringIO

from tests.cases.auditor import listed, pdf, plant
from tests.support import check_of


def test_every_dropped_file_is_accounted_for(auditor, store):
    archive = BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr("乙/plant.yaml", plant("Plant B"))
        packed.writestr("乙/broken.yaml", "facts: [")
        packed.writestr("乙/permit.pdf", pdf("red"))
    files = {
        "in/a.yaml": plant("Plant A"),
        "in/copy of a.yaml": plant("Plant A"),
        "in/two.yaml": plant("Plant C") + b"---\nstandard: nothing\n---\n" + plant("Plant D", output="-1 t"),
        "in/notes.docx": b"x",
        "in/more.zip": archive.getvalue(),
    }
    receipt = auditor.drop(files)
    assert receipt.text("fates") == "kept: 4 · already a case: 1 · unreadable: 2 · skipped: 2"
    assert [name in receipt.text() for name in ("notes.docx", "broken.yaml", "permit.pdf")] == [True] * 3
    assert {each["applicant"]: each["status"] for each in listed(store)} == {
        "Plant A": "fail",
        "Plant B": "fail",
        "Plant C": "fail",
        "Plant D": "invalid",
    }


def test_each_dropped_plant_gets_the_picture_of_its_own_folder(auditor, store):
    files = {}
    for name, picture in {"A": "flow.png", "B": "figures/flow.png", "C": "lost/flow.png", "D": "flow.png"}.items():
        files[f"in/{name}/plant.yaml"] = plant(name) + f"report: {{process_diagram: {picture}}}\n".encode()
    files |= {"in/A/flow.png": b"of A", "in/B/figures/flow.png": b"of B", "in/C/flow.png": b"of C"}
    auditor.drop(files)
    kept = {}
    for case in listed(store):
        pictures = auditor.store.latest(case["id"]).state.options.pictures
        kept[case["applicant"]] = [auditor.store.content(picture.digest) for picture in pictures]
    assert kept == {"A": [b"of A"], "B": [b"of B"], "C": [b"of C"], "D": []}


def test_the_list_is_searched_filtered_and_exported(auditor):
    passing = {"fresh_water": "3745000 m3"}
    auditor.drop({"a.yaml": plant("甲碱厂"), "b.yaml": plant("乙碱厂", **passing), "c.yaml": plant("=1+1", "2024")})

    def names(query):
        return sorted(row.split()[0] for row in auditor.open(f"/cases?{query}").rows())

    assert (names("q=碱厂"), names("status=pass"), names("period=2024")) == (["乙碱厂", "甲碱厂"], ["乙碱厂"], ["=1+1"])
    assert names("q=碱厂&status=fail&page=x") == ["甲碱厂"]
    text = auditor.client.get("/cases/grid.csv?status=fail").data.decode("utf-8-sig")
    rows = {row["Applicant"]: row["Fresh water per tonne (m3/t)"] for row in csv.DictReader(StringIO(text))}
    assert rows == {"甲碱厂": "6.4", "'=1+1": "6.4"}
    assert ["✗ 6.4" in row for row in auditor.open("/cases/grid?status=fail").rows()] == [True, True]


def test_last_years_case_is_offered_as_the_base_and_shown(auditor):
    auditor.add(period="2023")
    auditor.add(period="2024", fresh_water="4443600 m3")  # 7 m3/t
    other = auditor.add(applicant="Plant B")
    assert other.html.xpath("//*[@id='base-offer']") == []
    case = auditor.add()
    assert "2024" in case.text("base-offer")
    case = case.submit("/base", {"base_case": case.html.get_element_by_id("take-base").get("value")})
    assert "Base 7 → better" in case.text("check-water_per_tonne")
    assert check_of(case.result(), "water_per_tonne")["base"]["change"] == "-0.6"


def test_a_figure_far_from_its_past_is_flagged(auditor):
    auditor.add(period="2024")
    assert auditor.add(period="2025", fresh_water="3745000 m3").html.xpath("//*[@id='outliers']") == []
    case = auditor.add(period="2025", fresh_water="1904400 m3")
    assert "3 m3/t is far from its own 6.4 of 2024" in case.text("outliers")


def test_a_figure_far_from_its_peers_is_flagged(auditor):
    waters = {"A": 3808800, "B": 4062720, "C": 3935760, "D": 4126200, "Low": 1904400}  # 6, 6.4, 6.2, 6.5 and 3 m3/t
    auditor.drop({f"{name}.yaml": plant(name, fresh_water=f"{water} m3") for name, water in waters.items()})
    flagged = auditor.open("/cases?only=flagged")
    assert [row.split()[0] for row in flagged.rows()] == ["Low"]
    case = auditor.open(flagged.html.xpath("//tbody//a/@href")[0])
    assert "3 m3/t is far from 6.2, the median of 5 like plants" in case.text("outliers")
