"""A named query's parameters as drop-downs, filled from the standards that are served."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pyoxigraph import NamedNode

from greenkb.base.text import EMPTY, Text
from greenkb.compiler.vocabulary import vocabulary
from greenkb.knowledge.named import Query, path_of
from greenkb.model import iris
from greenkb.model.relevance import deciding
from greenkb.workbench.context import language, settings
from greenkb.workbench.in_use import concepts_in_use, documents_in_use
from greenkb.workbench.query_wording import ALL_STANDARDS, PARAMETERS


@dataclass(frozen=True, slots=True)
class MenuItem:
    value: str
    label: Text


@dataclass(frozen=True, slots=True)
class MenuGroup:
    items: list[MenuItem]
    title: Text = EMPTY


@dataclass(frozen=True, slots=True)
class Menu:
    name: str
    label: Text
    groups: list[MenuGroup]
    chosen: str


def menus(query: Query, chosen: Mapping[str, str]) -> list[Menu]:
    """A variant belongs to one standard, so a query about variants is not narrowed further."""
    kinds = {name: parameter.kind for name, parameter in query.parameters.items()}
    if "option" not in kinds.values():
        kinds.update({name: parameter.kind for name, parameter in query.optional_parameters.items()})
    return [_menu(name, kind, chosen.get(name, "")) for name, kind in kinds.items()]


def _menu(name: str, kind: str, chosen: str) -> Menu:
    """An address may name what the menu does not offer, which is then added as it was written."""
    groups = _groups(kind)
    offered: set[str] = set()
    for group in groups:
        offered.update(item.value for item in group.items)
    if chosen not in offered:
        groups.append(MenuGroup([MenuItem(chosen, Text.of(chosen))]))
    return Menu(name, PARAMETERS.get(name, Text.of(name)), groups, chosen)


def _groups(kind: str) -> list[MenuGroup]:
    match kind:
        case "standard":
            items = [MenuItem(each.id, each.heading.product) for each in settings().catalog.all()]
            return [MenuGroup([MenuItem("", ALL_STANDARDS), *items])]
        case "concept":
            return [MenuGroup(_concept_items())]
        case "document":
            return [MenuGroup(list(_document_items()))]
        case "option":
            return list(_variant_groups())
    return []


def _concept_items() -> list[MenuItem]:
    """The bundled ones include the broader concepts, under which no indicator stands directly."""
    concepts = {**vocabulary().terms["concept"], **concepts_in_use()}
    items = [MenuItem(name, term.label) for name, term in concepts.items()]
    return sorted(items, key=_alphabetical)


def _alphabetical(item: MenuItem) -> bytes:
    """GB 18030 has the common Chinese characters in the order of their pinyin."""
    return item.label[language()].casefold().encode("gb18030", errors="replace")


def _document_items() -> Iterator[MenuItem]:
    for key, document in documents_in_use().items():
        label = Text.of(document.designation)
        if document.title.zh != document.designation:
            label = label + " " + document.title
        yield MenuItem(_value("document", key), label)


def _variant_groups() -> Iterator[MenuGroup]:
    """Each choice that selects limits, with its options."""
    for standard in settings().catalog.all():
        for name in deciding(standard):
            choice = standard.variables[name]
            if choice.kind in ("choice", "choices"):
                items = [MenuItem(_value("option", standard.id, name, each.id), each.label) for each in choice.options]
                yield MenuGroup(items, title=standard.heading.product + " · " + choice.label)


def _value(kind: str, *names: str) -> str:
    return path_of(NamedNode(iris.iri(kind, *names)))
