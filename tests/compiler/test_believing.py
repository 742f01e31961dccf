"""Ranges, relations, doubts, samples and waivers: what they compile to, and how a wrong one is refused."""

import textwrap
from fractions import Fraction

import pytest

from greenkb import Refusal
from greenkb.base.text import Text
from greenkb.compiler.assembly import compile_text
from greenkb.language.parser import grammar
from greenkb.model.expressions import ALWAYS, Is, Ref
from greenkb.model.scrutiny import Basis, DoubtSetting
from tests.support import HEAD, judge, rules, saved

PRELUDE = """\
use standard_coal
choice route "工艺" "Route"
  wet "湿法" "Wet"
  dry "干法" "Dry"
list carriers "能源" "Carriers": items of standard_coal
shall lawful "合法" "Lawful" [4]
"""
INDICATOR = 'indicator load "负荷" "Load": kg/t\n  always: <= 5 [1]\n'


def compiled(body, head=HEAD, name="demo.gkb"):
    return compile_text(head + PRELUDE + textwrap.dedent(body), name)


def test_ranges_with_their_conditions_and_grounds():
    first, second = (
        compiled(
            INDICATOR
            + """  plausible >= 0.1
  plausible 1000 to 9000 g/t [A.3]
    when route is wet
    by mass balance because "理由" "Reason"
"""
        )
        .variables["load"]
        .plausible
    )
    assert (first.when, first.basis, bool(first.because)) == (ALWAYS, Basis.JUDGEMENT, False)
    assert [bound.formula.value for bound in second.bounds] == [Fraction(1, 1000), Fraction(9, 1000)]
    assert second.when == Is(Ref("route"), ("wet",))
    assert (second.basis, second.because, second.clause) == (Basis.MASS_BALANCE, Text("理由", "Reason"), "A.3")


def test_a_range_comes_after_the_value_that_its_condition_names():
    standard = compiled("""
        input salt "盐" "Salt": t
          plausible >= 1
            when doubled > 5 t
        derive doubled "两倍" "Doubled": t
          value 2 * output [1]
    """)
    assert standard.order.index("doubled") < standard.order.index("salt")


def test_relations():
    steam, small = compiled("""
        relation steam "蒸汽" "Steam" [A.2]
          when route is wet
          doubt unless total(carriers where item in (steam, heat)) > 1 kgce/t * output
        relation small "产量" "Small"
          by the text
          because "理由" "Reason"
          implausible unless output < 9 t or lawful
          about output
    """).relations
    assert (steam.implausible, steam.basis, steam.clause) == (False, Basis.JUDGEMENT, "A.2")
    assert steam.about == ("carriers", "output", "route")
    assert steam.requirement.left.where == Is(Ref("item", in_record=True), ("steam", "heat"))
    assert (small.implausible, small.basis, small.about, small.when) == (True, Basis.TEXT, ("output",), ALWAYS)


@pytest.mark.parametrize(
    ("detail", "field", "expected"),
    [
        ('doubt beyond 2.5 times because "甲" "A"', "doubt_setting", DoubtSetting(Fraction(5, 2), Text("甲", "A"))),
        ('never doubt because "甲" "A"', "doubt_setting", DoubtSetting(None, Text("甲", "A"))),
        ('reckoned "干基" "dry", measured', "qualifier", Text("干基", "dry")),
        ("lowest sample counts", "counted_sample", "lowest"),
        ("highest sample counts", "counted_sample", "highest"),
        ("highest sample counts", "averaged", True),
        ("lowest sample counts", "measured", True),
        ("averaged", "counted_sample", "mean"),
        ('samples agree within 5 ‰ because "甲" "A"', "averaged", True),
    ],
)
def test_details_of_a_value(detail, field, expected):
    assert getattr(compiled(f"{INDICATOR}  {detail}\n").variables["load"], field) == expected


