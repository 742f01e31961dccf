"""`fmt`, `diff`, `test`, the triples, the page and the templates, on a standard with every construct."""

import json
import re

import openpyxl
import pyshacl
import pytest
from rdflib import Graph

import greenkb
from tests.support import ROOT, flat, run, saved

TAGS = "attribute product, stage use, concept product_quality"
EVERYTHING = f"""standard demo "示例" "Demo"
input built "投产日期" "Built": date
input share "比例" "Share": %
input size "厚度" "Size": mm
input solar "光伏" "Solar": yes/no
choice material "材质" "Material"
  metal "金属" "Metal"
  plastic "塑料" "Plastic"
list parts "部件" "Parts"
  name "名称" "Name": text
  material "材质" "Material": material
  lead "铅" "Lead": mg/kg
derive is_new "新建" "New": yes/no
  value built >= 2026-07-01 [1]
derive base "基准" "Base": kg/t
  columns is_new | otherwise
  when size < 3.0 mm: 10 | 12 [2]
  otherwise: sqrt(size / 1 mm) ^ -1 * 30 kg/t | no value [2]
indicator load "负荷" "Load": kg/t
  {TAGS}
  rounded to 1 place [3]
  always: <= base + 0.15 kg/t per point of share [3]
indicator asbestos "石棉" "Asbestos": mg/kg
  {TAGS}
  always: not detected, detection limit <= 5 [4]
indicator part_lead "部件铅" "Lead in parts": mg/kg
  {TAGS}
  for each of parts
  value lead [5]
  when material is metal: <= 1000 [5]
  otherwise: <= 100 [5]
indicator noise "噪声" "Noise": dB(A)
  {TAGS}
  when is_new: <= 55 [6]
  otherwise: <= 60 [6]
shall measures "措施" "Measures" [7]
  require at least 1 of (solar, is_new)
"""
FACTS = {
    "built": "2026年7月1日",
    "share": "20 %",
    "size": "5 mm",
    "load": "16.44 kg/t",
    "asbestos": "<5 mg/kg",
    "noise": "50 dB(A)",
    "parts": [{"name": "lid", "material": "塑料", "lead": "150 mg/kg"}],
}
STATUSES = ["pass", "pass", "fail", "pass", "pass"]  # the limit of load is 30 / √5 + 3, which is 16.416…


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "rules").mkdir()
    saved(tmp_path / "rules", EVERYTHING, "demo.gkb")
    return tmp_path / "rules"


def test_it_is_sound_and_formats_to_itself(folder):
    assert run("check", folder).exit_code == 0
    messy = (
        EVERYTHING.replace(" | ", "|").replace(" ^ ", "^").replace("at least", "at   least").replace(" of ", "  of ")
    )
    path = saved(folder, messy, "demo.gkb")
    run("fmt", path)
    assert path.read_text(encoding="utf-8") == EVERYTHING


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("0.15 kg/t per", "0.2 kg/t per", "loosened"),
        ("base + 0.15", "base - 1 kg/t + 0.15", "tightened"),
        ("base + 0.15", "base - 1 kg/t + 0.16", "tightened"),  # level with the old one only at 100 %
        ("base + 0.15", "base - 1 kg/t + 0.17", "changed"),
        ("<= base + 0.15", "<= 0.9 * base + 0.15", "tightened"),
        ("limit <= 5", "limit <= 2", "tightened"),
        (", detection limit <= 5", "", "loosened"),
        ("<= 1000", "<= 2000", "loosened"),
        ("at least 1", "at least 2", "tightened"),
        ("1 place", "2 places", "changed"),
        ("10 | 12", "10 | 11", "changed"),
        ("2026-07-01", "2026-08-01", "changed"),
    ],
)
def test_diff_gives_the_direction(folder, tmp_path, old, new, kind):
    changed = saved(tmp_path, EVERYTHING.replace(old, new), "new.gkb")
    changes = json.loads(run("diff", folder / "demo.gkb", changed, "--format", "json").stdout)["changes"]
    assert [change["kind"] for change in changes] == [kind]


