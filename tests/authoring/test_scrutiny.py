"""The author's tools on ranges, relations, doubts, waivers, qualifiers and periods."""

import json
import re

import pytest

from greenkb.authoring.cursor import completions, symbol_at
from greenkb.authoring.formatter import formatted
from greenkb.authoring.project import open_rules
from tests.support import flat, run, saved

RULES = """standard demo "示例" "Demo"
  period year or season [A.2]
flow brine "卤水" "Brine": raw_material
factors fuels "燃料" "Fuels": kgce [A.3]
  coal "煤" "Coal": 0.7 kgce/kg
    plausible 0.4 to 1
    in inventory as coal
  steam "蒸汽" "Steam": kgce/kg
choice route "工艺" "Route"
  wet "湿法" "Wet"
  dry "干法" "Dry"
input output "产量" "Output": t
input salt "盐" "Salt": t
  reckoned "干基" "dry basis", in inventory as salt and brine
input is_large "大型" "Large": yes/no
input no_mist "无酸雾的原因" "Why there is no mist": text
input colour "色值" "Colour": number
  shown beside quality
list carriers "能源" "Carriers": items of fuels
shall quality "质量" "Quality" [4]
  attested
indicator salt_use "盐耗" "Salt use": t/t
  attribute resource, stage production, concept raw_material_use
  value salt / output [A.1]
  doubt beyond 20 times because "差别很大" "It varies widely"
  plausible <= 100
    when is_large
  plausible >= 1.1
    when route is wet
    by mass balance because "守恒" "Conservation"
  when route is wet: <= 1.5 [1]
  when route is dry: <= 0.5 [1]
indicator mist "酸雾" "Mist": mg/m3
  attribute environment, stage production, concept raw_material_use
  measured, highest sample counts, waived by no_mist
  samples agree within 5 % because "平行样" "Duplicates" [A.6]
  always: <= 10 [1]
relation uses_steam "用蒸汽" "Uses steam"
  when route is wet
  doubt unless total(carriers where item in (steam, coal)) > 0 kgce
  about carriers, route
  by judgement because "湿法需要热" "The wet route needs heat"
"""


def changed(old, new):
    assert RULES.count(old) == 1
    return RULES.replace(old, new)


def findings(folder, text):
    report = json.loads(run("check", saved(folder, text, "demo.gkb"), "--format", "json").stdout)
    return [each["message"] for each in report["findings"]]


def test_fmt_restores_the_layout():
    messy = re.sub(r'("[^"]*"|\[.*\])| |[(),]', lambda found: found[1] or found[0] + "  ", RULES)
    assert formatted(messy, "") == formatted(RULES, "") == RULES


def test_each_use_counts(tmp_path):
    assert findings(tmp_path, RULES) == []


@pytest.mark.parametrize(
    ("old", "new", "unused"),
    [
        (", waived by no_mist", "", "no_mist"),
        ("  shown beside quality\n", "", "colour"),
        ("    when is_large\n", "", "is_large"),
        (RULES[RULES.index("relation") :], "", "carriers"),
    ],
    ids=["waiver", "beside", "range", "relation"],
)
def test_without_its_use_an_input_is_unused(tmp_path, old, new, unused):
    assert findings(tmp_path, changed(old, new)) == [f"'{unused}' is never used."]


@pytest.mark.parametrize(
    ("old", "new", "limit"),
    [("plausible >= 1.1", "plausible >= 1.6", "1.5"), ("1.1\n    when route is wet", "1.1\n    when is_large", "0.5")],
)
def test_a_limit_is_held_against_every_range_of_its_variants(tmp_path, old, new, limit):
    assert findings(tmp_path, changed(old, new)) == [f"No plausible value meets the limit ≤ {limit} t/t."]


