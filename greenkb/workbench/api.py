"""`POST /api/assess`."""

from flask import Blueprint, Response, request

from greenkb.assessment.assess import Assessor, Refused
from greenkb.assessment.record import json_bytes, to_record
from greenkb.base.problems import Refusal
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
    strict = request.args.get("strict", "").lower() in ("1", "true", "yes")
    assessor = Assessor(settings().catalog, strict, choose_engine(request.args.get("engine")))
    try:
        outcomes = [assessor.outcome(raw) for raw in read_upload((data, name))]
    except Refusal as refusal:
        outcomes = [Refused(name.rpartition(".")[0], "", refusal)]
    records = [to_record(each, language()) for each in outcomes]
    return json_response(
        records if len(records) > 1 else records[0], 400 if all(isinstance(each, Refused) for each in outcomes) else 200
    )


def json_response(data: object, status: int) -> Response:
    return Response(json_bytes(data), status, mimetype="application/json")
