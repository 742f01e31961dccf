from decimal import Decimal

import pyshacl
import pytest
from rdflib import DCTERMS, OWL, PROV, RDF, RDFS, SH, SKOS, XSD, BNode, Graph, Literal, Namespace, URIRef
from rdflib.collection import Collection

from tests.support import DOSSIERS, NAMES, ROOT, STANDARDS, dossier, path_of, result_of, run, saved, table, verdicts

GKB = Namespace("urn:greenkb:ontology#")


def shapes(name):
    return Graph().parse(ROOT / "shapes" / f"{name}.ttl")


def turtle(*arguments):
    return Graph().parse(data=run(*arguments, "--format", "turtle").stdout)


@pytest.fixture(scope="module")
def knowledge():
    return turtle("export")


@pytest.fixture(scope="module")
def scored():
    """No bundled standard has a score, so the example stands in: its knowledge, and a result."""
    rules = ("--rules", ROOT / "examples" / "rules" / "coated_board.gkb")
    return turtle("export", "coated_board", *rules), turtle("assess", ROOT / "examples" / "coated_board.yaml", *rules)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    others = [
        saved(folder, "standard: nothing", "bad.yaml"),
        saved(folder, dossier("soy_glass", sludge=None), "open.yaml"),
        saved(folder, dossier("soy_glass", fresh_water="30000 m3", dust={"value": "1 g", "confirmed": "gas boiler"})),
    ]
    return turtle("assess", DOSSIERS, *others) + turtle("lca", ROOT / "examples" / "complete" / "stainless_steel.yaml")


def test_the_knowledge_base_and_results_conform(knowledge, results, scored):
    of_a_score = zip(scored, ("knowledge", "results"), strict=True)
    for data, name in ((knowledge, "knowledge"), (results, "results"), (results, "dossier"), *of_a_score):
        conforms, _, text = pyshacl.validate(data, shacl_graph=shapes(name))
        assert conforms, text


def breakages(graph, shape):
    """For each constraint of a property shape, values that break it."""
    if graph.value(shape, SH.minCount) or graph.value(shape, SH.qualifiedMinCount):
        yield (
            SH.QualifiedMinCountConstraintComponent
            if graph.value(shape, SH.qualifiedMinCount)
            else SH.MinCountConstraintComponent,
            [],
        )
    wrong = {
        SH.maxCount: [Literal(1), Literal(2)],
        SH.uniqueLang: [Literal("a", lang="en"), Literal("b", lang="en")],
        SH.lessThanOrEquals: [Literal(Decimal(10**9))],
        **dict.fromkeys((SH["class"], SH.datatype, SH["in"], SH.pattern, SH.languageIn), (URIRef("urn:wrong"),)),
        SH.nodeKind: [Literal("wrong")],
    }
    assert set(graph.predicates(shape)) <= {*wrong, SH.path, SH.minCount, SH.qualifiedMinCount, SH.qualifiedValueShape}
    for predicate in set(graph.predicates(shape)) & set(wrong):
        name = predicate.removeprefix(str(SH))
        yield SH[f"{name[0].upper()}{name[1:]}ConstraintComponent"], wrong[predicate]


@pytest.mark.parametrize("name", ["knowledge", "results", "dossier"])
def test_every_shape_has_targets_and_every_constraint_can_be_broken(name, knowledge, results, scored):
    graph, real = shapes(name), knowledge + scored[0] if name == "knowledge" else results + scored[1]
    for shape in graph.subjects(RDF.type, SH.NodeShape):
        base, focus = Graph(), URIRef("urn:focus")
        for target in graph.objects(shape, SH.targetClass):
            assert any((None, RDF.type, each) in real for each in real.transitive_subjects(RDFS.subClassOf, target))
            base.add((focus, RDF.type, target))
        for predicate in graph.objects(shape, SH.targetSubjectsOf):
            assert (None, predicate, None) in real
            base.add((focus, predicate, Literal(-1)))
        for predicate in graph.objects(shape, SH.targetObjectsOf):
            assert (None, predicate, None) in real
            base.add((URIRef("urn:owner"), predicate, focus))
        cases = [(each, *breakage) for each in graph.objects(shape, SH.property) for breakage in breakages(graph, each)]
        for source, component, values in cases or [(shape, SH.OrConstraintComponent, [])]:
            data = base + Graph().add(
                (
                    focus,
                    GKB["max" if component == SH.LessThanOrEqualsConstraintComponent else "other"],
                    Literal(Decimal(1)),
                )
            )
            for value in values:
                data.add((focus, graph.value(source, SH.path), value))
            report = pyshacl.validate(data, shacl_graph=graph)[1]
            assert component in {
                report.value(each, SH.sourceConstraintComponent) for each in report.subjects(SH.sourceShape, source)
            }


