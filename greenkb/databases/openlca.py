"""openLCA JSON-LD, 1.x and 2.x. An amount is in a unit and a property of its own, and is brought to its flow's."""

import json
from decimal import Decimal
from typing import Any

from greenkb.base.files import decode
from greenkb.base.problems import Place
from greenkb.databases import diagnostics
from greenkb.databases.dataset_files import DatasetFile, DatasetFiles
from greenkb.databases.datasets import (
    DatabaseExchange,
    DatabaseFlow,
    DatabaseProcess,
    cas_number_of,
    compartment_of,
    decimal_of,
    treated_outlet_of,
    year_of,
)
from greenkb.databases.unit_names import DEFINED_UNITS, defined_multiple

SUFFIX = ".json"
Dataset = dict[str, Any]

# What 1.x and 2.x call each flag.
_IS_INPUT = ("input", "isInput")
_IS_REFERENCE = ("quantitativeReference", "isQuantitativeReference")
_IS_AVOIDED = ("avoidedProduct", "isAvoidedProduct")
_IS_REFERENCE_PROPERTY = ("referenceFlowProperty", "isRefFlowProperty")
_IS_REFERENCE_UNIT = ("referenceUnit", "isRefUnit")
_DEEPEST_CATEGORY = 20


class OpenLcaReader:
    def __init__(self, files: DatasetFiles) -> None:
        self._files = files
        self._datasets: dict[tuple[str, str], Dataset] = {}

    def process(self, file: DatasetFile) -> DatabaseProcess:
        process = _load(file)
        if not process.get("@id"):
            raise diagnostics.ProcessWithoutUuid().refusal(file.place)
        rows = process.get("exchanges") or []
        reference_row = next((row for row in rows if _flag(row, _IS_REFERENCE)), None)
        reference = None
        if reference_row:
            reference = self._exchange(reference_row, file.place)
        documentation = process.get("processDocumentation") or {}
        return DatabaseProcess(
            id=process["@id"].lower(),
            name=_name(process),
            chinese_name="",
            location=self._location(process),
            year=year_of(documentation.get("validUntil") or documentation.get("validFrom") or ""),
            reference=reference,
            exchanges=[self._exchange(row, file.place) for row in rows if row is not reference_row],
            place=file.place,
            has_allocation=bool(process.get("allocationFactors")),
        )

    def _exchange(self, row: Dataset, place: Place) -> DatabaseExchange:
        if not row.get("flow"):
            raise diagnostics.ExchangeWithoutFlow().refusal(place)
        flow = self._whole("flows", row["flow"])
        amount, unit = self._in_unit_of_flow(row, flow, place)
        is_elementary = flow.get("flowType") == "ELEMENTARY_FLOW"
        categories = []
        if is_elementary:
            categories = self._categories(flow)
        return DatabaseExchange(
            flow=DatabaseFlow(
                id=flow["@id"].lower(),
                names=(_name(flow),),
                unit=unit,
                is_elementary=is_elementary,
                compartment=compartment_of(categories),
                cas_number=cas_number_of(flow.get("cas") or ""),
            ),
            is_input=_flag(row, _IS_INPUT),
            amount=amount,
            supplier=(row.get("defaultProvider") or {}).get("@id", "").lower(),
            location=self._location(row),
            is_avoided=_flag(row, _IS_AVOIDED),
            treated_outlet=treated_outlet_of([row.get("description") or ""]),
            has_formula=bool(row.get("amountFormula")),
        )

    def _in_unit_of_flow(self, row: Dataset, flow: Dataset, place: Place) -> tuple[Decimal, str]:
        """The amount and the name of its unit. It stays as written where the database lacks what converts it."""
        factors = {factor["flowProperty"]["@id"]: factor for factor in flow.get("flowProperties") or ()}
        flow_property = _reference_property(flow)
        row_property = row.get("flowProperty") or flow_property
        row_units = self._units(row_property)
        stated = decimal_of(row.get("amount"), "amount", place)
        amount, unit = _in_reference_unit(stated, row.get("unit"), row_units, place)
        flow_unit = _reference_unit(self._units(flow_property))
        if flow_unit and unit == _reference_unit(row_units) and row_property.get("@id") in factors:
            factor = _conversion_factor(factors[row_property["@id"]], place)
            if not factor:
                raise diagnostics.ZeroPropertyFactor(flow=_name(flow)).refusal(place)
            return amount / factor, flow_unit
        return amount, unit

    def _units(self, flow_property: Dataset) -> list[Dataset]:
        group = self._whole("flow_properties", flow_property).get("unitGroup") or {}
        return list(self._whole("unit_groups", group).get("units") or [])

    def _categories(self, dataset: Dataset) -> list[str]:
        """From the top down. 2.x has a path, and 1.x a link to each category's parent."""
        category = dataset.get("category")
        if isinstance(category, str):
            return category.split("/")
        names: list[str] = []
        while category and len(names) < _DEEPEST_CATEGORY:
            whole = self._whole("categories", category)
            names = [*whole.get("categoryPath", ()), _name(whole), *names]
            category = whole.get("category")
        return names or list(dataset.get("categoryPath") or ())

    def _location(self, dataset: Dataset) -> str:
        location = self._whole("locations", dataset.get("location") or {})
        return str(location.get("code") or location.get("name") or "").strip()

    def _whole(self, folder: str, link: Dataset) -> Dataset:
        """The dataset that `link` refers to; or the link itself, which has its name, if there is no such file."""
        key = (folder, link.get("@id", ""))
        if key not in self._datasets:
            file = self._files.find(folder, SUFFIX, key[1])
            if file is None:
                return link
            self._datasets[key] = _load(file)
        return self._datasets[key]


