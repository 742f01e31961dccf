"""ILCD: XML datasets, whose amounts are in the reference unit of each flow's reference property."""

import re
from collections.abc import Mapping
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError

from greenkb.base.files import decode
from greenkb.base.problems import Place
from greenkb.databases import diagnostics
from greenkb.databases.dataset_files import DatasetFile, DatasetFiles
from greenkb.databases.datasets import (
    LONGEST_QUOTED,
    DatabaseExchange,
    DatabaseFlow,
    DatabaseProcess,
    cas_number_of,
    compartment_of,
    decimal_of,
    treated_outlet_of,
    year_of,
)
from greenkb.reading.workbooks.xml_parts import EntitiesError, attribute, root_of

SUFFIX = ".xml"
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*>")
_WESTERN_ENCODING = re.compile(rb"<\?xml\s[^>]*(iso-8859|windows-125)", re.I)


class IlcdReader:
    def __init__(self, files: DatasetFiles) -> None:
        self._files = files
        self._flows: dict[str, DatabaseFlow] = {}
        self._unit_of_property: dict[str, str] = {}

    def process(self, file: DatasetFile) -> DatabaseProcess:
        root = _load(file)
        uuid = _text(root, "UUID")
        if not uuid:
            raise diagnostics.ProcessWithoutUuid().refusal(file.place)
        rows = root.findall("{*}exchanges/{*}exchange")
        reference_row = _numbered(rows, _text(root, "referenceToReferenceFlow"))
        variables = {each.get("name", ""): each for each in root.findall(".//{*}variableParameter")}
        reference = None
        if reference_row is not None:
            reference = self._exchange(reference_row, variables, file.place)
        names = _names(root, "baseName") or {"en": uuid}
        return DatabaseProcess(
            id=uuid.lower(),
            name=next(iter(names.values())),
            chinese_name=names.get("zh", ""),
            location=_location(root),
            year=year_of(_text(root, "referenceYear")),
            reference=reference,
            exchanges=[self._exchange(row, variables, file.place) for row in rows if row is not reference_row],
            place=file.place,
            has_allocation=root.find(".//{*}allocations/{*}allocation") is not None,
        )

    def _exchange(self, row: Element, variables: Mapping[str, Element], place: Place) -> DatabaseExchange:
        link = row.find("{*}referenceToFlowDataSet")
        if link is None:
            raise diagnostics.ExchangeWithoutFlow().refusal(place)
        flow = self._flow(link)
        direction = _text(row, "exchangeDirection").lower()
        if direction not in ("input", "output"):
            raise diagnostics.ExchangeWithoutDirection(flow=flow.name).refusal(place)
        return DatabaseExchange(
            flow=flow,
            is_input=direction == "input",
            amount=_amount(row, variables, place),
            supplier=attribute(row, "defaultProvider").lower(),  # openLCA's extension
            location=_text(row, "location"),
            treated_outlet=treated_outlet_of(list(_names(row, "generalComment").values())),
            has_formula=bool(_text(row, "referenceToVariable")),
        )

    def _flow(self, link: Element) -> DatabaseFlow:
        """A flow that has no file is known by the link's description alone, and has no unit."""
        described = tuple(_names(link, "shortDescription").values())
        key = (link.get("refObjectId") or link.get("uri") or "".join(described)).lower()
        if key not in self._flows:
            root = self._linked(link, "flows")
            if root is None:
                self._flows[key] = DatabaseFlow(id=key, names=described)
            else:
                self._flows[key] = self._read_flow(key, root)
        return self._flows[key]

    def _read_flow(self, key: str, root: Element) -> DatabaseFlow:
        categories = root.findall(".//{*}elementaryFlowCategorization/{*}category") or root.findall(".//{*}class")
        is_elementary = _text(root, "typeOfDataSet").lower().startswith("elementary")
        if not is_elementary:  # a product's class may be "Water transport"
            categories = []
        return DatabaseFlow(
            id=key,
            names=tuple(_names(root, "baseName").values()),
            unit=self._unit_of_flow(root),
            is_elementary=is_elementary,
            compartment=compartment_of([category.text or "" for category in categories]),
            cas_number=cas_number_of(_text(root, "CASNumber")),
        )

    def _unit_of_flow(self, flow: Element) -> str:
        row = _numbered(flow.findall(".//{*}flowProperty"), _text(flow, "referenceToReferenceFlowProperty"))
        if row is None:
            return ""
        link = row.find("{*}referenceToFlowPropertyDataSet")
        if link is None:
            return ""
        key = link.get("refObjectId") or link.get("uri", "")
        if key not in self._unit_of_property:
            self._unit_of_property[key] = self._reference_unit(link)
        return self._unit_of_property[key]

    def _reference_unit(self, link: Element) -> str:
        flow_property = self._linked(link, "flowproperties")
        if flow_property is None:
            return ""
        group = self._linked(flow_property.find(".//{*}referenceToReferenceUnitGroup"), "unitgroups")
        if group is None:
            return ""
        unit = _numbered(group.findall(".//{*}unit"), _text(group, "referenceToReferenceUnit"))
        if unit is None:
            return ""
        return _text(unit, "name")

    def _linked(self, link: Element | None, folder: str) -> Element | None:
        if link is None:
            return None
        for name in (link.get("refObjectId", ""), link.get("uri", "")):
            file = self._files.find(folder, SUFFIX, name)
            if file:
                return _load(file)
        return None


def _load(file: DatasetFile) -> Element:
    """The parser knows no Chinese encoding, and an editor that saves in another leaves the declaration as it was."""
    xml = file.read()
    if not _WESTERN_ENCODING.match(xml):
        text = decode(xml, file.place.file)
        declaration = _DECLARATION.match(text)
        if declaration:
            text = text[declaration.end() :]
        xml = text.encode()
    try:
        return root_of(xml)
    except EntitiesError:
        raise diagnostics.DatasetWithEntities(name=file.path.name).refusal(file.place) from None
    except ParseError as error:
        raise diagnostics.MalformedDataset(name=file.path.name, line=error.position[0]).refusal(file.place) from None


def _amount(row: Element, variables: Mapping[str, Element], place: Place) -> Decimal:
    """Where no result is stored, the mean amount is a multiple of the variable that the row names, if any."""
    if _text(row, "resultingAmount"):
        return _figure(row, "resultingAmount", place)
    mean = _figure(row, "meanAmount", place)
    name = _text(row, "referenceToVariable")
    if not name:
        return mean
    if name not in variables:
        raise diagnostics.UndefinedDatasetVariable(name=name[:LONGEST_QUOTED]).refusal(place)
    return mean * _figure(variables[name], "meanValue", place)


def _figure(element: Element, name: str, place: Place) -> Decimal:
    return decimal_of(_text(element, name), name, place)


def _text(element: Element, name: str) -> str:
    """That of the first descendant of this name, in whatever namespace."""
    return (element.findtext(f".//{{*}}{name}") or "").strip()


def _names(element: Element, name: str) -> dict[str, str]:
    """By language, with English first."""
    names: dict[str, str] = {}
    for each in element.findall(f".//{{*}}{name}"):
        if each.text and each.text.strip():
            names.setdefault(attribute(each, "lang", "en")[:2], " ".join(each.text.split()))
    return dict(sorted(names.items(), key=lambda pair: pair[0] != "en"))


def _numbered(elements: list[Element], number: str) -> Element | None:
    return next((each for each in elements if each.get("dataSetInternalID") == number), None)


def _location(process: Element) -> str:
    element = process.find(".//{*}locationOfOperationSupplyOrProduction")
    if element is None:
        return ""
    return element.get("location", "")
