"""The generated reference of errors, warnings and doubts."""

import ast
import re

from development.diagnostics_reference import PAGE, reference
from tests.support import ROOT


def test_the_page_is_current():
    is_current = PAGE.read_text(encoding="utf-8") == reference()
    assert is_current, "Run `python3 run.py docs`."


def test_every_declared_code_has_its_section():
    declared = set()
    for path in (ROOT / "greenkb").rglob("*.py"):
        declared.update(re.findall(r'^    code = "([\w-]+)"', path.read_text(encoding="utf-8"), re.M))
    assert set(re.findall(r"^## (.+)", reference(), re.M)) == declared


def test_a_row_has_the_kind_the_cause_and_both_wordings():
    assert (
        "| warning | A formula in `%` multiplies by 100, as printed formulas do. "
        "| {name} is in % already, so multiplying by 100 makes it a hundred times too large. Remove the \\* 100."
        "<br>{name} 的单位已是 %，再乘 100 会大一百倍。请删去 \\* 100。 |"
    ) in reference()


def test_no_problem_is_made_outside_a_diagnostic():
    """Otherwise the reference would lack it."""
    made = []
    for path in sorted((ROOT / "greenkb").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] in ("Problem", "refuse"):
                made.append(path.relative_to(ROOT).as_posix())
    assert made == ["greenkb/base/diagnostic.py"]
