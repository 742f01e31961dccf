"""The bundled rule files as earlier releases had them, so that the results made with them can still be verified."""

from pathlib import Path

from greenkb.catalog.cache import load
from greenkb.model.standard import Standard

# A folder for each release. Its files are found by their digest, and so must never be edited.
_RELEASES = Path(__file__).with_name("released_rules")


def released_standard(standard_id: str, rules_digest: str) -> Standard | None:
    for path in sorted(_RELEASES.glob("*/*.gkb")):
        if path.stem == standard_id and load(path).digest == rules_digest:
            return load(path)
    return None
