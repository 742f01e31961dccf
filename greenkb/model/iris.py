"""The IRIs of the knowledge base. They are URNs, so they claim no domain."""

from urllib.parse import quote

BASE = "urn:greenkb:"
GKB = BASE + "ontology#"


def iri(kind: str, *names: str) -> str:
    """`urn:greenkb:KIND:NAME:NAME`, with all but letters and digits of any script escaped."""
    return BASE + ":".join((kind, *map(_escaped, names)))


def _escaped(name: str) -> str:
    characters = []
    for character in name:
        if character.isalnum():
            characters.append(character)
        else:
            characters.append(quote(character, safe="", errors="replace"))
    return "".join(characters)


def local_name(term: str) -> str:
    return term.replace("#", ":").rsplit(":", 1)[-1]
