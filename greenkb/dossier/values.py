"""Bind the text of one fact to a value of its declared kind."""

import re
from dataclasses import replace
from functools import lru_cache

from greenkb.base import limits
from greenkb.base.intervals import greatest, least, mean
from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import Text, fold
from greenkb.dossier.diagnostics import NoReason
from greenkb.dossier.dossier import Given, Record
from greenkb.dossier.placeholders import is_placeholder, is_reason
from greenkb.dossier.quantities import read_quantity
from greenkb.model.standard import Standard
from greenkb.model.unit_spelling import plain_characters
from greenkb.model.variables import Variable
from greenkb.reading.names import NOTES, PARTS, REMARKS, Names
from greenkb.reading.tree import Entries, Items, Scalar, Tree, is_blank

_PARTS = Names.of(Text("属性", "key"), {**PARTS, **REMARKS})
_RUN_TOGETHER = re.compile(r"\d[，\s]\d{3}(?!\d)")
_SEVERAL = re.compile(r"^[\[［【]|[;；、]")
_EVIDENCE = ("evidence", "证明材料", "证据")
_CONFIRMED = ("confirmed", "核实说明")
_COUNTED = {"mean": mean, "lowest": least, "highest": greatest}


class Binder:
    """Binds values for one dossier, and keeps its errors and warnings."""

    def __init__(self, standard: Standard) -> None:
        self.standard = standard
        self.problems: list[Problem] = []
        self._names = value_names(standard)

    def fact(self, variable: Variable, tree: Tree, unit: str = "", name: str = "") -> Given | None:
        """None if the fact is unknown or faulty."""
        name, start = name or variable.id, len(self.problems)
        try:
            if type(tree) is Entries:
                given = self._with_parts(variable, tree, unit, name)
            else:
                given = None if is_blank(tree) else self._value(variable, tree, unit, name)
        except Refusal as refusal:
            self.problems.extend(refusal.problems)
            given = None
        if len(self.problems) > start:
            self.problems[start:] = [about(problem, variable, name) for problem in self.problems[start:]]
        return given

    def _with_parts(self, variable: Variable, entries: Entries, unit: str, name: str) -> Given | None:
        parts = parts_of(entries, self.problems)
        if "value" not in parts or is_blank(parts["value"]):
            return None
        own_unit, evidence, method = (text_of(parts.get(key)) for key in ("unit", "evidence", "method"))
        given = self._value(variable, parts["value"], one_unit(own_unit, unit, entries.place), name)
        return given._replace(
            evidence=given.evidence if is_placeholder(evidence) else evidence,
            method=method or given.method,
            confirmed=confirmation(parts.get("confirmed"), self.problems) or given.confirmed,
        )

    def _value(self, variable: Variable, tree: Tree, unit: str, name: str) -> Given:
        if variable.kind == "quantity":
            return self._quantity(variable, tree, unit)
        if variable.kind == "list":
            return self._list(variable, tree, name)
        if variable.kind == "choices":
            words = _chosen(variable, tree)
            options = [self._names[variable.place, variable.id].id(word) for word in words]
            return Given(frozenset(options), ", ".join(options), tree.place)
        word = single(tree)
        value = word.text if variable.kind == "text" else self._names[variable.place, variable.id].id(word)
        return Given(value, word.text, word.place)

    def _quantity(self, variable: Variable, tree: Tree, unit: str) -> Given:
        cells = (
            _cells(tree, r"[;、]|,\s|(?<!\d),|,(?!\d)")
            if type(tree) is not Scalar or _SEVERAL.search(tree.text)
            else [single(tree)]
        )
        if variable.averaged or len(cells) > 1 or cells[0] is not tree:
            _check_samples(variable, cells, tree)
        samples = tuple(read_quantity(with_unit(c, unit) if unit else c, variable, self.standard.units) for c in cells)
        self.problems += [each for each in (cells[0].fault, *(sample.warning for sample in samples)) if each]
        if len(samples) == 1:
            return Given(samples[0].amount, samples[0].written, tree.place, samples)
        written = f"[{'; '.join(sample.written for sample in samples)}]"
        counted = _COUNTED[variable.counted_sample]([sample.amount for sample in samples])
        return Given(counted, written, tree.place, samples)

    def _list(self, variable: Variable, tree: Tree, name: str) -> Given:
        if not isinstance(tree, Items) or not all(isinstance(each, Entries) or is_blank(each) for each in tree.items):
            fields = [each.id for each in variable.stated_fields]
            example = "- {" + ", ".join(f"{each}: …" for each in fields) + "}"
            mend = Text(
                "请逐条填写，如 {}；表格中用单独的工作表或 {}.1.{}。",
                "Write each as {}; in a table, use its own sheet or {}.1.{}.",
            )
            raise refuse(
                "wrong-kind",
                Text("应为一组记录。", "This must be a list of records."),
                mend.format(example, variable.id, fields[0]),
                tree.place,
            )
        if len(tree.items) > limits.RECORDS:
            raise limits.exceeded(Text("记录条数", "The number of records"), limits.RECORDS, tree.place)
        rows = list(tree.items)
        while is_blank(rows[-1]):
            rows.pop()
        # A blank record before a filled one keeps its place: `first(…)` must not take the second for the first.
        rows = [row for row in rows if variable.count or not is_blank(row)]
        notes: dict[str, dict[str, None]] = {note: {} for note in NOTES}
        records = tuple(self._record(variable, row, f"{name}.{number}", notes) for number, row in enumerate(rows, 1))
        written = [{key: given.to_data() for key, given in record.items()} for record in records]
        evidence = "; ".join(text for text in notes["evidence"] if not is_placeholder(text))
        method = "; ".join(filter(None, notes["method"]))
        confirmed = "; ".join(filter(is_reason, notes["confirmed"]))
        return Given(records, written, tree.place, (), evidence, method, confirmed)

    def _record(self, variable: Variable, row: Tree, name: str, notes: dict[str, dict[str, None]]) -> Record:
        """The evidence and method of a record or of a field count as the whole list's, and go to `notes`."""
        cells: dict[str, tuple[Tree, str]] = {}
        names = self._names[variable.place, variable.id]
        for key, _, value in names.entries(row, self.problems) if isinstance(row, Entries) else ():
            parts = parts_of(value, self.problems) if isinstance(value, Entries) else {"value": value}
            for note, texts in notes.items():
                texts[text_of(parts.get("value" if key.name == note else note))] = None
            if "value" in parts and not is_blank(parts["value"]):
                cells[key.name] = parts["value"], one_unit(text_of(parts.get("unit")), key.unit, value.place)
        if variable.factors:
            return self._item(variable, cells, row)
        fields = ((f.id, self.fact(f, *cells[f.id], f"{name}.{f.id}")) for f in variable.stated_fields if f.id in cells)
        return {key: given for key, given in fields if given}

    def _item(self, variable: Variable, cells: dict[str, tuple[Tree, str]], row: Tree) -> Record:
        """One line of an itemised list. Its factor's unit must turn its amount into the list's unit."""
        units, record = self.standard.units, {}
        try:
            if "item" not in cells:
                raise refuse(
                    "incomplete",
                    Text("这一条没有写种类。", "This record names no item."),
                    Text("请补上。", "Add it."),
                    row.place,
                )
            word = single(cells["item"][0])
            record["item"] = Given(self._names[variable.place, "item"].id(word), word.text, word.place)
            standing = next(each for each in variable.factors if each.item.id == record["item"].value)
            if "amount" in cells:
                cell = single(cells["amount"][0])
                amount = read_quantity(with_unit(cell, cells["amount"][1]), None, units)
                record["amount"] = Given(amount.amount, amount.written, cell.place, (amount,))
                wanted = units.parse(f"{variable.unit.symbol}/{amount.unit.symbol}")
                if not wanted.fits(standing.unit) and (
                    (standing.plausible and not standing.constant) or (standing.constant and "factor" not in cells)
                ):
                    message = Text("“{}”不能用单位为 {} 的系数折算。", "'{}' cannot be converted by a factor in {}.")
                    mend = Text(
                        "请改用相应的单位，或给出自己的系数。", "Use a unit that suits it, or give your own factor."
                    )
                    raise refuse("wrong-unit", message.format(amount.written, standing.unit.symbol), mend, cell.place)
                if "factor" in cells:
                    record["factor"] = self._quantity(replace(variable, kind="quantity", unit=wanted), *cells["factor"])
        except Refusal as refusal:
            self.problems.extend(refusal.problems)
        return record


