"""The many ways to type one unit, brought to one: `㎎·㎏⁻¹` is `mg/kg`."""

import re
import unicodedata

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺−–", "0123456789-+--")
_EXPONENT_BEGINS = re.compile(r"(?<=\d)(?=[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹])")
_SMALL_DIGITS = re.compile(r"(?<=\d)[₀-₉]|[①-⒛¼½¾⅐-⅟]")
_INVISIBLE = re.compile("[\u200b\ufeff]")

TIMES = "·•⋅∙・."
_DIVISOR = re.compile(
    rf"[{TIMES}*\s]+(?P<name>\([^()]+\)|[^{TIMES}*\s/()^-]+)\^?-(?P<power>[1-4])(?![^{TIMES}*\s)])",
)
_AT_STANDARD_CONDITIONS = re.compile(r"(?:m3|立方米)\((?:N|标[态况干]?|标准状[态况])\)")
_OF_STANDARD_COAL = re.compile(r"\((标准?煤|ce)\)")
_OF_PRODUCT = re.compile(r"(/[^/]+?)(?:-?产品|\(产品\))$")


def plain_characters(text: str) -> str:
    """Full-width and squared characters as plain ones; a superscript after a digit stays an exponent."""
    if text.isascii():
        return text
    text = _EXPONENT_BEGINS.sub("^", text).translate(_SUPERSCRIPTS)
    text = _SMALL_DIGITS.sub("?", text)  # circled and subscript digits would melt into the number beside them
    text = unicodedata.normalize("NFKC", text)
    return _INVISIBLE.sub("", text).replace("∕", "/")


def compact_spelling(unit: str) -> str:
    """A unit with no spaces, with `/` for every kind of "per", and without the remarks that change nothing."""
    text = _with_slashes(plain_characters(unit))
    text = re.sub(r"\s+", "", text).replace("每", "/")
    text = _AT_STANDARD_CONDITIONS.sub("Nm3", text)
    text = _OF_STANDARD_COAL.sub(r"\1", text)
    return _OF_PRODUCT.sub(r"\1", text)


def _with_slashes(text: str) -> str:
    """`kg·t-1·km-1` as `kg/t/km`. Beside a slash, a negative power is left to be refused."""
    if "/" in text:
        return text
    spelling = _DIVISOR.sub("", text)
    for name, power in _DIVISOR.findall(text):
        if power == "1":
            spelling += f"/{name}"
        elif name.endswith("m") and power in "23":  # areas and volumes have names of their own
            spelling += f"/{name}{power}"
        else:
            spelling += f"/{name}^{power}"
    return spelling
