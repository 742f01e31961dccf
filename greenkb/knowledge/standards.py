"""The triples of a standard."""

import re
from collections.abc import Sequence

from greenkb.compiler.vocabulary import vocabulary
from greenkb.knowledge.check_triples import add_check, add_rounding
from greenkb.knowledge.impacts import add_method
from greenkb.knowledge.scrutiny_triples import add_relation, add_scrutiny
from greenkb.knowledge.standard_graph import StandardGraph
from greenkb.knowledge.triples import (
    GKB,
    OWL,
    RDF,
    RdfTerm,
    Turtle,
    node,
    tagged,
    typed,
)
from greenkb.knowledge.wording import DOSSIER_CLASS, DOSSIER_CLASS_DEFINITION
from greenkb.model.phrases import Phraser, by_id
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable


def add_standards(graph: Turtle, standards: Sequence[Standard]) -> None:
    described_documents = set(vocabulary().documents)
    for standard in standards:
        _add_standard(StandardGraph(graph, standard, described_documents))
        add_method(graph, standard)
    if len(standards) > 1:
        classes = " ".join(node("dossier-class", standard.id) for standard in standards)
        graph.statements.append(f"[] a owl:AllDisjointClasses ; owl:members ( {classes} ) .\n")


def _add_standard(out: StandardGraph) -> None:
    standard = out.standard
    _add_heading(out)
    _add_dossier_class(out)
    for document in standard.documents.values():
        if document.own:
            out.add_document(document)
    for reading in standard.readings:
        out.add_part(
            "reading",
            reading.id,
            a=GKB.Reading,
            printed=reading.printed,
            applied=reading.applied,
            because=reading.because,
            clause=reading.clause,
        )
    for variable in standard.variables.values():
        _add_variable(out, variable, path=(variable.id,))
    for position, check in enumerate(standard.checks.values(), 1):
        add_check(out, check, position)
    for relation in standard.relations:
        add_relation(out, relation)


def _add_heading(out: StandardGraph) -> None:
    standard, heading = out.standard, out.standard.heading
    issued = heading.issued
    if re.fullmatch(r"\d{4}-\d\d-\d\d", heading.issued):
        issued = typed(heading.issued, "date")
    aliases = [tagged(alias, _language_of(alias)) for alias in heading.aliases]
    subject = out.describe(
        out.node("standard"),
        a=GKB.Standard,
        id=standard.id,
        label=heading.product,
        title=heading.title,
        designation=heading.designation,
        issued=issued,
        comment=heading.notes,
        product=out.describe(out.node("product"), a=GKB.Product, label=heading.product, altLabel=aliases),
        periodKind=heading.periods,
        periodClause=heading.period_clause,
        rulesDigest=standard.digest,
        reference=[out.add_citation(each) for each in standard.references],
    )
    if heading.edition:
        out.describe(subject, edition=heading.edition.name, inForceFrom=typed(str(heading.edition.since), "date"))
    if heading.functional_unit:
        out.describe(subject, functionalUnit=heading.functional_unit.amount.text)


def _language_of(alias: str) -> str:
    """A rule file does not say which language an alias is in, but its script does."""
    if re.search(r"[\u3400-\u9fff]", alias):
        return "zh"
    return "en"


def _add_dossier_class(out: StandardGraph) -> None:
    product = out.standard.heading.product
    out.describe(
        out.node("dossier-class"),
        a=OWL.Class,
        subClassOf=GKB.Dossier,
        label=DOSSIER_CLASS.format(product=product),
        definition=DOSSIER_CLASS_DEFINITION.format(product=product),
    )


def _add_variable(
    out: StandardGraph, variable: Variable, path: tuple[str, ...], owner: Variable | None = None
) -> RdfTerm:
    """`path` is the variable's id, after that of its `owner` if it is a field of a list."""
    classes = [GKB.Input, RDF.Property]
    if variable.role == "derived":
        classes = [GKB.Quantity]
    subject = out.add_part(
        "fact",
        *path,
        a=classes,
        label=variable.label,
        qualifier=variable.qualifier,
        kind=variable.kind,
        unit=variable.unit.symbol,
        field=[_add_variable(out, each, (*path, each.id), owner=variable) for each in variable.fields],
        formula=_add_formula(out, variable, path, owner),
        reading=out.readings(variable.readings),
    )
    for position, option in enumerate(variable.options, 1):
        option_node = out.node("option", *path, option.id)
        out.describe(option_node, a=GKB.Option, id=option.id, prefLabel=option.label, position=position)
        out.describe(subject, option=option_node)
    if variable.part_of:
        out.describe(subject, partOf=out.node("fact", *path[:-1], variable.part_of))
    if variable.beside:
        out.describe(subject, beside=out.node("check", variable.beside))
    add_rounding(out, subject, variable)
    add_scrutiny(out, variable, path)
    return subject


def _add_formula(
    out: StandardGraph, variable: Variable, path: tuple[str, ...], owner: Variable | None
) -> RdfTerm | None:
    derivation = variable.derivation
    if derivation is None:
        return None
    with_labels = Phraser(out.standard.variables, records=owner)
    with_ids = Phraser(out.standard.variables, by_id, records=owner)
    return out.describe(
        out.node("formula", *path),
        a=GKB.Formula,
        label=with_labels(derivation.formula),
        expression=with_ids(derivation.formula).en,
        clause=derivation.clause,
        uses=out.facts(variable.uses),
    )