@lru_cache(maxsize=64)
def value_names(standard: Standard) -> dict[tuple[object, str], Names]:
    """The options of each choice and the fields of each list, by the place and name of their variable."""
    found: dict[tuple[object, str], Names] = {}
    for variable in standard.variables.values():
        for each in (variable, *variable.fields):
            found[each.place, each.id] = Names(Text("选项", "choice"), (option.spellings for option in each.options))
        if variable.kind == "list":
            fields = [each.spellings for each in variable.stated_fields]
            taken = {fold(spelling) for each in fields for spelling in each}
            extras = [
                tuple(s for s in each if fold(s) not in taken)
                for each in (_EVIDENCE, _CONFIRMED, ("remarks", *REMARKS))
            ]
            found[variable.place, variable.id] = Names(Text("字段", "field"), [*fields, *extras])
    return found


def parts_of(entries: Entries, problems: list[Problem]) -> dict[str, Tree]:
    """The value, unit and notes of a fact that is written as a mapping."""
    return {key.name: value for key, _, value in _PARTS.entries(entries, problems)}


def confirmation(tree: Tree | None, problems: list[Problem]) -> str:
    """The reason under `confirmed`. A bare yes is none, and confirms nothing."""
    text = text_of(tree)
    if tree is None or not text or is_reason(text):
        return text
    problems.append(NoReason(text=text).problem(tree.place))
    return ""


