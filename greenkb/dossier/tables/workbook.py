"""The facts of all of a dossier's sheets, as one set."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import COMMA, fold
from greenkb.dossier.gathering import fact_names, gathered
from greenkb.dossier.period import read_period
from greenkb.dossier.tables import diagnostics, wording
from greenkb.dossier.tables.agreement import reconciled, with_further_items
from greenkb.dossier.tables.context import TableContext
from greenkb.dossier.tables.fact_rows import FactRows, TableFacts
from greenkb.dossier.tables.months import months_of_period
from greenkb.dossier.tables.record_columns import is_table_of_items, table_of
from greenkb.dossier.tables.record_sheets import RecordSheet, StatedTotal
from greenkb.dossier.tables.row_names import facts_in_sentence, itemised_lists, list_of_sheet
from greenkb.dossier.tables.titles import title_of_other_figures
from greenkb.dossier.tables.totals import total_problems
from greenkb.dossier.tables.unread import unread_problems
from greenkb.dossier.ticks import ticked
from greenkb.dossier.values import value_names
from greenkb.dossier.written import Setting, Written
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.cells import filled, is_figure
from greenkb.reading.coverage import words_of
from greenkb.reading.fact_table import SheetTables, Stated
from greenkb.reading.headers import heading_of
from greenkb.reading.life_cycle_sheets import life_cycle_cells
from greenkb.reading.names import split_unit
from greenkb.reading.spans import WHOLE_YEAR
from greenkb.reading.tree import Entries, Items, Raw, Scalar, Tree, is_blank


def with_table_facts(
    stated: Mapping[str, Written], raw: Raw, standard: Standard, problems: list[Problem]
) -> dict[str, Written]:
    """`stated`, and all that the dossier's sheets state. Every figure that is not read is named in `problems`."""
    context = TableContext(standard, raw.year, raw.is_base, problems)
    workbook = _Workbook(context, stated)
    for sheet in raw.tables:
        workbook.read(sheet, is_leading=sheet.title == raw.tree.place.sheet)
        if context.is_own_year(sheet.year) and not raw.is_base:
            problems.extend(_other_headings(sheet, raw.tree, standard))
    facts = workbook.facts()
    if not raw.is_base:
        problems.extend(unread_problems(context.coverage.places(), standard))
    return facts


