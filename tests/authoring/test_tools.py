import json
import re
import shutil
from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from greenkb.authoring.formatter import formatted
from greenkb.base.problems import NOWHERE
from greenkb.language.parser import grammar, parse
from greenkb.model.functions import CALLED_BY_NAME, TOTAL
from tests.support import DOSSIERS, ROOT, STANDARDS, changed_rules, examples, flat, result_of, run, saved

PANEL = ROOT / "examples" / "rules"


def test_a_new_standard_works_with_every_tool(tmp_path):
    assert run("new", tmp_path / "mine" / "tile.gkb").exit_code == 0
    assert run("new", "tile", "--rules", tmp_path / "mine").exit_code == 2
    assert [run(*each, tmp_path / "mine").exit_code for each in (["check"], ["test"], ["fmt", "--check"])] == [0, 0, 0]
    plant = tmp_path / "plant.xlsx"
    commands = (
        ["template", "tile", "-o", plant],
        ["assess", plant],
        ["report", plant],
        ["export", "tile"],
        ["standards", "tile"],
    )
    assert [run(*each, "--rules", tmp_path / "mine").exit_code for each in commands] == [0, 3, 3, 0, 0]
    assert "tile" in run("query", "concept-limits", "--rules", tmp_path / "mine").stdout


def test_the_invented_standard_from_rules_to_report():
    plant = ROOT / "examples" / "wall_panel.yaml"
    assert (run("test", PANEL).exit_code, result_of(plant, "--rules", PANEL)["status"]) == (0, "pass")
    assert json.loads(run("lca", plant, "--rules", PANEL, "--format", "json").stdout)["functional_unit"] == "1 m2"
    assert "gkb:gradeLimit" in run("export", "wall_panel", "--rules", PANEL).stdout
    assert "Layers" in run("query", "concept-limits", "--param", "concept=binder_use", "--rules", PANEL).stdout
    assert "per 1 m²" in run("report", plant, "--rules", PANEL).stdout


@pytest.mark.parametrize("standard", STANDARDS)
def test_the_bundled_examples_pass_and_pin_every_limit(standard):
    done = run("test", ROOT / "rules" / f"{standard}.gkb")
    assert (done.exit_code, "Not met: 0. Other findings: 0." in done.stdout) == (0, True)


@settings(max_examples=examples(6))
@given(st.sampled_from(["cane_sugar", "soy_sauce", "amino_acids"]), st.sampled_from([-1, 1]), st.data())
def test_changing_a_figure_fails_the_examples(tmp_path_factory, standard, direction, data):
    folder, text = tmp_path_factory.mktemp("rules"), (ROOT / "rules" / f"{standard}.gkb").read_text(encoding="utf-8")
    code = re.sub(r'"[^"\n]*"|\[.*\]|#.*', lambda found: " " * len(found[0]), text[: text.index("\nlca ")])
    lines = re.finditer(r"^ +(when|always|value|alternatively|plausible|<=) .*|^ +always:.*", code, re.M)
    start, end = data.draw(
        st.sampled_from(
            [
                (line.start() + each.start(), line.start() + each.end())
                for line in lines
                for each in re.finditer(r"(?<=[ (])\d[\d.]*", line[0])
            ]
        )
    )
    figure = Decimal(text[start:end])
    saved(
        folder,
        text[:start] + f"{figure + Decimal(direction).scaleb(figure.as_tuple().exponent):f}" + text[end:],
        f"{standard}.gkb",
    )
    shutil.copy(ROOT / "rules" / f"{standard}.examples.gkb", folder)
    assert run("test", folder).exit_code == 1


def test_a_failing_example_shows_its_proof_and_a_loose_one_is_reported(tmp_path):
    run("new", path := tmp_path / "tile.gkb")
    sound = path.read_text(encoding="utf-8")
    path.write_text(sound.replace("4200 m3", "5200 m3"), encoding="utf-8")
    assert "= 5200 m3 ÷ 1000 t = 5.2 m3/t" in run("test", path).stdout
    path.write_text(sound.replace("fails at 1.51", "fails at 2"), encoding="utf-8")
    done = run("test", path)
    assert (done.exit_code, "Add: expect water_per_tonne passes at 1.5, fails at 1.51" in done.stdout) == (1, True)
    path.write_text(sound[: sound.index('example "wet')], encoding="utf-8")
    assert "nothing to run" in run("test", path).stdout
    path.unlink()
    assert run("test", tmp_path).exit_code == 1


TIDY = [
    path.read_text(encoding="utf-8")
    for path in (
        PANEL / "wall_panel.gkb",
        ROOT / "rules" / "amino_acids.gkb",
        ROOT / "rules" / "soy_sauce.examples.gkb",
    )
]


def meaning(text):
    def bare(node):
        return replace(
            node,
            text=node.text.split() if node.kind.isupper() else "",
            place=NOWHERE,
            parts=[*map(bare, node.parts)],
            block=[*map(bare, node.block)],
        )

    source = parse(text, "")
    assert not source.problems
    return [bare(each) for each in source.declarations]


