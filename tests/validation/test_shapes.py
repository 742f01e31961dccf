import pyshacl
import pytest
from hypothesis import given
from rdflib import SH, Graph, URIRef

from greenkb.assessment.assess import assess_dossier
from greenkb.base.problems import Place, Refusal
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import bind
from greenkb.dossier.graph import add_dossier
from greenkb.reading.tree import Raw, from_data
from greenkb.validation.shacl import findings
from greenkb.validation.validate import findings_of
from tests.strategies import dossiers
from tests.support import STANDARDS, dossier, judge, rules, run

CATALOG = Catalog()


@pytest.fixture(scope="module")
def exported():
    return {each: Graph().parse(data=run("export", each, "--shapes").stdout) for each in STANDARDS}


def bound(data):
    return bind(Raw(from_data(data, Place("test")), "test"), CATALOG)


def plain_pyshacl(one, exported):
    data = Graph()
    add_dossier(data, one, URIRef("urn:greenkb:dossier:test"))
    shapes = exported[one.standard.id]
    return findings(pyshacl.validate(data, shacl_graph=shapes)[1], shapes)


@given(dossiers(faulty=True))
def test_validation_by_class_agrees_with_plain_pyshacl(exported, data):
    assert findings_of(bound(data)) == plain_pyshacl(bound(data), exported)


@pytest.mark.parametrize("fact", ["output", "solid_waste", "solid_waste_used", "sodium_chloride", "arsenic"])
def test_classes_split_at_every_bound(exported, fact):
    unit = dossier("soda_combined")["facts"][fact].split()[1]
    for figure in ("1", "0", "-1", "100", "101", "38449", "178000", "178001", "1000001"):
        one = bound(dossier("soda_combined", **{fact: f"{figure} {unit}"}))
        assert findings_of(one) == plain_pyshacl(one, exported)


@given(dossiers())
def test_the_shapes_ask_for_nothing_that_the_engine_does_not(data):
    one = bound(data)
    if all(finding.constraint == "missing" for finding in findings_of(one)):
        result = assess_dossier(one)
        assert set(result.lacking) <= {name for check in result.checks for name in check.judgement.missing}


@pytest.mark.parametrize(
    ("name", "changes", "missing"),
    [
        ("soda_combined", {}, set()),
        ("soda_combined", {"route": "ammonia_soda"}, {"salt_dissolving", "limestone", "residue", "residue_disposed"}),
        ("soda_combined", {"energy": None}, {"energy"}),
        ("soda_combined", {"energy": None, "energy_per_tonne": "250 kgce/t"}, set()),
        ("steel_scrap", {"finish_2b": "yes"}, {"roughness"}),
        (
            "steel_scrap",
            {"processes": "electric_furnace, acid_regeneration"},
            {"regeneration_hcl", "regeneration_fluoride", "regeneration_nitric_mist"},
        ),
    ],
)
def test_what_is_required_follows_the_variant(exported, name, changes, missing):
    assert {finding.fact for finding in plain_pyshacl(bound(dossier(name, **changes)), exported)} == missing


def test_the_shapes_are_well_formed_core_shacl(exported):
    shapes = exported["soy_sauce"]
    assert pyshacl.validate(Graph(), shacl_graph=shapes, meta_shacl=True)[0]
    assert (None, SH.sparql, None) not in shapes


def test_a_waiver_excuses_the_facts_of_its_own_check(exported):
    data = dossier("steel_rkef", chromic_mist=None, sulfuric_mist=None)
    assert {each.fact for each in findings_of(bound(data))} == {"chromic_mist", "sulfuric_mist"}
    data["facts"]["no_chromic_mist_source"] = "The line does not passivate."
    assert {each.fact for each in findings_of(bound(data))} == {"sulfuric_mist"}
    assert findings_of(bound(data)) == plain_pyshacl(bound(data), exported)


SIZES = """
input kilns "窑" "Kilns": number
  whole number
input balance "结余" "Balance": t
  may be negative, never zero
input share "占比" "Share": %
indicator load "负荷" "Load": t
  value output
  always: <= 5 [1]
"""


@pytest.mark.parametrize(
    ("fact", "allowed", "refused", "says"),
    [
        ("output", "0.001 t", "0 t", "must be above zero"),
        ("output", "1 t", "-1 t", "must be above zero"),
        ("kilns", "0", "-1", "is negative"),
        ("kilns", "2.0", "2.5", "not a whole number"),
        ("balance", "-1 t", "0 t", "cannot be zero"),
        ("share", "100 %", "100.1 %", "above 100 %"),
    ],
)
def test_each_rule_of_size_parts_two_classes(tmp_path, fact, allowed, refused, says):
    rules(tmp_path, SIZES)
    assert judge(tmp_path, **{"output": "1 t", fact: allowed}).status == "pass"
    with pytest.raises(Refusal, match=says):
        judge(tmp_path, **{"output": "1 t", fact: refused})
