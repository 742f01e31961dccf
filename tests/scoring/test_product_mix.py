"""A scored row on each product, whose weight the products share by their output."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import greenkb
from greenkb.engine.program import available_engines
from tests.engine.invented import folder_of
from tests.support import check_of, flat, judge, rules, run, saved

MILL = """
    grades required II [1]
      I "一级" "First"
      II "二级" "Second"
    choice fibre "纤维" "Fibre"
      cotton "棉" "Cotton"
      wool "毛" "Wool"
      hemp "麻" "Hemp"
      waste "废料" "Waste"
    list products "产品" "Products"
      fibre "纤维" "Fibre": fibre
      made "产量" "Made": t
      water "水耗" "Water": m3/t
    indicator water_use "水" "Water use": m3/t
      weight 0.6 shared by made, evidence records
      for each of products
      value water [1]
      when fibre is cotton: grade I <= 80, II <= 100 [1]
      when fibre is wool: grade I <= 200, II <= 300 [1]
      when fibre is hemp: <= 50 [1]
      otherwise: not applicable [1]
    indicator metered "计量" "Metered": yes/no
      weight 0.4
    score overall "等级" "Level" [2]
      level I: score >= 85
      level II: score >= 85
      rows not applicable are left out
"""
LIMITS = {"cotton": (80, 100), "wool": (200, 300), "hemp": (50, 50)}


def product(fibre, made, water):
    record = {"fibre": fibre, "made": made and f"{made} t", "water": water and f"{water} m3/t"}
    return {name: value for name, value in record.items() if value}


def overall(products, body=MILL):
    folder = folder_of(body)
    facts = {"metered": "yes", "products": [product(*each) for each in products]}
    first, *others = [judge(folder, engine, **facts).to_json()["checks"] for engine in available_engines()]
    assert all(other == first for other in others)
    return check_of({"checks": first}, "overall")


def scores(check):
    return [(level["score"], level.get("at_most")) for level in check["levels"]]


@pytest.mark.parametrize(
    ("products", "status", "expected"),
    [
        ([("cotton", 750, 90), ("wool", 250, 301)], "pass", [("40", None), ("85", None)]),  # 40 + 60 × 0.75
        ([("cotton", 700, 80), ("wool", 300, 301)], "fail", [("82", None), ("82", None)]),
        ([("hemp", 900, 50), ("wool", 100, 301), ("waste", 5000, 999)], "pass", [("94", None), ("94", None)]),
        ([("cotton", 900, 80), ("wool", 100, None)], "pass", [("94", "100"), ("94", "100")]),
        ([("cotton", 500, 80), ("wool", 500, None)], "undetermined", [("70", "100"), ("70", "100")]),
        ([("cotton", 900, 80), ("wool", None, 301)], "undetermined", [("40", "100"), ("40", "100")]),
        ([("cotton", None, 80), ("wool", None, 200)], "pass", [("100", None), ("100", None)]),
        ([("cotton", 900, 80), (None, 900, 10)], "undetermined", [("70", "100"), ("70", "100")]),
        ([], "undetermined", [("40", "100"), ("40", "100")]),
    ],
)
def test_each_product_earns_its_share_against_its_own_limits(products, status, expected):
    check = overall(products)
    assert (check["status"], scores(check)) == (status, expected)


def test_an_unknown_amount_is_named():
    check = overall([("cotton", 900, 80), ("wool", None, 301)])
    assert "made" in str([check.get("missing"), check.get("reasons")]).lower()


@given(
    st.lists(st.tuples(st.sampled_from(list(LIMITS)), st.integers(1, 9), st.integers(40, 310)), min_size=1, max_size=4)
)
def test_the_score_is_that_of_a_plain_calculation(products):
    check = overall(products)
    whole = sum(made for _, made, _ in products)
    expected = [
        40 + Fraction(60 * sum(made for fibre, made, water in products if water <= LIMITS[fibre][level]), whole)
        for level in (0, 1)
    ]
    assert [float(level["score"]) for level in check["levels"]] == pytest.approx(expected)
    assert (check["status"] == "pass") == (expected[1] >= 85)


def test_a_limiting_or_unshared_row_needs_every_product():
    products = [("cotton", 990, 80), ("wool", 10, 301)]
    limiting = MILL.replace("by made", "by made, limiting").replace("score >= 85", "score >= 85, limiting rows at II")
    assert overall(products, limiting)["status"] == "fail"
    assert scores(overall(products, MILL.replace(" shared by made", ""))) == [("40", None)] * 2


def test_a_share_without_its_evidence_earns_nothing_when_strict():
    facts = {"metered": "yes", "products": [product("cotton", 900, 80), product("wool", 100, 301)]}
    dossier = {"standard": "demo", "facts": facts}
    statuses = [greenkb.assess(dossier, rules=folder_of(MILL), strict=strict).status for strict in (False, True)]
    assert statuses == ["pass", "undetermined"]


def test_the_share_is_shown_stored_and_verified(tmp_path):
    rules(tmp_path, MILL)
    text = "standard: demo\nfacts:\n  metered: yes\n  products:\n"
    text += "  - {fibre: cotton, made: 750 t, water: 90 m3/t}\n  - {fibre: wool, made: 250 t, water: 301 m3/t}\n"
    plant, own = saved(tmp_path, text, "plant.yaml"), ("--rules", tmp_path)
    assert "100 × (0.4 + 0.6 × 0.75) = 85" in flat(run("why", plant, "overall", *own).stdout)
    assert "weight 0.6, shared by Made" in flat(run("standards", "demo", *own, "--format", "markdown").stdout)
    assert 'weightSharedBy "made"' in run("export", "demo", *own).stdout
    report = run("report", plant, *own).stdout
    assert "0.6 × 0.75" in report
    assert ">0.6, shared by Made<" in report
    assert "in proportion to those that reach the level" in report
    run("assess", plant, *own, "-o", tmp_path / "result.json")
    assert run("verify", tmp_path / "result.json", *own).exit_code == 0


@pytest.mark.parametrize(("old", "new"), [("by made", "by fibre"), ("weight 0.4", "weight 0.4 shared by made")])
def test_only_a_quantity_of_the_rows_own_list_shares_its_weight(tmp_path, old, new):
    done = run("check", rules(tmp_path, MILL.replace(old, new)))
    assert (done.exit_code, "cannot be shared" in done.stdout) == (1, True)