def _load(file: DatasetFile) -> Dataset:
    try:
        dataset = json.loads(decode(file.read(), file.place.file), parse_float=Decimal)
    except json.JSONDecodeError as error:
        raise diagnostics.MalformedDataset(name=file.path.name, line=error.lineno).refusal(file.place) from None
    if not isinstance(dataset, dict):
        raise diagnostics.DatasetNotAnObject(name=file.path.name).refusal(file.place)
    return dataset


def _conversion_factor(dataset: Dataset, place: Place) -> Decimal:
    return decimal_of(dataset.get("conversionFactor", 1), "conversionFactor", place)


def _flag(dataset: Dataset, names: tuple[str, str]) -> bool:
    return any(dataset.get(name) in (True, "true") for name in names)


def _name(dataset: Dataset) -> str:
    """Names may end in a space."""
    return " ".join((dataset.get("name") or "").split())


def _reference_unit(units: list[Dataset]) -> str:
    return next((_name(unit) for unit in units if _flag(unit, _IS_REFERENCE_UNIT)), "")


def _reference_property(flow: Dataset) -> Dataset:
    for factor in flow.get("flowProperties") or ():
        if _flag(factor, _IS_REFERENCE_PROPERTY):
            return dict(factor["flowProperty"])
    return {}


def _in_reference_unit(
    amount: Decimal, link: Dataset | None, units: list[Dataset], place: Place
) -> tuple[Decimal, str]:
    """A unit's definition comes before the database's factor, which may be rounded: 0.45 kg to the pound."""
    target = _reference_unit(units)
    if not link:
        return amount, target
    listed = {unit.get("@id"): unit for unit in units}.get(link.get("@id"), link)
    multiple = defined_multiple(_name(listed), of=target)
    if multiple:
        return amount * multiple, target
    if target and "conversionFactor" in listed:
        return amount * _conversion_factor(listed, place), target
    defined = DEFINED_UNITS.get(_name(listed))
    if defined:
        return amount * defined.multiple, defined.symbol
    return amount, _name(listed)