def test_the_period_and_the_share_within_which_samples_agree():
    head = HEAD.replace("\ninput", "\n  period year or season [A.2]\ninput")
    standard = compiled(INDICATOR + '  samples agree within 0.5 % because "甲" "A" [A.6]\n', head)
    assert (standard.heading.periods, standard.heading.period_clause) == (("year", "season"), "A.2")
    agreement = standard.variables["load"].agreement
    assert (agreement.share.value, agreement.clause) == (Fraction(1, 200), "A.6")


def test_what_an_inventory_shows():
    standard = compiled("""
        input glue "胶" "Glue": t
          in inventory as resin and lime, never zero
        flow resin "树脂" "Resin": auxiliary
        input studied "研究" "Studied": yes/no
        shall studied "已研究" "Is studied" [5]
          shown by inventory
    """)
    assert standard.variables["glue"].flows == ("resin", "lime")
    assert [standard.variables[name].shown_by_inventory for name in ("studied", "lawful")] == [True, False]


def test_shared_inputs_stay_if_a_relation_waiver_range_or_check_needs_them(tmp_path):
    saved(
        tmp_path,
        """\
input related "甲" "A": t
input excuse "乙" "B": text
input wet_season "丙" "C": yes/no
input colour "丁" "D": number
  shown beside lawful
input idle "戊" "E": t
""",
        "mine.gkb",
    )
    body = (
        INDICATOR
        + """  waived by excuse
  plausible >= 1
    when wet_season
use mine
relation less "少" "Less"
  doubt unless related < output
"""
    )
    standard = compiled(body, name=str(tmp_path / "demo.gkb"))
    assert {"related", "excuse", "wet_season", "colour", "idle"} - set(standard.variables) == {"idle"}
    assert (standard.checks["load"].waiver, standard.variables["colour"].beside) == ("excuse", "lawful")


def test_a_qualified_label_names_its_fact(tmp_path):
    rules(tmp_path, INDICATOR + '  reckoned "干基" "dry basis"\n')
    assert judge(tmp_path, **{"负荷（干基）": "6 kg/t"}).status == "fail"
    assert judge(tmp_path, **{"Load (dry basis)": "4 kg/t"}).status == "pass"


def test_a_files_own_carrier_takes_the_name_of_a_bundled_one(tmp_path):
    rules(
        tmp_path,
        """
        use standard_coal
        factors ours "系数" "Factors": kgce from standard_coal
          hard_coal "无烟煤" "Hard coal": 0.95 kgce/kg
        list carriers "能源" "Carriers": items of ours
        indicator energy "能耗" "Energy": kgce
          value total(carriers) [1]
          always: <= 1000 [1]
    """,
    )
    assert judge(tmp_path, carriers=[{"item": "无烟煤", "amount": "1 t"}]).checks["energy"].value == 950