@given(st.sampled_from(TIDY), st.sampled_from(["\t", " ", "     "]), st.integers())
def test_formatting_is_idempotent_and_keeps_meaning_and_comments(tidy, indent, seed):
    random = Random(seed)
    lines = []
    for line in tidy.splitlines():
        body = line.lstrip()
        if not body.startswith(("given", "{", "#")):
            body = re.sub(r'("[^"]*"|\[.*\])| ', lambda found: found[1] or " " * random.randint(1, 3), body)
        lines.append(
            indent * ((len(line) - len(line.lstrip())) // 2)
            + body
            + ("" if "{" in body else random.choice(["", "", "  ", ' # a "note" (']))
        )
    messy = "\n".join(lines)
    once = formatted(messy, "")
    assert (formatted(once, ""), meaning(once), once.count("#")) == (once, meaning(tidy), messy.count("#"))
    assert re.sub(r' *# a "note" \(', "", once).split() == tidy.split()


def test_fmt_rewrites_only_when_asked_and_only_what_it_understands(tmp_path):
    path = saved(tmp_path, messy := 'derive  a"甲" "A" :t\n\n\n\t# why\n\tvalue max( b,- 1 t )-c*2[ A.1 ]#end', "a.gkb")
    assert (run("fmt", "--check", path).exit_code, path.read_text()) == (1, messy)
    assert (run("fmt", path).exit_code, path.read_text()) == (
        0,
        'derive a "甲" "A": t\n\n  # why\n  value max(b, -1 t) - c * 2 [A.1]  #end\n',
    )
    path.write_text("derive  ???")
    assert (run("fmt", path).exit_code, path.read_text()) == (1, "derive  ???")


@pytest.mark.parametrize(
    ("standard", "old", "new", "expected"),
    [
        (
            "soda_ash",
            "<= 1.17 [",
            "<= 1.10 [",
            "tightened Salt per tonne (salt_per_tonne), where Process route is Combined-soda: ≤ 1.17 t/t → ≤ 1.10 t/t",
        ),
        ("soda_ash", ">= 88", ">= 80", "loosened Water reuse rate"),
        ("soda_ash", "<= 8.5", "< 8.5", "tightened"),
        ("soda_ash", "< larger", "< major", "loosened"),
        ("soda_ash", "shall not_blacklisted", "should not_blacklisted", "loosened"),
        (
            "soda_ash",
            "natural_soda: not applicable",
            "natural_soda: <= 1",
            "added Ammonia per tonne (ammonia_per_tonne), where Process route is Natural soda",
        ),
        ("soda_ash", "<= 340", "not applicable", "removed Ammonia per tonne"),
        ("soda_ash", "<= 340", "<= 0.34 t/t", "The two versions ask the same."),
        ("soda_ash", "salt / output", "salt * 0.9 / output", "changed Salt per tonne (salt_per_tonne), formula"),
        ("soda_ash", "shall lca_report", 'shall extra "另" "Extra" [9]\nshall lca_report', "added Extra (extra): yes"),
        ("amino_acids", "19.0 to 19.6", "19.1 to 19.7", "changed Chlorine content"),
    ],
)
def test_diff(tmp_path, standard, old, new, expected):
    assert flat(run("diff", standard, changed_rules(tmp_path, standard, old, new)).stdout).startswith(expected)


def test_diff_says_whose_verdicts_would_change(tmp_path):
    new = changed_rules(tmp_path, "soda_ash", "seawater: <= 6 ", "seawater: <= 6.4 ")
    record = json.loads(
        run("diff", ROOT / "rules" / "soda_ash.gkb", new, "--dossiers", *DOSSIERS.iterdir(), "--format", "json").stdout
    )
    assert record["dossiers"] == [
        {"dossier": "soda_ammonia", "before": "fail", "after": "pass", "checks": {"water_per_tonne": ["fail", "pass"]}}
    ]


def textmate_pattern(name):
    patterns = json.loads((ROOT / "grammar" / "gkb.tmLanguage.json").read_text(encoding="utf-8"))["patterns"]
    [pattern] = [each["match"] for each in patterns if each.get("name") == name]
    return pattern


def test_the_textmate_grammar_has_the_functions_of_the_table_and_no_other():
    alternatives = re.search(r"\(([\w|]+)\)", textmate_pattern("support.function.gkb"))[1]
    assert sorted(alternatives.split("|")) == sorted([*CALLED_BY_NAME, TOTAL])


def test_the_textmate_grammar_knows_every_keyword():
    keywords = re.compile(textmate_pattern("keyword.control.gkb"))
    words = [
        each.pattern.value
        for each in grammar().terminals
        if each.pattern.type == "str" and each.pattern.value.isalpha()
    ]
    assert [each for each in words if not keywords.fullmatch(each)] == []
