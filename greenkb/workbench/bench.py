"""The verdict beside the form, for a dossier that is only on the page and for a case alike."""

import re
from collections import Counter
from collections.abc import Sequence
from io import BytesIO
from typing import NamedTuple

import yaml
from flask import Response, send_file

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.result_json import json_bytes
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.dossier.dossier import Dossier
from greenkb.explain.view import ResultView, tally
from greenkb.explain.why import Explanation, explain
from greenkb.forms.draft import Draft
from greenkb.lca.factor_sets import prints_factors
from greenkb.model.standard import Standard
from greenkb.pages.bars import limit_bar
from greenkb.sheets.layout import HEADING_LABELS, group_of_check
from greenkb.sheets.results import result_rows, write_results
from greenkb.workbench.context import language, settings
from greenkb.workbench.form import first_figure, form_groups

RESULT_FORMS = ("yaml", "json", "xlsx")
_DOWNLOAD_NAMES = {
    "yaml": ".yaml",
    "json": "-result.json",
    "xlsx": "-result.xlsx",
    "html": "-report.html",
    "docx": "-report.docx",
    "notice": "-notice.docx",
}


class ProofGroup(NamedTuple):
    """The checks of one attribute, or the basic requirements."""

    title: Text
    counts: Text
    proofs: Sequence[Explanation]


def bench(
    draft: Draft, dossier: Dossier | None, view: ResultView | None, problems: Sequence[Problem]
) -> dict[str, object]:
    """What `result.html` and `form.html` need. A fault stands beside its field, or at the top if it has none."""
    proofs, missing, beside_fields = [], [], list(problems)
    if view:
        proofs = _proofs_by_attribute(view)
        beside_fields += objections(view.assessment)
    if view and draft.texts:  # an empty form is not marked all over
        missing = list(view.result.missing)
    groups = form_groups(draft, dossier, beside_fields, missing)
    return {
        "draft": draft,
        "labels": HEADING_LABELS,
        "groups": groups,
        "first_figure": first_figure(groups),
        "faults": problems,
        "view": view,
        "proof_groups": proofs,
        "limit_bar": limit_bar,
    }


def _proofs_by_attribute(view: ResultView) -> list[ProofGroup]:
    """The group with the most urgent check comes first, and so does that check within it."""
    proofs: dict[Text, list[Explanation]] = {}
    for row in view.by_urgency():
        proofs.setdefault(group_of_check(row.definition), []).append(explain(view, row))
    groups = []
    for title, members in proofs.items():
        groups.append(ProofGroup(title, tally(Counter(proof.row.status for proof in members)), members))
    return groups


def objections(assessment: Assessment) -> list[Problem]:
    """The reasons for undetermined checks that point at a fact, each once."""
    reasons: dict[Problem, None] = {}
    for check in assessment.checks:
        reasons.update(dict.fromkeys(reason for reason in check.judgement.reasons if reason.fact))
    return list(reasons)


def standards_with_factors() -> list[Standard]:
    return [each for each in settings().catalog.all() if prints_factors(each)]


def result_file(view: ResultView, draft: Draft, form: str) -> bytes:
    """The dossier or its result, in one of `RESULT_FORMS`."""
    if form == "yaml":
        data = {**view.assessment.dossier.to_data(), **draft.sections}
        return yaml.safe_dump(data, allow_unicode=True, sort_keys=False).encode()
    if form == "json":
        return json_bytes(view.result, indented=True)
    workbook = BytesIO()
    write_results([result_rows(view, language())], workbook, language(), with_base=view.result.has_base)
    return workbook.getvalue()


def send_download(content: bytes, dossier_id: str, form: str) -> Response:
    return send_file(BytesIO(content), as_attachment=True, download_name=safe_name(dossier_id) + _DOWNLOAD_NAMES[form])


def safe_name(name: str) -> str:
    """For a header, and for any system's disk."""
    return re.sub(r"[^\w.-]", "_", name)[:80]
