"""A class's name finds one class, so that a newcomer can search for it."""

import ast
from collections import defaultdict

from tests.support import ROOT

PUBLIC_FACE = ROOT / "greenkb" / "api.py"  # its released names are those of the things that they wrap


def test_no_two_classes_share_a_name():
    modules = defaultdict(list)
    for path in set((ROOT / "greenkb").rglob("*.py")) - {PUBLIC_FACE}:
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef):
                modules[node.name].append(path.relative_to(ROOT).as_posix())
    assert "Standard" in modules
    assert {name: paths for name, paths in modules.items() if len(paths) > 1} == {}