def test_every_term_is_defined_and_used_within_its_domain_and_range(knowledge, results, scored):
    graph = knowledge + results + scored[0] + scored[1]
    terms = [
        s
        for kind in (OWL.Class, OWL.ObjectProperty, OWL.DatatypeProperty)
        for s in graph.subjects(RDF.type, kind)
        if isinstance(s, URIRef)
    ]
    for term, predicate in ((each, p) for each in terms for p in (RDFS.label, SKOS.definition)):
        assert {each.language for each in graph.objects(term, predicate)} == {"zh", "en"}
    used = {*graph.predicates(), *graph.objects(None, RDF.type)}
    assert {each for each in used if each.startswith(GKB)} <= set(terms)

    def is_a(node, kind):
        if isinstance(node, Literal):
            return kind == (RDF.langString if node.language else node.datatype or XSD.string)
        kinds = list(Collection(graph, graph.value(kind, OWL.unionOf))) if isinstance(kind, BNode) else [kind]
        own = {
            parent
            for each in graph.objects(node, RDF.type)
            for parent in graph.transitive_objects(each, RDFS.subClassOf)
        }
        return bool({*own, RDFS.Resource, *[SH.Shape] * bool(own & {SH.NodeShape, SH.PropertyShape})} & set(kinds))

    for predicate in (each for each in terms if (each, RDF.type, OWL.Class) not in graph):
        domain, range_ = graph.value(predicate, RDFS.domain), graph.value(predicate, RDFS.range)
        assert domain and range_
        assert not [
            pair for pair in graph.subject_objects(predicate) if not (is_a(pair[0], domain) and is_a(pair[1], range_))
        ], predicate


def test_every_node_has_the_classes_above_its_own(knowledge, results):
    graph = knowledge + results
    for member, kind in graph.subject_objects(RDF.type):
        assert set(graph.transitive_objects(kind, RDFS.subClassOf)) <= set(graph.objects(member, RDF.type)), member
    assert (URIRef("urn:greenkb:check:soda_ash:arsenic"), RDF.type, GKB.Check) in knowledge
    assert (URIRef("urn:greenkb:concept:water_intake"), RDF.type, SKOS.Concept) in knowledge


def test_no_node_is_of_two_disjoint_classes(knowledge, results):
    graph = knowledge + results
    lists = [list(Collection(graph, each)) for each in graph.objects(None, OWL.members)]
    lists += graph.subject_objects(OWL.disjointWith)
    assert {GKB.Indicator, GKB.Requirement, GKB.Advice} in map(set, lists)
    for classes in lists:
        assert all((each, RDF.type, OWL.Class) in graph for each in classes)
        members = [member for each in classes for member in graph.subjects(RDF.type, each)]
        assert len(members) == len(set(members))


def test_the_ontology_is_declared_and_every_label_has_a_language(knowledge):
    ontology = URIRef("urn:greenkb:ontology")
    assert knowledge.value(ontology, OWL.versionIRI) == URIRef(
        f"{ontology}:{knowledge.value(ontology, OWL.versionInfo)}"
    )
    assert knowledge.value(ontology, DCTERMS.license).endswith("MIT")
    for name in STANDARDS:
        assert (URIRef(f"urn:greenkb:dossier-class:{name}"), RDFS.subClassOf, GKB.Dossier) in knowledge
    for predicate in (RDFS.label, RDFS.comment, SKOS.prefLabel, SKOS.altLabel, SKOS.definition, DCTERMS.title):
        assert [each for each in knowledge.objects(None, predicate) if each.language not in ("zh", "en")] == []


def test_any_text_survives_in_turtle(tmp_path):
    name = 'a"b\\c> . <d {e} 厂²'
    graph = turtle("assess", saved(tmp_path, {**dossier("soda_ammonia"), "id": name, "applicant": "x\ny\tz"}))
    assert {str(each) for each in graph.objects(None, GKB.dossierId | GKB.applicant)} == {name, "x\ny\tz"}


