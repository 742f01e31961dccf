import pytest

from greenkb.base.text import width
from tests.support import STANDARDS, run, table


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
