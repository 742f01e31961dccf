"""The facts and the items that a table with a fact a row states."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from greenkb.base.problems import Refusal
from greenkb.base.text import fold
from greenkb.dossier.gathering import fact_names, figures_beside, with_notes
from greenkb.dossier.tables import diagnostics, wording
from greenkb.dossier.tables.context import TableContext
from greenkb.dossier.tables.figures import adds_up
from greenkb.dossier.tables.months import idle_months
from greenkb.dossier.tables.row_names import fact_key, has_remark, is_item
from greenkb.dossier.tables.row_values import RowValues
from greenkb.dossier.ticks import ticked
from greenkb.dossier.values import about, value_names
from greenkb.dossier.written import Setting
from greenkb.model.variables import Variable
from greenkb.reading.cells import could_count, filled, is_figure, is_summary, is_total, says_no
from greenkb.reading.fact_table import FactRow, FactTable
from greenkb.reading.headers import Column, HeaderRole
from greenkb.reading.names import REMARKS, ResolvedName, repeated, split_unit
from greenkb.reading.tree import Entries, Scalar, Tree

_ROWS_SAMPLED = 100
_NOTE_ROLES = (HeaderRole.EVIDENCE, HeaderRole.METHOD, HeaderRole.CONFIRMED)


@dataclass(frozen=True, slots=True)
class TableFacts:
    """`together` may each stand once. Each of `singly` may be stated again, if it agrees."""

    together: list[Setting] = field(default_factory=list)
    singly: list[Setting] = field(default_factory=list)
    items: list[Tree] = field(default_factory=list)  # records of the itemised list
    totals: list[tuple[FactRow, RowValues]] = field(default_factory=list)  # rows that may add those up


class FactRows:
    """Reads one table. In greenkb's own, every name must be known; a plant's has rows for other purposes too."""

    def __init__(self, context: TableContext, table: FactTable, year: int | None, is_own: bool) -> None:
        self._context = context
        self._table = table
        self._is_own = is_own
        self._is_timeless = year is None and not table.header.has_years
        self._other_years: list[Column] = []
        columns = []
        for column in table.header.columns:
            if column.holds_values and (context.is_own_year(column.year or year) or self._is_timeless):
                columns.append(column)
            elif column.holds_values:
                self._other_years.append(column)
        self._values = RowValues(
            context, self._first_of_twins(columns), table.unit, idle_months(table, context.standard)
        )
        self._found = TableFacts()
        self._names_above: Sequence[Scalar] = ()
        self._rows_of_months: set[str] = set()  # the facts that have one

    def read(self, itemised: Variable | None) -> TableFacts:
        """`itemised` is the list that a row belongs to if it names one of its items."""
        for line in self._table.header.lines:
            self._context.coverage.use(line)
        for row in self._table.rows:
            if row.is_heading or any(fold(name.text) in REMARKS for name in row.names[:1]):
                self._heading(row)
            elif row.is_planned:
                self._context.coverage.leave_row(row.cells, wording.PLANNED_ROW)
            elif self._is_own:
                self._own_row(row)
            else:
                self._plant_row(row, itemised)
            self._account_for_the_rest(row)
            self._names_above = row.names or self._names_above
        return self._found

    def _first_of_twins(self, columns: Sequence[Column]) -> list[Column]:
        """Of two columns of values for one time, there is no telling which is meant."""
        first: dict[tuple[HeaderRole, frozenset[int]], Column] = {}
        for column in columns:
            twin = first.setdefault((column.role, column.months), column)
            if twin is not column:
                self._context.problems.append(repeated(column.title, twin.title, ""))
        return list(first.values())

    def _heading(self, row: FactRow) -> None:
        if row.is_heading:
            self._context.coverage.use(row.at(column) for column in (*self._values.columns, *self._other_years))
        else:
            self._context.coverage.leave_row(row.cells, wording.REMARK)

    def _own_row(self, row: FactRow) -> None:
        if not self._values.has_value(row):
            return
        cell = row.at(self._values.columns[0])
        if not row.names:
            self._context.problems.append(diagnostics.ValueWithoutName().problem(cell.place))
            self._context.coverage.use([cell])
            return
        name = self._own_name(row)
        key = fact_names(self._context.standard).find_if_clear(name)
        if key is None and is_summary(name):
            self._context.coverage.leave_row(row.cells, wording.TOTAL_OF_UNLIKE_ROWS)
        elif key is None or key.path:
            self._as_written(row, name)
        else:
            self._fact(row, name, key, self._found.together)

    def _own_name(self, row: FactRow) -> Scalar:
        """People read a row's label and we read its code, so the two must not mean different facts."""
        names = fact_names(self._context.standard)
        known = [(word, names.find_if_clear(word)) for word in row.names]
        code, label = row.first(HeaderRole.FACT), row.first(HeaderRole.LABEL)
        if code is None or code not in row.names:
            return next((word for word, key in known if key), row.names[0])
        meant = {key.name for _, key in known if key}
        if label and len(meant) > 1:
            fault = diagnostics.CodeAndLabelDiffer(code_text=code.text, label=label.text)
            self._context.problems.append(fault.problem(label.place))
        return code

    def _as_written(self, row: FactRow, name: Scalar) -> None:
        """A record's field, a fact's note, or a name that binding will refuse."""
        columns = [column for column in self._values.columns if not row.at(column).blank]
        value = row.value(columns[0])
        unit = row.first(HeaderRole.UNIT)
        if unit:
            value = value._replace(unit=unit.text, fault=value.fault or unit.fault)
        self._context.coverage.use([value])
        if self._may_state(None):
            self._found.together.append((name, with_notes(value, _notes(row))))

    def _plant_row(self, row: FactRow, itemised: Variable | None) -> None:
        try:
            is_read = any(self._read_by_name(row, name, itemised) for name in row.names)
        except Refusal as ambiguity:
            self._context.coverage.leave_row(row.cells, ambiguity.problems[0].sentence(), row.names)
            return
        if not is_read:
            self._unknown_row(row, itemised)

    def _read_by_name(self, row: FactRow, name: Scalar, itemised: Variable | None) -> bool:
        """Reads the row if `name` is that of a fact or an item, and says whether it did."""
        standard = self._context.standard
        key = fact_key(name, standard)
        if key is None:
            if itemised is None or not self._names_an_item(name, itemised):
                return False
            self._item(row, name, itemised)
        elif has_remark(key, standard):
            self._context.coverage.leave_row(row.cells, wording.REMARK_IN_NAME.format(remark=key.unit), [name])
        elif key.path:
            if not self._values.has_value(row) or self._table.header.has_months:
                return False
            self._as_written(row, name)
        elif standard.variables[key.name].kind == "list":
            return False
        else:
            self._fact(row, name._replace(text=key.name), key, self._found.singly)
        return True

    def _unknown_row(self, row: FactRow, itemised: Variable | None) -> None:
        """Among items, a row that is not known may be one more of them, and leaving it out would lower their sum."""
        if self._found.items and any(map(is_total, row.names)):
            self._found.totals.append((row, self._values))
            self._context.coverage.use(row.at(column) for column in self._values.columns)
            return
        if not self._values.has_value(row) and not row.first(HeaderRole.FINDING):
            return
        if not row.names:
            self._context.coverage.leave_row(row.cells, wording.ROW_WITHOUT_NAME, self._names_above)
            return
        self._question_finding(row)
        words = row.names[:1]
        if itemised and self._has_items(itemised) and not any(map(is_summary, row.names)):
            words = [*words, Scalar(itemised.id, row.cells[0].place)]
        self._count_serials(row)
        self._context.coverage.leave_row(row.cells, wording.NOT_A_FACT, words)

    def _question_finding(self, row: FactRow) -> None:
        finding = row.first(HeaderRole.FINDING)
        if finding and says_no(finding):
            doubt = diagnostics.UnknownRowFails(name=row.names[0].text[:60], finding=finding.text)
            self._context.problems.append(doubt.problem(finding.place))

    def _has_items(self, itemised: Variable) -> bool:
        """Whether the table is mostly of items."""
        names = [row.names[0] for row in self._table.rows[:_ROWS_SAMPLED] if row.names]
        items = [name for name in names if self._names_an_item(name, itemised)]
        return 2 * len(items) >= len(names)

    def _names_an_item(self, name: Scalar, itemised: Variable) -> bool:
        without_unit = name._replace(text=split_unit(name.text)[0])
        return any(is_item(word, itemised, self._context.standard) for word in (name, without_unit))

    def _fact(self, row: FactRow, name: Scalar, key: ResolvedName, stated: list[Setting]) -> None:
        standard = self._context.standard
        variable = standard.variables[key.name]
        value = self._value(row, variable, key.unit)
        # The value has taken the unit of the name.
        if key.unit:
            name = name._replace(text=key.name)
        finding = row.first(HeaderRole.FINDING)
        attested = standard.variables.get(variable.beside, variable)
        if finding and attested.kind == "yes_no" and self._may_state(attested):
            self._context.coverage.use([finding])
            self._found.singly.append((name._replace(text=attested.id), with_notes(finding, _notes(row))))
            if variable is attested and value and not self._is_answer_or_figure(value, variable):
                return  # the finding stands beside a description
        if value and self._may_state(variable):
            stated.append((name, with_notes(value, _notes(row))))
            self._note_row_of_months(name, variable)

    def _note_row_of_months(self, name: Scalar, variable: Variable) -> None:
        """Two such rows that agree may be one figure twice, or two workshops of one size."""
        if not self._table.header.has_months or not adds_up(variable):
            return
        if variable.id in self._rows_of_months:
            self._context.problems.append(about(diagnostics.SecondRow().problem(name.place), variable, variable.id))
        self._rows_of_months.add(variable.id)

    def _is_answer_or_figure(self, value: Tree, variable: Variable) -> bool:
        standard = self._context.standard
        if (
            not isinstance(value, Scalar)
            or ticked(value)
            or value_names(standard)[variable.place, variable.id].has(value)
        ):
            return True
        return variable.id in figures_beside(standard) and is_figure(value)

    def _may_state(self, variable: Variable | None) -> bool:
        """A table that names no year gives the base period its variant, but no figure."""
        if not self._context.is_base or not self._is_timeless:
            return True
        return variable is not None and variable.kind in ("choice", "choices")

    def _item(self, row: FactRow, name: Scalar, itemised: Variable) -> None:
        if not self._values.has_value(row) or not self._may_state(itemised):
            return
        if name.text.startswith("其中"):
            self._context.coverage.leave_row(row.cells, wording.PART_OF_THE_ROW_ABOVE, row.names)
            return
        item, unit = split_unit(name.text)
        if is_item(name, itemised, self._context.standard):
            item, unit = name.text, ""
        fields: dict[str, Tree | None] = {
            "item": name._replace(text=item),
            "amount": self._value(row, itemised, unit),
            "factor": self._factor(row),
            "evidence": row.first(HeaderRole.EVIDENCE),
            "confirmed": row.first(HeaderRole.CONFIRMED),
        }
        pairs = [(Scalar(key, name.place), value) for key, value in fields.items() if value is not None]
        self._found.items.append(Entries(pairs, name.place))

    def _factor(self, row: FactRow) -> Scalar | None:
        for column in row.header.having(HeaderRole.FACTOR):
            if not row.at(column).blank:
                self._context.coverage.use([row.at(column)])
                return row.at(column)._replace(unit=column.unit)
        return None

    def _value(self, row: FactRow, variable: Variable, unit: str) -> Tree | None:
        problems = self._context.problems
        start = len(problems)
        value = None
        try:
            value = self._values.value(row, variable, unit)
        except Refusal as refusal:
            problems.extend(refusal.problems)
            self._context.coverage.use(row.cells)
        problems[start:] = [about(problem, variable, variable.id) for problem in problems[start:]]
        return value

    def _count_serials(self, row: FactRow) -> None:
        for column in row.header.having(HeaderRole.SERIAL):
            self._context.coverage.count(row.at(column), column.title)

    def _account_for_the_rest(self, row: FactRow) -> None:
        """A figure under a title of unknown meaning may be the row's true one. A limit or a price is not."""
        coverage = self._context.coverage
        self._count_serials(row)
        for column in row.header.columns:
            cell = row.at(column)
            if column.role in (HeaderRole.GUIDANCE, HeaderRole.UNIT, HeaderRole.YEAR, *_NOTE_ROLES) or (
                column.role == HeaderRole.FINDING and self._values.has_value(row)
            ):
                coverage.use([cell])
            elif column.role in (HeaderRole.UNKNOWN, HeaderRole.REMARKS, HeaderRole.FINDING, HeaderRole.FACTOR):
                coverage.skip(cell, column.title, row.names, wording.ONE_COLUMN_OF_VALUES)
            elif column.role != HeaderRole.SERIAL:
                coverage.set_aside(cell, column.title)
        untitled = row.header.lines[0][0]._replace(text="")
        for cell in filled(row.cells[len(row.header.columns) :]):
            if could_count(cell):
                coverage.skip(cell, untitled, row.names, wording.ONE_COLUMN_OF_VALUES)


def _notes(row: FactRow) -> list[Setting]:
    notes: list[Setting] = []
    for role in _NOTE_ROLES:
        cell = row.first(role)
        if cell:
            notes.append((Scalar(role.value, cell.place), cell))
    return notes
