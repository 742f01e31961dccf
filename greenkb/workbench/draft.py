"""A dossier as the text of a form. It holds whatever was typed or uploaded, right or wrong."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from greenkb.base.problems import Place, Problem, refuse
from greenkb.base.text import Text, fold
from greenkb.dossier.binding import stated_facts, stated_heading
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.values import value_names
from greenkb.lca.options import sections_as_data
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.names import PARTS
from greenkb.reading.tree import Entries, Items, Raw, Scalar, Tree, from_data, is_blank, to_data

HEADING = ("id", "applicant", "period")
_SETTLE = Text("请核对表单，再勾选其顶部的确认框。", "Check the form, then tick the box at its top.")
# A figure, or several, with no unit of its own: it is in the unit shown beside its box.
_BARE = re.compile(r"[\d\s.,;，；、<>≤≥＜＞=＝．+\-×^eE\[\]万亿⁰¹²³⁴⁵⁶⁷⁸⁹⁻]*(\(L\))?")


@dataclass(frozen=True, slots=True)
class Draft:
    """`cells` has the text of each box, by keys such as `output`, `output.evidence` and `draws.1.mass`.

    `origins` has each box's text and place as uploaded: while a box is unchanged, proofs cite its cell.
    """

    standard: Standard
    heading: Mapping[str, str] = field(default_factory=dict)
    cells: Mapping[str, str] = field(default_factory=dict)
    origins: Mapping[str, tuple[str, Place]] = field(default_factory=dict)
    sections: Mapping[str, object] = field(default_factory=dict)
    unsettled: tuple[Problem, ...] = ()  # faults of the upload that no box can show, such as a fact given twice

    @staticmethod
    def of(raw: Raw, dossier: Dossier) -> "Draft":
        boxes: dict[str, tuple[str, Place]] = {}
        for name, (tree, unit) in stated_facts(raw, dossier.standard).items():
            boxes |= dict(
                _boxes(name, dossier.standard.variables[name], tree, unit, dossier.facts.get(name), dossier.standard)
            )
        heading = {"id": dossier.id, **{key: stated_heading(raw, key) for key in HEADING[1:]}}
        cells = {key: text for key, (text, _) in boxes.items()}
        unsettled = tuple(each for each in dossier.errors if each.other or each.fact not in cells)
        return Draft(dossier.standard, heading, cells, boxes, sections_as_data(dossier), unsettled)

    @staticmethod
    def posted(standard: Standard, form: Mapping[str, list[str]]) -> "Draft":
        cells = {key[2:]: ", ".join(values).strip() for key, values in form.items() if key.startswith("f.")}
        try:
            kept = json.loads("".join(form.get("kept", [])) or "{}")
            origins = {
                key: (str(text), Place(str(file), int(line), sheet=str(sheet), cell=str(cell)))
                for key, (text, file, line, sheet, cell) in kept.get("origins", {}).items()
            }
            sections = {name: kept[name] for name in ("lca", "report") if name in kept}
            faults = [] if "settled" in form else kept.get("unsettled", [])
            unsettled = tuple(
                Problem("unsettled", Text(str(zh), str(en)), _SETTLE, Place(str(at))) for zh, en, at in faults
            )
        except (ValueError, TypeError, AttributeError, RecursionError):
            raise refuse(
                "request",
                Text("表单已损坏。", "The form is damaged."),
                Text("请重新打开档案。", "Open the dossier again."),
            ) from None
        heading = {key: "".join(form.get(key, [])).strip() for key in HEADING}
        return Draft(
            standard, heading, {key: text for key, text in cells.items() if text}, origins, sections, unsettled
        )

    @property
    def kept(self) -> str:
        """What the form carries unseen."""
        origins = {
            key: (text, place.file, place.line, place.sheet, place.cell) for key, (text, place) in self.origins.items()
        }
        return json.dumps(
            {
                "origins": origins,
                "unsettled": [(p.message.zh, p.message.en, str(p.place)) for p in self.unsettled],
                **self.sections,
            },
            ensure_ascii=False,
        )

    def raw(self, typed: Place) -> Raw:
        """`typed` is the place of whatever was typed into the form."""
        facts: list[tuple[Scalar, Tree]] = []
        for key, text in self.cells.items():
            was, place = self.origins.get(key, ("", typed))
            place = place if was == text else typed
            facts.append((Scalar(key, place), Scalar(text, place, self._unit(key) if _BARE.fullmatch(text) else "")))
        others = from_data({"standard": self.standard.id, **self.heading, **self.sections}, typed)
        assert isinstance(others, Entries)
        return Raw(
            Entries([*others.pairs, (Scalar("facts", typed), Entries(facts, typed))], typed),
            "dossier",
            problems=self.unsettled,
        )

    def record_count(self, name: str) -> int:
        numbers = (re.match(rf"{name}\.(\d{{1,3}})\.", key) for key in self.cells)
        return max((int(each[1]) for each in numbers if each), default=0)

    def _unit(self, key: str) -> str:
        name, *path = key.split(".")
        variable = self.standard.variables.get(name)
        inside = (each for each in variable.fields if path[1:] == [each.id]) if variable else iter(())
        found = next(inside, None) if path else variable
        return found.unit.symbol if found and found.kind == "quantity" else ""


def _boxes(
    key: str, variable: Variable, tree: Tree, unit: str, given: Given | None, standard: Standard
) -> Iterator[tuple[str, tuple[str, Place]]]:
    """A sound value in its canonical text, and a faulty one as it was written."""
    if isinstance(tree, Entries):
        parts = {PARTS.get(fold(word.text)): value for word, value in tree.pairs}
        yield from (
            (f"{key}.{part}", (_text(parts[part], ""), parts[part].place))
            for part in ("evidence", "method")
            if part in parts and not is_blank(parts[part])
        )
        unit = _text(parts["unit"], "") if "unit" in parts and not is_blank(parts["unit"]) else unit
        tree = parts.get("value", Scalar("", tree.place))
    if is_blank(tree):
        return
    if variable.kind == "list":
        yield from _record_boxes(key, variable, tree, given, standard)
    elif given and variable.options:
        yield (
            key,
            (", ".join(sorted(given.value)) if isinstance(given.value, frozenset) else str(given.value), tree.place),
        )
    elif given:
        bare = str(given.written).removesuffix(f" {variable.unit.symbol}")
        yield key, (bare if _BARE.fullmatch(bare) else str(given.written), tree.place)
    else:
        text = _text(tree, unit)
        # In a box, a bare figure would take the unit beside it, which the file never gave it,
        # and a comma would be read by another rule than the file's.
        unsettled = _BARE.fullmatch(text) or (isinstance(tree, Scalar) and tree.decimals != "point")
        yield key, (f"{text} ?" if variable.unit.symbol and unsettled else text, tree.place)


def _record_boxes(
    key: str, variable: Variable, tree: Tree, given: Given | None, standard: Standard
) -> Iterator[tuple[str, tuple[str, Place]]]:
    rows = [row for row in tree.items if variable.count or not is_blank(row)] if isinstance(tree, Items) else []
    names, fields = (
        value_names(standard)[variable.place, variable.id],
        {each.id: each for each in variable.stated_fields},
    )
    for number, row in enumerate(rows, 1):
        record = given.records[number - 1] if given and number <= len(given.records) else {}
        for found, _, value in names.entries(row, []) if isinstance(row, Entries) else ():
            if found.name in fields:
                yield from _boxes(
                    f"{key}.{number}.{found.name}",
                    fields[found.name],
                    value,
                    found.unit,
                    record.get(found.name),
                    standard,
                )
    notes = (("evidence", given.evidence), ("method", given.method)) if given else ()
    yield from ((f"{key}.{part}", (text, tree.place)) for part, text in notes if text)


def _text(tree: Tree, unit: str) -> str:
    data = to_data(tree._replace(unit=tree.unit or unit) if isinstance(tree, Scalar) else tree)
    return "; ".join(map(str, data)) if isinstance(data, list) else str(data)
