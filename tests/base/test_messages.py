import ast
import re

from tests.support import ROOT


def test_every_message_formats_and_has_both_languages():
    pairs = [
        [each.value for each in node.args]
        for path in (ROOT / "greenkb").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "Text"
        and node.args
        and all(isinstance(each, ast.Constant) for each in node.args)
    ]
    assert len(pairs) > 500
    for chinese, english in pairs:
        assert [text.format(*"abcdef") for text in (chinese, english)]
        assert not re.search("[a-z]{3} [a-z]+ [a-z]+ [a-z]{3}", chinese) or re.search("[\u4e00-\u9fff]", chinese)
