"""An auditor's day in Chromium, in Chinese, with the server killed in the middle. The plants are invented."""

import zipfile

import docx
import pytest
import yaml
from playwright.sync_api import expect

from tests.cases.auditor import listed, pdf, plant
from tests.cases.test_served import served
from tests.support import run
from tests.workbench.test_browser import browser  # noqa: F401 (a fixture)

APPLICANT = "示例碱业"
# For 634,800 t of soda, this is 1,000 kg of CO2 a tonne.
INVENTORY = [{"stage": "production", "flow": "CO2", "amount": "634800 t", "source": "烟气监测"}]
NARROW = {"width": 390, "height": 800}


@pytest.fixture
def page(browser):  # noqa: F811
    with browser.new_context(locale="zh-CN") as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        assert errors == []


def test_the_whole_day(page, store, tmp_path):
    with served("--store", store) as (url, _):
        drop_the_files_and_open_a_case(page, url, tmp_path)
        change_a_figure_with_a_reason(page)
        try_a_what_if(page)
        attach_evidence(page, tmp_path)
        confirm_the_doubt(page)
        edit_the_inventory(page)
    with served("--store", store) as (url, _):
        search_for_the_case(page, url)
        find_everything_kept(page)
        read_it_on_a_narrow_screen(page)
        sign_off(page, tmp_path)
        exported = downloaded(page, "导出案卷（zip）", tmp_path)
    assert any(name.endswith("result.json") for name in zipfile.ZipFile(exported).namelist())
    assert run("cases", "import", exported, "--store", tmp_path / "colleague").exit_code == 0
    [case] = listed(tmp_path / "colleague")
    assert (case["applicant"], case["status"], case["doubts"], case["signed_by"]) == (APPLICANT, "pass", 0, "审核员甲")


