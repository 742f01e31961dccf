import re

import docx
import pytest
import yaml

from tests.report.reading import html_text, word_text
from tests.support import ROOT, STANDARDS, dossier, path_of, rules, run, saved

EXAMPLES = ROOT / "examples"
SODA = EXAMPLES / "complete" / "soda_ash.yaml"
CHAPTERS = {
    "en": ["Basic information", "Conformity", "Life-cycle assessment", "Improvement plan", "Conclusion", "Attachments"],
    "zh": ["基本信息", "符合性评价", "生命周期评价", "绿色设计改进方案", "评价报告主要结论", "附件"],
}


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("lang", ["zh", "en"])
def test_every_example_in_both_formats(tmp_path, standard, lang):
    for name in ("report.html", "report.docx"):
        run(
            "report",
            EXAMPLES / "complete" / f"{standard}.yaml",
            "-o",
            tmp_path / name,
            "--lang",
            lang,
            "--background",
            EXAMPLES / "background.csv",
            "--factors",
            EXAMPLES / "factors.csv",
        )
    html, word = (tmp_path / "report.html").read_text(encoding="utf-8"), docx.Document(tmp_path / "report.docx")
    assert (
        re.findall(r"<h2>\d (.*?)</h2>", html)
        == [each.text[2:] for each in word.paragraphs if each.style.name == "Heading 1"]
        == CHAPTERS[lang]
    )
    assert html.count('<svg class="bar"') + html.count("<figure>") == len(word.inline_shapes) > 10
    assert not re.search(r'src=|href="(?!#)|url\((?!#)|<script', html)
    assert str(EXAMPLES) not in html

    text = word_text(tmp_path / "report.docx").replace(f"{standard}-2025", "")  # the dossier's own name
    assert re.findall(r"[a-z]+_[a-z]+|\b\d(?:\.\d+)?e-\d|\bm3\b|CO2|\.yaml", text, re.ASCII) == []
    captions = [each.text.split()[:2] for each in word.paragraphs if each.style.name == "Caption"]
    for kind in {"zh": ("表", "图"), "en": ("Table", "Figure")}[lang]:
        numbers = [int(number) for each, number in captions if each == kind]
        assert numbers == list(range(1, len(numbers) + 1))
        assert len(numbers) >= 3


def test_the_plan_starts_from_failures_narrow_passes_and_hot_spots():
    html = run("report", EXAMPLES / "complete" / "soda_ash.yaml", "--base", EXAMPLES / "soda_ash-2024.yaml").stdout
    plan = html[html.index("4 Improvement plan") : html.index("5 Conclusion")]
    for expected in (
        "fresh water at most 3,808,800 m³",
        "Within 3 % of the limit: Water reuse rate",
        "climate change: Carbon dioxide (boiler) 87 %",
    ):
        assert expected in plan
    assert re.search(r"6.812 m³/t</td><td>6.4 m³/t</td><td>−0.412</td><td>better", html)


def test_nothing_is_made_up_and_a_report_does_not_set_lca_report(tmp_path):
    path = saved(tmp_path, dossier("soy_glass", lca_report=None))
    before, done = path.read_bytes(), run("report", path)
    assert (done.exit_code, path.read_bytes()) == (3, before)
    for expected in (
        "cannot yet be judged",
        "Missing: the applicant&#39;s life-cycle inventory",
        "Address</th><td><mark>[Missing",
        "may be a draft",
    ):
        assert expected in done.stdout


def test_users_text_stays_text(tmp_path):
    sly = "<script>alert(1)</script>{0}{{7*7}}\x07"
    data = dossier("soda_ammonia", salt={"value": "784000 t", "evidence": sly}) | {
        "applicant": sly,
        "report": {"地址": sly},
    }
    data["lca"] = {"inventory": [{"stage": "production", "process": sly, "flow": sly, "amount": "1 t", "source": sly}]}
    path = saved(tmp_path, data)
    html = run("report", path).stdout
    assert ("<script" not in html, html.count("&lt;script&gt;alert(1)&lt;/script&gt;{0}{{7*7}}") > 5) == (True, True)
    run("report", path, "-o", tmp_path / "r.docx")
    assert sly[:-1] in word_text(tmp_path / "r.docx")


def test_the_contents_lead_to_every_chapter_and_section(tmp_path):
    run("report", SODA, "-o", tmp_path / "r.docx", "--lang", "zh")
    word = docx.Document(tmp_path / "r.docx")
    headings = [each for each in word.paragraphs if each.style.name in ("Heading 1", "Heading 2")]
    entries = [each.hyperlinks[0] for each in word.paragraphs if each.style.name.startswith("toc")]
    assert [(each.text.strip(), each.fragment) for each in entries] == [
        (each.text, each._p.xpath("w:bookmarkStart/@w:name")[0]) for each in headings
    ]
    assert " TOC " in word.element.xml
    assert word.settings.element.xpath("w:updateFields/@w:val") == ["true"]
    assert word.styles.element.xpath("w:docDefaults//w:lang/@w:eastAsia") == ["zh-CN"]
    section = word.sections[0]
    assert section.header.paragraphs[0].text == "碳酸钠（纯碱）绿色设计产品评价报告\tEXAMPLE-2025-01"
    assert (" PAGE " in section.footer._element.xml, section.different_first_page_header_footer) == (True, True)