def test_the_graph_has_every_printed_limit_for_its_variant(knowledge):
    for row in (each for each in table("printed_limits.csv") if each["figure"]):
        chosen = {
            URIRef(f"urn:greenkb:option:{row['standard']}:{pair.replace('=', ':')}")
            for pair in row["variant"].split(";")
            if pair
        }
        limits = knowledge.objects(URIRef(f"urn:greenkb:check:{row['standard']}:{row['indicator']}"), GKB.limit)
        [limit] = [each for each in limits if set(knowledge.objects(each, GKB.variant)) <= chosen]
        figures = {each.toPython() for side in (GKB["min"], GKB["max"]) for each in knowledge.objects(limit, side)}
        assert figures == {Decimal(row["figure"]), Decimal(row["upper"] or row["figure"])}
        assert (str(knowledge.value(limit, GKB.direction)), str(knowledge.value(limit, GKB.printedFigure))) == (
            row["operator"],
            f"{row['figure']}～{row['upper']}".strip("～"),
        )


def test_the_graph_says_which_figures_are_believed(knowledge):
    def answer(pattern):
        rows = knowledge.query(f"SELECT DISTINCT ?x {{ {pattern} }}", initNs={"gkb": GKB})
        return {row.x.toPython() for row in rows}

    cane = "<urn:greenkb:fact:cane_sugar:cane_per_tonne>"
    assert answer(f'{cane} gkb:plausible [ gkb:basis "mass_balance" ; gkb:min ?x ]') == {5}
    assert answer("<urn:greenkb:standard:cane_sugar> gkb:periodKind ?x") == {"year", "season"}
    assert answer('[] gkb:itemFactor [ gkb:id "raw_coal" ; gkb:unit "kgce/kg" ; gkb:value ?x ]') == {Decimal("0.7143")}
    assert answer("?relation a gkb:Relation ; gkb:about [ gkb:standard [ gkb:id ?x ] ]") == set(STANDARDS)
    assert answer("[] gkb:id ?x ; gkb:waiver []") == {"chromic_mist", "sulfuric_mist"}
    assert any("折百" in each for each in answer("<urn:greenkb:fact:soda_ash:salt> gkb:qualifier ?x"))


@pytest.mark.parametrize(("form", "parser"), [("json-ld", "json-ld"), ("ntriples", "nt")])
def test_every_export_format_has_the_same_triples(form, parser):
    def named(graph):
        return {triple for triple in graph if not any(isinstance(each, BNode) for each in triple)}

    assert named(Graph().parse(data=run("export", "soy_sauce", "--format", form).stdout, format=parser)) == named(
        turtle("export", "soy_sauce")
    )


def test_a_proof_leads_down_to_what_was_written(results):
    [verdict] = [
        each
        for each in results.subjects(GKB.check, URIRef("urn:greenkb:check:soda_ash:water_per_tonne"))
        if str(results.value(each, GKB.status)) == "fail"
    ]
    assert [results.value(verdict, each).toPython() for each in (GKB.value, GKB.margin)] == [
        Decimal("6.4"),
        Decimal("-0.4"),
    ]
    written = {
        str(text)
        for step in results.transitive_objects(verdict, PROV.wasDerivedFrom)
        for text in results.objects(step, GKB.written)
    }
    assert written == {"4062720 m3", "634800 t", "ammonia_soda", "seawater"}


@pytest.mark.parametrize("name", NAMES)
def test_a_dossier_may_be_turtle_or_json_ld(tmp_path, name):
    graph, expected = turtle("assess", path_of(name)), verdicts(result_of(path_of(name)))
    assert verdicts(result_of(saved(tmp_path, graph.serialize(format="json-ld"), "plant.jsonld"))) == expected
    graph.remove((None, GKB.entry, None))
    assert verdicts(result_of(saved(tmp_path, graph.serialize(format="turtle"), "plant.ttl"))) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        ("574200.0", "0.0"),
        ("574200.0", "5.742e5"),
        ("574200.0", "574200.0 , 1.0"),
        ("soda:salt ", "soda:sault "),
        ("38450.0", "178001.0"),
        ("route:combined_soda", "route:solvay"),
        ("0.38", "101.0"),
    ],
)
def test_plain_pyshacl_and_greenkb_agree_on_a_turtle_dossier(tmp_path, old, new):
    text = (ROOT / "examples" / "soda_combined.ttl").read_text(encoding="utf-8").replace(old, new)
    conforms = pyshacl.validate(Graph().parse(data=text), shacl_graph=turtle("export", "soda_ash", "--shapes"))[0]
    assert (conforms, run("assess", saved(tmp_path, text, "plant.ttl")).exit_code) == ((False, 2) if old else (True, 0))


def test_a_figure_that_contradicts_its_text_is_refused(tmp_path):
    text = run("assess", path_of("soda_ammonia"), "--format", "turtle").stdout.replace("4062720.0", "1.0")
    assert "disagrees with its gkb:written" in run("assess", saved(tmp_path, text, "plant.ttl")).stderr
