"""Each shortcut that makes long tables and large standards quick must give what the long way gives."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from greenkb.assessment import recording
from greenkb.assessment.assess import Assessor, Refused
from greenkb.assessment.partial import assess_only
from greenkb.base.problems import Place
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.plain_cells import plain_given
from greenkb.dossier.values import Binder
from greenkb.dossier.written import Written
from greenkb.model.dependencies import dependencies
from greenkb.reading.tree import Raw, Scalar, from_data
from tests.strategies import dossiers
from tests.support import rules, run

CATALOG = Catalog()


def assessed(data):
    outcome = Assessor(CATALOG).outcome(Raw(from_data(data, Place("test")), "test"))
    assume(not isinstance(outcome, Refused))
    return outcome


@settings(max_examples=300)
@given(
    name=st.sampled_from(["output", "fresh_water", "wastewater", "so2", "cod_concentration", "packaging", "non_gmo"]),
    text=st.one_of(
        st.from_regex(r"[0-9]{1,4}(\.[0-9]{0,4})?", fullmatch=True),
        st.sampled_from(
            ["1.250", "1,250", "１２", "-1", "1e3", "<5", "", "/", "yes", "是", "GLASS", "☑是 □否", "1" * 41]
        ),
    ),
    in_title=st.sampled_from(["", "t", "万t", "m3", "t/a", "kg", "mg/L", "furlong"]),
    in_cell=st.sampled_from(["", "", "t", "mg/L"]),
    decimals=st.sampled_from(["point", "comma", "either"]),
)
def test_a_plain_cell_is_bound_as_any_other(name, text, in_title, in_cell, decimals):
    standard = CATALOG.get("soy_sauce")
    cell = Scalar(text, Place("test.csv", 2, cell="B2"), in_cell, decimals)
    quickly = plain_given(Written(cell, in_title), standard.variables[name], standard)
    binder = Binder(standard)
    if quickly is not None:
        assert (quickly, []) == (binder.fact(standard.variables[name], cell, in_title), binder.problems)


@given(dossiers())
def test_a_shared_check_result_is_that_of_the_dossier_itself(data):
    assessment = assessed(data)
    after_other_dossiers = recording.result_of(assessment)
    shared = dict(recording._shared_results)
    recording._shared_results.clear()
    assert recording.result_of(assessment) == after_other_dossiers
    recording._shared_results.update(shared)


@given(dossiers())
def test_a_check_on_its_own_is_judged_as_in_the_whole(data):
    whole = assessed(data)
    for check in whole.checks:
        (alone,) = assess_only(whole.dossier, [check.definition]).checks
        assert (alone.status, alone.amount, alone.limits) == (check.status, check.amount, check.limits)


@given(dossiers(), st.randoms())
def test_a_fact_moves_only_the_checks_that_it_is_said_to(data, chance):
    before = assessed(data)
    figures = [name for name, fact in before.dossier.facts.items() if len(fact.samples) == 1]
    assume(figures)
    name = chance.choice(figures)
    unit = before.standard.variables[name].unit.symbol
    after = assessed(data | {"facts": data["facts"] | {name: f"{chance.choice([0.01, 1, 100000])} {unit}"}})
    moved = {check.id for check in dependencies(before.standard).checks_moved_by(name, before.dossier.facts)}
    assert {old.id for old, new in zip(before.checks, after.checks, strict=True) if old.status != new.status} <= moved


def test_an_example_is_refused_for_a_faulty_fact_that_its_check_does_not_use(tmp_path):
    path = rules(
        tmp_path,
        """
        indicator lead "铅" "Lead": mg/kg
          always: <= 1
        example "例" "Example"
          given output = -5 t
          expect lead passes at 1, fails at 1.1
        """,
    )
    done = run("test", path)
    assert (done.exit_code, "Expectations met" not in done.stdout, "-5 t" in done.stdout) == (1, True, True)


def test_an_example_sees_a_contradiction_from_another_declared_value(tmp_path):
    path = rules(
        tmp_path,
        """
        input water "水" "Water": m3
        input strength "浓度" "Strength": kg/m3
        indicator water_rate "水率" "Water rate": m3/t
          value water / output
          always: no limit
        indicator load "负荷" "Load": kg/t
          value strength * water / output
          always: <= 5
        example "例" "Example"
          given water_rate = 10.0 m3/t, strength = 1.00 kg/m3, load = 2.0 kg/t
          expect load passes
        """,
    )
    assert "Expectations met: 0. Not met: 1." in run("test", path).stdout
