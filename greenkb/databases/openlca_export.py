"""A study's inventory as an openLCA 2 JSON-LD zip: one process for the product, and one for each background activity."""

import json
import uuid
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from io import BytesIO
from typing import NamedTuple

from greenkb.base.numbers import decimal_text
from greenkb.base.text import Lang, Text
from greenkb.databases import wording
from greenkb.databases.openlca import Dataset
from greenkb.inventory.years import last_year_of
from greenkb.lca import summary
from greenkb.lca.exchanges import Exchange
from greenkb.lca.study import Study
from greenkb.model.lca import RELEASES, Flow
from greenkb.model.units import Unit
from greenkb.model.variables import Term

_FOLDERS = {"Process": "processes", "Flow": "flows", "FlowProperty": "flow_properties", "UnitGroup": "unit_groups"}
# Our symbol for each usual kind of quantity, with openLCA's names for that unit and that quantity.
_USUAL_UNITS = {
    "kg": ("kg", "Mass"),
    "MJ": ("MJ", "Energy"),
    "m3": ("m3", "Volume"),
    "t·km": ("t*km", "Goods transport (mass*distance)"),
}
_CATEGORIES = {"air": "Elementary flows/Emission to air", "effluent": "Elementary flows/Emission to water"}
_RESOURCES = "Elementary flows/Resource"


class _Measure(NamedTuple):
    unit: Unit
    unit_name: str
    quantity_name: str


def openlca_zip(study: Study, lang: Lang) -> bytes:
    package = _ExportPackage(study, lang)
    package.add_product()
    out = BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        files = {"olca-schema.json": {"version": 2}, **package.files}
        for name, dataset in files.items():
            content = json.dumps(dataset, ensure_ascii=False, indent=1).encode(errors="replace")
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


