"""Write one indicator: its heading, its to-dos, and each case under the row that it comes from."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from greenkb.base.comparators import Comparator
from greenkb.base.text import Text
from greenkb.drafting import wording
from greenkb.drafting.choices import PlacedEntry
from greenkb.drafting.citations import CitedDocument, cited_methods, designations_in
from greenkb.drafting.continued_cells import WholeRow
from greenkb.drafting.declarations import Block, Declarations
from greenkb.drafting.entries import Entry
from greenkb.drafting.grades import rank_of
from greenkb.drafting.indicators import DraftIndicator
from greenkb.drafting.names import spelled
from greenkb.drafting.printed_units import is_dash
from greenkb.drafting.rule_text import clause_of, indented, label, quoted, source_comment, todo
from greenkb.drafting.statements import PrintedBound, Says
from greenkb.drafting.terms import concept_named, evidence_in
from greenkb.model.variables import Term

_LONGEST_WORDS_IN_LABEL = 30
# For each role of a document: its keyword, and the word between two documents.
_CITING = {
    "method": ("method", " or "),
    "suggested_method": ("suggested method", " or "),
    "calculation": ("calculation", " and "),
    "cites": ("cites", " and "),
}


class IndicatorWriter:
    def __init__(self, declarations: Declarations, best_grade: str) -> None:
        self._declared = declarations
        self._best_grade = best_grade
        self._labels: list[str] = []

    def block(self, indicator: DraftIndicator) -> Block:
        printed = self._distinct_label(indicator)
        same_concept = _concept(indicator, [printed])
        todos = list(_indicator_todos(indicator))
        if same_concept:
            name = self._declared.names.of(indicator, same_concept.id)
            title = Text(printed, same_concept.label.en)
        else:
            name = self._declared.names.of(indicator, spelled(*indicator.names))
            title = Text.of(printed)
        if title.en == title.zh and not printed.isascii():
            todos.insert(0, wording.NO_ENGLISH.format(name=printed))
        unit = "yes/no"
        if indicator.unit:
            unit = self._declared.unit(indicator.unit)
        tags = self._tags(indicator, todos)
        lines = [*tags, *map(todo, dict.fromkeys(todos)), *self._case_lines(indicator)]
        return [f"indicator {name} {label(title)}: {unit}", *indented(lines)]

    def _distinct_label(self, indicator: DraftIndicator) -> str:
        """A dossier names a fact by its label, so no two are alike. That of a yes/no says what a yes means."""
        printed = indicator.name
        asked = {case.entry.text for case in indicator.cases if case.entry.says is Says.WORDS}
        if indicator.unit is None and len(asked) == 1 and len(min(asked)) <= _LONGEST_WORDS_IN_LABEL:
            printed = f"{printed}：{min(asked)}"
        elif indicator.unit is None:
            printed = wording.MEETS_REQUIREMENT.format(name=printed).zh
        self._labels.append(printed)
        count = self._labels.count(printed)
        if count > 1:
            return f"{printed} ({count})"
        return printed

    def _tags(self, indicator: DraftIndicator, todos: list[Text]) -> list[str]:
        """The line that classifies the indicator. What it lacks is added to `todos`."""
        row = indicator.cases[0].entry.row
        terms = {
            "attribute": self._declared.term("attribute", row.attribute),
            "stage": self._declared.term("stage", row.cells.stage),
            "concept": "",
        }
        concept = _concept(indicator, ["".join(indicator.names[-2:]), indicator.names[-1]])
        if concept:
            terms["concept"] = concept.id
        lacking = [kind for kind, name in terms.items() if not name]
        if lacking:
            todos.append(wording.NOT_CLASSIFIED.format(name=indicator.name, lacking=", ".join(lacking)))
        tags = [f"{kind} {name}" for kind, name in terms.items() if name]
        evidence = evidence_in(row.cells.method)
        if evidence:
            tags.append(f"evidence {evidence.id}")
        tags += _size_tags(indicator)
        if not tags:
            return []
        return [", ".join(tags)]

    def _case_lines(self, indicator: DraftIndicator) -> list[str]:
        """Methods stand once under the indicator if all its cases have the same, else under each case."""
        methods = [self._method_lines(case, indicator) for case in indicator.cases]
        lines = []
        if all(each == methods[0] for each in methods):
            lines += methods[0]
            methods = [[] for _ in methods]
        for case, its_methods in zip(indicator.cases, methods, strict=True):
            lines += self._one_case(case, indicator)
            lines += indented(its_methods)
        for choice, options in indicator.absent_tables.items():
            names = ", ".join(self._declared.option(choice, option) for option in options)
            lines.append(f"when {self._declared.choice(choice)} in ({names}): not applicable  # {wording.NO_ROW.en}")
        if indicator.has_gap:
            lines.append(todo(wording.VARIANTS_WITHOUT_ROW.format(name=indicator.name)))
            lines.append(f"otherwise: no limit {clause_of(indicator.cases[0].entry.table)}")
        return lines

    def _one_case(self, case: PlacedEntry, indicator: DraftIndicator) -> list[str]:
        entry = case.entry
        conditions = []
        for choice, option in case.conditions.items():
            conditions.append(f"{self._declared.choice(choice)} is {self._declared.option(choice, option)}")
        when = "always"
        if conditions:
            when = "when " + " and ".join(conditions)
        lines = [todo(wording.OF_ROW.format(name=indicator.name, todo=each)) for each in _case_todos(case, indicator)]
        lines.append(source_comment(entry.row.source.line))
        lines.append(f"{when}: {self._outcome(entry, indicator)} {clause_of(entry.table)}")
        best = min((limit.grade for limit in entry.limits if limit.grade), key=rank_of, default="")
        if best and rank_of(best) > rank_of(self._best_grade):
            lines += indented([f"grade required {self._declared.grade(best)}"])
        return lines

    def _outcome(self, entry: Entry, indicator: DraftIndicator) -> str:
        if entry.says is Says.NOT_REQUIRED:
            return "not applicable"
        if entry.says is Says.WORDS and indicator.unit is None:
            return "required"
        if entry.says is Says.NOT_DETECTED:
            return _not_detected_text(entry)
        if entry.says is not Says.LIMIT:
            return "no limit"
        if not entry.limits[0].grade:
            return _range_text(entry.limits[0].bounds)
        grades = [f"{self._declared.grade(limit.grade)} {_bounds_text(limit.bounds)}" for limit in entry.limits]
        return "grade " + ", ".join(grades)

    def _method_lines(self, case: PlacedEntry, indicator: DraftIndicator) -> list[str]:
        cited = cited_methods(_method_of(case))
        tags = []
        if case.entry.says is Says.WORDS and indicator.unit is None:
            tags += self._attestation(case.entry.text)
        for role, (keyword, joiner) in _CITING.items():
            sources = [self._source(each) for each in cited.documents if each.role == role]
            if role == "method":
                sources += [f"annex {quoted(clause)}" for clause in cited.annex_methods]
            if sources:
                tags.append(f"{keyword} {joiner.join(sources)}")
        return tags

    def _attestation(self, words: str) -> list[str]:
        sources = [self._declared.document(each) for each in designations_in(words)]
        if not sources:
            return []
        return ["attested against " + " and ".join(sources)]

    def _source(self, cited: CitedDocument) -> str:
        source = self._declared.document(cited.designation)
        if cited.part:
            return f"{source} part {cited.part}"
        return source


def _method_of(case: PlacedEntry) -> str:
    """The variants of one indicator share a method that is printed once."""
    cells = case.entry.row.cells
    if case.entry.row.name[-1].text in case.conditions.values():
        return cells.method or cells.method_above
    return cells.method


def _concept(indicator: DraftIndicator, names: Sequence[str]) -> Term | None:
    if indicator.unit is None:
        return None
    for name in names:
        concept = concept_named(re.sub(r"\([^()]*[\u4e00-\u9fff][^()]*\)", "", name), indicator.unit.symbol)
        if concept:
            return concept
    return None


def _indicator_todos(indicator: DraftIndicator) -> Iterator[Text]:
    if indicator.has_namesake:
        yield wording.HAS_NAMESAKE.format(name=indicator.name)
    for case in indicator.cases:
        yield from case.todos
        yield from _footnote_todos(case.entry)
        cited = cited_methods(_method_of(case))
        if cited.is_calculated and indicator.unit:
            sources = [
                *cited.formula_clauses,
                *(each.designation for each in cited.documents if each.role == "calculation"),
            ]
            yield wording.NO_FORMULA.format(name=indicator.name, source=", ".join(sources) or _method_of(case))


def _footnote_todos(entry: Entry) -> Iterator[Text]:
    notes = {note.mark: note.text for note in entry.table.notes}
    for mark in entry.row.cells.marks:
        yield wording.HAS_FOOTNOTE.format(mark=mark, text=notes.get(mark, wording.NOTE_NOT_FOUND))


def _case_todos(case: PlacedEntry, indicator: DraftIndicator) -> Iterator[Text]:
    entry = case.entry
    yield from _row_todos(entry.row)
    yield from entry.todos
    if entry.says is Says.WORDS and indicator.unit:
        yield wording.WORDS_AMONG_FIGURES.format(text=entry.text)
    elif entry.says is Says.WORDS:
        yield wording.WORDS_AS_YES_NO.format(text=entry.text)
    elif entry.says is Says.NOT_DETECTED and not entry.detection_limit:
        yield wording.NO_DETECTION_LIMIT
    elif entry.says is Says.NOT_REQUIRED and not case.conditions:
        yield wording.LIMIT_NOT_UNDERSTOOD.format(text=entry.text)


def _row_todos(row: WholeRow) -> Iterator[Text]:
    cells = row.cells
    yield from row.todos
    if cells.weights:
        yield wording.HAS_WEIGHT.format(weights=", ".join(cells.weights))
    if cells.remark and not is_dash(cells.remark):
        yield wording.HAS_REMARK.format(text=cells.remark)


def _size_tags(indicator: DraftIndicator) -> list[str]:
    """A limit below zero, or above 100 %, shows that the value can lie there too."""
    figures: list[Decimal] = []
    for case in indicator.cases:
        for limit in case.entry.limits:
            figures += [Decimal(bound.figure) for bound in limit.bounds]
    tags = []
    if any(figure < 0 for figure in figures):
        tags.append("may be negative")
    if indicator.unit and indicator.unit.symbol == "%" and any(figure > 100 for figure in figures):
        tags.append("may exceed the whole")
    return tags


def _not_detected_text(entry: Entry) -> str:
    if entry.detection_limit and entry.unit:
        return f"not detected, detection limit <= {entry.detection_limit} {entry.unit.symbol}"
    return "not detected"


def _range_text(bounds: Sequence[PrintedBound]) -> str:
    if [bound.comparator for bound in bounds] == [Comparator.AT_LEAST, Comparator.AT_MOST]:
        return f"{bounds[0].figure} to {bounds[1].figure}"
    return _bounds_text(bounds)


def _bounds_text(bounds: Sequence[PrintedBound]) -> str:
    return " and ".join(f"{bound.comparator} {bound.figure}" for bound in bounds)
