"""What a draft's indicators use, declared once each: choices, grades, terms, units and documents."""

from greenkb.base.text import Text
from greenkb.compiler.vocabulary import vocabulary
from greenkb.drafting import wording
from greenkb.drafting.choices import DraftChoice
from greenkb.drafting.grades import numeral_of, rank_of
from greenkb.drafting.names import NameGiver, spelled
from greenkb.drafting.printed_units import DraftUnit, is_dash
from greenkb.drafting.rule_text import indented, label, quoted, todo, untranslated
from greenkb.drafting.terms import bundled_term
from greenkb.model.documents import identify

Block = list[str]  # the lines of one declaration


class Declarations:
    """Each method gives the name by which a line refers to a thing, and notes that the thing must be declared."""

    def __init__(self) -> None:
        self.names = NameGiver()
        self._choices: dict[DraftChoice, NameGiver] = {}  # with the names of their options
        self._grades: dict[str, str] = {}  # the printed word, by name
        self._terms: dict[str, str] = {}  # the printed word, by kind and name
        self._term_names = NameGiver()
        self._units: list[str] = []
        self._documents: dict[str, str] = {}  # the designation, by key

    def choice(self, choice: DraftChoice) -> str:
        self._choices.setdefault(choice, NameGiver())
        return self.names.of(choice, f"choice_{list(self._choices).index(choice) + 1}")

    def option(self, choice: DraftChoice, option: str) -> str:
        return self._choices.setdefault(choice, NameGiver()).of(option, spelled(option))

    def grade(self, printed: str) -> str:
        name = numeral_of(printed) or spelled(printed)
        self._grades.setdefault(name, printed)
        return name

    def term(self, kind: str, printed: str) -> str:
        """The name of an attribute or a stage; nothing if none is printed."""
        if not printed or is_dash(printed):
            return ""
        bundled = bundled_term(kind, printed)
        if bundled:
            return bundled.id
        name = self._term_names.of(printed, spelled(printed))
        self._terms[f"{kind} {name}"] = printed
        return name

    def unit(self, unit: DraftUnit) -> str:
        self._units += unit.undeclared
        return unit.symbol

    def document(self, designation: str) -> str:
        self._documents.setdefault(identify(designation)[0], designation)
        return quoted(designation)

    def blocks(self, references: dict[str, str], best_grade: str) -> list[Block]:
        """`references` are the titles in the standard's own list, by key."""
        blocks = self._document_blocks(references)
        for symbol in dict.fromkeys(self._units):
            blocks.append(
                [f"unit {symbol} {untranslated(symbol)}", *indented([todo(wording.OWN_UNIT.format(unit=symbol))])]
            )
        for declared, printed in self._terms.items():
            blocks.append(
                [f"{declared} {untranslated(printed)}", *indented([todo(wording.OWN_TERM.format(term=printed))])]
            )
        blocks += [self._choice_block(choice) for choice in self._choices]
        if self._grades:
            blocks.append(self._grades_block(best_grade))
        return blocks

    def _choice_block(self, choice: DraftChoice) -> Block:
        options = " / ".join(choice.options)
        lines = [f"{self.option(choice, option)} {untranslated(option)}" for option in choice.options]
        heading = f"choice {self.choice(choice)} {untranslated(options)}"
        return [todo(wording.CONFIRM_CHOICE.format(options=options)), heading, *indented(lines)]

    def _grades_block(self, best: str) -> Block:
        lines = []
        for name, printed in sorted(self._grades.items(), key=lambda grade: rank_of(grade[1])):
            if numeral_of(printed):
                lines.append(f"{name} {label(Text(printed, wording.LEVEL.format(numeral=name).en))}")
            else:
                lines.append(f"{name} {untranslated(printed)}")
        return [todo(wording.WHICH_GRADE.format(grade=best)), f"grades required {self.grade(best)}", *indented(lines)]

    def _document_blocks(self, references: dict[str, str]) -> list[Block]:
        blocks = []
        listed = [designation for key, designation in self._documents.items() if key in references or not references]
        if listed:
            blocks.append(["references", *indented(map(quoted, listed))])
        for key, designation in self._documents.items():
            blocks += self._blocks_of_document(designation, references.get(key, ""), is_listed=designation in listed)
        return blocks

    def _blocks_of_document(self, designation: str, title: str, is_listed: bool) -> list[Block]:
        blocks = []
        known = vocabulary().documents.get(identify(designation)[0])
        if known is None:
            blocks.append([f"document {quoted(designation)} {quoted(title or designation)}"])
        if known and known.replacement:
            replaced = wording.DOCUMENT_REPLACED.format(document=designation, replacement=known.replacement)
            blocks.append(self._reading_block(designation, replaced))
        elif not is_listed:
            blocks.append(self._reading_block(designation, wording.DOCUMENT_UNLISTED.format(document=designation)))
        return blocks

    def _reading_block(self, designation: str, why: Text) -> Block:
        lines = [
            f"printed {quoted(designation)}",
            f"applied {quoted(designation)}",
            f"because {label(why)}",
            f"acknowledges {quoted(designation)}",
            todo(why + wording.CONFIRM_DOCUMENT),
        ]
        return [f"reading {self.names.of(designation, spelled(designation))}", *indented(lines)]
