"""What an editor asks about a rule file: what a name means, where it is declared, and what may come next."""

import re
from typing import NamedTuple

from greenkb.authoring.project import RuleFile
from greenkb.base.problems import Place
from greenkb.base.text import Lang, Text
from greenkb.compiler.vocabulary import vocabulary
from greenkb.language.parser import grammar
from greenkb.model.phrases import Phraser, demand_text, variant_text
from greenkb.model.standard import Standard

_DECLARING = (
    "choice",
    "input",
    "derive",
    "list",
    "indicator",
    "shall",
    "should",
    "reading",
    "term",
    "factors",
    "flow",
    "option",
    "field",
)


class Symbol(NamedTuple):
    """`kind` is `variable`, `option`, `unit`, `keyword`, or the word that comes before such a name."""

    name: str
    kind: str
    about: Text
    place: Place | None = None
    owner: str = ""


def symbols(file: RuleFile) -> list[Symbol]:
    standard, shared = file.standard, vocabulary()
    found = _of_standard(standard) if standard else []
    named = {(each.name, each.kind) for each in found}
    for node in (each for declaration in file.source.declarations for each in declaration.walk()):
        if node.kind in _DECLARING and (label := node.find("label")) and (name := node.find("NAME")):
            kind = (
                node.one("term_kind").text if node.kind == "term" else "option" if node.kind == "option" else "variable"
            )
            found += [Symbol(name.text, kind, Text.of(label.text), name.place)] * ((name.text, kind) not in named)
    found += [Symbol(term.id, kind, term.label) for kind, terms in shared.terms.items() for term in terms.values()]
    return found + [
        Symbol(each.symbol, "unit", each.label) for each in (standard.units.definitions if standard else shared.units)
    ]


def symbol_at(file: RuleFile, line: str, column: int) -> Symbol | None:
    word = next((each for each in re.finditer(r"\w+", line, re.ASCII) if each.start() <= column <= each.end()), None)
    if word is None:
        return None
    everything = symbols(file)
    return next(
        (each for each in (*_fitting(everything, line[: word.start()]), *everything) if each.name == word[0]), None
    )


def completions(file: RuleFile, before: str) -> list[Symbol]:
    """What may be typed after the text `before` the cursor."""
    everything = symbols(file)
    keywords = {
        each.pattern.value
        for each in grammar().terminals
        if each.pattern.type == "str" and each.pattern.value.isalpha()
    }
    names = [each for each in everything if each.kind == "variable"] + [
        Symbol(each, "keyword", Text.of("")) for each in sorted(keywords)
    ]
    return _fitting(everything, re.sub(r"\w*$", "", before, flags=re.ASCII)) or names


def hover_text(symbol: Symbol, lang: Lang) -> str:
    return f"{symbol.name}: {symbol.about[lang]}"


def _fitting(everything: list[Symbol], before: str) -> list[Symbol]:
    if choice := re.search(r"(\w+)\s*(?: is(?: not)? | has | in \([\w, ]*|=)\s*$", before):
        return [each for each in everything if each.owner == choice[1]]
    if re.search(r'"\s*:\s*$|\d $', before):
        return [each for each in everything if each.kind == "unit"]
    keyword = re.search(r"(\w+)\s+$", before)
    return [
        each
        for each in everything
        if keyword and each.kind == keyword[1] and each.kind not in ("unit", "option", "variable")
    ]


def _of_standard(standard: Standard) -> list[Symbol]:
    found = [Symbol(each.id, "reading", each.because, each.place) for each in standard.readings]
    for owner in standard.variables.values():
        for each in (owner, *owner.fields):
            about = Text("{0} / {1}", "{1} / {0}").format(each.label.zh, each.label.en) + (
                f" ({each.unit.symbol})" if each.unit.symbol else ""
            )
            about += (
                Text.of("\n= ") + Phraser(standard.variables, records=owner)(each.derivation.formula)
                if each.derivation
                else ""
            )
            check = standard.checks.get(each.id)
            for case in check.cases if check else ():
                about += Text.of("\n{}: {}").format(
                    variant_text(case, standard), demand_text(case, standard.checks[each.id], standard)
                )
            found.append(Symbol(each.id, "variable", about, each.place))
            found += [Symbol(option.id, "option", option.label, each.place, each.id) for option in each.options]
    return found + [
        Symbol(each.id, "variable", each.label, each.place)
        for each in standard.checks.values()
        if each.id not in standard.variables
    ]
