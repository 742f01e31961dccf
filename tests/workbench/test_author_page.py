"""The page for authors. Its standards and figures are invented."""

import io
import multiprocessing

import docx
import openpyxl
import pytest

from greenkb.authoring.project import starter
from tests.workbench.clients import box, client_of, element, text_in

RULES = starter("tile")
DOSSIER = "standard: tile\nfacts:\n  route: dry\n  output: 1000 t\n  fresh_water: 1600 m3\n  quality_system: yes\n"
TABLE = [["一级指标", "二级指标", "单位", "基准值"], ["资源属性", "单位产品取水量", "m3/t", "≤4.5"]]


@pytest.fixture(scope="module")
def client():
    return client_of(review_seconds=200)


def check(client, **fields):
    return client.post("/author", data=fields)


def test_a_rule_file_shows_its_table_and_examples_and_judges_a_dossier(client, tmp_path, monkeypatch):
    monkeypatch.setenv("GREENKB_CACHE", str(tmp_path))
    page = check(client, rules=RULES.replace("\n", "\r\n"), dossier=DOSSIER)
    assert "No errors, warnings or to-dos" in text_in(page, "findings")
    assert "≤ 1.5 m3/t" in text_in(page, "tables")
    assert "Expectations met: 6. Not met: 0." in text_in(page, "examples")
    verdicts = text_in(page, "verdicts")
    assert "✗ fail Fresh water per tonne 1.6 m3/t" in verdicts
    assert "dossier.yaml:5" in verdicts
    assert (box(page, "rules"), box(page, "trial")) == (RULES, DOSSIER)
    assert list(tmp_path.iterdir()) == []
    assert client.get("/standards/tile").status_code == 404


def test_a_file_with_a_bundled_id_judges_by_its_own_limits_and_changes_nobody_elses(client):
    dossier = DOSSIER.replace("tile", "soda_ash").replace("1600", "1500")
    page = check(client, rules=starter("soda_ash"), dossier_file=(io.BytesIO(dossier.encode()), "厂.yaml"))
    assert "✓ pass Fresh water per tonne 1.5 m3/t" in text_in(page, "verdicts")
    assert box(page, "trial") == dossier
    assert "HG/T 5978" in text_in(client.get("/standards/soda_ash"))


def test_a_dossier_of_another_standard_is_not_judged(client):
    cells = "standard\tid\troute\nsoda_ash\tone\tammonia_soda\ntile\ttwo\twet\n"
    verdicts = text_in(check(client, rules=RULES, dossier=cells), "verdicts")
    assert "this rule file is for 'tile'" in verdicts
    assert "Tried: two ? undetermined" in verdicts


def test_findings_have_their_line_and_excerpt_as_text(client):
    rules = RULES.replace("fresh_water / output", "fresh_watr / output") + 'todo "<b>核对</b>" "</textarea><i>x"\n'
    page = check(client, rules=rules, dossier=DOSSIER)
    line = rules.split("\n").index("  value fresh_watr / output [A.1]") + 1
    findings = text_in(page, "findings")
    assert f"✗ Error Line {line} " in findings
    assert "value fresh_watr / output" in findings
    assert "</textarea><i>x" in findings
    assert "<i>" not in page.text
    assert "no dossier can be tried" in text_in(page, "verdicts")
    assert box(page, "rules") == rules


def test_a_failed_example_has_its_proof_and_a_blank_dossier_is_offered(client):
    page = check(client, rules=RULES.replace("<= 1.5", "<= 1.4"), blank="")
    assert "Not met: 1." in text_in(page, "examples")
    assert "≤ 1.4 m3/t" in text_in(page, "examples")
    assert "standard: tile" in box(page, "trial")


