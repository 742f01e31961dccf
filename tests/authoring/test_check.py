"""Each code has an example in docs/rule-mistakes.md, which tests/test_docs.py runs. Here is the rest."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from greenkb.base.text import width
from tests.support import ROOT, changed_rules, examples, rules, run, saved

TAGS = "  attribute resource, stage production, concept water_intake\n"


def findings(path):
    return json.loads(run("check", path, "--format", "json").stdout)["findings"]


def test_the_bundled_rules_and_the_invented_standard_are_clean():
    for command in (["check"], ["fmt", "--check"]):
        assert (run(*command).exit_code, run(*command, ROOT / "examples").exit_code) == (0, 0)


def test_salt_as_printed_is_caught_even_with_its_reading(tmp_path):
    [found] = findings(changed_rules(tmp_path, "soda_ash", "<= 1.17 [", "<= 1.17 kg/t ["))
    assert (found["code"], "1.17 kg/t" in found["excerpt"], "1.30" in found["other"]["excerpt"]) == (
        "outlier",
        True,
        True,
    )


def test_the_caret_is_right_after_chinese_text(tmp_path):
    lines = run("check", rules(tmp_path, 'input salt "盐消耗量（折百）" "Salt": tone\n')).stdout.splitlines()
    assert lines[0].endswith("demo.gkb:4: error[unknown-unit]: Unknown unit 'tone'.")
    assert (width(lines[1]) - 4, lines[2].count("^")) == (lines[2].index("^"), 4)


def test_all_findings_at_once_and_none_twice(tmp_path):
    body = f"""inptu salt "盐" "Salt": t
input water "水" "Water"： m3
indicator a "甲" "A": t/t
{TAGS}  value salt / output [A.1]
  always: <= 1 m3 [1]
indicator b "乙" "B": m3/t
{TAGS}  value water / output [A.1]
  always: 6 [1]
"""
    found = findings(rules(tmp_path, body))
    assert [(each["line"], each["code"]) for each in found] == [
        (4, "syntax"),
        (5, "syntax"),
        (9, "dimension"),
        (13, "syntax"),
    ]
    assert [each["mend"] for each in found[:2]] == ["Did you mean 'input'?", "Type the plain : instead."]
    assert "__ANON" not in str(found)


@pytest.mark.parametrize(
    ("line", "mend"),
    [
        ("always: 25 [1]", "needs a direction"),
        ("always: 20-25 [1]", "as in 20 to 25"),
        ("always: I <= 1, II <= 2 [1]", "begin with `grade`"),
        ("when 1 t < output <= 2 t: <= 1 [1]", "two comparisons"),
        ("when route is wet or dry: <= 1 [1]", "route in (…, dry)"),
        ("always: <= 0.3 output [1]", "write * output"),
        ("always: <= sum(output) [1]", "over LIST"),
    ],
)
def test_common_slips_get_their_own_mend(tmp_path, line, mend):
    body = f'choice route "工艺" "Route"\n  wet "湿" "Wet"\n  dry "干" "Dry"\nindicator a "甲" "A": t\n{TAGS}  {line}\n'
    assert mend in findings(rules(tmp_path, body))[0]["mend"]


@pytest.mark.parametrize(
    ("cases", "code", "example"),
    [
        (["size < 3 mm", "size > 3 mm"], "gap", "size = 3 mm"),
        (["size <= 3 mm", "size >= 0.3 cm"], "overlap", "size = 3 mm"),
        (["size <= 2 mm", "size > 3 mm and f1", "size > 2 mm and not f1"], "gap", "size = 3 mm, f1 = yes"),
        (["size < other", "other < size"], "gap", "= 0"),
        ([" or ".join(f"f{n}" for n in range(40))], "gap", "f39 = no"),
        ([" and ".join(f"(f{n} or f{n + 1})" for n in range(0, 40, 2)), "not f0 and not f1"], "gap", "f0 = yes"),
    ],
)
def test_coverage_gives_a_concrete_example(tmp_path, cases, code, example):
    body = (
        "".join(f'input f{n} "开{n}" "F{n}": yes/no\n' for n in range(40))
        + 'input size "厚" "Size": mm\ninput other "另" "Other": mm\n'
    )
    body += f'indicator a "甲" "A": t/t\n{TAGS}' + "".join(f"  when {each}: <= 1 [1]\n" for each in cases)
    [found] = findings(rules(tmp_path, body))
    assert (found["code"], example in found["message"]) == (code, True)


@settings(max_examples=examples(100))
@given(
    st.lists(
        st.tuples(
            st.sampled_from(["<", "<=", "=", ">=", ">"]),
            st.integers(1, 3),
            st.sampled_from(["", " and flag", " or flag", " and not flag"]),
        ),
        min_size=1,
        max_size=3,
    )
)
def test_coverage_agrees_with_trying_every_case(tmp_path_factory, cases):
    conditions = [f"size {sign} {figure}{rest}" for sign, figure, rest in cases]
    body = (
        f'input size "厚" "Size": number\ninput flag "开" "Flag": yes/no\nindicator a "甲" "A": t/t\n{TAGS}'
        + "".join(f"  when {each}: <= 1 [1]\n" for each in conditions)
    )
    found = {each["code"] for each in findings(rules(tmp_path_factory.mktemp("rules"), body))}
    counts = {
        sum(eval(each.replace(" = ", " == "), {"size": half / 2, "flag": flag}) for each in conditions)
        for half in range(9)
        for flag in (True, False)
    }
    assert ("gap" in found, "overlap" in found) == (0 in counts, max(counts) > 1)


@pytest.mark.parametrize(
    "formula",
    ["output" + " + output" * 500, "abs(" * 400 + "output" + ")" * 400, "1e999999999 t", "output" + " " * 20_000],
)
def test_limits_on_a_formula(tmp_path, formula):
    assert "over-limit" in [
        each["code"] for each in findings(rules(tmp_path, f'derive a "甲" "A": t\n  value {formula} [1]\n'))
    ]


def test_files_that_use_each_other(tmp_path):
    saved(tmp_path, "use two\n", "one.gkb")
    saved(tmp_path, "use one\n", "two.gkb")
    rules(tmp_path, 'use one\nshall a "甲" "A" [1]\n')
    assert [each["message"] for each in findings(tmp_path)] == ["Files use each other in a circle: one → two → one."]


SOURCES = [
    (ROOT / path).read_text(encoding="utf-8")
    for path in ("examples/rules/wall_panel.gkb", "rules/soy_sauce.gkb", "rules/amino_acids.gkb")
]
WORD = re.compile(r'"[^"\n]*"|\[[^\]\n]*\]|[\w.]+|\n *|\S')


@given(st.sampled_from(SOURCES), st.data())
def test_no_damage_crashes_the_compiler(tmp_path_factory, text, data):
    for _ in range(data.draw(st.integers(1, 4))):
        words = list(WORD.finditer(text))
        old, new = (words[data.draw(st.integers(0, len(words) - 1))] for _ in range(2))
        text = text[: old.start()] + data.draw(st.sampled_from(["", new[0], new[0], "0", "-"])) + text[old.end() :]
    assert all(each["message"] for each in findings(saved(tmp_path_factory.mktemp("rules"), text, "damaged.gkb")))