def test_no_issuing_body_or_signer_is_invented(tmp_path):
    data = dossier("soda_ammonia")
    text = html_text(run("report", saved(tmp_path, data), "--lang", "zh").stdout)
    for label in ("评价机构", "编制", "审核", "批准"):
        assert f"{label} | 【待评价机构填写】" in text
    data["report"] = {"评价机构": "甲机构", "author": "乙", "reviewer": "丙", "approver": "丁", "number": "5e-3/m3"}
    text = html_text(run("report", saved(tmp_path, data), "--lang", "zh").stdout)
    for row in ("评价机构 | 甲机构", "编制 | 乙", "审核 | 丙", "批准 | 丁", "报告编号 | 5e-3/m3"):
        assert row in text


def with_inventory(folder, *lines):
    data = dossier("soda_ammonia", output="634800 t")
    columns = ("stage", "process", "flow", "amount", "source")
    data["lca"] = {"inventory": [dict(zip(columns, line, strict=False)) for line in lines]}
    return saved(folder, data)


def test_the_analysis_is_written_from_the_figures(tmp_path):
    """600, 300 and 4 × 25 kg for each tonne."""
    path = with_inventory(
        tmp_path,
        ("production", "kiln", "CO2", "380880 t", "stack"),
        ("production", "dryer", "CO2", "190440 t"),
        ("raw_materials", "mine", "CH4", "2539.2 t", "survey"),
    )
    text = html_text(run("report", path).stdout)
    for expected in (
        "Climate change is 1000 kg CO₂ eq. The largest stage is production (90 %), followed by raw",
        "The largest source of climate change is Carbon dioxide (kiln), with 60 %.",
        "Then come Carbon dioxide (dryer) with 30 %, Methane (mine) with 10 %",
        "puts the result between 940 and 1060 kg CO₂ eq. Within that range it stays the largest source.",
        "Climate change | Carbon dioxide (dryer) | 30 % | ±30 kg CO₂ eq | ±3 %",
        "Lines counted in the inventory: 3. Field data: 3; with a source: 2;",
        "These have no data, so their impacts are not counted: ",
        "Reservation: the inventory falls short",
        "Data sheet: dryer",
        "No background data were used",
    ):
        assert expected in text


