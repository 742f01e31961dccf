"""The documents and annex clauses that a cell cites, and what it cites them for."""

import re
from dataclasses import dataclass, replace

from greenkb.compiler.vocabulary import vocabulary
from greenkb.model.documents import Role, designations, identify

_FAMILIES = "GB|HJ|HG|QB|YB|YS|JC|JG|JB|FZ|SN|NY|SJ|SH|LY|DL|CJ|WS|TB|QC|YD|SY|MT|NB|ISO|IEC|EN"
_DESIGNATION = re.compile(
    rf"(?<![A-Za-z])(?P<family>T/[A-Z]+|DB\s?\d\d(?:/T|/)|[A-Z]{{2}}\s?/\s?[TZ]|{_FAMILIES})\s*(?P<number>\d+(?:\.\d+)*)"
    r"(?:\s*[-—–:]\s*(?P<year>\d{4})(?!\d))?(?:\s*第\s*(?P<part>[一二三四五六七八九1-9])\s*部分)?"
)
_ANNEX = re.compile(r"(?<![A-Za-z\d])[A-H]\.\d+(?:\.\d+)*|(?<=附录)\s?[A-H](?![A-Za-z.])")
_PURPOSE = re.compile(
    r"(?P<calculation>计算)|(?P<method>检[测验]|测[定试量]|试验|分析)|(?P<cites>要求|判定|规定的(?!方法))"
)
_PART_NUMERALS = "一二三四五六七八九"


@dataclass(frozen=True, slots=True)
class CitedDocument:
    designation: str
    role: Role
    part: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class CitedMethods:
    """What the cell of a row's method says."""

    documents: tuple[CitedDocument, ...]
    annex_methods: tuple[str, ...]
    formula_clauses: tuple[str, ...]
    is_calculated: bool


def cited_methods(text: str) -> CitedMethods:
    documents: list[CitedDocument] = []
    annex_methods, formula_clauses = [], []
    for sentence in re.split(r"[;,。]", text):
        documents += [_cited(found, sentence) for found in _DESIGNATION.finditer(sentence)]
        for found in _own_annex_clauses(sentence):
            if _purpose(sentence[found.end() :]) == "method":
                annex_methods.append(found[0].strip())
            else:
                formula_clauses.append(re.sub(r"^([A-H])$", r"附录 \1", found[0].strip()))
    cited = CitedMethods(
        documents=tuple(dict.fromkeys(documents)),
        annex_methods=tuple(annex_methods),
        formula_clauses=tuple(formula_clauses),
        is_calculated="计算" in text or bool(formula_clauses),
    )
    if re.search(r"或|\bor\b", text):
        return cited
    return _without_alternatives(cited)


def _without_alternatives(cited: CitedMethods) -> CitedMethods:
    """`method` lets a plant use any one. Several with no 或 between them may all be needed, so they are only cited."""
    methods = [each for each in cited.documents if each.role == "method"]
    if len(methods) + len(cited.annex_methods) < 2:
        return cited
    documents = [each for each in cited.documents if each not in methods]
    documents += [replace(each, role="cites") for each in methods]
    return replace(cited, documents=tuple(documents), annex_methods=())


def designations_in(text: str) -> list[str]:
    return list(dict.fromkeys(_spelling(found) for found in _DESIGNATION.finditer(text)))


def listed_document(text: str) -> tuple[str, str] | None:
    """The designation and the title, if `text` is a line of the list of references."""
    found = _DESIGNATION.match(text)
    if found is None or not designations(found[0]):
        return None
    return _spelling(found), text[found.end() :].strip()


def _own_annex_clauses(sentence: str) -> list[re.Match[str]]:
    """Those that do not follow a designation, as 附录 A does in `GB 13104 附录 A`."""
    clauses = []
    for found in _ANNEX.finditer(sentence):
        if not re.search(r"\d\s*[中的]*\s*(?:附录)?\s*$", sentence[: found.start()]):
            clauses.append(found)
    return clauses


def _cited(found: re.Match[str], sentence: str) -> CitedDocument:
    designation = _spelling(found)
    role = _role(designation, before=sentence[: found.start()], after=sentence[found.end() :])
    part = found["part"] or "0"
    if part in _PART_NUMERALS:
        return CitedDocument(designation, role, _PART_NUMERALS.index(part) + 1)
    return CitedDocument(designation, role, int(part))


def _role(designation: str, before: str, after: str) -> Role:
    """What the ontology knows a document for comes before the verb of the sentence."""
    if re.search("符合|满足", before):
        return "cites"
    if re.search("参[考照]", before):
        return "suggested_method"
    known = vocabulary().documents.get(identify(designation)[0])
    if known and "test_method" in known.roles:
        return "method"
    if known and "calculation" in known.roles:
        return "calculation"
    return _purpose(after) or _purpose(before) or "method"


def _purpose(words: str) -> Role | None:
    verb = _PURPOSE.search(re.sub(r"提供.*", "", words))
    if verb is None:
        return None
    if verb["calculation"]:
        return "calculation"
    if verb["method"]:
        return "method"
    return "cites"


def _spelling(found: re.Match[str]) -> str:
    designation = f"{found['family'].replace(' ', '')} {found['number']}"
    if found["year"]:
        return f"{designation}-{found['year']}"
    return designation