EXAMPLES = """example "all"
  given built = 2026-07-01, size = 2.9 mm, share = 0 %
  expect noise passes at 55, fails at 55.1
  expect load passes at 10, fails at 10.1
  given size = 3.0 mm
  expect base = 17.32
  given built = 2026-06-30
  expect load is undetermined at 1
  given size = 2.9 mm
  expect base = 12
  expect noise passes at 60, fails at 60.1
  given asbestos = <5 mg/kg
  expect asbestos passes
  given asbestos = <5.1 mg/kg
  expect asbestos is undetermined
  given parts = [{material: metal, lead: 1000 mg/kg}, {material: plastic, lead: 100 mg/kg}]
  expect part_lead passes
  given parts = [{material: metal, lead: 1001 mg/kg}]
  expect part_lead fails
  given parts = [{material: plastic, lead: 101 mg/kg}]
  expect part_lead fails
"""


@pytest.mark.parametrize(
    ("old", "new", "loose"),
    [
        ("", "", []),
        ("2026-06-30", "2026-06-29", ["condition built ≥ 2026-07-01 of noise", "condition built ≥ 2026-07-01 of base"]),
        ("2.9 mm", "2.8 mm", ["condition size < 3.0 mm of base"]),
        ("  expect base = 12\n", "", ["this case of base"]),
        ("<5.1", "<8", ["limit ≤ 5 mg/kg of asbestos"]),
        ("1001", "1100", ["limit ≤ 1000 mg/kg of part_lead"]),
    ],
)
def test_conditions_are_pinned(folder, old, new, loose):
    saved(folder, EVERYTHING + EXAMPLES.replace(old, new), "demo.gkb")
    done = run("test", folder)
    assert (done.exit_code, "Not met: 0." in done.stdout) == (int(bool(loose)), True)
    assert [words for words in loose if words not in done.stdout] == []


def test_the_triples_conform_and_name_what_fails(folder, tmp_path):
    knowledge = Graph().parse(data=run("export", "--rules", folder, "--format", "turtle").stdout)
    conforms, _, text = pyshacl.validate(knowledge, shacl_graph=Graph().parse(ROOT / "shapes" / "knowledge.ttl"))
    assert conforms, text
    result = greenkb.assess({"standard": "demo", "facts": FACTS}, rules=folder)
    query = """SELECT ?record ?most WHERE {
        ?verdict gkb:failingRecord ?record ; gkb:check ?check .
        ?check gkb:forEach ?list ; gkb:limit [ gkb:variant/gkb:id "plastic" ; gkb:max ?most ] }"""
    assert greenkb.query(query, results=[result], rules=folder) == [{"record": "lid", "most": 100}]


def test_the_page_and_the_report_put_each_construct_in_words(folder, tmp_path):
    page = flat(run("standards", "demo", "--rules", folder).stdout)
    for words in ("New = Built ≥ 2026-07-01", "no value printed", "≤ 1000 mg/kg"):
        assert words in page
    plant = saved(tmp_path, {"standard": "demo", "facts": FACTS})
    run("report", plant, "--rules", folder, "-o", tmp_path / "report.html", "--lang", "en")
    report = flat(re.sub("<[^>]*>", " ", (tmp_path / "report.html").read_text(encoding="utf-8")))
    for words in ("failing: lid", "not detected (detection limit ≤ 5 mg/kg)", "rounded by GB/T 8170"):
        assert words in report


def test_a_template_is_filled_in_and_read(folder, tmp_path):
    run("template", "demo", "--rules", folder, "-o", path := tmp_path / "plant.xlsx", "--lang", "zh")
    book = openpyxl.load_workbook(path)
    figures = {**FACTS, "share": 20, "size": 5, "load": 16.44, "asbestos": "<5", "noise": 50}
    for row in book.worksheets[0].iter_rows():
        if row[0].value in figures:
            row[2].value = figures[row[0].value]
    for cell, value in zip(book["部件"][4], ("lid", "塑料", 150), strict=False):
        cell.value = value
    book.save(path)
    assert [check.status for check in greenkb.assess(path, rules=folder).checks.values()] == STATUSES
