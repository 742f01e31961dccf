"""Helpers that drive greenkb as a user would."""

import csv
import json
import sys
import textwrap
from pathlib import Path

import pytest
import yaml
from click.testing import CliRunner
from hypothesis import settings

import greenkb
from greenkb.commands import application

ROOT = Path(__file__).parent.parent
DOSSIERS = ROOT / "examples" / "dossiers"
NAMES = sorted(path.stem for path in DOSSIERS.glob("*.yaml"))
STANDARDS = ["amino_acids", "cane_sugar", "soda_ash", "soy_sauce", "stainless_steel"]


def run(*arguments):
    return CliRunner().invoke(application, [str(each) for each in arguments], catch_exceptions=False)


def result_of(*arguments):
    return json.loads(run("assess", *arguments, "--format", "json").stdout)


def check_of(record, name):
    return next(check for check in record["checks"] if check["id"] == name)


def verdicts(record):
    return record["status"], [(c["id"], c["status"], c["value"]) for c in record["checks"]]


def path_of(name):
    return DOSSIERS / f"{name}.yaml"


def dossier(name, **changes):
    """An example dossier as data. A fact changed to None is removed."""
    data = yaml.load(path_of(name).read_text(encoding="utf-8"), yaml.BaseLoader)
    data["facts"] = {key: value for key, value in {**data["facts"], **changes}.items() if value is not None}
    return data


def assess(name, engine=None, strict=False, **changes):
    return greenkb.assess(dossier(name, **changes), engine=engine, strict=strict)


def refused(name, **changes):
    with pytest.raises(greenkb.Refusal) as raised:
        assess(name, **changes)
    return raised.value


def codes(problems):
    return [problem.code for problem in getattr(problems, "problems", problems)]


def saved(folder, data, name="plant.yaml"):
    path = folder / name
    text = data if isinstance(data, str) else yaml.safe_dump(data, allow_unicode=True, sort_keys=False)
    path.write_text(text, encoding="utf-8")
    return path


def flat(text):
    """Text without its line wrapping."""
    return " ".join(text.split())


def table(name):
    with (ROOT / "tests" / "data" / name).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


HEAD = 'standard demo "示例" "Demo"\ninput output "产量" "Output": t\n  never zero\n'


def rules(folder, body, head=HEAD):
    """An invented standard, `demo`, in a rule file of its own."""
    return saved(folder, head + textwrap.dedent(body), "demo.gkb")


def judge(folder, engine=None, **facts):
    return greenkb.assess({"standard": "demo", "facts": facts}, rules=folder, engine=engine)


def changed_rules(folder, standard, old, new):
    """A bundled rule file, copied to `folder` with one change."""
    text = (ROOT / "rules" / f"{standard}.gkb").read_text(encoding="utf-8")
    assert old in text
    return saved(folder, text.replace(old, new, 1), f"{standard}.gkb")


def fact_rows(name, **changes):
    """An example dossier as the rows of a table with a fact a row."""
    data = dossier(name, **changes)
    rows = [
        ["fact", "value", "unit", "evidence", "method"],
        *([key, data[key], "", "", ""] for key in ("standard", "id", "applicant", "period")),
    ]
    for fact, written in data["facts"].items():
        if isinstance(written, list) and isinstance(written[0], dict):
            cells = [(f"{fact}.{n}.{key}", text) for n, record in enumerate(written, 1) for key, text in record.items()]
        else:
            cells = [(fact, ", ".join(written) if isinstance(written, list) else written)]
        rows += [[key, *(text.split(" ", 1) if text[0].isdigit() else (text, "")), "", ""] for key, text in cells]
    return rows


def saved_table(folder, rows, name="plant.csv", encoding="utf-8", delimiter=","):
    with (folder / name).open("w", encoding=encoding, newline="") as stream:
        csv.writer(stream, delimiter=delimiter).writerows(rows)
    return folder / name


def wide_rows(*dossiers):
    """The fact rows of several dossiers as one table with a dossier a row."""
    records = [{f"{fact} ({unit})" if unit else fact: value for fact, value, unit, *_ in rows[1:]} for rows in dossiers]
    header = list(dict.fromkeys(key for record in records for key in record))
    return [header, *([record.get(key, "") for key in header] for record in records)]


COMMAND = [sys.executable, str(ROOT / "cli.py")]


def examples(quick):
    """How many cases a property tries: `quick`, or more in proportion under the long profile."""
    return quick * settings().max_examples // settings.get_profile("quick").max_examples


# What makes each failing example pass.
MENDED = {
    "soda_ammonia": {"fresh_water": "3745000 m3"},
    "amino_lysine": {"cod_concentration": "1780 mg/L"},
    "steel_blast_furnace": {"blast_furnace_energy": "250000000 kgce"},
}


def passing(name, engine=None, strict=False, **changes):
    return assess(name, engine, strict, **{**MENDED.get(name, {}), **changes})
