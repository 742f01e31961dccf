"""What the network decides, and formulas on what is partly unknown. The standards are invented."""

from fractions import Fraction

import pytest

from tests.engine.invented import folder_of
from tests.support import codes, dossier, flat, judge, path_of, run, saved


def test_each_row_of_a_table_is_a_rule():
    text = flat(run("standards", "soda_ash", "--productions").stdout)
    for production in (
        "choice:route = combined_soda → case:water_per_tonne = 3 [Table 2]",
        "fact:fresh_water = given, fact:output = given → value:water_per_tonne = compute [A.1]",
        "case:water_per_tonne = 4, value:water_per_tonne, figures → check:water_per_tonne = judge against ≤ 8.5 m3/t",
        "check:water_per_tonne = fail → verdict = fail",
    ):
        assert production in text
    assert run("standards", "--productions").exit_code == 2


def test_two_routes_fire_different_rules():
    ammonia, natural = (
        flat(run("why", path_of(name), "--firings").stdout) for name in ("soda_ammonia", "soda_natural")
    )
    assert ("case:water_per_tonne = 1" in ammonia, "case:water_per_tonne = 4" in ammonia) == (True, False)
    assert ("case:water_per_tonne = 1" in natural, "case:water_per_tonne = 4" in natural) == (False, True)
    assert ("→ verdict = fail" in ammonia, "→ verdict = pass" in natural) == (True, True)


def test_the_firings_show_a_value_that_cannot_be_computed_as_unknown(tmp_path):
    firings = flat(run("why", saved(tmp_path, dossier("soda_ammonia", fresh_water=None)), "--firings").stdout)
    assert ("→ value:water_per_tonne = ?" in firings, "value:water_per_tonne = known" in firings) == (True, False)


ROWS = """
choice kind "类" "Kind"
  a "甲"
  b "乙"
  c "丙"
choice steps "工序" "Steps": one or more
  cut "切"
  coat "涂"
input size "厚" "Size": mm
indicator x "值" "X": kg
  measured
  when kind is a or (kind is b and size > 3 mm): <= 1 [1]
  when kind is c and steps has coat: <= 2 [2]
  when kind is c and not steps has coat: <= 2 [3]
  otherwise: <= 4 [4]
"""


@pytest.mark.parametrize(
    ("facts", "clause", "missing"),
    [
        ({"kind": "a"}, "1", ()),
        ({"kind": "b", "size": "3.1 mm"}, "1", ()),
        ({"kind": "b", "size": "3 mm"}, "4", ()),
        ({"kind": "b"}, "", ("size",)),
        ({"kind": "c", "steps": "cut, coat"}, "2", ()),
        ({"kind": "c", "steps": "cut"}, "3", ()),
        ({"size": "5 mm"}, "", ("kind",)),
    ],
)
def test_the_row_that_applies(facts, clause, missing, engine):
    folder = folder_of(ROWS)
    check = judge(folder, engine, x="0.5 kg", **facts).checks["x"]
    assert (check.clause, check.missing, check.status) == (clause, missing, "undetermined" if missing else "pass")


def test_a_condition_with_too_many_alternatives_for_rules(engine):
    flags = "".join(f'input {name}{n} "{name}{n}": yes/no\n' for name in "pq" for n in range(6))
    condition = " and ".join(f"(p{n} or q{n})" for n in range(6))
    folder = folder_of(f'{flags}indicator x "X": kg\n  measured\n  when {condition}: <= 1 [1]\n  otherwise: <= 3 [2]\n')
    all_p = {f"p{n}": "yes" for n in range(6)}
    assert judge(folder, engine, x="2 kg", **all_p).status == "fail"
    assert judge(folder, engine, x="2 kg", **{**all_p, "p5": "no", "q5": "no"}).status == "pass"
    assert judge(folder, engine, x="2 kg", **{**all_p, "p5": "no"}).missing == ("q5",)


def test_a_choice_with_more_options_than_a_ruleset_has_tests(engine):
    options = "".join(f'  o{n} "第{n}" "Option {n}"\n' for n in range(600))
    folder = folder_of(
        f'choice k "K"\n{options}indicator x "X": kg\n  measured\n  when k is o7: <= 1 [1]\n  otherwise: <= 3 [2]\n',
    )
    assert [judge(folder, engine, x="2 kg", k=option).status for option in ("o7", "o0", "o599")] == [
        "fail",
        "pass",
        "pass",
    ]


def test_two_wide_choices_in_one_row_must_both_match(engine):
    options = "".join(f'  o{n} "Option {n}"\n' for n in range(30))
    row = "when j is not o0 and k is not o0: <= 3 [1]\n  otherwise: <= 1 [2]"
    folder = folder_of(f'choice j "J"\n{options}choice k "K"\n{options}indicator x "X": kg\n  measured\n  {row}\n')
    pairs = [("o1", "o29"), ("o1", "o0"), ("o0", "o1")]
    assert [judge(folder, engine, x="2 kg", j=j, k=k).status for j, k in pairs] == ["pass", "fail", "fail"]