RELATION = 'relation r "关系" "Relation"\n'
INPUT = 'input salt "盐" "Salt": t\n'


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        (RELATION, "incomplete", "asks nothing"),
        (RELATION + "  doubt unless 1 < 2\n", "incomplete", "uses no fact"),
        (RELATION + "  doubt unless output >\n", "syntax", "ends too soon"),
        (RELATION + "  doubt unless output\n", "type", "where yes or no is needed"),
        (RELATION + "  doubt unless output > 1 m3\n", "dimension", "Cannot add or compare"),
        (RELATION + "  doubt unless lawful\n  implausible unless lawful\n", "duplicate", "exclude each other"),
        (RELATION + "  doubt unless lawful\n  about outptu\n", "unknown-name", "'output'"),
        ((RELATION + "  doubt unless lawful\n") * 2, "duplicate", "declared twice"),
        (RELATION + "  doubt unless total(carriers where item is stem) > 0\n", "unknown-name", "'steam'"),
        (RELATION + "  doubt unless total(carriers where amount > 0) > 0\n", "type", "an amount in any unit"),
        (RELATION + "  doubt unless sum(carriers where item is steam) > 0\n", "type", "does not take `where`"),
        (INPUT + "  plausible >= 1\n    by judgement\n    by mass balance\n", "duplicate", "exclude each other"),
        (INPUT + "  plausible >= 1\n    doubt unless lawful\n", "misplaced", "does not belong"),
        (INPUT + "  plausible >= output\n", "type", "Only figures"),
        (INPUT + "  plausible >= 2\n  plausible <= 1\n    when lawful\n", "empty-range", "No value"),
        (INPUT + "  plausible >= 1\n    when salt < 5 t\n", "cycle", "salt → salt"),
        (INPUT + "  never doubt\n", "syntax", "Give the reason"),
        (INPUT + '  never doubt because " "\n', "incomplete", "blank"),
        (INPUT + '  doubt beyond 9 times because "甲"\n', "misplaced", "does not belong"),
        (INPUT + "  in inventory as slat\n", "unknown-name", "'salt'"),
        (INPUT + "  in inventory as salt, lime\n", "syntax", "with `and`"),
        (INPUT + "  lowest sample counts, averaged\n", "duplicate", "exclude each other"),
        (INPUT + '  samples agree within 1 t because "甲"\n', "dimension", "must be a share"),
        (INPUT + "  shown beside load\n" + INDICATOR, "type", "a figure of its own"),
        (INDICATOR + '  doubt beyond 1 times because "甲"\n', "empty-range", "above 1"),
        (INDICATOR + "  waived by output\n", "type", "not text"),
        ('factors f "甲": kgce\n  gas "气": kgce/m3\n    plausible > 1\n      when lawful\n', "misplaced", "when"),
        # A yes/no that a formula gives a number would read as no, and select the wrong case.
        ('derive big "大" "Big": yes/no\n  value if output > 1 t then 1 else 0\n', "type", "not a number"),
        ('derive name "名" "Name": text\n  value 1\n', "type", "not a quantity"),
    ],
)
def test_each_mistake_is_reported_once(body, code, words):
    with pytest.raises(Refusal) as raised:
        compiled(body)
    assert [problem.code for problem in raised.value.problems] == [code]
    assert words in raised.value.render()


LATER_KEYWORDS = [
    "about",
    "agree",
    "balance",
    "beside",
    "beyond",
    "counts",
    "doubt",
    "highest",
    "implausible",
    "inventory",
    "judgement",
    "lowest",
    "mass",
    "period",
    "reckoned",
    "relation",
    "sample",
    "shown",
    "text",
    "times",
    "unless",
    "waived",
]
EVERY_PLACE_FOR_A_NAME = """
    unit {word} "单位" "Unit" = 2 t
    concept {word} "概念" "Concept"
    flow {word} "物质" "Flow": auxiliary
    reading {word} because "理由" "Reason"
    grades required {word}
      {word} "等级" "Grade"
    factors {word} "系数" "Factors": t
      {word} "项" "Item": 2 t/t
    list records "记录" "Records"
      {word} "字段" "Field": t
    choice kind "种类" "Kind"
      {word} "选项" "Option"
      other "其他" "Other"
    input {word} "输入" "Input": t
      in inventory as {word}
      reading {word}
    indicator load "负荷" "Load": t
      concept {word}, part of {word}
      value {word} + 3 {word} + sum({word} over records where {word} > 1 {word})
      plausible >= 1 {word}
      when kind is {word} and {word} > 1 {word}: grade {word} <= 5 {word}
      otherwise: 1 to 2 {word}
    relation {word} "关系" "Relation"
      doubt unless {word} < 4 {word}
      about {word}
"""


@pytest.mark.parametrize("word", LATER_KEYWORDS)
def test_a_keyword_added_since_the_first_release_still_serves_as_a_name_and_a_unit(word):
    assert word in {terminal.pattern.value for terminal in grammar().terminals}
    body = EVERY_PLACE_FOR_A_NAME.format(word=word)
    standard = compile_text(HEAD + textwrap.dedent(body), "demo.gkb")
    assert standard.checks["load"].cases[0].bounds[0].formula.value == 10
    assert standard.relations[0].about == (word,)
