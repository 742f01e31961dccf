"""Each step of the sums, on inventories small enough to work out by hand. The output is 1000 t, so 1 t is 1 kg/t."""

import pytest

from tests.lca.studies import gaps, impact, messages
from tests.support import flat, run, saved

OUT = {"omitted": "yes"}


def test_subtotals_add_up_and_the_largest_comes_first(lca):
    study = lca("soda_ash", ("CO2", "3 t"), ("CO2", "4 t"), ("CH4", "2 t", {"stage": "packaging"}))
    climate = impact(study)
    assert list(climate["stages"].items()) == [("packaging", "50"), ("production", "7")]
    assert list(climate["flows"].items()) == [("CH4", "50"), ("CO2", "7")]
    assert [each["value"] for each in climate["proof"]] == ["50", "4", "3"]


def test_inventory_results_keep_flows_directions_and_dimensions_apart(lca):
    study = lca(
        "soda_ash",
        ("ammonia", "1 t", {"kind": "air"}),
        ("ammonia", "2 t"),
        ("ammonia", "3 t", {"stage": "raw_materials"}),
        ("natural gas", "4 t"),
        ("natural gas", "5 万m3"),
    )
    assert [(each["flow"], each["total"], each["unit"], each["stages"]) for each in study["inventory"]] == [
        ("ammonia", "5", "kg", {"raw_materials": "3", "production": "2"}),
        ("natural_gas", "4", "kg", {"production": "4"}),
        ("natural_gas", "50", "m3", {"production": "50"}),
        ("ammonia", "1", "kg", {"production": "1"}),
    ]


@pytest.mark.parametrize(
    ("flow", "kind", "total"),
    [("ammonia", "raw_material", "6"), ("ammonia", "air", "0"), ("ammonia", "effluent", "0"), ("COD", "effluent", "6")],
)
def test_a_bought_material_that_escapes_has_no_upstream_burden(lca, flow, kind, total):
    background = [{"activity": flow, "per": "2 t", "flow": "CO2", "amount": "4 t", "source": "invented"}]
    assert impact(lca("soda_ash", (flow, "3 t", {"kind": kind}), background=background))["total"] == total


def test_only_what_counts_nowhere_is_a_gap(lca):
    study = lca("soda_ash", ("CO2", "1 t"), ("mystery", "1 m3", {"kind": "air"}), ("CH4", ""))
    assert gaps(study) == [("CH4", "no_amount"), ("mystery", "no_factor")]


def test_a_flow_of_the_users_own_takes_a_factor_of_the_users_own(lca, tmp_path):
    table = saved(tmp_path, "impact,equivalent,flow,factor,source\nodour,kg eq,mystery,7,invented\n", "factors.csv")
    assert impact(lca("soda_ash", ("mystery", "2 t"), options=("--factors", table)), "odour")["total"] == "14"


@pytest.mark.parametrize("output", ["<1000 t", ""])
def test_the_output_must_be_exact(lca, output):
    assert "needs an exact output" in lca("soda_ash", ("CO2", "1 t"), output=output)


def test_transport_needs_its_distance(lca):
    assert "has no distance" in lca("soda_ash", ("salt", "5 t", {"transport": "road_freight"}))


def test_the_report_shows_each_lines_kind_of_data_and_the_weights_of_a_split(tmp_path):
    lines = [
        {"stage": "production", "flow": "CO2", "amount": "1 t"},
        {"stage": "production", "flow": "other", "amount": "3000 t", "kind": "coproduct", "data": "背景"},
    ]
    plant = saved(tmp_path, {"standard": "soda_ash", "facts": {"output": "1000 t"}, "lca": {"inventory": lines}})
    report = flat(run("report", plant, "--format", "html").stdout)
    assert "(soda ash) 1000 t, 25 %; other 3000 t, 75 %" in report
    assert 0 < report.index(">field<") < report.index(">background<")


def test_a_co_product_shares_the_processes_that_it_names(lca):
    study = lca(
        "soda_ash",
        ("CO2", "100 t"),
        ("CO2", "4 t", {"process": "kiln"}),
        ("CO2", "40 t", {"process": "dryer"}),
        ("other", "3000 t", {"kind": "coproduct", "shares": "kiln、 dryer"}),
    )
    assert impact(study)["total"] == "111"


@pytest.mark.parametrize(("section", "count"), [({}, 0), ({"allocation": "mass"}, 0), ({"allocation": "value"}, 1)])
def test_a_basis_that_the_standard_overrules_is_a_finding(lca, section, count):
    study = lca("soda_ash", ("CO2", "1 t"), ("other", "1 t", {"kind": "coproduct"}), **section)
    assert len(messages(study, "allocation")) == count


@pytest.mark.parametrize("price", [{}, {"price": "0 CNY/t"}, {"price": "5 CNY/m3"}])
def test_allocation_by_value_needs_a_usable_price_of_each_product(lca, price):
    ours = ("ours", "1000 t", {"kind": "product", "price": "6000 CNY/t"})
    assert "needs a price" in lca("cane_sugar", ("CO2", "1 t"), ours, ("molasses", "1 t", price))


@pytest.mark.parametrize(
    "lines",
    [
        [("salt", "2000 t"), ("lime", "1 m3", OUT)],
        [("salt", "2000 t"), ("lime", "", OUT)],
        [("salt", "2000 m3"), ("lime", "1 kg", OUT)],
    ],
    ids=["a volume", "no amount", "nothing to weigh it against"],
)
def test_what_cannot_be_weighed_is_not_left_out(lca, lines):
    study = lca("soda_ash", *lines)
    assert (study["left_out"], "cannot be worked out" in messages(study, "cut-off")[0]) == ([], True)


def test_the_share_left_out_is_of_the_omitted_lines_of_one_material(lca):
    assert lca("soda_ash", ("salt", "2000 t"), ("lime", "500 t"), ("lime", "5 t", OUT))["left_out"] == ["lime"]
    study = lca("soda_ash", ("salt", "2000 t"), ("lime", "5 t", OUT), ("lime", "3 t", OUT))
    assert "against all of kind 'Raw material' it is 0.4 %, not below 0.3 %" in messages(study, "cut-off")[0]


def test_all_that_is_left_out_may_reach_its_limit_but_not_pass_it(lca):
    def with_last(amount):
        harmless = {**OUT, "kind": "auxiliary", "toxic": "no"}
        aids = [(f"aid {number}", "9 t", harmless) for number in range(5)]
        return lca("amino_acids", *aids, ("last", amount, harmless))

    assert len(with_last("5 t")["left_out"]) == 6
    assert "comes to 5.1 %, above 5 %" in messages(with_last("6 t"), "cut-off")[0]


@pytest.mark.parametrize(
    ("amount", "more", "said"),
    [("3000 t", {"shares": "mian"}, "Unknown process 'mian'"), ("3000 m3", {}, "needs the mass of each product")],
)
def test_a_split_that_cannot_be_made_is_refused(lca, amount, more, said):
    assert said in flat(lca("soda_ash", ("CO2", "1 t"), ("other", amount, {"kind": "coproduct", **more})))
