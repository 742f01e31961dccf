"""A dossier as the text of a form. It holds whatever was typed or uploaded, right or wrong."""

from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace

from greenkb.base.problems import Place, Problem
from greenkb.dossier.dossier import Dossier
from greenkb.forms.box_keys import BoxKey
from greenkb.forms.boxes import Origin, uploaded_boxes
from greenkb.forms.kept import Kept
from greenkb.forms.unit_controls import NO_UNIT, FigureAndUnit, default_unit, has_unit_control, is_bare, split_unit
from greenkb.forms.vouching import Vouching
from greenkb.lca.options import sections_as_data
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.tree import Entries, Raw, Scalar, Tree, from_data

HEADING = ("id", "applicant", "period", "period.confirmed")
_PERIOD = "period"


@dataclass(frozen=True, slots=True)
class Draft:
    """`texts` has the text of each filled box of the facts."""

    standard: Standard
    heading: Mapping[str, str] = field(default_factory=dict)
    texts: Mapping[BoxKey, str] = field(default_factory=dict)
    units: Mapping[BoxKey, str] = field(default_factory=dict)  # the unit chosen beside each figure's box
    origins: Mapping[BoxKey, Origin] = field(default_factory=dict)  # while a box is unchanged, proofs cite its cell
    sections: Mapping[str, object] = field(default_factory=dict)
    unsettled: tuple[Problem, ...] = ()  # faults of the upload that no box can show, such as a fact given twice
    warnings: tuple[Problem, ...] = ()  # about the uploaded file, such as a hidden row: no box would raise them again
    vouchings: Mapping[str, Vouching] = field(default_factory=dict)  # by a fact's control name, or `period`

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
            texts={key: origin.text for key, origin in origins.items()},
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
        texts, units = {}, {}
        for name, values in form.items():
            key, text = BoxKey.of_control(name), ", ".join(values).strip()
            if key is None or not text:
                continue
            figure_key = key.figure_key()
            if figure_key and _figure_at(figure_key, standard):
                units[figure_key] = text
            else:
                texts[key] = text
        draft = Draft(
            standard=standard,
            heading={key: "".join(form.get(key, [])).strip() for key in HEADING},
            texts=texts,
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
        fields.update({key.control_name: text for key, text in self.texts.items()})
        fields.update({key.unit_key().control_name: unit for key, unit in self.units.items()})
        return fields

    def raw(self, typed: Place) -> Raw:
        """`typed` is the place of whatever was typed into the form."""
        facts: list[tuple[Scalar, Tree]] = []
        for key in self.texts:
            value = self._scalar(key, typed)
            facts.append((Scalar(str(key), value.place), value))
        heading = {
            "standard": self.standard.reference,
            "id": self.heading.get("id"),
            "applicant": self.heading.get("applicant"),
            "period": {"value": self.heading.get("period"), "confirmed": self.heading.get("period.confirmed")},
        }
        pairs = [(Scalar(key, typed), from_data(data, typed)) for key, data in {**heading, **self.sections}.items()]
        pairs.append((Scalar("facts", typed), Entries(facts, typed)))
        return Raw(Entries(pairs, typed), "dossier", problems=(*self.unsettled, *self.warnings))

    def figure(self, key: BoxKey, variable: Variable) -> FigureAndUnit:
        """A form that posts no unit control means the standard's unit."""
        return FigureAndUnit(self.texts.get(key, ""), self.units.get(key, default_unit(variable)))

    def record_count(self, name: str) -> int:
        count = 0
        for key in self.texts:
            if key.subject == name and key.record_number is not None:
                count = max(count, key.record_number)
        return count

    def _scalar(self, key: BoxKey, typed: Place) -> Scalar:
        """One box for binding. An unchanged one is as its file wrote it, and where."""
        text, origin = self.texts[key], self.origins.get(key)
        variable = _figure_at(key, self.standard)
        if variable is None:
            if origin and origin.text == text:
                return Scalar(text, origin.place)
            return Scalar(text, typed)
        figure = self.figure(key, variable)
        if origin and figure == split_unit(FigureAndUnit(origin.text, NO_UNIT), variable, self.standard.units):
            return Scalar(origin.text, origin.place)
        if is_bare(text) and figure.unit != NO_UNIT:
            return Scalar(text, typed, figure.unit)
        return Scalar(text, typed)

    def _with_units_apart(self) -> "Draft":
        """Each figure's own unit moves from its box to its control."""
        texts = dict(self.texts)
        units = {key: unit for key, unit in self.units.items() if _figure_at(key, self.standard)}
        for key in self.texts:
            variable = _figure_at(key, self.standard)
            if variable:
                texts[key], units[key] = split_unit(self.figure(key, variable), variable, self.standard.units)
        return replace(self, texts=texts, units=units)

    def after(self, shown: Mapping[str, Vouching], evidence_holds: Container[str]) -> "Draft":
        """This draft without the evidence and confirmations of values that differ from those `shown` before."""
        period = Vouching(self.heading["period"], confirmed=self.heading["period.confirmed"])
        period = period.after(shown.get(_PERIOD, Vouching()), evidence_holds=False)
        vouchings = {_PERIOD: period}
        texts = dict(self.texts)
        values = self._values()
        for fact in self.standard.facts:
            key = BoxKey(fact.id)
            evidence_key, confirmed_key = key.child("evidence"), key.child("confirmed")
            posted = Vouching(
                value="; ".join(values[fact.id]),
                evidence=self.texts.get(evidence_key, ""),
                confirmed=self.texts.get(confirmed_key, ""),
            )
            before = shown.get(key.control_name, Vouching())
            vouching = posted.after(before, evidence_holds=fact.id in evidence_holds)
            texts[evidence_key] = vouching.evidence
            texts[confirmed_key] = vouching.confirmed
            if vouching != Vouching(vouching.value):
                vouchings[key.control_name] = vouching
        return replace(
            self,
            heading={**self.heading, "period.confirmed": period.confirmed},
            texts={key: text for key, text in texts.items() if text},
            vouchings=vouchings,
        )

    def _values(self) -> dict[str, list[str]]:
        """By fact, each box that is part of its value, with its unit. A list has the boxes of all its records."""
        values: dict[str, list[str]] = defaultdict(list)
        for key in sorted(self.texts, key=str):  # stored vouchings have their values in this order
            if not key.is_note:
                words = sorted(self.texts[key].split(", "))  # the options of a choice come in any order
                values[key.subject].append(" ".join((str(key), *words, self.units.get(key, ""))))
        return values


def _is_in_a_box(fault: Problem, origins: Mapping[BoxKey, Origin], dossier: Dossier) -> bool:
    """Whether a box holds the faulty text itself, so that the fault stays until that is mended."""
    return not fault.other and BoxKey.parse(fault.fact) in origins and fault.fact not in dossier.facts


def variable_at(key: BoxKey, standard: Standard) -> Variable | None:
    """The fact or the record's field that a box is for."""
    variable = standard.variables.get(key.subject)
    if variable is None or not key.path:
        return variable
    for each in variable.fields:
        if each.id == key.field:
            return each
    return None


def _figure_at(key: BoxKey, standard: Standard) -> Variable | None:
    """As `variable_at`, but only if it is one with a unit."""
    variable = variable_at(key, standard)
    if variable and has_unit_control(variable):
        return variable
    return None
