"""What a draft makes of the layouts of tables. Every table here is invented."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from greenkb import Refusal
from greenkb.compiler.assembly import analyse
from greenkb.drafting.draft import draft_rules
from greenkb.language.parser import parse
from tests.drafting.documents import FORMATS, cases, drafted, todos

in_every_format = pytest.mark.parametrize("form", FORMATS)


@in_every_format
def test_merged_cells_sub_rows_and_a_continued_table(form):
    header = "一级指标 | 二级指标 | ← | 单位 | 指标方向 | 基准值 | 判定依据 | 所属阶段"
    draft = drafted(
        "表1 地砖评价指标要求",
        f"""{header}
        资源属性 | 单位产品取水量 | 干法 | L/m^2 | ≤ | 30 | 依据 A.1 计算 | 产品生产
        ↑ | ↑ | 湿法 | ↑ | ↑ | 45.0 | ↑ | ↑
        ↑ | 废瓷利用率^a | ← | % | ≥ | 90 | 提供检测报告 | ↑""",
        "续表1",
        f"""{header}
        产品属性 | 有害元素含量 | 铅 | mg/kg | < | 20 | GB/T 99001 或 GB/T 99002 | 产品使用
        ↑ | ↑ | 镉 | mg/kg | ≤ | 5 | 按 GB/T 99003 测定 | ↑
        ↑ | 浸出液pH | ← | — | | 6～9 | | ↑
        ↑ | 外观 | ← | — | | 符合 GB/T 99004 的规定 | | ↑
        a 不含抛光废渣。 | ← | ← | ← | ← | ← | ← | ←""",
        form=form,
    )
    assert cases(draft) == [
        "单位产品取水量 (L/m2) 干法: <= 30",
        "单位产品取水量 (L/m2) 湿法: <= 45.0",
        "废瓷利用率 (%): >= 90",
        "有害元素含量 铅 (mg/kg): < 20",
        "有害元素含量 镉 (mg/kg): <= 5",
        "浸出液pH (pH): 6 to 9",
        "外观：符合 GB/T 99004 的规定 (yes/no): required",
    ]
    assert draft.count("[Table 1]") == 7
    assert draft.count("attribute product, stage use") == 4
    assert 'method "GB/T 99001" or "GB/T 99002"' in draft
    assert 'attested against "GB/T 99004"' in draft
    assert "Footnote a is not applied: 不含抛光废渣。" in todos(draft)
    assert "Write the formula of '单位产品取水量' (A.1)" in todos(draft)
    lines = draft.split("\n")
    source = lines[next(index for index, line in enumerate(lines) if "<= 45.0" in line) - 1]
    assert source.startswith("  # ") and "湿法" in source and "45.0" in source


@in_every_format
def test_variants_as_columns(form):
    table = """项目 | 单位 | 基准值 | ← | ← | 检验方法
    ↑ | ↑ | 瓷质砖 | 炻质砖 | 陶质砖 | ↑
    烧成能耗 ≤ | kgce/m2 | 7.0 | 4.6 | 4.5 |
    吸水率 | % | ≤0.5 | 0.5～10 | — | """
    assert cases(drafted(table, form=form)) == [
        "烧成能耗 (kgce/m2) 瓷质砖: <= 7.0",
        "烧成能耗 (kgce/m2) 炻质砖: <= 4.6",
        "烧成能耗 (kgce/m2) 陶质砖: <= 4.5",
        "吸水率 (%) 瓷质砖: <= 0.5",
        "吸水率 (%) 炻质砖: 0.5 to 10",
        "吸水率 (%) 陶质砖: not applicable",
    ]


@pytest.mark.parametrize(("form", "second"), [("docx", "<= 3"), ("xlsx", "<= 3"), ("txt", "no limit")])
def test_a_limit_across_columns_is_shared_only_where_the_file_shows_the_merge(form, second):
    draft = drafted("项目 | 单位 | 甲型 | 乙型\n色差 | % | ≤3 | ←", form=form)
    assert cases(draft) == ["色差 (%) 甲型: <= 3", f"色差 (%) 乙型: {second}"]


@in_every_format
def test_variants_as_tables(form):
    header = "一级指标 | 二级指标 | 单位 | 基准值"
    draft = drafted(
        "表1 辊道窑评价指标",
        f"{header}\n能源属性 | 电耗 | kWh/t | ≤80\n环境属性 | 粉尘 | mg/m³ | ≤20",
        "表2 隧道窑评价指标",
        f"{header}\n能源属性 | 电耗 | kWh/t | ≤95",
        "表3 包装评价指标",
        f"{header}\n资源属性 | 纸箱回收率 | % | ≥60",
        "表B.1 数据收集表",
        "项目 | 单位 | 数量 | 数据来源\n黏土 | t | 12 | 台账",
        form=form,
    )
    assert cases(draft) == [
        "电耗 (kWh/t) 辊道窑: <= 80",
        "电耗 (kWh/t) 隧道窑: <= 95",
        "粉尘 (mg/m3) 辊道窑: <= 20",
        "粉尘 (mg/m3) 隧道窑: not applicable",
        "纸箱回收率 (%): >= 60",
    ]
    assert "<= 95 [Table 2]" in draft
    assert "Confirm that a plant is just one of '辊道窑 / 隧道窑'" in todos(draft)


@in_every_format
def test_grades_as_columns(form):
    table = """序号 | 一级指标 | 二级指标 | 单位 | Ⅰ级基准值 | Ⅱ级基准值 | Ⅲ级基准值
    1 | 能源属性 | 电耗 | kWh/m2 | ≤5 | ≤10 | ≤25
    2 | ↑ | 余热利用率 ≥ | % | — | 55 | 45"""
    draft = drafted(table, form=form)
    assert cases(draft) == [
        "电耗 (kWh/m2): grade I <= 5, II <= 10, III <= 25",
        "余热利用率 (%): grade II >= 55, III >= 45",
    ]
    assert "does not say which grade is required" in todos(draft)


def test_grades_of_each_variant():
    table = """项目 | 单位 | 限值（≤） | ← | ← | ←
    ↑ | ↑ | 甲型 | ← | 乙型 | ←
    ↑ | ↑ | 先进值 | 限定值 | 先进值 | 限定值
    电耗 | kWh/t | 1 | 2 | 3 | 4"""
    assert cases(drafted(table)) == [
        "电耗 (kWh/t) 甲型: grade xian_jin_zhi <= 1, xian_ding_zhi <= 2",
        "电耗 (kWh/t) 乙型: grade xian_jin_zhi <= 3, xian_ding_zhi <= 4",
    ]


@pytest.mark.parametrize(
    "table",
    [
        "项目 | 单位 | 基准值（≤）\n铅 | mg/kg | 5",
        "项目 | 单位 | 最高限量\n铅 | mg/kg | 5",
        "项目 | 方向 | 单位 | 指标\n铅 | 不大于 | mg/kg | 5",
        "项目 | 指标 | 单位\n铅 | ≤5 | mg/kg",
        "项目 | 单位 | 基准值 | ←\n铅 | mg/kg | ≤ | 5",
        "项目 | 单位 | 基准值\n铅 | ≤mg/kg | 5",
        "项目 | 限值/(mg/kg)\n铅 | 不应超过 5",
        "项目 | 指标\n铅/(mg/kg) ≤ | 5",
        "项目 | 指标\n铅，mg/kg　≤ | ５",
        "项目 | 要求\n铅 | ≤5 mg/kg",
        "项目 | 单位 | 要求\n铅 | mg·kg⁻¹ | $\\leq 5$",
        "项目 | 单位 | 要求\n铅 | mg/kg | 5及以下",
        "项目 | 单位 | 要求\n铅① | mg/kg | ≤5²⁾",
        "基准值 | 单位 | 二级指标 | 一级指标\n≤5 | mg/kg | 铅 | 产品属性",
        "Indicator | Unit | Limit\n铅 | mg/kg | <= 5",
    ],
)
def test_the_direction_and_the_unit_in_any_place(table):
    assert cases(drafted(table)) == ["铅 (mg/kg): <= 5"]


def test_a_unit_above_the_table():
    assert cases(drafted("表2 限量", "单位为毫克每千克", "项目 | 限量\n铅 | ≤5")) == ["铅 (mg/kg): <= 5"]


def limit_in(cell, unit="mg/kg"):
    return drafted(f"项目 | 单位 | 基准值\n杂质量 | {unit} | {cell}")


@pytest.mark.parametrize(
    ("cell", "limit"),
    [
        ("≤1 800", "<= 1800"),
        ("≤1,800", "<= 1800"),
        ("≤0.000 5", "<= 0.0005"),
        ("≤1.5×10³", "<= 1.5e3"),
        ("≥-2", ">= -2"),
        ("6-9", "6 to 9"),
        ("5.0±0.5", "4.5 to 5.5"),
        ("＞6且≤9", "> 6 and <= 9"),
        ("6<x≤9", "> 6 and <= 9"),
        ("小于等于5", "<= 5"),
        ("≤5^b", "<= 5"),
    ],
)
def test_figures_as_they_are_printed(cell, limit):
    assert cases(limit_in(cell)) == [f"杂质量 (mg/kg): {limit}"]


@pytest.mark.parametrize(
    "cell",
    [
        "5",
        "5以下",
        "≤10³",
        "≤5万",
        "≤5 g/kg",
        "≤0.5+0.3n",
        "≤5/8",
        "≤5 8",
        "≤5（8）",
        "≤5，≤8",
        "≤0,5",
        "9～6",
        "1～5×10³",
        "厚度>5mm时，≤3",
        "厚度>5mm，≤3",
        "≤3或≥8",
        "不宜大于5",
        "≤国家限值的80%",
        "比基准低于5",
        "2×≤5",
    ],
)
def test_a_cell_that_is_not_plain_gives_a_to_do_and_no_limit(cell):
    draft = limit_in(cell)
    assert {case.rpartition(": ")[2] for case in cases(draft)} <= {"no limit", "required"}
    assert "杂质量" in todos(draft).replace("label of '杂质量", "").replace("Give '杂质量", "")


def test_directions_that_disagree_give_no_limit():
    draft = drafted("项目 | 单位 | 基准值（≤）\n回收率 | % | ≥60")
    assert cases(draft) == ["回收率 (%): no limit"]
    assert "disagrees with the direction" in todos(draft)


def test_an_empty_cell_takes_nothing_from_another_indicator():
    draft = drafted("项目 | 单位 | 方向 | 基准值\n铅 | mg/kg | ≤ | 5\n白度 | % | | 80\n硬度 | | ≥ | 6")
    assert cases(draft) == ["铅 (mg/kg): <= 5", "白度 (%): no limit", "硬度 (number): no limit"]


def test_not_detected():
    assert cases(limit_in("不得检出")) == ["杂质量 (mg/kg): not detected"]
    assert cases(limit_in("未检出（检出限 5 mg/kg）")) == ["杂质量 (mg/kg): not detected, detection limit <= 5 mg/kg"]
    assert cases(limit_in("不应检出", unit="—")) == ["杂质量：不应检出 (yes/no): required"]


def test_temperature_noise_and_pressure():
    draft = drafted("项目 | 单位 | 限值\n闪点 | ℃ | ≥60℃\n噪声 | dB（A） | ≤55\n强度 | MPa | ≥30")
    assert cases(draft) == ["闪点 (°C): >= 60", "噪声 (dB(A)): <= 55", "强度 (MPa): >= 30"]
    assert "\nunit " not in draft
    assert cases(drafted("项目 | 限值\n噪声/dB(A) | ≤55\npH | 6～9")) == ["噪声 (dB(A)): <= 55", "pH (pH): 6 to 9"]


def test_several_limits_in_one_cell():
    assert cases(limit_in("铅、镉含量均不大于5；汞含量≤0.1")) == [
        "杂质量 铅含量 (mg/kg): <= 5",
        "杂质量 镉含量 (mg/kg): <= 5",
        "杂质量 汞含量 (mg/kg): <= 0.1",
    ]
    assert cases(limit_in("室内用≤5 室外用≤8")) == ["杂质量 (mg/kg) 室内用: <= 5", "杂质量 (mg/kg) 室外用: <= 8"]


@pytest.mark.parametrize("names", [("酚类", "石油类"), ("铅", "其他"), ("压型工序", "烧成工序"), ("甲苯", "二甲苯")])
def test_items_of_a_group_all_bind(names):
    draft = drafted("项目 | ← | 单位 | 基准值\n污染物排放量 | {} | g/t | ≤1\n↑ | {} | g/t | ≤2".format(*names))
    assert cases(draft) == [f"污染物排放量 {names[0]} (g/t): <= 1", f"污染物排放量 {names[1]} (g/t): <= 2"]


def test_a_column_of_variants():
    table = "产品类型 | 项目 | 单位 | 限值\n墙砖 | 电耗 | kWh/t | ≤1\n↑ | 水耗 | m3/t | ≤2\n地砖 | 电耗 | kWh/t | ≤3"
    draft = drafted(table)
    assert cases(draft)[:3] == ["电耗 (kWh/t) 墙砖: <= 1", "电耗 (kWh/t) 地砖: <= 3", "水耗 (m3/t) 墙砖: <= 2"]
    assert "'水耗' has no limit for the other variants" in todos(draft)


def test_units_of_the_standard_s_own_and_of_standard_coal():
    draft = drafted("项目 | 单位 | 限值\n菌落 | CFU/g | ≤100\n色度 | 度 | ≤15\n能耗（折标煤） | kg/万块 | ≤9")
    assert cases(draft) == ["菌落 (CFU/g): <= 100", "色度 (度): <= 15", "能耗(折标煤) (kgce/万块): <= 9"]
    assert [line.split()[1] for line in draft.split("\n") if line.startswith("unit ")] == ["CFU", "度", "块"]


def test_rows_that_have_slipped_sideways():
    table = """一级指标 | 二级指标 | | 单位 | 基准值 | 判定依据
    资源属性 | 黏土消耗 | | t/t | ≤1.2 |
    釉料消耗 | kg/t | ≤40 | | 提供证明材料
    | 水资源 | 取水量 | 干法 | m ³ /t | ≤2 |
    | | | 湿法 | m ³ /t | ≤3"""
    assert cases(drafted(table)) == [
        "黏土消耗 (t/t): <= 1.2",
        "釉料消耗 (kg/t): <= 40",
        "水资源 取水量 (m3/t) 干法: <= 2",
        "水资源 取水量 (m3/t) 湿法: <= 3",
    ]


@pytest.mark.parametrize("row", ["镉 | ≤4 | ≤5", "产品属性 | 镉 | 砖 | ≤4 | ≤5"])
def test_a_slipped_row_with_no_unit_to_go_by_is_not_read(row):
    draft = drafted(f"一级指标 | 二级指标 | 甲型/% | 乙型/%\n产品属性 | 铅 | ≤1 | ≤2\n{row}")
    assert cases(draft) == ["铅 (%) 甲型: <= 1", "铅 (%) 乙型: <= 2"]
    assert "(line 3) was not understood" in todos(draft)


@pytest.mark.parametrize(
    "text",
    [
        "表1 指标\n\t二级指标\n\t单位\n\t基准值\n\n\t电耗  ≤\n\tkWh/t\n\n\t80\n\n\t白度\n\t%\n\t70～\n90\n\n结束",
        "表1 指标\n二级指标 单位 基准值 判定依据\n电耗 ≤ kWh/t 80 按照 HJ 57\n计算\n7\n白度 %\n70～\n\n90\n5 方法",
        '二级指标\t单位\t基准值\n"电\n耗"\tkWh/t\t≤80\n12\nGB/T 99000—2030\n白度\t%\t70~90',
        "表1 指标\n\n<table><tr><td>项目</td><td>单位</td><td>要求</td></tr><tr><td>电耗</td><td>kWh/t</td>\n"
        "<td>≤80</td></tr><tr><td>白度</td><td>%</td><td>70~90</td></tr></table>",
    ],
    ids=["a line for each cell", "spaces", "quotes and a page break", "HTML in Markdown"],
)
def test_the_ways_of_extracted_text(text):
    assert cases(draft_rules(text.encode("gb18030"), "tile.txt")) == ["电耗 (kWh/t): <= 80", "白度 (%): 70 to 90"]


def test_what_is_not_understood_is_never_dropped():
    draft = drafted(
        "表1 评价指标",
        "项目 | 单位 | Ⅰ级 | Ⅱ级 | 备注\n电耗 | kWh/t | ≤9 | ≤5 |\n水耗 | m3/t | ≤1 | ≤2 | 仅限新建",
        "注：按年计。",
        "表2 其他要求",
        "甲 | 乙\n≤3 | ≤4",
    )
    assert cases(draft) == ["水耗 (m3/t): grade I <= 1, II <= 2"]
    for expected in ("do not compile as printed", "仅限新建", "按年计", "its header was not understood"):
        assert expected in todos(draft)


WORDS = [
    "",
    "—",
    "铅",
    "干法",
    "湿法",
    "其他",
    "资源属性",
    "%",
    "kg/t",
    "块",
    "≤",
    "5",
    "≤5",
    "≥200",
    "6~9",
    "不得检出",
]
WORDS += ["符合 GB 1", "甲型≤1 乙型≤2", "^a", '"', "\\", "#", "[", "(", "{0}", "todo", "单位", "Ⅰ级", "\x0b", "\u2028"]
HEADERS = ["项目|单位|基准值", "一级指标|二级指标||单位|方向|指标|判定依据", "项目|单位|Ⅰ级|Ⅱ级", "项目|权重|甲型|乙型"]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.sampled_from(HEADERS), st.lists(st.lists(st.sampled_from(WORDS), min_size=2, max_size=7), max_size=6))
def test_any_draft_compiles_and_has_a_to_do(header, rows):
    text = "\n".join("\t".join(row) for row in [header.split("|"), *rows])
    try:
        draft = draft_rules(text.encode(), "tile.txt")
    except Refusal as refusal:
        assert [problem.code for problem in refusal.problems] == ["no-indicator-table"]
        return
    standard, errors = analyse(parse(draft, "tile.gkb"))
    assert not errors
    assert standard.todos
