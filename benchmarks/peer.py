"""The peer: GoRules ZEN deciding the soda-ash standard, with its trace on.

One expression node computes the indicators, one decision table judges each check, and a last node gives the verdict.
The limits are those of tests/data/printed_limits.csv, not of the rule file. As a script, it turns a CSV table into
JSON Lines; it makes each trace but writes only the result.
"""

import csv
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import zen

LIMITS = Path(__file__).resolve().parent.parent / "tests" / "data" / "printed_limits.csv"
FORMULAS = {
    "water_per_tonne": "fresh_water / output",
    "ammonia_per_tonne": "(ammonia ?? 0) / output",
    "salt_per_tonne": "(salt ?? 0) / output",
    "limestone_per_tonne": "(limestone ?? 0) / output",
    "brine_per_tonne": "(brine ?? 0) / output",
    "brine_utilisation": "100 * output / ((brine ?? 1) * (brine_concentration ?? 1))",
    "water_reuse_rate": "100 * reused_water / (reused_water + fresh_water)",
    "solid_waste_utilisation": "100 * (solid_waste_used ?? 0) / (solid_waste ?? 1)",
    "energy_per_tonne": "energy / output",
    "wastewater_per_tonne": "wastewater / output",
    "ammonia_nitrogen_per_tonne": "(ammonia_nitrogen_concentration ?? 0) * wastewater / output / 1000",
    "dust_concentration": "dust_rate / exhaust_flow",
    "residue_disposal_rate": "100 * (residue_disposed ?? 0) / (residue ?? 1)",
    "salt_mud_per_tonne": "(salt_mud ?? 0) / output",
}
REQUIREMENTS = (
    "emission_limits_met product_standards_met encouraged_technology discharge_permit emission_totals_met "
    "waste_handled_lawfully noise_limits_met quality_system environment_system safety_system energy_system "
    "energy_metering pollutant_monitoring environment_disclosure not_blacklisted lca_report"
)
Row = tuple[dict[str, str], str]  # a test for each input, and the status


def decision(with_requirements: bool = True) -> Any:
    tables: dict[str, list[Row]] = {}
    with LIMITS.open(encoding="utf-8") as stream:
        for row in (each for each in csv.DictReader(stream) if each["standard"] == "soda_ash"):
            tests = {name: f"'{option}'" for name, option in (pair.split("=") for pair in row["variant"].split(";"))}
            limit = (
                {}
                if row["operator"] == "n/a"
                else {row["indicator"]: f"{row['operator'].removeprefix('=')}{row['figure']}"}
            )
            tables.setdefault(row["indicator"], []).append((tests | limit, "pass" if limit else "not_applicable"))
    if with_requirements:
        tables |= {name: [({name: "'yes'"}, "pass")] for name in REQUIREMENTS.split()}
        tables["worst_incident"] = [({"worst_incident": "'none', 'general'"}, "pass")]
    verdict = {"verdict": "contains(values(status), 'fail') ? 'fail' : 'pass'"}
    nodes = [
        {"id": "in", "type": "inputNode"},
        _expressions("values", FORMULAS),
        _expressions("verdict", verdict),
        {"id": "out", "type": "outputNode"},
    ]
    nodes += [_table(name, [*rows, ({}, "fail")]) for name, rows in tables.items()]
    edges = [
        ("in", "values"),
        ("verdict", "out"),
        *(pair for name in tables for pair in (("values", name), (name, "verdict"))),
    ]
    graph = {
        "nodes": [{**each, "name": each["id"]} for each in nodes],
        "edges": [{"id": f"{a}-{b}", "sourceId": a, "targetId": b} for a, b in edges],
    }
    return zen.ZenEngine().create_decision(json.dumps(graph))


def contexts(path: Path) -> Iterator[dict[str, object]]:
    with path.open(newline="") as stream:
        for row in csv.DictReader(stream):
            yield {key.split()[0]: float(text) if "(" in key else text for key, text in row.items() if text}


def _expressions(name: str, formulas: dict[str, str]) -> dict[str, Any]:
    expressions = [{"id": key, "key": key, "value": value} for key, value in formulas.items()]
    return {"id": name, "type": "expressionNode", "content": {"passThrough": True, "expressions": expressions}}


def _table(name: str, rows: list[Row]) -> dict[str, Any]:
    fields = list(dict.fromkeys(field for tests, _ in rows for field in tests))
    content = {
        "hitPolicy": "first",
        "inputs": [{"id": each, "name": each, "field": each} for each in fields],
        "outputs": [{"id": "_out", "name": "status", "field": f"status.{name}"}],
        "rules": [
            {"_id": str(n), **dict.fromkeys(fields, ""), **tests, "_out": f"'{status}'"}
            for n, (tests, status) in enumerate(rows)
        ],
    }
    return {"id": name, "type": "decisionTableNode", "content": content}


if __name__ == "__main__":
    decide = decision().evaluate
    for context in contexts(Path(sys.argv[1])):
        print(json.dumps(decide(context, {"trace": True})["result"]))
