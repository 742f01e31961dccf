"""pyproject.toml declares what the source imports, and nothing else."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from tests.support import ROOT

NOT_EVERYWHERE = {"durable_rules_engine": ["durable-rules"]}


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name.partition(".")[0] for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module.partition(".")[0]


def test_the_dependencies_are_the_libraries_that_the_source_imports():
    modules = set()
    for path in (ROOT / "greenkb").rglob("*.py"):
        modules.update(imported_modules(path))
    distributions = {**packages_distributions(), **NOT_EVERYWHERE}
    imported = {distributions[module][0].lower() for module in modules - {"greenkb", *sys.stdlib_module_names}}

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["lsp"]
    assert imported == {re.match(r"[\w-]+", each)[0] for each in requirements}