@pytest.mark.parametrize(
    ("old", "new", "subject", "before", "after"),
    [
        (">= 1.1", ">= 1.2", "Salt use (salt_use), plausible range", "≥ 1.1 t/t", "≥ 1.2 t/t"),
        ("when is_large", "when route is dry", "Salt use (salt_use), plausible range", "Large", "Route is Dry"),
        ("by mass balance", "by the text", "Salt use (salt_use), plausible range", "mass balance", "text"),
        ("0.4 to 1", "0.5 to 1", "Carriers (carriers), plausible factor for Coal", "0.4～1", "0.5～1"),
        ("beyond 20", "beyond 30", "Salt use (salt_use), doubt", "20 times", "30 times"),
        ("doubt beyond 20 times", "never doubt", "Salt use (salt_use), doubt", "20 times", "never"),
        (", waived by no_mist", "", "Mist (mist), waiver", "no_mist", ""),
        ("dry basis", "wet basis", "Salt (salt), qualifier", "dry basis", "wet basis"),
        ("year or season", "year", "Standard (standard), period", "season", "year"),
        ("highest", "lowest", "Mist (mist), samples", "highest", "lowest"),
        ("within 5 %", "within 6 %", "Mist (mist), samples", "5 %", "6 %"),
        ("salt and brine", "salt", "Salt (salt), flows in the inventory", "salt, brine", "salt"),
        ("    in inventory as coal\n", "", "Carriers (carriers), flows in the inventory for Coal", "coal", ""),
        ("  shown beside quality\n", "", "Colour (colour), shown beside", "quality", ""),
        ("attested", "attested, shown by inventory", "Quality (quality), rules for stating it", "", "inventory"),
        ("(steam, coal)", "(steam)", "Uses steam (uses_steam), relation", "Coal", "Steam"),
        ("doubt unless", "implausible unless", "Uses steam (uses_steam), relation", "in doubt", "implausible"),
        ("carriers, route", "carriers", "Uses steam (uses_steam), relation", "carriers, route", "carriers in"),
    ],
)
def test_diff_reports_the_one_change(tmp_path, old, new, subject, before, after):
    files = saved(tmp_path, RULES, "old.gkb"), saved(tmp_path, changed(old, new), "new.gkb")
    [change] = json.loads(run("diff", *files, "--format", "json").stdout)["changes"]
    assert (change["subject"], before in change["before"], after in change["after"]) == (subject, True, True)


def test_diff_reports_a_new_relation(tmp_path):
    files = saved(tmp_path, RULES[: RULES.index("relation")], "old.gkb"), saved(tmp_path, RULES, "new.gkb")
    assert flat(run("diff", *files).stdout).startswith("added Uses steam (uses_steam), relation: carriers, route in")


@pytest.mark.parametrize(
    ("before", "offered", "not_offered"),
    [
        ("  period ", "season", "output"),
        ("  period year or se", "season", "output"),
        ("  in inventory as salt and ", "brine", "output"),
        ("  measured, waived by ", "no_mist", "when"),
        ("  shown beside ", "quality", "when"),
        ("  about carriers, ", "route", "when"),
        ("  doubt beyond 20 ", "times", "kg"),
        ("  doubt ", "unless", "kg"),
        ("  doubt unless total(carriers where item in (coal, ", "steam", "wet"),
        ("    when route is ", "wet", "steam"),
    ],
)
def test_completion(tmp_path, before, offered, not_offered):
    names = [each.name for each in completions(open_rules(tmp_path / "demo.gkb", RULES), before)]
    assert (offered in names, not_offered in names) == (True, False)


@pytest.mark.parametrize(
    ("up_to_cursor", "said", "declared"),
    [
        ("waived by no", "Why there is no mist", "input no_mist"),
        ("as salt and br", "Brine", "flow brine"),
        ("in inventory as sa", "Salt", None),
        ("value sa", "qualifier: dry basis", "input salt"),
        ("about car", "Carriers", "list carriers"),
        ("shown beside qu", "Quality", "shall quality"),
        ("relation us", "The wet route needs heat", "relation uses_steam"),
        ("indicator sa", "≥ 1.1 t/t, where Route is Wet", "indicator salt_use"),
        ("indicator mi", "waiver: no_mist", "indicator mist"),
        ("item in (st", "Steam", "list carriers"),
    ],
)
def test_hover_and_definition(tmp_path, up_to_cursor, said, declared):
    line = next(each for each in RULES.splitlines() if up_to_cursor in each and "as coal" not in each)
    symbol = symbol_at(open_rules(tmp_path / "demo.gkb", RULES), line, line.index(up_to_cursor) + len(up_to_cursor))
    assert said in symbol.hover_text("en")
    assert (symbol.place and " ".join(symbol.place.excerpt.split()[:2])) == declared
