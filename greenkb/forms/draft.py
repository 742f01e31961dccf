"""A dossier as the text of a form. It holds whatever was typed or uploaded, right or wrong."""

import re
from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace

from greenkb.base.problems import Place, Problem
from greenkb.dossier.dossier import Dossier
from greenkb.forms.boxes import Origin, uploaded_boxes
from greenkb.forms.kept import Kept
from greenkb.forms.unit_controls import NO_UNIT, Figure, default_unit, has_unit_control, is_bare, split_unit
from greenkb.forms.vouching import Vouching
from greenkb.lca.options import sections_as_data
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.names import NOTES
from greenkb.reading.tree import Entries, Raw, Scalar, Tree, from_data

HEADING = ("id", "applicant", "period", "period.confirmed")
_PERIOD = "period"


@dataclass(frozen=True, slots=True)
class Draft:
    """`cells` has the text of each filled box, by keys such as `output`, `output.evidence` and `draws.1.mass`.

    In the form, a box is named `f.KEY` and its unit control `f.KEY.unit`.
    """

    standard: Standard
    heading: Mapping[str, str] = field(default_factory=dict)
    cells: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)  # the unit chosen beside each figure's box
    origins: Mapping[str, Origin] = field(default_factory=dict)  # while a box is unchanged, proofs cite its cell
    sections: Mapping[str, object] = field(default_factory=dict)
    unsettled: tuple[Problem, ...] = ()  # faults of the upload that no box can show, such as a fact given twice
    warnings: tuple[Problem, ...] = ()  # about the uploaded file, such as a hidden row: no box would raise them again
    vouchings: Mapping[str, Vouching] = field(default_factory=dict)  # by `f.FACT`, or `period`

    @staticmethod
    def of(raw: Raw, dossier: Dossier) -> "Draft":
        origins = uploaded_boxes(raw, dossier)
        heading = {
            "id": dossier.id,
            "applicant": dossier.applicant,
            "period": dossier.period,
            "period.confirmed": dossier.period_confirmed,
        }
        draft = Draft(
            standard=dossier.standard,
            heading=heading,
            cells={key: origin.text for key, origin in origins.items()},
            units=dict.fromkeys(origins, NO_UNIT),  # a bare figure must not gain a unit that the file never gave it
            origins=origins,
            sections=sections_as_data(dossier),
            unsettled=tuple(each for each in dossier.errors if not _is_in_a_box(each, origins, dossier)),
            warnings=tuple(each for each in dossier.warnings if each.doubt or each in raw.problems),
        )
        return draft._with_units_apart().after({}, evidence_holds=())

    @staticmethod
    def posted(standard: Standard, form: Mapping[str, list[str]]) -> "Draft":
        kept = Kept.from_json("".join(form.get("kept", [])))
        if "settled" in form:
            kept = replace(kept, unsettled=())
        cells, units = {}, {}
        for name, values in form.items():
            key, text = name.removeprefix("f."), ", ".join(values).strip()
            if key == name or not text:
                continue
            figure_key = key.removesuffix(".unit")
            if figure_key != key and _figure_at(figure_key, standard):
                units[figure_key] = text
            else:
                cells[key] = text
        draft = Draft(
            standard=standard,
            heading={key: "".join(form.get(key, [])).strip() for key in HEADING},
            cells=cells,
            units=units,
            origins=kept.origins,
            sections=kept.sections,
            unsettled=kept.unsettled,
            warnings=kept.warnings,
        )
        return draft._with_units_apart().after(kept.vouchings, evidence_holds=form.get("evidence_holds", []))

    @property
    def kept(self) -> str:
        """What the form carries unseen."""
        kept = Kept(
            origins=self.origins,
            sections=self.sections,
            unsettled=self.unsettled,
            warnings=self.warnings,
            vouchings=self.vouchings,
        )
        return kept.to_json()

    @property
    def fields(self) -> dict[str, str]:
        """All that a form must post to open this draft."""
        fields = {"kept": self.kept, **self.heading}
        fields.update({f"f.{key}": text for key, text in self.cells.items()})
        fields.update({f"f.{key}.unit": unit for key, unit in self.units.items()})
        return fields

    def raw(self, typed: Place) -> Raw:
        """`typed` is the place of whatever was typed into the form."""
        facts: list[tuple[Scalar, Tree]] = []
        for key in self.cells:
            value = self._scalar(key, typed)
            facts.append((Scalar(key, value.place), value))
        heading = {
            "standard": self.standard.reference,
            "id": self.heading.get("id"),
            "applicant": self.heading.get("applicant"),
            "period": {"value": self.heading.get("period"), "confirmed": self.heading.get("period.confirmed")},
        }
        pairs = [(Scalar(key, typed), from_data(data, typed)) for key, data in {**heading, **self.sections}.items()]
        pairs.append((Scalar("facts", typed), Entries(facts, typed)))
        return Raw(Entries(pairs, typed), "dossier", problems=(*self.unsettled, *self.warnings))

    def figure(self, key: str, variable: Variable) -> Figure:
        """A form that posts no unit control means the standard's unit."""
        return Figure(self.cells.get(key, ""), self.units.get(key, default_unit(variable)))

    def record_count(self, name: str) -> int:
        numbers = (re.match(rf"{name}\.(\d{{1,3}})\.", key) for key in self.cells)
        return max((int(each[1]) for each in numbers if each), default=0)

    def _scalar(self, key: str, typed: Place) -> Scalar:
        """One box for binding. An unchanged one is as its file wrote it, and where."""
        text, origin = self.cells[key], self.origins.get(key)
        variable = _figure_at(key, self.standard)
        if variable is None:
            if origin and origin.text == text:
                return Scalar(text, origin.place)
            return Scalar(text, typed)
        figure = self.figure(key, variable)
        if origin and figure == split_unit(Figure(origin.text, NO_UNIT), variable, self.standard.units):
            return Scalar(origin.text, origin.place)
        if is_bare(text) and figure.unit != NO_UNIT:
            return Scalar(text, typed, figure.unit)
        return Scalar(text, typed)

    def _with_units_apart(self) -> "Draft":
        """Each figure's own unit moves from its box to its control."""
        cells = dict(self.cells)
        units = {key: unit for key, unit in self.units.items() if _figure_at(key, self.standard)}
        for key in self.cells:
            variable = _figure_at(key, self.standard)
            if variable:
                cells[key], units[key] = split_unit(self.figure(key, variable), variable, self.standard.units)
        return replace(self, cells=cells, units=units)

    def after(self, shown: Mapping[str, Vouching], evidence_holds: Container[str]) -> "Draft":
        """This draft without the evidence and confirmations of values that differ from those `shown` before."""
        period = Vouching(self.heading["period"], confirmed=self.heading["period.confirmed"])
        period = period.after(shown.get(_PERIOD, Vouching()), evidence_holds=False)
        vouchings = {_PERIOD: period}
        cells = dict(self.cells)
        values = self._values()
        for fact in self.standard.facts:
            name = f"f.{fact.id}"
            posted = Vouching(
                value="; ".join(values[fact.id]),
                evidence=self.cells.get(f"{fact.id}.evidence", ""),
                confirmed=self.cells.get(f"{fact.id}.confirmed", ""),
            )
            vouching = posted.after(shown.get(name, Vouching()), evidence_holds=fact.id in evidence_holds)
            cells[f"{fact.id}.evidence"] = vouching.evidence
            cells[f"{fact.id}.confirmed"] = vouching.confirmed
            if vouching != Vouching(vouching.value):
                vouchings[name] = vouching
        return replace(
            self,
            heading={**self.heading, "period.confirmed": period.confirmed},
            cells={key: text for key, text in cells.items() if text},
            vouchings=vouchings,
        )

    def _values(self) -> dict[str, list[str]]:
        """By fact, each box that is part of its value, with its unit. A list has the boxes of all its records."""
        values: dict[str, list[str]] = defaultdict(list)
        for key, text in sorted(self.cells.items()):
            fact, _, part = key.partition(".")
            if part not in NOTES:
                words = sorted(text.split(", "))  # the options of a choice come in any order
                values[fact].append(" ".join((key, *words, self.units.get(key, ""))))
        return values


def _is_in_a_box(fault: Problem, origins: Mapping[str, Origin], dossier: Dossier) -> bool:
    """Whether a box holds the faulty text itself, so that the fault stays until that is mended."""
    return not fault.other and fault.fact in origins and fault.fact not in dossier.facts


def _figure_at(key: str, standard: Standard) -> Variable | None:
    """The fact or the record's field that a box is for, if it is one with a unit."""
    name, *path = key.split(".")
    variable = standard.variables.get(name)
    if variable and path:
        variable = next((each for each in variable.fields if path[1:] == [each.id]), None)
    if variable and has_unit_control(variable):
        return variable
    return None
