"""Invented standards that are compiled only once, however many tests use them."""

import tempfile
from functools import cache
from pathlib import Path

import greenkb
from tests.support import HEAD, codes, rules

_FOLDERS = tempfile.TemporaryDirectory()


@cache
def folder_of(body, head=HEAD):
    folder = Path(tempfile.mkdtemp(dir=_FOLDERS.name))
    rules(folder, body, head)
    return folder


def assessed(body, *, engine=None, strict=False, all_evidence=False, period="", inventory=(), head=HEAD, **facts):
    """A dossier under the standard `body`. The output is 1 t unless it is given, and a fact that is None is left out."""
    facts = {name: value for name, value in {"output": "1 t", **facts}.items() if value is not None}
    data = {"standard": "demo", "period": period, "facts": facts}
    if inventory:
        data["lca"] = {"inventory": [{"stage": "production", **line} for line in inventory]}
    return greenkb.assess(data, rules=folder_of(body, head), engine=engine, strict=strict, all_evidence=all_evidence)


def confirmed(value):
    return {"value": value, "confirmed": "checked against the ledger"}


def with_evidence(value):
    return {"value": value, "evidence": "report 7"}


def outcome(result, check="x"):
    """The check's status, then the codes of its reasons and of its doubts: `undetermined contradiction too-good`."""
    judged = result.checks[check]
    return " ".join([judged.status, *codes(judged.reasons), *codes(judged.doubts)])