class _ExportPackage:
    """Ids follow from names, so that a second export replaces the first."""

    def __init__(self, study: Study, lang: Lang) -> None:
        self._study = study
        self._lang: Lang = lang
        self.files: dict[str, Dataset] = {}

    def add_product(self) -> None:
        study, dossier = self._study, self._study.dossier
        product = Flow(Term(dossier.standard.id, dossier.standard.heading.product), kind="product")
        reference = self._row(product, "product", study.reference.functional_unit.value, study.reference.unit)
        by_line: dict[object, list[Exchange]] = defaultdict(list)
        for exchange in study.exchanges:
            by_line[exchange.line].append(exchange)
        rows = []
        for exchanges in by_line.values():
            rows += self._rows_of_line(exchanges)
        description = wording.EXPORTED.format(
            dossier=dossier.id, standard=dossier.standard.name, unit=summary.functional_unit(study)
        )
        name = product.term.label + f" ({dossier.id})"
        self._process(name, description, last_year_of(dossier.period), reference, rows)

    def _rows_of_line(self, exchanges: Sequence[Exchange]) -> list[Dataset]:
        """The line itself, linked to its supplier if it has background data, and the CO2 of burning it."""
        line = exchanges[0].line
        upstream = [exchange for exchange in exchanges if exchange.is_upstream]
        rows = [self._row_of_line((upstream or exchanges)[0])]
        if upstream:
            rows[0]["defaultProvider"] = self._supplier(upstream)
        for exchange in exchanges:
            if exchange.burden and exchange.burden.is_combustion:
                rows.append(self._row(exchange.flow, exchange.kind, exchange.amount, exchange.unit))
        stage = self._study.dossier.standard.lca.stages[line.stage].label[self._lang]
        for row in rows:
            row["description"] = "; ".join(filter(None, (stage, line.process, line.source)))
        return rows

    def _row_of_line(self, exchange: Exchange) -> Dataset:
        """In the kind of unit that this one of its exchanges is reckoned from."""
        amount = exchange.basis.figure * exchange.share * self._study.reference.scale
        return self._row(exchange.line.flow, exchange.line.kind, amount, exchange.basis.unit)

    def _supplier(self, upstream: Sequence[Exchange]) -> Dataset:
        """The process of the background data behind one line."""
        line = upstream[0].line
        burdens = [exchange.burden for exchange in upstream if exchange.burden]
        first = burdens[0]
        reference = self._row(line.flow, line.kind, first.per.figure, first.per.unit)
        reference["isInput"] = not reference["isInput"]
        rows = []
        for burden in burdens:
            amount = burden.amount.figure * first.per.figure / burden.per.figure
            rows.append(self._row(burden.flow, burden.flow.kind, amount, burden.amount.unit, is_of_nature=True))
        name = first.name + f" ({first.per.written})"
        return self._process(name, summary.provenance(first), first.year, reference, rows)

    def _process(
        self, name: Text, description: Text, year: int | None, reference: Dataset, rows: Iterable[Dataset]
    ) -> Dataset:
        exchanges = [{**reference, "isQuantitativeReference": True}, *rows]
        details = {
            "description": description[self._lang],
            "processType": "UNIT_PROCESS",
            "exchanges": [{**row, "internalId": number} for number, row in enumerate(exchanges, 1)],
            "lastInternalId": len(exchanges),
        }
        if year:
            details["processDocumentation"] = {"validFrom": f"{year}-01-01", "validUntil": f"{year}-12-31"}
        return self._add("Process", f"{name.en} {description.en}", name[self._lang], details)

    def _row(self, flow: Flow, kind: str, amount: Fraction, unit: Unit, is_of_nature: bool = False) -> Dataset:
        """`is_of_nature` is for a background activity, whose inputs are resources."""
        measure = self._measure(unit)
        unit_link = _link("Unit", measure.unit_name, measure.unit_name)
        units = [{**unit_link, "conversionFactor": 1, "isRefUnit": True}]
        group = self._add("UnitGroup", measure.quantity_name, measure.quantity_name, {"units": units})
        flow_property = self._add("FlowProperty", measure.quantity_name, measure.quantity_name, {"unitGroup": group})
        details = {
            **_flow_type(kind, is_of_nature),
            "flowProperties": [{"flowProperty": flow_property, "conversionFactor": 1, "isRefFlowProperty": True}],
        }
        key = f"{flow.term.id} {details['flowType']} {details.get('category')} {measure.unit_name}"
        if flow.cas_number:
            details["cas"] = flow.cas_number
        return {
            "flow": self._add("Flow", key, flow.term.label[self._lang], details),
            "flowProperty": flow_property,
            "unit": unit_link,
            "amount": float(decimal_text(measure.unit.measure(amount))),  # the format's numbers are doubles
            "isInput": kind not in (*RELEASES, "product"),
        }

    def _measure(self, unit: Unit) -> _Measure:
        for symbol, (unit_name, quantity_name) in _USUAL_UNITS.items():
            usual = self._study.dossier.standard.units.parse(symbol)
            if unit.fits(usual):
                return _Measure(usual, unit_name, quantity_name)
        return _Measure(unit, unit.symbol, unit.symbol)

    def _add(self, kind: str, key: str, name: str, details: Dataset) -> Dataset:
        link = _link(kind, key, name)
        self.files[f"{_FOLDERS[kind]}/{link['@id']}.json"] = {**link, **details}
        return link


def _link(kind: str, key: str, name: str) -> Dataset:
    return {"@type": kind, "@id": str(uuid.uuid5(uuid.NAMESPACE_URL, f"urn:greenkb:{kind}:{key}")), "name": name}


def _flow_type(kind: str, is_of_nature: bool) -> Dataset:
    if kind in _CATEGORIES:
        return {"flowType": "ELEMENTARY_FLOW", "category": _CATEGORIES[kind]}
    if kind == "waste":
        return {"flowType": "WASTE_FLOW"}
    if is_of_nature and kind:
        return {"flowType": "ELEMENTARY_FLOW", "category": _RESOURCES}
    return {"flowType": "PRODUCT_FLOW"}
