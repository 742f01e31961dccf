import re

import docx
import pytest

from tests.support import ROOT, STANDARDS, dossier, run, saved

EXAMPLES = ROOT / "examples"
CHAPTERS = {
    "en": ["Basic information", "Conformity", "Life-cycle assessment", "Improvement plan", "Conclusion", "Attachments"],
    "zh": ["基本信息", "符合性评价", "生命周期评价", "绿色设计改进方案", "评价报告主要结论", "附件"],
}


def word_text(path):
    return "\n".join(docx.Document(path).element.body.itertext())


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
    assert html.count('<svg class="bar"') == len(word.inline_shapes) > 10
    assert not re.search(r"src=|href=|url\(|<script", html)
    assert str(EXAMPLES) not in html


def test_the_plan_starts_from_failures_narrow_passes_and_hot_spots():
    html = run("report", EXAMPLES / "complete" / "soda_ash.yaml", "--base", EXAMPLES / "soda_ash-2024.yaml").stdout
    plan = html[html.index("4 Improvement plan") : html.index("5 Conclusion")]
    for expected in (
        "fresh water at most 3,808,800 m3",
        "Within 3 % of the limit: Water reuse rate",
        "climate change: Carbon dioxide (boiler) 87 %",
    ):
        assert expected in plan
    assert re.search(r"6.812 m3/t</td><td>6.4 m3/t</td><td>-0.412</td><td>better", html)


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
