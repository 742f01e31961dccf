"""Reading a workbook's XML by local names, since strict and transitional OOXML differ only in their namespaces."""

from collections.abc import Iterator
from functools import lru_cache
from io import BytesIO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element


class EntitiesError(ValueError):
    """The XML declares entities, which could name other files or expand without end."""


@lru_cache(maxsize=512)
def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def attribute(element: Element, name: str, default: str = "") -> str:
    """An attribute, in whatever namespace."""
    for key, value in element.attrib.items():
        if local_name(key) == name:
            return value
    return default


def is_on(value: str | None) -> bool:
    return value in ("1", "true", "True")


def closed_elements(xml: bytes) -> Iterator[Element]:
    """Each element as it ends, so that the caller can clear what it has read."""
    _refuse_entities(xml)
    for _, element in ElementTree.iterparse(BytesIO(xml)):
        yield element


def root_of(xml: bytes) -> Element:
    _refuse_entities(xml)
    return ElementTree.fromstring(xml)


def _refuse_entities(xml: bytes) -> None:
    for encoding in ("utf-8", "utf-16-le"):
        if "<!ENTITY".encode(encoding).rstrip(b"\0") in xml:
            raise EntitiesError
