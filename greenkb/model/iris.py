"""The IRIs of the knowledge base. They are URNs, so they claim no domain."""

from urllib.parse import quote

BASE = "urn:greenkb:"
GKB = BASE + "ontology#"


def iri(kind: str, *names: str) -> str:
    """`urn:greenkb:KIND:NAME:NAME`, with all but letters and digits of any script escaped."""
    escaped = ("".join(c if c.isalnum() else quote(c, safe="", errors="replace") for c in name) for name in names)
    return BASE + ":".join((kind, *escaped))


def local_name(term: str) -> str:
    return term.replace("#", ":").rsplit(":", 1)[-1]
