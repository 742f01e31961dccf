"""The peer: GoRules ZEN deciding the soda-ash standard.

One expression node computes the indicators, one decision table judges each check, and a last node gives the verdict.
The limits are those of tests/data/printed_limits.csv, not of the rule file. As a script, it reads a CSV table and
writes a line for each plant: its verdict and failed checks, or with `--trace` its result and trace as JSON.
"""

import csv
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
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
VERDICT = {"verdict": "contains(values(status), 'fail') ? 'fail' : 'pass'"}


class Rule(NamedTuple):
    """A row of a decision table: a test for each input, and the status where they all hold."""

    tests: dict[str, str]
    status: str


def decision() -> Any:
    nodes = [
        {"id": "in", "type": "inputNode"},
        _expressions("values", FORMULAS),
        _expressions("verdict", VERDICT),
        {"id": "out", "type": "outputNode"},
    ]
    edges = [("in", "values"), ("verdict", "out")]
    for name, rules in _rules_by_check().items():
        nodes.append(_table(name, [*rules, Rule({}, "fail")]))
        edges += [("values", name), (name, "verdict")]
    graph = {
        "nodes": [{**each, "name": each["id"]} for each in nodes],
        "edges": [{"id": f"{source}-{target}", "sourceId": source, "targetId": target} for source, target in edges],
    }
    return zen.ZenEngine().create_decision(json.dumps(graph))


def contexts(path: Path) -> Iterator[dict[str, object]]:
    """Each row of the table. A column with a unit in its title holds numbers."""
    with path.open(newline="") as stream:
        rows = csv.reader(stream)
        header = next(rows)
        names = [title.split()[0] for title in header]
        numeric = {title.split()[0] for title in header if "(" in title}
        for row in rows:
            context: dict[str, Any] = {name: text for name, text in zip(names, row, strict=True) if text}
            for name in numeric.intersection(context):
                context[name] = float(context[name])
            yield context


def _rules_by_check() -> dict[str, list[Rule]]:
    tables: dict[str, list[Rule]] = {}
    with LIMITS.open(encoding="utf-8") as stream:
        for printed in csv.DictReader(stream):
            if printed["standard"] == "soda_ash":
                tables.setdefault(printed["indicator"], []).append(_rule(printed))
    for name in REQUIREMENTS.split():
        tables[name] = [Rule({name: "'yes'"}, "pass")]
    tables["worst_incident"] = [Rule({"worst_incident": "'none', 'general'"}, "pass")]
    return tables


def _rule(printed: dict[str, str]) -> Rule:
    tests = {}
    for pair in printed["variant"].split(";"):
        name, option = pair.split("=")
        tests[name] = f"'{option}'"
    if printed["operator"] == "n/a":
        return Rule(tests, "not_applicable")
    tests[printed["indicator"]] = printed["operator"].removeprefix("=") + printed["figure"]
    return Rule(tests, "pass")


def _expressions(name: str, formulas: dict[str, str]) -> dict[str, Any]:
    expressions = [{"id": key, "key": key, "value": value} for key, value in formulas.items()]
    return {"id": name, "type": "expressionNode", "content": {"passThrough": True, "expressions": expressions}}


def _table(name: str, rules: list[Rule]) -> dict[str, Any]:
    any_value: dict[str, str] = {}
    for rule in rules:
        any_value.update(dict.fromkeys(rule.tests, ""))
    content = {
        "hitPolicy": "first",
        "inputs": [{"id": each, "name": each, "field": each} for each in any_value],
        "outputs": [{"id": "_out", "name": "status", "field": f"status.{name}"}],
        "rules": [
            {"_id": str(number), **any_value, **rule.tests, "_out": f"'{rule.status}'"}
            for number, rule in enumerate(rules)
        ],
    }
    return {"id": name, "type": "decisionTableNode", "content": content}


def _write_traces(table: Path) -> None:
    evaluate, encode = decision().evaluate, msgspec.json.Encoder().encode  # the encoder that greenkb uses
    for context in contexts(table):
        sys.stdout.buffer.write(encode(evaluate(context, {"trace": True})) + b"\n")


def _write_verdicts(table: Path) -> None:
    evaluate = decision().evaluate
    for context in contexts(table):
        result = evaluate(context)["result"]
        failed = [name for name, status in result["status"].items() if status == "fail"]
        sys.stdout.buffer.write(f"{result['verdict']} {context['id']}: {', '.join(failed)}\n".encode())


if __name__ == "__main__":
    if "--trace" in sys.argv:
        _write_traces(Path(sys.argv[1]))
    else:
        _write_verdicts(Path(sys.argv[1]))