RANGE = 'input top "上" "Top": kg\nindicator x "值" "X": kg\n  measured\n  always: >= 2 kg and <= top [1]\n'


@pytest.mark.parametrize(
    ("facts", "status"),
    [
        ({"x": "3 kg"}, "undetermined"),
        ({"x": "1 kg"}, "fail"),
        ({"x": "3 kg", "top": "3 kg"}, "pass"),
        ({"x": "3 kg", "top": "2.9 kg"}, "fail"),
        ({"x": "<3 kg", "top": "3 kg"}, "undetermined"),
        ({"top": "3 kg"}, "undetermined"),
    ],
)
def test_a_range_passes_only_with_both_of_its_limits_known(facts, status, engine):
    folder = folder_of(RANGE)
    assert judge(folder, engine, **facts).status == status


LIST = """
list parts "部件" "Parts"
  mass "质量" "Mass": kg
  kept "计入" "Kept": yes/no
indicator x "值" "X": kg
  measured, may be negative
  value FORMULA
  always: <= 100 [1]
"""
PARTS = [{"mass": "2 kg", "kept": "no"}, {"mass": "3 kg", "kept": "yes"}, {"mass": "7 kg", "kept": "yes"}]


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("sum(mass over parts where kept)", 10),
        ("sum(mass over parts where mass > 9 kg)", 0),
        ("mean(mass over parts)", 4),
        ("min(mass over parts where kept)", 3),
        ("max(mass over parts where not kept)", 2),
        ("first(mass over parts where kept)", 3),
        ("-abs(1 kg - output)", -999),
        ("if output > 1 t then 1 kg else min(output, 8 kg, 9 kg)", 8),
    ],
)
def test_each_function(formula, value):
    folder = folder_of(LIST.replace("FORMULA", formula))
    assert judge(folder, output="1 t", parts=PARTS).checks["x"].value == Fraction(value)


def test_a_mean_of_no_records_is_unknown():
    folder = folder_of(LIST.replace("FORMULA", "mean(mass over parts where mass > 9 kg)"))
    assert codes(judge(folder, parts=PARTS).checks["x"].reasons) == ["no-records"]


def test_a_record_that_may_or_may_not_count_is_not_shown_as_counted():
    folder = folder_of(LIST.replace("FORMULA", "sum(mass over parts where kept)"))
    result = judge(folder, parts=[*PARTS, {"mass": "11 kg"}])
    assert (result.status, result.missing) == ("undetermined", ("parts",))
    assert "= (3 kg + 7 kg + ?) = ?" in flat(result.why("x"))


def test_many_rows_that_together_have_more_tests_than_a_ruleset(engine):
    options = "".join(f'  o{n} "Option {n}"\n' for n in range(26))
    rows = "".join(
        f'indicator x{n} "X{n}": t\n  value output\n  when k is o{n}: <= 1 [1]\n  otherwise: <= 3 [2]\n'
        for n in range(26)
    )
    result = judge(folder_of(f'choice k "K"\n{options}{rows}'), engine, output="2 t", k="o25")
    assert [check.status for check in result.checks.values()] == ["pass"] * 25 + ["fail"]


def test_a_ruleset_that_has_forgotten_its_runs_matches_again(monkeypatch):
    durable = pytest.importorskip("greenkb.engine.durable", exc_type=ImportError)
    monkeypatch.setattr(durable, "_MOST_REMEMBERED", 1)
    found = [judge(folder_of(ROWS), "durable", x="1.5 kg", kind=kind, size="1 mm").status for kind in "abab"]
    assert found == ["fail", "pass", "fail", "pass"]


def test_a_row_of_several_conditions_and_a_derived_yes_or_no_are_matched_by_the_network():
    body = (
        ROWS
        + 'derive big "Big": yes/no\n  value output > 1 t\nshall y "Y" [5]\n  when big: required\n  otherwise: not applicable\n'
    )
    text = flat(run("standards", "demo", "--productions", "--rules", folder_of(body)).stdout)
    assert "choice:kind = b, condition:1 = yes → case:x = 1 [1]" in text
    assert "condition:1 = test size > 3 mm" in text
    assert "condition:2 = yes, value:big → case:y = 1" in text


def test_each_engine_runs_its_own_agenda(monkeypatch):
    durable = pytest.importorskip("greenkb.engine.durable", exc_type=ImportError)
    runs, run_agenda = [], durable.DurableAgenda.run
    monkeypatch.setattr(durable.DurableAgenda, "run", lambda *both: runs.append(run_agenda(*both)))
    for engine, expected in (("portable", 0), ("durable", 1)):
        assert (judge(folder_of(ROWS), engine, x="1 kg", kind="a").status, len(runs)) == ("pass", expected)
