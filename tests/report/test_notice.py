import re

import docx

from tests.report.reading import html_text, word_text
from tests.support import ROOT, dossier, run, saved


def notice(folder, data, *options):
    done = run("notice", saved(folder, data), "--format", "html", *options)
    return html_text(done.stdout)


def test_each_missing_fact_evidence_and_doubt_in_plain_chinese(tmp_path):
    data = dossier("soda_ammonia", salt=None, quality_system=None, salt_dissolving=None, wastewater="513000 m3")
    done = run("notice", saved(tmp_path, data), "-o", tmp_path / "n.docx")
    text = word_text(tmp_path / "n.docx")
    rows = [row for table in docx.Document(tmp_path / "n.docx").tables for row in table.rows[1:]]
    assert [row.cells[0].text for row in rows] == [str(number) for number in range(1, len(rows) + 1)]
    assert f"现有 {len(rows)} 项需要补正" in text
    assert (done.exit_code, f"Items lacking: {len(rows)}." in done.stderr) == (3, True)
    asked = {row.cells[1].text: row.cells[2].text for row in rows}
    assert any("盐消耗量" in subject and "折百" in subject for subject in asked)
    assert asked["运行质量管理体系"].startswith("请答复“是”或“否”")
    assert "海水化盐、非海水化盐" in asked["化盐方式"]
    assert asked["废渣处置率"].startswith("请提供计量数据")
    assert "如无误，请书面说明理由" in next(request for subject, request in asked.items() if "513000 m³" in subject)
    assert "【待评价机构填写】" in text
    assert re.findall(r"[a-z]+_[a-z]+|\bm3|evidence|confirmed", text, re.ASCII) == []


def test_what_is_settled_is_no_longer_asked_for(tmp_path):
    doubted = notice(tmp_path, dossier("soda_ammonia", wastewater="513000 m3"))
    confirmed = notice(
        tmp_path, dossier("soda_ammonia", wastewater={"value": "513000 m3", "confirmed": "废水大部分回用"})
    )
    assert ("需要核实的疑点" in doubted, "需要核实的疑点" in confirmed) == (True, False)
    assert "地址" in confirmed
    assert "地址" not in notice(tmp_path, dossier("soda_ammonia") | {"report": {"address": "某路 1 号"}})


def test_an_implausible_figure_and_a_failure_are_told(tmp_path):
    text = notice(tmp_path, dossier("soda_ammonia", salt="78.4 t", arsenic="3 mg/kg"), "--lang", "en")
    assert re.search(r"no verdict can rest.*ten thousand.*what is not met.*To mend: Arsenic", text, re.S)


def test_strictness_repeats_no_item(tmp_path):
    data = dossier("soda_ammonia", wastewater="513000 m3")
    assert notice(tmp_path, data, "--strict").count("请书面说明理由") == notice(tmp_path, data).count("请书面说明理由")
    assert "不能据以判定" not in notice(tmp_path, data, "--strict")


def test_the_filled_in_example_lacks_nothing():
    folder = ROOT / "examples" / "report"
    options = (folder / "soda_ash.yaml", "--base", folder / "soda_ash-2024.yaml", "--background", "official")
    done = run("notice", *options, "--format", "html")
    assert (done.exit_code, "没有需要补正的事项" in done.stdout, "<table" in done.stdout) == (0, True, False)
    report = run("report", *options, "--lang", "zh").stdout
    assert ("<mark>" in report, "初步判断为绿色设计产品" in report) == (False, True)