def test_a_faulty_inventory_keeps_the_product_from_being_called_green(tmp_path):
    data = yaml.safe_load((EXAMPLES / "complete" / "stainless_steel.yaml").read_text(encoding="utf-8"))
    assert "this is a green-design product" in html_text(run("report", saved(tmp_path, data)).stdout)
    data["lca"]["inventory"] = [{"stage": "production", "flow": "CO2", "amount": "1 kg"}]
    done = run("report", saved(tmp_path, data), "--lang", "zh", "-o", tmp_path / "report.html")
    text = html_text((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert "初步判断为绿色设计产品" not in text
    assert "生命周期清单补正之前不能作出认定" in text
    assert "保留意见" in done.stderr
    assert "没有任何数据（标准 B.2.2）。" in text


def test_a_column_with_nothing_in_it_is_left_out():
    assert "其中上游" not in run("report", SODA, "--lang", "zh").stdout
    assert "其中上游" in run("report", SODA, "--lang", "zh", "--background", "official").stdout


def test_close_contributors_may_change_places(tmp_path):
    path = with_inventory(tmp_path, ("production", "a", "CO2", "120 t"), ("production", "b", "CO2", "100 t"))
    assert "It is close to Carbon dioxide (b)" in run("report", path).stdout


def test_the_base_period_in_words(tmp_path):
    """Water falls from 8 to 6.4 m3/t, arsenic from 1.6 to 1.4 mg/kg, and heavy metals rise from 5 to 7."""
    base = dossier("soda_ammonia", fresh_water="5078400 m3", arsenic="1.6 mg/kg", heavy_metals="5 mg/kg")
    now = dossier("soda_ammonia", fresh_water="4062720 m3", arsenic="1.4 mg/kg", heavy_metals="7 mg/kg")
    plant = saved(tmp_path, now | {"period": "2025"})
    text = html_text(run("report", plant, "--base", saved(tmp_path, base | {"period": "2024"}, "b.yaml")).stdout)
    assert "of 15 indicators: 3 better, 1 worse, 11 unchanged." in text  # the rate of reuse moves with the water
    assert "from 8 m³/t to 6.4 m³/t, a change of 20 %" in text
    assert "from 5 mg/kg to 7 mg/kg, a change of 40 %" in text
    assert "Each indicator against the base period | 2.4 | Included" in text
    text = html_text(run("report", plant, "--base", saved(tmp_path, base | {"period": "2025"}, "b.yaml")).stdout)
    assert "The base is in question" in text
    assert "2.4 | [Missing: figures of a comparable base period]" in text


def test_the_checklist_says_what_is_still_lacking():
    built = html_text(run("report", SODA, "--lang", "zh").stdout)
    assert "6.2.3.6 b) | 生产材料清单 | 附件 2 | 已列入" in built
    assert "6.2.3.6 a) | 产品原始包装图 | 附件 1 | 【待补充：产品原始包装图】" in built
    assert "【尚有 1 项未写明证明材料，见附件 5】" in built
    bare = html_text(run("report", path_of("soda_ammonia"), "--lang", "zh").stdout)
    assert "生产材料清单 | 附件 2 | 【待补充：产品生产材料清单】" in bare
    assert "系统边界图及其说明 | 3.2 | 【待补充：生命周期清单】" in bare


def test_the_official_factors_are_shown_with_year_source_and_boundary():
    text = html_text(run("report", SODA, "--background", "official").stdout)
    assert re.search(r"0\.5777 kgCO₂e / 1 kWh \| 2024 \| [^|]*2024[^|]* \| life cycle", text, re.I)
    assert "cover climate change only" in text


OWN_REPORT = """
    use report_basics
    indicator size "大小" "Size": t
      value output [1]
      always: <= 1 [1]
    report issuer "发证机构" "Certifier": basic
    report remarks "备注" "Remarks": basic optional
    checklist "机构" "Who issues it": issuer, remarks, {part} [7.1]
"""


def test_a_rule_file_has_its_own_items_and_checklist(tmp_path):
    rules(tmp_path, OWN_REPORT.format(part="indicators"))
    plant = saved(tmp_path, {"standard": "demo", "facts": {"output": "0.9 t"}})
    text = html_text(run("report", plant, "--rules", tmp_path).stdout)
    assert "7.1 | Who issues it | 1, 2.2 | [Missing: Certifier]" in text
    assert "Remarks" not in text
    checked = run("check", rules(tmp_path, OWN_REPORT.format(part="indicator")))
    assert (checked.exit_code, "Did you mean 'indicators'?" in checked.output) == (1, True)


def test_an_open_doubt_or_an_unshown_lca_withholds_the_green_verdict(tmp_path):
    def text(**changes):
        facts = {"fresh_water": "3682000 m3", "lca_report": {"value": "yes", "evidence": "report 7"}, **changes}
        return html_text(run("report", saved(tmp_path, dossier("soda_ammonia", **facts))).stdout)

    green = "this is a green-design product"
    doubted, confirmed = (
        text(wastewater="513000 m3"),
        text(wastewater={"value": "513000 m3", "confirmed": "it is reused"}),
    )
    assert (green in doubted, "with 1 doubt" in doubted, "Doubt: " in doubted) == (False, True, True)
    assert (green in confirmed, "Confirmed: " in confirmed, "it is reused" in confirmed) == (True, True, True)
    assert green not in text(lca_report="yes")


def test_an_inventory_of_zeros_has_nothing_to_analyse(tmp_path):
    done = run("report", with_inventory(tmp_path, ("production", "kiln", "CO2", "0 t")))
    assert "There is no impact result to analyse." in done.stdout


def test_a_credit_keeps_its_sign_and_no_bar_runs_backwards(tmp_path):
    """1000 kg of CO2 at 1, less 100 kg of SO2 at 2, for each tonne."""
    factors = saved(
        tmp_path, "impact,equivalent,flow,factor,source\nWarming,kg,CO2,1,ours\nWarming,kg,SO2,-2,ours\n", "f.csv"
    )
    path = with_inventory(
        tmp_path, ("production", "kiln", "CO2", "634800 t"), ("raw_materials", "mine", "SO2", "63480 t")
    )
    page = run("report", path, "--factors", factors).stdout
    for expected in ("Warming is 800 kg", "production (125 %)", "acquisition (−25 %)", "A negative figure is a credit"):
        assert expected in page
    assert 'width="-' not in page


def test_a_data_sheet_has_what_the_standards_form_asks_for(tmp_path):
    line = {"stage": "production", "flow": "CO2", "amount": "9 t", "compiler": "甲", "treatment": "回收"}
    page = run(
        "report", saved(tmp_path, dossier("soda_ammonia") | {"lca": {"inventory": [line]}}), "--lang", "zh"
    ).stdout
    assert ("制表人：甲" in page, "处理和回用情况：回收" in page) == (True, True)
