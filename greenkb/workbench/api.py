"""`POST /api/assess`."""

from flask import Blueprint, Response, request

from greenkb.assessment.assess import Assessor, Refused
from greenkb.assessment.recording import recorded
from greenkb.assessment.result_json import json_bytes
from greenkb.base.problems import Refusal
from greenkb.engine.conclusions import Strictness
from greenkb.engine.program import choose_engine
from greenkb.workbench.context import language, settings
from greenkb.workbench.uploads import read_upload, uploaded

blueprint = Blueprint("api", __name__)
_SUFFIXES = {"json": ".json", "ld+json": ".jsonld", "csv": ".csv", "tab-separated-values": ".tsv", "turtle": ".ttl"}


@blueprint.post("/api/assess")
def assess() -> Response:
    body = request.get_data()  # before the form is looked at, which would consume it
    name = request.args.get("filename") or "dossier" + _SUFFIXES.get(request.mimetype.partition("/")[2], ".yaml")
    data, name = next(filter(None, map(uploaded, request.files)), (body, name))
    strictness = Strictness(strict=_is_on("strict"), all_evidence=_is_on("all_evidence"))
    assessor = Assessor(settings().catalog, strictness, choose_engine(request.args.get("engine")))
    try:
        outcomes = [assessor.outcome(raw) for raw in read_upload((data, name))]
    except Refusal as refusal:
        outcomes = [Refused(name.rpartition(".")[0], "", refusal)]
    status = 200
    if all(isinstance(outcome, Refused) for outcome in outcomes):
        status = 400
    results = [recorded(outcome, language()) for outcome in outcomes]
    if len(results) == 1:
        return json_response(results[0], status)
    return json_response(results, status)


def _is_on(parameter: str) -> bool:
    return request.args.get(parameter, "").lower() in ("1", "true", "yes")


def json_response(data: object, status: int) -> Response:
    return Response(json_bytes(data), status, mimetype="application/json")
