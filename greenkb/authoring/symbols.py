"""The names that a rule file may use: what each means, and where it is declared."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from greenkb.authoring import wording
from greenkb.authoring.project import RuleFile, declared, every_node
from greenkb.authoring.scrutiny_phrases import relation_text, scrutiny_of
from greenkb.base.problems import Place
from greenkb.base.text import Lang, Text
from greenkb.compiler import wording as compiler_wording
from greenkb.compiler.vocabulary import vocabulary
from greenkb.dossier.period_wording import PERIOD_KINDS
from greenkb.language.syntax import Node, Source
from greenkb.model.phrases import Phraser, demand_text, variant_text
from greenkb.model.scoring_phrases import scoring_lines, weight_text
from greenkb.model.scrutiny import Relation
from greenkb.model.standard import Check, Standard
from greenkb.model.variables import Variable

_NEW_LINE = Text.of("\n")
# The declarations whose name is offered wherever a variable's would be.
_NAMING = (
    "choice",
    "input",
    "derive",
    "list",
    "indicator",
    "shall",
    "should",
    "score",
    "reading",
    "factors",
    "flow",
    "field",
)


class Symbol(NamedTuple):
    """`kind` is `variable`, `option`, `unit`, `keyword`, or the word that comes before such a name."""

    name: str
    kind: str
    about: Text  # its first line is a label
    place: Place | None = None
    choice: str = ""  # that an option belongs to

    def hover_text(self, lang: Lang) -> str:
        return f"{self.name}: {self.about[lang]}"


def symbols(file: RuleFile) -> list[Symbol]:
    """Of several symbols with one name, the likeliest comes first."""
    found: list[Symbol] = []
    if file.standard:
        found += _compiled_symbols(file.standard)
    compiled = {(symbol.name, symbol.kind) for symbol in found}
    found += [symbol for symbol in _written_symbols(file.source) if (symbol.name, symbol.kind) not in compiled]
    found += _shared_terms()
    found += _units(file)
    found.append(Symbol("date", "unit", compiler_wording.KINDS["date"]))
    found += _flows(file)
    return found


def _compiled_symbols(standard: Standard) -> Iterator[Symbol]:
    for reading in standard.readings:
        yield Symbol(reading.id, "reading", reading.because, reading.place)
    for owner in standard.variables.values():
        words = Phraser(standard.variables, records=owner)
        for variable in (owner, *owner.fields):
            yield Symbol(variable.id, "variable", _about_variable(variable, standard, words), variable.place)
            for option in variable.options:
                yield Symbol(option.id, "option", option.label, variable.place, choice=variable.id)
    for check in standard.checks.values():
        if check.id not in standard.variables:
            about = _NEW_LINE.join((check.label, *_check_lines(check, standard)))
            yield Symbol(check.id, "variable", about, check.place)
    yield from _cited_standards(standard)
    for relation in standard.relations:
        yield Symbol(relation.id, "relation", _about_relation(relation, standard), relation.place)


def _cited_standards(standard: Standard) -> Iterator[Symbol]:
    """Each by the name of its file, with its grades."""
    for check in standard.checks.values():
        for reliance in filter(None, (case.reliance for case in check.cases)):
            other = reliance.standard
            name, place = Path(other.heading.place.file).stem, other.heading.place
            yield Symbol(name, "standard", other.name, place)
            yield from (Symbol(grade.id, "cited grade", grade.label, place) for grade in other.grades)


def _about_variable(variable: Variable, standard: Standard, words: Phraser) -> Text:
    """Its labels and unit, its formula, the limits of its check, and which figures are believed."""
    title = wording.BOTH_LABELS.format(zh=variable.label.zh, en=variable.label.en)
    if variable.unit.symbol:
        title += f" ({variable.unit.symbol})"
    lines = [title]
    if variable.derivation:
        lines.append(Text.of("= ") + words(variable.derivation.formula))
    if variable.rounding:
        lines.append(variable.rounding.words)
    if variable.id in standard.checks:
        lines += _check_lines(standard.checks[variable.id], standard)
    for aspect, text in scrutiny_of(variable, words).items():
        if text:
            lines.append(wording.SUBJECT_AND_DETAIL.format(subject=aspect, detail=text))
    return _NEW_LINE.join(lines)


def _check_lines(check: Check, standard: Standard) -> Iterator[Text]:
    for case in check.cases:
        yield variant_text(case, standard) + ": " + demand_text(case, check, standard)
    if check.weight is not None:
        yield weight_text(check)
    if check.scoring:
        yield from scoring_lines(check.scoring, standard)
    if check.waiver:
        yield wording.SUBJECT_AND_DETAIL.format(subject=wording.WAIVER, detail=check.waiver)


def _about_relation(relation: Relation, standard: Standard) -> Text:
    lines = [
        wording.BOTH_LABELS.format(zh=relation.label.zh, en=relation.label.en),
        relation_text(relation, Phraser(standard.variables)),
    ]
    if relation.because:
        lines.append(relation.because)
    return _NEW_LINE.join(lines)


def _written_symbols(source: Source) -> Iterator[Symbol]:
    """The names in the file's own text, which has them even while their declarations do not compile."""
    for node in every_node(source):
        kind, name, label = _kind_declared_by(node), node.find("NAME"), node.find("label")
        if kind and name and label:
            yield Symbol(name.text, kind, Text.of(label.text), name.place)
    for grades in declared(source, "grades"):
        for grade in grades.block:
            yield Symbol(grade.name.text, "grade", Text.of(grade.one("label").text), grade.name.place)


def _kind_declared_by(node: Node) -> str | None:
    if node.kind == "term":
        return node.one("term_kind").text
    if node.kind in ("option", "relation"):
        return node.kind
    if node.kind in _NAMING:
        return "variable"
    return None


def _shared_terms() -> Iterator[Symbol]:
    for kind, terms in vocabulary().terms.items():
        for term in terms.values():
            yield Symbol(term.id, kind, term.label)
    for name, label in PERIOD_KINDS.items():
        yield Symbol(name, "period", label)


def _units(file: RuleFile) -> list[Symbol]:
    definitions = vocabulary().units
    if file.standard:
        definitions = file.standard.units.definitions
    return [Symbol(unit.symbol, "unit", unit.label) for unit in definitions]


def _flows(file: RuleFile) -> list[Symbol]:
    flows = vocabulary().flows
    if file.standard:
        flows = file.standard.lca.flows
    names = [declaration.one("NAME") for declaration in declared(file.source, "flow")]
    places = {name.text: name.place for name in names}
    return [Symbol(name, "flow", flow.term.label, places.get(name)) for name, flow in flows.items()]
