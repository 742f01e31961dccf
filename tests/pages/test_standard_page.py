import re

import pytest

from greenkb.base.text import width
from tests.support import STANDARDS, rules, run, table

SCRUTINISED = """
choice route "路线" "Route"
  wet "湿法" "Wet"
  dry "干法" "Dry"
input salt "盐" "Salt": t
  reckoned "干基" "dry basis"
indicator salt_use "盐耗" "Salt use": kg/t
  value salt / output [A.1]
  doubt beyond 20 times because "差别很大。" "Plants differ widely."
  plausible >= 1000
    when route is wet
    by mass balance because "产品出自盐。" "The product is made of salt."
  when route is wet: <= 2000 [1]
  when route is dry: <= 3000 [1]
relation enough_salt "盐量相称" "Salt is in proportion" [B.2]
  when route is dry
  doubt unless salt >= output / 2
  by the text because "见附录。" "The annex says so."
"""


@pytest.mark.parametrize("standard", STANDARDS)
def test_the_printed_table_has_every_limit_as_printed(standard):
    signs = {"<=": "≤ ", ">=": "≥ ", "=": "= ", "range": ""}
    markdown = run("standards", standard, "--format", "markdown").stdout
    for row in (each for each in table("printed_limits.csv") if each["standard"] == standard and each["figure"]):
        assert (
            f"| {signs[row['operator']]}{row['figure']}{'～' * bool(row['upper'])}{row['upper']} {row['unit']} |"
            in markdown
        )
    for lang in ("zh", "en"):
        assert max(map(width, run("standards", standard, "--lang", lang).stdout.splitlines())) <= 100


def test_one_variant():
    html = run("standards", "纯碱", "--set", "route=联碱法", "--format", "html", "--lang", "zh").stdout
    assert ("≤ 340 kg/t" in html, "≤ 3.5 kg/t" in html, "石灰石" in html) == (True, False, False)


def test_the_list_says_what_is_unsure():
    listing = run("standards").stdout
    assert all(each in listing for each in (*STANDARDS, "T/SSEA 0010—2018", "may be a draft"))


def test_ranges_relations_and_doubts_say_on_whose_word_they_hold(tmp_path):
    def page(*options):
        return run(
            "standards", "demo", "--format", "markdown", "--rules", rules(tmp_path, SCRUTINISED), *options
        ).stdout

    whole = page()
    assert "| Salt use | Route is Wet | ≥ 1000 kg/t | mass balance | The product is made of salt. |" in whole
    assert "| where Route is Dry: Salt ≥ Output ÷ 2 | a doubt | the text \\[B.2\\] | The annex says so. |" in whole
    assert "Salt use: a doubt from 20 times inside. Plants differ widely." in whole
    assert "Salt (dry basis)" in whole
    dry = page("--set", "route=dry")
    assert ("mass balance" in dry, "| Salt ≥ Output ÷ 2 |" in dry) == (False, True)


def test_the_period_and_the_factors_are_shown():
    page = run("standards", "cane_sugar", "--format", "markdown").stdout
    assert "where Item is not Electricity)" in page
    assert "Period: a year or a season" in page
    assert re.search(r"\| Raw coal \| 0.7143 kgce/kg \| [\d.]+～[\d.]+ kgce/kg \| our own judgement \|", page)