def test_only_bundled_files_can_be_used(client, tmp_path, monkeypatch):
    (tmp_path / "shared").mkdir()
    for path in ("nearby.gkb", "shared/private.gkb", "report_basics.gkb"):
        (tmp_path / path).write_text("SECRET\n")
    monkeypatch.chdir(tmp_path)
    rules = f"{RULES}use nearby\nuse private\nuse privat\nuse shared/private\nuse ../{tmp_path.name}/nearby\n"
    page = check(client, file=(io.BytesIO(rules.encode()), f"{tmp_path}/tile.gkb"))
    assert "Errors: 5." in text_in(page, "findings")
    assert "SECRET" not in page.text
    assert "Did you mean 'private'" not in text_in(page)


def test_only_a_bundled_standard_can_be_rested_on(client, tmp_path, monkeypatch):
    (tmp_path / "other.gkb").write_text(starter("other"), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    page = check(client, rules=f'{RULES}shall also "另一标准" "The other" [4.2]\n  meets standard other\n')
    assert "Errors: 1." in text_in(page, "findings")
    assert "other.gkb" in text_in(page, "findings")


def test_examples_can_be_for_a_bundled_standard_but_for_no_other_file(client, tmp_path, monkeypatch):
    (tmp_path / "tile.gkb").write_text(RULES, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    example = '\nexample "salt"\n  given route = combined_soda\n  expect salt_per_tonne passes at 1.17\n'
    assert "met: 1. Not met: 0." in text_in(check(client, rules="examples for soda_ash\n" + example), "examples")
    assert element(check(client, rules="examples for tile\n"), "tables") is None


def word_table():
    document, content = docx.Document(), io.BytesIO()
    for row, texts in zip(document.add_table(2, 4).rows, TABLE, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text
    document.save(content)
    return {"rules": "replaced", "file": (io.BytesIO(content.getvalue()), "标准.docx")}


def excel_table():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in TABLE:
        book.active.append(row)
    book.save(content)
    return {"file": (io.BytesIO(content.getvalue()), "table.xlsx")}


def tab_table():
    return {"rules": "\r\n".join(map("\t".join, TABLE))}


def markdown_table():
    return {"rules": "\n".join(f"| {' | '.join(row)} |" for row in (TABLE[0], ["---"] * 4, TABLE[1]))}


@pytest.mark.parametrize("fields", [word_table, excel_table, tab_table, markdown_table])
def test_a_table_becomes_a_draft_with_to_dos(client, fields):
    page = check(client, **fields())
    assert "<= 4.5" in box(page, "rules")
    assert "Errors: 0." in text_in(page, "findings")
    assert "☐ Line" in text_in(page, "findings")
    assert "≤ 4.5 m3/t" in text_in(page, "tables")


@pytest.mark.parametrize(
    ("content", "name", "said"),
    [(b"PK\x03\x04broken", "a.docx", "a.docx"), (b"#" * (4 * 2**20 + 1), "a.gkb", "4 MiB")],
    ids=["damaged", "too large"],
)
def test_a_bad_upload_loses_nothing_that_was_typed(client, content, name, said):
    page = check(client, rules=RULES, dossier=DOSSIER, file=(io.BytesIO(content), name))
    assert page.status_code == 400
    assert said in text_in(page, "review")
    assert (box(page, "rules"), box(page, "trial")) == (RULES, DOSSIER)


def test_nothing_to_check_is_said(client):
    assert "There is nothing to check" in text_in(check(client, rules=" \n"))


def test_a_heavy_file_is_stopped_and_leaves_no_process():
    before = set(multiprocessing.active_children())
    heavy = RULES + "".join(f'input x{number} "量{number}" "x {number}": t\n' for number in range(50_000))
    page = check(client_of(review_seconds=0.2), rules=heavy)
    assert (page.status_code, "was stopped" in text_in(page, "review")) == (503, True)
    assert box(page, "rules") == heavy
    assert set(multiprocessing.active_children()) <= before


def test_the_download_is_the_text_in_the_editor(client):
    response = client.post("/author/download", data={"rules": RULES.replace("\n", "\r\n")})
    assert response.text == RULES
    assert response.headers["Content-Disposition"] == "attachment; filename=tile.gkb"
