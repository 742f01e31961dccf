"""A dossier in RDF is valid for greenkb when it is valid for the exported shapes, and only then."""

import json

import pyshacl
import pytest
from rdflib import Graph

from tests.support import check_of, dossier, result_of, run, saved

TURTLE = """@prefix gkb: <urn:greenkb:ontology#> . @prefix soda: <urn:greenkb:fact:soda_ash:> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<urn:plant> a gkb:Dossier , <urn:greenkb:dossier-class:soda_ash> ; gkb:standard <urn:greenkb:standard:soda_ash> ;
    soda:route <urn:greenkb:option:soda_ash:route:combined_soda> ; soda:output 574200.0 ; soda:quality_system true .
"""


@pytest.fixture(scope="module")
def shapes():
    return Graph().parse(data=run("export", "soda_ash", "--shapes").stdout, format="turtle")


@pytest.mark.parametrize(
    ("old", "new", "is_valid"),
    [
        ("574200.0", "574200", True),
        ("574200.0", '"574200"^^xsd:long', True),
        ("574200.0", '"57.42 万t"', False),
        ("574200.0", '"many"^^xsd:decimal', False),
        ("574200.0", "<urn:574200>", False),
        ("true", '"1"^^xsd:boolean', True),
        ("true", '"yes"', False),
        ("<urn:greenkb:option:soda_ash:route:combined_soda>", '"combined_soda"', False),
        ("option:soda_ash:route", "option:cane_sugar:route", False),
        (" , <urn:greenkb:dossier-class:soda_ash>", "", False),
        ("gkb:standard <urn:greenkb:standard:soda_ash> ;", "", False),
        ("true .", "true ; gkb:position 1 .", False),
        ("true .", 'true ; gkb:id "a" , "b" .', False),
        ("true .", 'true ; gkb:entry [ gkb:written "1 t" ] .', False),
        ("true .", 'true ; gkb:entry [ gkb:fact soda:output ; gkb:written "574200 t" , "1 t" ] .', False),
        ("true .", 'true ; gkb:period "2025" ; gkb:periodConfirmedText "the first year" .', True),
    ],
)
def test_greenkb_and_the_shapes_agree(tmp_path, shapes, old, new, is_valid):
    text = TURTLE.replace(old, new)
    conforms = pyshacl.validate(Graph().parse(data=text), shacl_graph=shapes, allow_warnings=True)[0]
    assert (conforms, result_of(saved(tmp_path, text, "a.ttl"))["status"] != "invalid") == (is_valid, is_valid)


def test_an_ill_typed_boolean_is_not_taken_for_no(tmp_path):
    done = run("assess", saved(tmp_path, TURTLE.replace("true", '"yes"^^xsd:boolean'), "a.ttl"))
    assert (done.exit_code, "quality_system is not a valid xsd:boolean" in done.stderr) == (2, True)


@pytest.mark.parametrize(("number", "status"), [("2", "pass"), ("2e0", "pass"), ("2.00000000000000000001", "fail")])
def test_a_native_number_of_json_ld_keeps_its_digits(tmp_path, number, status):
    arsenic = "urn:greenkb:fact:soda_ash:arsenic"
    data = {
        "@context": {"arsenic": {"@id": arsenic, "@type": "http://www.w3.org/2001/XMLSchema#decimal"}},
        "@type": ["urn:greenkb:ontology#Dossier", "urn:greenkb:dossier-class:soda_ash"],
        "urn:greenkb:ontology#standard": {"@id": "urn:greenkb:standard:soda_ash"},
        "arsenic": "NUMBER",
    }
    record = result_of(saved(tmp_path, json.dumps(data).replace('"NUMBER"', number), "a.jsonld"))
    assert check_of(record, "arsenic")["status"] == status


def test_the_periods_confirmation_survives_in_rdf(tmp_path):
    period = {"value": "2025-12", "confirmed": "the plant opened in December"}
    path = saved(tmp_path, {**dossier("soda_combined"), "period": period})
    turtle = run("assess", path, "--format", "turtle").stdout
    assert result_of(saved(tmp_path, turtle, "a.ttl"))["input"]["period"] == period
