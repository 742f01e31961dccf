"""Remedies offer only what a plant would change. All figures are invented."""

import re

import pytest

import greenkb
from tests.support import assess, changed_rules, dossier, judge, rules, run


def remedies(result, check):
    _, _, section = " ".join(result.why(check).split()).partition("To pass")
    return [each.strip() for each in section.split("•")[1:]]


def test_more_output_is_no_way_to_save_water():
    assert remedies(assess("soda_ammonia"), "water_per_tonne") == ["fresh water at most 3,808,800 m3: 253,920 m3 less"]


def test_dilution_is_no_way_to_cut_dust():
    (only,) = remedies(assess("soda_ammonia", dust_rate="9000000 mg/h"), "dust_concentration")
    assert only.startswith("dust emission rate at most")


@pytest.mark.parametrize(
    ("water", "expected"),
    [
        ("4600000 m3", "output at least 766,667 t: 131,867 t more"),
        ("4740000 m3", "790,000 t: 155,200 t more; but that would break salt_per_tonne"),
    ],
)
def test_a_rule_file_may_make_the_basis_a_lever(tmp_path, water, expected):
    changed_rules(tmp_path, "soda_ash", "never zero, no lever", "never zero, lever")
    result = greenkb.assess(dossier("soda_ammonia", fresh_water=water), rules=tmp_path)
    assert expected in remedies(result, "water_per_tonne")[1]


USED, MADE = "waste used at least 80 t: 40 t more", "waste made at most 50 t: 50 t less"


@pytest.mark.parametrize(
    ("of_used", "of_made", "expected"),
    [
        ("", "", [USED]),
        ("", "lever", [USED, MADE]),
        ("no lever", "lever down", [MADE]),
        ("lever up", "lever up", [USED]),
        ("lever down", "no lever", []),
    ],
)
def test_levers_as_stated_and_by_default(tmp_path, of_used, of_made, expected):
    rules(
        tmp_path,
        f"""
        input used "利用" "Waste used": t
          {of_used}
        input made "产生" "Waste made": t
          {of_made}
        indicator share "率" "Share": %
          value used / made
          always: >= 80
        """,
    )
    assert remedies(judge(tmp_path, used="40 t", made="100 t"), "share") == expected


@pytest.mark.parametrize(("tag", "count"), [("", 1), ("lever", 2)])
def test_an_input_of_the_limit_is_a_lever_only_if_stated(tmp_path, tag, count):
    rules(
        tmp_path,
        f"""
        input layers "层" "Layers": number
          whole number
          {tag}
        indicator glue "胶" "Glue": kg
          always: <= layers * 2 kg
        """,
    )
    found = remedies(judge(tmp_path, glue="7 kg", layers="3"), "glue")
    assert found == ["glue at most 6 kg: 1 kg less", "layers at least 4: 1 more"][:count]


@pytest.mark.parametrize(("tag", "expected"), [("", ["bad"]), ("lever up", ["made", "bad"])])
def test_a_field_that_is_only_divided_by_is_no_lever(tmp_path, tag, expected):
    rules(
        tmp_path,
        f"""
        list runs "批" "Runs"
          made "产" "Made": t
            {tag}
          bad "废" "Bad": t
          spare "余" "Spare": t
            lever
        indicator rate "率" "Rate": %
          value sum(bad over runs) / sum(made over runs)
          always: <= 5
        """,
    )
    result = judge(tmp_path, runs=[{"made": "100 t", "bad": "10 t", "spare": "1 t"}])
    assert [re.match(r"runs\.1\.(\w+)", each)[1] for each in remedies(result, "rate")] == expected


def test_a_narrow_window_is_not_jumped_over(tmp_path):
    rules(
        tmp_path,
        """
        input mass "重" "Mass": kg
        indicator off "差" "Deviation": kg
          value abs(mass - 500 kg)
          always: <= 1
        """,
    )
    assert remedies(judge(tmp_path, mass="300 kg"), "off") == ["mass at least 499 kg: 199 kg more"]


def test_the_new_words_still_serve_as_names(tmp_path):
    rules(
        tmp_path,
        """
        input lever "杆" "Lever": t
        input down "下" "Down": t
          part of lever, lever down
        indicator up "上" "Up": %
          value down / lever
          always: <= 50
        """,
    )
    assert remedies(judge(tmp_path, lever="10 t", down="6 t"), "up") == ["down at most 5 t: 1 t less"]


def test_two_statements_about_one_input_are_refused(tmp_path):
    path = rules(tmp_path, 'indicator mass "重" "Mass": kg\n  lever, no lever\n  always: <= 1\n')
    with pytest.raises(greenkb.Refusal, match="lever, no lever"):
        judge(tmp_path)
    assert run("check", path).exit_code != 0
