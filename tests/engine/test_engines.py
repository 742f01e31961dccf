import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import greenkb
from greenkb.engine.program import available_engines
from tests.strategies import dossiers
from tests.support import assess, codes, judge, path_of, rules

both = pytest.mark.skipif(len(available_engines()) < 2, reason="durable-rules does not run on this Python")


def attempt(data, **options):
    try:
        return greenkb.assess(data, **options)
    except greenkb.Refusal:
        assume(False)


@both
@given(dossiers(), st.booleans())
def test_both_engines_give_the_same_verdicts_and_proofs(data, strict):
    durable, portable = (attempt(data, engine=each, strict=strict) for each in ("durable", "portable"))
    assert {**durable.to_json(), "engine": "portable"} == portable.to_json()
    assert durable.why() == portable.why()


@given(dossiers(), st.data())
def test_forgetting_a_fact_never_changes_a_verdict_but_to_undetermined(data, draw):
    before = attempt(data)
    del data["facts"][draw.draw(st.sampled_from(sorted(data["facts"])))]
    for name, check in greenkb.assess(data).checks.items():
        assert check.status in ("undetermined", before.checks[name].status)


@given(dossiers())
def test_a_proof_rests_only_on_earlier_conclusions(data):
    seen = set()
    for key, step in attempt(data).to_json()["proof"].items():
        assert set(step.get("premises", ())) <= seen
        seen.add(key)
    assert "verdict" in seen


def test_arithmetic_is_exact_where_floats_are_not(engine):
    result = assess("soda_ammonia", engine, output="0.1 t", limestone="0.12 t", ammonia="0.35 kg", fresh_water="0.6 m3")
    assert [result.checks[each].margin for each in ("limestone_per_tonne", "ammonia_per_tonne", "water_per_tonne")] == [
        0,
        0,
        0,
    ]


def test_a_standard_of_a_thousand_indicators(tmp_path, engine):
    body = 'input flag "开" "Flag": yes/no\n'
    body += "".join(f'input x{n} "甲{n}" "X{n}": t\n' for n in range(20))
    body += f'derive all "和" "All": t\n  value {" + ".join(f"x{n}" for n in range(20))}\n'
    for n in range(1000):
        body += f'indicator i{n} "指标{n}" "I{n}": t/t\n  value all / output\n  when flag: <= {n} [T]\n  otherwise: not applicable [T]\n'
    rules(tmp_path, body)
    result = judge(tmp_path, engine, flag="yes", output="1 t", **{f"x{n}": "25 t" for n in range(20)})
    assert [check.status for check in result.checks.values()] == ["fail"] * 500 + ["pass"] * 500


def test_a_chain_longer_than_a_ruleset_and_a_join_wider_than_a_rule(tmp_path, engine):
    body = 'derive d0 "零" "D0": t\n  value output\n'
    body += "".join(f'derive d{n + 1} "量{n}" "D{n + 1}": t\n  value d{n} + output\n' for n in range(300))
    body += "".join(f'indicator i{n} "指标{n}" "I{n}": t\n  value d{n}\n  always: = {n + 1}\n' for n in range(301))
    rules(tmp_path, body)
    assert judge(tmp_path, engine, output="1 t").status == "pass"


def test_more_runs_than_live_states_leave_no_thread(engine):
    threads = threading.active_count()
    assert {greenkb.assess({"standard": "soda_ash"}, engine=engine).status for _ in range(1100)} == {"undetermined"}
    assert threading.active_count() == threads


def test_threads_each_get_their_own_answer(engine):
    def water(n):
        return assess("soda_combined", engine, fresh_water=f"{n} m3").checks["water_per_tonne"].value

    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(water, range(60))) == [Fraction(n, 574200) for n in range(60)]


def test_an_error_in_an_action_is_raised_and_the_engine_goes_on(tmp_path, engine):
    squares = "".join(f'derive d{n + 1} "方{n}" "D{n}": number\n  value d{n} * d{n}\n' for n in range(30))
    rules(
        tmp_path, f'input d0 "数" "D": number\n{squares}indicator top "顶" "Top": number\n  value d30\n  always: <= 1\n'
    )
    with pytest.raises(greenkb.Refusal) as raised:
        judge(tmp_path, engine, d0="3")
    assert codes(raised.value) == ["over-limit"]
    assert judge(tmp_path, engine, d0="1").status == "pass"


def test_without_durable_rules_the_portable_agenda_runs():
    def command(*options):
        script = "import sys; sys.modules['durable_rules_engine'] = None; from greenkb.commands import main; main()"
        return subprocess.run(
            [sys.executable, "-c", script, "assess", path_of("soda_combined"), *options], capture_output=True, text=True
        )

    assert '"engine": "portable"' in command("--format", "json").stdout
    asked = command("--engine", "durable")
    assert (asked.returncode, "Use portable" in asked.stderr) == (2, True)