def go_to(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def downloaded(page, name, folder):
    with page.expect_download() as download:
        go_to(page, name)
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def water(page):
    return page.get_by_label("新鲜水量", exact=True)


def climate(page):
    return page.get_by_role("row", name="气候变化").first.get_by_role("cell").nth(2)


def drop_the_files_and_open_a_case(page, url, folder):
    own = {**yaml.safe_load(plant(APPLICANT, ammonia="400 t")), "lca": {"inventory": INVENTORY}}
    files = {
        "甲.yaml": yaml.safe_dump(own, allow_unicode=True).encode(),
        "乙.yaml": plant("另一家碱厂"),
        "损坏.xlsx": b"not a workbook",
    }
    for name, content in files.items():
        (folder / name).write_bytes(content)
    page.goto(url)
    page.locator("#file").set_input_files([folder / name for name in files])
    expect(page.locator("tbody tr")).to_have_count(3)
    expect(page.get_by_role("row", name="损坏.xlsx")).to_contain_text("✗ 错误")
    go_to(page, f"{APPLICANT} 2025")
    expect(page.get_by_role("heading", level=1)).to_contain_text(APPLICANT)
    expect(page.locator(".attribute").first).to_contain_text("资源属性")
    expect(page.locator(".check summary").first).to_contain_text("6.4 m3/t 应 ≤ 6")
    expect(page.locator(".check").first).not_to_contain_text("✓")


def change_a_figure_with_a_reason(page):
    page.get_by_label("修改原因").fill("按水表重新抄录")
    page.get_by_role("link", name="跳到第一个数据").press("Enter")
    expect(page.get_by_label("产品产量", exact=True)).to_be_focused()
    water(page).fill("3700000")
    expect(page.locator("#verdict")).to_contain_text("符合，有 1 个疑点")
    page.get_by_role("link", name="跳到结论").press("Enter")
    expect(page.locator("#verdict")).to_be_focused()


def try_a_what_if(page):
    press(page, "另建试算")
    expect(page.locator("#what-if")).to_be_visible()
    water(page).fill("5000000")
    expect(page.locator("#verdict")).to_contain_text("✗ 不符合")
    go_to(page, "数据与结论")
    expect(water(page)).to_have_value("3700000")


def review(page, fact):
    go_to(page, "证据与审核")
    page.get_by_role("navigation", name="申报的数据").get_by_role("link", name=fact).click()


def attach_evidence(page, folder):
    (folder / "水表台账.pdf").write_bytes(pdf("white", "blue"))
    review(page, "新鲜水量")
    page.get_by_label("PDF 或图片").set_input_files(folder / "水表台账.pdf")
    page.get_by_label("页码").fill("2")
    press(page, "添加")
    expect(page.locator("figure img")).not_to_have_js_property("naturalWidth", 0)
    press(page, "核验无误")


def confirm_the_doubt(page):
    review(page, "氨消耗量")
    page.get_by_label("理由或备注").fill("新建的氨回收装置已经投运")
    press(page, "数据属实，解除疑点")
    expect(page.locator("#reviewed")).to_contain_text("新建的氨回收装置已经投运")


def edit_the_inventory(page):
    go_to(page, "生命周期")
    expect(climate(page)).to_have_text("1000")
    page.get_by_label("第 2 行 阶段").select_option(label="产品生产")
    page.get_by_label("第 2 行 名称").fill("电")
    page.get_by_label("第 2 行 数量").fill("6348")
    expect(page.get_by_label("第 2 行 数量")).to_have_attribute("aria-invalid", "true")  # it has no unit yet
    page.get_by_label("第 2 行 数量").fill("6348万kWh")
    page.get_by_label("第 2 行 数据来源").fill("电费单")
    expect(page.get_by_label("第 2 行 单位", exact=True)).to_have_value("万kWh")
    page.get_by_label("第 3 行 名称").fill("误填的一行")
    press(page, "删除第 3 行")
    expect(page.get_by_label("第 3 行 名称")).to_have_value("")
    page.get_by_label("内置的官方因子").check()
    press(page, "采用这些背景数据")
    expect(climate(page)).to_have_text("1058")  # with 100 kWh at 0.5777 kg each
    go_to(page, "报告信息")
    page.get_by_label("报告编号").fill("示例-001")
    expect(page.locator("#save-state")).to_have_attribute("data-state", "saved")


def search_for_the_case(page, url):
    page.goto(url)
    page.get_by_role("searchbox").fill("碱业")
    page.get_by_role("searchbox").press("Enter")
    expect(page.locator("main")).to_contain_text(APPLICANT)
    expect(page.locator("main")).not_to_contain_text("另一家碱厂")
    page.get_by_role("link", name=APPLICANT).click()


def find_everything_kept(page):
    expect(water(page)).to_have_value("3700000")
    expect(page.locator("#verdict .badge")).to_have_text("✓ 符合")
    expect(page.locator("#field-fresh_water")).to_contain_text("水表台账.pdf 第 2 页")
    go_to(page, "试算 1")
    expect(water(page)).to_have_value("5000000")
    go_to(page, "生命周期")
    expect(climate(page)).to_have_text("1058")
    go_to(page, "签发与记录")
    expect(page.locator("#revision-2")).to_contain_text("按水表重新抄录")


def read_it_on_a_narrow_screen(page):
    page.set_viewport_size(NARROW)
    for tab in ("证据与审核", "生命周期", "报告信息", "基期与选项", "签发与记录", "数据与结论"):
        page.locator(".tabs").get_by_role("link", name=tab).click()
        expect(page.locator(".tabs [aria-current]")).to_have_text(tab)
        assert page.locator("html").evaluate("html => html.scrollWidth") == NARROW["width"]
    right_edges = page.locator(".check .limit").evaluate_all(
        "all => all.map(each => each.getBoundingClientRect().right)"
    )
    assert max(right_edges) <= NARROW["width"]
    water(page).scroll_into_view_if_needed()
    expect(page.locator("#verdict")).to_be_in_viewport(ratio=1)


def sign_off(page, folder):
    go_to(page, "签发与记录")
    page.get_by_label("签发人").fill("审核员甲")
    press(page, "签发")
    expect(page.locator("#signed")).to_contain_text("审核员甲")
    report = docx.Document(downloaded(page, "签发的报告（Word）", folder))
    text = "".join(report.element.body.itertext())
    assert [each for each in ("示例-001", "1058", "水表台账.pdf", "新建的氨回收装置") if each not in text] == []