def about(problem: Problem, variable: Variable, name: str) -> Problem:
    """`problem`, naming the fact."""
    if problem.fact:
        return problem
    return replace(
        problem, fact=name, message=Text("{}（{}）：{}", "{1}: {2}").format(variable.label, name, problem.message)
    )


def single(tree: Tree) -> Scalar:
    if not isinstance(tree, Scalar):
        raise refuse(
            "wrong-kind",
            Text("这里只能填一个值。", "This takes one value."),
            Text("请去掉括号和多余的项。", "Remove the brackets and other items."),
            tree.place,
        )
    if tree.fault and tree.fault.severity == "error":
        raise Refusal([tree.fault])
    return tree


def one_unit(first: str, second: str, place: Place) -> str:
    """The unit, where a name or a header may have one and a unit cell another."""
    if first and second and fold(first).replace("吨", "t") != fold(second).replace("吨", "t"):
        message = Text("同时写了两个单位：{} 和 {}。", "Two units are given: {} and {}.").format(first, second)
        raise refuse("two-units", message, Text("请只保留一个单位。", "Keep one unit."), place)
    return first or second


def with_unit(cell: Scalar, unit: str) -> Scalar:
    return Scalar(cell.text, cell.place, one_unit(cell.unit, unit, cell.place), cell.decimals, cell.fault)


def text_of(tree: Tree | None) -> str:
    return "" if tree is None or is_blank(tree) else single(tree).text


def _cells(tree: Tree, separator: str) -> list[Scalar]:
    """The items of a list, or of a cell that holds several."""
    if isinstance(tree, Items):
        return [single(each) for each in tree.items]
    cell = single(tree)
    inside = plain_characters(cell.text).strip("[]【】 ")
    return [cell._replace(text=piece.strip()) for piece in re.split(separator, inside) if piece.strip()] or [cell]


def _chosen(variable: Variable, tree: Tree) -> list[Scalar]:
    if isinstance(tree, Scalar) and any(fold(tree.text) in map(fold, each.spellings) for each in variable.options):
        return [tree]
    return _cells(tree, r"[,;、+/|\n]")


def _check_samples(variable: Variable, cells: list[Scalar], tree: Tree) -> None:
    if len(cells) > 1 and not variable.averaged:
        message = Text(
            "给了多个样本，而标准没有规定对此项取平均。",
            "Several samples are given, but the standard prescribes no average here.",
        )
        raise refuse("samples", message, Text("请只填一个值。", "Give one value."), tree.place)
    if len(cells) > limits.RECORDS:
        raise limits.exceeded(Text("样本数", "The number of samples"), limits.RECORDS, tree.place)
    for cell in cells:
        is_listed = cell is not tree and cell.decimals == "point" and re.fullmatch(r"[\d.]+(,[\d.]+)+", cell.text)
        if is_listed or (variable.averaged and _RUN_TOGETHER.search(cell.text) and "." not in cell.text):
            message = Text("“{}”可能是一个数，也可能是几个样本。", "'{}' may be one figure or several samples.")
            mend = Text(
                "样本之间请用分号，数字中不要用逗号或空格。",
                "Put ; between samples, and no comma or space in a figure.",
            )
            raise refuse("ambiguous", message.format(cell.text), mend, cell.place)
