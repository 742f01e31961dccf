"""The wording of the product: both languages, with fields that the code fills."""

import ast
import re
from importlib import import_module
from string import Formatter

from greenkb.base.diagnostic import Diagnostic
from tests.support import ROOT

SOURCES = sorted((ROOT / "greenkb").rglob("*.py"))


def declared_diagnostics():
    for path in SOURCES:
        if "diagnostics" in str(path.relative_to(ROOT)):
            module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
            for each in vars(module).values():
                if isinstance(each, type) and issubclass(each, Diagnostic) and each.__module__ == module.__name__:
                    yield each


def fields_in(*wordings):
    return {field for wording in wordings for _, field, _, _ in Formatter().parse(wording) if field is not None}


def test_no_chinese_wording_is_left_in_english():
    pairs = [
        [each.value for each in node.args]
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "Text"
        and node.args
        and all(isinstance(each, ast.Constant) for each in node.args)
    ]
    assert len(pairs) > 500
    for chinese, _ in pairs:
        assert not re.search("[a-z]{3} [a-z]+ [a-z]+ [a-z]{3}", chinese) or re.search("[\u4e00-\u9fff]", chinese)


def test_each_diagnostic_is_documented_and_its_wording_uses_its_fields():
    diagnostics = list(declared_diagnostics())
    assert diagnostics
    for each in diagnostics:
        used = fields_in(each.mend.zh, each.mend.en)
        if hasattr(each, "message") or not each.__subclasses__():  # a base may leave the message to its kinds
            used |= fields_in(each.message.zh, each.message.en)
        declared = {name for kind in each.__mro__[:-2] for name in vars(kind).get("__annotations__", {})}
        assert (each.__name__, used, bool(each.__doc__)) == (each.__name__, declared, True)
        assert re.fullmatch(r"[a-z0-9-]+", each.code)
