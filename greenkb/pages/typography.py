"""Text as a printed document has it: m³, CO₂, 5.69×10⁻⁸, and labels where a terminal shows ids."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from greenkb.base.text import Lang, Text, printable

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUBSCRIPTS = str.maketrans("0123456789x", "₀₁₂₃₄₅₆₇₈₉ₓ")

# Each pattern stops short of a longer word, a serial number or a file's name.
_END = r"(?![\w-]|\.\w)"
_POWER_OF_LENGTH = re.compile(rf"(?<![A-Za-z_-])([Nkdcm]?m)\^?([23]){_END}", re.ASCII)
_FORMULA = re.compile(
    r"(?:(?<![A-Za-z_])|(?<=[gt]))(?:CO2|SO[24x]|NO[23x]|N2O|CH4|NH[34]|PO4|P2O5|H2S|H2O|H2SO4|C2H4|SF6|BOD5|CaCO3|Na2CO3)"
    r"(?=e\b|eq\b|-N\b|-eq\b|" + _END + ")",
    re.ASCII,
)
_E_NOTATION = re.compile(rf"(?<![\w.])(?<!\w-)(\d+\.\d+|\d+(?=[eE][+-])|\d)[eE]\+?(-?)0?(\d\d?){_END}", re.ASCII)
_MICRO = re.compile(rf"(?<=\d )u(?=[mg]{_END})", re.ASCII)
_MINUS = re.compile(r"(?:^|(?<=[\s(（：，]))-(?=\d)")
_ID_AFTER_LABEL = re.compile(r"（(\w+)）| \((\w+)\)", re.ASCII)
_ID_BEFORE_LABEL = re.compile(r" ?\b(\w+)（([^（）]+)）", re.ASCII)
_WORD = re.compile(rf"(?<![\w./\\-])[A-Za-z]\w*{_END}", re.ASCII)
_QUOTED_WORD = re.compile(r"(?<=“)\w+(?=”)", re.ASCII)
_CITATION = re.compile(r" \[([^\[\]\n]+)\]")
_CITATION_AFTER_STOP = re.compile(r"。( \[[^\[\]\n]+\])")
_OF_THE_STANDARD = re.compile(r"表|附录|脚注|注|\d|[A-Z]\.\d")
_SPACED_CONJUNCTION = re.compile(r"(?<=[一-鿿]) ([或且]) (?=[一-鿿])")
_YUAN = re.compile(r"(?<=\d )CNY\b", re.ASCII)
_SPACE_BESIDE_PUNCTUATION = re.compile(r"(?<=[，。；：、）”]) +| +(?=[，。；：、（“])")


@dataclass(frozen=True, slots=True)
class Typography:
    """`labels` has the label of each id that a message may mention."""

    lang: Lang
    labels: Mapping[str, Text]

    def set(self, text: Text) -> str:
        plain = notation(self._without_ids(printable(text[self.lang])))
        if self.lang == "zh":
            return _in_chinese(plain)
        return plain

    def _without_ids(self, text: str) -> str:
        text = _ID_AFTER_LABEL.sub(self._drop_id, text)
        text = _ID_BEFORE_LABEL.sub(self._keep_label, text)
        text = _QUOTED_WORD.sub(self._label, text)
        return _WORD.sub(self._label_of_compound, text)

    def _drop_id(self, found: re.Match[str]) -> str:
        """Only after a label: in `coal (steam)`, the word in brackets is a process that a user named."""
        label = self.labels.get(found[1] or found[2])
        if label and found.string.endswith((label[self.lang], "”"), 0, found.start()):
            return ""
        return found[0]

    def _keep_label(self, found: re.Match[str]) -> str:
        label = self.labels.get(found[1])
        if label and label.zh == found[2]:
            return label.zh
        return found[0]

    def _label(self, found: re.Match[str]) -> str:
        return self.labels.get(found[0], Text.of(found[0]))[self.lang]

    def _label_of_compound(self, found: re.Match[str]) -> str:
        """An id of one word, such as `salt`, cannot be told from the word itself."""
        if "_" in found[0]:
            return self._label(found)
        return found[0]


def _in_chinese(text: str) -> str:
    text = _CITATION_AFTER_STOP.sub(r"\1。", text)
    text = _CITATION.sub(_chinese_citation, text)
    text = _SPACED_CONJUNCTION.sub(r"\1", text)
    text = _YUAN.sub("元", text)
    return _SPACE_BESIDE_PUNCTUATION.sub("", text)


def _chinese_citation(found: re.Match[str]) -> str:
    """The standard's Table 1 must not be taken for the document's own."""
    clause = found[1]
    if not _OF_THE_STANDARD.match(clause):
        return f"（{clause}）"
    if clause.isdigit():
        return f"（标准第 {clause} 章）"
    if clause[0].isascii():
        return f"（标准 {clause}）"
    return f"（标准{clause}）"


def notation(text: str) -> str:
    """`-5.69e-8 kg CO2/m3` becomes `−5.69×10⁻⁸ kg CO₂/m³`."""
    text = _E_NOTATION.sub(lambda found: f"{found[1]}×10{(found[2] + found[3]).translate(_SUPERSCRIPTS)}", text)
    text = _POWER_OF_LENGTH.sub(lambda found: found[1] + found[2].translate(_SUPERSCRIPTS), text)
    text = _FORMULA.sub(lambda found: found[0].translate(_SUBSCRIPTS), text)
    text = _MICRO.sub("μ", text)
    return _MINUS.sub("−", text)