class _Workbook:
    def __init__(self, context: TableContext, stated: Mapping[str, Written]) -> None:
        self._context = context
        self._standard = context.standard
        self._stated = dict(stated)
        self._item_rows: list[tuple[Variable, Sequence[Tree]]] = []

    def read(self, sheet: SheetTables, is_leading: bool) -> None:
        if sheet.year and not sheet.names_years and not self._context.is_own_year(sheet.year):
            self._leave_other_year(sheet)
            return
        known = self._stated_so_far()
        self._read_contents(sheet, is_leading)
        self._question_title(sheet, self._stated_so_far() - known)
        self._read_around_tables(sheet, is_leading)

    def _read_contents(self, sheet: SheetTables, is_leading: bool) -> None:
        listed = self._list_on(sheet, is_leading)
        if sheet.is_life_cycle:
            self._context.coverage.use(life_cycle_cells(sheet.rows))
        elif listed is None and self._has_items_of_no_list(sheet):
            self._leave_items(sheet)
        elif listed is None:
            self._read_tables(sheet, is_leading)
            self._leave_sentences(sheet)
        elif self._context.is_own_year(sheet.year):
            self._read_list(sheet, listed)

    def _stated_so_far(self) -> set[str]:
        return {*self._stated, *(variable.id for variable, _ in self._item_rows)}

    def _question_title(self, sheet: SheetTables, added: set[str]) -> None:
        """A title matters where the sheet is the first to give a figure that depends on the period."""
        variables = [self._standard.variables[name] for name in added]
        amounts = [each.id for each in variables if each.factors or (each.kind == "quantity" and not each.measured)]
        if not amounts or self._context.is_base:
            return
        title = title_of_other_figures(sheet, self._context.year)
        if title is None:
            return
        problem = diagnostics.TitleOfOtherFigures(title=title.text).problem(title.place)
        if len(amounts) == 1:
            problem = replace(problem, fact=amounts[0])
        self._context.problems.append(problem)

    def _leave_sentences(self, sheet: SheetTables) -> None:
        """A line of text that gives a figure for a fact could contradict the tables."""
        for row in sheet.rows:
            cells = filled(row)
            if len(cells) != 1:
                continue
            facts = facts_in_sentence(cells[0], self._standard)
            if facts:
                self._context.coverage.leave_sentence(cells[0], wording.IN_A_SENTENCE, facts)

    def _read_around_tables(self, sheet: SheetTables, is_leading: bool) -> None:
        coverage = self._context.coverage
        for pair in sheet.pairs:
            self._read_pair(pair)
        coverage.use(each.value for each in sheet.headings if is_leading or heading_of(each.name) != "id")
        coverage.leave_rest(sheet.title, sheet.rows)

    def facts(self) -> dict[str, Written]:
        """A list's own sheet has the factors, so the items of other tables are added to it, and not it to them."""
        for variable, records in self._item_rows:
            first = self._stated.get(variable.id)
            if first is None or is_blank(first.tree):
                self._stated[variable.id] = Written(Items(records, records[0].place))
            else:
                problems = self._context.problems
                self._stated[variable.id] = with_further_items(variable, first, records, self._standard, problems)
        return self._stated

    def _leave_other_year(self, sheet: SheetTables) -> None:
        """An earlier year is the base. A later one may be the day of a test, whose result could contradict ours."""
        words: list[Scalar] = []
        if sheet.year and self._context.year and sheet.year > self._context.year:
            words = words_of(sheet.rows)
        self._context.coverage.leave_sheet(sheet.title, sheet.rows, wording.OTHER_YEAR.format(year=sheet.year), words)

    def _has_items_of_no_list(self, sheet: SheetTables) -> bool:
        lists = itemised_lists(self._standard)
        if len(lists) < 2 or sheet.is_own or self._itemised_on(sheet):
            return False
        return is_table_of_items(sheet.rows, lists[0], self._standard)

    def _leave_items(self, sheet: SheetTables) -> None:
        """Where the standard has several lists of the same items, only a sheet's name can say which it holds."""
        lists = itemised_lists(self._standard)
        mend = wording.WHICH_LIST.format(lists=COMMA.join(each.label for each in lists))
        words = [Scalar(each.id, sheet.rows[0][0].place) for each in lists]
        self._context.coverage.leave_sheet(sheet.title, sheet.rows, mend, words)

    def _itemised_on(self, sheet: SheetTables) -> Variable | None:
        """The list that the sheet's items would belong to."""
        named = list_of_sheet(sheet.title, self._standard)
        if named and named.factors:
            return named
        lists = itemised_lists(self._standard)
        if len(lists) != 1:
            return None
        return lists[0]

    def _list_on(self, sheet: SheetTables, is_leading: bool) -> Variable | None:
        """The list that has a record in each row of the sheet, by its name or by its contents."""
        if sheet.has_months or sheet.names_years or (is_leading and sheet.is_own):
            return None
        named = list_of_sheet(sheet.title, self._standard)
        if named:
            return named
        itemised = self._itemised_on(sheet)
        if itemised and len(sheet.tables) <= 1 and is_table_of_items(sheet.rows, itemised, self._standard):
            return itemised
        return None

    def _read_list(self, sheet: SheetTables, variable: Variable) -> None:
        table = table_of(sheet.rows, variable, self._standard)
        if table is None:
            if any(fold(spelling) == fold(sheet.title) for spelling in variable.spellings):
                self._state_list(variable, sheet.rows[0][0]._replace(text="?"))  # which binding refuses
            return
        found = RecordSheet(self._context, variable, table).read()
        self._state_list(variable, found.records)
        if found.totals:
            self._context.problems.extend(total_problems(found.records, found.totals, variable, self._standard))

    def _state_list(self, variable: Variable, records: Tree) -> None:
        """Two sheets of one list may be a copy, or two workshops: there is no telling."""
        if is_blank(records):
            return
        first = self._stated.setdefault(variable.id, Written(records))
        if first.tree is not records:
            fault = diagnostics.ListOnTwoSheets(label=variable.label)
            self._context.problems.append(fault.problem(records.place, fact=variable.id, other=first.tree.place))

    def _read_tables(self, sheet: SheetTables, is_leading: bool) -> None:
        itemised = self._itemised_on(sheet)
        own_rows: list[Setting] = []
        plant_rows: list[Setting] = []
        for table in sheet.tables:
            rows = FactRows(
                self._context, table, table.year or sheet.year, is_own=is_leading and table.header.has_only_facts
            )
            found = rows.read(itemised)
            own_rows.extend(found.together)
            plant_rows.extend(found.singly)
            if itemised and found.items:
                self._item_rows.append((itemised, found.items))
                self._check_totals(found, itemised)
            season = months_of_period(table.header.columns, self._standard)
            if season != WHOLE_YEAR:
                caution = diagnostics.MonthsOfASeason(count=len(season))
                self._context.problems.append(caution.problem(table.header.lines[0][0].place))
        self._state(own_rows)
        for row in plant_rows:
            self._state([row])

    def _check_totals(self, found: TableFacts, itemised: Variable) -> None:
        problems = self._context.problems
        for row, values in found.totals:
            try:
                total = values.value(row, itemised, split_unit(row.names[0].text)[1])
            except Refusal:
                total = None
            if isinstance(total, Scalar):
                records = Items(found.items, found.items[0].place)
                problems.extend(total_problems(records, [StatedTotal(total, "amount")], itemised, self._standard))
            else:
                problems.append(diagnostics.TotalUnchecked(total=row.names[0].text).problem(row.names[0].place))

    def _read_pair(self, pair: Stated) -> None:
        """Outside a table, only a choice is read: a figure there may be a limit, and other words may be advice."""
        key = fact_names(self._standard).find_if_clear(pair.name)
        if key is None or key.path or is_figure(pair.value):
            return
        variable = self._standard.variables[key.name]
        options = value_names(self._standard)[variable.place, variable.id]
        if variable.options and (options.has(pair.value) or ticked(pair.value)):
            self._context.coverage.use([pair.value])
            self._state([(pair.name, pair.value)])

    def _state(self, pairs: Sequence[Setting]) -> None:
        problems = self._context.problems
        for name, written in gathered(Entries(pairs, Place()), self._standard, problems).items():
            variable = self._standard.variables[name]
            if name not in self._stated:
                self._stated[name] = written
            else:
                self._stated[name] = reconciled(variable, self._stated[name], written, self._standard, problems)


def _other_headings(sheet: SheetTables, tree: Tree, standard: Standard) -> list[Problem]:
    """A sheet that is read into the dossier, but speaks of another standard, applicant or period."""
    ours = {}
    if isinstance(tree, Entries):
        ours = {word.text: value for word, value in tree.pairs if isinstance(value, Scalar)}
    problems = []
    for heading in sheet.headings:
        name = heading_of(heading.name)
        own = ours.get(name)
        if own is None or own.place.sheet == sheet.title or (sheet.is_laboratory and name != "applicant"):
            continue
        if not _mean_the_same(name, heading.value.text, own.text, standard):
            doubt = diagnostics.OtherHeading(name=heading.name.text, here=heading.value.text, there=own.text)
            problems.append(doubt.problem(heading.value.place, other=own.place))
    return problems


def _mean_the_same(name: str, here: str, there: str, standard: Standard) -> bool:
    if fold(here) == fold(there) or name == "id":
        return True
    if name == "period":
        return read_period(here) is not None and read_period(here) == read_period(there)
    if name == "standard":
        heading = standard.heading
        spellings = (heading.id, heading.product.zh, heading.product.en, heading.designation, *heading.aliases)
        return any(fold(each) in fold(here) for each in spellings if each)
    return False
