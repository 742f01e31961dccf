"""The pages that assess a dossier."""

import re
from collections import Counter
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

import yaml
from flask import Blueprint, Response, abort, request, send_file

from greenkb.assessment.assess import Assessor, assess_dossier, only
from greenkb.assessment.record import json_bytes, to_record
from greenkb.assessment.results import Assessment
from greenkb.base.files import bundled
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.binding import bind
from greenkb.explain import figures
from greenkb.explain.why import explain
from greenkb.lca.factor_sets import of_standard
from greenkb.lca.options import LcaOptions
from greenkb.pages.bars import limit_bar
from greenkb.reading.tree import Raw
from greenkb.report import report
from greenkb.sheets.layout import HEADING_LABELS
from greenkb.sheets.results import result_rows, write_results
from greenkb.terminal.terminal import tally
from greenkb.workbench.context import known_standard, language, link, page, settings
from greenkb.workbench.draft import Draft
from greenkb.workbench.form import form_groups
from greenkb.workbench.uploads import read_upload, uploaded

blueprint = Blueprint("assess", __name__)
_TITLE = Text("评价", "Assess")


@blueprint.get("/")
def home(problems: Sequence[Problem] = ()) -> str:
    examples = {name: path.read_text(encoding="utf-8") for name, path in _examples().items()}
    standards = {
        each: [name for name, text in examples.items() if f"\nstandard: {each.id}\n" in text]
        for each in settings().catalog.all()
    }
    return page("home.html", _TITLE, standards=standards, problems=problems)


@blueprint.get("/examples/<name>")
def example(name: str) -> tuple[str, int]:
    path = _examples().get(name) or abort(404)
    return _opened(read_upload((path.read_bytes(), path.name))[0])


@blueprint.route("/upload", methods=["GET", "POST"])
def upload() -> tuple[str, int]:
    if (file := uploaded("file")) is None:
        return home(), 200
    try:
        raws = read_upload(file)
        if len(raws) == 1:
            return _opened(raws[0])
    except Refusal as refusal:
        return home(refusal.problems), 400
    rows = [(Assessor(settings().catalog).outcome(raw), _draft_of(raw)) for raw in raws]
    return page(
        "many.html", Text.of(file[1]), rows=rows, counts=tally(Counter(outcome.status for outcome, _ in rows))
    ), 200


@blueprint.route("/assess/<standard>", methods=["GET", "POST"])
def edit(standard: str) -> tuple[str, int]:
    draft = _posted(standard)
    return _shown(draft, _raw(draft))


@blueprint.post("/assess/<standard>/<any(yaml, json, xlsx, html, docx):form>")
def download(standard: str, form: str) -> Response | tuple[str, int]:
    draft = _posted(standard)
    try:
        assessment = assess_dossier(bind(_raw(draft), settings().catalog), "strict" in request.form)
        content = _content(assessment, draft, form)
    except Refusal as refusal:
        return _shown(draft, _raw(draft), refusal.problems)
    kind = {"yaml": "", "json": "-result", "xlsx": "-result"}.get(form, "-report")
    name = re.sub(r"[^\w.-]", "_", assessment.id)[:80]
    return send_file(BytesIO(content), as_attachment=True, download_name=f"{name}{kind}.{form}")


def _examples() -> dict[str, Path]:
    return {
        path.stem: path
        for folder in ("complete", "dossiers")
        for path in sorted((bundled("examples") / folder).glob("*.yaml"))
    }


def _posted(standard: str) -> Draft:
    return Draft.posted(known_standard(standard), request.form.to_dict(flat=False))


def _raw(draft: Draft) -> Raw:
    return draft.raw(Place(Text("表单", "form")[language()]))


def _draft_of(raw: Raw) -> Draft | None:
    try:
        return Draft.of(raw, bind(raw, settings().catalog))
    except Refusal:
        return None


def _opened(raw: Raw) -> tuple[str, int]:
    return _shown(Draft.of(raw, bind(raw, settings().catalog)), raw)


def _shown(draft: Draft, raw: Raw, others: Sequence[Problem] = ()) -> tuple[str, int]:
    """The verdict beside the form. A fault stands beside its field, or at the top if it has none."""
    dossier, assessment, strict = bind(raw, settings().catalog), None, "strict" in request.form
    try:
        assessment = assess_dossier(dossier, strict)
        problems = [*others, *assessment.warnings]
    except Refusal as refusal:
        problems = list(refusal.problems)
    content = page(
        "assess.html",
        draft.standard.name,
        form_id="dossier",
        switch=link("assess.edit", standard=draft.standard.id, lang="en" if language() == "zh" else "zh"),
        draft=draft,
        strict=strict,
        labels=HEADING_LABELS,
        groups=form_groups(draft, dossier, problems, assessment.missing if assessment and draft.cells else ()),
        faults=problems,
        assessment=assessment,
        counts=tally(Counter(each.status for each in assessment.checks)) if assessment else "",
        proofs=[explain(assessment, each) for each in assessment.by_urgency()] if assessment else [],
        figures=figures,
        limit_bar=limit_bar,
        factor_sets=[each for each in settings().catalog.all() if of_standard(each).impacts],
    )
    return content, 200 if assessment and not others else 400


def _content(assessment: Assessment, draft: Draft, form: str) -> bytes:
    lang, catalog = language(), settings().catalog
    if form == "yaml":
        return yaml.safe_dump(
            {**assessment.dossier.to_data(), **draft.sections}, allow_unicode=True, sort_keys=False
        ).encode()
    if form == "json":
        return json_bytes(to_record(assessment, lang), indented=True)
    if form == "xlsx":
        write_results([result_rows(assessment, {}, lang)], out := BytesIO(), lang, with_base=False)
        return out.getvalue()
    base, named = uploaded("base"), request.form.get("factors")
    options = LcaOptions(uploaded("background"), uploaded("factor_table") or (catalog.get(named) if named else None))
    before = Assessor(catalog).assess(only(read_upload(base), base[1])) if base else None
    return report.write_report(assessment, before, options.study(assessment.dossier), form, lang)
