"""Records of the life-cycle tables, from a dossier's `lca` section, its sheets, or a file of their own."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import islice

from greenkb.base import limits
from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import Text, fold
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.quantities import Quantity, read_quantity
from greenkb.dossier.values import single, text_of, with_unit
from greenkb.intake.files import WORKBOOK_MARKS
from greenkb.model.lca import Flow, LcaMethod
from greenkb.model.units import Units
from greenkb.model.variables import NO, YES, Term
from greenkb.reading.csv_reader import read_csv
from greenkb.reading.names import REMARKS, Names
from greenkb.reading.tables import TITLE_ROWS, sheet_records
from greenkb.reading.tree import Entries, Items, Row, Scalar, Tree, is_blank
from greenkb.reading.workbook_reader import read_workbook

_YES_NO = Names(Text("选项", "choice"), (YES.spellings, NO.spellings))
_SECTION = Names(
    Text("条目", "key"),
    [("inventory", "清单"), ("background", "背景数据"), ("allocation", "分配方法"), ("remarks", *REMARKS)],
)


@dataclass(frozen=True, slots=True)
class Table:
    """A kind of table. Each column is its id, its Chinese and English headers, and any other spellings."""

    columns: Sequence[tuple[str, ...]]
    telltale: tuple[str, ...]  # the columns by which a sheet is known to be of this kind

    @property
    def names(self) -> Names:
        return Names(Text("字段", "field"), [*self.columns, ("remarks", *REMARKS)])

    def in_sheets(self, sheets: Iterable[Sequence[Row]]) -> list[Tree]:
        names, found = self.names, []
        for rows in sheets:
            headers = ({key.name for cell in row if (key := names.find(cell))} for row in rows[:TITLE_ROWS])
            if any(header.issuperset(self.telltale) for header in headers):
                records = sheet_records(rows, names, rows[0][0].place)
                found += list(records.items) if isinstance(records, Items) else []
        return found

    def in_file(self, data: bytes, file: str) -> list[Tree]:
        sheets = read_workbook(data, file) if data[:4] in WORKBOOK_MARKS else [("", read_csv(BytesIO(data), file))]
        found = self.in_sheets(list(islice(rows, limits.SHEET_ROWS + 1)) for _, rows in sheets)
        if len(found) >= limits.SHEET_ROWS - TITLE_ROWS:
            raise limits.exceeded(Text("行数", "The number of rows"), limits.SHEET_ROWS - TITLE_ROWS, Place(file))
        if not found:
            mend = Text("表头应有：{}。", "Its header must have: {}.").format(
                ", ".join(each[0] for each in self.columns)
            )
            raise refuse(
                "no-table",
                Text("文件中没有找到所需的表格。", "The file does not hold such a table."),
                mend,
                Place(file),
            )
        return found

    def records(self, trees: Iterable[Tree], units: Units, problems: list[Problem]) -> Iterator["Record"]:
        names = self.names
        for tree in (each for each in trees if not is_blank(each)):
            if not isinstance(tree, Entries):
                mend = Text.of("- {" + ", ".join(f"{name}: …" for name in self.telltale) + "}")
                problems.append(
                    Problem("wrong-kind", Text("这不是一条记录。", "This is not a record."), mend, tree.place)
                )
                continue
            cells = {
                key.name: with_unit(value, key.unit) if isinstance(value, Scalar) else value
                for key, _, value in names.entries(tree, problems)
                if not is_blank(value)
            }
            yield Record(cells, tree.place, units, {each[0]: each[1] for each in self.columns})


@dataclass(frozen=True, slots=True)
class Record:
    cells: Mapping[str, Tree]
    place: Place
    units: Units
    headers: Mapping[str, str]  # each column's Chinese name

    def text(self, name: str) -> str:
        return text_of(self.cells.get(name))

    def word(self, name: str) -> Scalar:
        if name not in self.cells:
            message = Text("这条记录缺少“{1}”（{0}）。", "This record has no {0}.").format(name, self.headers[name])
            raise refuse("incomplete", message, Text("请补上。", "Add it."), self.place)
        return single(self.cells[name])

    def choice(self, name: str, what: Text, terms: Iterable[Term]) -> str:
        return Names(what, (term.spellings for term in terms)).id(self.word(name))

    def flag(self, name: str) -> bool:
        return name in self.cells and _YES_NO.id(self.word(name)) == "yes"

    def year(self) -> int | None:
        if "year" not in self.cells:
            return None
        if (year := year_in(self.text("year"))) is None:
            message = Text("“{}”不是年份。", "'{}' is not a year.").format(self.text("year"))
            raise refuse("not-a-figure", message, Text("例如 2025。", "Such as 2025."), self.word("year").place)
        return year

    def quantity(self, name: str, like: str = "") -> Quantity:
        """An exact amount that is not negative, in a unit `like` that one if any is named."""
        cell = self.word(name)
        quantity = read_quantity(cell, None, self.units)
        if quantity.amount != quantity.figure or quantity.figure < 0:
            message = Text("“{}”应为不小于零的确切数量。", "'{}' must be an exact amount, not below zero.").format(
                cell.text
            )
            raise refuse(
                "not-a-figure",
                message,
                Text("低于检出限的可按检出限填写。", "Below a detection limit, give that limit."),
                cell.place,
            )
        if like and not quantity.unit.fits(self.units.parse(like)):
            message = Text("“{}”的单位类别不对。", "'{}' has a unit of another kind.").format(quantity.written)
            raise refuse(
                "wrong-unit",
                message,
                Text("请用 {} 或同类单位。", "Use {}, or a unit of that kind.").format(like),
                cell.place,
            )
        return quantity


class Flows:
    """Matches a flow by Chinese name, English name or formula. Any other name is a flow of the dossier's own."""

    def __init__(self, method: LcaMethod) -> None:
        ordered = sorted(method.flows.values(), key=lambda flow: flow.term.own)
        self._known = {fold(spelling): flow for flow in ordered for spelling in flow.term.spellings}

    def __getitem__(self, name: str) -> Flow:
        # `二氧化碳 (CO2)` names one flow twice.
        both = {self._known.get(fold(part)) for part in re.split(r"[()（）]", name) if part.strip()}
        same = next(iter(both)) if len(both) == 1 else None
        return self._known.setdefault(fold(name), same or Flow(Term(name, Text.of(name)), ""))


def section(dossier: Dossier) -> dict[str, Tree]:
    """The parts of the dossier's `lca` section."""
    tree = dossier.sections.get("lca")
    if tree is None or is_blank(tree):
        return {}
    if not isinstance(tree, Entries):
        raise refuse(
            "wrong-kind",
            Text("lca 之下应有 inventory。", "`lca` must have an `inventory` under it."),
            Text.of("lca: {inventory: […]}"),
            tree.place,
        )
    problems: list[Problem] = []
    parts = {key.name: value for key, _, value in _SECTION.entries(tree, problems)}
    if problems:
        raise Refusal(problems)
    return parts


def trees_of(dossier: Dossier, name: str, table: Table) -> list[Tree]:
    """The records of one table, wherever in the dossier they stand."""
    listed = section(dossier).get(name)
    own = [] if listed is None else list(listed.items) if isinstance(listed, Items) else [listed]
    return own + table.in_sheets(dossier.sheets.values())


def year_in(text: str) -> int | None:
    years = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", text)
    return max(map(int, years), default=None)
