import re

import pytest
from hypothesis import assume, given

import greenkb
from greenkb.base.text import width
from tests.strategies import dossiers
from tests.support import NAMES, assess, check_of, dossier, flat, path_of, result_of, run, saved


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("lang", ["zh", "en"])
def test_tables_and_proofs_fit_a_screen(name, lang):
    table = run("assess", path_of(name), "--lang", lang, "--base", path_of(name)).stdout
    assert max(map(width, table.splitlines())) <= 100
    assert "…" not in table
    result = assess(name)
    for check in result.checks:
        lines = result.why(check, lang).splitlines()
        assert len(lines) <= 40
        assert max(map(width, lines)) <= 100


def test_failures_come_first():
    rows = [line for line in run("assess", path_of("amino_lysine")).stdout.splitlines() if line[:1] in ("✓", "✗")]
    assert flat(rows[0]) == "✗ fail cod_per_tonne 18.9 kg/t must be ≤ 18 Table 2"


def test_a_failure_in_the_standards_terms(tmp_path):
    path = saved(tmp_path, dossier("soda_ammonia", fresh_water={"value": "406.272万m³", "evidence": "meter ledger"}))
    text = flat(run("why", path).stdout)
    for expected in (
        "6.4 m3/t against ≤ 6 m3/t [Table 1]: 0.4 m3/t over",
        "Fresh water ÷ Output [A.1] = 4,062,720 m3 ÷ 634,800 t = 6.4 m3/t",
        "→ Process route is Ammonia-soda and Salt dissolving is Seawater",
        "Non-seawater: ≤ 13 m3/t [Table 1] (here: Seawater)",
        "406.272万m³",
        "plant.yaml:10; evidence: meter ledger",
        "at most 380.88 万m3: 25.392 万m3 less",
    ):
        assert expected in text
    assert "✓" not in text
    assert "新鲜水量至多" in run("why", path, "新鲜水消耗", "--lang", "zh").stdout


def test_a_pass_an_undetermined_and_a_not_applicable():
    result = assess("soda_combined", ammonia=None)
    assert "Printed: 1.17 kg/t. Applied: 1.17 t/t." in flat(result.why("salt_per_tonne"))
    assert "Missing: ammonia." in result.why("ammonia_per_tonne")
    assert "→ Process route is Combined-soda: not applicable" in result.why("limestone_per_tonne")
    assert result.why().endswith("Still needed: ammonia\n")
    assert "1.17 kg/t" not in assess("soda_ammonia").why("salt_per_tonne")
    assert "Did you mean 'arsenic'" in run("why", path_of("soda_ammonia"), "arsnic").stderr


@pytest.mark.parametrize(
    ("name", "changes", "check", "expected"),
    [
        ("soda_ammonia", {}, "water_per_tonne", "fresh water at most 3,808,800 m3: 253,920 m3 less"),
        # 18 kg/t × 40,050 t ÷ 392,500 m3 is 1836.68789… mg/L, which must round down.
        ("amino_lysine", {}, "cod_per_tonne", "at most 1836.6878 mg/L"),
        ("amino_lysine", {"chlorine_content": "25 %"}, "chlorine_content", "at most 19.6 %"),
        (
            "soda_ammonia",
            {"residue_disposed": "100000 t"},
            "residue_disposal_rate",
            "at least 139,700 t: 39,700 t more",
        ),
        (
            "steel_rkef",
            {"converter_recovered": "0 kgce"},
            "converter_energy_per_tonne",
            "recovered at least 2,918,400 kgce",
        ),
        ("soy_glass", {"cooling_water_total": "3000000 m3"}, "cooling_water_reuse_rate", "at least 2,550,000 m3"),
        ("soda_natural", {"brine": "5700000 m3"}, "brine_per_tonne", "brine used at most 5,481,000 m3"),
    ],
)
def test_what_would_pass(name, changes, check, expected):
    assert expected in flat(assess(name, **changes).why(check))


@given(dossiers())
def test_every_remedy_for_fresh_water_passes_when_tried(data):
    try:
        result = greenkb.assess(data)
    except greenkb.Refusal:
        assume(False)
    for check in (each for each in result.checks.values() if each.status == "fail"):
        for figure in re.findall(r"• fresh water at (?:least|most) ([\d,.]+ m3)", result.why(check.id)):
            assert (
                greenkb.assess(data | {"facts": data["facts"] | {"fresh_water": figure}}).checks[check.id].status
                == "pass"
            )


def test_a_what_if_keeps_the_method(tmp_path):
    path = saved(tmp_path, dossier("soda_combined", arsenic={"value": "1 mg/kg", "method": "ICP"}))
    assert run("assess", path, "--set", "arsenic=1.4 mg/kg").exit_code == 3


def test_a_what_if():
    assert [
        run("why", path_of("soda_ammonia"), "--set", f"fresh_water={each} m3").exit_code
        for each in ("3,808,800", "3808801")
    ] == [0, 1]
    assert run("assess", path_of("soda_ammonia"), "--set", "fresh_water=").exit_code == 3
    assert "--set: error[no-unit]" in run("assess", path_of("soda_ammonia"), "--set", "fresh_water=5").stderr


def test_the_base_period_is_judged_by_each_limits_direction(tmp_path):
    changes = {
        "fresh_water": "520000 m3",
        "condensate_reused": "120000 t",
        "chlorine_content": "19.5 %",
        "iron": None,
        "corn_meets_gb1353": "no",
    }
    base = saved(tmp_path, dossier("amino_lysine", **changes))
    record = result_of(path_of("amino_lysine"), "--base", base)
    expected = {
        "water_per_tonne": "better",
        "condensate_reuse_rate": "worse",
        "chlorine_content": "within_range",
        "iron": "unknown",
        "sulfate": "unchanged",
        "corn_meets_gb1353": "better",
    }
    assert {name: check_of(record, name)["base"]["trend"] for name in expected} == expected
    assert run("assess", path_of("soda_ammonia"), "--base", base).exit_code == 2
