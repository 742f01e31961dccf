"""Characterisation factors and life-cycle results as RDF."""

from greenkb.base.files import digest
from greenkb.knowledge.dossier_triples import add_dossier
from greenkb.knowledge.triples import GKB, HEADER, PROV, SKOS, RdfTerm, Turtle, child, describe, node
from greenkb.lca.study import Study
from greenkb.lca.summary import functional_unit
from greenkb.model.lca import Flow
from greenkb.model.standard import Standard


def add_method(graph: Turtle, standard: Standard) -> None:
    flows = standard.lca.flows
    for impact in standard.lca.impacts:
        factors = [
            describe(
                graph,
                node("factor", standard.id, impact.id, name),
                a=GKB.Factor,
                flow=_flow(graph, flows[name], standard),
                value=factor.value,
            )
            for name, factor in impact.factors.items()
            if factor
        ]
        describe(
            graph,
            node("impact", standard.id, impact.id),
            a=GKB.Impact,
            id=impact.id,
            standard=node("standard", standard.id),
            label=impact.label,
            unit=impact.unit,
            clause=impact.clause,
            factor=factors,
            uncharacterised=[
                _flow(graph, flows[name], standard) for name, factor in impact.factors.items() if not factor
            ],
        )


def study_turtle(study: Study) -> str:
    graph = Turtle()
    add_study(graph, study)
    return HEADER + graph.text()


def add_study(graph: Turtle, study: Study) -> None:
    """A category that no flow counts towards has no gkb:value."""
    standard = study.dossier.standard
    dossier = add_dossier(graph, study.dossier)
    for result in study.impacts:
        parts = result.by(lambda exchange: (exchange.line.stage, exchange.flow))
        subject = child(dossier, "impact", digest(repr((result.impact, parts)))[:12])
        total = None
        if parts:
            total = result.total
        contributions = [
            describe(
                graph,
                child(subject, str(number)),
                a=GKB.Contribution,
                stage=_stage(stage, standard),
                flow=_flow(graph, flow, standard),
                value=value,
            )
            for number, ((stage, flow), value) in enumerate(parts.items(), 1)
        ]
        describe(
            graph,
            subject,
            a=[GKB.ImpactResult, PROV.Entity],
            id=result.impact.id,
            dossier=dossier,
            wasDerivedFrom=dossier,
            value=total,
            unit=result.impact.unit,
            functionalUnit=functional_unit(study),
            factorSource=study.factors.citation.en,
            contribution=contributions,
            uncharacterised=[_flow(graph, flow, standard) for flow in result.not_characterised],
        )


def _stage(stage: str, standard: Standard) -> RdfTerm:
    if standard.lca.stages[stage].own:
        return node("stage", standard.id, stage)
    return node("stage", stage)


def _flow(graph: Turtle, flow: Flow, standard: Standard) -> RdfTerm:
    if flow.kind and not flow.term.own:
        return node("flow", flow.term.id)
    return describe(
        graph,
        node("flow", standard.id, flow.term.id),
        a=[GKB.Flow, SKOS.Concept],
        prefLabel=flow.term.label,
        flowKind=flow.kind,
    )
