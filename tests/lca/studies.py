"""Reading the JSON of `greenkb lca`, and a plant with facts beside its inventory."""

import json

from tests.support import result_of, run, saved

COAL_FACTOR, OIL_FACTOR = 5.69e-8, 1.42e-4  # Table B.6 of the soy sauce standard
OFFICIAL = ("--background", "official")


def impact(study, name="climate_change"):
    return next(each for each in study["impacts"] if each["id"] == name)


def messages(study, code):
    return [each["message"] for each in study["findings"] if each["code"] == code]


def gaps(study):
    return [(each["flow"], each["reason"]) for each in study["not_covered"]]


def total(study, impact="climate_change"):
    return float(next(each["total"] for each in study["impacts"] if each["id"] == impact))


def codes(study):
    return [each["code"] for each in study["findings"]]


def amounts(study):
    return {each["flow"]: each["total"] for each in study["inventory"]}


def plant(tmp_path, facts, *lines, standard="soda_ash"):
    facts = {"route": "ammonia_soda", "output": "1000 t", **facts}
    inventory = [{"stage": "production", **line} for line in ({"flow": "CO2", "amount": "1 t"}, *lines)]
    return saved(tmp_path, {"standard": standard, "period": 2025, "facts": facts, "lca": {"inventory": inventory}})


def study_of(path):
    return json.loads(run("lca", path, "--format", "json").stdout)


def doubted(path):
    return [each["fact"] for each in result_of(path).get("warnings", []) if each["code"] == "inventory-differs"]
