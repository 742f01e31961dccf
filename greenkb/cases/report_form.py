"""A dossier's `report` section as the text of a form."""

from collections.abc import Mapping

from greenkb.forms.inventory_form import by_name, cell_text
from greenkb.model.standard import Standard
from greenkb.report.answers import item_names


def report_entries(sections: Mapping[str, object], standard: Standard) -> dict[str, object]:
    """By item. What is no item keeps the name that the file gave it."""
    section = sections.get("report") or {}
    if not isinstance(section, dict):
        section = {"report": section}
    return by_name(section, item_names(standard))


def entry_text(entry: object) -> str:
    """A list has an entry a line."""
    if isinstance(entry, list):
        return "\n".join(map(entry_text, entry))
    if isinstance(entry, dict):
        return cell_text(entry)
    return "\n".join(str(entry).strip().splitlines())


def with_typed(entries: Mapping[str, object], typed: Mapping[str, str]) -> dict[str, object]:
    """An entry whose text is unchanged stays as it was, and one that is emptied goes."""
    merged = dict(entries)
    for item, text in typed.items():
        if entry_text(text) != entry_text(entries.get(item, "")):
            merged[item] = entry_text(text)
    return {item: entry for item, entry in merged.items() if entry}
