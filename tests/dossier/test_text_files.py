import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import (
    NAMES,
    check_of,
    dossier,
    examples,
    fact_rows,
    path_of,
    result_of,
    run,
    saved,
    saved_table,
    verdicts,
)

CLEAN = path_of("soda_ammonia").read_text(encoding="utf-8").replace("route: ammonia_soda", "route: 氨碱法")


@pytest.fixture(scope="module")
def clean():
    return verdicts(result_of(path_of("soda_ammonia")))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("suffix", ["yaml", "json"])
def test_encodings(tmp_path, clean, encoding, suffix):
    text = (
        CLEAN
        if suffix == "yaml"
        else json.dumps(dossier("soda_ammonia", route="氨碱法"), ensure_ascii=False, indent="\t")
    )
    (tmp_path / f"plant.{suffix}").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert verdicts(result_of(tmp_path / f"plant.{suffix}")) == clean


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (": ", "："),
        ("\n  ", "\n\t"),
        ("\n  ", "\n\u3000"),
        ("output: ", "output:"),
        ("output: ", "产品产量: "),
        ("output: 634800 t", "OUTPUT (万t): 63.48"),
        ("634800 t", "｛value：634,800 t，evidence：“台账，第4页”｝"),
        ("634800 t", "{value: 634,800, unit: t}"),
        ("  arsenic:", "  brine: -\n  arsenic:"),
    ],
)
def test_yaml_as_people_type_it(tmp_path, clean, old, new):
    assert verdicts(result_of(saved(tmp_path, CLEAN.replace(old, new)))) == clean


def test_a_bare_greater_than_and_quoted_text(tmp_path):
    text = (
        path_of("steel_rkef")
        .read_text()
        .replace("5.3 d", ">120 h")
        .replace("0.28 um", '{value: 0.28 um, evidence: "a：b, >1 # c"}')
    )
    record = result_of(saved(tmp_path, text))
    assert (record["status"], check_of(record, "rust_free_time")["interval"]) == ("pass", ">5")
    assert record["input"]["facts"]["roughness"]["evidence"] == "a：b, >1 # c"


def test_numbers_are_never_floats_and_the_id_defaults_to_the_files_name(tmp_path):
    text = '{"standard": "soda_ash", "facts": {"arsenic": {"value": 2.00000000000000000001, "unit": "mg/kg"}, "lca_report": false}}'
    record = result_of(saved(tmp_path, text, "north.json"))
    assert (record["dossier"], check_of(record, "arsenic")["status"], check_of(record, "lca_report")["status"]) == (
        "north",
        "fail",
        "fail",
    )


BOMB = "a: &a [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"{b}: &{b} [{f'*{a}, ' * 9}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.yaml", "", "no-dossier"),
        ("a.yaml", "just words", "not a dossier"),
        ("a.yaml", "facts: {}", "names no standard"),
        ("a.yaml", "standard: soda_ash\nfacts:\n  a: [1\n", "a.yaml:4"),
        ("a.yaml", "standard: soda_ash\nfact: {}", "Did you mean 'facts'"),
        ("a.yaml", "standard: !!python/object/apply:os.getcwd []", "names no standard"),
        ("a.yaml", BOMB, "aliases expanded"),
        ("a.yaml", "[" * 5000, "nesting"),
        ("a.yaml", "a: &a [*a]", "not defined"),
        ("a.yaml", "#" * 5_000_000, "4 MiB"),
        ("a.json", '{"standard": "soda_ash",\n"facts": {"salt": "1 t",\n"salt": "2 t"}}', "a.json:3: error[duplicate]"),
        ("a.json", '{"standard":\n', "a.json:2"),
        ("a.json", "[" * 100_000, "nesting"),
        ("a.xlsx", "PK\x03\x04 not really", "damaged"),
        ("a.csv", "a,b\n1,2", "fact, value, unit"),
        ("a.yaml", "\0\1\2\0\0\0", "encoding"),
    ],
    ids=lambda each: each[:20],
)
def test_bad_files_get_a_clear_refusal(tmp_path, name, content, expected):
    done = run("assess", saved(tmp_path, content, name))
    assert (done.exit_code, done.stdout) == (2, "")
    assert expected in done.stderr


@settings(max_examples=examples(150))
@given(st.sampled_from(NAMES), st.sampled_from(["yaml", "json", "csv"]), st.data())
def test_no_damage_crashes_a_reader(tmp_path_factory, name, suffix, data):
    folder = tmp_path_factory.mktemp("damaged")
    sound = {
        "yaml": path_of(name).read_text(),
        "json": json.dumps(dossier(name)),
        "csv": saved_table(folder, fact_rows(name)).read_text(),
    }[suffix]
    for _ in range(data.draw(st.integers(1, 3))):
        at, cut = data.draw(st.integers(0, len(sound))), data.draw(st.integers(0, 12))
        sound = (
            sound[:at]
            + data.draw(st.text("\n\t ,;:：\"'[]{}&*!|>-#%.0９\\\x85\u2028\ufeff", max_size=3))
            + sound[at + cut :]
        )
    done = run("assess", saved(folder, sound, f"damaged.{suffix}"), "--format", "json")
    assert json.loads(done.stdout)
    assert done.exit_code in (0, 1, 2, 3)
