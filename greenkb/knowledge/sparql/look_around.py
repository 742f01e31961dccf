"""REGEX and REPLACE with look-arounds and back-references, for which Oxigraph would silently match nothing."""

import re

from pyoxigraph import Literal

from greenkb.knowledge.sparql.arithmetic import XSD, Value

LOOK_AROUND = re.compile(r"\(\?<?[=!]|\\[1-9]")
_FLAGS = {"i": re.IGNORECASE, "s": re.DOTALL, "m": re.MULTILINE, "x": re.VERBOSE}
_NO_FLAGS = Literal("")


def matches(text: Value, pattern: Literal, flags: Literal = _NO_FLAGS) -> Literal | None:
    compiled = _compiled(pattern, flags)
    if compiled is None or not isinstance(text, Literal) or not _is_text(text):
        return None
    return Literal(bool(compiled.search(text.value)))


def replace(text: Value, pattern: Literal, replacement: Literal, flags: Literal = _NO_FLAGS) -> Literal | None:
    compiled = _compiled(pattern, flags)
    if compiled is None or not isinstance(text, Literal) or not _is_text(text):
        return None
    template = re.sub(r"\\(\$)|\$([0-9])", _in_template, replacement.value)
    return Literal(compiled.sub(template, text.value), language=text.language)


def _in_template(found: re.Match[str]) -> str:
    """SPARQL's `\\$` and `$1` as Python writes them."""
    return found[1] or rf"\g<{found[2]}>"


def _is_text(literal: Literal) -> bool:
    return bool(literal.language) or literal.datatype.value == XSD + "string"


def _compiled(pattern: Literal, flags: Literal) -> re.Pattern[str] | None:
    try:
        return re.compile(pattern.value, sum(_FLAGS[flag] for flag in set(flags.value)))
    except (re.error, KeyError):
        return None
