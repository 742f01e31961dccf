"""Valid YAML is read as it is, and mistyped punctuation is mended without touching any text."""

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from greenkb.reading.tree import to_data
from greenkb.reading.yaml_reader import read_yaml
from tests.support import examples, path_of, result_of, saved, verdicts

PIECES = [
    "附件：",
    "第4页",
    "，",
    "、",
    "“",
    "”",
    "【",
    "】",
    "｛",
    ">1",
    "1,234",
    "\ue000",
    "\u3000",
    " ",
    "\n",
    "a:b",
    "-",
    "'",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=8).map(lambda pieces: f"见{''.join(pieces)}。")


def data_of(text):
    return to_data(read_yaml(text, "a.yaml")[0])


@settings(max_examples=examples(200))
@given(TEXTS, st.sampled_from([None, '"', "'", "|", ">"]), st.booleans(), st.sampled_from([12, 80]))
def test_valid_yaml_is_never_altered(text, style, is_flow, width):
    data = {"applicant": text, "facts": {"output": {"value": "5 t", "evidence": text}}, "report": {"about": text}}
    written = yaml.safe_dump(data, default_style=style, default_flow_style=is_flow, width=width, allow_unicode=True)
    assert data_of(written) == data


@settings(max_examples=examples(200))
@given(TEXTS, st.sampled_from([None, '"', "'", "|", ">"]), st.sampled_from([12, 80]))
def test_mending_one_line_alters_no_text_elsewhere(text, style, width):
    data = {"facts": {"output": {"evidence": text}}}
    written = yaml.safe_dump(data, default_style=style, width=width, allow_unicode=True)
    assert data_of(f"{written}period：2025\ntime: >120 h\n") == {**data, "period": "2025", "time": ">120 h"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a：1\nb：2", {"a": "1", "b": "2"}),
        ("facts:\n  a：1 t", {"facts": {"a": "1 t"}}),
        ("facts:\n  a:1 t\n  b:2 t", {"facts": {"a": "1 t", "b": "2 t"}}),
        ("facts:\n\u3000a: 1", {"facts": {"a": "1"}}),
        ("a: >5", {"a": ">5"}),
        ("a: >=120 h  # least", {"a": ">=120 h"}),
        ("a: [>120 h, 130 h]", {"a": [">120 h", "130 h"]}),
        ("a:\n- >120 h\n- 130 h", {"a": [">120 h", "130 h"]}),
        ("a: [0.41 %，0.43 %]", {"a": ["0.41 %", "0.43 %"]}),
        ("a: “634800 t”", {"a": "634800 t"}),
        ("a: {value: 6,400 t}", {"a": {"value": "6,400 t"}}),
        ("a: {evidence: “ledger, p. 4”}", {"a": {"evidence": "ledger, p. 4"}}),
        ("a: {value：5 t}", {"a": {"value": "5 t"}}),
        ("a：{value: 5 t}", {"a": {"value": "5 t"}}),
        ("a: {item: 煤，amount：5 t}", {"a": {"item": "煤", "amount": "5 t"}}),
        ("a: {value: 6,400 t,\n    unit: t}", {"a": {"value": "6,400 t", "unit": "t"}}),
        ("a:\n  - item：煤\n  - ｛item：电｝", {"a": [{"item": "煤"}, {"item": "电"}]}),
        ("a:\n  - item：煤\n    amount：5 t", {"a": [{"item": "煤", "amount": "5 t"}]}),
        ("report:\n  author：某", {"report": {"author": "某"}}),
    ],
)
def test_what_people_type_is_mended(text, expected):
    assert data_of(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "evidence: 【附件3】",
        "evidence: “台账”",
        "evidence:\n  附件：第4页",
        "name: 瓶：500 mL",
        "source: https://example.org/a",
        "a: 【0.41 %、0.43 %】",
        "a: >2\n  indented",
        "<<: [{a: x}, {a: y, b: z}]\nc: w",
        "<<: {a: x, b: y}\na: z",
        '"<<": {a: x}',
    ],
)
def test_what_only_looks_mistyped_is_left_alone(text):
    expected = yaml.safe_load(text)
    assert data_of(text) == expected


@pytest.mark.parametrize("brackets", ["【】", "［］"])
def test_choices_in_wide_brackets(tmp_path, brackets):
    text = path_of("steel_rkef").read_text(encoding="utf-8").translate(str.maketrans("[]", brackets))
    assert verdicts(result_of(saved(tmp_path, text))) == verdicts(result_of(path_of("steel_rkef")))
